package io.loxo.functions;

import io.loxo.declare.Aggregation;
import io.loxo.declare.SqlFunction;
import io.loxo.series.LooseReadings;
import io.loxo.series.Series;
import io.loxo.series.Series.Interpolation;
import io.loxo.track.Gaps;
import io.loxo.track.Positions;
import io.loxo.wkb.Pings;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Functions for the readings of a sensor, such as a fuel gauge or the ignition. */
public final class SeriesFunctions {
    private static final String NUMBERS = "array<struct<time: timestamp, value: float64>>";
    private static final String BOOLEANS = "array<struct<time: timestamp, value: bool>>";

    private static final String FUEL = "array((timestamp_seconds(0), 50), (timestamp_seconds(100), 40))";
    private static final String IGNITION =
            "array((timestamp_seconds(0), true), (timestamp_seconds(30), false), (timestamp_seconds(120), false))";

    private SeriesFunctions() {}

    @SqlFunction(
            signatures = "ST_Series_Agg(value: float64, time: timestamp) -> " + NUMBERS,
            aggregation = Aggregation.READINGS,
            description =
                    "The readings of a group in the order of time, whose rows may come in any order. NULLs and NaN are skipped. Of"
                            + " the readings at one time the greatest stays, and true is greater than false. NULL if there are"
                            + " none. A group may have 10,000,000 readings.",
            examples = "ST_Series_Agg(10 * id, timestamp_seconds(-id))[0].value FROM range(3) --> 20.0")
    public static @Nullable Series numbers(byte[][] readings) {
        return series(new LooseReadings(readings[0]), Interpolation.LINEAR);
    }

    @SqlFunction(
            signatures = "ST_Series_Agg(value: bool, time: timestamp) -> " + BOOLEANS,
            aggregation = Aggregation.READINGS)
    public static @Nullable Series booleans(byte[][] readings) {
        return series(new LooseReadings(readings[0]).checkBooleans(), Interpolation.STEP);
    }

    @SqlFunction(
            signatures = "ST_ValueAt(series: " + NUMBERS + ", time: timestamp) -> float64",
            neverFails = true,
            description =
                    "The value at a time. Numbers are interpolated, and a boolean holds until the next reading. NULL before the"
                            + " first reading and after the last. A series may be any array of structs of a time and a value,"
                            + " and is read as if it had passed through ST_Series_Agg.",
            examples = {
                "ST_ValueAt(" + FUEL + ", timestamp_seconds(25)) --> 47.5",
                "ST_ValueAt(" + IGNITION + ", timestamp_seconds(25)) --> true"
            })
    public static double numberAt(Series series, long time) {
        return series.valueAt(time);
    }

    @SqlFunction(signatures = "ST_ValueAt(series: " + BOOLEANS + ", time: timestamp) -> bool", neverFails = true)
    public static @Nullable Boolean booleanAt(Series series, long time) {
        double value = series.valueAt(time);
        return Double.isNaN(value) ? null : value != 0;
    }

    @SqlFunction(
            signatures = {
                "ST_MeanValue(series: " + NUMBERS + ", start: timestamp, end: timestamp) -> float64",
                "ST_MeanValue(series: " + BOOLEANS + ", start: timestamp, end: timestamp) -> float64"
            },
            neverFails = true,
            description =
                    "The mean over time, which for a boolean is the share of the time in which it is true. Only the part of the"
                            + " period between the first reading and the last counts, and the result is NULL if no time lies"
                            + " there. If `start` equals `end`, it is the value at that time.",
            examples = {
                "ST_MeanValue(" + FUEL + ", timestamp_seconds(0), timestamp_seconds(50)) --> 47.5",
                "ST_MeanValue(" + IGNITION + ", timestamp_seconds(0), timestamp_seconds(120)) --> 0.25"
            })
    public static double meanValue(Series series, long start, long end) {
        return series.mean(start, end);
    }

    @SqlFunction(
            signatures = "ST_While(t: track, series: " + BOOLEANS + ") -> array<track>",
            description =
                    "The parts of a track during which a boolean series is true, each as ST_During gives it. A part ends at the"
                            + " next false reading, or at the last reading. An end in a [silent gap](time.md#gaps) moves inwards"
                            + " to the next ping.",
            examples = "ST_While(" + TrackFunctions.DRIVE + ", " + IGNITION + ")[0] --> LINESTRING M(0 0 0,0.005 0 30)")
    public static byte[][] whileTrue(byte[] track, Series series) {
        return whileTrue(track, series, TrackFunctions.usualMaxGap(track));
    }

    @SqlFunction(signatures = "ST_While(t: track, series: " + BOOLEANS + ", max_gap: timeperiod) -> array<track>")
    public static byte[][] whileTrue(byte[] track, Series series, long maxGap) {
        Pings pings = new Pings(track);
        Gaps gaps = TrackFunctions.gaps(maxGap);
        return series.periodsOfTruth().stream()
                .map(period -> Positions.during(pings, period.start(), period.end(), gaps))
                .filter(Objects::nonNull)
                .toArray(byte[][]::new);
    }

    private static @Nullable Series series(LooseReadings readings, Interpolation interpolation) {
        return readings.size() == 0 ? null : Series.of(readings, interpolation);
    }
}
