package io.loxo.sphere.flat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.loxo.crs.Crs;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Vector;
import io.loxo.testing.Effort;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** The estimate against the plain way, which projects the edge's quarters back to the globe. */
class MapCurvatureTest {
    private static final int EDGES = Effort.THOROUGH ? 3000 : 150;

    /** A tenth of a millimetre, which is the rounding of an inverse projection. */
    private static final double ROUNDING = 1e-4 / Arcs.MEAN_RADIUS;

    /**
     * The places reach far beyond each grid's own area, and over the rims, cuts, poles and kinks of the maps. Eckert I has a
     * kink on the equator and Robinson's map one every five degrees. The shifts of ED50, NAD27 and DHDN fade into each other.
     */
    @ParameterizedTest
    @CsvSource({
        "EPSG:4326, 0, 0, 180, 89",
        "EPSG:3857, 0, 0, 180, 85",
        "World-Point, 0, 0, 180, 85",
        "EPSG:5070, -96, 40, 60, 35",
        "EPSG:3338, 180, 55, 20, 15",
        "EPSG:2263, -74, 41, 20, 20",
        "EPSG:32633, 15, 0, 40, 84",
        "EPSG:3035, 10, 52, 170, 37",
        "EPSG:3413, 0, 80, 180, 9.9",
        "EPSG:3031, 0, -88, 180, 1.99",
        "EPSG:27700, -2, 54, 6, 6",
        "EPSG:2056, 8, 47, 5, 5",
        "+proj=krovak +lat_0=49.5 +lon_0=24.8333 +k=0.9999 +datum=WGS84, 16, 49, 5, 3",
        "EPSG:3375, 102, 4, 5, 5",
        "EPSG:23030, -3, 44, 10, 10",
        "EPSG:26714, -99, 35, 10, 15",
        "EPSG:31467, 9, 51, 4, 4",
        "EPSG:6933, 0, 0, 180, 85",
        "EPSG:8857, 0, 0, 180, 89",
        "ESRI:54009, 0, 0, 180, 89",
        "ESRI:54030, 0, 0, 180, 89",
        "+proj=eck1 +datum=WGS84, 0, 0, 180, 5",
        "+proj=sinu +lon_0=100.4 +datum=WGS84, -79, 0, 8, 60",
        "+proj=merc +lon_0=100.4 +datum=WGS84, -79, 0, 4, 60",
        "+proj=ortho +lat_0=40 +datum=WGS84, 0, 20, 100, 69",
        "+proj=aeqd +lat_0=40 +datum=WGS84, 0, 0, 180, 89"
    })
    void theRangeHoldsTheDeviationInItsInnerHalf(String system, double lon, double lat, double width, double height) {
        FlatMap map = system.equals("EPSG:4326") ? FlatMap.DEGREES : Crs.of(system);
        Random random = new Random(system.hashCode());
        int estimated = 0;
        for (int i = 0; i < EDGES; i++) {
            double reach = MapCurvature.LONGEST_EDGE * Math.pow(10, random.nextDouble(-2, 0.2));
            Coordinate from = new Coordinate(
                    Math.IEEEremainder(lon + random.nextDouble(-width, width), 360),
                    lat + random.nextDouble(-height, height));
            Coordinate to = new Coordinate(
                    from.x + random.nextDouble(-reach, reach),
                    Math.max(-90, Math.min(90, from.y + random.nextDouble(-reach, reach))));
            MapCurvature.Range range = map.curvature().deviation(from.x, from.y, to.x, to.y);
            assertThat(map.curvature().deviation(to.x, to.y, from.x, from.y)).isEqualTo(range);
            if (!range.equals(MapCurvature.Range.UNBOUNDED) && !(system.contains("100.4") && crossesCut(from, to))) {
                estimated++;
                assertThat(sampled(map, from, to))
                        .as("%s to %s", from, to)
                        .isCloseTo(
                                (range.least() + range.most()) / 2,
                                within((range.most() - range.least()) / 4 + ROUNDING));
            }
        }
        assertThat(estimated).isGreaterThan(EDGES / 25);
    }

    /** Of the maps that are centred on longitude 100.4, whose cut lies inside a cell. */
    private static boolean crossesCut(Coordinate from, Coordinate to) {
        return from.x < -79.6 != to.x < -79.6;
    }

    private static double sampled(FlatMap map, Coordinate from, Coordinate to) {
        LineSegment edge = new LineSegment(map.fromDegrees(from), map.fromDegrees(to));
        double most = 0;
        for (double fraction = 0.25; fraction < 1; fraction += 0.25) {
            Vector place = Vector.of(map.toDegrees(edge.pointAlong(fraction)));
            most = Math.max(most, Arcs.gap(place, Vector.of(from), Vector.of(to)));
        }
        return most;
    }
}
