package io.loxo.series;

import java.util.ArrayList;
import java.util.List;

/** Readings in strictly rising order of time. Nothing is known before the first or after the last, and NaN stands for that. */
public final class Series {
    /** What the value does between two readings. */
    public enum Interpolation {
        /** It changes evenly, as a number does. */
        LINEAR,
        /** It holds until the next reading, as a boolean does. */
        STEP
    }

    /** A period, in microseconds. */
    public record Period(long start, long end) {}

    private final Readings readings;
    private final Interpolation interpolation;

    private Series(Readings readings, Interpolation interpolation) {
        this.readings = readings;
        this.interpolation = interpolation;
    }

    /** Readings that are all present and in order are used where they lie, after one pass that shows it. Others are copied. */
    public static Series of(Readings readings, Interpolation interpolation) {
        return new Series(isInOrder(readings) ? readings : new SortedReadings(readings), interpolation);
    }

    private static boolean isInOrder(Readings readings) {
        long previous = 0;
        for (int reading = 0; reading < readings.size(); reading++) {
            if (!readings.isPresent(reading)) {
                return false;
            }
            long time = readings.time(reading);
            if (reading > 0 && time <= previous) {
                return false;
            }
            previous = time;
        }
        return true;
    }

    public Readings readings() {
        return readings;
    }

    public double valueAt(long time) {
        return readings.size() == 0 || time < start() || time > end() ? Double.NaN : valueAt(readingBefore(time), time);
    }

    /** The mean over the part of a period that the series covers. A period of no length has the value at its time. */
    public double mean(long start, long end) {
        if (start == end || readings.size() == 0) {
            return valueAt(start);
        }
        long from = Math.max(start, start());
        long to = Math.min(end, end());
        if (from >= to) {
            return Double.NaN;
        }
        double integral = 0;
        long left = from;
        for (int reading = readingBefore(from); left < to; reading++) {
            long right = Math.min(to, readings.time(reading + 1));
            double mean = interpolation == Interpolation.STEP
                    ? readings.value(reading)
                    : (valueAt(reading, left) + valueAt(reading, right)) / 2;
            integral += mean * span(left, right);
            left = right;
        }
        return integral / span(from, to);
    }

    /** Each longest period in which a boolean is true. It ends at the next false reading, or at the last reading of all. */
    public List<Period> periodsOfTruth() {
        List<Period> periods = new ArrayList<>();
        for (int first = 0, reading = 1; reading < readings.size(); reading++) {
            if (readings.value(first) == 0) {
                first = reading;
            } else if (readings.value(reading) == 0 || reading == readings.size() - 1) {
                periods.add(new Period(readings.time(first), readings.time(reading)));
                first = reading;
            }
        }
        return periods;
    }

    private long start() {
        return readings.time(0);
    }

    private long end() {
        return readings.time(readings.size() - 1);
    }

    /** The last reading at or before a time that the series covers. */
    private int readingBefore(long time) {
        int low = 0;
        int high = readings.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (readings.time(middle) <= time) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** The value at a time in the step that starts at a reading. */
    private double valueAt(int reading, long time) {
        long start = readings.time(reading);
        double before = readings.value(reading);
        if (time == start || interpolation == Interpolation.STEP) {
            return before;
        }
        long end = readings.time(reading + 1);
        double after = readings.value(reading + 1);
        if (time == end || after == before) {
            return after;
        }
        double share = span(start, time) / span(start, end);
        return (1 - share) * before + share * after;
    }

    /** The times at the two ends of Spark's range lie farther apart than a long can say. */
    private static double span(long start, long end) {
        return end - start >= 0 ? (double) (end - start) : (double) end - (double) start;
    }
}
