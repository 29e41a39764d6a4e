package io.loxo.exchange;

import io.loxo.expression.SpatialError;
import io.loxo.interop.Rdds;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.Ewkb;
import java.io.Serializable;
import java.util.Collections;
import java.util.function.ObjIntConsumer;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;

/**
 * Refuses two inputs that have rows of one group in different grids. No cell can tell, since the numbers of two grids
 * mostly lie far apart. So each task that shuffles an input also reports the grids that it sees in each group, to some
 * partitions beyond the cells'. Each of those compares the two inputs' reports on one slice of the groups.
 *
 * @param firstPartition the partition of the first slice
 */
record GridCheck(int firstPartition, int slices) implements Serializable {
    /** A task remembers about so many of its reports. To repeat one does no harm. */
    private static final int REMEMBERED = 1 << 14;

    // A report travels as a row of two fields.
    private static final int GROUP = 0;
    private static final int SRID = 1;
    private static final int FIELDS = 2;

    /** Reports on the rows of one task. */
    final class Reporter {
        private final long[] groups = new long[REMEMBERED];
        private final int[] srids = new int[REMEMBERED];
        private final UnsafeRow report = UnsafeRow.createFromByteArray(
                UnsafeRow.calculateBitSetWidthInBytes(FIELDS) + FIELDS * Long.BYTES, FIELDS);

        void see(long group, int srid, ObjIntConsumer<UnsafeRow> send) {
            int slot = (int) (group + srid) & (REMEMBERED - 1);
            if (srid != Ewkb.NO_SRID && (groups[slot] != group || srids[slot] != srid)) {
                groups[slot] = group;
                srids[slot] = srid;
                report.setLong(GROUP, group);
                report.setInt(SRID, srid);
                send.accept(report, firstPartition + Math.floorMod(group, slices));
            }
        }
    }

    /** Runs the shuffles that give these blocks, whose tasks have a {@link Reporter}, and compares their reports. */
    void run(RDD<InternalRow> indexed, RDD<InternalRow> streamed, String function) {
        RDD<InternalRow> compared = Rdds.zip(
                Blocks.unpack(indexed, FIELDS), Blocks.unpack(streamed, FIELDS), (slice, ofIndexed, ofStreamed) -> {
                    GroupGrids grids = new GroupGrids();
                    ofIndexed.forEachRemaining(row -> grids.add(row.getLong(GROUP), row.getInt(SRID)));
                    try {
                        ofStreamed.forEachRemaining(row -> grids.check(row.getLong(GROUP), row.getInt(SRID)));
                    } catch (LoxoException refused) {
                        throw SpatialError.in(function, refused);
                    }
                    return Collections.emptyIterator();
                });
        Rdds.summarize(compared, firstPartition, firstPartition + slices, (slice, none) -> none.hasNext());
    }
}
