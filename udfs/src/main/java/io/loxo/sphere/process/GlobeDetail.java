package io.loxo.sphere.process;

import io.loxo.errors.Arguments;
import io.loxo.errors.Limit;
import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsResults;
import io.loxo.planar.process.Repairs;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.chart.GlobeValidity;
import io.loxo.sphere.measure.ArcEdges;
import io.loxo.sphere.prepared.GlobeShape;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;

/** More vertices along the arcs of a geography, or rounded ones. */
public final class GlobeDetail {
    private GlobeDetail() {}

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
