package io.loxo.expression;

import io.loxo.interop.PlanRule;
import io.loxo.interop.Scala;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;

/**
 * What a form of the dialect expands to, under the name that the user wrote. The first child is the expansion, and the others are the
 * arguments, for that name alone. It is taken off before the optimizer runs, which then sees only Spark's own expressions.
 */
public final class Expansion extends Wrapper {
    /** A format with %s for each argument. */
    private final String spelling;

    public Expansion(String spelling, List<Expression> children) {
        super(spelling, children);
        this.spelling = spelling;
    }

    public static Expression of(String spelling, Expression meaning, List<Expression> arguments) {
        return new Expansion(
                spelling, Stream.concat(Stream.of(meaning), arguments.stream()).toList());
    }

    public static LogicalPlan remove(LogicalPlan node) {
        return PlanRule.expressions(node, Expansion::meaning);
    }

    public static Expression meaning(Expression value) {
        return value instanceof Expansion ? value.children().head() : value;
    }

    @Override
    public String sql() {
        return spell(Expression::sql);
    }

    @Override
    public String toString() {
        return spell(Expression::toString);
    }

    private String spell(Function<Expression, String> argument) {
        return spelling.formatted(Scala.stream(children()).skip(1).map(argument).toArray());
    }
}
