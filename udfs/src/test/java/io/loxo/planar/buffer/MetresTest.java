package io.loxo.planar.buffer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.loxo.functions.BufferAndHullFunctions;
import io.loxo.functions.ProcessingFunctions;
import io.loxo.functions.SimplifyAndRepairFunctions;
import io.loxo.jts.Jts;
import io.loxo.planar.build.Envelopes;
import io.loxo.planar.convert.WorldPointConversion;
import io.loxo.planar.measure.Angles;
import io.loxo.planar.measure.Sizes;
import io.loxo.planar.metres.MapScale;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.prepared.ClosestPoints;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.process.Repairs;
import io.loxo.planar.simplify.Simplification;
import io.loxo.shape.SpatialType;
import io.loxo.surface.WorldPointSurface;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Each argument in metres is true to 1% on tall shapes and near the poles, by ST_Distance and ST_Length. */
class MetresTest {
    private static final byte[] MERIDIAN = onMap("LINESTRING(10 54, 10 70)");
    private static final byte[] ANTARCTICA = onMap("POLYGON((-180 -90, 180 -90, 180 -70, 0 -66, -180 -70, -180 -90))");

    @ParameterizedTest
    @CsvSource({
        "58, 71, 22224",
        "58, 71, 300",
        "-56, -17, 100000",
        "-20, 30, 5000",
        "78, 87, 2000",
        "40, 60, -9000",
        "62, 68, 7000",
        "-3, 3, 90000"
    })
    void aBufferIsAsWideAsItsRadius(double south, double north, double metres) {
        for (int vertices : List.of(4, 600)) {
            Geometry country = Jts.FACTORY.createPolygon(
                    ring(coast(5, south, north, vertices), coast(25, north, south, vertices)));
            Geometry buffer = Jts.read(BufferAndHullFunctions.buffer(
                    Wkb.multi(Jts.write(country)), metres, SpatialType.MULTIPOLYGON, WorldPointSurface.INSTANCE));
            assertThat(buffer.isValid()).isTrue();
            assertThat(metres > 0 ? buffer.covers(country) : country.covers(buffer))
                    .isTrue();
            assertAt(buffer, country.getBoundary(), Math.abs(metres));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'LINESTRING(10 54, 10 70)', 1000",
        "POINT(20 65), 500000",
        "POINT(20 65), 100000",
        "'LINESTRING(10 60, 14 61, 10 62)', 4000",
        "'LINESTRING(10 -60, 14 -61)', 2",
        "POINT(0 -89), 30000",
        "'MULTIPOINT(0 0, 0 80)', 50"
    })
    void soIsThatOfLinesAndPoints(String wkt, double metres) {
        assertAt(
                Jts.read(BufferAndHullFunctions.buffer(
                        onMap(wkt), metres, SpatialType.ANYGEOMETRY, WorldPointSurface.INSTANCE)),
                Jts.read(onMap(wkt)),
                metres);
    }

    @Test
    void aThinBufferIsTheUnionOfItsEdgesBuffers() {
        Random random = new Random(1);
        int served = 0;
        for (int i = 0; i < 400; i++) {
            // Few vertices on a coarse grid make spikes, narrow bays and straight corners.
            Geometry tile = RandomShapes.onGrid(random, 8, 9).ofDimension(2).getGeometryN(0);
            Geometry shape = Jts.read(Jts.write(AffineTransformation.scaleInstance(1e5, 1e5)
                    .translate(0, WorldPoint.y(60))
                    .transform(tile)));
            double metres = random.nextDouble(50, 6000);
            Geometry thin = shape.isEmpty() ? null : ThinBuffer.of(shape, metres, 8);
            if (thin != null) {
                served++;
                assertThat(thin.isValid()).isTrue();
                assertAt(thin, shape, metres);
                Geometry plain = TallBuffer.of(shape.getBoundary(), metres, 8).union(shape);
                assertThat(thin.symDifference(plain).getArea()).isLessThan(0.01 * (plain.getArea() - shape.getArea()));
            }
        }
        assertThat(served).isBetween(100, 399);
    }

