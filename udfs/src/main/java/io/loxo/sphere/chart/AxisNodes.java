package io.loxo.sphere.chart;

import io.loxo.sphere.GlobePath;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/**
 * Nodes the edges that run along a meridian or the equator. A vertex can lie exactly on such an edge, as where two
 * boxes of degrees touch, but projecting would round it off to one side. So the edge gets that vertex too, and equal
 * vertices project to equal numbers.
 */
final class AxisNodes {
    /** A computed vertex that is this many degrees from such an edge was meant to be on it. */
    private static final double ROUNDING = 2e-12;

    private static final AxisNodes NONE = new AxisNodes(new double[0], new double[0][], new double[0]);

    /** The meridians that have an edge, and for each the latitudes of all vertices on it. Every array is sorted. */
    private final double[] meridians;

    private final double[][] latitudes;

    /** It is empty unless an edge runs along the equator. */
    private final double[] longitudesOnEquator;

    /** A growing set of numbers. */
    private static final class Numbers {
        private double[] values = new double[4];
        private int size;

        void add(double value) {
            if (size == values.length) {
                values = Arrays.copyOf(values, 2 * size);
            }
            values[size++] = value;
        }

        double[] sorted() {
            Arrays.sort(values, 0, size);
            int distinct = Math.min(1, size);
            for (int i = 1; i < size; i++) {
                if (values[i] != values[distinct - 1]) {
                    values[distinct++] = values[i];
                }
            }
            return Arrays.copyOf(values, distinct);
        }
    }

    private AxisNodes(double[] meridians, double[][] latitudes, double[] longitudesOnEquator) {
        this.meridians = meridians;
        this.latitudes = latitudes;
        this.longitudesOnEquator = longitudesOnEquator;
    }

    static AxisNodes of(List<GlobeShape> shapes) {
        Numbers meridians = new Numbers();
        boolean hasEquatorEdge = false;
        for (GlobeShape shape : shapes) {
            for (GlobePath path : mayHaveAxisEdge(shape) ? shape.paths() : List.<GlobePath>of()) {
                for (int end = 1; end < path.size(); end++) {
                    if (isAlongMeridian(path, end)) {
                        meridians.add(path.lon(end));
                    }
                    hasEquatorEdge |= path.lat(end) == 0 && path.lat(end - 1) == 0;
                }
            }
        }
        return meridians.size == 0 && !hasEquatorEdge ? NONE : withVertices(shapes, meridians.sorted(), hasEquatorEdge);
    }

    /** Most shapes are ruled out on their bytes. */
    private static boolean mayHaveAxisEdge(GlobeShape shape) {
        for (PathCursor path = new PathCursor(shape.wkb()); shape.isOrdinary() && path.next(); ) {
            for (int end = 1; end < path.size(); end++) {
                if (path.x(end) == path.x(end - 1) || path.y(end) == 0) {
                    return true;
                }
            }
        }
        return !shape.isOrdinary();
    }

    private static AxisNodes withVertices(List<GlobeShape> shapes, double[] meridians, boolean hasEquatorEdge) {
        Numbers[] onMeridian = new Numbers[meridians.length];
        Arrays.setAll(onMeridian, meridian -> new Numbers());
        Numbers onEquator = new Numbers();
        for (GlobeShape shape : shapes) {
            for (GlobePath path : shape.paths()) {
                for (int i = 0; i < path.size(); i++) {
                    int meridian = Arrays.binarySearch(meridians, path.lon(i));
                    if (meridian >= 0) {
                        onMeridian[meridian].add(path.lat(i));
                    }
                    if (hasEquatorEdge && path.lat(i) == 0) {
                        onEquator.add(path.lon(i));
                    }
                }
            }
        }
        double[][] latitudes = new double[meridians.length][];
        Arrays.setAll(latitudes, meridian -> onMeridian[meridian].sorted());
        return new AxisNodes(meridians, latitudes, onEquator.sorted());
    }

    /** The distinct longitudes of a shape's vertices, in order. */
    static double[] longitudes(GlobeShape shape) {
        Numbers longitudes = new Numbers();
        for (GlobePath path : shape.paths()) {
            for (int i = 0; i < path.size(); i++) {
                longitudes.add(path.lon(i));
            }
        }
        return longitudes.sorted();
    }

