package io.loxo.join;

import static io.loxo.join.JoinSide.PROBE;

import io.loxo.exchange.Placement;
import io.loxo.search.Scope;
import io.loxo.surface.Surface;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Places a row that serves both sides of a self-join wherever either side needs it. The two sides share the shape and
 * the group, and the indexed side brings the distance, so its widened box serves both. Only their periods differ.
 */
record SelfPlacement(SidePlacement indexed, Keys probeKeys) implements Placement {
    @Override
    public Surface surface() {
        return indexed.surface();
    }

    @Override
    public byte @Nullable [] shape(InternalRow row) {
        byte[] stored = stored(row);
        return stored == null ? null : indexed.spec().search().plain(stored);
    }

    private byte @Nullable [] stored(InternalRow row) {
        byte[] shape = indexed.spec().keys().shape(row);
        return shape == null ? probeKeys.shape(row) : shape;
    }

    @Override
    public boolean hasGrids() {
        return indexed.hasGrids();
    }

    @Override
    public int srid(InternalRow row) {
        return indexed.spec().search().srid(stored(row));
    }

    @Override
    public @Nullable Envelope box(byte[] shape) {
        return indexed.box(shape);
    }

    @Override
    public void widen(Envelope box, InternalRow row) {
        indexed.widen(box, row);
    }

    @Override
    public Scope scope(InternalRow row) {
        if (probeKeys.period() == Keys.NONE || !probeKeys.isInTime(row)) {
            return indexed.scope(row);
        }
        Scope asProbe = probeKeys.scope(row);
        return indexed.spec().keys().isInTime(row) ? asProbe.span(indexed.scope(row)) : asProbe;
    }

    @Override
    public boolean keepsEveryRow() {
        return indexed.keepsEveryRow() || indexed.spec().keep(PROBE).keeps(false);
    }
}
