package io.loxo.planar.prepared;

import io.loxo.wkb.Wkb;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One argument of one call. It hands out the same {@link PreparedShape} while a value repeats, and for a large value that keeps
 * coming back, as the zones of a join do. Threads that race on it only repeat work.
 */
public final class PreparedShapeCache {
    private static final int SLOTS = 1 << 13;
    /** A smaller shape builds no index. */
    private static final int SMALLEST_BYTES = 256;
    /** A prepared shape may take ten times its bytes, and each task has its own cache. */
    private static final long MOST_BYTES =
            Math.min(16 << 20, Runtime.getRuntime().maxMemory() / 512);

    private static final int BYTES_HASHED = 64;

    /** A value is kept only when its hash comes for the second time, so that a column of distinct shapes fills no memory. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Table(int[] hashes, @Nullable PreparedShape[] shapes) {}

    private PreparedShape last = new PreparedShape(new byte[0]);
    private @Nullable Table table;
    private long bytes;

    public PreparedShape hold(byte[] wkb) {
        if (Wkb.isPoint(wkb)) {
            return new PreparedShape(wkb);
        }
        // A literal, a subquery or a broadcast join gives the same array each time, which Arrays.equals sees at once.
        PreparedShape held = last;
        if (!Arrays.equals(held.wkb(), wkb)) {
            held = wkb.length < SMALLEST_BYTES || held.wkb().length == 0 ? new PreparedShape(wkb) : find(wkb);
            last = held;
        }
        return held;
    }

    private PreparedShape find(byte[] wkb) {
        Table known = table;
        if (known == null || bytes > MOST_BYTES) {
            known = new Table(new int[SLOTS], new PreparedShape[SLOTS]);
            table = known;
            bytes = 0;
        }
        int hash = wkb.length;
        for (int i = wkb.length - BYTES_HASHED; i < wkb.length; i++) {
            hash = 31 * hash + wkb[i];
        }
        int slot = (hash ^ (hash >>> 16)) & (SLOTS - 1);
        PreparedShape kept = known.shapes[slot];
        if (kept != null && Arrays.equals(kept.wkb(), wkb)) {
            return kept;
        }
        PreparedShape shape = new PreparedShape(wkb);
        if (known.hashes[slot] == hash) {
            bytes += wkb.length - (kept == null ? 0 : kept.wkb().length);
            known.shapes[slot] = shape;
        }
        known.hashes[slot] = hash;
        return shape;
    }
}