    /** Whether a flat map has cut the shape: it has edges along one meridian under two longitudes, such as 180 and -180. */
    static boolean hasSeam(GlobeShape shape) {
        if (shape.isOrdinary()
                || (shape.box().getMaxX() < 180 && Wkb.envelope(shape.wkb()).getWidth() < 180)) {
            return false;
        }
        Map<Double, Double> storedLongitudes = new HashMap<>();
        return shape.paths().stream()
                .filter(GlobePath::isRing)
                .anyMatch(ring -> IntStream.range(1, ring.size())
                        .filter(end -> isAlongMeridian(ring, end))
                        .anyMatch(end ->
                                Math.abs(storedLongitudes.computeIfAbsent(ring.lon(end), key -> ring.given(end).x)
                                                - ring.given(end).x)
                                        > 1));
    }

    /** Whether no edge runs along a meridian or the equator. */
    boolean isEmpty() {
        return meridians.length == 0 && !hasEquatorEdge();
    }

    /** Whether a vertex of the shape is on the equator or on one of the meridians that are known here. */
    boolean mayHoldVertexOf(GlobeShape shape) {
        for (GlobePath path : isEmpty() ? List.<GlobePath>of() : shape.paths()) {
            for (int i = 0; i < path.size(); i++) {
                if (Arrays.binarySearch(meridians, path.lon(i)) >= 0 || (hasEquatorEdge() && path.lat(i) == 0)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The same the other way round, given the sorted longitudes of a shape's vertices. */
    boolean mayHoldAny(double[] longitudes) {
        for (double meridian : meridians) {
            if (Arrays.binarySearch(longitudes, meridian) >= 0) {
                return true;
            }
        }
        return hasEquatorEdge();
    }

    /** The vertices that lie within the edge that ends here, in its direction. */
    List<Coordinate> within(GlobePath path, int end) {
        if (isAlongMeridian(path, end)) {
            double[] onMeridian = latitudes[Arrays.binarySearch(meridians, path.lon(end))];
            return between(onMeridian, path.lat(end - 1), path.lat(end), lat -> new Coordinate(path.given(end).x, lat));
        }
        if (path.lat(end - 1) != 0 || path.lat(end) != 0) {
            return List.of();
        }
        double from = path.lon(end - 1);
        double to = path.lon(end);
        DoubleFunction<Coordinate> onEquator = lon -> new Coordinate(lon, 0);
        if (Math.abs(to - from) <= 180) {
            return between(longitudesOnEquator, from, to, onEquator);
        }
        double beyond = Math.copySign(181, path.east(end));
        List<Coordinate> nodes = between(longitudesOnEquator, from, beyond, onEquator);
        nodes.addAll(between(longitudesOnEquator, -beyond, to, onEquator));
        return nodes;
    }

    /** Takes the rounding out of a computed vertex on one of these edges. */
    void snap(double[] vertex) {
        if (hasEquatorEdge() && Math.abs(vertex[1]) < ROUNDING) {
            vertex[1] = 0;
        }
        if (meridians.length > 0) {
            double reach = ROUNDING * 90 / (90 - Math.abs(vertex[1]) + 1e-3);
            int meridian = firstNotBelow(meridians, vertex[0] - reach);
            if (meridian < meridians.length && meridians[meridian] <= vertex[0] + reach) {
                vertex[0] = meridians[meridian];
            }
        }
    }

    private boolean hasEquatorEdge() {
        return longitudesOnEquator.length > 0;
    }

    /** A vertex for each value that is strictly between the two, in order from the one to the other. */
    private static List<Coordinate> between(
            double[] sorted, double from, double to, DoubleFunction<Coordinate> vertex) {
        List<Coordinate> nodes = new ArrayList<>();
        double low = Math.min(from, to);
        for (int i = firstNotBelow(sorted, low); i < sorted.length && sorted[i] < Math.max(from, to); i++) {
            if (sorted[i] > low) {
                nodes.add(vertex.apply(sorted[i]));
            }
        }
        if (to < from) {
            Collections.reverse(nodes);
        }
        return nodes;
    }

    private static int firstNotBelow(double[] sorted, double value) {
        int found = Arrays.binarySearch(sorted, value);
        return found < 0 ? -found - 1 : found;
    }

    private static boolean isAlongMeridian(GlobePath path, int end) {
        return path.lon(end) == path.lon(end - 1) && path.lat(end) != path.lat(end - 1);
    }
}
