package io.loxo.exchange;

import io.loxo.search.Cells;
import io.loxo.search.Scope;
import io.loxo.surface.Surface;
import io.loxo.wkb.Ewkb;
import java.io.Serializable;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Tells the exchange where the rows of one input lie. */
public interface Placement extends Serializable {
    /** The surface in whose coordinates the boxes are. */
    Surface surface();

    /** Null for a row that lies nowhere. */
    byte @Nullable [] shape(InternalRow row);

    /** Null for an empty shape. A shape whose place is unknown has the box of {@link Cells#everywhere}. */
    @Nullable
    Envelope box(byte[] shape);

    /** Widens a row's box to all that the row must meet. */
    default void widen(Envelope box, InternalRow row) {}

    default Scope scope(InternalRow row) {
        return Scope.ALL;
    }

    /** Whether the rows have a {@link #srid}, for {@link SpatialExchange#checkGrids}. */
    default boolean hasGrids() {
        return false;
    }

    /** The grid of a row, or {@link Ewkb#NO_SRID} if it lies nowhere. */
    default int srid(InternalRow row) {
        return Ewkb.NO_SRID;
    }

    /** Whether a cell holds these rows in an index, which is more work than to stream them. */
    default boolean isIndexed() {
        return true;
    }

    /** Whether a row that lies nowhere must still arrive in some partition. */
    default boolean keepsEveryRow() {
        return true;
    }

    static boolean isEverywhere(Envelope box) {
        return box.getMinX() == Double.NEGATIVE_INFINITY;
    }
}