    @Test
    void antarcticaStaysItself() {
        Geometry buffer =
                Jts.read(BufferAndHullFunctions.buffer(ANTARCTICA, 1, SpatialType.POLYGON, WorldPointSurface.INSTANCE));
        assertThat(buffer.covers(Jts.read(ANTARCTICA))).isTrue();
        assertThat(buffer.intersects(Jts.read(onMap("MULTIPOINT(15.98 45.81, 0 -65.9999)"))))
                .isFalse();
        assertThat(List.of(
                        SimplifyAndRepairFunctions.simplify(ANTARCTICA, 100, WorldPointSurface.INSTANCE),
                        SimplifyAndRepairFunctions.simplifyPreserveTopology(
                                ANTARCTICA, 100, WorldPointSurface.INSTANCE),
                        SimplifyAndRepairFunctions.removeRepeatedPoints(ANTARCTICA, 100, WorldPointSurface.INSTANCE)))
                .containsOnly(ANTARCTICA);
        assertThat(Sizes.area(Repairs.reducePrecision(ANTARCTICA, 100, SpatialType.MULTIPOLYGON, MapScale.WORLD_POINT)))
                .isCloseTo(Sizes.area(ANTARCTICA), withinPercentage(0.1));
        assertThat(Sizes.length(Simplification.segmentize(ANTARCTICA, 1e5, MapScale.WORLD_POINT)))
                .isCloseTo(Sizes.length(ANTARCTICA), withinPercentage(0.1));
    }

    @Test
    void aBufferOfThePoleIsACap() {
        assertThat(Sizes.area(Buffers.buffer(onMap("POINT(0 90)"), 1e5, 64, SpatialType.POLYGON, MapScale.WORLD_POINT)))
                .isCloseTo(Math.PI * 1e10, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"2, 1000", "2, -1000", "300, 4000", "300, -60000"})
    void anOffsetCurveKeepsItsSideAndDistance(int vertices, double metres) {
        Geometry line = Jts.FACTORY.createLineString(coast(10, 54, 70, vertices).toArray(Coordinate[]::new));
        Geometry curve =
                Jts.read(BufferAndHullFunctions.offsetCurve(Jts.write(line), metres, WorldPointSurface.INSTANCE));
        assertAt(curve, line, Math.abs(metres));
        assertThat(curve.getNumGeometries()).isOne();
        Coordinate[] ends = curve.getCoordinates();
        assertThat(ends[ends.length - 1].y - ends[0].y)
                .isCloseTo(line.getEnvelopeInternal().getHeight(), withinPercentage(3));
        assertThat(Math.signum(line.getCentroid().getX() - curve.getCentroid().getX()))
                .isEqualTo(Math.signum(metres));
    }

    @ParameterizedTest
    @CsvSource({"55, 99, true", "55, 101, false", "69, 99, true", "69, 101, false"})
    void aToleranceIsTheSameInTheSouthAndTheNorth(double latitude, double gap, boolean isWithin) {
        Coordinate on = at(10, latitude);
        Coordinate off = new Coordinate(on.x + WorldPointConversion.toWorld(gap, latitude), on.y);
        byte[] bent = Jts.write(Jts.FACTORY.createLineString(new Coordinate[] {at(10, 54), off, at(10, 70)}));
        Coordinate[] four = {at(10, 54), on, off, at(10, 70)};
        int dropped = isWithin ? 1 : 0;
        assertThat(Wkb.vertexCount(SimplifyAndRepairFunctions.simplify(bent, 100, WorldPointSurface.INSTANCE)))
                .isEqualTo(3 - dropped);
        assertThat(Wkb.vertexCount(
                        SimplifyAndRepairFunctions.simplifyPreserveTopology(bent, 100, WorldPointSurface.INSTANCE)))
                .isEqualTo(3 - dropped);
        assertThat(Wkb.vertexCount(SimplifyAndRepairFunctions.removeRepeatedPoints(
                        Jts.write(Jts.FACTORY.createLineString(four)), 100, WorldPointSurface.INSTANCE)))
                .isEqualTo(4 - dropped);
        byte[] points = Jts.write(Jts.FACTORY.createMultiPointFromCoords(four));
        assertThat(Wkb.vertexCount(
                        SimplifyAndRepairFunctions.removeRepeatedPoints(points, 100, WorldPointSurface.INSTANCE)))
                .isEqualTo(4 - dropped);
        assertThat(Wkb.parts(ProcessingFunctions.voronoi(points, 100, WorldPointSurface.INSTANCE)))
                .hasSize(4 - dropped);
        assertThat(Wkb.vertexCount(SimplifyAndRepairFunctions.snap(
                        MERIDIAN, new PreparedShape(Wkb.point(off.x, off.y)), 100, WorldPointSurface.INSTANCE)))
                .isEqualTo(2 + dropped);
    }

