package io.loxo.coerce;

import io.loxo.interop.Projections;
import io.loxo.interop.Scala;
import io.loxo.shape.Family;
import io.loxo.shape.SpatialType;
import io.loxo.types.SpatialTypes;
import io.loxo.types.SpatialUDT;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.expressions.BinaryComparison;
import org.apache.spark.sql.catalyst.expressions.CaseWhen;
import org.apache.spark.sql.catalyst.expressions.ComplexTypeMergingExpression;
import org.apache.spark.sql.catalyst.expressions.CreateArray;
import org.apache.spark.sql.catalyst.expressions.CreateMap;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.In;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.SetOperation;
import org.apache.spark.sql.catalyst.plans.logical.Union;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NullType;

/** Brings values that must share a type to the narrowest spatial type that holds them all. */
final class Widening {
    private Widening() {}

    /** The same expression if it needs nothing. */
    static Expression widen(Expression expression) {
        boolean merges = expression instanceof ComplexTypeMergingExpression
                || expression instanceof CreateArray
                || expression instanceof CreateMap
                || expression instanceof BinaryComparison
                || expression instanceof In;
        if (!merges || !expression.childrenResolved() || expression.resolved()) {
            return expression;
        }
        List<Expression> children = Scala.list(expression.children());
        // A map's keys and values alternate. Conditions hold no shape, and so take no part.
        int groups = expression instanceof CreateMap ? 2 : 1;
        String name = expression instanceof BinaryComparison comparison
                ? "The operator " + comparison.symbol()
                : expression instanceof CaseWhen
                        ? "CASE"
                        : expression.prettyName().toUpperCase(Locale.ROOT);
        for (int group = 0; group < groups; group++) {
            List<Expression> members = new ArrayList<>();
            for (int i = group; i < children.size(); i += groups) {
                members.add(children.get(i));
            }
            List<Expression> widened = widen(members, name);
            for (int i = 0; i < widened.size(); i++) {
                children.set(group + i * groups, widened.get(i));
            }
        }
        return expression.withNewChildren(Scala.seq(children));
    }

    /** UNION, INTERSECT and EXCEPT, column by column. */
    static LogicalPlan widen(LogicalPlan node) {
        boolean merges = node instanceof SetOperation || (node instanceof Union union && !union.byName());
        if (!merges || !node.childrenResolved() || node.resolved()) {
            return node;
        }
        List<LogicalPlan> inputs = Scala.list(node.children());
        List<List<Expression>> rows = inputs.stream()
                .map(input -> List.<Expression>copyOf(Scala.list(input.output())))
                .toList();
        List<List<Expression>> widened = widenColumns(rows, node.nodeName().toUpperCase(Locale.ROOT));
        return node.withNewChildren(Scala.seq(IntStream.range(0, inputs.size())
                .mapToObj(i -> Projections.of(inputs.get(i), widened.get(i)))
                .toList()));
    }

    /** Rows of unequal length are left for Spark to report. */
    static List<List<Expression>> widenColumns(List<List<Expression>> rows, String construct) {
        if (rows.stream().map(List::size).distinct().count() != 1) {
            return rows;
        }
        List<List<Expression>> columns =
                transpose(rows).stream().map(column -> widen(column, construct)).toList();
        return columns.isEmpty() ? rows : transpose(columns);
    }

    private static List<List<Expression>> transpose(List<List<Expression>> table) {
        return IntStream.range(0, table.get(0).size())
                .mapToObj(i -> table.stream().map(row -> row.get(i)).toList())
                .toList();
    }

    private static List<Expression> widen(List<Expression> values, String construct) {
        DataType common = values.stream()
                .map(Expression::dataType)
                .filter(TypeTree::holdsShapes)
                .reduce((a, b) -> TypeTree.zip(a, b, (left, right) -> widen(left, right, construct)))
                .orElse(DataTypes.NullType);
        return values.stream()
                .map(value -> Conversion.CAST.convert(
                        value,
                        TypeTree.zip(
                                value.dataType(),
                                common,
                                (own, wide) -> own instanceof SpatialUDT && wide instanceof SpatialUDT ? wide : own)))
                .toList();
    }

    private static DataType widen(DataType left, DataType right, String construct) {
        SpatialType a = SpatialTypes.of(left);
        SpatialType b = SpatialTypes.of(right);
        if (a == null || b == null) {
            return left instanceof NullType ? right : left;
        }
        SpatialType wide = a.widen(b);
        if (wide == null && (a == SpatialType.PROJECTED || b == SpatialType.PROJECTED)) {
            if (a.family() == Family.GEOMETRY || b.family() == Family.GEOMETRY) {
                throw Scala.analysisError(construct + " cannot mix " + a + " and " + b + ". " + Family.TO_PROJECTED);
            }
            return SpatialTypes.ANYGEOGRAPHY;
        }
        if (wide == null) {
            throw Scala.analysisError(construct + " cannot mix " + a + " and " + b + ". " + Family.TO_GEOGRAPHY);
        }
        return SpatialTypes.of(wide);
    }
}
