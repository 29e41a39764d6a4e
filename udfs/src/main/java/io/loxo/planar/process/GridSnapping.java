package io.loxo.planar.process;

import io.loxo.errors.Arguments;
import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsResults;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.VertexMap;
import io.loxo.wkb.Wkb;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;

/** Rounds a shape's own numbers to a grid, with no regard for its validity. */
public final class GridSnapping {
    private GridSnapping() {}

    /** A size of 0 leaves that axis alone. Repeated vertices go, and so do the lines and rings that collapse. */
    public static byte[] snap(byte[] wkb, double sizeX, double sizeY) {
        Arguments.notNegative("size", sizeX);
        Arguments.notNegative("size", sizeY);
        byte[] rounded = VertexMap.apply(wkb, (x, y) -> round(x, sizeX), (x, y) -> round(y, sizeY));
        return Wkb.isPoint(wkb)
                ? rounded
                : JtsResults.like(wkb, JtsResults.editPaths(Jts.read(rounded), (path, isRing) -> {
                    Coordinate[] distinct = CoordinateArrays.removeRepeatedPoints(path);
                    return distinct.length < (isRing ? StoredForm.SMALLEST_RING : 2) ? new Coordinate[0] : distinct;
                }));
    }

    private static double round(double value, double size) {
        return size == 0 ? value : Math.rint(value / size) * size;
    }
}
