package io.loxo.coerce.degrees;

import io.loxo.declare.JoinUse;
import io.loxo.declare.Role;
import io.loxo.expression.SpatialAggregate;
import io.loxo.expression.SpatialCall;
import io.loxo.expression.SpatialLiteral;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.ArrayTransform;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.CreateNamedStruct;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GetArrayStructFields;
import org.apache.spark.sql.catalyst.expressions.GetStructField;
import org.apache.spark.sql.catalyst.expressions.LambdaFunction;
import org.apache.spark.sql.catalyst.expressions.NamedLambdaVariable;
import org.apache.spark.sql.catalyst.expressions.OuterReference;
import org.apache.spark.sql.catalyst.expressions.SubqueryExpression;
import org.apache.spark.sql.catalyst.expressions.WindowExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.plans.Cross$;
import org.apache.spark.sql.catalyst.plans.logical.Aggregate;
import org.apache.spark.sql.catalyst.plans.logical.Expand;
import org.apache.spark.sql.catalyst.plans.logical.Generate;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.JoinHint;
import org.apache.spark.sql.catalyst.plans.logical.LateralJoin;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.Union;
import org.apache.spark.sql.catalyst.plans.logical.Window;
import org.apache.spark.sql.types.ArrayType;
import org.jspecify.annotations.Nullable;

/**
 * Follows geometry back through an analyzed plan to its {@link Origin}. Where the geometry was taken out of a struct,
 * the parameter {@code field} carries the field's name, so that the struct's other shapes are not blamed.
 */
final class Lineage {
    private static final String WHOLE_VALUE = "";

    private record ColumnKey(ExprId id, String field) {}

    private final Sampler sampler;
    private final IdentityHashMap<LogicalPlan, Map<ColumnKey, Origin>> traced = new IdentityHashMap<>();

    Lineage(Sampler sampler) {
        this.sampler = sampler;
    }

    Origin of(Expression geometry, Scope scope) {
        return of(geometry, scope, WHOLE_VALUE);
    }

    private Origin of(Expression value, Scope scope, String field) {
        if (value instanceof Attribute column) {
            return Origin.oneOf(Scala.stream(scope.node().children())
                    .filter(child -> child.outputSet().contains(column))
                    .limit(1)
                    .map(child -> ofColumn(column, child, scope.outer(), field))
                    .toList());
        }
        if (value instanceof OuterReference reference && scope.outer() != null) {
            return of((Expression) reference.e(), scope.outer(), field);
        }
        if (value instanceof SubqueryExpression query) {
            return ofColumn(query.plan().output().head(), query.plan(), scope, field);
        }
        if (value instanceof NamedLambdaVariable && scope.lambda() != null) {
            Scope.Lambda lambda = scope.lambda();
            return lambda.binds(value)
                    ? Origin.oneOf(ofEach(lambda.inputs(), value, lambda.scope(), field))
                    : of(value, lambda.scope(), field);
        }
        if (value instanceof WindowExpression window) {
            return of(window.windowFunction(), scope, field);
        }
        if (value instanceof GetStructField get && field.isEmpty()) {
            return of(get.child(), scope, get.childSchema().apply(get.ordinal()).name());
        }
        if (value instanceof GetArrayStructFields get && field.isEmpty()) {
            return of(get.child(), scope, get.field().name());
        }
        if (value instanceof CreateNamedStruct struct
                && struct.dataType().getFieldIndex(field).isDefined()) {
            Expression part = struct.valExprs().apply(struct.dataType().fieldIndex(field));
            if (Evidence.holdsGeometry(part.dataType())) {
                return of(part, scope, WHOLE_VALUE);
            }
        }
        return ofCall(value, scope, field);
    }

    private Origin ofCall(Expression value, Scope scope, String field) {
        boolean computes = value instanceof SpatialCall;
        // Only the lambda of a transform gives its result. The array beside it may hold other shapes.
        List<Expression> inputs =
                value instanceof ArrayTransform map ? List.of(map.function()) : Scala.list(value.children());
        List<Origin> parts = ofEach(inputs, value, scope, computes ? WHOLE_VALUE : field);
        if (parts.isEmpty()) {
            return ofEntry(value, scope, field);
        }
        if (value instanceof SpatialCall call) {
            Origin result = Origin.allOf(parts).through(call);
            return call.kernel().role() == Role.AFFINE_MAP ? result.moved() : result;
        }
        return value instanceof SpatialAggregate aggregate
                ? Origin.oneOf(parts).through(aggregate.call())
                : Origin.oneOf(parts);
    }

    private List<Origin> ofEach(List<Expression> values, Expression parent, Scope scope, String field) {
        return values.stream()
                .filter(value -> Evidence.holdsGeometry(value.dataType()))
                .map(value -> of(value, scope.of(parent, value), field))
                .toList();
    }

