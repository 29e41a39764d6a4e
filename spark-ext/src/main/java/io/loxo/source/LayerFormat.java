package io.loxo.source;

import static java.util.Objects.requireNonNull;

import io.loxo.files.FeatureReader;
import io.loxo.files.LayerReader;
import io.loxo.shape.Family;
import io.loxo.surface.SearchRegion;
import io.loxo.types.SpatialTypes;
import java.io.IOException;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A format whose files say the types of their columns. One task reads a file. */
public abstract class LayerFormat extends FeatureFormat {
    protected abstract LayerReader open(Path file, Configuration hadoop, ReadOptions options) throws IOException;

    /** Whether its files can be searched for a region. */
    protected boolean hasIndex() {
        return false;
    }

    /** A file's index has the boxes of its main column alone, and they do not serve where that is read as geometry. */
    public static boolean isIndexed(StructType schema, String column) {
        return ShapeRows.shapeColumns(schema).stream()
                .limit(1)
                .map(schema::apply)
                .anyMatch(main -> main.name().equals(column)
                        && requireNonNull(SpatialTypes.of(main.dataType())).family() != Family.GEOMETRY);
    }

    /** Of several regions, the first serves. No index lists the empty shapes, so none is used where those may be wanted. */
    public final @Nullable LayerFormat bounded(SearchRegion wanted) {
        if (region != null || wanted.boxes().stream().anyMatch(LayerFormat::isEverywhere)) {
            return this;
        }
        if (!hasIndex()) {
            return null;
        }
        LayerFormat searching = SerializationUtils.clone(this);
        searching.region = wanted;
        return searching;
    }

    /** The region of a filter that empty shapes pass has such a box. Its latitudes are finite if it was in units. */
    private static boolean isEverywhere(Envelope box) {
        return Double.isInfinite(box.getMinX()) && Double.isInfinite(box.getMaxX()) && box.getHeight() >= 180;
    }

    @Override
    protected final FeatureReader open(Path file, long start, long end, Configuration hadoop, ReadOptions options)
            throws IOException {
        return open(file, hadoop, options);
    }

    @Override
    protected final Columns survey(Path file, Configuration hadoop, ReadOptions options) throws IOException {
        try (LayerReader layer = open(file, hadoop, options)) {
            return Columns.of(layer.survey());
        }
    }
}
