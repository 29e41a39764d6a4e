package io.loxo.roads.match;

import io.loxo.errors.Arguments;
import io.loxo.errors.Interruption;
import io.loxo.roads.Network;
import io.loxo.track.Gaps;
import io.loxo.wkb.Pings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the roads that a track has travelled, by the method of Newson and Krumm. */
public final class MapMatch {
    /**
     * One passage of an edge, or one stretch off the roads, which has no edge and no direction.
     *
     * @param startTime microseconds since 1970
     * @param track null only if the passage takes less than a microsecond
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Entry(
            @Nullable Long edgeId,
            @Nullable Boolean forward,
            long startTime,
            long endTime,
            double metres,
            byte @Nullable [] track) {}

    private MapMatch() {}

    /**
     * The entries in the order of time. A silent gap has none, and so a lone ping between two such gaps has none either.
     *
     * @param accuracy the standard deviation of a ping's error, in metres
     */
    public static Entry[] match(Network network, Pings track, double accuracy) {
        Model model = new Model(Math.max(Arguments.positive("accuracy", accuracy), Model.LEAST_SIGMA));
        Gaps gaps = Gaps.of(track);
        List<Entry> entries = new ArrayList<>();
        for (int start = 0, end = 1; end <= track.size(); end++) {
            if (end == track.size() || gaps.isSilent(track, end - 1)) {
                if (end - start > 1) {
                    entries.addAll(match(network, model, Observations.of(track, start, end, model.sigma())));
                }
                start = end;
            }
        }
        return entries.toArray(Entry[]::new);
    }

    private static List<Entry> match(Network network, Model model, List<Observation> observations) {
        Viterbi viterbi = new Viterbi(network, model, observations);
        for (int observation = 0; observation < observations.size(); observation++) {
            Interruption.check();
            viterbi.findCandidates(observation);
            viterbi.findTransitions(observation);
            viterbi.prune(observation);
        }
        return Itinerary.of(network, observations, viterbi.likeliestChain());
    }

    /** The tracks of all the entries as one. Null if there is no entry. */
    public static byte @Nullable [] snap(Network network, Pings track, double accuracy) {
        Pings.Builder snapped = new Pings.Builder(track.size());
        for (Entry entry : match(network, track, accuracy)) {
            byte[] part = entry.track();
            if (part != null) {
                Pings pings = new Pings(part);
                for (int ping = 0; ping < pings.size(); ping++) {
                    if (snapped.isLater(pings.seconds(ping))) {
                        snapped.add(pings, ping);
                    }
                }
            }
        }
        return snapped.toTrack();
    }
}
