package io.loxo.process;

import io.loxo.catalog.SqlFunction;
import io.loxo.jts.Jts;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** Polygons that enclose a shape. */
public final class Hulls {
    private Hulls() {}

    @SqlFunction(
            signatures = "ST_ConvexHull(g: multipoint | [multi]linestring | [multi]polygon) -> polygon",
            description = "The smallest convex polygon around the shape. Points in one line give a flat, invalid"
                    + " polygon of four points.",
            examples = "ST_NPoints(ST_ConvexHull(mpoint '(0 0, 4 0, 1 1, 0 4)')) --> 4")
    public static byte[] convexHull(byte[] wkb) {
        return asPolygon(Jts.read(wkb).convexHull());
    }

    /** JTS gives a point or a line where a hull has no area, which the type polygon cannot hold. */
    public static byte[] asPolygon(Geometry hull) {
        if (hull.isEmpty() || hull instanceof Polygon) {
            return hull.isEmpty() ? Wkb.empty(Kind.POLYGON) : Jts.write(hull);
        }
        List<Coordinate> points = Arrays.asList(hull.getCoordinates());
        Coordinate low = Collections.min(points, Coordinate::compareTo);
        Coordinate high = Collections.max(points, Coordinate::compareTo);
        return Jts.write(Jts.FACTORY.createPolygon(new Coordinate[] {low, high, high, low}));
    }
}
