package io.loxo.expression;

import io.loxo.shape.LoxoException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.unsafe.array.ByteArrayMethods;
import org.jspecify.annotations.Nullable;

/**
 * The values that an aggregate holds for one group, packed into one array. Each shape stands after its length. Pings and
 * readings have a fixed size, and need no length.
 *
 * <p>Streaming checkpoints hold the written form, so every version of it must keep opening. It starts with two bytes of
 * 0xFF and a version of two bytes. Release 0.2.0 wrote the values alone. Those cannot start with that mark, which would
 * be a negative length, or a ping whose x is NaN.
 */
final class ShapeBuffer {
    /** Large enough for a union to be cascaded well, and small enough to hold one for each of many groups. */
    private static final int BATCH_BYTES = 256 * 1024;

    /** About twenty points. Reducing fewer costs more than sending them does. */
    private static final int FEW_BYTES = 512;

    private static final int FIRST_CAPACITY = 128;

    private static final short MARK = (short) 0xFFFF;

    /** It takes the mark's place before values that are not reduced. Only shuffles hold it, and never a checkpoint. */
    private static final short UNREDUCED_MARK = (short) 0xFFFE;

    /** Nothing is ever put into it, so all empty buffers share it. */
    private static final ByteBuffer EMPTY = ByteBuffer.allocate(0);

    /** Raise it whenever an earlier release would misread the values, and add a checkpoint to the stored tests. */
    private static final short VERSION = 1;

    private static final int HEADER_BYTES = 2 * Short.BYTES;

    private ByteBuffer packed = EMPTY;
    /** The size of the first value, if that is a result which needs no more reducing by itself. */
    private int reducedBytes;

    /** What an aggregate that reduces has written is reduced, unless its mark says otherwise. */
    static ShapeBuffer read(byte[] serialized, boolean reduces) {
        ByteBuffer in = ByteBuffer.wrap(serialized);
        short mark = serialized.length >= HEADER_BYTES ? in.getShort(0) : 0;
        if (mark == MARK || mark == UNREDUCED_MARK) {
            int version = Short.toUnsignedInt(in.getShort(Short.BYTES));
            if (version > VERSION) {
                throw new LoxoException(
                        "Unknown state",
                        "the checkpoint holds version " + version
                                + " of an aggregate's state, and this Loxo reads up to" + " version " + VERSION
                                + ". Restart the stream with the release that wrote it");
            }
            in.position(HEADER_BYTES);
        }
        ShapeBuffer buffer = new ShapeBuffer();
        buffer.packed = in.slice().position(in.remaining());
        buffer.reducedBytes = reduces && mark != UNREDUCED_MARK ? buffer.size() : 0;
        return buffer;
    }

    byte[] write() {
        return write(MARK);
    }

    byte[] writeUnreduced() {
        return write(UNREDUCED_MARK);
    }

    private byte[] write(short mark) {
        return ByteBuffer.allocate(HEADER_BYTES + size())
                .putShort(mark)
                .putShort(VERSION)
                .put(HEADER_BYTES, packed, 0, size())
                .array();
    }

    /** The packed values, with no header. */
    byte[] contents() {
        byte[] contents = new byte[size()];
        packed.get(0, contents);
        return contents;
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

    /** The first value, which has no bytes if there is none. */
    byte[] first() {
        byte[] value = new byte[size() == 0 ? 0 : packed.getInt(0)];
        if (value.length > 0) {
            packed.get(Integer.BYTES, value);
        }
        return value;
    }

    void add(byte[] value) {
        room(Integer.BYTES + value.length).putInt(value.length).put(value);
    }

    void addAll(ShapeBuffer other) {
        if (other.size() > 0) {
            reducedBytes = size() == 0 ? other.reducedBytes : reducedBytes;
            room(other.size()).put(other.packed.duplicate().flip());
        }
    }

    /** Waiting until the new values outweigh the result so far keeps the total work near n log n. */
    boolean isFull() {
        return size() - reducedBytes > Math.max(BATCH_BYTES, reducedBytes);
    }

    /** A single shape, however large, has nothing to be combined with. */
    boolean isWorthReducing() {
        return size() > FEW_BYTES && packed.getInt(0) != size() - Integer.BYTES;
    }

    boolean isReduced() {
        return size() == reducedBytes;
    }

    void replaceAll(byte @Nullable [] reduced) {
        packed = EMPTY;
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
            packed = ByteBuffer.allocate((int) Math.max(needed, capacity))
                    .put(packed.duplicate().flip());
        }
        return packed;
    }
}
