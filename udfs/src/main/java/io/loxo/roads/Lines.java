package io.loxo.roads;

import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import org.locationtech.jts.geom.Coordinate;

/**
 * The shapes of a network's edges. The vertices stay in the order in which the rows came, since to sort them would need room for
 * a second copy.
 */
final class Lines {
    /** The first vertex of each edge, and the one after its last. */
    private final int[] ranges;

    private final double[] lons;
    private final double[] lats;

    /** The share of its line's length that lies before each vertex. A float places it to 0.06 mm in a kilometre. */
    private final float[] shares;

    private final double[] metres;

    /** Empties the buffer step by step, so that each new array can take the room of what was dropped before it. */
    Lines(RowBuffer buffer, int[] rows) {
        ranges = new int[2 * rows.length];
        int longest = 0;
        for (int edge = 0; edge < rows.length; edge++) {
            ranges[2 * edge] = buffer.firstVertex(rows[edge]);
            ranges[2 * edge + 1] = buffer.endVertex(rows[edge]);
            longest = Math.max(longest, endVertex(edge) - firstVertex(edge));
        }
        buffer.dropRows();
        lons = buffer.takeLons();
        lats = buffer.takeLats();
        shares = new float[lons.length];
        metres = new double[rows.length];
        double[] offsets = new double[longest];
        for (int edge = 0; edge < rows.length; edge++) {
            measure(edge, offsets);
        }
    }

    private void measure(int edge, double[] offsets) {
        int first = firstVertex(edge);
        int count = endVertex(edge) - first;
        for (int i = 1, at = first + 1; i < count; i++, at++) {
            offsets[i] = offsets[i - 1] + Globe.ELLIPSOID.metres(lons[at - 1], lats[at - 1], lons[at], lats[at]);
        }
        metres[edge] = offsets[count - 1];
        for (int i = 1; i < count; i++) {
            shares[first + i] = (float) (offsets[i] / metres[edge]);
        }
    }

    int count() {
        return metres.length;
    }

    int firstVertex(int edge) {
        return ranges[2 * edge];
    }

    int endVertex(int edge) {
        return ranges[2 * edge + 1];
    }

    double lon(int vertex) {
        return lons[vertex];
    }

    double lat(int vertex) {
        return lats[vertex];
    }

    Coordinate place(int vertex) {
        return new Coordinate(lons[vertex], lats[vertex]);
    }

    double metres(int edge) {
        return metres[edge];
    }

    double offset(int edge, int vertex) {
        return shares[vertex] * metres[edge];
    }

    Coordinate pointAt(int edge, double offset) {
        int low = firstVertex(edge);
        int high = endVertex(edge) - 1;
        if (offset <= 0 || offset >= metres[edge]) {
            return place(offset <= 0 ? low : high);
        }
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (offset(edge, middle) <= offset) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double start = offset(edge, low);
        return Arcs.along(place(low), place(high), (offset - start) / (offset(edge, high) - start));
    }
}
