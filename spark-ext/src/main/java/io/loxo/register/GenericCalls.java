package io.loxo.register;

import io.loxo.functions.GenericFunction;
import io.loxo.interop.BuiltIns;
import io.loxo.interop.Scala;
import io.loxo.interop.SparkCast;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.IsNotNull;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NullType;

/** Builds each generic function from Spark's own expressions. */
final class GenericCalls {
    private static final int SPARKS_IF_ARITY = 3;

    private GenericCalls() {}

    /** Whether Spark's function of this name already is what MSQL means by it. */
    static boolean staysSparks(String name) {
        return BuiltIns.has(name) && !name.equals("if") && !name.equals("sign");
    }

    static Expression build(GenericFunction function, List<Expression> arguments) {
        String name = function.name().toLowerCase(Locale.ROOT);
        return switch (function) {
            case ABS, COALESCE, NULLIF -> BuiltIns.call(name, arguments);
            // Spark's want two arguments, and MSQL's take any number.
            case GREATEST, LEAST -> arguments.size() == 1 ? arguments.get(0) : BuiltIns.call(name, arguments);
            case SIGN -> SparkCast.TRY.of(BuiltIns.call(name, arguments), DataTypes.LongType);
            case IF -> arguments.size() == SPARKS_IF_ARITY ? BuiltIns.call(name, arguments) : firstTrue(arguments);
            case IFNOTNULL -> ifNotNull(arguments);
        };
    }

    private static Expression ifNotNull(List<Expression> arguments) {
        if (arguments.size() != 2) {
            throw Scala.analysisError("IFNOTNULL takes 2 arguments, and was given " + arguments.size() + ".");
        }
        return firstTrue(List.of(new IsNotNull(arguments.get(0)), arguments.get(1)));
    }

    private static Expression firstTrue(List<Expression> arguments) {
        if (arguments.size() < 2) {
            throw Scala.analysisError("IF takes at least a condition and a value.");
        }
        return BuiltIns.call(
                "when",
                IntStream.range(0, arguments.size())
                        .mapToObj(i -> i % 2 == 0
                                        && i + 1 < arguments.size()
                                        && arguments.get(i).dataType() instanceof NullType
                                ? SparkCast.ifNeeded(arguments.get(i), DataTypes.BooleanType)
                                : arguments.get(i))
                        .toList());
    }
}
