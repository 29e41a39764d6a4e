package io.loxo.planar.coverage;

import io.loxo.errors.Interruption;
import io.loxo.jts.Jts;
import io.loxo.planar.jtsfix.valid.Validity;
import io.loxo.planar.prepared.SimplePaths;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Unites polygons by dropping the edges that they share. The package's note explains the method. */
public final class Coverage {
    /** Between this tolerance and its inverse, no square of a cross product overflows or vanishes. */
    private static final double LARGEST_TOLERANCE = 1e50;

    private final VertexPool vertices;
    private final Edges edges;

    private Coverage(Plane plane, int capacity) {
        vertices = new VertexPool(plane, capacity);
        edges = new Edges(capacity);
    }

    /**
     * The union as a multipolygon, or null if the polygons are no coverage.
     *
     * @param polygons single polygons, none of them empty, with equal ones side by side
     * @param tolerance how near a vertex must be to an edge to count as on it, in the plane's units. It must be well above
     *     the rounding of the coordinates.
     * @param repair gives valid polygons in place of one that is invalid on the plane, or throws
     */
    public static byte @Nullable [] union(
            byte[][] polygons, Plane plane, double tolerance, Function<byte[], byte[]> repair) {
        if (!(tolerance < LARGEST_TOLERANCE && tolerance > 1 / LARGEST_TOLERANCE)) {
            return null;
        }
        long bytes =
                Arrays.stream(polygons).mapToLong(polygon -> polygon.length).sum();
        Coverage coverage = new Coverage(plane, (int) (bytes / (2 * Double.BYTES)));
        for (int i = 0; i < polygons.length; i++) {
            Interruption.check();
            boolean isDuplicate = i > 0 && Arrays.equals(polygons[i], polygons[i - 1]);
            if (!isDuplicate
                    && !coverage.add(polygons[i])
                    && !Wkb.singles(repair.apply(polygons[i])).stream().allMatch(coverage::add)) {
                return null;
            }
        }
        EdgeRuns mended = Flaws.mend(coverage.vertices, coverage.edges, tolerance);
        return mended == null ? null : new Outlines(coverage.vertices, coverage.edges, mended).polygons();
    }

    /** Adds the edges of a polygon if it is valid on the plane, and says whether it is. */
    private boolean add(byte[] polygon) {
        int[] numbers = new int[Wkb.vertexCount(polygon)];
        int start = 0;
        for (PathCursor ring = new PathCursor(polygon); ring.next(); start += ring.size()) {
            for (int i = 0; i < ring.size(); i++) {
                numbers[start + i] = vertices.add(ring.x(i), ring.y(i));
            }
        }
        if (!isValid(polygon, numbers)) {
            return false;
        }
        start = 0;
        for (PathCursor ring = new PathCursor(polygon); ring.next(); start += ring.size()) {
            addRing(numbers, start, start + ring.size() - 1, ring.role() == PathCursor.Role.SHELL);
        }
        return true;
    }

    private void addRing(int[] numbers, int first, int last, boolean isShell) {
        boolean isForward = vertices.isCounterClockwise(numbers, first, last) == isShell;
        int step = isForward ? 1 : -1;
        for (int at = isForward ? first : last, left = last - first; left > 0; at += step, left--) {
            edges.add(numbers[at], numbers[at + step]);
        }
    }

    private boolean isValid(byte[] polygon, int[] numbers) {
        double[] x = new double[numbers.length];
        double[] y = new double[numbers.length];
        for (int i = 0; i < numbers.length; i++) {
            x[i] = vertices.x(numbers[i]);
            y[i] = vertices.y(numbers[i]);
        }
        return SimplePaths.holdButForRepeats(polygon, x, y, 0) || Validity.holds(Jts.read(image(polygon, numbers)));
    }

    private byte[] image(byte[] polygon, int[] numbers) {
        byte[] image = polygon.clone();
        int start = 0;
        for (PathCursor ring = new PathCursor(image); ring.next(); start += ring.size()) {
            for (int i = 0; i < ring.size(); i++) {
                ring.setFinite(i, vertices.x(numbers[start + i]), vertices.y(numbers[start + i]));
            }
        }
        return image;
    }
}
