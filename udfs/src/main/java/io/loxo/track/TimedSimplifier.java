package io.loxo.track;

import static java.util.Objects.requireNonNull;

import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import io.loxo.sphere.SmallAngles;
import io.loxo.sphere.Vector;
import io.loxo.wkb.Pings;
import java.util.stream.IntStream;

/** Drops the pings without which a track is still, at every moment, within some metres of where it was. */
public final class TimedSimplifier {
    private final Pings track;
    private final Vector[] places;
    /** The tolerance, as a chord of the unit sphere. */
    private final double chord;

    private final Pings.Builder kept = new Pings.Builder(2);

    private TimedSimplifier(Pings track, double metres) {
        this.track = track;
        places = IntStream.range(0, track.size())
                .mapToObj(i -> Vector.of(track.lon(i), track.lat(i)))
                .toArray(Vector[]::new);
        chord = 2 * Math.sin(Math.min(1, metres / Globe.GREATEST_RADIUS / 2));
    }

    public static byte[] simplify(Pings track, double metres) {
        TimedSimplifier simplifier = new TimedSimplifier(track, metres);
        simplifier.kept.add(track, 0);
        simplifier.keep(0, track.size() - 1, 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(track.size())));
        return requireNonNull(simplifier.kept.toTrack());
    }

    /** Once its free cuts are used up it cuts in the middle. A regular zigzag would otherwise lose one ping to each cut. */
    private void keep(int first, int last, int freeCuts) {
        int worst = worst(first, last);
        if (worst == first) {
            kept.add(track, last);
            return;
        }
        int cut = freeCuts > 0 ? worst : (first + last) >>> 1;
        keep(first, cut, freeCuts - 1);
        keep(cut, last, freeCuts - 1);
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
