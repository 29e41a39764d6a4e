package io.loxo.sphere.process;

import io.loxo.errors.Arguments;
import io.loxo.errors.Limit;
import io.loxo.jts.Jts;
import io.loxo.planar.convert.Drawing;
import io.loxo.planar.convert.Sketch;
import io.loxo.planar.jts.JtsResults;
import io.loxo.planar.metres.Tolerance;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.process.Repairs;
import io.loxo.shape.Kind;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.chart.GlobeValidity;
import io.loxo.sphere.measure.ArcEdges;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;

/** More vertices along the arcs of a geography, or fewer, or rounded ones. */
public final class GlobeDetail {
    private GlobeDetail() {}

    /** The sketch of lines or polygons whose {@code SmallChart} has one scale. Null for any other shape. */
    public static @Nullable Sketch sketch(Drawing.Of what, byte[] wkb, double metres) {
        Kind kind = Wkb.kind(wkb).single();
        SmallImage image = kind == Kind.LINESTRING || kind == Kind.POLYGON ? SmallImage.of(wkb) : null;
        if (image == null
                || (Arguments.notNegative("tolerance", metres) > 0
                        && !image.chart().hasOneScale(metres))
                || (what == Drawing.Of.EDGES && mayTouchAlongAxis(wkb))) {
            return null;
        }
        Tolerance tolerance = new Tolerance(metres, metres / WorldPoint.METRES_PER_UNIT_AT_EQUATOR);
        return new Sketch(image.wkb(), tolerance, wkb, UnaryOperator.identity(), true);
    }

    /** One path can touch another exactly within an edge along a meridian or the equator. Only a full chart shows that. */
    private static boolean mayTouchAlongAxis(byte[] wkb) {
        int paths = 0;
        boolean hasAxisEdge = false;
        for (PathCursor path = new PathCursor(wkb); path.next(); paths++) {
            for (int i = 1; i < path.size(); i++) {
                hasAxisEdge |=
                        path.x(i) == path.x(i - 1) ? path.y(i) != path.y(i - 1) : path.y(i) == 0 && path.y(i - 1) == 0;
            }
        }
        return hasAxisEdge && paths > 1;
    }

    public static byte[] segmentize(byte[] wkb, double metres) {
        Limit.VERTICES.check(
                "max_length",
                Globe.ELLIPSOID.length(new GlobeShape(wkb).wkb()) / Arguments.positive("max_length", metres));
        return JtsResults.like(wkb, JtsResults.editPaths(Jts.read(wkb), (path, isRing) -> {
            List<Coordinate> dense = new ArrayList<>(List.of(path[0]));
            for (int i = 1; i < path.length; i++) {
                int parts = (int) Math.ceil(ArcEdges.INSTANCE.metres(path[i - 1], path[i]) / metres);
                for (int part = 1; part < parts; part++) {
                    dense.add(Arcs.along(path[i - 1], path[i], (double) part / parts));
                }
                dense.add(path[i]);
            }
            return dense.toArray(Coordinate[]::new);
        }));
    }

    /** One grid covers the globe: its rows are so many metres apart, and so are the points of each row. */
    public static byte[] reducePrecision(byte[] wkb, double metres) {
        double step = Math.toDegrees(Arguments.notNegative("grid_size", metres) / Arcs.MEAN_RADIUS);
        if (step == 0) {
            return wkb;
        }
        Geometry shape = Jts.read(new GlobeShape(wkb).wkb());
        shape.apply((CoordinateFilter) vertex -> {
            vertex.y = Math.abs(vertex.y) == 90
                    ? vertex.y
                    : Math.max(-90, Math.min(90, Math.rint(vertex.y / step) * step));
            double along = step / Math.cos(Math.toRadians(vertex.y));
            // A vertex on longitude 180 stays there, or the parts of a shape that was cut there would come apart.
            if (Math.abs(vertex.y) < 90 && Longitudes.canonical(vertex.x) != 180) {
                vertex.x = Math.max(-180, Math.min(180, Math.rint(Longitudes.canonical(vertex.x) / along) * along));
            }
        });
        return GlobeValidity.repair(JtsResults.like(wkb, Repairs.withoutCollapsed(shape)));
    }
}
