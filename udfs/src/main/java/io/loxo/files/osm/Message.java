package io.loxo.files.osm;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.loxo.shape.LoxoException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;

/** A cursor over the fields of a message of Protocol Buffers, or over the numbers of a packed field. */
final class Message {
    static final Message EMPTY = new Message(new byte[0]);

    private static final int VARINT = 0;
    private static final int FIXED_64 = 1;
    private static final int DELIMITED = 2;
    private static final int FIXED_32 = 5;

    private final byte[] bytes;
    private final int end;
    private int at;
    private int wireType;

    Message(byte[] bytes) {
        this(bytes, 0, bytes.length);
    }

    private Message(byte[] bytes, int start, int end) {
        this.bytes = bytes;
        this.at = start;
        this.end = end;
    }

    static LoxoException damaged(String detail) {
        return new LoxoException("Damaged OSM file", detail);
    }

    boolean hasMore() {
        return at < end;
    }

    /** The number of the next field, whose value must then be read or skipped. */
    int field() {
        long key = varint();
        if (key < 8 || key > Integer.MAX_VALUE) {
            throw damaged("a field has no valid number");
        }
        wireType = (int) key & 7;
        return (int) key >> 3;
    }

    long integer() {
        expect(VARINT);
        return varint();
    }

    long signedInteger() {
        expect(VARINT);
        return zigzag();
    }

    /** The value of a field that is a message, a text, bytes or packed numbers. */
    Message delimited() {
        expect(DELIMITED);
        int start = advance(varint());
        return new Message(bytes, start, at);
    }

    /** The numbers of a repeated field so far, with those of this occurrence, which need not be packed. */
    Message appendedTo(Message earlier) {
        Message more;
        if (wireType == VARINT) {
            int start = at;
            varint();
            more = new Message(bytes, start, at);
        } else {
            more = delimited();
        }
        if (!earlier.hasMore()) {
            return more;
        }
        // An array that is not the message's own was made here. It has room to spare, so that appending takes linear
        // time.
        int size = earlier.end - earlier.at;
        int total = size + more.end - more.at;
        byte[] joined = earlier.bytes;
        if (joined == bytes || joined.length < total) {
            joined = new byte[2 * total];
            System.arraycopy(earlier.bytes, earlier.at, joined, 0, size);
        }
        System.arraycopy(bytes, more.at, joined, size, total - size);
        return new Message(joined, 0, total);
    }

    void skip() {
        switch (wireType) {
            case VARINT -> varint();
            case FIXED_64 -> advance(8);
            case DELIMITED -> advance(varint());
            case FIXED_32 -> advance(4);
            default -> throw damaged("a field has the unknown wire type " + wireType);
        }
    }

    long varint() {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            if (at == end) {
                throw damaged("a message or a list of numbers ends too soon");
            }
            byte next = bytes[at++];
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw damaged("a number has more than 64 bits");
    }

    long zigzag() {
        long value = varint();
        return (value >>> 1) ^ -(value & 1);
    }

    /** How many packed numbers are left. */
    int count() {
        int count = 0;
        for (int i = at; i < end; i++) {
            count += bytes[i] >= 0 || i == end - 1 ? 1 : 0;
        }
        return count;
    }

    byte[] toBytes() {
        return Arrays.copyOfRange(bytes, at, end);
    }

    String toText() {
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(bytes, at, end - at))
                    .toString();
        } catch (CharacterCodingException invalid) {
            throw damaged("a text is not UTF-8");
        }
    }

    private int advance(long length) {
        if (length < 0 || length > end - at) {
            throw damaged("a field is longer than its message");
        }
        int start = at;
        at += (int) length;
        return start;
    }

    private void expect(int wanted) {
        if (wireType != wanted) {
            throw damaged("a field has the wire type " + wireType + " in place of " + wanted);
        }
    }
}
