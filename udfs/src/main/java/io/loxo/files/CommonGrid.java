package io.loxo.files;

import io.loxo.crs.Crs;
import io.loxo.crs.Grid;
import io.loxo.wkb.Ewkb;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Whether the shapes or the files seen so far are all in one regional grid, which makes their column {@code projected}.
 *
 * <p>A file that holds no shape counts only among other such files. A task that writes no projected value cannot know its
 * column's grid, so a folder of one grid often has an empty file that names longitude and latitude.
 *
 * @param srid 0 if they are in several systems, or in one that is no regional grid
 */
public record CommonGrid(int srid, boolean hasShapes) implements Serializable {
    public static final CommonGrid UNKNOWN = new CommonGrid(-1, false);

    public static CommonGrid of(Crs system, boolean hasShapes) {
        Grid grid = Grid.regional(system);
        return new CommonGrid(grid == null ? Ewkb.NO_SRID : grid.srid(), hasShapes);
    }

    /** With one more {@link Feature#shape}. */
    public CommonGrid with(byte @Nullable [] shape) {
        return shape == null ? this : and(new CommonGrid(Ewkb.hasSrid(shape) ? Ewkb.srid(shape) : Ewkb.NO_SRID, true));
    }

    public CommonGrid and(CommonGrid other) {
        if (hasShapes != other.hasShapes) {
            return hasShapes ? this : other;
        }
        if (equals(UNKNOWN) || other.equals(UNKNOWN)) {
            return equals(UNKNOWN) ? other : this;
        }
        return srid == other.srid ? this : new CommonGrid(Ewkb.NO_SRID, hasShapes);
    }

    public boolean exists() {
        return srid > 0;
    }
}
