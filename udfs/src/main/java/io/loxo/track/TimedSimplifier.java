package io.loxo.track;

import static java.util.Objects.requireNonNull;

import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import io.loxo.sphere.SmallAngles;
import io.loxo.sphere.Vector;
import io.loxo.wkb.Pings;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Drops the pings without which a track is still, at every moment, within some metres of where it was. The result has the
 * same silent gaps as the track: no steady drive becomes one, and none passes for a drive.
 */
public final class TimedSimplifier {
    private final Pings track;
    private final Vector[] places;
    /** The tolerance, as a chord of the unit sphere. */
    private final double chord;

    private final Gaps gaps;
    /** A step may become a gap if its ends are so near, since the vehicle then stood. */
    private final double standingMetres;
    /** The pings at which a silent gap starts. */
    private final BitSet silent = new BitSet();

    private final BitSet kept = new BitSet();
    /** No new step lasts longer, unless the vehicle stands in it. */
    private long longestStep;

    private TimedSimplifier(Pings track, double metres) {
        this.track = track;
        places = IntStream.range(0, track.size())
                .mapToObj(i -> Vector.of(track.lon(i), track.lat(i)))
                .toArray(Vector[]::new);
        chord = 2 * Math.sin(Math.min(1, metres / Globe.GREATEST_RADIUS / 2));
        gaps = Gaps.of(track);
        standingMetres = Math.min(metres, gaps.stopMetres());
        IntStream.range(0, track.size() - 1)
                .filter(ping -> gaps.isSilent(track, ping))
                .forEach(silent::set);
        longestStep = gaps.maxGap();
    }

    /**
     * What counts as a gap depends on the median step, which simplifying changes. Where that would change the silences, the
     * steps are made shorter and shorter. At worst that gives the track itself.
     */
    public static byte[] simplify(Pings track, double metres) {
        TimedSimplifier simplifier = new TimedSimplifier(track, metres);
        byte[] simple = simplifier.attempt();
        while (!simplifier.hasSameSilences(new Pings(simple))) {
            simplifier.longestStep /= 2;
            simple = simplifier.attempt();
        }
        return simple;
    }

    private byte[] attempt() {
        kept.clear();
        kept.set(0);
        keep(0, track.size() - 1, 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(track.size())));
        Pings.Builder simple = new Pings.Builder(kept.cardinality());
        kept.stream().forEach(ping -> simple.add(track, ping));
        return requireNonNull(simple.toTrack());
    }

    private boolean hasSameSilences(Pings simple) {
        Gaps own = Gaps.of(simple);
        int[] pings = kept.stream().toArray();
        return IntStream.range(0, simple.size() - 1)
                .allMatch(step -> own.isSilent(simple, step) == silent.get(pings[step]));
    }

    /** Once its free cuts are used up it cuts in the middle. A regular zigzag would otherwise lose one ping to each cut. */
    private void keep(int first, int last, int freeCuts) {
        int worst = worst(first, last);
        if (last == first + 1 || (worst == first && !lastsTooLong(first, last))) {
            kept.set(last);
            return;
        }
        int cut = worst == first ? cutOfLongStep(first, last) : freeCuts > 0 ? worst : (first + last) >>> 1;
        keep(first, cut, freeCuts - 1);
        keep(cut, last, freeCuts - 1);
    }

    private boolean lastsTooLong(int first, int last) {
        if (track.time(last) - track.time(first) <= longestStep) {
            return false;
        }
        // After the first attempt, the long steps of a standing vehicle may be what raises the median.
        return longestStep < gaps.maxGap()
                || !silent.get(first, last).isEmpty()
                || Ping.of(track, first).metresTo(Ping.of(track, last)) > standingMetres;
    }

    /** The ping at the middle of the time, which soon lands on the end of a gap. */
    private int cutOfLongStep(int first, int last) {
        long middle = track.time(first) + (track.time(last) - track.time(first)) / 2;
        return Math.max(first + 1, Positions.pingBefore(track, middle));
    }

    /** The ping that is farthest from where a direct step would be at its time; the first if none is too far. */
    private int worst(int first, int last) {
        Vector from = places[first];
        double angle = from.angle(places[last]);
        Vector ahead =
                angle == 0 ? from : Arcs.normal(from, places[last]).cross(from).unit();
        // Between two pings, arcs can bow apart by this factor more than their ends are.
        double most = Math.pow(chord * Math.cos(angle / 2), 2);
        int worst = first;
        for (int ping = first + 1; ping < last; ping++) {
            double turned =
                    angle * (track.seconds(ping) - track.seconds(first)) / (track.seconds(last) - track.seconds(first));
            double off = from.times(SmallAngles.cos(turned))
                    .plus(ahead.times(SmallAngles.sin(turned)))
                    .chordSquared(places[ping]);
            if (!(off <= most)) {
                most = off;
                worst = ping;
            }
        }
        return worst;
    }
}
