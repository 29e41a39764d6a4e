package io.loxo.track;

import io.loxo.sphere.prepared.GlobeShape;
import java.nio.ByteBuffer;
import java.util.List;

/** The zones that a vehicle may visit. */
@FunctionalInterface
public interface Zones {
    /**
     * A polygon or a multipolygon of a zone. Those with one id count as one zone.
     *
     * @param id bytes that mean the same in each micro-batch, since checkpoints hold them
     */
    record Part(ByteBuffer id, GlobeShape shape) {}

    /** At least the parts that the arc between two pings meets. */
    List<Part> near(Ping from, Ping to);
}
