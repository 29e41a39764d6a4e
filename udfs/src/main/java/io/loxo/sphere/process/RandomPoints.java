package io.loxo.sphere.process;

import io.loxo.errors.Arguments;
import io.loxo.errors.Interruption;
import io.loxo.errors.Limit;
import io.loxo.planar.measure.Sizes;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.overlay.ValidPolygons;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.Globe;
import io.loxo.sphere.chart.BentEdges;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.locationtech.jts.geom.Envelope;

/** Points spread evenly over the square metres of polygons. They are drawn in a polygon's box until one falls inside. */
public final class RandomPoints {
    /** A polygon that so many draws in a row miss has next to no area. */
    private static final int MOST_DRAWS = 1_000_000;

    private RandomPoints() {}

    public static byte[] in(byte[] wkb, long count, long seed, Family family) {
        int wanted = Limit.VERTICES.check("count", Arguments.notNegative("count", (double) count));
        List<PreparedShape> polygons =
                Wkb.singles(family == Family.GEOGRAPHY ? BentEdges.valid(wkb) : ValidPolygons.of(wkb)).stream()
                        .map(PreparedShape::new)
                        .toList();
        double[] upTo = polygons.stream()
                .mapToDouble(polygon ->
                        Math.max(0, family == Family.GEOMETRY ? Sizes.area(polygon.wkb()) : Globe.area(polygon.wkb())))
                .toArray();
        Arrays.parallelPrefix(upTo, Double::sum);
        double total = upTo.length == 0 ? 0 : upTo[upTo.length - 1];
        SplittableRandom random = new SplittableRandom(seed);
        List<byte[]> points = new ArrayList<>();
        while (total > 0 && points.size() < wanted) {
            Interruption.check();
            int found = Arrays.binarySearch(upTo, random.nextDouble() * total);
            points.add(draw(polygons.get(found < 0 ? ~found : found), random, family == Family.GEOGRAPHY));
        }
        return Wkb.collect(Kind.MULTIPOINT, points);
    }

    private static byte[] draw(PreparedShape polygon, SplittableRandom random, boolean isOnGlobe) {
        Envelope box = isOnGlobe ? GlobeShape.of(polygon).box() : polygon.box();
        // Equal areas lie between equal steps of the sine of the latitude.
        double south = Math.sin(Math.toRadians(isOnGlobe ? box.getMinY() : WorldPoint.latitude(box.getMinY())));
        double north = Math.sin(Math.toRadians(isOnGlobe ? box.getMaxY() : WorldPoint.latitude(box.getMaxY())));
        for (int draws = 0; draws < MOST_DRAWS; draws++) {
            double x = box.getMinX() + random.nextDouble() * box.getWidth();
            double lat = Math.toDegrees(Math.asin(south + random.nextDouble() * (north - south)));
            if ((isOnGlobe ? GlobeShape.of(polygon).locate(x, lat) : polygon.locate(x, WorldPoint.y(lat)))
                    == Place.INSIDE) {
                return isOnGlobe ? Wkb.point(WorldPoint.wrapLongitude(x), lat) : Wkb.point(x, WorldPoint.y(lat));
            }
        }
        throw new LoxoException(
                "Limit exceeded", "a polygon fills less than a millionth of its box. Cut it up with ST_Subdivide");
    }
}