    /** The origin of one of a plan's output columns. Many paths may lead to it, so it is traced once. */
    private Origin ofColumn(Attribute column, LogicalPlan plan, @Nullable Scope outer, String field) {
        Map<ColumnKey, Origin> known = traced.computeIfAbsent(plan, any -> new HashMap<>());
        ColumnKey key = new ColumnKey(column.exprId(), field);
        Origin origin = known.get(key);
        if (origin == null) {
            origin = trace(column, new Scope(plan, outer, null), field);
            known.put(key, origin);
        }
        return origin;
    }

    private Origin trace(Attribute column, Scope scope, String field) {
        LogicalPlan plan = scope.node();
        int position = SourceRows.position(column, plan);
        List<LogicalPlan> children = Scala.list(plan.children());
        if (plan instanceof Union) {
            return Origin.oneOf(children.stream()
                    .map(child -> ofColumn(child.output().apply(position), child, scope.outer(), field))
                    .toList());
        }
        List<List<Expression>> rows = plan instanceof Expand expand
                ? Scala.stream(expand.projections()).map(Scala::list).toList()
                : WrittenRows.of(plan);
        if (!rows.isEmpty()) {
            return Origin.oneOf(rows.stream()
                            .map(row -> of(row.get(position), scope, field))
                            .toList())
                    .asColumn();
        }
        if (children.stream().anyMatch(child -> child.outputSet().contains(column))) {
            return of(column, scope, field);
        }
        Expression defined = Trees.definition(column, plan);
        if (defined != null && (plan instanceof Project || plan instanceof Aggregate || plan instanceof Window)) {
            return of(defined, scope, field);
        }
        if (plan instanceof LateralJoin join) {
            return ofColumn(column, join.right().plan(), scope, field);
        }
        List<Expression> inputs = plan instanceof Generate generate
                ? Scala.list(((Expression) generate.generator()).children())
                : children.stream()
                        .<Expression>flatMap(child -> Scala.stream(child.output()))
                        .toList();
        List<Origin> parts = ofEach(inputs, column, scope, field);
        // With no geometry going in, this is a table, or code of the user's that makes shapes.
        return parts.isEmpty() ? sampler.origin(column, column, plan, field) : Origin.oneOf(parts);
    }

    /** The origin of an expression that makes geometry out of something else. */
    private Origin ofEntry(Expression entry, Scope scope, String field) {
        if (entry instanceof SpatialLiteral literal) {
            // A typed literal is MSQL's own spelling, so whoever writes one means units.
            boolean isReal =
                    Evidence.of(literal.wkb(), literal.dataType(), field).isReal();
            return Origin.at(entry, true, () -> isReal ? Evidence.UNITS : Evidence.NONE);
        }
        if (entry instanceof SpatialCall call && isComputedByLoxo(call)) {
            return Origin.at(entry, call.foldable(), () -> Evidence.ON_EARTH);
        }
        Expression value = entry;
        for (Scope.Lambda lambda = scope.lambda();
                lambda != null;
                lambda = lambda.scope().lambda()) {
            if (value.exists(lambda::binds)) {
                Expression items = lambda.inputs().get(0);
                if (!(items.dataType() instanceof ArrayType)
                        || (lambda.body().arguments().size() > 1 && !(lambda.caller() instanceof ArrayTransform))) {
                    return Origin.at(entry, false, () -> Evidence.NONE);
                }
                value = new ArrayTransform(
                        items, new LambdaFunction(value, lambda.body().arguments(), false));
            }
        }
        return sampled(entry, value, scope, field);
    }

    /** Finds the rows over which a value can be computed apart from its query. */
    private Origin sampled(Expression entry, Expression value, Scope scope, String field) {
        if (scope.outer() != null && value.references().isEmpty() && value.exists(OuterReference.class::isInstance)) {
            Expression outside = value.transformUp(
                    Scala.rewrite(part -> part instanceof OuterReference outer ? (Expression) outer.e() : part));
            return sampled(entry, outside, scope.outer(), field);
        }
        if (scope.node() instanceof Aggregate groups && value.exists(AggregateExpression.class::isInstance)) {
            Alias column = SourceRows.named(value);
            LogicalPlan rows = CaseClasses.with(groups, "aggregateExpressions", Scala.seqOf(column));
            return sampler.origin(entry, column.toAttribute(), rows, field);
        }
        List<LogicalPlan> children = Scala.list(scope.node().children());
        LogicalPlan rows = children.stream()
                .filter(child -> value.references().subsetOf(child.outputSet()))
                .findFirst()
                .or(() -> children.stream()
                        .reduce((left, right) ->
                                new Join(left, right, Cross$.MODULE$, Scala.option(null), JoinHint.NONE())))
                .orElse(SourceRows.ONE_ROW);
        return sampler.origin(entry, value, rows, field);
    }

    /** Whether Loxo itself computed the units, from geography, from degrees or from a tile. */
    private static boolean isComputedByLoxo(SpatialCall call) {
        return call.kernel().join() == JoinUse.DEGREES_TO_UNITS
                || call.kernel().role() == Role.TILE
                || call.children()
                        .forall(number -> number instanceof SpatialCall inner
                                && (inner.kernel().join() == JoinUse.LONGITUDE_TO_X
                                        || inner.kernel().join() == JoinUse.LATITUDE_TO_Y));
    }
}
