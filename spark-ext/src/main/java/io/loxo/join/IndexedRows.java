package io.loxo.join;

import io.loxo.expression.SpatialError;
import io.loxo.search.JoinIndex;
import io.loxo.search.PairRule;
import io.loxo.shape.LoxoException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/**
 * The rows of the indexed side, or a batch of them, with their shapes and their index.
 *
 * @param errors by the row's number, the waiting error of each shape that could not be computed
 * @param ranks each row's {@link TieRanks rank} in a join on nearest neighbours; empty in any other
 */
@SuppressWarnings("ArrayRecordComponent") // it is never compared or printed
record IndexedRows(
        List<InternalRow> rows,
        List<byte @Nullable []> shapes,
        Map<Integer, InternalRow> errors,
        long[] ranks,
        JoinIndex index) {
    /** {@code keys} gives the columns of a row's {@link Keys}. */
    static IndexedRows of(List<InternalRow> rows, UnaryOperator<InternalRow> keys, JoinRows join) {
        long start = System.nanoTime();
        TieRanks ties = join.spec().rule() instanceof PairRule.Nearest ? new TieRanks(join) : null;
        long[] ranks = new long[ties == null ? 0 : rows.size()];
        JoinIndex.Builder index = join.spec().newIndex(item -> ranks[item]);
        Keys layout = join.spec().keys();
        List<byte @Nullable []> shapes = new ArrayList<>(rows.size());
        Map<Integer, InternalRow> errors = new HashMap<>();
        try {
            for (InternalRow row : rows) {
                InternalRow key = keys.apply(row);
                byte[] shape = layout.shape(key);
                InternalRow error = layout.error(key);
                if (error != null) {
                    errors.put(shapes.size(), error);
                }
                if (ties != null && shape != null) {
                    ranks[shapes.size()] = ties.of(shape, row);
                }
                shapes.add(shape);
                index.add(shape, layout.metres(key), layout.scope(key));
            }
            return new IndexedRows(rows, shapes, errors, ranks, index.build());
        } catch (LoxoException refused) {
            throw SpatialError.in(join.spec().search().function(), refused);
        } finally {
            join.metrics().indexTime().add(System.nanoTime() - start);
        }
    }
}
