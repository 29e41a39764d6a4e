package io.loxo.planar.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.loxo.functions.AffineFunctions;
import io.loxo.functions.ProcessingFunctions;
import io.loxo.functions.SimplifyAndRepairFunctions;
import io.loxo.jts.Jts;
import io.loxo.planar.build.Constructors;
import io.loxo.planar.inspect.Parts;
import io.loxo.planar.jtsfix.Clusters;
import io.loxo.planar.jtsfix.Crowding;
import io.loxo.planar.metres.MapScale;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.shape.SpatialType;
import io.loxo.surface.WorldPointSurface;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.precision.GeometryPrecisionReducer;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;
import org.locationtech.jts.triangulate.VoronoiDiagramBuilder;

/** The functions that work on the bytes, against JTS. */
class ProcessTest {
    @Property(seed = "1", tries = 3000)
    void centroidIsJtss(@ForAll Random random) {
        Geometry shape = RandomShapes.of(random, 9).any();
        byte[] centroid = Centroids.centroid(Jts.write(shape));
        if (shape.isEmpty()) {
            assertThat(centroid).isNull();
        } else {
            assertThat(Jts.read(centroid).distance(shape.getCentroid()))
                    .as("%s", shape)
                    .isLessThan(1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"POLYGON ((0 0, 4 0, 2 0, 0 0))", "LINESTRING (3 4, 3 4)", "POLYGON ((1 1, 1 1, 1 1, 1 1))"})
    void centroidOfACollapsedShapeIsJtss(String wkt) {
        assertThat(Jts.read(Centroids.centroid(Wkt.stored(wkt))))
                .isEqualTo(Wkt.jts(wkt).getCentroid());
    }

    @Property(seed = "2")
    void affineMapIsJtss(@ForAll Random random) {
        Geometry shape = RandomShapes.of(random, 9).any();
        double[] m = random.doubles(6, -3, 3).toArray();
        Geometry expected = new AffineTransformation(m[0], m[1], m[4], m[2], m[3], m[5]).transform(shape);
        assertThat(AffineFunctions.affine(Jts.write(shape), m[0], m[1], m[2], m[3], m[4], m[5]))
                .isEqualTo(Jts.write(expected));
    }

    /** Enough sites for several rounds: scattered, along a wavering ring, or in tight clusters. */
    @Property(seed = "5", tries = 12)
    void trianglesAndCellsAreJtss(@ForAll Random random) {
        int layout = random.nextInt(3);
        Geometry sites = Jts.FACTORY.createMultiPointFromCoords(Stream.generate(() -> {
                    double angle =
                            layout == 2 ? random.nextInt(5) + random.nextDouble(0.01) : random.nextDouble(2 * Math.PI);
                    double radius = 1e6 * (layout == 0 ? random.nextDouble() : 1 + random.nextDouble(0.01));
                    return new Coordinate(radius * Math.cos(angle), radius * Math.sin(angle));
                })
                .limit(random.nextInt(1500, 5000))
                .toArray(Coordinate[]::new));
        DelaunayTriangulationBuilder triangles = new DelaunayTriangulationBuilder();
        triangles.setSites(sites);
        assertThat(Jts.read(ProcessingFunctions.delaunay(Jts.write(sites))).norm())
                .isEqualTo(triangles.getTriangles(Jts.FACTORY).norm());

        VoronoiDiagramBuilder cells = new VoronoiDiagramBuilder();
        cells.setSites(sites);
        Envelope extent = sites.getEnvelopeInternal();
        extent.expandBy(extent.maxExtent());
        cells.setClipEnvelope(extent);
        assertThat(areas(Jts.read(ProcessingFunctions.voronoi(Jts.write(sites)))))
                .containsExactly(areas(cells.getDiagram(Jts.FACTORY)), within(1.0));
    }

    /** A grid has sites on the edges between others, and four on many a circle. Turned, it almost has. */
    @Property(seed = "8", tries = 40)
    void trianglesAndCellsOfAGridTileTheirExtent(@ForAll Random random, @ForAll boolean isTurned) {
        int side = random.nextInt(4, 55);
        Geometry sites = AffineTransformation.translationInstance(5e8, 3e8)
                .rotate(isTurned ? random.nextDouble() : 0)
                .transform(Jts.FACTORY.createMultiPointFromCoords(IntStream.range(0, side * side)
                        .filter(i -> random.nextInt(5) > 0)
                        .mapToObj(i -> new Coordinate(1000 * (i % side), 1000 * Math.floorDiv(i, side)))
                        .toArray(Coordinate[]::new)));
        Geometry triangles = Jts.read(ProcessingFunctions.delaunay(Jts.write(sites)));
        assertThat(triangles.isValid()).isTrue();
        assertThat(triangles.getArea()).isCloseTo(sites.convexHull().getArea(), within(1.0));
        assertThat(new HashSet<>(List.of(triangles.getCoordinates()))).isEqualTo(Set.of(sites.getCoordinates()));

        Geometry cells = Jts.read(ProcessingFunctions.voronoi(Jts.write(sites)));
        Envelope extent = sites.getEnvelopeInternal();
        extent.expandBy(extent.maxExtent());
        assertThat(cells.isValid()).isTrue();
        assertThat(cells.getArea()).isCloseTo(extent.getArea(), within(1.0));
        assertThat(cells.getNumGeometries()).isEqualTo(sites.getNumPoints());
    }

    private static double[] areas(Geometry parts) {
        return IntStream.range(0, parts.getNumGeometries())
                .mapToDouble(i -> parts.getGeometryN(i).getArea())
                .sorted()
                .toArray();
    }

    /** Each tooth is deeper than the next, so each cut takes off only one. Recursion would overflow the small stack. */
    @Test
    void aLineThatIsCutAtEveryVertexIsSimplified() {
        byte[] teeth = Constructors.line(IntStream.range(0, 4000)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(1e4 * i, (i % 2 * 2 - 1) * (5000 - i)))
                .toArray());
        Executor smallStack = task -> new Thread(null, task, "small", 1 << 17).start();
        assertThat(CompletableFuture.supplyAsync(
                                () -> SimplifyAndRepairFunctions.simplify(teeth, 1, WorldPointSurface.INSTANCE),
                                smallStack)
                        .join())
                .isEqualTo(teeth);
        assertThat(CompletableFuture.supplyAsync(
                                () -> SimplifyAndRepairFunctions.simplifyPreserveTopology(
                                        teeth, 1, WorldPointSurface.INSTANCE),
                                smallStack)
                        .join())
                .isEqualTo(teeth);
    }

