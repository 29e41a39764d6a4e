package io.loxo.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.loxo.jts.Jts;
import io.loxo.sphere.Arcs;
import io.loxo.testing.Wkt;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Long edges on their way between a grid and geography, and shapes on their way between two grids. */
class GridEdgesTest {
    private final Random random = new Random(28);

    /** The places on ED50 and NAD27 lie at borders between shifts, and that in Alaska lies on longitude 180. */
    @ParameterizedTest
    @CsvSource({"23030, -4.5, 42", "26714, -98, 26", "5070, -120, 47", "2263, -72, 44", "3338, 180, 52", "3031, 30, -88"
    })
    void neighboursShareTheVerticesThatFollowALongEdge(int srid, double lon, double lat) {
        Crs grid = Crs.of(srid);
        Coordinate centre = grid.fromDegrees(new Coordinate(lon, lat));
        double reach = 1e5 / grid.metresPerUnit();
        int addedToGeography = 0;
        int addedToGrid = 0;
        for (int i = 0; i < 10; i++) {
            double turn = random.nextDouble(2 * Math.PI);
            Coordinate[] corners = new Coordinate[4];
            Arrays.setAll(corners, k -> {
                double angle = turn + k * Math.PI / 2;
                double radius = reach * random.nextDouble(0.1, 1);
                return new Coordinate(centre.x + radius * Math.cos(angle), centre.y + radius * Math.sin(angle));
            });
            List<Coordinate> arcs = sharedEdge(corners, grid::followToGeography);
            assertArcsFollow(arcs, grid, Jts.FACTORY.createLineString(new Coordinate[] {corners[0], corners[2]}));
            addedToGeography += arcs.size() - 2;

            Coordinate[] places = Arrays.stream(corners).map(grid::toDegrees).toArray(Coordinate[]::new);
            List<Coordinate> edges = sharedEdge(places, grid::followFromGeography);
            assertArcsFollow(
                    List.of(places[0], places[2]),
                    grid,
                    Jts.FACTORY.createLineString(edges.toArray(Coordinate[]::new)));
            addedToGrid += edges.size() - 2;
        }
        assertThat(Math.min(addedToGeography, addedToGrid)).isPositive();
    }

    /** Each shape is given as a file in degrees holds it, and then whole. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3460 | MULTIPOLYGON(((179 -17, 180 -17.2, 180 -16.5, 179 -17)), ((-180 -17, -179 -17, -180 -16, -180 -17)), ((178 -18, 178.5 -18, 178 -17.5, 178 -18))) \
                 | MULTIPOLYGON(((179 -17, 180 -17.2, 180 -17, -179 -17, 180 -16, 180 -16.5, 179 -17)), ((178 -18, 178.5 -18, 178 -17.5, 178 -18)))
            3832 | MULTIPOLYGON(((179 0, 180 0, 180 1, 179 0)), ((-180 0, -179 0, -180 1, -180 0))) | MULTIPOLYGON(((179 0, 180 0, -179 0, 180 1, 179 0)))
            3031 | POLYGON((-180 -90, 180 -90, 180 -80, 90 -75, 0 -70, -90 -75, -180 -80, -180 -90)) | POLYGON((180 -80, 90 -75, 0 -70, -90 -75, 180 -80))
            """)
    void aCutAtLongitude180IsClosedOnAMapThatIsWholeThere(int srid, String cut, String whole) {
        Crs map = Crs.of(srid);
        for (double metres : new double[] {1, Double.NaN}) {
            Geometry closed = Jts.read(map.toFile(Wkt.stored(cut), metres));
            Geometry expected = Jts.read(map.toFile(Wkt.stored(whole), metres));
            assertThat(closed.isValid()).isTrue();
            assertThat(closed.getGeometryType()).isEqualTo(expected.getGeometryType());
            assertThat(closed.getNumGeometries()).isEqualTo(expected.getNumGeometries());
            assertThat(closed.getLength()).isCloseTo(expected.getLength(), within(0.01));
        }
        assertThat(Jts.read(Crs.of(4087).toFile(Wkt.stored(cut), Double.NaN)).getNumPoints())
                .isEqualTo(Jts.read(Wkt.stored(cut)).getNumPoints());
    }

    @Test
    void anInvalidPolygonKeepsItsCutAndItsVertices() {
        byte[] bowTies = Wkt.stored(
                "MULTIPOLYGON(((179 -17, 180 -16, 180 -17, 179 -16, 179 -17)), ((-180 -17, -179 -17, -180 -16, -180 -17)))");
        assertThat(Jts.read(Crs.of(3460).toFile(bowTies, Double.NaN)).getNumPoints())
                .isEqualTo(9);
    }

    @Test
    void onlyAFileLeavesALineOfTwoPointsAlone() {
        Crs grid = Crs.of(5070);
        byte[] line = Wkt.stored("LINESTRING (-2000000 3000000, 2000000 2800000)");
        byte[] ends = grid.toGeography(line);
        assertThat(grid.toGeography(line, 1)).isEqualTo(ends);
        assertThat(Jts.read(grid.toFile(ends, 1)).getNumPoints()).isEqualTo(2);
        assertThat(Jts.read(grid.followToGeography(line)).getNumPoints()).isGreaterThan(100);
    }

    /** The expected numbers are PROJ's. */
    @ParameterizedTest
    @CsvSource({
        "23030, 23031, 750000, 4600000, 249264.0684573814, 4600025.5624363218, 1e-7",
        "26714, 26715, 760000, 4200000, 232516.2580103166, 4200240.9945530901, 1e-7",
        "31467, 31468, 3600000, 5600000, 4387310.0010616109, 5600256.5154479379, 1e-7",
        "26714, 4267, 760000, 4200000, -96.0425532781, 37.9122609445, 1e-10",
        "26714, 4326, 500032.76, 4205606.19, -99.000000017, 38.000000035, 1e-8"
    })
    void oneSystemConvertsToAnother(int from, int to, double x, double y, double toX, double toY, double error) {
        byte[] point = Crs.of(from).convert(Wkb.point(x, y), Crs.of(to));
        assertThat(Wkb.x(point)).isCloseTo(toX, within(error));
        assertThat(Wkb.y(point)).isCloseTo(toY, within(error));
    }

