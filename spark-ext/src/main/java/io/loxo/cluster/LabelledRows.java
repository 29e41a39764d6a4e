package io.loxo.cluster;

import io.loxo.density.Dbscan;
import io.loxo.density.Neighbours;
import io.loxo.expression.SpatialError;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import io.loxo.interop.Spools;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.BiConsumer;
import java.util.function.IntToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.execution.ExternalAppendOnlyUnsafeRowArray;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** The rows of one group or cell, which wait on disk where needed while their shapes are clustered in memory. */
final class LabelledRows {
    private static final int NO_SHAPE = -1;

    private final ExternalAppendOnlyUnsafeRowArray rows = Spools.create();
    private final UnaryOperator<InternalRow> output;
    private final List<byte[]> shapes = new ArrayList<>();
    /** For each row, the number of its shape. */
    private IntStream.Builder numbers = IntStream.builder();

    /** The rows have so many other columns before these. */
    LabelledRows(List<Attribute> columns, int leading) {
        output = BoundColumns.projection(IntStream.rangeClosed(0, columns.size())
                .mapToObj(i -> new BoundReference(
                        leading + i, i < columns.size() ? columns.get(i).dataType() : DataTypes.LongType, true))
                .toList());
        Rdds.atTaskEnd(rows::clear);
    }

    /** A shape with no row is only there as a neighbour. */
    void add(byte @Nullable [] shape, @Nullable UnsafeRow row) {
        boolean counts = shape != null && !Wkb.isEmpty(shape);
        if (row != null) {
            rows.add(row);
            numbers.add(counts ? shapes.size() : NO_SHAPE);
        }
        if (counts) {
            shapes.add(shape);
        }
    }

    byte[] shape(int number) {
        return shapes.get(number);
    }

    String key(int number) {
        return Dbscan.key(shapes.get(number));
    }

    int shapeCount() {
        return shapes.size();
    }

    Dbscan cluster(Dbscan.Rule rule, BitSet knownCores) {
        try {
            return new Dbscan(shapes, rule, knownCores);
        } catch (LoxoException refused) {
            throw SpatialError.in(ClusterPlanning.FUNCTION, refused);
        }
    }

    void listNeighbours(Dbscan.Rule rule, BitSet wanted, BiConsumer<Integer, List<Integer>> found) {
        try {
            Neighbours.list(shapes, rule, wanted, found);
        } catch (LoxoException refused) {
            throw SpatialError.in(ClusterPlanning.FUNCTION, refused);
        }
    }

    /** Each row with the label of its shape. */
    Iterator<InternalRow> rows(IntToLongFunction labelOfShape) {
        PrimitiveIterator.OfInt shapeOfRow = numbers.build().iterator();
        InternalRow last = new GenericInternalRow(1);
        JoinedRow both = new JoinedRow();
        return LazyIterator.map(Scala.iterator(rows.generateIterator()), row -> {
            int number = shapeOfRow.nextInt();
            long label = number == NO_SHAPE ? Dbscan.NOISE : labelOfShape.applyAsLong(number);
            last.update(0, label == Dbscan.NOISE ? null : label);
            return output.apply(both.apply(row, last));
        });
    }

    void clear() {
        rows.clear();
        shapes.clear();
        numbers = IntStream.builder();
    }
}
