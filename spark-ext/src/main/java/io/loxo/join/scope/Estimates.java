package io.loxo.join.scope;

import io.loxo.expression.Attempt;
import io.loxo.interop.Scala;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Abs;
import org.apache.spark.sql.catalyst.expressions.Add;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.BinaryArithmetic;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Ceil;
import org.apache.spark.sql.catalyst.expressions.Coalesce;
import org.apache.spark.sql.catalyst.expressions.DateDiff;
import org.apache.spark.sql.catalyst.expressions.Divide;
import org.apache.spark.sql.catalyst.expressions.DivideDTInterval;
import org.apache.spark.sql.catalyst.expressions.EvalMode;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Floor;
import org.apache.spark.sql.catalyst.expressions.Greatest;
import org.apache.spark.sql.catalyst.expressions.IntegralDivide;
import org.apache.spark.sql.catalyst.expressions.Least;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Multiply;
import org.apache.spark.sql.catalyst.expressions.MultiplyDTInterval;
import org.apache.spark.sql.catalyst.expressions.RoundBase;
import org.apache.spark.sql.catalyst.expressions.Subtract;
import org.apache.spark.sql.catalyst.expressions.SubtractDates;
import org.apache.spark.sql.catalyst.expressions.SubtractTimestamps;
import org.apache.spark.sql.catalyst.expressions.TimestampDiff;
import org.apache.spark.sql.catalyst.expressions.UnaryMinus;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.NumericType;

/**
 * Rewrites arithmetic that mixes the two sides as {@link Sum}s whose parts belong to one side each. A row's period must
 * be computed from that row alone, which {@code abs(a.ms - b.ms) / 1000} does not allow as it stands.
 *
 * <p>Such an expression often equals no sum, but it is enough to estimate it from below: if {@code x <= 60} and a sum is
 * at most x, then the sum is at most 60 too. This example has two estimates, {@code a.ms / 1000 - b.ms / 1000} and its
 * negative. The method walks down the expression, and asks for estimates from above wherever an operand is subtracted
 * or has a negative factor. Each operation that rounds adds to the sum's margin, as in interval arithmetic.
 */
record Estimates(AttributeSet left, AttributeSet right) {
    /** Each ABS doubles the estimates, so their number needs a limit. */
    private static final int MOST = 32;

    private static final double FLOAT_SLACK = 1e-6;

    /** Sums that are each at most {@code low - high}. There are none if the arithmetic is not understood. */
    Stream<Sum> ofDifference(Expression low, Expression high) {
        return differences(low, high, 1, true);
    }

    /** Whether a value needs no taking apart: it is a number or a time, and a constant or of one side. */
    boolean isPart(Expression value) {
        return PeriodEnd.takes(value.dataType())
                && (value.references().subsetOf(left) || value.references().subsetOf(right));
    }

    /** The value of a constant number, the microseconds of a constant interval, or NaN for anything else. */
    static double constant(Expression value) {
        Object number = value.foldable() && PeriodEnd.takes(value.dataType())
                ? new Attempt(Attempt.Question.OR_NULL, value).eval(InternalRow.empty())
                : null;
        return number == null ? Double.NaN : PeriodEnd.number(number);
    }

    /** The constant by which an expression multiplies its {@link #scaled} operand, or NaN if it does no such thing. */
    static double factor(Expression value) {
        if (value instanceof Multiply || value instanceof MultiplyDTInterval) {
            return constant(value.children().apply(value.children().head().foldable() ? 0 : 1));
        }
        boolean divides =
                value instanceof Divide || value instanceof IntegralDivide || value instanceof DivideDTInterval;
        return divides ? 1 / constant(value.children().last()) : value instanceof UnaryMinus ? -1 : Double.NaN;
    }

    static Expression scaled(Expression value) {
        return value.children().head().foldable()
                ? value.children().last()
                : value.children().head();
    }

    /** Sums that are each at most the value, or each at least the value. */
    private Stream<Sum> of(Expression value, boolean fromBelow) {
        if (isPart(value)) {
            return Stream.of(Sum.of(value));
        }
        if (!PeriodEnd.takes(value.dataType())) {
            return Stream.empty();
        }
        Stream<Sum> sums = takenApart(value, fromBelow).map(sum -> rounded(sum, value));
        if (!mayOverflowSilently(value)) {
            return sums;
        }
        // An estimate by one argument of GREATEST does not tell how large the value may be.
        double greatest = Math.pow(2, Byte.SIZE * value.dataType().defaultSize() - 1.0);
        return sums.filter(sum -> !sum.nullIsOpen()).map(sum -> sum.withoutOverflow(greatest));
    }

