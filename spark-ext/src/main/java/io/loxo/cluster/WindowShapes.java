package io.loxo.cluster;

import io.loxo.crs.GridCasts;
import io.loxo.expression.GridBoundary;
import io.loxo.expression.Kernel;
import io.loxo.expression.SpatialCall;
import io.loxo.expression.SpatialError;
import io.loxo.interop.Rdds;
import io.loxo.interop.Trees;
import io.loxo.shape.Family;
import io.loxo.shape.LoxoException;
import io.loxo.surface.GridSurface;
import io.loxo.surface.Surface;
import io.loxo.types.SpatialTypes;
import io.loxo.wkb.Ewkb;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.jspecify.annotations.Nullable;

/**
 * The shapes of one window as DBSCAN takes them: plain WKB on one surface. The first projected shape names the grid, and
 * each other one must be in it.
 */
final class WindowShapes {
    private static final Kernel NUMBERS =
            Kernel.ofCast(ClusterPlanning.FUNCTION, false, GridCasts.class, "numbers", byte[].class, long.class);

    /** Partitions are searched for a first shape in waves that grow by this factor. */
    private static final int GROWTH = 4;

    private final Expression shape;
    private final boolean isProjected;
    private int srid = Ewkb.NO_SRID;

    WindowShapes(Expression shape) {
        this.shape = shape;
        this.isProjected = GridBoundary.isProjected(shape.dataType());
    }

    /** For a window of all rows, whose cells can only be cut once the grid is known. */
    static WindowShapes ofAll(RDD<InternalRow> rows, Expression shape) {
        WindowShapes shapes = new WindowShapes(shape);
        int partitions = shapes.isProjected ? rows.getNumPartitions() : 0;
        for (int from = 0, to; from < partitions && shapes.srid == Ewkb.NO_SRID; from = to) {
            to = Math.min(partitions, Math.max(1, GROWTH * from));
            shapes.srid = Rdds.summarize(rows, from, to, (partition, input) -> firstSrid(input, shape)).stream()
                    .filter(found -> found != Ewkb.NO_SRID)
                    .findFirst()
                    .orElse(Ewkb.NO_SRID);
        }
        return shapes;
    }

    /** A row's shape as plain WKB. */
    byte @Nullable [] admit(byte @Nullable [] stored) {
        if (!isProjected || stored == null) {
            return stored;
        }
        try {
            if (srid == Ewkb.NO_SRID) {
                // A map of the world has no metres, and is refused whatever its rows are.
                GridSurface.of(Ewkb.srid(stored)).metresPerUnit();
            }
            srid = Ewkb.commonSrid(srid, stored);
            return Ewkb.withoutSrid(stored);
        } catch (LoxoException refused) {
            throw SpatialError.in(ClusterPlanning.FUNCTION, refused);
        }
    }

    /** What {@link #admit} gives, as an expression. */
    Expression plain() {
        if (!isProjected) {
            return shape;
        }
        return new SpatialCall(
                NUMBERS,
                SpatialCall.Spelling.function(NUMBERS.methodName()),
                SpatialTypes.ANYGEOMETRY,
                List.of(shape, Trees.literal((long) srid)));
    }

    /** A projected window without any shape has no grid, and any plane will do for it. */
    Surface surface() {
        if (!isProjected) {
            return SpatialCall.surface(shape);
        }
        return srid == Ewkb.NO_SRID ? Surface.of(Family.GEOMETRY) : GridSurface.of(srid);
    }

    private static int firstSrid(Iterator<InternalRow> rows, Expression shape) {
        WindowShapes shapes = new WindowShapes(shape);
        while (shapes.srid == Ewkb.NO_SRID && rows.hasNext()) {
            shapes.admit((byte[]) shape.eval(rows.next()));
        }
        return shapes.srid;
    }
}
