package io.loxo.track;

import io.loxo.sphere.Globe;
import io.loxo.wkb.Pings;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The rule for steps in which a tracker said nothing for long. A step that lasts longer than {@code maxGap} is a gap. If its
 * ends are near each other the vehicle has stood. Any other gap is silent, and nothing is known of the way through it.
 *
 * @param maxGap microseconds
 * @param stopMetres how far apart the ends of a gap may lie for it to be a stop
 */
public record Gaps(long maxGap, double stopMetres) implements Serializable {
    /** Ten minutes. */
    public static final long USUAL_MAX_GAP = 600_000_000L;

    /** A receiver's first fix after a sleep is poor, and often comes when the vehicle has already set out. */
    private static final double STOP_METRES = 200;

    private static final int MEDIAN_STEPS = 5;

    public static Gaps longerThan(long maxGap) {
        return new Gaps(maxGap, STOP_METRES);
    }

    /** The default for a track, which allows for a tracker that always reports seldom. */
    public static Gaps of(Pings track) {
        int steps = track.size() - 1;
        int longSteps = 0;
        for (int ping = 0; ping < steps; ping++) {
            longSteps += track.time(ping + 1) - track.time(ping) > USUAL_MAX_GAP / MEDIAN_STEPS ? 1 : 0;
        }
        // Most tracks have a short median, and the count shows that without a sort.
        if (2 * longSteps < steps) {
            return longerThan(USUAL_MAX_GAP);
        }
        long[] durations = new long[steps];
        Arrays.setAll(durations, ping -> track.time(ping + 1) - track.time(ping));
        Arrays.sort(durations);
        long twiceMedian = durations[(steps - 1) / 2] + durations[steps / 2];
        return longerThan(Math.max(USUAL_MAX_GAP, MEDIAN_STEPS * twiceMedian / 2));
    }

    /**
     * A rule that judges the steps at these times as the track's default does. A step of up to ten minutes is never a gap, so
     * the pass over all the pings is needed only if one of those steps is longer.
     */
    public static Gaps at(Pings track, long... times) {
        for (long time : times) {
            int ping = Positions.pingBefore(track, time);
            if (ping + 1 < track.size() && track.time(ping + 1) - track.time(ping) > USUAL_MAX_GAP) {
                return of(track);
            }
        }
        return longerThan(USUAL_MAX_GAP);
    }

    /** The rule of a function that takes places within so many metres for one. */
    public Gaps allowing(double metres) {
        return metres > stopMetres ? new Gaps(maxGap, metres) : this;
    }

    public boolean isGap(Ping from, Ping to) {
        return to.time() - from.time() > maxGap;
    }

    public boolean isSilent(Ping from, Ping to) {
        return isGap(from, to) && !Globe.isWithin(from.lon(), from.lat(), to.lon(), to.lat(), stopMetres);
    }

    /** Whether the step that starts at a ping is a silent gap. */
    public boolean isSilent(Pings track, int ping) {
        return isSilent(Ping.of(track, ping), Ping.of(track, ping + 1));
    }
}
