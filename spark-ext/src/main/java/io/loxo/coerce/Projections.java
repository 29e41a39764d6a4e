package io.loxo.coerce;

import io.loxo.interop.Scala;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import scala.Option;

/** Puts converted columns on top of a plan. */
public final class Projections {
    private Projections() {}

    /** One value for each of the plan's columns, under that column's name. The plan itself if none differs. */
    public static LogicalPlan of(LogicalPlan plan, List<Expression> values) {
        return named(
                plan,
                values,
                Scala.list(plan.output()).stream().map(Attribute::name).toList());
    }

    static LogicalPlan named(LogicalPlan plan, List<Expression> values, List<String> names) {
        List<NamedExpression> columns = IntStream.range(0, values.size())
                .mapToObj(i -> values.get(i) instanceof Attribute column
                                && column.name().equals(names.get(i))
                        ? (NamedExpression) column
                        : alias(values.get(i), names.get(i), NamedExpression.newExprId()))
                .toList();
        return columns.equals(Scala.list(plan.output())) ? plan : new Project(Scala.seq(columns), plan);
    }

    public static Alias alias(Expression value, String name, ExprId id) {
        return new Alias(value, name, id, Scala.seq(List.of()), Option.empty(), Scala.seq(List.of()));
    }
}
