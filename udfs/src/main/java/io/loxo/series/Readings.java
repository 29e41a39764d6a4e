package io.loxo.series;

/** A view of readings where they are stored, in any order. */
public interface Readings {
    int size();

    /** Whether a reading has a time, and a value that is not NaN. Only then may they be asked for. */
    boolean isPresent(int reading);

    long time(int reading);

    double value(int reading);
}
