package io.loxo.track;

import io.loxo.wkb.Pings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A growing list of pings in one array, which takes half the memory that objects would on a long trip. */
final class PingList {
    private static final int NUMBERS = 3;

    private double[] numbers = new double[4 * NUMBERS];
    private int size;

    static PingList of(List<Ping> pings) {
        PingList list = new PingList();
        pings.forEach(list::add);
        return list;
    }

    int size() {
        return size;
    }

    Ping get(int ping) {
        return new Ping(numbers[NUMBERS * ping], numbers[NUMBERS * ping + 1], numbers[NUMBERS * ping + 2]);
    }

    List<Ping> toList() {
        return IntStream.range(0, size).mapToObj(this::get).toList();
    }

    void add(Ping ping) {
        Pings.checkCount(size + 1L);
        if (NUMBERS * size == numbers.length) {
            numbers = Arrays.copyOf(numbers, NUMBERS * Math.min(2 * size, Pings.MOST));
        }
        numbers[NUMBERS * size] = ping.lon();
        numbers[NUMBERS * size + 1] = ping.lat();
        numbers[NUMBERS * size + 2] = ping.seconds();
        size++;
    }

    void clear() {
        size = 0;
    }

    /** Checkpoints hold this form: the count, and then the longitude, latitude and seconds of each ping. */
    void write(DataOutput out) throws IOException {
        out.writeInt(size);
        for (int i = 0; i < NUMBERS * size; i++) {
            out.writeDouble(numbers[i]);
        }
    }

    static PingList read(DataInput in) throws IOException {
        PingList list = new PingList();
        for (int left = in.readInt(); left > 0; left--) {
            list.add(new Ping(in.readDouble(), in.readDouble(), in.readDouble()));
        }
        return list;
    }

    /** Writes a ping that may be absent, as a list of one or none. */
    static void writeOptional(DataOutput out, @Nullable Ping ping) throws IOException {
        of(ping == null ? List.of() : List.of(ping)).write(out);
    }

    static @Nullable Ping readOptional(DataInput in) throws IOException {
        PingList list = read(in);
        return list.size == 0 ? null : list.get(0);
    }
}
