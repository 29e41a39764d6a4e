package io.loxo.surface.process;

import static java.util.Objects.requireNonNull;

import io.loxo.errors.Arguments;
import io.loxo.errors.Interruption;
import io.loxo.errors.Limit;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.surface.Surface;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Points spread evenly over the square metres of polygons. They are drawn in a polygon's box until one falls inside. */
public final class RandomPoints {
    /** A polygon that so many draws in a row miss has next to no area. */
    private static final int MOST_DRAWS = 1_000_000;

    private RandomPoints() {}

    public static byte[] in(byte[] wkb, long count, long seed, Surface surface) {
        int wanted = Limit.VERTICES.check("count", Arguments.notNegative("count", (double) count));
        List<byte[]> singles = Wkb.singles(surface.withValidPolygons(wkb));
        List<PreparedShape> polygons = singles.stream().map(PreparedShape::new).toList();
        List<@Nullable Envelope> boxes = singles.stream().map(surface::box).toList();
        double[] upTo = singles.stream()
                .mapToDouble(polygon -> Math.max(0, surface.area(polygon)))
                .toArray();
        Arrays.parallelPrefix(upTo, Double::sum);
        double total = upTo.length == 0 ? 0 : upTo[upTo.length - 1];
        SplittableRandom random = new SplittableRandom(seed);
        List<byte[]> points = new ArrayList<>();
        while (total > 0 && points.size() < wanted) {
            Interruption.check();
            int found = Arrays.binarySearch(upTo, random.nextDouble() * total);
            int chosen = found < 0 ? ~found : found;
            points.add(draw(polygons.get(chosen), requireNonNull(boxes.get(chosen)), random, surface));
        }
        return Wkb.collect(Kind.MULTIPOINT, points);
    }

    private static byte[] draw(PreparedShape polygon, Envelope box, SplittableRandom random, Surface surface) {
        for (int draws = 0; draws < MOST_DRAWS; draws++) {
            Coordinate point = surface.pointIn(box, random.nextDouble(), random.nextDouble());
            if (surface.locate(polygon, point.x, point.y) == Place.INSIDE) {
                return Wkb.point(point.x, point.y);
            }
        }
        throw new LoxoException(
                "Limit exceeded", "a polygon fills less than a millionth of its box. Cut it up with ST_Subdivide");
    }
}
