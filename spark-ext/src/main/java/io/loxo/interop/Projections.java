package io.loxo.interop;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.Metadata;
import org.jspecify.annotations.Nullable;

/** Puts converted columns on top of a plan. */
public final class Projections {
    private Projections() {}

    /** One value for each of the plan's columns, under that column's name. The plan itself if none differs. */
    public static LogicalPlan of(LogicalPlan plan, List<Expression> values) {
        return as(plan, values, Scala.list(plan.output()));
    }

    /** Each value takes the name and the metadata of its model. */
    public static LogicalPlan as(LogicalPlan plan, List<Expression> values, List<Attribute> models) {
        List<NamedExpression> columns = IntStream.range(0, values.size())
                .mapToObj(i -> as(values.get(i), models.get(i)))
                .toList();
        return columns.equals(Scala.list(plan.output())) ? plan : new Project(Scala.seq(columns), plan);
    }

    private static NamedExpression as(Expression value, Attribute model) {
        return value instanceof Attribute column
                        && column.name().equals(model.name())
                        && column.metadata().equals(model.metadata())
                ? column
                : alias(value, model.name(), NamedExpression.newExprId(), model.metadata());
    }

    public static Alias named(Expression value, String name) {
        return alias(value, name, NamedExpression.newExprId(), null);
    }

    /** Without metadata of its own, an alias has that of its value. */
    public static Alias alias(Expression value, String name, ExprId id, @Nullable Metadata metadata) {
        return new Alias(value, name, id, Scala.seqOf(), Scala.option(metadata), Scala.seqOf());
    }

    /** The columns of a table that have a name, in any case unless the session heeds case. */
    public static List<Attribute> columnsNamed(String name, LogicalPlan table) {
        boolean isExact = SQLConf.get().caseSensitiveAnalysis();
        return Scala.stream(table.output())
                .filter(column ->
                        isExact ? column.name().equals(name) : column.name().equalsIgnoreCase(name))
                .toList();
    }
}
