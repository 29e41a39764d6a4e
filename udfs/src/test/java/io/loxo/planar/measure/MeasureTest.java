package io.loxo.planar.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.loxo.jts.Jts;
import io.loxo.planar.convert.WorldPointConversion;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.surface.GlobeSurface;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.triangulate.polygon.PolygonTriangulator;

/** Measures against their definitions, worked out the slow way. */
class MeasureTest {
    private static final double RHO = Math.pow(2, 28) / (2 * Math.PI);
    private static final double EQUATOR_SCALE = 0.149053797;

    @Property(seed = "1", tries = 500)
    void areaIsTheIntegralOfTheSquaredScale(@ForAll Random random) {
        Geometry shape = RandomShapes.somewhere(random, 12).ofDimension(2);
        Geometry triangles = PolygonTriangulator.triangulate(shape);
        double expected = IntStream.range(0, triangles.getNumGeometries())
                .mapToDouble(i -> integrate(triangles.getGeometryN(i)))
                .sum();
        assertThat(Sizes.area(Jts.write(shape))).isCloseTo(expected, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"-90, 90", "-90, -60", "89.99, 90", "89.9999, 89.99999", "0, 1", "44.9, 45", "-70.5, -70"})
    void areaOfABandIsTheSpheres(double south, double north) {
        byte[] band =
                WorldPointConversion.toGeom(Jts.write(Jts.FACTORY.toGeometry(new Envelope(-180, 180, south, north))));
        double radius = EQUATOR_SCALE * RHO;
        double sineDifference =
                2 * Math.cos(Math.toRadians(north + south) / 2) * Math.sin(Math.toRadians(north - south) / 2);
        assertThat(Sizes.area(band)).isCloseTo(2 * Math.PI * radius * radius * sineDifference, withinPercentage(1e-4));
    }

    @Property(seed = "2")
    void lengthIsTheSumOfScaledSegments(@ForAll Random random) {
        Coordinate[] vertices = RandomShapes.somewhere(random, 6).line().getCoordinates();
        double expected = 0;
        for (int i = 1; i < vertices.length; i++) {
            double from = vertices[i - 1].y;
            double to = vertices[i].y;
            double scale = Math.abs(to - from) <= 1 << 22
                    ? scale((from + to) / 2)
                    : EQUATOR_SCALE
                            * RHO
                            * (Math.atan(Math.sinh(to / RHO)) - Math.atan(Math.sinh(from / RHO)))
                            / (to - from);
            expected += vertices[i].distance(vertices[i - 1]) * scale;
        }
        assertThat(Sizes.length(Jts.write(Jts.FACTORY.createLineString(vertices))))
                .isCloseTo(expected, withinPercentage(1e-10));
    }

    @Test
    void aMeridianFromPoleToPoleIsHalfTheEquator() {
        assertThat(Sizes.length(WorldPointConversion.toGeom(Wkt.stored("LINESTRING (0 -90, 0 90)"))))
                .isCloseTo(EQUATOR_SCALE * (1 << 27), within(1e-3));
    }

    @Property(seed = "3")
    void projectionRoundTrips(@ForAll Random random) {
        double lon = random.nextDouble(-180, 180);
        double lat = random.nextInt(20) == 0 ? Math.copySign(90, lon) : random.nextDouble(-90, 90);
        byte[] projected = WorldPointConversion.toGeom(Wkb.point(lon, lat));
        if (Math.abs(lat) < 89) {
            assertThat(Wkb.y(projected))
                    .isCloseTo(RHO * Math.log(Math.tan(Math.PI / 4 + Math.toRadians(lat) / 2)), within(1e-5));
        }
        assertThat(Wkb.x(WorldPointConversion.toGeog(projected))).isCloseTo(lon, within(1e-12));
        assertThat(Wkb.y(WorldPointConversion.toGeog(projected))).isCloseTo(lat, within(1e-12));
    }

    @Property(seed = "4", tries = 200)
    void distanceOfMultipointsIsTheLeastOfAllPairs(@ForAll Random random) {
        // Around a pole or longitude 180 as often as not.
        double lon = random.nextBoolean() ? 180 : random.nextDouble(-180, 180);
        double lat = random.nextBoolean() ? 90 : random.nextDouble(-90, 90);
        double reach = Math.pow(10, random.nextDouble(-2, 2.3));
        Supplier<Coordinate> place = () -> new Coordinate(
                Math.IEEEremainder(lon + random.nextDouble(-reach, reach) * (lat == 90 ? 100 : 1), 360),
                Math.max(-90, lat - random.nextDouble(reach)));
        List<Coordinate> a =
                Stream.generate(place).limit(random.nextInt(1, 100)).toList();
        double apart = random.nextBoolean() ? 0 : random.nextDouble(180);
        List<Coordinate> b = Stream.generate(place)
                .limit(random.nextInt(1, 5))
                .map(near -> new Coordinate(near.x + apart, apart > 90 ? -near.y : near.y))
                .toList();
        double expected = a.stream()
                .flatMapToDouble(
                        from -> b.stream().mapToDouble(to -> Geodesic.WGS84.Inverse(from.y, from.x, to.y, to.x).s12))
                .min()
                .orElseThrow();
        assertThat(GlobeSurface.INSTANCE.distance(points(a), points(b))).isCloseTo(expected, within(1e-4));
    }

    private static PreparedShape points(List<Coordinate> points) {
        return new PreparedShape(Jts.write(Jts.FACTORY.createMultiPointFromCoords(points.toArray(Coordinate[]::new))));
    }

    private static double scale(double y) {
        return EQUATOR_SCALE / Math.cosh(y / RHO);
    }

    /** Thin horizontal slices of a triangle, whose width grows to the middle vertex and shrinks from it. */
    private static double integrate(Geometry triangle) {
        double[] ys = Arrays.stream(triangle.getCoordinates())
                .limit(3)
                .mapToDouble(vertex -> vertex.y)
                .sorted()
                .toArray();
        double widest = 2 * triangle.getArea() / (ys[2] - ys[0]);
        int slices = 4000;
        double area = 0;
        for (double tip : new double[] {ys[0], ys[2]}) {
            for (int i = 0; i < slices; i++) {
                double fraction = (i + 0.5) / slices;
                area += widest
                        * fraction
                        * Math.abs(ys[1] - tip)
                        / slices
                        * Math.pow(scale(tip + fraction * (ys[1] - tip)), 2);
            }
        }
        return area;
    }
}
