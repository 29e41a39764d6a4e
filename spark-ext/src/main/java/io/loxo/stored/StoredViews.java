package io.loxo.stored;

import io.loxo.coerce.TypeTree;
import io.loxo.declare.Declaration;
import io.loxo.declare.Lift;
import io.loxo.declare.Role;
import io.loxo.expression.Kernel;
import io.loxo.expression.SpatialAggregate;
import io.loxo.expression.SpatialCall;
import io.loxo.functions.Catalog;
import io.loxo.functions.FormatFunctions;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.PlanRule;
import io.loxo.interop.Scala;
import io.loxo.shape.Family;
import io.loxo.sphere.flat.Casts;
import io.loxo.types.SpatialTypes;
import io.loxo.types.SpatialUDT;
import java.lang.reflect.Method;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.View;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;

/**
 * Up to release 0.2.0, the intersection of geography kept only the lower dimension of its arguments, and had that multi
 * type. A stored view holds its columns' types, and Spark casts the result of the view's query to them. That cast would
 * now fail on the first two polygons that only touch. So in a view whose stored type is narrower than the anygeography
 * that its query gives, intersections keep their earlier rule.
 *
 * <p>Before the type projected, ST_Transform to 'EPSG:4326' gave extended WKB, and now it gives geography. A view that stored
 * such a column as binary keeps its SRID. The casts of projected to binary and to geography need no help.
 */
public final class StoredViews {
    private StoredViews() {}

    public static LogicalPlan keepMeaning(LogicalPlan node) {
        if (!(node instanceof View view && view.resolved() && view.child() instanceof Project stored)) {
            return node;
        }
        Project columns = (Project) PlanRule.expressions(stored, StoredViews::withSrid);
        if (Scala.stream(columns.projectList()).noneMatch(StoredViews::narrowsAnyGeography)) {
            return columns.fastEquals(stored) ? node : CaseClasses.with(view, "child", columns);
        }
        LogicalPlan earlier = (LogicalPlan) columns.transformUpWithSubqueries(
                Scala.<LogicalPlan>rewrite(inner -> PlanRule.expressions(inner, StoredViews::withEarlierRule)));
        return CaseClasses.with(view, "child", earlier);
    }

    /** Among a view's stored columns, only Spark's own cast to the stored type turns geography into bytes. */
    private static Expression withSrid(Expression expression) {
        if (!(expression instanceof SpatialCall cast
                && cast.dataType() instanceof BinaryType
                && cast.kernel().owner() == Casts.class
                && cast.argument(0).dataType() instanceof SpatialUDT<?> shape
                && shape.spatialType().family() == Family.GEOGRAPHY)) {
            return expression;
        }
        Kernel ewkb = Kernel.neverFailing("ST_AsEWKB", FormatFunctions.class, "geogAsEwkb", byte[].class);
        return new SpatialCall(ewkb, cast.spelling(), cast.dataType(), List.of(cast.argument(0)));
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
