package io.loxo.join.scope;

import io.loxo.interop.JavaExpression;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;

/**
 * Computes the start or the end of a row's period, as a double. Each part of a {@link Sum} becomes one of these
 * expressions, which adds its value times a factor to the rest of the chain.
 *
 * <p>A period that is too long only costs time, but one that is too short loses pairs. So each step rounds outward, and
 * a value that might overflow makes the end infinite. A NULL value gives NaN, which marks a row that matches nothing.
 */
public final class PeriodEnd extends JavaExpression {
    /** Parts below this size can be added up without overflow. */
    private static final double GREATEST_PART = 1e300;

    /**
     * How a value counts toward an end.
     *
     * @param outward -1 for the start of a period, and 1 for its end
     * @param slack the share of its size by which the part moves outward
     * @param least the end is open unless the value lies between this and {@code most}
     */
    public record Form(int outward, double factor, double slack, double least, double most) implements Serializable {
        /** Generated code calls it too. */
        public double of(double value, double rest) {
            double part = factor * value;
            // A NaN opens the end too, since Spark takes it for the greatest number.
            return value >= least && value <= most && Math.abs(part) < GREATEST_PART
                    ? rest + part + outward * slack * Math.abs(part)
                    : rest + outward * Double.POSITIVE_INFINITY;
        }
    }

    private final Form form;

    public PeriodEnd(Form form, Expression value, Expression rest) {
        super(form, value, rest);
        this.form = form;
    }

    /** Whether Spark holds values of this type as numbers that keep their order. */
    static boolean takes(DataType type) {
        return type instanceof NumericType
                || type instanceof DayTimeIntervalType
                || List.of(DataTypes.TimestampType, DataTypes.TimestampNTZType, DataTypes.DateType)
                        .contains(type);
    }

    @Override
    public DataType dataType() {
        return DataTypes.DoubleType;
    }

    @Override
    public boolean nullable() {
        return false;
    }

    @Override
    public Object eval(InternalRow row) {
        Object value = child().eval(row);
        Object rest = children().last().eval(row);
        return value == null || rest == null ? Double.NaN : form.of(number(value), number(rest));
    }

    @Override
    public ExprCode doGenCode(CodegenContext context, ExprCode target) {
        ExprCode value = child().genCode(context);
        ExprCode rest = children().last().genCode(context);
        String self = context.addReferenceObj("form", form, Form.class.getCanonicalName());
        String end = self + ".of(" + number(value, child()) + ", "
                + number(rest, children().last()) + ")";
        return result(target, "false", value.isNull() + " || " + rest.isNull() + " ? Double.NaN : " + end, value, rest);
    }

    static double number(Object value) {
        return value instanceof Decimal decimal ? decimal.toDouble() : ((Number) value).doubleValue();
    }

    private static String number(ExprCode value, Expression of) {
        return of.dataType() instanceof DecimalType
                ? "(" + value.value() + ").toDouble()"
                : "(double) (" + value.value() + ")";
    }
}
