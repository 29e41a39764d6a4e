package io.loxo.register;

import static java.util.stream.Collectors.joining;

import io.loxo.expression.Expansion;
import io.loxo.expression.Relabel;
import io.loxo.functions.RangeFunction;
import io.loxo.interop.BuiltIns;
import io.loxo.interop.Scala;
import io.loxo.interop.SparkCast;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.EqualTo;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.IsNotNull;
import org.apache.spark.sql.catalyst.expressions.LessThan;
import org.apache.spark.sql.catalyst.expressions.LessThanOrEqual;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Not;
import org.apache.spark.sql.catalyst.expressions.Or;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;

/** Builds each range function from Spark's own expressions. Spark's analyzer then brings the operands to one type. */
final class RangeCalls {
    private static final EnumSet<RangeFunction> OF_ONE_RANGE = EnumSet.of(
            RangeFunction.LBOUND,
            RangeFunction.RBOUND,
            RangeFunction.RSPAN,
            RangeFunction.RLENGTH,
            RangeFunction.RNORMALIZE);

    private RangeCalls() {}

    static Expression build(RangeFunction function, List<Expression> arguments) {
        int count = OF_ONE_RANGE.contains(function) ? 1 : 2;
        if (arguments.size() != count) {
            throw Scala.analysisError(function + " takes " + (count == 1 ? "1 argument" : "2 arguments")
                    + ", and was given " + arguments.size() + ".");
        }
        return Expansion.of(
                function + (count == 1 ? "(%s)" : "(%s, %s)"), expand(function, function.name(), arguments), arguments);
    }

    /** {@code name} is the function's or the operator's, for errors. */
    static Expression expand(RangeFunction function, String name, List<Expression> arguments) {
        if (function != RangeFunction.RANGE && !arguments.stream().allMatch(Expression::deterministic)) {
            throw Scala.analysisError(
                    name
                            + " reads its arguments more than once, so they cannot be random. Compute them in a subquery first.");
        }
        List<Range> ranges =
                ranges(function, name, function == RangeFunction.REXPAND ? arguments.subList(0, 1) : arguments);
        Range a = ranges.get(0);
        Range b = ranges.get(ranges.size() - 1);
        return switch (function) {
            case RANGE -> array(a.start(), b.start());
            case LBOUND -> ifKnown(a.isKnown(), a.lower().value());
            case RBOUND -> ifKnown(a.isKnown(), a.upper().value());
            case RSPAN -> minus(a.end(), a.start());
            case RLENGTH -> BuiltIns.call("abs", List.of(minus(a.end(), a.start())));
            case RNORMALIZE ->
                ifKnown(a.isKnown(), array(a.lower().value(), a.upper().value()));
            case REXPAND -> expanded(a, arguments.get(1));
            case RDISTANCE -> ifKnown(new And(a.isKnown(), b.isKnown()), distance(a, b));
            case ROVERLAPS -> predicate(a, b, overlap(a, b));
            case RWITHIN -> predicate(a, b, within(a, b));
            case RCONTAINS -> predicate(a, b, within(b, a));
        };
    }

    /** A range of time holds its start and all between its ends. So two that only meet share a value if they start together. */
    private static Expression overlap(Range a, Range b) {
        Expression closed = new And(
                a.lower().isBelow(b.upper(), LessThanOrEqual::new), b.lower().isBelow(a.upper(), LessThanOrEqual::new));
        Expression open =
                new And(a.lower().isBelow(b.upper(), LessThan::new), b.lower().isBelow(a.upper(), LessThan::new));
        return isTime(a.type()) ? new And(closed, new Or(open, new EqualTo(a.start(), b.start()))) : closed;
    }

    private static Expression within(Range a, Range b) {
        Expression closed = new And(
                b.lower().isBelow(a.lower(), LessThanOrEqual::new), a.upper().isBelow(b.upper(), LessThanOrEqual::new));
        return isTime(a.type())
                ? new And(closed, new Or(new Not(new EqualTo(a.start(), b.end())), new EqualTo(b.start(), b.end())))
                : closed;
    }

    private static Expression distance(Range a, Range b) {
        Expression ahead = minus(b.lower().value(), a.upper().value());
        Expression behind = minus(b.upper().value(), a.lower().value());
        return new If(
                a.upper().isBelow(b.lower(), LessThan::new),
                ahead,
                new If(b.upper().isBelow(a.lower(), LessThan::new), behind, minus(a.start(), a.start())));
    }

