package io.loxo.skip;

import io.loxo.interop.Cancellation;
import io.loxo.interop.Rdds;
import io.loxo.interop.Trees;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Reads a small plan while the query is being optimized, and keeps its rows for the query to use. Files may change
 * before the query runs, and boxes of one version with rows of another would give the answer of neither.
 */
final class Snapshot {
    private static final long MOST_BYTES = 32 << 20;

    /** Partitions are read in waves that grow by this factor, so that too many rows are noticed early. */
    private static final int GROWTH = 4;

    private record Part(List<UnsafeRow> rows, long bytes) implements Serializable {}

    private Snapshot() {}

    /** A plan that gives the same rows for ever. Null if they are too many, or cannot be read. */
    static @Nullable LogicalPlan of(SparkSession session, LogicalPlan small) {
        if (small.collectLeaves().forall(leaf -> Trees.files(leaf) == null)) {
            return small;
        }
        try {
            List<InternalRow> rows = collect(Trees.executed(session, small).execute(), small.schema());
            return rows == null ? null : Trees.table(small.output(), rows);
        } catch (Exception failure) {
            Cancellation.rethrow(failure);
            return null;
        }
    }

    private static @Nullable List<InternalRow> collect(RDD<InternalRow> source, StructType schema) {
        List<InternalRow> rows = new ArrayList<>();
        long bytes = 0;
        for (int from = 0, to; from < source.getNumPartitions(); from = to) {
            to = Math.min(source.getNumPartitions(), GROWTH * (from + 1));
            for (Part part : Rdds.summarize(source, from, to, (partition, input) -> read(input, schema))) {
                rows.addAll(part.rows);
                bytes += part.bytes;
            }
            if (bytes > MOST_BYTES) {
                return null;
            }
        }
        return rows;
    }

    private static Part read(Iterator<InternalRow> input, StructType schema) {
        UnsafeProjection pack = UnsafeProjection.create(schema);
        List<UnsafeRow> rows = new ArrayList<>();
        long bytes = 0;
        while (bytes <= MOST_BYTES && input.hasNext()) {
            UnsafeRow row = pack.apply(input.next()).copy();
            rows.add(row);
            bytes += row.getSizeInBytes();
        }
        return new Part(bytes > MOST_BYTES ? List.of() : rows, bytes);
    }
}
