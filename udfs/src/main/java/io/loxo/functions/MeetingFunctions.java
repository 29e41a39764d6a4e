package io.loxo.functions;

import static io.loxo.functions.TrackFunctions.DRIVE;

import io.loxo.declare.JoinUse;
import io.loxo.declare.SqlFunction;
import io.loxo.track.Approach;
import io.loxo.wkb.Pings;
import org.jspecify.annotations.Nullable;

/** Functions that compare two tracks moment by moment. */
public final class MeetingFunctions {
    private static final String ONCOMING = "track '(0.01 0.001 0, 0 0.001 60)'";

    private MeetingFunctions() {}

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
}
