package io.loxo.register;

import io.loxo.expression.ValueTypes;
import io.loxo.functions.GenericFunction;
import io.loxo.interop.BuiltIns;
import io.loxo.interop.Scala;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.catalyst.expressions.CaseWhen;
import org.apache.spark.sql.catalyst.expressions.EvalMode;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.IsNotNull;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NullType;
import scala.Option;
import scala.Tuple2;

/** The generic functions, out of Spark's expressions. */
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
            case SIGN -> ValueTypes.cast(BuiltIns.call(name, arguments), DataTypes.LongType, EvalMode.TRY());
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
        List<Tuple2<Expression, Expression>> branches = new ArrayList<>();
        for (int i = 0; i + 1 < arguments.size(); i += 2) {
            Expression condition = arguments.get(i);
            branches.add(new Tuple2<>(
                    condition.dataType() instanceof NullType
                            ? ValueTypes.cast(condition, DataTypes.BooleanType)
                            : condition,
                    arguments.get(i + 1)));
        }
        return new CaseWhen(
                Scala.seq(branches),
                Option.apply(arguments.size() % 2 == 1 ? arguments.get(arguments.size() - 1) : null));
    }
}
