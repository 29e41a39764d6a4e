package io.loxo.exchange;

import io.loxo.exchange.InputSample.Drawn;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** How a sample's rows are spread over place, time, groups and sizes: the sorted values of each of these traits. */
record Distribution(List<double[]> traits) {
    private static final List<ToDoubleFunction<Drawn>> TRAITS = List.of(
            row -> row.vertex() == null ? Double.NaN : row.vertex().getMinX(),
            row -> row.vertex() == null ? Double.NaN : row.vertex().getMinY(),
            row -> row.scope().from(),
            row -> (double) row.scope().group(),
            row -> (double) row.heapBytes());

    /** The critical value that two samples of one distribution exceed once in a thousand times. */
    private static final double CRITICAL_VALUE = 1.95;

    /** A difference in this share of the rows is real, but does the cells' balance no harm. */
    private static final double TOLERANCE = 0.05;

    static Distribution of(InputSample sample) {
        return new Distribution(TRAITS.stream()
                .map(trait -> sample.rows().stream().mapToDouble(trait).sorted().toArray())
                .toList());
    }

    /** The two-sample test of Kolmogorov and Smirnov, on each trait. */
    boolean resembles(Distribution other) {
        double noise = CRITICAL_VALUE * Math.sqrt(1.0 / traits.get(0).length + 1.0 / other.traits.get(0).length);
        return IntStream.range(0, traits.size())
                .allMatch(i -> widestGap(traits.get(i), other.traits.get(i)) <= noise + TOLERANCE);
    }

    /** The most by which the shares of the two samples that lie below any one value differ. */
    private static double widestGap(double[] one, double[] other) {
        double widest = 0;
        int i = 0;
        int j = 0;
        while (i < one.length && j < other.length) {
            double value = Double.compare(one[i], other[j]) <= 0 ? one[i] : other[j];
            i = endOf(value, one, i);
            j = endOf(value, other, j);
            widest = Math.max(widest, Math.abs((double) i / one.length - (double) j / other.length));
        }
        return widest;
    }

    /** Values compare as {@link Arrays#sort} orders them, so the NaNs of rows without a place are equal. */
    private static int endOf(double value, double[] sorted, int from) {
        int end = from;
        while (end < sorted.length && Double.compare(sorted[end], value) == 0) {
            end++;
        }
        return end;
    }
}
