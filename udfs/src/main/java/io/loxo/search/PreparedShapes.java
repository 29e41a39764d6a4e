package io.loxo.search;

import io.loxo.planar.prepared.PreparedShape;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The shapes of an index, each prepared when it is asked for. A large shape is then kept, with the indexes that it
 * builds. Most of a million small ones are asked for once or never, and objects for each would cost the collector more
 * than they save. So a small shape is kept only once it has been asked for several times, and only while an allowance of
 * memory lasts. Threads share this without a lock: a race only repeats work, or miscounts a little.
 */
final class PreparedShapes {
    /** About 32 vertices. */
    static final int LARGE_BYTES = 512;

    private static final int USES_BEFORE_KEEPING = 8;

    /** A prepared shape may take this many times its bytes, with its indexes and its images on charts. */
    private static final int PREPARED_FACTOR = 12;

    private static final int HEAP_SHARE = 32;

    private final IntFunction<byte[]> stored;
    private final @Nullable PreparedShape[] kept;
    private final byte[] uses;
    private long spareBytes;

    /** {@code share} is the part of the allowance that these shapes get. */
    PreparedShapes(int count, IntFunction<byte[]> stored, double share) {
        this.stored = stored;
        this.kept = new PreparedShape[count];
        this.uses = new byte[count];
        this.spareBytes = (long) (share * (double) Runtime.getRuntime().maxMemory() / HEAP_SHARE);
    }

    /** The most heap that a shape of this size comes to hold outside the allowance. */
    static long heapBytes(int shapeBytes) {
        return shapeBytes < LARGE_BYTES ? 0 : (long) PREPARED_FACTOR * shapeBytes;
    }

    /** The shape's bytes, which does not count as a use. */
    byte[] stored(int number) {
        return stored.apply(number);
    }

    PreparedShape get(int number) {
        PreparedShape shape = uses[number] < USES_BEFORE_KEEPING ? null : kept[number];
        return shape == null ? prepare(number) : shape;
    }

    private PreparedShape prepare(int number) {
        PreparedShape shape = new PreparedShape(stored.apply(number));
        int bytes = shape.wkb().length;
        int count = bytes >= LARGE_BYTES ? USES_BEFORE_KEEPING : Math.min(USES_BEFORE_KEEPING, uses[number] + 1);
        uses[number] = (byte) count;
        if (bytes >= LARGE_BYTES) {
            kept[number] = shape;
        } else if (count == USES_BEFORE_KEEPING && spareBytes > 0) {
            spareBytes -= (long) PREPARED_FACTOR * bytes;
            kept[number] = shape;
        }
        return shape;
    }
}
