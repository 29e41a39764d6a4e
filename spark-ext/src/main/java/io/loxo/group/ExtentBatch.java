package io.loxo.group;

import io.loxo.interop.LazyIterator;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;

/**
 * Keeps the sides of each group's box in one flat array, by the number that {@link KeyNumbers} gives the group. A row's
 * last columns are its own sides.
 *
 * <p>A side is kept as its rank: a long that sorts as the double does, with its bits inverted where the greatest is wanted.
 * The least rank then wins for every side, and the greatest long can stand for NULL.
 */
final class ExtentBatch implements Batch {
    private static final long NULL = Long.MAX_VALUE;

    private final UnaryOperator<InternalRow> key;
    private final BinaryOperator<InternalRow> result;
    private final boolean[] wantsGreatest;
    private final int keyFields;
    private final int sides;
    private final KeyNumbers keys;

    private long[] ranks = {};

    /** The rows whose keys wait for their look-up. */
    private final long[] waitingRanks;

    private final int[] waitingGroups = new int[KeyNumbers.MOST_WAITING];
    private int waitingCount;

    /** {@code result} makes a partial result of a group's key and its sides. */
    ExtentBatch(
            int keyFields,
            boolean[] wantsGreatest,
            UnaryOperator<InternalRow> key,
            BinaryOperator<InternalRow> result) {
        this.key = key;
        this.result = result;
        this.wantsGreatest = wantsGreatest;
        this.keyFields = keyFields;
        this.sides = wantsGreatest.length;
        this.keys = new KeyNumbers(keyFields);
        this.waitingRanks = new long[KeyNumbers.MOST_WAITING * sides];
    }

    @Override
    public void add(InternalRow row) {
        keys.enqueue((UnsafeRow) key.apply(row));
        for (int side = 0; side < sides; side++) {
            int column = keyFields + side;
            waitingRanks[waitingCount * sides + side] = row.isNullAt(column) ? NULL : rank(row.getDouble(column), side);
        }
        if (++waitingCount == KeyNumbers.MOST_WAITING) {
            mergeWaiting();
        }
    }

    @Override
    public long bytes() {
        return keys.bytes() + (long) Long.BYTES * ranks.length;
    }

    @Override
    public Iterator<InternalRow> results() {
        mergeWaiting();
        InternalRow box = new GenericInternalRow(sides);
        return LazyIterator.map(IntStream.range(0, keys.count()).iterator(), group -> {
            for (int side = 0; side < sides; side++) {
                long rank = ranks[group * sides + side];
                box.update(side, rank == NULL ? null : value(rank, side));
            }
            return result.apply(keys.key(group), box);
        });
    }

    private void mergeWaiting() {
        keys.lookUp(waitingGroups, waitingCount);
        int known = ranks.length;
        if (keys.count() * sides > known) {
            ranks = Arrays.copyOf(ranks, 2 * keys.count() * sides);
            Arrays.fill(ranks, known, ranks.length, NULL);
        }
        for (int side = 0; side < sides; side++) {
            // In a loop this short, the processor waits for many groups' boxes at once.
            for (int row = 0; row < waitingCount; row++) {
                int at = waitingGroups[row] * sides + side;
                ranks[at] = Math.min(ranks[at], waitingRanks[row * sides + side]);
            }
        }
        waitingCount = 0;
    }

    private long rank(double value, int side) {
        long sortable = flipIfNegative(Double.doubleToLongBits(value));
        return wantsGreatest[side] ? ~sortable : sortable;
    }

    private double value(long rank, int side) {
        return Double.longBitsToDouble(flipIfNegative(wantsGreatest[side] ? ~rank : rank));
    }

    /** The bits of negative doubles sort backwards, until all but the sign are inverted. */
    private static long flipIfNegative(long bits) {
        return bits ^ ((bits >> (Long.SIZE - 1)) >>> 1);
    }
}
