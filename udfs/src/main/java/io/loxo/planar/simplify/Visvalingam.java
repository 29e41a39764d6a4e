package io.loxo.planar.simplify;

import io.loxo.errors.Arguments;
import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsResults;
import io.loxo.wkb.StoredForm;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/**
 * Visvalingam and Whyatt's simplification, which drops the vertex with the smallest triangle again and again. A priority
 * queue finds that vertex. JTS's version searches the whole line each time, and cannot measure in square metres.
 */
public final class Visvalingam {
    /** The square metres of a triangle, on the surface that the shape lies on. */
    public interface TriangleArea {
        double of(Coordinate a, Coordinate b, Coordinate c);
    }

    private record Corner(double area, int vertex) {}

    private final Coordinate[] path;
    private final TriangleArea triangles;
    private final int[] before;
    private final int[] after;
    /** Each vertex's present area, by which a corner that has been outdated is known. */
    private final double[] areas;

    private final Queue<Corner> corners =
            new PriorityQueue<>(Comparator.comparingDouble(Corner::area).thenComparingInt(Corner::vertex));

    private Visvalingam(Coordinate[] path, TriangleArea triangles) {
        this.path = path;
        this.triangles = triangles;
        before = IntStream.range(-1, path.length - 1).toArray();
        after = IntStream.range(1, path.length + 1).toArray();
        areas = new double[path.length];
    }

    /** Lines keep their ends, and rings three vertices. */
    public static byte[] simplify(byte[] wkb, double squareMetres, TriangleArea triangles) {
        Arguments.notNegative("area", squareMetres);
        return JtsResults.like(
                wkb,
                JtsResults.editPaths(
                        Jts.read(wkb),
                        (path, isRing) -> new Visvalingam(path, triangles)
                                .keep(squareMetres, isRing ? StoredForm.SMALLEST_RING : 2)));
    }

    private Coordinate[] keep(double least, int fewest) {
        IntStream.range(0, path.length).forEach(this::measure);
        int left = path.length;
        for (Corner corner = corners.poll();
                corner != null && corner.area < least && left > fewest;
                corner = corners.poll()) {
            int vertex = corner.vertex;
            if (areas[vertex] == corner.area) {
                areas[vertex] = Double.NaN;
                left--;
                after[before[vertex]] = after[vertex];
                before[after[vertex]] = before[vertex];
                measure(before[vertex]);
                measure(after[vertex]);
            }
        }
        return IntStream.iterate(0, vertex -> vertex < path.length, vertex -> after[vertex])
                .mapToObj(vertex -> path[vertex])
                .toArray(Coordinate[]::new);
    }

    private void measure(int vertex) {
        if (vertex > 0 && vertex < path.length - 1) {
            areas[vertex] = triangles.of(path[before[vertex]], path[vertex], path[after[vertex]]);
            corners.add(new Corner(areas[vertex], vertex));
        }
    }
}
