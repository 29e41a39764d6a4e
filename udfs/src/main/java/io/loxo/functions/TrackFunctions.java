package io.loxo.functions;

import io.loxo.declare.JoinUse;
import io.loxo.declare.Role;
import io.loxo.declare.SqlFunction;
import io.loxo.errors.Arguments;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.track.Approach;
import io.loxo.track.Jumps;
import io.loxo.track.Positions;
import io.loxo.track.Stops;
import io.loxo.track.Visits;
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

    private static final String ONCOMING = "track '(0.01 0.001 0, 0 0.001 60)'";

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
            description = "The place at a time; NULL before the track starts and after it ends.",
            examples = "ST_PointAt(" + DRIVE + ", timestamp_seconds(30)) --> POINT(0.005 0)")
    public static byte @Nullable [] pointAt(byte[] track, long time) {
        return Positions.pointAt(new Pings(track), time);
    }

    @SqlFunction(
            signatures = "ST_During(t: track, start: timestamp, end: timestamp) -> track",
            description = "The part between two times, with interpolated ends; NULL if the track spends no time there.",
            examples =
                    "ST_During(" + DRIVE
                            + ", timestamp_seconds(30), timestamp_seconds(90)) --> LINESTRING M(0.005 0 30,0.01 0 60,0.01 0 90)")
    public static byte @Nullable [] during(byte[] track, long start, long end) {
        return Positions.during(new Pings(track), start, end);
    }

    @SqlFunction(
            signatures = "ST_SplitByGap(t: track, period: timeperiod) -> array<track>",
            description = "The parts between the pings that lie more than the period apart. A lone ping is left out.",
            examples = "size(ST_SplitByGap(" + DRIVE + ", tp '5min')) --> 2")
    public static byte[][] splitByGap(byte[] track, long period) {
        return Positions.splitByGap(new Pings(track), positive(period));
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
            signatures =
                    "ST_Stops(t: track, metres: float64, period: timeperiod) -> array<struct<start_time: timestamp, end_time: timestamp, point: geogpoint>>",
            description =
                    "From the earliest ping on, each longest run that lasts the period, and in which no two pings are more than"
                            + " `metres` apart. The point is the mean of its pings.",
            examples = "ST_Stops(" + DRIVE + ", 50, tp '5min')[0].point --> POINT(0.01 0)")
    public static Stops.Stop[] stops(byte[] track, double metres, long period) {
        return Stops.of(new Pings(track), Arguments.notNegative("metres", metres), positive(period));
    }

    @SqlFunction(
            signatures = "ST_Trips(t: track, metres: float64, period: timeperiod) -> array<track>",
            description =
                    "The parts before, between and after the stops that ST_Stops finds. Each shares its ends with those stops.",
            examples = "ST_Trips(" + DRIVE + ", 50, tp '5min')[1] --> LINESTRING M(0.01 0 660,0.02 0 720)")
    public static byte[][] trips(byte[] track, double metres, long period) {
        return Stops.trips(new Pings(track), Arguments.notNegative("metres", metres), positive(period));
    }

    @SqlFunction(
            signatures = "ST_Visits(t: track, zone: geog[multi]polygon) -> array<track>",
            description =
                    "The parts in a zone or on its boundary, each from its interpolated entry to its exit. It also finds a visit"
                            + " between two pings.",
            examples = "ST_Visits(" + DRIVE
                    + ", ST_MakeEnvelope(0.002, -1, 0.004, 1, 4326))[0] --> LINESTRING M(0.002 0 12,0.004 0 24)")
    public static byte[][] visits(byte[] track, PreparedShape zone) {
        return Visits.of(new Pings(track), GlobeShape.of(zone));
    }

    @SqlFunction(
            signatures = "ST_Resample(t: track, period: timeperiod) -> track",
            description =
                    "A ping at each multiple of the period since 1970 that the track covers; NULL if there are fewer than two.",
            examples = "ST_Resample(" + DRIVE + ", tp '6min') --> LINESTRING M(0 0 0,0.01 0 360,0.02 0 720)")
    public static byte @Nullable [] resample(byte[] track, long period) {
        return Positions.resample(new Pings(track), positive(period));
    }

    @SqlFunction(
            signatures = "ST_ClosestApproach(a: track, b: track) -> struct<time: timestamp, metres: float64>",
            description = "When two tracks first come nearest to each other, and how near; NULL if they share no time.",
            examples = "ST_ClosestApproach(" + DRIVE + ", " + ONCOMING + ").metres --> 110.57")
    public static @Nullable Approach closestApproach(byte[] a, byte[] b) {
        return Approach.of(new Pings(a), new Pings(b));
    }

    @SqlFunction(
            signatures = "ST_CPAWithin(a: track, b: track, metres: float64) -> bool",
            join = JoinUse.APPROACH_WITHIN,
            description =
                    "Whether two tracks were ever so near at one time. A join on it is indexed by place and time.",
            examples = "ST_CPAWithin(" + DRIVE + ", " + ONCOMING + ", 120) --> true")
    public static boolean cpaWithin(byte[] a, byte[] b, double metres) {
        return Approach.metres(a, b) <= metres;
    }

    private static Ping ping(Pings track, int from, int to) {
        GeodesicData step = Geodesic.WGS84.Inverse(track.lat(from), track.lon(from), track.lat(to), track.lon(to));
        double seconds = (double) (track.time(to) - track.time(from)) / Pings.MICROS_PER_SECOND;
        double heading = step.s12 == 0 ? Double.NaN : Math.toRadians((step.azi1 + 360) % 360);
        return new Ping(track.time(to), Wkb.point(track.lon(to), track.lat(to)), step.s12 / seconds, heading);
    }

    private static long positive(long period) {
        if (period <= 0) {
            throw Arguments.invalid("period", "must be positive", (double) period / Pings.MICROS_PER_SECOND + " s");
        }
        return period;
    }
}
