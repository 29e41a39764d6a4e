package io.loxo.sphere.chart;

import static java.util.Objects.requireNonNull;

import io.loxo.sphere.GlobePath;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;

/**
 * Nodes the edges that run along a meridian or the equator. A vertex can lie exactly on such an edge, as where two
 * boxes of degrees touch, but projecting would round it off to one side. So the edge gets that vertex too, and equal
 * vertices project to equal numbers.
 */
final class AxisNodes {
    /** A computed vertex that is this many degrees from such an edge was meant to be on it. */
    private static final double ROUNDING = 2e-12;

    private final NavigableMap<Double, NavigableSet<Double>> latitudesByMeridian = new TreeMap<>();
    private final NavigableSet<Double> longitudesOnEquator = new TreeSet<>();
    private boolean hasEquatorEdge;

    AxisNodes(List<GlobeShape> shapes) {
        shapes.forEach(shape -> shape.paths().forEach(this::addEdges));
        if (hasEquatorEdge || !latitudesByMeridian.isEmpty()) {
            shapes.forEach(shape -> shape.paths().forEach(this::addVertices));
        }
    }

    /** Whether a flat map has cut the shape: it has edges along one meridian under two longitudes, such as 180 and -180. */
    static boolean hasSeam(GlobeShape shape) {
        if (shape.box().getMaxX() < 180 && Wkb.envelope(shape.wkb()).getWidth() < 180) {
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

    /** Whether a vertex of the shape is on the equator or on one of the meridians that are known here. */
    boolean mayHoldVertexOf(GlobeShape shape) {
        return (hasEquatorEdge || !latitudesByMeridian.isEmpty())
                && shape.paths().stream()
                        .anyMatch(path -> IntStream.range(0, path.size())
                                .anyMatch(i -> latitudesByMeridian.containsKey(path.lon(i))
                                        || (hasEquatorEdge && path.lat(i) == 0)));
    }

    /** The same the other way round, given the sorted longitudes of a shape's vertices. */
    boolean mayHoldAny(double[] longitudes) {
        return hasEquatorEdge
                || latitudesByMeridian.keySet().stream().anyMatch(lon -> Arrays.binarySearch(longitudes, lon) >= 0);
    }

    /** The vertices that lie within the edge that ends here, in its direction. */
    List<Coordinate> within(GlobePath path, int end) {
        if (isAlongMeridian(path, end)) {
            double lon = path.given(end).x;
            return between(requireNonNull(latitudesByMeridian.get(path.lon(end))), path.lat(end - 1), path.lat(end))
                    .map(lat -> new Coordinate(lon, lat))
                    .toList();
        }
        if (path.lat(end - 1) != 0 || path.lat(end) != 0) {
            return List.of();
        }
        double from = path.lon(end - 1);
        double to = path.lon(end);
        double beyond = Math.copySign(181, path.east(end));
        return (Math.abs(to - from) > 180
                        ? Stream.concat(
                                between(longitudesOnEquator, from, beyond), between(longitudesOnEquator, -beyond, to))
                        : between(longitudesOnEquator, from, to))
                .map(lon -> new Coordinate(lon, 0))
                .toList();
    }

    /** Takes the rounding out of a computed vertex on one of these edges. */
    void snap(double[] vertex) {
        if (hasEquatorEdge && Math.abs(vertex[1]) < ROUNDING) {
            vertex[1] = 0;
        }
        if (!latitudesByMeridian.isEmpty()) {
            double reach = ROUNDING * 90 / (90 - Math.abs(vertex[1]) + 1e-3);
            Double meridian = latitudesByMeridian.ceilingKey(vertex[0] - reach);
            vertex[0] = meridian != null && meridian <= vertex[0] + reach ? meridian : vertex[0];
        }
    }

    private static Stream<Double> between(NavigableSet<Double> values, double from, double to) {
        return (from < to ? values : values.descendingSet()).subSet(from, false, to, false).stream();
    }

    private static boolean isAlongMeridian(GlobePath path, int end) {
        return path.lon(end) == path.lon(end - 1) && path.lat(end) != path.lat(end - 1);
    }

    private void addEdges(GlobePath path) {
        for (int end = 1; end < path.size(); end++) {
            if (isAlongMeridian(path, end)) {
                latitudesByMeridian.computeIfAbsent(path.lon(end), lon -> new TreeSet<>());
            }
            hasEquatorEdge |= path.lat(end) == 0 && path.lat(end - 1) == 0;
        }
    }

    private void addVertices(GlobePath path) {
        for (int i = 0; i < path.size(); i++) {
            Set<Double> latitudes = latitudesByMeridian.get(path.lon(i));
            if (latitudes != null) {
                latitudes.add(path.lat(i));
            }
            if (hasEquatorEdge && path.lat(i) == 0) {
                longitudesOnEquator.add(path.lon(i));
            }
        }
    }
}
