package io.loxo.planar.coverage;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.loxo.aggregate.FixedOrder;
import io.loxo.aggregate.GroupUnion;
import io.loxo.jts.Jts;
import io.loxo.planar.jtsfix.Overlayer;
import io.loxo.planar.overlay.Overlays;
import io.loxo.sphere.chart.GlobeValidity;
import io.loxo.sphere.chart.Projection;
import io.loxo.surface.GlobeSurface;
import io.loxo.surface.Surface;
import io.loxo.surface.WorldPointSurface;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import io.loxo.wkb.VertexMap;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Dropping shared edges, against JTS's overlay. */
class CoverageTest {
    private static final int SIDE = 8;

    /** Lakes, islands in lakes, corners that touch, T-junctions, duplicates and polygons within others are all exact here. */
    @Property(seed = "1", tries = 1000)
    void boxesOnAGridNeedNoOverlay(@ForAll Random random) {
        List<Geometry> boxes = new ArrayList<>(List.of(box(0, 0, 1, 1)));
        double share = random.nextDouble(0.2, 1);
        for (int x = 0; x < SIDE; x++) {
            for (int y = 0; y < SIDE; y++) {
                if (random.nextDouble() < share) {
                    boxes.add(box(x, y, random.nextInt(9) == 0 ? 2 : 1, 1));
                }
            }
        }
        boxes.add(box(random.nextInt(SIDE) + 0.25, random.nextInt(SIDE) + 0.25, 0.5, 0.5));
        Geometry union = Jts.read(requireNonNull(dissolve(stored(boxes))));
        assertThat(union.isValid()).isTrue();
        assertThat(union.equalsTopo(OverlayNGRobust.union(boxes))).isTrue();
    }

    @Test
    void aLakeBelongsToTheInnermostIsland() {
        List<Geometry> frames = new ArrayList<>();
        for (int i = 0; i < 8; i += 2) {
            frames.add(box(i, i, 20 - 2 * i, 20 - 2 * i).difference(box(i + 1, i + 1, 18 - 2 * i, 18 - 2 * i)));
        }
        assertThat(Jts.read(requireNonNull(dissolve(stored(frames)))).norm())
                .isEqualTo(Jts.FACTORY.buildGeometry(frames).norm());
    }

    @Property(seed = "2", tries = 750)
    void flawsAreMendedWhereTheyLie(@ForAll Random random) {
        List<Geometry> cells = flawedCells(random);
        assertIsUnion(Jts.read(requireNonNull(dissolve(stored(cells)))), cells, 1e-9);
    }

    @Property(seed = "3", tries = 750)
    void anyPolygonsGiveTheirUnion(@ForAll Random random) {
        RandomShapes shapes = RandomShapes.onGrid(random, SIDE, 6);
        List<Geometry> polygons = new ArrayList<>();
        Stream.generate(shapes::polygon).limit(random.nextInt(1, 5)).forEach(polygons::add);
        for (int i = random.nextInt(40); i > 0; i--) {
            polygons.add(box(i % 6, i / 6, 1, 1));
        }
        Geometry union = Jts.read(GroupUnion.of(stored(polygons), WorldPointSurface.INSTANCE));
        assertThat(union.isValid()).isTrue();
        assertThat(union.getArea()).isCloseTo(OverlayNGRobust.union(polygons).getArea(), within(1e-9));
    }

    /** The cells are drawn on a plane where arcs are straight, from metres to continents in size, and united in two steps. */
    @Property(seed = "4", tries = 600)
    void theGlobeGivesWhatItsPlaneGives(@ForAll Random random) {
        double lat = random.nextInt(4) == 0 ? -90 : random.nextDouble(-90, 90);
        Projection map = new Projection(Projection.Kind.GNOMONIC, random.nextBoolean() ? 180 : 20, lat);
        double step = Math.pow(10, random.nextDouble(2, 7));
        List<Geometry> cells = flawedCells(random);
        Collections.shuffle(cells, random);
        byte[][] degrees = Arrays.stream(stored(cells))
                .map(cell -> VertexMap.apply(cell, (x, y) -> (x - 4) * step, (x, y) -> (y - 4) * step))
                .map(cell -> VertexMap.apply(cell, map::toDegrees))
                .toArray(byte[][]::new);
        int cut = random.nextInt(1, degrees.length);
        degrees[cut - 1] = GroupUnion.of(Arrays.copyOf(degrees, cut), GlobeSurface.INSTANCE);
        byte[] union = GroupUnion.of(Arrays.copyOfRange(degrees, cut - 1, degrees.length), GlobeSurface.INSTANCE);
        assertThat(GlobeValidity.holds(union)).isTrue();
        byte[] back =
                VertexMap.apply(VertexMap.apply(union, map::toPlane), (x, y) -> x / step + 4, (x, y) -> y / step + 4);
        assertIsUnion(Jts.read(back), cells, 1e-6);
    }

