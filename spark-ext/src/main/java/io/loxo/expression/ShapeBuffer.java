package io.loxo.expression;

import io.loxo.shape.LoxoException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.unsafe.array.ByteArrayMethods;
import org.jspecify.annotations.Nullable;

/** The values that an aggregate holds for one group, packed into one array. Shapes stand each after its length, and pings need none. */
final class ShapeBuffer {
    /** Large enough for a union to be cascaded well, and small enough to hold one for each of many groups. */
    private static final int BATCH_BYTES = 256 * 1024;

    private static final int FIRST_CAPACITY = 64;

    private ByteBuffer packed;
    /** The size of the first value, if that is a result which needs no more reducing by itself. */
    private int reducedBytes;

    ShapeBuffer() {
        packed = ByteBuffer.allocate(0);
    }

    /** What an aggregate that reduces has written is always reduced. */
    static ShapeBuffer read(byte[] serialized, boolean isReduced) {
        ShapeBuffer buffer = new ShapeBuffer();
        buffer.packed = ByteBuffer.wrap(serialized).position(serialized.length);
        buffer.reducedBytes = isReduced ? serialized.length : 0;
        return buffer;
    }

    /** Streaming checkpoints hold this form. */
    byte[] write() {
        byte[] serialized = new byte[size()];
        packed.get(0, serialized);
        return serialized;
    }

    int size() {
        return packed.position();
    }

    List<byte[]> values() {
        List<byte[]> values = new ArrayList<>();
        for (ByteBuffer in = packed.duplicate().flip(); in.hasRemaining(); ) {
            byte[] value = new byte[in.getInt()];
            in.get(value);
            values.add(value);
        }
        return values;
    }

    void add(byte[] value) {
        room(Integer.BYTES + value.length).putInt(value.length).put(value);
    }

    void addAll(ShapeBuffer other) {
        reducedBytes = size() == 0 ? other.reducedBytes : reducedBytes;
        room(other.size()).put(other.packed.duplicate().flip());
    }

    /** Waiting until the new values outweigh the result so far keeps the total work near n log n. */
    boolean isFull() {
        return size() - reducedBytes > Math.max(BATCH_BYTES, reducedBytes);
    }

    boolean isReduced() {
        return size() == reducedBytes;
    }

    void replaceAll(byte @Nullable [] reduced) {
        packed = ByteBuffer.allocate(0);
        if (reduced != null) {
            add(reduced);
        }
        reducedBytes = size();
    }

    /** Where to put so many more bytes. */
    ByteBuffer room(int bytes) {
        if (packed.remaining() < bytes) {
            long needed = (long) size() + bytes;
            if (needed > ByteArrayMethods.MAX_ROUNDED_ARRAY_LENGTH) {
                throw new LoxoException(
                        "Limit exceeded", "the shapes of one group take over 2 GB. Make the groups smaller");
            }
            long capacity = Math.min(Math.max(FIRST_CAPACITY, 2L * size()), ByteArrayMethods.MAX_ROUNDED_ARRAY_LENGTH);
            packed = ByteBuffer.allocate((int) Math.max(needed, capacity)).put(packed.flip());
        }
        return packed;
    }
}
