package io.loxo.functions;

import io.loxo.aggregate.Aggregates;
import io.loxo.build.Collecting;
import io.loxo.build.Constructors;
import io.loxo.build.Envelopes;
import io.loxo.build.LineEdits;
import io.loxo.catalog.Declaration;
import io.loxo.convert.Parsers;
import io.loxo.convert.Projection;
import io.loxo.convert.Writers;
import io.loxo.crs.Transforms;
import io.loxo.formats.GeoHashes;
import io.loxo.formats.GeoJsonParser;
import io.loxo.formats.GeoJsonWriter;
import io.loxo.formats.Hilbert;
import io.loxo.formats.Polylines;
import io.loxo.formats.Tiles;
import io.loxo.inspect.Ordinates;
import io.loxo.inspect.Parts;
import io.loxo.inspect.Traits;
import io.loxo.measure.AlongLines;
import io.loxo.measure.Angles;
import io.loxo.measure.Distances;
import io.loxo.measure.Likeness;
import io.loxo.measure.Sizes;
import io.loxo.overlay.Overlays;
import io.loxo.process.AffineMaps;
import io.loxo.process.Buffers;
import io.loxo.process.Centroids;
import io.loxo.process.Cuts;
import io.loxo.process.Detail;
import io.loxo.process.Hulls;
import io.loxo.process.Networks;
import io.loxo.process.Repairs;
import io.loxo.process.VertexOrder;
import io.loxo.relate.Predicates;
import io.loxo.search.Neighbours;
import java.util.List;
import java.util.stream.Stream;

/** Every function that Loxo has. A new class of functions is added here; a new method of a listed class needs nothing. */
public final class Catalog {
    private static final List<Declaration> SPATIAL = Stream.of(
                    Declaration.scan(
                            "Building", Constructors.class, Envelopes.class, Collecting.class, LineEdits.class),
                    Declaration.scan("Accessors", Ordinates.class, Traits.class, Parts.class),
                    Declaration.scan("Predicates", Predicates.class, Neighbours.class),
                    Declaration.scan("Measures", Sizes.class, Distances.class, Angles.class, Likeness.class),
                    Declaration.scan("Along a line", AlongLines.class),
                    Declaration.scan(
                            "Processing",
                            Buffers.class,
                            Centroids.class,
                            Cuts.class,
                            Detail.class,
                            Hulls.class,
                            Networks.class,
                            Repairs.class,
                            VertexOrder.class),
                    Declaration.scan("Set operations", Overlays.class),
                    Declaration.scan("Affine maps", AffineMaps.class),
                    Declaration.scan("Aggregates", Aggregates.class),
                    Declaration.scan("Projection", Projection.class, Transforms.class),
                    Declaration.scan(
                            "Formats and cells",
                            Writers.class,
                            GeoJsonWriter.class,
                            GeoJsonParser.class,
                            GeoHashes.class,
                            Hilbert.class,
                            Polylines.class,
                            Tiles.class),
                    Parsers.declarations("Reading WKT and WKB"))
            .flatMap(List::stream)
            .toList();

    private static final List<Declaration> GENERIC = Declaration.scan("Generic", GenericFunction.class);

    private Catalog() {}

    /** The functions that Loxo's own methods compute. */
    public static List<Declaration> spatial() {
        return SPATIAL;
    }

    /** The functions that are put together from Spark's expressions. */
    public static List<Declaration> generic() {
        return GENERIC;
    }

    public static List<Declaration> all() {
        return Stream.concat(SPATIAL.stream(), GENERIC.stream()).toList();
    }
}