    @Test
    void neighboursAcrossASeamOrAlongPartOfAMeridianBecomeOne() {
        for (String pair : List.of(
                "MULTIPOLYGON(((179 1, 180 1, 180 2, 179 1)), ((-180 1, -179 1, -180 2, -180 1)))",
                "MULTIPOLYGON(((5 1, 7 1, 7 4, 5 1)), ((7 2, 8 2, 7 3, 7 2)))",
                "MULTIPOLYGON(((0 80, 10 80, 10 90, 0 90, 0 80)), ((10 80, 20 80, 20 90, 10 80)))")) {
            byte[] union = GroupUnion.of(new byte[][] {Wkt.stored(pair)}, GlobeSurface.INSTANCE);
            assertThat(Wkb.singles(union)).as(pair).hasSize(1);
            assertThat(Jts.read(union).getBoundary().getNumGeometries())
                    .as(pair)
                    .isOne();
        }
    }

    /** The spike's two edges would cancel, and leave a good outline. */
    @Test
    void anInvalidPolygonAmongNeighboursIsRefused() {
        byte[][] polygons = {Jts.write(box(0, 0, 1, 1)), Wkt.stored("POLYGON((1 0, 2 0, 3 3, 2 0, 2 1, 1 1, 1 0))")};
        for (Surface surface : List.of(WorldPointSurface.INSTANCE, GlobeSurface.INSTANCE)) {
            assertThatThrownBy(() -> GroupUnion.of(polygons, surface)).hasMessageContaining("ST_MakeValid");
        }
    }

    /** Quadrilaterals on a bent grid. A few have a corner that their neighbours do not share, and a few are missing. */
    private static List<Geometry> flawedCells(Random random) {
        Coordinate[][] grid = new Coordinate[SIDE + 1][SIDE + 1];
        for (int x = 0; x <= SIDE; x++) {
            for (int y = 0; y <= SIDE; y++) {
                grid[x][y] = moved(new Coordinate(x, y), 0.15, random);
            }
        }
        List<Geometry> cells = new ArrayList<>();
        for (int x = 0; x < SIDE; x++) {
            for (int y = 0; y < SIDE; y++) {
                Coordinate corner = random.nextInt(20) == 0 ? moved(grid[x][y], 0.1, random) : grid[x][y];
                if (random.nextInt(10) > 0) {
                    cells.add(Jts.FACTORY.createPolygon(
                            new Coordinate[] {corner, grid[x + 1][y], grid[x + 1][y + 1], grid[x][y + 1], corner}));
                }
            }
        }
        return cells;
    }

    private static Coordinate moved(Coordinate point, double reach, Random random) {
        return new Coordinate(point.x + random.nextDouble(-reach, reach), point.y + random.nextDouble(-reach, reach));
    }

    /** JTS's cascade leaves a crack where it cuts a shared edge on one side only, so its union is snapped shut. */
    private static void assertIsUnion(Geometry actual, List<Geometry> polygons, double error) {
        Geometry expected = Overlayer.snapTogether(OverlayNGRobust.union(polygons), 1e-11);
        assertThat(actual.isValid()).isTrue();
        assertThat(actual.getNumGeometries()).isEqualTo(expected.getNumGeometries());
        assertThat(actual.getLength()).isCloseTo(expected.getLength(), within(error));
        assertThat(OverlayNGRobust.overlay(actual, expected, OverlayNG.SYMDIFFERENCE)
                        .getArea())
                .isLessThan(error);
    }

    private static byte @Nullable [] dissolve(byte[][] polygons) {
        return Coverage.union(FixedOrder.sorted(polygons), Plane.AS_STORED, 1e-12, Overlays::unaryUnion);
    }

    private static byte[][] stored(List<Geometry> polygons) {
        return polygons.stream().map(Jts::write).toArray(byte[][]::new);
    }

    private static Geometry box(double x, double y, double width, double height) {
        return Jts.FACTORY.toGeometry(new Envelope(x, x + width, y, y + height));
    }
}
