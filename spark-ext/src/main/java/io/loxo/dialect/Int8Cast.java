package io.loxo.dialect;

import io.loxo.expression.Kernel;
import io.loxo.expression.SpatialCall;
import io.loxo.interop.Projections;
import io.loxo.interop.SparkCast;
import io.loxo.shape.LoxoException;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;

/**
 * The cast {@code x::int8}. MSQL's int8 is one byte and PostgreSQL's is eight, and this spelling is the one that
 * PostgreSQL's users write. So unlike {@code CAST(x AS int8)} it never drops bits.
 */
public final class Int8Cast {
    /** Its type name in a call of loxo_cast. Stored views hold this, and older ones hold int8, which drops bits. */
    static final String TYPE = "::int8";

    private Int8Cast() {}

    static Expression of(Expression value) {
        Kernel kernel = Kernel.ofCast(TYPE, false, Int8Cast.class, "check", long.class);
        Expression whole = value.dataType() instanceof NumericType
                ? SparkCast.ANSI.of(value, DataTypes.LongType)
                : SparkCast.SESSION.of(value, DataTypes.LongType);
        Expression checked =
                new SpatialCall(kernel, new SpatialCall.Spelling("", ""), DataTypes.LongType, List.of(whole));
        // Spark names the cast of a column after the column.
        return SparkCast.LEGACY.asWritten(
                value instanceof NamedExpression column ? Projections.named(checked, column.name()) : checked,
                DataTypes.ByteType);
    }

    public static long check(long value) {
        if (value != (byte) value) {
            throw new LoxoException(
                    "Value out of range",
                    value + " does not fit int8, which is one byte in Loxo. For PostgreSQL's int8 write ::bigint,"
                            + " and to keep the low bits ::i8");
        }
        return value;
    }
}
