package io.loxo.surface.coverage;

import io.loxo.surface.Surface;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Functions of a whole coverage. Each takes polygons or multipolygons, and gives one result for each, in their order. */
public final class Coverages {
    private Coverages() {}

    /** Drops the corners of up to {@code metres} squared in area. With 0 metres, the T-junctions are only noded. */
    public static byte[][] simplify(byte[][] shapes, double metres, Surface surface) {
        return inFixedOrder(shapes, sorted -> {
            Borders borders = new Borders(sorted, surface);
            byte[][] noded = Junctions.noded(sorted, borders, surface);
            if (metres == 0) {
                return noded;
            }
            if (noded != sorted) {
                borders = new Borders(noded, surface);
            }
            return BorderSimplifier.simplify(noded, borders, metres, surface);
        });
    }

    /** The edges that overlap, or leave a gap of up to so many metres. A shape with no such edge gets null. */
    public static byte[][] invalidEdges(byte[][] shapes, double metres, Surface surface) {
        return inFixedOrder(shapes, sorted -> InvalidEdges.of(sorted, metres, surface));
    }

    /** Ties go by the numbers of the vertices, so those must not depend on the order of the rows. */
    private static byte[][] inFixedOrder(byte[][] shapes, UnaryOperator<byte[][]> function) {
        int[] order = IntStream.range(0, shapes.length)
                .boxed()
                .sorted(Comparator.comparing(i -> shapes[i], Arrays::compare))
                .mapToInt(Integer::intValue)
                .toArray();
        byte[][] sorted =
                function.apply(Arrays.stream(order).mapToObj(i -> shapes[i]).toArray(byte[][]::new));
        byte[][] results = new byte[shapes.length][];
        for (int i = 0; i < order.length; i++) {
            results[order[i]] = sorted[i];
        }
        return results;
    }
}