    /** Fuzzing found this: the squares underflow, so no vertex is the farthest. */
    @Test
    void aLoopTooSmallToMeasureIsKept() {
        byte[] speck = Wkt.stored("LINESTRING (0 0, 0 3e-310, 3e-310 3e-310, 0 0)");
        assertThat(SimplifyAndRepairFunctions.simplifyPreserveTopology(speck, 1, WorldPointSurface.INSTANCE))
                .isEqualTo(speck);
    }

    /** Many islands, and many lakes. The grid is coarse enough to join some and to drop others. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.9})
    void manyRingsAreRoundedAsJtsRoundsThemAtOnce(double share) {
        Geometry shape = RandomShapes.patchwork(new Random(1), 80, share);
        assertThat(Crowding.lines(shape)).hasSizeGreaterThan(Clusters.MANY);
        double metres = 1.25 * WorldPoint.scale(shape.getEnvelopeInternal().centre().y);
        PrecisionModel grid = new PrecisionModel(1 / WorldPoint.units(metres, shape.getEnvelopeInternal()));
        assertThat(Jts.read(Repairs.reducePrecision(
                                Jts.write(shape), metres, SpatialType.ANYGEOMETRY, MapScale.WORLD_POINT))
                        .norm())
                .isEqualTo(GeometryPrecisionReducer.reduce(shape, grid).norm());
    }

    @Test
    void aBladeSplitsEachPartThatItCrosses() {
        byte[] parts = Wkt.stored("MULTIPOLYGON (((0 0, 4 0, 4 4, 0 4, 0 0)), ((6 0, 8 0, 8 4, 6 4, 6 0)))");
        byte[] blade = Wkt.stored("LINESTRING (-1 1, 9 1, 9 5, -1 5, -1 1)");
        assertThat(areas(Jts.read(Splitting.split(parts, blade)))).containsExactly(2, 4, 6, 12);
    }

    @Property(seed = "3")
    void reverseIsJtss(@ForAll Random random) {
        Geometry shape = RandomShapes.of(random, 9).any();
        assertThat(ProcessingFunctions.reverse(Jts.write(shape))).isEqualTo(Jts.write(shape.reverse()));
    }

    @Property(seed = "4")
    void constructorsAreJtss(@ForAll Random random) {
        Polygon polygon = RandomShapes.of(random, 9).polygon();
        LineString shell = polygon.getExteriorRing();
        double[] xy = Arrays.stream(shell.getCoordinates())
                .flatMapToDouble(vertex -> DoubleStream.of(vertex.x, vertex.y))
                .toArray();
        byte[][] points = IntStream.range(0, shell.getNumPoints())
                .mapToObj(i -> Jts.write(shell.getPointN(i)))
                .toArray(byte[][]::new);
        assertThat(Constructors.line(xy)).isEqualTo(Jts.write(shell));
        assertThat(Constructors.makeLine(points)).isEqualTo(Jts.write(shell));
        assertThat(Constructors.polygon(xy)).isEqualTo(Jts.write(Jts.FACTORY.createPolygon(shell.getCoordinates())));
        byte[][] rings = Wkb.parts(Parts.boundary(Jts.write(polygon))).toArray(byte[][]::new);
        assertThat(Constructors.makePolygon(rings)).isEqualTo(Jts.write(polygon));
    }
}
