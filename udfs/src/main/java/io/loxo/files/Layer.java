package io.loxo.files;

import io.loxo.shape.Family;
import io.loxo.shape.SpatialType;
import io.loxo.wkb.Ewkb;
import io.loxo.wkb.Pings;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.Wkb;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds.
 *
 * @param shapes the narrowest type of geography for all its shapes; null if it has none
 * @param grid whether they are read as {@code projected} instead
 * @param hasBroken whether a record may be broken
 * @param hasIds whether a feature has an id of its own, which is text
 */
public record Layer(
        List<Field> fields, @Nullable SpatialType shapes, CommonGrid grid, boolean hasBroken, boolean hasIds) {
    public Layer(List<Field> fields, @Nullable SpatialType shapes, CommonGrid grid, boolean hasBroken) {
        this(fields, shapes, grid, hasBroken, false);
    }

    /** The narrowest type of geography that also holds this {@link Feature#shape}. */
    public static @Nullable SpatialType widen(@Nullable SpatialType type, byte @Nullable [] shape) {
        if (shape == null) {
            return type;
        }
        byte[] wkb = Ewkb.hasSrid(shape) ? Ewkb.withoutSrid(shape) : shape;
        SpatialType own = Pings.isTrack(wkb)
                ? SpatialType.TRACK
                : StoredForm.hasEmptyPoint(wkb)
                        ? SpatialType.ANYGEOGRAPHY
                        : SpatialType.of(Family.GEOGRAPHY, Wkb.kind(wkb));
        return type == null ? own : type.widen(own);
    }
}