    @Test
    void segmentsAreOfEqualMetres() {
        Coordinate[] dense = Jts.read(
                        Simplification.segmentize(onMap("LINESTRING(0 -10, 30 80)"), 50_000, MapScale.WORLD_POINT))
                .getCoordinates();
        for (int i = 1; i < dense.length; i++) {
            assertThat(WorldPoint.metres(dense[i - 1].x, dense[i - 1].y, dense[i].x, dense[i].y))
                    .isBetween(49_500.0, 50_001.0);
        }
    }

    @Test
    void aGridHasItsSizeAtEachLatitude() {
        for (double latitude : List.of(5.0, 75.0)) {
            Coordinate[] points = IntStream.range(0, 100)
                    .mapToObj(i -> i == 0
                            ? at(10, 40)
                            : new Coordinate(WorldPointConversion.toWorld(i * 10, latitude), WorldPoint.y(latitude)))
                    .toArray(Coordinate[]::new);
            Coordinate[] rounded = Jts.read(Repairs.reducePrecision(
                            Jts.write(Jts.FACTORY.createLineString(points)),
                            100,
                            SpatialType.LINESTRING,
                            MapScale.WORLD_POINT))
                    .getCoordinates();
            assertThat(WorldPointConversion.toMeters(rounded[3].x - rounded[2].x, latitude))
                    .isCloseTo(100, withinPercentage(1));
        }
    }

    @Test
    void anEnvelopeGrowsByMetresOnEachSide() {
        Envelope grown = Wkb.envelope(Envelopes.expand(MERIDIAN, 50_000, 50_000, MapScale.WORLD_POINT));
        Coordinate south = at(10, 54);
        Coordinate north = at(10, 70);
        assertThat(List.of(
                        WorldPoint.metres(0, south.y, 0, grown.getMinY()),
                        WorldPoint.metres(0, north.y, 0, grown.getMaxY()),
                        WorldPointConversion.toMeters(grown.getMaxX() - north.x, 70),
                        WorldPointConversion.toMeters(north.x - grown.getMinX(), 70)))
                .allSatisfy(metres -> assertThat(metres).isCloseTo(50_000, withinPercentage(1)));
    }

    @Test
    void aProjectedPointIsAtItsDistance() {
        byte[] start = onMap("POINT(10 65)");
        for (int azimuth = 0; azimuth < 7; azimuth++) {
            assertAt(Jts.read(Angles.project(start, 800_000, azimuth, MapScale.WORLD_POINT)), Jts.read(start), 800_000);
        }
    }

    private static void assertAt(Geometry outline, Geometry source, double metres) {
        PreparedShape from = new PreparedShape(Jts.write(source));
        DoubleSummaryStatistics shares = Arrays.stream(outline.getCoordinates())
                .mapToDouble(vertex ->
                        ClosestPoints.distance(from, new PreparedShape(Wkb.point(vertex.x, vertex.y))) / metres)
                .summaryStatistics();
        assertThat(new double[] {shares.getMin(), shares.getMax()})
                .containsExactly(new double[] {1, 1}, org.assertj.core.api.Assertions.within(0.01));
    }

    private static List<Coordinate> coast(double longitude, double from, double to, int vertices) {
        Random random = new Random(vertices);
        return IntStream.range(0, vertices)
                .mapToObj(i -> at(longitude + random.nextDouble(0.05), from + (to - from) * i / (vertices - 1)))
                .toList();
    }

    private static Coordinate[] ring(List<Coordinate> up, List<Coordinate> down) {
        return Stream.of(up, down, up.subList(0, 1)).flatMap(List::stream).toArray(Coordinate[]::new);
    }

    private static Coordinate at(double longitude, double latitude) {
        return new Coordinate(WorldPoint.x(longitude), WorldPoint.y(latitude));
    }

    private static byte[] onMap(String degrees) {
        return WorldPointConversion.toGeom(Jts.write(Wkt.jts(degrees)));
    }
}
