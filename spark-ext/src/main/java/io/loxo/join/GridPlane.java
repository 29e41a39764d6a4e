package io.loxo.join;

import io.loxo.expression.GridBoundary;
import io.loxo.expression.SpatialCall;
import io.loxo.search.PairRule;
import io.loxo.search.PairRule.Comparison;
import io.loxo.surface.GridSurface;
import io.loxo.surface.Surface;
import io.loxo.wkb.Ewkb;
import org.apache.spark.sql.catalyst.expressions.Expression;

/**
 * The plane on which projected shapes are joined. A plan cannot know their grid, and a table may hold several. But grids
 * differ only in the length of their unit, so the index measures in units, and each row's metres are converted for it.
 */
public final class GridPlane {
    /** What this surface calls metres are the units of any grid. */
    static final Surface SURFACE = new GridSurface(Ewkb.NO_SRID, 1);

    private GridPlane() {}

    /** The surface on which a join indexes a shape of any family. */
    public static Surface surfaceOf(Expression shape) {
        return GridBoundary.isProjected(shape.dataType()) ? SURFACE : SpatialCall.surface(shape);
    }

    /**
     * The limit in units with which a rule passes exactly the pairs that its function passes with so many metres. A plain
     * division could round the other way, and lose a pair that lies just at the limit. A map of the world is refused.
     */
    public static double limit(PairRule rule, int srid, double metres) {
        double unit = rule.hasDistance() ? GridSurface.of(srid).metresPerUnit() : 1;
        if (unit == 1 || !Double.isFinite(metres)) {
            return metres;
        }
        return rule instanceof PairRule.Near near && near.comparison() == Comparison.BELOW
                ? Math.nextUp(mostUnits(Math.nextDown(metres), unit))
                : mostUnits(metres, unit);
    }

    private static double mostUnits(double metres, double unit) {
        double units = metres / unit;
        while (units * unit > metres) {
            units = Math.nextDown(units);
        }
        while (Math.nextUp(units) * unit <= metres) {
            units = Math.nextUp(units);
        }
        return units;
    }
}
