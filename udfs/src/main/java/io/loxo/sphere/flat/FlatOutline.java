package io.loxo.sphere.flat;

import io.loxo.jts.Jts;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.prepared.GlobeShape;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** A geography's edges as lines of a flat map, each within {@link Arcs#maxDeviation} of its arc. */
public record FlatOutline(PreparedShape lines) {
    /** In degrees, about 100 m. Edges that may stray farther are cut. */
    public static final double MAX_DEVIATION = 1e-3;

    public static FlatOutline of(PreparedShape shape) {
        return shape.attachment(FlatOutline.class, whole -> {
            List<Geometry> lines = new ArrayList<>();
            for (GlobePath path : GlobeShape.of(whole).paths()) {
                for (Coordinate[] line : Antimeridian.lines(path)) {
                    List<Coordinate> dense = new ArrayList<>(List.of(line[0]));
                    IntStream.range(1, line.length).forEach(end -> densify(line[end - 1], line[end], dense));
                    lines.add(Jts.FACTORY.createLineString(dense.toArray(Coordinate[]::new)));
                }
            }
            return new FlatOutline(new PreparedShape(Jts.write(Jts.FACTORY.buildGeometry(lines))));
        });
    }

    /** The degrees by which the arc of one of these lines' edges may stray. An arc stays between the meridians of its ends. */
    public static double deviation(double lon1, double lat1, double lon2, double lat2) {
        return Math.min(Arcs.maxDeviation(lon1, lat1, lon2, lat2), 2 * Math.abs(lon2 - lon1));
    }

    private static void densify(Coordinate from, Coordinate to, List<Coordinate> dense) {
        if (deviation(from.x, from.y, to.x, to.y) > MAX_DEVIATION) {
            double lon = (from.x + to.x) / 2;
            Coordinate middle = new Coordinate(lon, Arcs.latitudeAt(lon, from.x, from.y, to.x, to.y));
            densify(from, middle, dense);
            densify(middle, to, dense);
        } else {
            dense.add(to);
        }
    }
}
