package io.loxo.functions;

import static io.loxo.functions.TrackFunctions.DRIVE;

import io.loxo.declare.JoinUse;
import io.loxo.declare.SqlFunction;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.track.Approach;
import io.loxo.track.IndexedTrack;
import io.loxo.track.Meeting;
import io.loxo.track.TrackPair;
import org.jspecify.annotations.Nullable;

/** Functions that compare two tracks moment by moment. */
public final class MeetingFunctions {
    private static final String ONCOMING = "track '(0.01 0.001 0, 0 0.001 60)'";
    private static final String APPROACH = "struct<time: timestamp, metres: float64>";
    private static final String MEETINGS = "array<struct<start_time: timestamp, end_time: timestamp, metres: float64>>";

    private MeetingFunctions() {}

    @SqlFunction(
            signatures = "ST_ClosestApproach(a: track, b: track) -> " + APPROACH,
            description = "When two tracks first come nearest to each other, and how near. Time in a"
                    + " [silent gap](time.md#gaps) of either is not compared; NULL if they share no other time.",
            examples = "ST_ClosestApproach(" + DRIVE + ", " + ONCOMING + ").metres --> 110.57")
    public static @Nullable Approach closestApproach(PreparedShape a, PreparedShape b) {
        return pair(a, b).closestApproach();
    }

    @SqlFunction(signatures = "ST_ClosestApproach(a: track, b: track, max_gap: timeperiod) -> " + APPROACH)
    public static @Nullable Approach closestApproach(PreparedShape a, PreparedShape b, long maxGap) {
        return pair(a, b, maxGap).closestApproach();
    }

    @SqlFunction(
            signatures = "ST_CPAWithin(a: track, b: track, metres: float64) -> bool",
            join = JoinUse.APPROACH_WITHIN,
            description = "Whether two tracks were ever so near at one time, outside the [silent gaps](time.md#gaps) of"
                    + " both. A join on it is indexed by place and time.",
            examples = "ST_CPAWithin(" + DRIVE + ", " + ONCOMING + ", 120) --> true")
    public static boolean cpaWithin(PreparedShape a, PreparedShape b, double metres) {
        return pair(a, b).comeWithin(metres);
    }

    @SqlFunction(
            signatures = "ST_CPAWithin(a: track, b: track, metres: float64, max_gap: timeperiod) -> bool",
            join = JoinUse.APPROACH_WITHIN)
    public static boolean cpaWithin(PreparedShape a, PreparedShape b, double metres, long maxGap) {
        return pair(a, b, maxGap).comeWithin(metres);
    }

    @SqlFunction(
            signatures = "ST_Meetings(a: track, b: track, metres: float64) -> " + MEETINGS,
            description =
                    "Each period in which two tracks were so near, with interpolated ends, and their least distance"
                            + " in it. A [silent gap](time.md#gaps) ends a meeting, which may last for only a moment. There is"
                            + " one exactly when ST_CPAWithin holds, so join on that.",
            examples = "unix_seconds(ST_Meetings(" + DRIVE + ", " + ONCOMING + ", 200)[0].start_time) --> 25")
    public static Meeting[] meetings(PreparedShape a, PreparedShape b, double metres) {
        return pair(a, b).meetings(metres).toArray(Meeting[]::new);
    }

    @SqlFunction(signatures = "ST_Meetings(a: track, b: track, metres: float64, max_gap: timeperiod) -> " + MEETINGS)
    public static Meeting[] meetings(PreparedShape a, PreparedShape b, double metres, long maxGap) {
        return pair(a, b, maxGap).meetings(metres).toArray(Meeting[]::new);
    }

    private static TrackPair pair(PreparedShape a, PreparedShape b) {
        return TrackPair.of(IndexedTrack.of(a), IndexedTrack.of(b));
    }

    private static TrackPair pair(PreparedShape a, PreparedShape b, long maxGap) {
        return TrackPair.of(IndexedTrack.of(a), IndexedTrack.of(b), TrackFunctions.gaps(maxGap));
    }
}
