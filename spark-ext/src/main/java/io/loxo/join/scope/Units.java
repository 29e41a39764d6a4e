package io.loxo.join.scope;

import io.loxo.interop.Scala;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.catalyst.expressions.DateDiff;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.TimestampDiff;
import org.apache.spark.sql.catalyst.expressions.UnixDate;
import org.apache.spark.sql.catalyst.expressions.UnixMicros;
import org.apache.spark.sql.catalyst.expressions.UnixMillis;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;

/**
 * Guesses the unit in which an expression gives a column's value. One inequality of a {@link Window} may compare
 * timestamps, which are microseconds, while the other counts seconds. A period with one end in each unit would be far
 * too long, so the window scales one inequality by the ratio of their slopes. An inequality stays true under any
 * positive factor, so a wrong guess only slows the join and loses no pair.
 */
final class Units {
    private static final double MILLISECOND = 1e3;
    private static final double SECOND = 1e6;
    private static final double MINUTE = 60 * SECOND;
    private static final double HOUR = 60 * MINUTE;
    private static final double DAY = 24 * HOUR;
    private static final Map<String, Double> MICROS = Map.of(
            "MILLISECOND", MILLISECOND, "SECOND", SECOND, "MINUTE", MINUTE, "HOUR", HOUR, "DAY", DAY, "WEEK", 7 * DAY);

    private Units() {}

    static double microsOfLastField(DayTimeIntervalType interval) {
        return List.of(DAY, HOUR, MINUTE, SECOND).get(interval.endField());
    }

    /** How much an expression grows when its column grows by one: by a microsecond, if that is a timestamp. */
    static double slope(Expression value) {
        return Scala.stream(value.children())
                .filter(operand -> operand.references().nonEmpty())
                .findFirst()
                .map(operand -> slope(operand) * step(value, operand.dataType()))
                .orElse(1.0);
    }

    private static double step(Expression value, DataType operand) {
        double factor = Math.abs(Estimates.factor(value));
        if (Double.isFinite(factor) && factor > 0) {
            return factor;
        }
        boolean isDate = operand instanceof DateType;
        if (!isDate && !(operand instanceof TimestampType || operand instanceof TimestampNTZType)) {
            return 1;
        }
        double unit = 1;
        if (value instanceof TimestampDiff count) {
            unit = MICROS.getOrDefault(count.unit().toUpperCase(Locale.ROOT), 1.0);
        } else if (value instanceof DateDiff || value instanceof UnixDate || value.dataType() instanceof DateType) {
            unit = DAY;
        } else if (value instanceof UnixMillis) {
            unit = MILLISECOND;
        } else if (value.dataType() instanceof NumericType && !(value instanceof UnixMicros)) {
            unit = SECOND;
        }
        return (isDate ? DAY : 1) / unit;
    }
}
