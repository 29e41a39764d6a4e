package io.loxo.expression;

import io.loxo.series.Readings;
import io.loxo.series.Series;
import io.loxo.series.Series.Interpolation;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.unsafe.Platform;

/** Spark's array of (time, value) as the readings of a series. Nothing is copied, since a long series is asked about many short periods. */
final class SeriesArray implements Readings {
    private static final int TIME = 0;
    private static final int VALUE = 1;
    private static final int FIELDS = 2;

    /** A word of null bits, and one for each field. */
    private static final int STRUCT_BYTES = Long.BYTES * (1 + FIELDS);

    private final ArrayData array;
    private final boolean holdsBooleans;
    private final UnsafeRow cursor = new UnsafeRow(FIELDS);

    private SeriesArray(ArrayData array, Interpolation interpolation) {
        this.array = array;
        this.holdsBooleans = interpolation == Interpolation.STEP;
    }

    static Series read(ArrayData array, Interpolation interpolation) {
        return Series.of(new SeriesArray(array, interpolation), interpolation);
    }

    /** Writes the layout of {@link UnsafeArrayData} directly, which takes a third of the memory that an object for each reading would. */
    static ArrayData write(Series series, Interpolation interpolation) {
        Readings readings = series.readings();
        int count = readings.size();
        int header = UnsafeArrayData.calculateHeaderPortionInBytes(count);
        int firstStruct = header + count * Long.BYTES;
        byte[] bytes = new byte[firstStruct + count * STRUCT_BYTES];
        long base = Platform.BYTE_ARRAY_OFFSET;
        Platform.putLong(bytes, base, count);
        UnsafeRow struct = new UnsafeRow(FIELDS);
        for (int reading = 0; reading < count; reading++) {
            long offset = firstStruct + (long) reading * STRUCT_BYTES;
            Platform.putLong(bytes, base + header + (long) reading * Long.BYTES, offset << Integer.SIZE | STRUCT_BYTES);
            struct.pointTo(bytes, base + offset, STRUCT_BYTES);
            struct.setLong(TIME, readings.time(reading));
            if (interpolation == Interpolation.STEP) {
                struct.setBoolean(VALUE, readings.value(reading) != 0);
            } else {
                struct.setDouble(VALUE, readings.value(reading));
            }
        }
        UnsafeArrayData array = new UnsafeArrayData();
        array.pointTo(bytes, base, bytes.length);
        return array;
    }

    @Override
    public int size() {
        return array.numElements();
    }

    @Override
    public boolean isPresent(int reading) {
        if (array.isNullAt(reading)) {
            return false;
        }
        InternalRow struct = struct(reading);
        return !struct.isNullAt(TIME)
                && !struct.isNullAt(VALUE)
                && (holdsBooleans || !Double.isNaN(struct.getDouble(VALUE)));
    }

    @Override
    public long time(int reading) {
        return struct(reading).getLong(TIME);
    }

    @Override
    public double value(int reading) {
        InternalRow struct = struct(reading);
        return holdsBooleans ? (struct.getBoolean(VALUE) ? 1 : 0) : struct.getDouble(VALUE);
    }

    /** Spark would make a new row for each struct of a packed array. The next call moves the row that this gives. */
    private InternalRow struct(int reading) {
        if (!(array instanceof UnsafeArrayData packed)) {
            return array.getStruct(reading, FIELDS);
        }
        long offset = packed.getLong(reading) >> Integer.SIZE;
        cursor.pointTo(packed.getBaseObject(), packed.getBaseOffset() + offset, STRUCT_BYTES);
        return cursor;
    }
}
