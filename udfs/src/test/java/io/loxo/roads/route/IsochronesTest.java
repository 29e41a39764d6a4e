package io.loxo.roads.route;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.loxo.jts.Jts;
import io.loxo.planar.prepared.Place;
import io.loxo.roads.Network;
import io.loxo.roads.Road;
import io.loxo.shape.Kind;
import io.loxo.sphere.Globe;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.surface.GlobeSurface;
import io.loxo.testing.Effort;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;

class IsochronesTest {
    private static final long SECOND = 1_000_000;
    private static final Network HIGHWAY = Road.network(Road.of(1, -10, 0, 10, 0));

    @ParameterizedTest
    @CsvSource({"16, 45", "180, -17", "30, 89.999"})
    void holdsWhatIsReachedAndNoRoadFarFromThat(double lon, double lat) {
        int left = 0;
        for (int seed = 0; seed < (Effort.THOROUGH ? 100 : 3); seed++) {
            Random random = new Random(seed);
            List<Road> roads = Road.town(random, 6, lon, lat);
            Network network = Road.network(roads);
            int origin = random.ints(0, roads.size())
                    .filter(edge -> !network.isOnIsland(edge))
                    .findFirst()
                    .orElseThrow();
            int seconds = 20 + 60 * (seed % 3);
            Coordinate start = roads.get(origin).along(0.4);
            byte[] area = requireNonNull(Isochrones.of(network, Wkb.point(start.x, start.y), seconds * SECOND));
            assertThat(Wkb.kind(area)).isEqualTo(Kind.MULTIPOLYGON);
            assertThat(lon == 16 ? Jts.read(area).isValid() : GlobeSurface.INSTANCE.isValid(area))
                    .isTrue();
            GlobeShape shape = new GlobeShape(area);
            PlainTimes plain = new PlainTimes(roads, origin, 0.4);
            List<Coordinate> reached = new ArrayList<>(List.of(start));
            List<Coordinate> spilled = new ArrayList<>();
            for (int edge = 0; edge < roads.size(); edge++) {
                for (int step = 0; step <= 30; step++) {
                    Coordinate place = roads.get(edge).along(step / 30.0);
                    boolean isInside = shape.locate(place.x, place.y) != Place.OUTSIDE;
                    if (plain.secondsTo(edge, step / 30.0) <= seconds) {
                        assertThat(isInside).as("seed %d at %s", seed, place).isTrue();
                        reached.add(place);
                    } else if (!isInside) {
                        left++;
                    } else if (!network.isOnIsland(edge)) {
                        spilled.add(place);
                    }
                }
            }
            // The grid's cells are 12.5 m wide, and the samples are up to 15 m apart.
            assertThat(spilled)
                    .allMatch(place -> reached.stream()
                            .anyMatch(other -> Globe.SPHERE.metres(place.x, place.y, other.x, other.y) < 45));
        }
        assertThat(left).isGreaterThan(1000);
    }

    @Test
    void reachesAHundredMetresToEachSideOfALoneRoad() {
        byte[] area = requireNonNull(Isochrones.of(HIGHWAY, Wkb.point(0, 0), 300 * SECOND));
        assertThat(Globe.area(area)).isCloseTo(6000 * 200, withinPercentage(10));
    }

    @Test
    void leavesAHoleInARingRoad() {
        Network ring = Road.network(Road.of(1, 0, 0, 0.02, 0, 0.02, 0.02, 0, 0.02, 0, 0));
        byte[] area = requireNonNull(Isochrones.of(ring, Wkb.point(0, 0), 3600 * SECOND));
        assertThat(Jts.read(area).isValid()).isTrue();
        assertThat(Jts.read(area).getBoundary().getNumGeometries()).isEqualTo(2);
        assertThat(Globe.area(area)).isCloseTo(4 * 2220 * 200, withinPercentage(10));
    }

    @Test
    void followsAGreatCircleForADay() {
        Road road = Road.of(1, 0, 60, 20, 60);
        byte[] area = requireNonNull(Isochrones.of(Road.network(road), Wkb.point(0, 60), 86_400 * SECOND));
        GlobeShape shape = new GlobeShape(area);
        for (int step = 0; step <= 100; step++) {
            Coordinate place = road.along(step / 100.0);
            assertThat(shape.locate(place.x, place.y) != Place.OUTSIDE)
                    .isEqualTo(step / 100.0 * road.metres() < 864_000);
        }
    }

    @Test
    void takesNoTimeAndNoRoadButNoNegativeTime() {
        byte[] spot = requireNonNull(Isochrones.of(HIGHWAY, Wkb.point(1, 0.001), 0));
        assertThat(Jts.read(spot).contains(Jts.read(Wkb.point(1, 0)))).isTrue();
        assertThat(Globe.area(spot)).isLessThan(20);
        assertThat(Isochrones.of(HIGHWAY, Wkb.point(0, 1), SECOND)).isNull();
        assertThatThrownBy(() -> Isochrones.of(HIGHWAY, Wkb.point(0, 0), -1))
                .hasMessageContaining("period must not be negative");
    }
}