    private static Expression expanded(Range range, Expression by) {
        boolean fits = by.dataType() instanceof NullType
                || (range.type() instanceof NumericType) == (by.dataType() instanceof NumericType);
        if (!fits || by.dataType() instanceof StringType) {
            throw Scala.analysisError("REXPAND cannot widen a range of "
                    + range.type().simpleString() + " by " + by.dataType().simpleString()
                    + ". Numbers take a number, and times a period such as tp '1h'.");
        }
        Expression rises = new LessThanOrEqual(range.start(), range.end());
        return ifKnown(
                new And(range.isKnown(), new IsNotNull(by)),
                array(
                        new If(rises, moved("-", range.start(), by), moved("+", range.start(), by)),
                        new If(rises, moved("+", range.end(), by), moved("-", range.end(), by))));
    }

    /** Spark's own arithmetic follows the session's clock, which gains or loses an hour in spring and autumn. */
    private static Expression moved(String sign, Expression value, Expression by) {
        if (value.dataType().equals(DataTypes.TimestampType) && by.dataType() instanceof DayTimeIntervalType) {
            return BuiltIns.call("timestamp_micros", List.of(BuiltIns.call(sign, List.of(micros(value), micros(by)))));
        }
        return BuiltIns.call(sign, List.of(value, by));
    }

    private static Expression minus(Expression end, Expression start) {
        if (isTime(end.dataType())) {
            return new Relabel(
                    BuiltIns.call("-", List.of(micros(end), micros(start))), DataTypes.createDayTimeIntervalType());
        }
        return BuiltIns.call("-", List.of(end, start));
    }

    private static Expression micros(Expression time) {
        return new Relabel(time, DataTypes.LongType);
    }

    /** NULL if an end is. In a filter or a join, Spark reduces this to the terms of the AND. */
    private static Expression predicate(Range a, Range b, Expression holds) {
        Expression known = new And(a.isKnown(), b.isKnown());
        return new Or(new And(known, holds), new And(new Not(known), new Literal(null, DataTypes.BooleanType)));
    }

    private static Expression ifKnown(Expression known, Expression value) {
        return new If(known, value, new Literal(null, DataTypes.NullType));
    }

    private static Expression array(Expression start, Expression end) {
        return BuiltIns.call("array", List.of(start, end));
    }

    /** Text and NULL take the type of the other operand, and dates become timestamps. */
    private static List<Range> ranges(RangeFunction function, String name, List<Expression> arguments) {
        List<Range> given = arguments.stream().map(Range::of).toList();
        List<DataType> types = given.stream()
                .map(Range::type)
                .filter(type -> !(type instanceof NullType || type instanceof StringType))
                .toList();
        boolean takesArrays = function != RangeFunction.RANGE;
        boolean needsArray = function == RangeFunction.REXPAND || OF_ONE_RANGE.contains(function);
        boolean fits = Stream.<java.util.function.Predicate<DataType>>of(
                                RangeCalls::isTime,
                                NumericType.class::isInstance,
                                DayTimeIntervalType.class::isInstance)
                        .anyMatch(kind -> types.stream().allMatch(kind))
                && arguments.stream()
                        .map(Expression::dataType)
                        .allMatch(type ->
                                type instanceof ArrayType ? takesArrays : !needsArray || type instanceof NullType);
        if (!fits) {
            throw Scala.analysisError(name + " cannot take "
                    + arguments.stream()
                            .map(argument -> argument.dataType().simpleString())
                            .collect(joining(", ", "(", ")"))
                    + ". A range is RANGE(a, b) of two numbers or two times, and the one never mixes with the other.");
        }
        boolean isText = types.isEmpty() && given.stream().anyMatch(range -> range.type() instanceof StringType);
        DataType common = isText || types.stream().anyMatch(RangeCalls::isTime)
                ? (types.contains(DataTypes.TimestampNTZType) && !types.contains(DataTypes.TimestampType)
                        ? DataTypes.TimestampNTZType
                        : DataTypes.TimestampType)
                : types.isEmpty() ? DataTypes.LongType : types.get(0);
        boolean subtracts = function == RangeFunction.RSPAN
                || function == RangeFunction.RLENGTH
                || function == RangeFunction.RDISTANCE;
        return given.stream()
                .map(range -> range.map(end -> SparkCast.ifNeeded(end, typeOf(end.dataType(), common, subtracts))))
                .toList();
    }

    /** A difference of small integers may not fit their type. */
    private static DataType typeOf(DataType own, DataType common, boolean subtracts) {
        if (own instanceof StringType && common instanceof NumericType) {
            return DataTypes.DoubleType;
        }
        DataType type = isTime(common) || own instanceof NullType || own instanceof StringType ? common : own;
        return subtracts && type instanceof IntegralType ? DataTypes.LongType : type;
    }

    private static boolean isTime(DataType type) {
        return List.of(DataTypes.TimestampType, DataTypes.TimestampNTZType, DataTypes.DateType)
                .contains(type);
    }
}
