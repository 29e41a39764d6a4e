package io.loxo.join;

import io.loxo.exchange.Blocks;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.expressions.codegen.LazilyGeneratedOrdering;
import org.apache.spark.sql.catalyst.types.DataTypeUtils;
import org.apache.spark.sql.execution.UnsafeExternalRowSorter;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.collection.unsafe.sort.PrefixComparators;

/**
 * The layout and the shuffle of what several cells have found out about one row. A partial result is a header, which
 * starts with the row's id, followed by a row of each of the given sides.
 */
record PartialResults(JoinRows join, List<DataType> header, List<JoinSide> sides) implements Serializable {
    /** Joins a header and its rows. A column that is not read later becomes NULL, since a shape may be megabytes. */
    BiFunction<Object[], InternalRow, InternalRow> writer() {
        AttributeSet read = join.columnsRead();
        List<Attribute> columns = columns();
        UnaryOperator<InternalRow> project = BoundColumns.projection(IntStream.range(0, columns.size())
                .<Expression>mapToObj(i -> i < header.size() || read.contains(columns.get(i))
                        ? new BoundReference(i, columns.get(i).dataType(), true)
                        : new Literal(null, columns.get(i).dataType()))
                .toList());
        return (values, rows) -> project.apply(new JoinedRow(new GenericInternalRow(values), rows));
    }

    /** Takes one side's row out of a partial result. */
    UnaryOperator<InternalRow> reader(JoinSide side) {
        List<Attribute> own = join.columns(side);
        int start = header.size()
                + (side == sides.get(0) ? 0 : join.columns(sides.get(0)).size());
        return BoundColumns.projection(IntStream.range(0, own.size())
                .mapToObj(i -> new BoundReference(start + i, own.get(i).dataType(), true))
                .toList());
    }

    /** Brings the partial results of each row together, sorted by their headers. The sort may spill. */
    RDD<InternalRow> gather(RDD<InternalRow> results, int partitions) {
        Blocks.Senders byId = task ->
                (row, send) -> send.accept((UnsafeRow) row, Math.floorMod(Long.hashCode(row.getLong(0)), partitions));
        SQLMetric bytes = join.metrics().shuffled();
        return Rdds.mapRows(Blocks.shuffle(results, false, partitions, columns().size(), bytes, byId), this::sort);
    }

    private List<Attribute> columns() {
        List<Attribute> columns = new ArrayList<>();
        header.forEach(type -> columns.add(BoundColumns.column("header", type)));
        sides.forEach(side -> columns.addAll(join.columns(side)));
        return columns;
    }

    private Iterator<InternalRow> sort(int partition, Iterator<InternalRow> rows) {
        StructType schema = DataTypeUtils.fromAttributes(Scala.seq(columns()));
        UnsafeExternalRowSorter.PrefixComputer byId = new UnsafeExternalRowSorter.PrefixComputer() {
            private final Prefix prefix = new Prefix();

            @Override
            public Prefix computePrefix(InternalRow row) {
                prefix.value = row.getLong(0);
                return prefix;
            }
        };
        try {
            long spilledBefore = TaskContext.get().taskMetrics().memoryBytesSpilled();
            UnsafeExternalRowSorter sorter = UnsafeExternalRowSorter.create(
                    schema,
                    LazilyGeneratedOrdering.forSchema(new StructType(Arrays.copyOf(schema.fields(), header.size()))),
                    PrefixComparators.LONG,
                    byId,
                    SparkEnv.get().memoryManager().pageSizeBytes(),
                    false);
            while (rows.hasNext()) {
                sorter.insertRow((UnsafeRow) rows.next());
            }
            join.metrics().spilled().add(TaskContext.get().taskMetrics().memoryBytesSpilled() - spilledBefore);
            return Scala.iterator(sorter.sort());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
