package io.loxo.skip;

import io.loxo.expression.GridBoundary;
import io.loxo.expression.SpatialCall;
import io.loxo.interop.Cancellation;
import io.loxo.interop.Projections;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import io.loxo.join.GridPlane;
import io.loxo.join.plan.Condition;
import io.loxo.join.plan.Repeatable;
import io.loxo.search.PairRule;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.flat.DegreeBox;
import io.loxo.surface.SearchRegion;
import io.loxo.wkb.Ewkb;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.OneRowRelation;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Finds the region in which the matches of a constant, or of a small plan's shapes, can lie. */
final class Extents {
    /** The large side must have this many times the bytes of the small one. */
    private static final int LEAST_RATIO = 4;
    /** Beside this many bytes, the job is worth trying even for a small side that is not filtered. */
    private static final long ALWAYS_WORTH_IT = 1L << 30;

    private Extents() {}

    /** Whether the small plan is cheap beside the large one, and may be read ahead of the query. */
    static boolean isWorthMeasuring(LogicalPlan small, LogicalPlan large) {
        long bytes = Scans.bytes(small);
        return Repeatable.is(small)
                && onlyScans(small)
                && bytes <= Scans.bytes(large) / LEAST_RATIO
                && (Condition.isFiltered(small) || bytes == 0 || Scans.bytes(large) >= ALWAYS_WORTH_IT);
    }

    /** Null if the shapes cannot be computed: the query may well exclude the row that fails. */
    static @Nullable SearchRegion of(SparkSession session, LogicalPlan small, Expression shape, Condition condition) {
        PairRule rule = condition.rule();
        Expression metres = condition.metres();
        try {
            InternalRow[] keys = shape.foldable() && metres.foldable()
                    ? new InternalRow[] {new GenericInternalRow(new Object[] {shape.eval(null), metres.eval(null)})}
                    : Trees.executed(
                                    session,
                                    new Project(
                                            Scala.seqOf(
                                                    Projections.named(shape, "shape"),
                                                    Projections.named(metres, "metres")),
                                            small))
                            .executeCollect();
            boolean isProjected = GridBoundary.isProjected(shape.dataType());
            SearchRegion region = Arrays.stream(keys)
                    .filter(row -> !row.anyNull())
                    .map(row -> isProjected
                            ? aroundProjected(rule, row.getBinary(0), row.getDouble(1))
                            : rule.regionAround(row.getBinary(0), row.getDouble(1)))
                    .reduce(SearchRegion.NOWHERE, SearchRegion::union);
            return rule.metric().toStored(region.withWrappedLongitudes());
        } catch (Exception failure) {
            Cancellation.rethrow(failure);
            return null;
        }
    }

    /** The box of an ST_IntersectsBox. Null unless it is constant and well formed. */
    static @Nullable SearchRegion ofBox(SpatialCall call) {
        double[] sides = IntStream.rangeClosed(1, 4)
                .mapToDouble(i -> call.argument(i) instanceof Literal side && side.value() instanceof Double degrees
                        ? degrees
                        : Double.NaN)
                .toArray();
        try {
            Envelope box = DegreeBox.of(sides[0], sides[1], sides[2], sides[3]);
            return SearchRegion.onGlobe(box).withWrappedLongitudes();
        } catch (LoxoException forTheQuery) {
            return null;
        }
    }

    /** A rule for projected shapes measures in units, since it serves every grid. */
    private static SearchRegion aroundProjected(PairRule rule, byte[] stored, double metres) {
        int srid = Ewkb.srid(stored);
        return rule.regionAround(Ewkb.withoutSrid(stored), GridPlane.limit(rule, srid, metres))
                .inGrid(srid);
    }

    private static boolean onlyScans(LogicalPlan plan) {
        if (plan instanceof Project || plan instanceof Filter) {
            return onlyScans(plan.children().head());
        }
        return plan instanceof LocalRelation || plan instanceof OneRowRelation || Trees.files(plan) != null;
    }
}
