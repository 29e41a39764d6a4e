package io.loxo.join;

import static io.loxo.join.JoinSide.INDEXED;

import io.loxo.exchange.Placement;
import io.loxo.expression.SpatialError;
import io.loxo.search.Cells;
import io.loxo.search.Scope;
import io.loxo.shape.LoxoException;
import io.loxo.surface.Surface;
import io.loxo.wkb.Ewkb;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Tells the exchange where the rows of one side of a join lie, from their {@link Keys}. */
record SidePlacement(JoinSpec spec, JoinSide side) implements Placement {
    @Override
    public Surface surface() {
        return spec.rule().surface();
    }

    @Override
    public byte @Nullable [] shape(InternalRow row) {
        byte[] stored = spec.keys().shape(row);
        return stored == null ? null : spec.search().plain(stored);
    }

    @Override
    public boolean hasGrids() {
        return spec.search().isProjected();
    }

    @Override
    public int srid(InternalRow row) {
        return hasGrids() ? spec.search().srid(spec.keys().shape(row)) : Ewkb.NO_SRID;
    }

    /** The row's metres, as the rule takes them. */
    double limit(InternalRow row) {
        return spec.rule().hasDistance()
                ? spec.search().limit(srid(row), spec.keys().metres(row))
                : 0;
    }

    /** A bad shape that fails only if it has a partner must meet all the rows that could be one. */
    @Override
    public @Nullable Envelope box(byte[] shape) {
        try {
            return spec.rule().box(shape);
        } catch (RuntimeException thrown) {
            if (spec.defersErrors() && thrown instanceof LoxoException) {
                return Cells.everywhere().box();
            }
            throw SpatialError.in(spec.search().function(), thrown);
        }
    }

    /** ST_KNN's metres are often infinite, so {@link NeighbourBounds} finds out how far its rows must look. */
    @Override
    public void widen(Envelope box, InternalRow row) {
        if (side == spec.search().bringsMetres()
                && spec.restTiming() != RestTiming.AFTER_SEARCH
                && !Placement.isEverywhere(box)) {
            spec.rule().widen(box, limit(row));
        }
    }

    @Override
    public Scope scope(InternalRow row) {
        return spec.keys().scope(row);
    }

    @Override
    public boolean isIndexed() {
        return side == INDEXED;
    }

    @Override
    public boolean keepsEveryRow() {
        return spec.keep(side).keeps(false);
    }
}
