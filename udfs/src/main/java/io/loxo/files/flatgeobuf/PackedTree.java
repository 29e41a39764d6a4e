package io.loxo.files.flatgeobuf;

import io.loxo.files.Bytes;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.locationtech.jts.geom.Envelope;

/** A search of the index. A node is a box and an offset: of a feature in bytes if it is a leaf, and else of its first child in nodes. */
final class PackedTree implements Closeable {
    static final int NODE_BYTES = 4 * Double.BYTES + Long.BYTES;
    static final long END = -1;

    /** At level -1 the offset is a feature's. */
    private record Entry(long offset, int level) {}

    private final long start;
    private final int fanout;
    private final long[] sizes;
    private final ForwardInput[] levels;
    private final java.util.function.Predicate<Envelope> mayMeet;
    private final Deque<Entry> pending = new ArrayDeque<>();

    PackedTree(Bytes file, long start, long features, int fanout, java.util.function.Predicate<Envelope> mayMeet) {
        this.start = start;
        this.fanout = fanout;
        this.mayMeet = mayMeet;
        sizes = levelSizes(features, fanout);
        levels = Stream.generate(() -> new ForwardInput(file))
                .limit(sizes.length)
                .toArray(ForwardInput[]::new);
        pending.add(new Entry(0, sizes.length - 1));
    }

    /** The leaves come first, and there is always a root above them. */
    static long[] levelSizes(long features, int fanout) {
        LongStream.Builder sizes = LongStream.builder().add(features);
        long size = features;
        do {
            size = (size + fanout - 1) / fanout;
            sizes.add(size);
        } while (size > 1);
        return sizes.build().toArray();
    }

    /** How many nodes come before a level. */
    static long levelStart(long[] sizes, int level) {
        return LongStream.of(sizes).skip(level + 1L).sum();
    }

    /** The offset of the next feature that may be wanted, or {@link #END}. They rise. */
    long next() throws IOException {
        for (Entry entry = pending.pollFirst(); entry != null; entry = pending.pollFirst()) {
            if (entry.level < 0) {
                return entry.offset;
            }
            long within = entry.offset - levelStart(sizes, entry.level);
            if (within < 0 || within >= sizes[entry.level]) {
                throw ForwardInput.malformed("its index points outside of itself");
            }
            int count = (int) Math.min(fanout, sizes[entry.level] - within);
            ByteBuffer nodes = levels[entry.level].read(start + entry.offset * NODE_BYTES, count * NODE_BYTES);
            for (int i = count - 1; i >= 0; i--) {
                nodes.position(i * NODE_BYTES);
                double west = nodes.getDouble();
                double south = nodes.getDouble();
                double east = nodes.getDouble();
                double north = nodes.getDouble();
                // A feature with no shape has an inverted box. NaN says nothing of where a node's features are.
                if (!(west > east)
                        && (Double.isNaN(west + south + east + north)
                                || mayMeet.test(new Envelope(west, east, south, north)))) {
                    pending.addFirst(new Entry(nodes.getLong(), entry.level - 1));
                }
            }
        }
        return END;
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(levels);
    }
}
