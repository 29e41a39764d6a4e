package io.loxo.functions;

import io.loxo.declare.Role;
import io.loxo.declare.SqlFunction;
import io.loxo.errors.Arguments;
import io.loxo.track.Gaps;
import io.loxo.track.Jumps;
import io.loxo.track.Positions;
import io.loxo.track.Steps;
import io.loxo.wkb.Pings;
import org.jspecify.annotations.Nullable;

/** Functions for tracks, which know the time of each vertex. */
public final class TrackFunctions {
    /** Along the equator: a minute to the east, ten minutes parked, and another minute. */
    static final String DRIVE = "track '(0 0 0, 0.01 0 60, 0.01 0 660, 0.02 0 720)'";

    private TrackFunctions() {}

    @SqlFunction(
            signatures = "ST_StartTime(t: track) -> timestamp",
            neverFails = true,
            description = "The time of the first ping.",
            examples = "unix_seconds(ST_StartTime(" + DRIVE + ")) --> 0",
            role = Role.START_TIME)
    public static long startTime(byte[] track) {
        return new Pings(track).start();
    }

    @SqlFunction(
            signatures = "ST_EndTime(t: track) -> timestamp",
            neverFails = true,
            description = "The time of the last ping.",
            examples = "unix_seconds(ST_EndTime(" + DRIVE + ")) --> 720",
            role = Role.END_TIME)
    public static long endTime(byte[] track) {
        return new Pings(track).end();
    }

    @SqlFunction(
            signatures = "ST_Duration(t: track) -> timeperiod",
            neverFails = true,
            description = "The period from the first ping to the last.",
            examples = "ST_Duration(" + DRIVE + ") = tp '12min' --> true")
    public static long duration(byte[] track) {
        return endTime(track) - startTime(track);
    }

    @SqlFunction(
            signatures =
                    "ST_Pings(t: track) -> array<struct<time: timestamp, point: geogpoint, speed: float64, heading: float64>>",
            neverFails = true,
            description =
                    "Each ping, with the step that led there: its metres a second, and its radians clockwise from north as it set"
                            + " out. The first ping has neither, and a step that stays in place has no heading.",
            examples = "ST_Pings(" + DRIVE + ")[1].speed --> 18.55")
    public static Steps.Arrival[] pings(byte[] track) {
        return Steps.arrivals(new Pings(track));
    }

    @SqlFunction(
            signatures =
                    "ST_Steps(t: track) -> array<struct<start_time: timestamp, end_time: timestamp, line: geoglinestring,"
                            + " metres: float64, seconds: float64, speed: float64, acceleration: float64, heading: float64>>",
            neverFails = true,
            description =
                    "Each step from a ping to the next, with its speed and heading as in ST_Pings. The acceleration is the gain"
                            + " in speed since the step before, over the seconds between their middles. The first step has none.",
            examples = "ST_Steps(" + DRIVE + ")[0].speed --> 18.55")
    public static Steps.Step[] steps(byte[] track) {
        return Steps.of(new Pings(track));
    }

    @SqlFunction(
            signatures = "ST_MeanSpeed(t: track) -> float64",
            neverFails = true,
            description = "The length over the duration, in metres a second.",
            examples = "ST_MeanSpeed(" + DRIVE + ") --> 3.092")
    public static double meanSpeed(byte[] track) {
        return Steps.meanSpeed(new Pings(track));
    }

    @SqlFunction(
            signatures = "ST_PointAt(t: track, time: timestamp) -> geogpoint",
            description =
                    "The place at a time; NULL before the track starts, after it ends, and in a [silent gap](time.md#gaps).",
            examples = "ST_PointAt(" + DRIVE + ", timestamp_seconds(30)) --> POINT(0.005 0)")
    public static byte @Nullable [] pointAt(byte[] track, long time) {
        return pointAt(track, time, Gaps.at(new Pings(track), time).maxGap());
    }

    @SqlFunction(signatures = "ST_PointAt(t: track, time: timestamp, max_gap: timeperiod) -> geogpoint")
    public static byte @Nullable [] pointAt(byte[] track, long time, long maxGap) {
        return Positions.pointAt(new Pings(track), time, gaps(maxGap));
    }

    @SqlFunction(
            signatures = "ST_During(t: track, start: timestamp, end: timestamp) -> track",
            description = "The part between two times, with interpolated ends; NULL if the track spends no time there."
                    + " An end in a [silent gap](time.md#gaps) moves inwards to the next ping.",
            examples =
                    "ST_During(" + DRIVE
                            + ", timestamp_seconds(30), timestamp_seconds(90)) --> LINESTRING M(0.005 0 30,0.01 0 60,0.01 0 90)")
    public static byte @Nullable [] during(byte[] track, long start, long end) {
        return during(track, start, end, Gaps.at(new Pings(track), start, end).maxGap());
    }

    @SqlFunction(signatures = "ST_During(t: track, start: timestamp, end: timestamp, max_gap: timeperiod) -> track")
    public static byte @Nullable [] during(byte[] track, long start, long end, long maxGap) {
        return Positions.during(new Pings(track), start, end, gaps(maxGap));
    }

    @SqlFunction(
            signatures = "ST_SplitByGap(t: track, period: timeperiod) -> array<track>",
            description = "The parts between the pings that lie more than the period apart. A lone ping is left out.",
            examples = "size(ST_SplitByGap(" + DRIVE + ", tp '5min')) --> 2")
    public static byte[][] splitByGap(byte[] track, long period) {
        return Positions.splitByGap(new Pings(track), positive("period", period));
    }

    @SqlFunction(
            signatures = "ST_DropJumps(t: track, max_speed: float64) -> track",
            description =
                    "The most pings that can be driven in their order at `max_speed` metres a second. So it also drops a run of"
                            + " bad pings, and a bad first one. A fix that repeats unchanged counts as one ping. NULL if fewer than two stay.",
            examples = "ST_DropJumps(track '(9 9 0, 0 0 10, 0.001 0 20)', 50) --> LINESTRING M(0 0 10,0.001 0 20)")
    public static byte @Nullable [] dropJumps(byte[] track, double speed) {
        return Jumps.drop(new Pings(track), Arguments.notNegative("max_speed", speed));
    }

    @SqlFunction(
            signatures = "ST_Resample(t: track, period: timeperiod) -> track",
            description =
                    "A ping at each multiple of the period since 1970 that the track covers, but none in a [silent gap](time.md#gaps);"
                            + " NULL if there are fewer than two.",
            examples = "ST_Resample(" + DRIVE + ", tp '6min') --> LINESTRING M(0 0 0,0.01 0 360,0.02 0 720)")
    public static byte @Nullable [] resample(byte[] track, long period) {
        return resample(track, period, usualMaxGap(track));
    }

    @SqlFunction(signatures = "ST_Resample(t: track, period: timeperiod, max_gap: timeperiod) -> track")
    public static byte @Nullable [] resample(byte[] track, long period, long maxGap) {
        return Positions.resample(new Pings(track), positive("period", period), gaps(maxGap));
    }

    static long usualMaxGap(byte[] track) {
        return Gaps.of(new Pings(track)).maxGap();
    }

    static Gaps gaps(long maxGap) {
        return Gaps.longerThan(positive("max_gap", maxGap));
    }

    /** Checks an argument that is a period. */
    static long positive(String name, long period) {
        if (period <= 0) {
            throw Arguments.invalid(name, "must be positive", (double) period / Pings.MICROS_PER_SECOND + " s");
        }
        return period;
    }
}
