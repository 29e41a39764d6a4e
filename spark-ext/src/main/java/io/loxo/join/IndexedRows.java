package io.loxo.join;

import io.loxo.expression.SpatialError;
import io.loxo.index.join.JoinIndex;
import io.loxo.shape.LoxoException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/** The rows of the indexed side, or a piece of them, with their shapes and their index. */
record IndexedRows(List<InternalRow> rows, List<byte @Nullable []> shapes, JoinIndex index) {
    /** {@code keys} gives the columns of a row's {@link Keys}. */
    static IndexedRows of(List<InternalRow> rows, UnaryOperator<InternalRow> keys, JoinRows join) {
        long start = System.nanoTime();
        JoinIndex.Builder index = join.spec().newIndex();
        Keys layout = join.spec().keys();
        List<byte @Nullable []> shapes = new ArrayList<>(rows.size());
        try {
            for (InternalRow row : rows) {
                InternalRow key = keys.apply(row);
                byte[] shape = layout.shape(key);
                shapes.add(shape);
                index.add(shape, layout.metres(key), layout.scope(key));
            }
            return new IndexedRows(rows, shapes, index.build());
        } catch (LoxoException refused) {
            throw SpatialError.in(join.spec().function(), refused);
        } finally {
            join.metrics().indexTime().add(System.nanoTime() - start);
        }
    }
}
