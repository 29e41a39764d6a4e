package io.loxo.coerce;

import io.loxo.declare.JoinUse;
import io.loxo.expression.Notice;
import io.loxo.expression.SpatialCall;
import io.loxo.expression.Watch;
import io.loxo.index.join.Relation;
import io.loxo.interop.Scala;
import io.loxo.settings.Choice;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.flat.FlatEdges;
import io.loxo.types.SpatialTypes;
import io.loxo.wkb.Wkb;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.SubqueryExpression;
import org.apache.spark.sql.catalyst.plans.logical.CTERelationRef;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.OneRowRelation;
import org.apache.spark.sql.catalyst.plans.logical.Range;
import org.apache.spark.sql.execution.datasources.InsertIntoHadoopFsRelationCommand;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sets a {@link Watch} on the calls of a query that is about to run, and warns of constants that do not mean what they seem. */
public final class CoordinateChecks {
    private static final Logger LOG = LoggerFactory.getLogger(CoordinateChecks.class);

    /** An edge along a parallel whose arc strays more metres than this was probably meant as a box. */
    private static final double MOST_STRAY = 1000;

    private final SparkSession session;
    private final String degreesCheck;
    private final Map<Watch.Subject, Watch> watches = new EnumMap<>(Watch.Subject.class);

    /** The columns whose numbers are read as those of some system further up, and so may well be degrees. */
    private final Set<ExprId> reread = new HashSet<>();

    private boolean warnedOfBox;

    private CoordinateChecks(SparkSession session, LogicalPlan plan) {
        this.session = session;
        this.degreesCheck = plan.collectLeaves().forall(CoordinateChecks::isWritten) && !hasSubquery(plan)
                ? "off"
                : Choice.DEGREES_CHECK.get();
    }

    public static LogicalPlan add(SparkSession session, LogicalPlan plan) {
        if (!plan.exists(node -> node.expressions().exists(CoordinateChecks::mayHoldCall)
                || node instanceof InsertIntoHadoopFsRelationCommand)) {
            return plan;
        }
        CoordinateChecks checks = new CoordinateChecks(session, plan);
        return (LogicalPlan) plan.transformDownWithSubqueries(Scala.rewrite(checks::inNode));
    }

    private LogicalPlan inNode(LogicalPlan node) {
        if (node instanceof InsertIntoHadoopFsRelationCommand write && !degreesCheck.equals("off")) {
            List<Expression> columns = Scala.list(write.query().output()).stream()
                    .map(column -> SpatialCall.isGeometry(column)
                            ? SpatialCall.watched(column, watch(Watch.Subject.DEGREES))
                            : column)
                    .toList();
            return node.withNewChildren(Scala.seq(List.of(Projections.of(write.query(), columns))));
        }
        return (LogicalPlan) node.mapExpressions(expression -> inExpression(expression, false));
    }

    private Expression inExpression(Expression expression, boolean isReread) {
        if (expression instanceof Attribute column && isReread) {
            reread.add(column.exprId());
        }
        JoinUse use = expression instanceof SpatialCall call ? call.kernel().join() : JoinUse.NONE;
        boolean rereads = isReread
                || use == JoinUse.NUMBERS_OF_SYSTEM
                || (expression instanceof Alias alias && reread.contains(alias.exprId()));
        Expression checked = expression.mapChildren(child -> inExpression(child, rereads));
        if (!(checked instanceof SpatialCall call)) {
            return checked;
        }
        if (Relation.of(use) != null || use == JoinUse.DISJOINT) {
            Scala.list(call.children()).forEach(this::checkForBox);
        }
        if (use == JoinUse.DEGREES_TO_UNITS) {
            return call.withWatch(watch(Watch.Subject.ACROSS_180));
        }
        boolean hasGeometry = SpatialCall.isGeometry(call) || call.children().exists(SpatialCall::isGeometry);
        return hasGeometry && !rereads && !degreesCheck.equals("off")
                ? call.withWatch(watch(Watch.Subject.DEGREES))
                : call;
    }

    private void checkForBox(Expression argument) {
        SpatialType type = SpatialTypes.of(argument.dataType());
        if (warnedOfBox || type == null || type.family() != Family.GEOGRAPHY || !argument.foldable()) {
            return;
        }
        try {
            warnedOfBox = argument.eval(null) instanceof byte[] wkb
                    && Wkb.kind(wkb).single() == Kind.POLYGON
                    && FlatEdges.strays(wkb, MOST_STRAY, true);
        } catch (LoxoException forTheQuery) {
            return;
        }
        if (warnedOfBox) {
            LOG.warn(
                    "A constant polygon has an edge between two points of one parallel. On the globe that edge is an arc, and strays over 1 km from the parallel. For a box of degrees use ST_IntersectsBox, and for other flat shapes ST_DensifyFlat.");
        }
    }

    private Watch watch(Watch.Subject subject) {
        return watches.computeIfAbsent(
                subject,
                key -> new Watch(subject, Notice.of(session), degreesCheck.equals("error")));
    }

    /** Whether all the rows of a leaf stand in the query's text. */
    private static boolean isWritten(LogicalPlan leaf) {
        return leaf instanceof OneRowRelation
                || leaf instanceof Range
                || leaf instanceof CTERelationRef
                || leaf.nodeName().equals("ResolvedInlineTable")
                || (leaf instanceof LocalRelation && leaf.origin().line().isDefined());
    }

    private static boolean hasSubquery(LogicalPlan plan) {
        return plan.subqueriesAll()
                .exists(query -> !((LogicalPlan) query).collectLeaves().forall(CoordinateChecks::isWritten));
    }

    private static boolean mayHoldCall(Expression expression) {
        return expression.exists(part -> part instanceof SpatialCall || part instanceof SubqueryExpression);
    }
}
