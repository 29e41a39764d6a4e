package io.loxo.planar.coverage;

import java.util.Arrays;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;
import org.locationtech.jts.geom.Coordinate;

/** Numbers the distinct vertices. Each keeps its stored coordinates for the result, and is projected only once. */
public final class VertexPool {
    private static final int ENTRY = 4;

    private final Plane plane;
    private final double[] pair = new double[2];

    /** For each vertex, its x and y on the plane, and then as they are stored. */
    private double[] entries;

    /** Open addressing, with each vertex's number plus one. */
    private int[] slots;

    private int count;

    public VertexPool(Plane plane, int capacity) {
        this.plane = plane;
        slots = new int[Integer.highestOneBit(capacity + 1) << 2];
        entries = new double[ENTRY * (capacity + 1)];
    }

    /** The number of the vertex with these stored coordinates, which is added if it is new. */
    public int add(double storedX, double storedY) {
        int slot = find(storedX, storedY);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        if (ENTRY * count == entries.length) {
            entries = Arrays.copyOf(entries, 2 * entries.length);
        }
        pair[0] = storedX;
        pair[1] = storedY;
        plane.project(pair);
        entries[ENTRY * count] = pair[0];
        entries[ENTRY * count + 1] = pair[1];
        entries[ENTRY * count + 2] = storedX;
        entries[ENTRY * count + 3] = storedY;
        slots[slot] = ++count;
        if (2 * count > slots.length) {
            slots = new int[2 * slots.length];
            for (int vertex = 0; vertex < count; vertex++) {
                slots[find(storedX(vertex), storedY(vertex))] = vertex + 1;
            }
        }
        return count - 1;
    }

    /** The vertex where the edge from a to b crosses that from c to d. It lies exactly on an edge along a meridian or the equator. */
    int addCrossing(int a, int b, int c, int d) {
        Coordinate point = CGAlgorithmsDD.intersection(point(a), point(b), point(c), point(d));
        double[] stored = {point.x, point.y};
        plane.unproject(stored);
        boolean isOnEquator = (storedY(a) == 0 && storedY(b) == 0) || (storedY(c) == 0 && storedY(d) == 0);
        return add(
                storedX(a) == storedX(b) ? storedX(a) : storedX(c) == storedX(d) ? storedX(c) : stored[0],
                isOnEquator ? 0 : stored[1]);
    }

    public int count() {
        return count;
    }

    double x(int vertex) {
        return entries[ENTRY * vertex];
    }

    double y(int vertex) {
        return entries[ENTRY * vertex + 1];
    }

    public double storedX(int vertex) {
        return entries[ENTRY * vertex + 2];
    }

    public double storedY(int vertex) {
        return entries[ENTRY * vertex + 3];
    }

    /** 1 if a vertex is left of the line from a to b, -1 if it is right of it, and 0 if it is on it. */
    int side(int a, int b, int vertex) {
        return CGAlgorithmsDD.orientationIndex(x(a), y(a), x(b), y(b), x(vertex), y(vertex));
    }

    /** For a simple ring, given without its closing vertex. It turns the way that it turns at its lowest vertex. */
    boolean isCounterClockwise(int[] ring, int from, int to) {
        int lowest = from;
        for (int i = from + 1; i < to; i++) {
            lowest = isBelow(ring[i], ring[lowest]) ? i : lowest;
        }
        int before = lowest;
        int after = lowest;
        for (int steps = to - from; steps > 0 && !isBelow(ring[lowest], ring[before]); steps--) {
            before = (before == from ? to : before) - 1;
        }
        for (int steps = to - from; steps > 0 && !isBelow(ring[lowest], ring[after]); steps--) {
            after = after + 1 == to ? from : after + 1;
        }
        return side(ring[before], ring[lowest], ring[after]) > 0;
    }

    /** Of a ring that is given without its closing vertex. */
    double twiceArea(int[] ring) {
        double area = 0;
        for (int i = 2; i < ring.length; i++) {
            area += (x(ring[i - 1]) - x(ring[0])) * (y(ring[i]) - y(ring[0]))
                    - (y(ring[i - 1]) - y(ring[0])) * (x(ring[i]) - x(ring[0]));
        }
        return area;
    }

    /** By y, and then by x. */
    boolean isBelow(int a, int b) {
        return y(a) < y(b) || (y(a) == y(b) && x(a) < x(b));
    }

    private Coordinate point(int vertex) {
        return new Coordinate(x(vertex), y(vertex));
    }

    /** The slot that holds a vertex, or the free one where it belongs. */
    private int find(double x, double y) {
        // Whole numbers differ only in their high bits, so those of x are rotated away from those of y.
        long bits = Long.rotateLeft(Double.doubleToRawLongBits(x + 0.0), Integer.SIZE)
                ^ Double.doubleToRawLongBits(y + 0.0);
        long mixed = (bits ^ (bits >>> 23)) * 0x9E3779B97F4A7C15L;
        int slot = (int) (mixed >>> Long.numberOfLeadingZeros(slots.length - 1L));
        while (slots[slot] != 0 && (storedX(slots[slot] - 1) != x || storedY(slots[slot] - 1) != y)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
