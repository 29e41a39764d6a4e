package io.loxo.history;

import io.loxo.expression.SpatialError;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.StatefulGroups;
import io.loxo.shape.LoxoException;
import io.loxo.track.Follower;
import io.loxo.track.LiveHistory;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.streaming.GroupState;
import org.jspecify.annotations.Nullable;

/**
 * Moves each vehicle of a stream on by one micro-batch. Spark calls this for a vehicle that has new pings, and for one whose
 * timeout the watermark has passed.
 *
 * <p>Spark drops a ping at or before the watermark of the previous micro-batch, and shows this function the watermark of the
 * present one. So each ping that comes here is in time, and once it is added, none at or before the watermark can follow.
 */
public final class LiveVehicles implements StatefulGroups.OnGroup {
    private static final long MICROS_PER_MILLI = 1000;

    private final Search search;
    private IndexedZones.@Nullable Source zones;

    LiveVehicles(Search search) {
        this.search = search;
    }

    /** The driver calls this before it sends the function to the tasks of a micro-batch. */
    void use(IndexedZones.Source source) {
        zones = source;
    }

    @Override
    public Iterator<InternalRow> apply(Object id, Iterator<InternalRow> rows, GroupState<byte[]> state) {
        List<InternalRow> found = new ArrayList<>();
        try {
            Follower follower = search.follower(id, zones == null ? null : zones.get(), found::add);
            LiveHistory history = new LiveHistory(follower, state.exists() ? state.get() : null);
            LazyIterator.map(rows, PingRows::ping).forEachRemaining(history::add);
            long watermark = state.getCurrentWatermarkMs();
            history.advanceTo(watermark * MICROS_PER_MILLI);
            state.update(history.state());
            if (history.deadline() != Follower.NEVER) {
                state.setTimeoutTimestamp(timeout(history.deadline(), watermark));
            }
        } catch (LoxoException failure) {
            throw SpatialError.in(search.function().toString(), failure);
        }
        return found.iterator();
    }

    @Override
    public String toString() {
        return search.toString();
    }

    /**
     * The last millisecond before a deadline, since a timeout fires once the watermark is beyond it. Spark refuses a timeout
     * that is before the watermark, or is not positive.
     */
    private static long timeout(long deadline, long watermark) {
        return Math.max(Math.floorDiv(deadline - 1, MICROS_PER_MILLI), Math.max(watermark, 1));
    }
}
