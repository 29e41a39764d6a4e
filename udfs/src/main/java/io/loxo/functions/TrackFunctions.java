package io.loxo.functions;

import io.loxo.declare.Role;
import io.loxo.declare.SqlFunction;
import io.loxo.errors.Arguments;
import io.loxo.track.Gaps;
import io.loxo.track.Jumps;
import io.loxo.track.Positions;
import io.loxo.wkb.Pings;
import io.loxo.wkb.Wkb;
import java.util.stream.IntStream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.jspecify.annotations.Nullable;

/** Functions for tracks, which know the time of each vertex. */
public final class TrackFunctions {
    /** Along the equator: a minute to the east, ten minutes parked, and another minute. */
    static final String DRIVE = "track '(0 0 0, 0.01 0 60, 0.01 0 660, 0.02 0 720)'";

    /** One element of ST_Pings. */
    public record Ping(
            long time,
            @SuppressWarnings("ArrayRecordComponent") byte[] point,
            double speed,
            double heading) {}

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
    public static Ping[] pings(byte[] wkb) {
        Pings track = new Pings(wkb);
        return IntStream.range(0, track.size())
                .mapToObj(ping -> ping(track, Math.max(0, ping - 1), ping))
                .toArray(Ping[]::new);
    }

    @SqlFunction(
            signatures = "ST_PointAt(t: track, time: timestamp) -> geogpoint",
            description =
                    "The place at a time; NULL before the track starts, after it ends, and in a [silent gap](time.md#gaps).",
            examples = "ST_PointAt(" + DRIVE + ", timestamp_seconds(30)) --> POINT(0.005 0)")
    public static byte @Nullable [] pointAt(byte[] track, long time) {
        return pointAt(track, time, usualMaxGap(track));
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
        return during(track, start, end, usualMaxGap(track));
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
                            + " bad pings, and a bad first one. NULL if fewer than two stay.",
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

    private static Ping ping(Pings track, int from, int to) {
        GeodesicData step = Geodesic.WGS84.Inverse(track.lat(from), track.lon(from), track.lat(to), track.lon(to));
        double seconds = (double) (track.time(to) - track.time(from)) / Pings.MICROS_PER_SECOND;
        double heading = step.s12 == 0 ? Double.NaN : Math.toRadians((step.azi1 + 360) % 360);
        return new Ping(track.time(to), Wkb.point(track.lon(to), track.lat(to)), step.s12 / seconds, heading);
    }

    static long usualMaxGap(byte[] track) {
        return Gaps.of(new Pings(track)).maxGap();
    }

    static Gaps gaps(long maxGap) {
        return Gaps.longerThan(positive("max_gap", maxGap));
    }

    /** Checks an argument that is a period. */
    public static long positive(String name, long period) {
        if (period <= 0) {
            throw Arguments.invalid(name, "must be positive", (double) period / Pings.MICROS_PER_SECOND + " s");
        }
        return period;
    }
}
