package io.loxo.surface.coverage;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.jts.Jts;
import io.loxo.surface.GlobeSurface;
import io.loxo.surface.GridSurface;
import io.loxo.surface.Surface;
import io.loxo.surface.WorldPointSurface;
import io.loxo.testing.Wkt;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.coverage.CoverageSimplifier;
import org.locationtech.jts.coverage.CoverageValidator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;

class CoveragesTest {
    private static final Surface METRES = GridSurface.of(32618);
    private static final Surface GLOBE = GlobeSurface.INSTANCE;
    private static final int SIDE = 10;

    @Test
    void simplifyingKeepsTheVerticesThatJtsKeeps() {
        Geometry[] tiles = jaggedTiles(new Random(1));
        for (double metres : new double[] {0.3, 1, 2}) {
            Geometry[] expected = CoverageSimplifier.simplify(tiles, metres);
            byte[][] simple = Coverages.simplify(stored(tiles), metres, METRES);
            for (int i = 0; i < tiles.length; i++) {
                assertThat(Jts.read(simple[i]).norm()).isEqualTo(expected[i].norm());
            }
        }
    }

    @Test
    void anyToleranceLeavesAValidCoverageWhateverTheOrderOfTheRows() {
        List<byte[]> rows = new ArrayList<>(List.of(stored(jaggedTiles(new Random(2)))));
        // The island lies in a bay of the mainland, which a short cut would close.
        rows.addAll(List.of(stored(
                "POLYGON((100 0, 130 0, 130 30, 116 30, 115 20, 114 30, 100 30, 100 0))",
                "POLYGON((114.9 28, 115.1 28, 115 29, 114.9 28))")));
        byte[][] simple = Coverages.simplify(rows.toArray(byte[][]::new), 1000, METRES);
        Geometry[] read = Stream.of(simple).map(Jts::read).toArray(Geometry[]::new);
        assertThat(CoverageValidator.isValid(read)).isTrue();
        assertThat(read).allMatch(polygon -> polygon.isValid() && polygon.getArea() > 0);
        Collections.reverse(rows);
        List<byte[]> again = Arrays.asList(Coverages.simplify(rows.toArray(byte[][]::new), 1000, METRES));
        Collections.reverse(again);
        assertThat(again).containsExactly(simple);
    }

    @Test
    void tJunctionsAreReportedUntilSimplifyingHasNodedThem() {
        for (Parcels block : Parcels.BLOCKS) {
            Surface surface = block.surface();
            byte[][] parcels = block.cut(5, new Random(3));
            assertThat(Arrays.asList(Coverages.invalidEdges(parcels, 0, surface)))
                    .doesNotContainNull();
            for (double metres : new double[] {0, 1e6}) {
                byte[][] simple = Coverages.simplify(parcels, metres, surface);
                assertThat(Arrays.asList(Coverages.invalidEdges(simple, 0, surface)))
                        .containsOnlyNulls();
                assertThat(vertices(parcels)).containsAll(vertices(simple));
                if (surface != GLOBE) {
                    Geometry[] read = Stream.of(simple).map(Jts::read).toArray(Geometry[]::new);
                    assertThat(CoverageValidator.validate(read, 0.001)).containsOnlyNulls();
                }
            }
        }
    }

    @Test
    void bordersThatMissOrCrossEachOtherStayAsTheyAre() {
        for (String bend : List.of("11.005 6", "10.5 6")) {
            byte[][] pair = stored(
                    "POLYGON((0 0, 10 0, 11 6, 10 12, 0 12, 0 0))",
                    "POLYGON((10.005 0, 30 0, 30 12, 10.005 12, " + bend + ", 10.005 0))");
            assertThat(Coverages.simplify(pair, 4, METRES)).isDeepEqualTo(pair);
        }
    }

    @Test
    void duplicatesAndInvalidPolygonsAreSimplifiedWithTheRest() {
        String square = "POLYGON((0 0, 10 0, 10.1 5, 10 10, 0 10, 0 0))";
        String spiked = "POLYGON((10 0, 20 0, 20 5, 30 5, 20 5, 20 10, 10 10, 10.1 5, 10 0))";
        String flat = "POLYGON((50 0, 51 0, 52 0, 51 0, 50 0))";
        assertThat(Coverages.simplify(stored(square, square, spiked, flat, "POLYGON EMPTY"), 1, METRES))
                .isDeepEqualTo(stored(
                        square.replace("10.1 5, ", ""),
                        square.replace("10.1 5, ", ""),
                        spiked.replace("10.1 5, ", ""),
                        flat,
                        "POLYGON EMPTY"));
    }

    /** Each bump is a triangle of 0.2 by 0.001 degrees: (1,112 m)² at the equator, and (785 m)² at latitude 60. */
    @Test
    void theToleranceIsTrueAtEveryLatitudeOfOnePolygon() {
        String tall = "POLYGON((0 0, 0.001 0.1, 0 0.2, 0 60, 0.001 60.1, 0 60.2, -10 30, 0 0))";
        byte[][] shapes = stored(tall);
        for (Surface surface : List.of(GLOBE, WorldPointSurface.INSTANCE)) {
            byte[][] given = {surface == GLOBE ? shapes[0] : GLOBE.toWorldPoint(shapes[0])};
            assertThat(Stream.of(775, 795, 1100, 1125)
                            .map(metres -> Wkb.vertexCount(Coverages.simplify(given, metres, surface)[0])))
                    .containsExactly(8, 6, 6, 4);
        }
    }

