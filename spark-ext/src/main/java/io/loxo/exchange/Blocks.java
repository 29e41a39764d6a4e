package io.loxo.exchange;

import io.loxo.interop.BoundColumns;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Rdds;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.array.ByteArrayMethods;
import org.jspecify.annotations.Nullable;

/**
 * Packs the rows for each partition into blocks, which Spark shuffles as single rows, because Spark's cost for each
 * record is several times that of copying a point. In a block, each row follows a header. The header holds the row's
 * size, and a bit for each of its first words that is left out because the row before has the same word. Null bits and
 * offsets mostly repeat, so a point takes 28 bytes in place of 48.
 */
public final class Blocks {
    private static final int LARGEST_BLOCK = 32 * 1024;
    private static final int BYTES_PER_TASK = 8 << 20;
    private static final int MASK_BITS = Byte.SIZE;
    private static final int MASK = (1 << MASK_BITS) - 1;
    /** The header of a row whose size does not fit it, and stands after it. */
    private static final int HUGE = -1;

    /** Gives, for a task's number, what offers each of its rows to the partitions that the row goes to. */
    public interface Senders extends IntFunction<BiConsumer<InternalRow, ObjIntConsumer<UnsafeRow>>>, Serializable {}

    private final @Nullable ByteBuffer[] open;
    private final int blockBytes;
    /** For each open block, the first words of its last row. */
    private final long[] lastWords;

    private final Queue<Rdds.Addressed> full = new ArrayDeque<>();

    /** The row being routed, if it fills a block of its own. All its partitions share that one copy. */
    private @Nullable UnsafeRow oversize;

    private @Nullable UnsafeRow original;

    private Blocks(int partitions) {
        open = new ByteBuffer[partitions];
        lastWords = new long[partitions * MASK_BITS];
        blockBytes = Math.min(LARGEST_BLOCK, BYTES_PER_TASK / partitions);
    }

    /** The blocks of one task, each with its partition. */
    private static Iterator<Rdds.Addressed> pack(
            Iterator<InternalRow> rows, int partitions, BiConsumer<InternalRow, ObjIntConsumer<UnsafeRow>> sender) {
        Blocks blocks = new Blocks(partitions);
        ObjIntConsumer<UnsafeRow> send = blocks::add;
        return new LazyIterator<>(() -> {
            while (blocks.full.isEmpty() && rows.hasNext()) {
                sender.accept(rows.next(), send);
                blocks.oversize = null;
            }
            if (blocks.full.isEmpty()) {
                IntStream.range(0, partitions).forEach(blocks::close);
            }
            return blocks.full.poll();
        });
    }

    /** Shuffles rows in blocks, and unpacks them into rows of so many fields. */
    public static RDD<InternalRow> shuffle(
            RDD<InternalRow> rows,
            boolean orderSensitive,
            int partitions,
            int fields,
            SQLMetric bytes,
            Senders senders) {
        Rdds.OnPartition<Rdds.Addressed> pack = (task, own) -> pack(own, partitions, senders.apply(task));
        return Rdds.mapRows(Rdds.shuffle(rows, orderSensitive, pack, partitions, bytes), (partition, blocks) -> {
            UnsafeRow row = new UnsafeRow(fields);
            return LazyIterator.flatMap(blocks, block -> unpack((UnsafeRow) block, row));
        });
    }

    /** The same rows in the same partitions, but read from Spark's shuffle files, however often they are read. */
    public static RDD<InternalRow> keep(RDD<InternalRow> rows, List<Attribute> columns, SQLMetric bytes) {
        int partitions = Math.max(1, rows.getNumPartitions());
        List<Expression> all = BoundColumns.bind(columns, columns);
        return shuffle(rows, false, partitions, columns.size(), bytes, task -> {
            UnaryOperator<InternalRow> project = BoundColumns.projection(all);
            return (row, send) -> send.accept((UnsafeRow) project.apply(row), task);
        });
    }

    private static Iterator<InternalRow> unpack(UnsafeRow block, UnsafeRow row) {
        ByteBuffer in = ByteBuffer.wrap((byte[]) block.getBaseObject(), 0, block.getSizeInBytes())
                .order(ByteOrder.nativeOrder());
        long[] words = new long[Math.min(block.getSizeInBytes(), LARGEST_BLOCK) / Long.BYTES + MASK_BITS];
        return new LazyIterator<>(() -> {
            int header = in.hasRemaining() ? in.getInt() : 0;
            if (header == 0) {
                return null;
            }
            if (header == HUGE) {
                int size = in.getInt();
                row.pointTo(block.getBaseObject(), block.getBaseOffset() + in.position(), size);
                in.position(in.limit());
                return row;
            }
            int count = header >>> MASK_BITS;
            for (int word = 0; word < count; word++) {
                if (((header & MASK) >>> Math.min(word, MASK_BITS) & 1) == 0) {
                    words[word] = in.getLong();
                }
            }
            row.pointTo(words, Platform.LONG_ARRAY_OFFSET, count * Long.BYTES);
            return row;
        });
    }

    @SuppressWarnings("ReferenceEquality") // the same object is the same row until the next is routed
    private void add(UnsafeRow row, int partition) {
        int needed = Long.BYTES + row.getSizeInBytes();
        if (needed > blockBytes) {
            if (oversize == null || original != row) {
                original = row;
                ByteBuffer alone = allocate(needed).putInt(HUGE).putInt(row.getSizeInBytes());
                row.writeTo(alone);
                oversize = asRow(alone);
            }
            full.add(new Rdds.Addressed(partition, oversize));
            return;
        }
        ByteBuffer block = open[partition];
        if (block == null || block.remaining() < needed) {
            close(partition);
            block = allocate(blockBytes);
            Arrays.fill(lastWords, partition * MASK_BITS, (partition + 1) * MASK_BITS, 0);
            open[partition] = block;
        }
        write(row, block, partition * MASK_BITS);
    }

    private void close(int partition) {
        ByteBuffer block = open[partition];
        if (block != null) {
            full.add(new Rdds.Addressed(partition, asRow(block)));
            open[partition] = null;
        }
    }

    private void write(UnsafeRow row, ByteBuffer block, int last) {
        int count = row.getSizeInBytes() / Long.BYTES;
        int start = block.position();
        int header = count << MASK_BITS;
        block.position(start + Integer.BYTES);
        for (int word = 0; word < count; word++) {
            long value = Platform.getLong(row.getBaseObject(), row.getBaseOffset() + (long) word * Long.BYTES);
            if (word < MASK_BITS && lastWords[last + word] == value) {
                header |= 1 << word;
                continue;
            }
            block.putLong(value);
            if (word < MASK_BITS) {
                lastWords[last + word] = value;
            }
        }
        block.putInt(start, header);
    }

    /** Spark's rows are whole words, and a header of zero ends a block. */
    private static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocate(ByteArrayMethods.roundNumberOfBytesToNearestWord(bytes))
                .order(ByteOrder.nativeOrder());
    }

    @SuppressWarnings("ByteBufferBackingArray") // the blocks come from allocate
    private static UnsafeRow asRow(ByteBuffer block) {
        UnsafeRow row = new UnsafeRow(0);
        row.pointTo(block.array(), ByteArrayMethods.roundNumberOfBytesToNearestWord(block.position()));
        return row;
    }
}