    private Stream<Sum> takenApart(Expression value, boolean fromBelow) {
        List<Expression> operands = Scala.list(value.children());
        double factor = factor(value);
        if (Double.isFinite(factor) && factor != 0) {
            return of(scaled(value), fromBelow == (factor > 0)).map(sum -> sum.times(factor));
        }
        if (value instanceof Subtract || value instanceof Add) {
            return differences(operands.get(0), operands.get(1), value instanceof Add ? -1 : 1, fromBelow);
        }
        if (value instanceof Abs && fromBelow) {
            return Stream.concat(
                    of(operands.get(0), true), of(operands.get(0), false).map(sum -> sum.times(-1)));
        }
        if (fromBelow ? value instanceof Greatest : value instanceof Least) {
            return operands.stream().filter(this::isPart).map(one -> Sum.of(one).withNullOpen());
        }
        if (value instanceof Coalesce && isPart(operands.get(0))) {
            return Stream.of(Sum.of(operands.get(0)).withNullOpen());
        }
        if (value instanceof Floor || value instanceof Ceil) {
            return of(operands.get(0), fromBelow).map(sum -> sum.rounded(1, 0));
        }
        if (value instanceof RoundBase && constant(operands.get(1)) >= 0) {
            return of(operands.get(0), fromBelow).map(sum -> sum.rounded(Math.pow(10, -constant(operands.get(1))), 0));
        }
        return value instanceof Cast cast ? ofCast(cast, fromBelow) : ofTimes(value);
    }

    /** Estimates of {@code x - sign * y}. */
    private Stream<Sum> differences(Expression x, Expression y, int sign, boolean fromBelow) {
        List<Sum> subtracted = of(y, fromBelow == (sign < 0)).toList();
        return of(x, fromBelow)
                .flatMap(first -> subtracted.stream().map(second -> first.minus(second.times(sign))))
                .limit(MOST);
    }

    private Stream<Sum> ofCast(Cast cast, boolean fromBelow) {
        DataType from = cast.child().dataType();
        DataType to = cast.dataType();
        Stream<Sum> sums = of(cast.child(), fromBelow);
        if (from instanceof DayTimeIntervalType interval && to instanceof NumericType) {
            return sums.map(
                    sum -> sum.times(1 / Units.microsOfLastField(interval)).rounded(1, 0));
        }
        if (from instanceof DayTimeIntervalType && to instanceof DayTimeIntervalType interval) {
            return sums.map(sum -> sum.rounded(Cast.canUpCast(from, to) ? 0 : Units.microsOfLastField(interval), 0));
        }
        if (!(from instanceof NumericType && to instanceof NumericType)) {
            return Stream.empty();
        }
        double step =
                to instanceof DecimalType decimal ? Math.pow(10, -decimal.scale()) : to instanceof IntegralType ? 1 : 0;
        boolean isExact = !(from instanceof DoubleType || from instanceof FloatType) && Cast.canUpCast(from, to);
        return sums.map(sum -> sum.rounded(isExact ? 0 : step, 0));
    }

    /** A difference of times. Each is measured from zero as the subtraction would measure it: in its unit and its time zone. */
    private Stream<Sum> ofTimes(Expression gap) {
        boolean countsUnits = gap instanceof TimestampDiff;
        if (!(countsUnits
                        || gap instanceof SubtractTimestamps
                        || gap instanceof SubtractDates
                        || gap instanceof DateDiff)
                || !gap.children().forall(this::isPart)) {
            return Stream.empty();
        }
        Function<Expression, Sum> fromZero = time -> {
            Expression zero =
                    new Literal(time.dataType().equals(DataTypes.DateType) ? (Object) 0 : (Object) 0L, time.dataType());
            return Sum.of(gap.withNewChildren(Scala.seq(countsUnits ? List.of(zero, time) : List.of(time, zero))));
        };
        Sum first = fromZero.apply(gap.children().head());
        Sum second = fromZero.apply(gap.children().last());
        // timestampdiff takes the start first, and each of the three counts drops a part of a unit.
        return Stream.of(countsUnits ? second.minus(first).rounded(3, 0) : first.minus(second));
    }

    /** Allows for the rounding of an operation's result to its type. */
    private static Sum rounded(Sum sum, Expression value) {
        double margin = 0;
        if (value instanceof IntegralDivide
                || value instanceof DivideDTInterval
                || value instanceof MultiplyDTInterval) {
            margin = 1;
        } else if (value instanceof BinaryArithmetic && value.dataType() instanceof DecimalType decimal) {
            boolean isExact = !(value instanceof Divide) && decimal.precision() < DecimalType.MAX_PRECISION();
            margin = isExact ? 0 : Math.pow(10, -decimal.scale());
        }
        return sum.rounded(margin, value.dataType() instanceof FloatType ? FLOAT_SLACK : 0);
    }

    /** With ANSI off an integer wraps round. FLOOR and CEIL stop at the ends of BIGINT in any mode. */
    private static boolean mayOverflowSilently(Expression value) {
        return value.dataType() instanceof IntegralType
                && (value instanceof Floor
                        || value instanceof Ceil
                        || (value instanceof BinaryArithmetic arithmetic
                                && arithmetic.evalMode().equals(EvalMode.LEGACY()))
                        || (value instanceof Cast cast && cast.evalMode().equals(EvalMode.LEGACY())));
    }
}
