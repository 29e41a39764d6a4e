package io.loxo.exchange;

import io.loxo.interop.Rdds;
import io.loxo.search.Occupancy;
import io.loxo.surface.Surface;
import java.io.Serializable;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.locationtech.jts.geom.Envelope;

/**
 * Keeps out of the shuffle the rows of one input whose boxes meet none of another's, by an {@link Occupancy} bitmap.
 *
 * <p>The bitmap must know every row of the first input, yet should not cost a pass of its own. So each task that
 * shuffles that input marks the boxes that it computes anyway, and sends the words of its bitmap along with its rows, to
 * some partitions beyond the cells'. Each of those merges one slice of the bitmap, and the driver broadcasts the whole.
 * The words are part of a task's output, so a task that fails or runs twice adds them exactly as it adds its rows.
 *
 * @param firstPartition the partition of the first slice
 */
record OccupancyFilter(Surface surface, Occupancy.Grid grid, int firstPartition, int slices) implements Serializable {
    private static final int TASKS_PER_SLICE = 16;
    private static final int MOST_SLICES = 256;

    /** A bitmap that lets a greater share of the sample pass is not worth a lookup for each row. */
    private static final double MOST_PASSING = 0.8;

    // A word travels as a row of two fields.
    private static final int POSITION = 0;
    private static final int BITS = 1;
    private static final int FIELDS = 2;

    static OccupancyFilter of(SpatialExchange.Input marked, InputSample ofMarked, InputSample ofTested, int cells) {
        return new OccupancyFilter(
                marked.placement().surface(),
                Occupancy.Grid.of(ofMarked.boxes(), ofMarked.rowCount(), ofTested.boxes()),
                cells,
                Math.min(MOST_SLICES, 1 + marked.rows().getNumPartitions() / TASKS_PER_SLICE));
    }

    /** Lets all rows pass, and marks their boxes. */
    Sieve marker() {
        long[] words = new long[grid.words()];
        Occupancy occupancy = new Occupancy(surface, grid, words);
        return new Sieve() {
            @Override
            public boolean passes(Envelope box, long group) {
                occupancy.mark(box, group);
                return true;
            }

            @Override
            public void finish(ObjIntConsumer<UnsafeRow> send) {
                int bytes = UnsafeRow.calculateBitSetWidthInBytes(FIELDS) + FIELDS * Long.BYTES;
                UnsafeRow row = UnsafeRow.createFromByteArray(bytes, FIELDS);
                int perSlice = wordsPerSlice();
                for (int position = 0; position < words.length; position++) {
                    if (words[position] != 0) {
                        row.setLong(POSITION, position % perSlice);
                        row.setLong(BITS, words[position]);
                        send.accept(row, firstPartition + position / perSlice);
                    }
                }
            }
        };
    }

    /** Runs the shuffle that gives these blocks, whose tasks have a {@link #marker}, and makes a sieve of its bitmap. */
    Sieve.Maker collect(RDD<InternalRow> blocks, InputSample ofTested) {
        List<long[]> merged = Rdds.summarize(
                Blocks.unpack(blocks, FIELDS), firstPartition, firstPartition + slices, (partition, rows) -> {
                    long[] slice = new long[wordsPerSlice()];
                    rows.forEachRemaining(row -> slice[(int) row.getLong(POSITION)] |= row.getLong(BITS));
                    return slice;
                });
        long[] words = new long[grid.words()];
        for (int slice = 0, at = 0; at < words.length; slice++, at += wordsPerSlice()) {
            System.arraycopy(merged.get(slice), 0, words, at, Math.min(wordsPerSlice(), words.length - at));
        }
        if (ofTested.shareThatPasses(new Occupancy(surface, grid, words)::mayMeet) > MOST_PASSING) {
            return Sieve.NONE;
        }
        Broadcast<long[]> shared = Rdds.broadcast(blocks, words);
        return () -> new Occupancy(surface, grid, shared.value())::mayMeet;
    }

    private int wordsPerSlice() {
        return (grid.words() + slices - 1) / slices;
    }
}