    /** The expected numbers are PROJ's. */
    @Test
    void theNewZealandMapGridKeepsItsOwnEllipsoid() {
        Crs grid = Crs.of("+proj=nzmg +lat_0=-41 +lon_0=173 +x_0=2510000 +y_0=6023150 +datum=WGS84");
        assertThat(grid.fromDegrees(new Coordinate(175, -37)).distance(new Coordinate(2688385.7666, 6465113.3487)))
                .isLessThan(1e-3);
    }

    @Test
    void degreesOnOneDatumKeepEveryBit() {
        byte[] line = Wkt.stored("LINESTRING (-97.2201 26.1, -97.2199 26.3, -80 35)");
        assertThat(Crs.of(4267).convert(line, Crs.of("+proj=longlat +datum=NAD27")))
                .isEqualTo(line);
    }

    /** The diagonal of four corners as a line, once it is checked that both triangles and the reversed line have it too. */
    private static List<Coordinate> sharedEdge(Coordinate[] corners, UnaryOperator<byte[]> convert) {
        List<Coordinate> line = vertices(convert, corners[0], corners[2]);
        Set<Coordinate> shared = new HashSet<>(vertices(convert, corners[0], corners[1], corners[2], corners[0]));
        shared.retainAll(vertices(convert, corners[2], corners[3], corners[0], corners[2]));
        assertThat(shared).isEqualTo(new HashSet<>(line));
        assertThat(shared).isEqualTo(new HashSet<>(vertices(convert, corners[2], corners[0])));
        return line;
    }

    private static List<Coordinate> vertices(UnaryOperator<byte[]> convert, Coordinate... path) {
        Geometry shape = path.length == 2 ? Jts.FACTORY.createLineString(path) : Jts.FACTORY.createPolygon(path);
        return List.of(Jts.read(convert.apply(Jts.write(shape))).getCoordinates());
    }

    private static void assertArcsFollow(List<Coordinate> arcs, Crs grid, Geometry drawn) {
        for (int i = 1; i < arcs.size(); i++) {
            for (double fraction = 0.03; fraction < 1; fraction += 0.094) {
                Coordinate point = grid.fromDegrees(Arcs.along(arcs.get(i - 1), arcs.get(i), fraction));
                assertThat(drawn.distance(Jts.FACTORY.createPoint(point)) * grid.metresPerUnit())
                        .isLessThan(1);
            }
        }
    }
}
