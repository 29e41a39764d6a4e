package io.loxo.series;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A copy of the readings that are present, in the order of time. Of those at one time the greatest stays, whatever their order was. */
final class SortedReadings implements Readings {
    private final long[] times;
    private final double[] values;

    /** The JDK sorts no pairs of numbers, so the times are sorted alone, and each value then finds its place by a binary search. */
    SortedReadings(Readings loose) {
        int[] present =
                IntStream.range(0, loose.size()).filter(loose::isPresent).toArray();
        times = distinct(Arrays.stream(present).mapToLong(loose::time).toArray());
        values = new double[times.length];
        Arrays.fill(values, Double.NEGATIVE_INFINITY);
        for (int reading : present) {
            int place = Arrays.binarySearch(times, loose.time(reading));
            values[place] = Math.max(values[place], loose.value(reading));
        }
    }

    private static long[] distinct(long[] times) {
        Arrays.sort(times);
        int count = 0;
        for (long time : times) {
            if (count == 0 || time != times[count - 1]) {
                times[count++] = time;
            }
        }
        return Arrays.copyOf(times, count);
    }

    @Override
    public int size() {
        return times.length;
    }

    @Override
    public boolean isPresent(int reading) {
        return true;
    }

    @Override
    public long time(int reading) {
        return times[reading];
    }

    @Override
    public double value(int reading) {
        return values[reading];
    }
}
