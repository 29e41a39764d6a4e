package io.loxo.join;

import io.loxo.expression.SpatialError;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import io.loxo.search.Cells;
import io.loxo.search.PairRule;
import io.loxo.shape.LoxoException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.expressions.codegen.LazilyGeneratedOrdering;
import org.apache.spark.sql.execution.UnsafeExternalRowSorter;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.collection.unsafe.sort.PrefixComparators;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The shuffles of a join: rows to their cells, and what several cells say of a row to one place. */
final class Shuffle {
    /** The id of a copy that only lets a bad shape meet its partners, and says nothing of whether its row matched. */
    static final long NO_VOTE = -1;

    private Shuffle() {}

    /** Sends each row to the cells that its box meets. A seeker of neighbours goes where {@code neighbourhoods} says. */
    static RDD<InternalRow> toCells(
            RDD<InternalRow> side,
            List<Expression> columns,
            boolean indexed,
            Cells cells,
            @Nullable Neighbourhoods neighbourhoods,
            JoinRows join) {
        JoinSpec spec = join.spec();
        boolean usesOrder =
                cells.hasSpots() || spec.keep(indexed) != KeptRows.NONE || spec.rule() instanceof PairRule.Nearest;
        Rdds.OnPartition<Rdds.Addressed> address = (task, rows) -> {
            UnaryOperator<InternalRow> project = BoundColumns.projection(columns);
            CellRouter router = new CellRouter(spec, indexed, cells, neighbourhoods, task, usesOrder);
            return Blocks.pack(
                    rows, cells.partitions(), (row, send) -> router.send((UnsafeRow) project.apply(row), send));
        };
        return Blocks.shuffle(
                side,
                usesOrder,
                address,
                cells.partitions(),
                columns.size(),
                join.metrics().shuffled());
    }

    /** Brings rows together by their first column, an id, and sorts them by that and the next columns. It may spill. */
    static RDD<InternalRow> byId(
            RDD<InternalRow> rows, List<Attribute> columns, int sortColumns, int partitions, JoinMetrics metrics) {
        Rdds.OnPartition<Rdds.Addressed> address = (task, unsorted) -> Blocks.pack(
                unsorted,
                partitions,
                (row, send) -> send.accept((UnsafeRow) row, Math.floorMod(Long.hashCode(row.getLong(0)), partitions)));
        StructType schema = org.apache.spark.sql.catalyst.types.DataTypeUtils.fromAttributes(Scala.seq(columns));
        return Rdds.mapRows(
                Blocks.shuffle(rows, false, address, partitions, columns.size(), metrics.shuffled()),
                (partition, unsorted) -> sort(unsorted, schema, sortColumns, metrics));
    }

    /** Widens a row's box by its metres, if its side brings them. A seeker's neighbours may be that far. */
    static Envelope reach(JoinSpec spec, Envelope box, InternalRow row, boolean indexed) {
        if (indexed == spec.indexedBringsMetres() && !isBad(box)) {
            spec.rule().widen(box, spec.keys().metres(row));
        }
        return box;
    }

    static boolean isBad(Envelope box) {
        return box.getMinX() == Double.NEGATIVE_INFINITY;
    }

    /** A bad shape whose error waits for a partner is everywhere. */
    static @Nullable Envelope box(JoinSpec spec, byte[] shape) {
        try {
            return spec.rule().box(shape);
        } catch (RuntimeException thrown) {
            if (spec.defersErrors() && thrown instanceof LoxoException) {
                return Cells.everywhere().box();
            }
            throw SpatialError.in(spec.function(), thrown);
        }
    }

    private static Iterator<InternalRow> sort(
            Iterator<InternalRow> rows, StructType schema, int sortColumns, JoinMetrics metrics) {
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
                    LazilyGeneratedOrdering.forSchema(new StructType(Arrays.copyOf(schema.fields(), sortColumns))),
                    PrefixComparators.LONG,
                    byId,
                    SparkEnv.get().memoryManager().pageSizeBytes(),
                    false);
            while (rows.hasNext()) {
                sorter.insertRow((UnsafeRow) rows.next());
            }
            metrics.spilled().add(TaskContext.get().taskMetrics().memoryBytesSpilled() - spilledBefore);
            return Scala.iterator(sorter.sort());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
