package io.loxo.sphere.chart;

import io.loxo.errors.Arguments;
import io.loxo.index.Span;
import io.loxo.jts.Jts;
import io.loxo.planar.convert.Drawing;
import io.loxo.planar.jts.JtsResults;
import io.loxo.planar.metres.Tolerance;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import io.loxo.sphere.Vector;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.StoredForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;

/**
 * Some shapes of geography on one plane. Make a chart, run planar code on {@link #shape}, and give the result to {@link
 * #back}.
 */
public final class Chart implements Drawing {
    /** How closely a stereographic chart follows the arcs: a decimetre, in radians. */
    private static final double MAX_DEVIATION = 0.1 / Arcs.MEAN_RADIUS;

    /** A shape of so many bytes keeps its own chart. A smaller one has no indexes to keep, and is quickly drawn. */
    private static final int SMALLEST_KEPT_BYTES = 256;

    private final Projection projection;
    private final List<Image> images;
    private final List<AxisNodes> nodes;

    private Chart(Projection projection, List<Image> images, List<AxisNodes> nodes) {
        this.projection = projection;
        this.images = images;
        this.nodes = nodes;
    }

    /** A chart on which the shapes lie to each other as they do on the globe. */
    public static Chart of(List<GlobeShape> shapes) {
        return of(shapes, Projections.of(shapes), MAX_DEVIATION);
    }

    public static Chart of(byte[] wkb) {
        return of(List.of(new GlobeShape(wkb)));
    }

    /** A gnomonic chart, for a result that fills the space between the shapes. */
    public static Chart ofHemisphere(List<GlobeShape> shapes) {
        return of(shapes, Projections.ofHemisphere(shapes), MAX_DEVIATION);
    }

    /** The chart's straight edges keep within {@code maxDeviation} radians of the arcs. */
    public static Chart of(List<GlobeShape> shapes, Projection projection, double maxDeviation) {
        return of(shapes, projection, AxisNodes.of(shapes), maxDeviation);
    }

    static Chart of(List<GlobeShape> shapes, Projection projection, AxisNodes nodes) {
        return of(shapes, projection, nodes, MAX_DEVIATION);
    }

    private static Chart of(List<GlobeShape> shapes, Projection projection, AxisNodes nodes, double maxDeviation) {
        List<Image> images = new ArrayList<>(shapes.size());
        for (GlobeShape shape : shapes) {
            images.add(Image.of(shape, projection, nodes, maxDeviation));
        }
        return new Chart(projection, images, List.of(nodes));
    }

    /** As {@link #of(List)}, but with no vertices added along the arcs. */
    public static Chart ofEdges(byte[] wkb) {
        List<GlobeShape> shapes = List.of(new GlobeShape(wkb));
        return of(shapes, Projections.of(shapes), Math.PI);
    }

    /** The shapes' own vertices, with nothing added or joined. */
    public static Chart ofVertices(byte[]... shapes) {
        Projection projection =
                Projections.of(Arrays.stream(shapes).map(GlobeShape::new).toList());
        return new Chart(
                projection,
                Arrays.stream(shapes)
                        .map(wkb -> Image.ofVertices(wkb, projection, Set.of()))
                        .toList(),
                List.of());
    }

    /** A stereographic chart, on which circles stay circles. */
    public static Chart ofCircles(byte[] wkb) {
        List<GlobeShape> shapes = List.of(new GlobeShape(wkb));
        return of(shapes, Projections.ofHemisphere(shapes).as(Projection.Kind.STEREOGRAPHIC), 1 / Arcs.MEAN_RADIUS);
    }

    /** Reuses the larger shape's chart if it can. That depends on the two values alone, and never on what is cached. */
    public static Chart of(PreparedShape a, PreparedShape b) {
        return ofPair(a, b, OwnChart::chart);
    }

    /** The same for an overlay. What the bending of the edges broke is repaired, and an invalid shape is refused. */
    static Chart ofValid(PreparedShape a, PreparedShape b) {
        Chart chart = ofPair(a, b, OwnChart::validChart);
        return GlobeValidity.ready(GlobeValidity.ready(chart, 0, a.wkb(), false), 1, b.wkb(), false);
    }

    private static Chart ofPair(PreparedShape a, PreparedShape b, Function<OwnChart, Chart> reused) {
        boolean firstIsLarger = a.wkb().length != b.wkb().length
                ? a.wkb().length > b.wkb().length
                : Arrays.compare(a.wkb(), b.wkb()) > 0;
        PreparedShape larger = firstIsLarger ? a : b;
        GlobeShape smaller = GlobeShape.of(firstIsLarger ? b : a);
        GlobeShape large = GlobeShape.of(larger);
        if (larger.wkb().length >= SMALLEST_KEPT_BYTES) {
            OwnChart own = OwnChart.of(larger);
            AxisNodes smallNodes = AxisNodes.of(List.of(smaller));
            if (own.takes(smaller, smallNodes)) {
                Chart chart = reused.apply(own);
                Image kept = chart.images.get(0);
                Image drawn = Image.of(smaller, chart.projection, smallNodes, MAX_DEVIATION);
                return new Chart(
                        chart.projection,
                        firstIsLarger ? List.of(kept, drawn) : List.of(drawn, kept),
                        List.of(chart.nodes.get(0), smallNodes));
            }
        }
        return of(
                firstIsLarger ? List.of(large, smaller) : List.of(smaller, large),
                Projections.of(List.of(large, smaller)),
                MAX_DEVIATION);
    }

    public Projection projection() {
        return projection;
    }