    @Test
    void shapesThatAFlatMapCutKeepTheirSeams() {
        String antarctica = "POLYGON((-180 -80, -180 -90, 180 -90, 180 -80, 90 -80, 0 -80,%s -90 -80, -180 -80))";
        String west = "POLYGON((179 0, 180 0, 180 1, 179 1,%s 179 0))";
        String east = "POLYGON((-180 0, -179 0, -179 1, -180 1, -180 0.5, -180 0))";
        String north = "POLYGON((0 60, 5 60, 5 65, 0 60))";
        byte[][] world = stored(antarctica.formatted(" -0.0001 -80,"), west.formatted(" 178.999 0.5,"), east, north);
        byte[][] simple = Coverages.simplify(world, 10_000, GLOBE);
        assertThat(Wkb.vertexCount(simple[0])).isEqualTo(8);
        assertThat(Jts.read(simple[0]).getEnvelopeInternal()).isEqualTo(Wkb.envelope(world[0]));
        assertThat(List.of(simple).subList(1, 4))
                .containsExactly(stored("POLYGON((179 0, 180 0, 180 0.5, 180 1, 179 1, 179 0))", east, north));
        assertThat(Arrays.asList(Coverages.invalidEdges(simple, 1, GLOBE))).containsOnlyNulls();
    }

    @Test
    void invalidEdgesAreThoseOfJts() {
        Random random = new Random(4);
        Geometry[] tiles = jaggedTiles(random);
        for (int i = 0; i < tiles.length; i += 3) {
            tiles[i] = tiles[i].copy();
            Coordinate moved = tiles[i].getCoordinates()[1 + random.nextInt(4 * SIDE - 1)];
            moved.x += random.nextDouble(-0.05, 0.05);
            moved.y += random.nextDouble(-0.05, 0.05);
            tiles[i].geometryChanged();
        }
        tiles[1] = tiles[2];
        for (double metres : new double[] {0, 0.1}) {
            Geometry[] expected = CoverageValidator.validate(tiles, metres);
            byte[][] found = Coverages.invalidEdges(stored(tiles), metres, METRES);
            assertThat(Stream.of(found)
                            .map(lines -> lines == null ? Set.of() : vertices(lines))
                            .toList())
                    .isEqualTo(Stream.of(expected)
                            .map(lines -> lines == null ? Set.of() : vertices(Jts.write(lines)))
                            .toList());
        }
    }

    /** The gap is 0.0001 degrees wide: 11.1 m. */
    @Test
    void aGapAcrossLongitude180IsMeasuredInMetres() {
        byte[][] pair = stored(
                "POLYGON((179 0, 179.99995 0, 179.99995 1, 179 1, 179 0))",
                "POLYGON((-179.99995 0, -179 0, -179 1, -179.99995 1, -179.99995 0))");
        assertThat(Arrays.asList(Coverages.invalidEdges(pair, 11, GLOBE))).containsOnlyNulls();
        assertThat(Coverages.invalidEdges(pair, 11.3, GLOBE))
                .isDeepEqualTo(stored(
                        "MULTILINESTRING((179.99995 0, 179.99995 1))",
                        "MULTILINESTRING((-179.99995 1, -179.99995 0))"));
    }

    @Test
    void zonesThatCoverTheGlobeAreChecked() {
        byte[][] zones = stored(IntStream.of(-180, -90, 0, 90)
                .mapToObj(west -> "POLYGON((%1$s -90, %2$s -90, %3$s 0, %2$s 90, %1$s 90, %1$s 0, %1$s -90))"
                        .formatted(west, west + 90, west == 0 ? 91 : west + 90))
                .toArray(String[]::new));
        assertThat(Stream.of(Coverages.invalidEdges(zones, 0, GLOBE))
                        .map(lines -> lines == null ? null : Wkb.vertexCount(lines)))
                .containsExactly(null, null, 3, 3);
    }

    /** Five by five tiles on a lattice whose points have been moved at random. */
    private static Geometry[] jaggedTiles(Random random) {
        Coordinate[][] lattice = new Coordinate[5 * SIDE + 1][5 * SIDE + 1];
        for (int x = 0; x < lattice.length; x++) {
            for (int y = 0; y < lattice.length; y++) {
                lattice[x][y] = new Coordinate(x + random.nextDouble(-0.3, 0.3), y + random.nextDouble(-0.3, 0.3));
            }
        }
        return IntStream.range(0, 25)
                .mapToObj(tile -> {
                    int x = tile % 5 * SIDE;
                    int y = tile / 5 * SIDE;
                    CoordinateList ring = new CoordinateList();
                    IntStream.range(0, SIDE).forEach(i -> ring.add(lattice[x + i][y]));
                    IntStream.range(0, SIDE).forEach(i -> ring.add(lattice[x + SIDE][y + i]));
                    IntStream.range(0, SIDE).forEach(i -> ring.add(lattice[x + SIDE - i][y + SIDE]));
                    IntStream.rangeClosed(0, SIDE).forEach(i -> ring.add(lattice[x][y + SIDE - i]));
                    return Jts.FACTORY.createPolygon(ring.toCoordinateArray());
                })
                .toArray(Geometry[]::new);
    }

    private static Set<Coordinate> vertices(byte[]... shapes) {
        return Stream.of(shapes)
                .flatMap(shape -> Stream.of(Jts.read(shape).getCoordinates()))
                .collect(Collectors.toSet());
    }

    private static byte[][] stored(Geometry[] shapes) {
        return Stream.of(shapes).map(Jts::write).toArray(byte[][]::new);
    }

    private static byte[][] stored(String... wkt) {
        return Stream.of(wkt).map(Wkt::stored).toArray(byte[][]::new);
    }
}
