package io.loxo.stored;

import io.loxo.coerce.TypeTree;
import io.loxo.declare.Declaration;
import io.loxo.declare.Lift;
import io.loxo.declare.Role;
import io.loxo.expression.Kernel;
import io.loxo.expression.SpatialAggregate;
import io.loxo.expression.SpatialCall;
import io.loxo.functions.Catalog;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.PlanRule;
import io.loxo.interop.Scala;
import io.loxo.types.SpatialTypes;
import java.lang.reflect.Method;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.View;
import org.apache.spark.sql.types.DataType;

/**
 * Up to release 0.2.0, the intersection of geography kept only the lower dimension of its arguments, and had that multi
 * type. A stored view holds its columns' types, and Spark casts the result of the view's query to them. That cast would
 * now fail on the first two polygons that only touch. So in a view of that time whose stored type is narrower than the
 * anygeography that its query gives, intersections keep their earlier rule.
 */
public final class StoredViews {
    private StoredViews() {}

    public static LogicalPlan keepMeaning(LogicalPlan node) {
        if (!(node instanceof View view && view.resolved() && view.child() instanceof Project columns)
                || Scala.stream(columns.projectList()).noneMatch(StoredViews::narrowsAnyGeography)) {
            return node;
        }
        LogicalPlan earlier = (LogicalPlan) columns.transformUpWithSubqueries(
                Scala.<LogicalPlan>rewrite(inner -> PlanRule.expressions(inner, StoredViews::withEarlierRule)));
        return CaseClasses.with(view, "child", earlier);
    }

    private static boolean narrowsAnyGeography(NamedExpression named) {
        Expression column = (Expression) named;
        return TypeTree.holdsShapes(column.dataType())
                && !holdsAnyGeography(column.dataType())
                && column.references().exists(source -> holdsAnyGeography(source.dataType()));
    }

    private static boolean holdsAnyGeography(DataType type) {
        return type.existsRecursively(SpatialTypes.ANYGEOGRAPHY::equals);
    }

    private static Expression withEarlierRule(Expression expression) {
        if (expression instanceof SpatialAggregate aggregate) {
            SpatialCall call = withEarlierRule(aggregate.call(), Role.LOWER_GROUP_INTERSECTION, Lift.NONE);
            return call.equals(aggregate.call()) ? aggregate : aggregate.withCall(call);
        }
        return expression instanceof SpatialCall call
                ? withEarlierRule(call, Role.LOWER_INTERSECTION, Lift.OVERLAY)
                : expression;
    }

    /** If this calls geography's method of the function that has the role, it calls geometry's method instead. */
    private static SpatialCall withEarlierRule(SpatialCall call, Role role, Lift lift) {
        Kernel now = call.kernel();
        Method method = now.method();
        Declaration function = Catalog.function(role);
        if (now.role() == role
                || now.lift() == Lift.GRID
                || function.signatures().stream().noneMatch(any -> method.equals(any.method()))) {
            return call;
        }
        Kernel earlier = Kernel.of(now.name(), function.signature(role).lifted(lift), now.rowChecks(), now.onError());
        return new SpatialCall(earlier, call.spelling(), call.dataType(), Scala.list(call.children()));
    }
}
