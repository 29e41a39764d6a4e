package io.loxo.files;

import io.loxo.shape.Family;
import io.loxo.shape.SpatialType;
import io.loxo.wkb.Pings;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.Wkb;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds.
 *
 * @param shapes the narrowest type of geography for all its shapes; null if it has none
 * @param hasBroken whether a record may be broken
 * @param hasIds whether a feature has an id of its own, which is text
 */
public record Layer(List<Field> fields, @Nullable SpatialType shapes, boolean hasBroken, boolean hasIds) {
    public Layer(List<Field> fields, @Nullable SpatialType shapes, boolean hasBroken) {
        this(fields, shapes, hasBroken, false);
    }

    /** The narrowest type that also holds this value. */
    public static @Nullable SpatialType widen(@Nullable SpatialType type, byte @Nullable [] wkb) {
        if (wkb == null) {
            return type;
        }
        SpatialType own = Pings.isTrack(wkb)
                ? SpatialType.TRACK
                : StoredForm.hasEmptyPoint(wkb)
                        ? SpatialType.ANYGEOGRAPHY
                        : SpatialType.of(Family.GEOGRAPHY, Wkb.kind(wkb));
        return type == null ? own : type.widen(own);
    }
}
