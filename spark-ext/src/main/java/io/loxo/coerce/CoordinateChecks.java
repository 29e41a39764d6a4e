package io.loxo.coerce;

import io.loxo.coerce.degrees.DegreesCheck;
import io.loxo.declare.JoinUse;
import io.loxo.expression.Notice;
import io.loxo.expression.SpatialCall;
import io.loxo.interop.Trees;
import io.loxo.search.Relation;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.flat.FlatEdges;
import io.loxo.types.SpatialTypes;
import io.loxo.wkb.Wkb;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.SubqueryExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;

/** Checks a query that is about to run for coordinates that do not mean what they seem. The plan stays as it is. */
public final class CoordinateChecks {
    /** An edge along a parallel whose arc strays more metres than this was probably meant as a box. */
    private static final double MAX_DEVIATION = 1000;

    private CoordinateChecks() {}

    public static LogicalPlan add(SparkSession session, LogicalPlan plan) {
        DegreesCheck.check(session, plan);
        if (testsAgainstWrittenBox(plan)) {
            Notice.of(session)
                    .add("A constant polygon has an edge between two points of one parallel. On the globe that edge is"
                            + " an arc, and strays over 1 km from the parallel. For a box of degrees use"
                            + " ST_MakeGeogEnvelope, and for other shapes from a flat map ST_DensifyFlat.");
        }
        return plan;
    }

    /** The answer is right for the arcs that the polygon has, so this is only a hint. Loxo's own boxes never stray. */
    private static boolean testsAgainstWrittenBox(LogicalPlan plan) {
        return plan.exists(node -> Trees.holds(node, CoordinateChecks::testsAgainstWrittenBox));
    }

    private static boolean testsAgainstWrittenBox(Expression value) {
        if (value instanceof SubqueryExpression query) {
            return testsAgainstWrittenBox(query.plan());
        }
        JoinUse use = value instanceof SpatialCall call ? call.kernel().join() : JoinUse.NONE;
        return (Relation.of(use) != null || use == JoinUse.DISJOINT)
                && value.children().exists(CoordinateChecks::straysFromParallel);
    }

    private static boolean straysFromParallel(Expression argument) {
        SpatialType type = SpatialTypes.of(argument.dataType());
        try {
            return type != null
                    && type.family() == Family.GEOGRAPHY
                    && argument.foldable()
                    && argument.eval(null) instanceof byte[] wkb
                    && Wkb.kind(wkb).single() == Kind.POLYGON
                    && FlatEdges.deviates(wkb, MAX_DEVIATION, true);
        } catch (LoxoException forTheQuery) {
            return false;
        }
    }
}
