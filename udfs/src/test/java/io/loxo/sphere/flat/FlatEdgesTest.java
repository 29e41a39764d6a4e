package io.loxo.sphere.flat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.loxo.crs.Crs;
import io.loxo.jts.Jts;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Vector;
import io.loxo.testing.Wkt;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

class FlatEdgesTest {
    private static final String COLORADO = "POLYGON((-109 37, -102 37, -102 41, -109 41, -109 37))";

    @ParameterizedTest
    @CsvSource({
        "4326, 0, 0, 170, 80",
        "4269, -100, 40, 20, 10",
        "3857, 0, 0, 170, 75",
        "3765, 16, 45, 3, 2",
        "5070, -96, 38, 20, 10",
        "3413, 0, 80, 170, 6",
        "27700, -2, 54, 2, 3"
    })
    void aShapeMeansTheSamePlaceInAFileAndOnTheGlobe(int code, double lon, double lat, double width, double height) {
        Crs crs = Crs.of(code);
        Random random = new Random(code);
        for (int round = 0; round < 60; round++) {
            double reach = Math.pow(10, random.nextDouble(-3, 0.5));
            Coordinate start =
                    new Coordinate(lon + random.nextDouble(-width, width), lat + random.nextDouble(-height, height));
            Coordinate end = new Coordinate(
                    start.x + random.nextDouble(-reach, reach), start.y + random.nextDouble(-reach, reach));
            // The third point keeps it from being a line of two points.
            byte[] geography = Jts.write(Jts.FACTORY.createLineString(new Coordinate[] {start, end, end}));
            byte[] flat = crs.write(geography);

            Coordinate[] read = vertices(crs.toGeography(flat, 1));
            LineSegment straight = new LineSegment(vertices(flat)[0], vertices(flat)[1]);
            assertThat(metresFrom(read, crs.toDegrees(straight.pointAlong(random.nextDouble()))))
                    .isLessThan(1);

            byte[] file = crs.toFile(geography, 1);
            Coordinate[] written = vertices(file);
            int edge = random.nextInt(written.length - 1);
            Coordinate onEdge = new LineSegment(written[edge], written[edge + 1]).pointAlong(random.nextDouble());
            assertThat(metresFrom(new Coordinate[] {start, end}, crs.toDegrees(onEdge)))
                    .isLessThan(1);
            assertThat(vertices(crs.toGeography(file, 1))).hasSameSizeAs(written);
        }
    }

    @Test
    void neighboursShareTheirNewVerticesAndASecondPassAddsNone() {
        byte[] colorado = FlatEdges.fromDegrees(Wkt.stored(COLORADO), 1);
        byte[] south = FlatEdges.fromDegrees(Wkt.stored("POLYGON((-109 37, -109 32, -102 32, -102 37, -109 37))"), 1);
        assertThat(Arrays.stream(vertices(colorado))
                        .filter(vertex -> vertex.y == 37)
                        .distinct())
                .hasSizeGreaterThan(50)
                .isSubsetOf(vertices(south));
        assertThat(FlatEdges.fromDegrees(colorado, 1)).isEqualTo(colorado);
        assertThat(FlatEdges.toDegrees(colorado, 1)).isEqualTo(colorado);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "LINESTRING(-74 40.7, 2.35 48.86)",
                "MULTILINESTRING((-74 40.7, 2.35 48.86))",
                "LINESTRING(15 -60, 15 10, 15 60)",
                "POLYGON((15.9 45.8, 15.98 45.8, 15.98 45.85, 15.9 45.85, 15.9 45.8))",
                "POLYGON((-180 -90, 180 -90, 180 90, -180 90, -180 -90))",
                "POLYGON((-180 -85, 180 -85, 180 85, -180 85, -180 -85))",
                "MULTIPOINT((0 0), (100 50))",
                "POLYGON EMPTY"
            })
    void someShapesAreLeftAlone(String wkt) {
        byte[] shape = Wkt.stored(wkt);
        assertThat(FlatEdges.fromDegrees(shape, 1)).isEqualTo(shape);
        assertThat(FlatEdges.toDegrees(shape, 1)).isEqualTo(shape);
    }

    @Test
    void aJumpGoesTheShortWayAndABandGoesRound() {
        assertThat(vertices(
                        FlatEdges.fromDegrees(Wkt.stored("POLYGON((170 50, -170 50, -170 60, 170 60, 170 50))"), 1)))
                .hasSizeGreaterThan(100)
                .allMatch(vertex -> Math.abs(vertex.x) >= 170 && Math.abs(vertex.x) <= 180)
                .allMatch(vertex -> vertex.y == 50 || vertex.y == 60);
        for (String round :
                new String[] {"POLYGON((-180 50, 180 50, 180 60, -180 60, -180 50))", "LINESTRING(-180 50, 180 50)"}) {
            assertThat(vertices(FlatEdges.fromDegrees(Wkt.stored(round), 1))).contains(new Coordinate(0, 50));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"LINESTRING(0 0, 200 1e70, 3 3)", "LINESTRING(0 0, 1e70 40, 3 3)"})
    void anEdgeToNoPlaceIsRefusedAtOnce(String wkt) {
        assertThatThrownBy(() -> FlatEdges.fromDegrees(Wkt.stored(wkt), 1)).isInstanceOf(LoxoException.class);
    }

    @Test
    void aRingThatWouldMeanItsOutsideIsRefused() {
        byte[] most = Wkt.stored("POLYGON((-170 -80, 0 -80, 170 -80, 170 80, 0 80, -170 80, -170 -80))");
        assertThatThrownBy(() -> FlatEdges.fromDegrees(most, 1)).hasMessageContaining("over half of the globe");
    }

    /** The box is 0.2 degrees wide, and a degree of Mercator is 111,319.49 m. A national grid is not cut at longitude 180. */
    @ParameterizedTest
    @CsvSource({"3857, 179.9, 2", "3832, -30.1, 2", "3832, 179.9, 1"})
    void aShapeIsCutWhereTheMapIs(int code, double west, int parts) {
        double east = Math.IEEEremainder(west + 0.2, 360);
        byte[] box = Wkt.stored("POLYGON((%1$s 52, %2$s 52, %2$s 53, %1$s 53, %1$s 52))".formatted(west, east));
        Geometry file = Jts.read(Crs.of(code).toFile(box, 1));
        assertThat(file.getNumGeometries()).isEqualTo(parts);
        assertThat(IntStream.range(0, parts)
                        .mapToDouble(
                                i -> file.getGeometryN(i).getEnvelopeInternal().getWidth())
                        .sum())
                .isCloseTo(0.2 * 111_319.49, within(0.01));
        assertThat(Wkb.singles(Crs.of(32660).toFile(Wkt.stored("LINESTRING(179.9 52, -179.9 52, -179.9 53)"), 1)))
                .hasSize(1);
    }

    private static Coordinate[] vertices(byte[] wkb) {
        return Jts.read(wkb).getCoordinates();
    }

    private static double metresFrom(Coordinate[] arcs, Coordinate place) {
        return Arcs.MEAN_RADIUS
                * IntStream.range(1, arcs.length)
                        .mapToDouble(i -> Arcs.gap(Vector.of(place), Vector.of(arcs[i - 1]), Vector.of(arcs[i])))
                        .min()
                        .orElseThrow();
    }
}