    @Override
    public PreparedShape shape(int position) {
        return images.get(position).planar();
    }

    /** Whether all lies so near the centre that the chart has one scale there, and in a margin of so many metres. */
    public boolean hasOneScale(double metres) {
        return keepsEdgesStraight() && projection.hasOneScale(extent(), metres);
    }

    /** The units from the centre to the farthest corner of a shape's box. */
    public double extent() {
        double extent = 0;
        for (Image image : images) {
            Envelope box = image.planar().box();
            if (!box.isNull()) {
                extent = Math.max(
                        extent,
                        Span.lengthOf(
                                Math.max(-box.getMinX(), box.getMaxX()), Math.max(-box.getMinY(), box.getMaxY())));
            }
        }
        return extent;
    }

    @Override
    public Tolerance tolerance(double metres) {
        return Arguments.notNegative("tolerance", metres) == 0 || hasOneScale(metres)
                ? new Tolerance(metres, metres / WorldPoint.METRES_PER_UNIT_AT_EQUATOR)
                : new Tolerance(metres, Double.NaN, new ArcRuler(projection));
    }

    @Override
    public byte[] back(byte[] planar) {
        byte[] degrees = toDegrees(planar);
        if (keepsEdgesStraight()) {
            return degrees;
        }
        byte[] result = withoutAdded(degrees);
        if (projection.kind() == Projection.Kind.STEREOGRAPHIC
                && Projections.isInShell(new GlobeShape(result), Projections.antipode(projection))) {
            throw Globe.tooLarge("the result");
        }
        return result;
    }

    @Override
    public Coordinate back(Coordinate point) {
        return projection.toDegrees(point);
    }

    @Override
    public boolean keepsEdgesStraight() {
        return projection.kind() == Projection.Kind.GNOMONIC;
    }

    /** The chart with one shape made valid. */
    Chart repaired(int position) {
        List<Image> repaired = new ArrayList<>(images);
        repaired.set(position, images.get(position).repaired());
        return new Chart(projection, repaired, nodes);
    }

    private byte[] toDegrees(byte[] planar) {
        VertexTable first = images.size() > 2
                ? VertexTable.of(images.stream().map(Image::vertices).toList())
                : images.get(0).vertices();
        VertexTable second = images.size() == 2 ? images.get(1).vertices() : null;
        byte[] degrees = planar.clone();
        double[] vertex = new double[2];
        boolean isOnSeam = false;
        for (PathCursor path = new PathCursor(degrees); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                vertex[0] = path.x(i);
                vertex[1] = path.y(i);
                if (!first.restore(vertex) && (second == null || !second.restore(vertex))) {
                    projection.toDegrees(vertex);
                    for (AxisNodes axes : nodes) {
                        axes.snap(vertex);
                    }
                }
                isOnSeam |= Math.abs(vertex[0]) == 180;
                path.setFinite(i, vertex[0], vertex[1]);
            }
        }
        StoredForm.orient(degrees);
        if (isOnSeam && (first.hasWestSeam() || (second != null && second.hasWestSeam()))) {
            restoreSeamSigns(degrees);
        }
        return degrees;
    }

    /** Longitudes 180 and -180 have one image. Each vertex there takes the sign of its path's nearest vertex off the seam. */
    private static void restoreSeamSigns(byte[] degrees) {
        for (PathCursor path = new PathCursor(degrees); path.next(); ) {
            double side = IntStream.range(0, path.size())
                    .mapToDouble(path::x)
                    .filter(lon -> Math.abs(lon) < 180)
                    .findFirst()
                    .orElse(Double.NaN);
            for (int i = 0; i < path.size() && !Double.isNaN(side); i++) {
                if (Math.abs(path.x(i)) == 180) {
                    boolean closes = path.isRing() && i == path.size() - 1;
                    path.setFinite(i, closes ? path.x(0) : Math.copySign(180, side), path.y(i));
                } else {
                    side = path.x(i);
                }
            }
        }
        StoredForm.orient(degrees);
    }

    /** An added vertex stays where the result turns at it, or ends. */
    private byte[] withoutAdded(byte[] degrees) {
        // A pair's sets are not joined, since one of them may be a large shape's, which meets many small ones.
        List<Set<Coordinate>> added = images.size() > 2
                ? List.of(
                        images.stream().flatMap(image -> image.added().stream()).collect(Collectors.toSet()))
                : images.stream().map(Image::added).toList();
        Predicate<Coordinate> isAdded = vertex ->
                added.get(0).contains(vertex) || added.get(added.size() - 1).contains(vertex);
        return added.stream().allMatch(Set::isEmpty)
                ? degrees
                : JtsResults.like(degrees, JtsResults.editPaths(Jts.read(degrees), (given, isRing) -> {
                    Coordinate[] path = given.clone();
                    if (isRing) {
                        IntStream.range(0, path.length)
                                .filter(i -> !isAdded.test(given[i]))
                                .findFirst()
                                .ifPresent(start -> CoordinateArrays.scroll(path, start, true));
                    }
                    List<Coordinate> kept = new ArrayList<>(List.of(path[0]));
                    for (int i = 1; i < path.length; i++) {
                        Vector last = Vector.of(kept.get(kept.size() - 1));
                        if (i == path.length - 1
                                || !isAdded.test(path[i])
                                || Arcs.gap(Vector.of(path[i]), last, Vector.of(path[i + 1])) > 2 * MAX_DEVIATION) {
                            kept.add(path[i]);
                        }
                    }
                    return isRing && kept.size() < StoredForm.SMALLEST_RING ? path : kept.toArray(Coordinate[]::new);
                }));
    }
}
