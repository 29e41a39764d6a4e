package io.loxo.coerce.degrees;

import io.loxo.expression.Conjuncts;
import io.loxo.interop.BuiltIns;
import io.loxo.interop.Projections;
import io.loxo.interop.Scala;
import io.loxo.interop.SparkCast;
import io.loxo.interop.Trees;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.SubqueryExpression;
import org.apache.spark.sql.catalyst.expressions.UserDefinedExpression;
import org.apache.spark.sql.catalyst.expressions.WindowExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.plans.logical.Aggregate;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.Generate;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.Union;
import org.apache.spark.sql.catalyst.plans.logical.Window;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.types.ArrayType;

/**
 * Makes the plan that computes a value straight from its source's rows, in their stored order. It leaves out the joins,
 * filters, sorts and shuffles in between. So a sample does not run the query twice, does not depend on how the query
 * partitions its rows, and is not misled by a filter that picks out the stray ones.
 */
final class SourceRows {
    /** A table of one row and no columns, which Spark computes over without a job. */
    static final LogicalPlan ONE_ROW = Trees.table(Scala.seqOf(), List.of(InternalRow.empty()));

    private SourceRows() {}

    static LogicalPlan of(Expression value, LogicalPlan rows) {
        return select(List.of(named(value)), rows, List.of());
    }

    static boolean isConstant(LogicalPlan source) {
        return source.collectLeaves().forall(leaf -> leaf == ONE_ROW)
                && !source.exists(
                        node -> node instanceof Generate || Trees.holds(node, SubqueryExpression.class::isInstance));
    }

    static Alias named(Expression value) {
        return Projections.named(value, "value");
    }

    static Alias alias(Expression value, ExprId id) {
        return Projections.alias(value, "value", id, null);
    }

    static int position(Attribute column, LogicalPlan plan) {
        return plan.output().indexWhere(own -> own.exprId().equals(column.exprId()));
    }

    private static LogicalPlan select(List<NamedExpression> values, LogicalPlan rows, List<Expression> filters) {
        List<Expression> computed = values.stream().map(Expression.class::cast).toList();
        // A user's function must not be given rows that the query keeps from it.
        boolean needsOwnRows = computed.stream()
                .anyMatch(value -> !value.deterministic() || value.exists(UserDefinedExpression.class::isInstance));
        return new Project(Scala.seq(values), needsOwnRows ? rows : supplying(columnsOf(computed), rows, filters));
    }

    /** A plan that has these columns of the given one. {@code filters} are the conditions that were passed on the way. */
    private static LogicalPlan supplying(List<Attribute> columns, LogicalPlan plan, List<Expression> filters) {
        if (columns.isEmpty()) {
            return ONE_ROW;
        }
        if (plan instanceof Union) {
            return plan.mapChildren(child -> select(
                    columns.stream()
                            .<NamedExpression>map(column -> child.output().apply(position(column, plan)))
                            .toList(),
                    child,
                    filters));
        }
        for (LogicalPlan child : Scala.list(plan.children())) {
            if (columns.stream().allMatch(column -> child.outputSet().contains(column))) {
                Stream<Expression> own =
                        plan instanceof Filter filter ? Conjuncts.of(filter.condition()).stream() : Stream.empty();
                return supplying(
                        columns, child, Stream.concat(filters.stream(), own).toList());
            }
        }
        if (plan instanceof Project || plan instanceof Aggregate || plan instanceof Window) {
            return select(
                    columns.stream().map(column -> definition(column, plan)).toList(),
                    plan.children().head(),
                    filters);
        }
        HadoopFsRelation files = Trees.files(plan);
        return files == null ? plan : inPartitions(plan, files, filters);
    }

    private static NamedExpression definition(Attribute column, LogicalPlan plan) {
        Expression value = Trees.definition(column, plan);
        return value == null
                ? column
                : alias(value.transformDown(Scala.rewrite(SourceRows::ofOneRow)), column.exprId());
    }

    /** The mean, the first or the previous longitude is of the same size as any longitude, so that stands in for it. */
    private static Expression ofOneRow(Expression value) {
        if (value instanceof WindowExpression window) {
            return window.windowFunction() instanceof AggregateExpression aggregate
                    ? ofOneRow(aggregate)
                    : standIn(window.windowFunction());
        }
        return value instanceof AggregateExpression aggregate ? standIn(aggregate.aggregateFunction()) : value;
    }

    private static Expression standIn(Expression function) {
        Expression first = function.children().isEmpty()
                ? Literal.TrueLiteral()
                : function.children().head();
        return function.dataType() instanceof ArrayType array
                        && array.elementType().sameType(first.dataType())
                ? BuiltIns.call("array", List.of(first))
                : SparkCast.ifNeeded(first, function.dataType());
    }

    /** Keeps the filters on partition columns, so that no folder is listed or read that the query leaves alone. */
    private static LogicalPlan inPartitions(LogicalPlan scan, HadoopFsRelation files, List<Expression> filters) {
        List<Expression> kept = filters.stream()
                .filter(term -> term.deterministic()
                        && !term.exists(SubqueryExpression.class::isInstance)
                        && !term.references().isEmpty()
                        && term.references().subsetOf(scan.outputSet())
                        && term.references()
                                .forall(column -> files.partitionSchema()
                                        .getFieldIndex(column.name())
                                        .isDefined()))
                .toList();
        return kept.isEmpty() ? scan : new Filter(Conjuncts.and(kept), scan);
    }

    private static List<Attribute> columnsOf(List<Expression> values) {
        return values.stream()
                .flatMap(value -> Scala.stream(value.references().toSeq()))
                .distinct()
                .toList();
    }
}
