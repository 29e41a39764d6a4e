package io.loxo.join;

import io.loxo.interop.BoundColumns;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.expressions.XXH64;
import org.apache.spark.unsafe.Platform;

/**
 * Decides between neighbours that are equally near. A row's rank is a hash of its values, so the choice does not depend on
 * the order of the rows, on their partitions or on the operator. The shape gives the high bits: queries that read different
 * columns then still choose the same shapes.
 */
final class TieRanks {
    private static final int ROW_BITS = 40;
    private static final long SEED = 0;

    private final UnaryOperator<InternalRow> values;

    TieRanks(JoinRows join) {
        AttributeSet read = join.columnsRead();
        // The two operators lay out their rows differently, and agree only on the columns that are read later.
        values = BoundColumns.projection(BoundColumns.bind(
                join.indexedColumns().stream()
                        .filter(read::contains)
                        .distinct()
                        .sorted(Comparator.comparingLong(
                                column -> column.exprId().id()))
                        .toList(),
                join.indexedColumns()));
    }

    long of(byte[] shape, InternalRow row) {
        UnsafeRow packed = (UnsafeRow) values.apply(row);
        long ofShape = XXH64.hashUnsafeBytes(shape, Platform.BYTE_ARRAY_OFFSET, shape.length, SEED);
        long ofRow =
                XXH64.hashUnsafeBytes(packed.getBaseObject(), packed.getBaseOffset(), packed.getSizeInBytes(), SEED);
        return (ofShape << ROW_BITS) | (ofRow >>> (Long.SIZE - ROW_BITS));
    }
}
