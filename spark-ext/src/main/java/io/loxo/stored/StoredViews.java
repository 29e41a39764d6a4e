package io.loxo.stored;

import io.loxo.declare.Lift;
import io.loxo.expression.Kernel;
import io.loxo.expression.SpatialAggregate;
import io.loxo.expression.SpatialCall;
import io.loxo.functions.AggregateFunctions;
import io.loxo.functions.OverlayFunctions;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.PlanRule;
import io.loxo.interop.Scala;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.SpatialType;
import io.loxo.types.SpatialTypes;
import java.lang.reflect.Method;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.View;
import org.apache.spark.sql.types.DataType;

/**
 * Up to release 0.2.0, the intersection of geography kept only the lower dimension of its arguments, and had that multi
 * type. A stored view holds its columns' types, and Spark casts the result of the view's query to them. That cast would
 * now fail on the first two polygons that only touch. So in a view whose stored type is narrower than the anygeography
 * that its query gives, intersections keep their earlier rule.
 */
public final class StoredViews {
    private static final Method INTERSECTION = method(
            OverlayFunctions.class, "geogIntersection", PreparedShape.class, PreparedShape.class, SpatialType.class);

    private static final Method OF_GROUP =
            method(AggregateFunctions.class, "geogIntersection", byte[][].class, SpatialType.class);

    private static final Method EARLIER_INTERSECTION =
            method(OverlayFunctions.class, "intersection", PreparedShape.class, PreparedShape.class);

    private static final Method EARLIER_OF_GROUP =
            method(AggregateFunctions.class, "intersection", byte[][].class, SpatialType.class);

    private StoredViews() {}

    public static LogicalPlan keepMeaning(LogicalPlan node) {
        if (!(node instanceof View view
                && view.resolved()
                && view.child() instanceof Project columns
                && Scala.list(columns.projectList()).stream().anyMatch(StoredViews::narrowsAnyGeography))) {
            return node;
        }
        LogicalPlan earlier = (LogicalPlan) columns.transformUpWithSubqueries(
                Scala.<LogicalPlan>rewrite(inner -> PlanRule.expressions(inner, StoredViews::withEarlierRule)));
        return CaseClasses.with(view, "child", earlier);
    }

    private static boolean narrowsAnyGeography(NamedExpression named) {
        Expression column = (Expression) named;
        return !holdsAnyGeography(column.dataType())
                && column.references().exists(source -> holdsAnyGeography(source.dataType()));
    }

    private static boolean holdsAnyGeography(DataType type) {
        return type.existsRecursively(SpatialTypes.ANYGEOGRAPHY::equals);
    }

    private static Expression withEarlierRule(Expression expression) {
        if (expression instanceof SpatialCall call && calls(call, INTERSECTION)) {
            return calling(call, EARLIER_INTERSECTION, Lift.OVERLAY);
        }
        if (expression instanceof SpatialAggregate aggregate && calls(aggregate.call(), OF_GROUP)) {
            return aggregate.withCall(calling(aggregate.call(), EARLIER_OF_GROUP, Lift.NONE));
        }
        return expression;
    }

    private static boolean calls(SpatialCall call, Method method) {
        return call.kernel().owner() == method.getDeclaringClass()
                && call.kernel().method().equals(method);
    }

    private static SpatialCall calling(SpatialCall call, Method method, Lift lift) {
        Kernel now = call.kernel();
        Kernel earlier = new Kernel(
                now.name(),
                method.getDeclaringClass(),
                method.getName(),
                List.of(method.getParameterTypes()),
                now.rowChecks(),
                now.onError(),
                now.firstArgument(),
                lift);
        return SpatialCall.of(earlier, call.spelling(), call.dataType(), Scala.list(call.children()));
    }

    private static Method method(Class<?> owner, String name, Class<?>... parameters) {
        try {
            return owner.getMethod(name, parameters);
        } catch (NoSuchMethodException renamed) {
            throw new IllegalStateException(renamed);
        }
    }
}
