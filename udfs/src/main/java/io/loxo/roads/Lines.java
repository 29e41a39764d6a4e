package io.loxo.roads;

import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import org.locationtech.jts.geom.Coordinate;

/** The shapes of a network's edges, with their vertices in one sequence. */
final class Lines {
    private final int[] firstVertex;
    private final double[] lons;
    private final double[] lats;

    /** The share of its line's length that lies before each vertex. A float places it to 0.06 mm in a kilometre. */
    private final float[] shares;

    private final double[] metres;

    Lines(RowBuffer buffer, int[] rows) {
        firstVertex = new int[rows.length + 1];
        int longest = 0;
        for (int edge = 0; edge < rows.length; edge++) {
            firstVertex[edge + 1] = firstVertex[edge] + buffer.vertices(rows[edge]);
            longest = Math.max(longest, buffer.vertices(rows[edge]));
        }
        lons = new double[firstVertex[rows.length]];
        lats = new double[lons.length];
        shares = new float[lons.length];
        metres = new double[rows.length];
        double[] offsets = new double[longest];
        for (int edge = 0; edge < rows.length; edge++) {
            int first = firstVertex[edge];
            int count = firstVertex[edge + 1] - first;
            for (int i = 0; i < count; i++) {
                int at = first + i;
                lons[at] = buffer.lon(rows[edge], i);
                lats[at] = buffer.lat(rows[edge], i);
                if (i > 0) {
                    offsets[i] =
                            offsets[i - 1] + Globe.ELLIPSOID.metres(lons[at - 1], lats[at - 1], lons[at], lats[at]);
                }
            }
            metres[edge] = offsets[count - 1];
            for (int i = 1; i < count; i++) {
                shares[first + i] = (float) (offsets[i] / metres[edge]);
            }
        }
    }

    int count() {
        return metres.length;
    }

    int firstVertex(int edge) {
        return firstVertex[edge];
    }

    int endVertex(int edge) {
        return firstVertex[edge + 1];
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
