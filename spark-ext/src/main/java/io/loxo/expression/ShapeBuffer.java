package io.loxo.expression;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that an aggregate holds for one group. */
final class ShapeBuffer {
    /** Large enough for a union to be cascaded well, and small enough to hold one for each of many groups. */
    private static final int BATCH_BYTES = 256 * 1024;

    private final List<byte[]> values = new ArrayList<>();
    private long reducedBytes;
    private long pendingBytes;

    static ShapeBuffer read(byte[] serialized) {
        ShapeBuffer buffer = new ShapeBuffer();
        for (ByteBuffer in = ByteBuffer.wrap(serialized); in.hasRemaining(); ) {
            byte[] value = new byte[in.getInt()];
            in.get(value);
            buffer.add(value);
        }
        return buffer;
    }

    /** Each value after its length. Streaming checkpoints hold this form. */
    byte[] write() {
        ByteBuffer out = ByteBuffer.allocate(
                Math.toIntExact(reducedBytes + pendingBytes + (long) Integer.BYTES * values.size()));
        values.forEach(value -> out.putInt(value.length).put(value));
        return out.array();
    }

    List<byte[]> values() {
        return values;
    }

    void add(byte[] value) {
        values.add(value);
        pendingBytes += value.length;
    }

    /** Waiting until the new values outweigh the result so far keeps the total work near n log n. */
    boolean isFull() {
        return pendingBytes > Math.max(BATCH_BYTES, reducedBytes);
    }

    boolean isReduced() {
        return pendingBytes == 0;
    }

    void replaceAll(byte @Nullable [] reduced) {
        values.clear();
        Stream.ofNullable(reduced).forEach(values::add);
        reducedBytes = reduced == null ? 0 : reduced.length;
        pendingBytes = 0;
    }
}
