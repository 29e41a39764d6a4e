package io.loxo.track;

import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.track.VisitFinder.Crossing;
import io.loxo.wkb.Pings;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The parts of a whole track that are in one zone. */
public final class Visits {
    private Visits() {}

    public static byte[][] of(Pings track, GlobeShape zone, Gaps gaps) {
        List<Zones.Part> only = List.of(new Zones.Part(ByteBuffer.allocate(0), zone));
        List<Crossing> crossings = new ArrayList<>();
        new VisitFinder((from, to) -> only, gaps, crossings::add).follow(track);
        return IntStream.range(0, crossings.size() / 2)
                .mapToObj(visit -> Positions.during(
                        track,
                        crossings.get(2 * visit).time(),
                        crossings.get(2 * visit + 1).time(),
                        gaps))
                .filter(Objects::nonNull)
                .toArray(byte[][]::new);
    }
}
