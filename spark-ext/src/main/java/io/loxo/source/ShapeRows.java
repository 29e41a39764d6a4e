package io.loxo.source;

import io.loxo.coerce.TypeTree;
import io.loxo.interop.Scala;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.types.SpatialTypes;
import io.loxo.types.SpatialUDT;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Takes the rows that one of Spark's readers gives, and decodes the columns that hold shapes. */
public final class ShapeRows implements Function<Object, @Nullable Object> {
    /** Decodes one column. It never sees a NULL, and throws a LoxoException for a broken value. */
    public record Decoder(int position, DataType stored, Function<Object, @Nullable Object> decode) {}

    private final StructType result;
    private final List<Decoder> decoders;
    private final Faults faults;
    private final boolean counts;
    private long rows;

    private final GenericInternalRow decoded;
    private final int corrupt;
    private final JoinedRow both = new JoinedRow();
    private @Nullable UnsafeProjection projection;

    /** {@code counts} says that the reader starts at the file's first row and skips none, so that rows have numbers. */
    public ShapeRows(StructType result, List<Decoder> decoders, Faults faults, boolean counts, String corruptColumn) {
        this.result = result;
        this.decoders = decoders;
        this.faults = faults;
        this.counts = counts;
        this.decoded = new GenericInternalRow(result.size());
        this.corrupt = List.of(result.fieldNames()).indexOf(corruptColumn);
    }

    /** The positions of the spatial columns. The main one is first: the one called geometry, if there is one. */
    public static List<Integer> shapeColumns(StructType schema) {
        return IntStream.range(0, schema.size())
                .filter(i -> schema.apply(i).dataType() instanceof SpatialUDT)
                .boxed()
                .sorted(Comparator.comparing(i -> !schema.apply(i).name().equalsIgnoreCase(Columns.GEOMETRY)))
                .toList();
    }

    /** Whether the main spatial column has the type projected. */
    static boolean isProjected(StructType schema) {
        return mainType(schema) == SpatialType.PROJECTED;
    }

    /** The type of the main spatial column, or null if there is none. */
    public static @Nullable SpatialType mainType(StructType schema) {
        List<Integer> shapes = shapeColumns(schema);
        return shapes.isEmpty()
                ? null
                : SpatialTypes.of(schema.apply(shapes.get(0)).dataType());
    }

    public static StructType concat(StructType first, StructType second) {
        return new StructType(ArrayUtils.addAll(first.fields(), second.fields()));
    }

    /** The filters that a reader may apply to the values as they are stored. */
    public static List<Filter> withoutShapes(List<Filter> filters, StructType schema) {
        return filters.stream()
                .filter(filter -> Arrays.stream(filter.v2references())
                        .noneMatch(path -> Arrays.stream(schema.fields())
                                .anyMatch(field -> field.name().equalsIgnoreCase(path[0])
                                        && TypeTree.holdsShapes(field.dataType()))))
                .toList();
    }

    /** From a row to a row, or to null if it is dropped; or from a batch to a batch, which can drop none. */
    @Override
    public @Nullable Object apply(Object item) {
        return item instanceof ColumnarBatch batch ? batch(batch) : row((InternalRow) item);
    }

    private @Nullable InternalRow row(InternalRow row) {
        rows++;
        String fault = null;
        if (corrupt >= 0) {
            decoded.update(corrupt, row.isNullAt(corrupt) ? null : row.getUTF8String(corrupt));
        }
        for (Decoder column : decoders) {
            Object stored = row.isNullAt(column.position) ? null : row.get(column.position, column.stored);
            try {
                decoded.update(column.position, stored == null ? null : column.decode.apply(stored));
            } catch (LoxoException broken) {
                decoded.setNullAt(column.position);
                fault = describe(broken, column);
                if (corrupt >= 0 && stored instanceof UTF8String) {
                    decoded.update(corrupt, stored);
                }
            }
        }
        return fault == null || faults.keep(place(rows), fault) ? projection().apply(both.apply(decoded, row)) : null;
    }

    private ColumnarBatch batch(ColumnarBatch batch) {
        ColumnVector[] columns =
                IntStream.range(0, batch.numCols()).mapToObj(batch::column).toArray(ColumnVector[]::new);
        for (Decoder column : decoders) {
            ColumnVector stored = columns[column.position];
            byte[][] shapes = new byte[batch.numRows()][];
            for (int i = 0; i < shapes.length; i++) {
                try {
                    if (!stored.isNullAt(i)) {
                        shapes[i] = (byte[]) column.decode.apply(
                                column.stored instanceof BinaryType
                                        ? stored.getBinary(i)
                                        : batch.getRow(i).get(column.position, column.stored));
                    }
                } catch (LoxoException broken) {
                    faults.keep(place(rows + i + 1), describe(broken, column));
                }
            }
            columns[column.position] = new ShapeVector(shapes);
        }
        rows += batch.numRows();
        return new ColumnarBatch(columns, batch.numRows());
    }

    private UnsafeProjection projection() {
        if (projection == null) {
            projection = UnsafeProjection.create(Scala.<Expression>seq(IntStream.range(0, result.size())
                    .mapToObj(i -> new BoundReference(
                            i == corrupt || decoders.stream().anyMatch(column -> column.position == i)
                                    ? i
                                    : result.size() + i,
                            result.apply(i).dataType(),
                            true))
                    .toList()));
        }
        return projection;
    }

    private String describe(LoxoException broken, Decoder column) {
        return broken.getMessage() + ", in the column "
                + result.apply(column.position).name();
    }

    private String place(long row) {
        return counts ? "row " + row : "a row";
    }

    /** The base class is the one of Spark's that has no method left to write. */
    private static final class ShapeVector extends org.apache.spark.sql.execution.vectorized.ConstantColumnVector {
        private final byte[][] shapes;

        ShapeVector(byte[][] shapes) {
            super(shapes.length, DataTypes.BinaryType);
            this.shapes = shapes;
        }

        @Override
        public boolean isNullAt(int row) {
            return shapes[row] == null;
        }

        @Override
        public byte[] getBinary(int row) {
            return shapes[row];
        }

        @Override
        public boolean hasNull() {
            return numNulls() > 0;
        }

        @Override
        public int numNulls() {
            return (int) Arrays.stream(shapes).filter(Objects::isNull).count();
        }
    }
}
