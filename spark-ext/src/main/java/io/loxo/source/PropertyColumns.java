package io.loxo.source;

import io.loxo.interop.SparkCast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DayTimeIntervalType;

/** Spatial files have no type for an interval of days and times, so they hold it as a number of seconds. */
public final class PropertyColumns {
    /** It holds the seconds of any interval, to the microsecond. */
    private static final DataType SECONDS = DataTypes.createDecimalType(19, 6);

    private PropertyColumns() {}

    /** An interval as a double of seconds, and any other column as it is. */
    public static Expression plain(Expression column) {
        if (!(column.dataType() instanceof DayTimeIntervalType)) {
            return column;
        }
        // A cast to a number counts the interval's last unit, so that unit is first made the second.
        Expression toSecond = SparkCast.ANSI.of(column, DataTypes.createDayTimeIntervalType());
        return SparkCast.ANSI.of(SparkCast.ANSI.of(toSecond, SECONDS), DataTypes.DoubleType);
    }

    /** The way back, from the text of a number. It gives NULL for other text. */
    static Expression intervalOfSeconds(Expression text) {
        return SparkCast.TRY.of(SparkCast.TRY.of(text, SECONDS), DataTypes.createDayTimeIntervalType());
    }
}
