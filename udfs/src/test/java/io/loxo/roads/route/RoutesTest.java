package io.loxo.roads.route;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.loxo.jts.Jts;
import io.loxo.roads.Network;
import io.loxo.roads.Road;
import io.loxo.roads.route.Routes.Route;
import io.loxo.testing.Effort;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;

class RoutesTest {
    /** The metres in a hundredth of a degree of the equator. */
    private static final double STEP = 6_378_137 * Math.toRadians(0.01);

    private static final Road STREET = Road.of(1, 0, 0, 0.01, 0);

    @Test
    void equalsAPlainSearchInTownsWithRestrictions() {
        for (int seed = 0; seed < (Effort.THOROUGH ? 300 : 12); seed++) {
            Random random = new Random(seed);
            List<Road> roads = Road.town(random, 7, seed % 2 == 0 ? 16 : 180, 45);
            Network network = Road.network(roads);
            int[] edges = random.ints(0, roads.size())
                    .filter(edge -> !network.isOnIsland(edge))
                    .limit(30)
                    .toArray();
            double[] shares = random.doubles(edges.length, 0.01, 0.99).toArray();
            byte[][] points = new byte[edges.length][];
            Arrays.setAll(points, i -> point(roads.get(edges[i]).along(shares[i])));
            for (int from = 0; from < 4; from++) {
                PlainTimes plain = new PlainTimes(roads, edges[from], shares[from]);
                Long[] times = Routes.travelTimes(network, points[from], points);
                for (int to = 0; to < edges.length; to++) {
                    double expected = plain.secondsTo(edges[to], shares[to]);
                    Route route = Routes.quickest(network, points[from], points[to]);
                    assertThat(route == null ? null : route.duration()).isEqualTo(times[to]);
                    assertThat(route == null ? Double.POSITIVE_INFINITY : route.duration() / 1e6)
                            .as("seed %d, from %d to %d", seed, from, to)
                            .isCloseTo(expected, within(1e-3));
                    if (route != null) {
                        assertFollowsTheRoads(route, roads, points[from], points[to]);
                    }
                }
            }
        }
    }

    @Test
    void tiesDoNotDependOnTheOrderOfTheRows() {
        List<Road> roads = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            roads.add(Road.of(i, i % 4 * 0.25, 0, (i % 4 + 1) * 0.25, 0));
        }
        long[] first = route(Road.network(roads), 0.1, 0.9).edgeIds();
        assertThat(first).hasSize(4);
        for (int seed = 0; seed < 5; seed++) {
            Collections.shuffle(roads, new Random(seed));
            assertThat(route(Road.network(roads), 0.1, 0.9).edgeIds()).isEqualTo(first);
        }
    }

    @Test
    void staysOnOneEdgeOnlyInADirectionThatIsOpen() {
        Route back = route(Road.network(STREET), 0.007, 0.002);
        assertThat(back.metres()).isCloseTo(STEP / 2, within(1e-3));
        assertThat(back.duration() / 1e6).isCloseTo(STEP / 20, within(1e-4));
        assertThat(Routes.quickest(Road.network(STREET.asOneway()), Wkb.point(0.007, 0), Wkb.point(0.002, 0)))
                .isNull();
        Network loop = Road.network(STREET.asOneway(), Road.of(2, 0.01, 0, 0.005, 0.005, 0, 0));
        assertThat(route(loop, 0.007, 0.002).edgeIds()).containsExactly(1, 2, 1);
    }

    @Test
    void leavesASlowEdgeWhereThatIsQuicker() {
        Network network = Road.network(STREET.at(1), Road.of(2, 0.01, 0, 0.005, 0.005, 0, 0));
        assertThat(route(network, 0.001, 0.009).edgeIds()).containsExactly(1, 2, 1);
    }

    @Test
    void aPlaceAtAJunctionIsOnAllItsEdges() {
        Network network = Road.network(
                Road.of(1, 0.01, 0, 0.01, 0.01).asOneway(),
                Road.of(2, 0, 0, 0.01, 0).banning(1L, 3L),
                Road.of(3, 0.01, 0, 0.02, 0));
        assertThat(route(network, 0.01, 0.02).edgeIds()).containsExactly(3);
        assertThat(route(network, 0, 0.01).edgeIds()).containsExactly(2);
        assertThat(Routes.quickest(network, Wkb.point(0, 0), Wkb.point(0.02, 0)))
                .isNull();
        Route none = route(network, 0.01, 0.01);
        assertThat(none.duration()).isZero();
        assertThat(none.edgeIds()).isEmpty();
        assertThat(none.line()).isEqualTo(Wkb.segment(0.01, 0, 0.01, 0));
    }

    @Test
    void aStreetOfTwoOneWayLinesNeedsNoDetour() {
        Network network =
                Road.network(STREET.asOneway(), Road.of(2, 0.01, 0, 0, 0).asOneway());
        assertThat(route(network, 0.002, 0.007).edgeIds()).containsExactly(1);
        assertThat(route(network, 0.007, 0.002).edgeIds()).containsExactly(2);
    }

    @Test
    void joinsPlacesWithinFiveKilometresAndPassesOverIslands() {
        List<Road> roads = new ArrayList<>(List.of(Road.of(99, 0, 0.001, 0.01, 0.001)));
        IntStream.range(0, 20).forEach(i -> roads.add(Road.of(i, i * 0.01, 0, (i + 1) * 0.01, 0)));
        Network network = Road.network(roads);
        Coordinate foot = new Coordinate(0.105, 0);
        byte[][] points = {
            point(Road.moved(foot, 0, 4999)), point(Road.moved(foot, 0, 5001)), null, Wkb.point(0.005, 0.001)
        };
        Long[] times = Routes.travelTimes(network, Wkb.point(0.005, 0.001), points);
        assertThat(times[0] / 1e6).isCloseTo(STEP, within(1e-3));
        assertThat(times).endsWith(null, null, 0L);
        assertThat(Routes.travelTimes(network, points[1], points)).containsOnlyNulls();
        assertThat(Routes.quickest(Road.network(), points[0], points[0])).isNull();
    }

    @Test
    void seesThatTheCallerChangedItsPoints() {
        Network network = Road.network(STREET);
        byte[][] points = {Wkb.point(0.01, 0)};
        assertThat(Routes.travelTimes(network, Wkb.point(0, 0), points)).containsExactly(Math.round(STEP * 1e5));
        System.arraycopy(Wkb.point(0, 0), 0, points[0], 0, points[0].length);
        assertThat(Routes.travelTimes(network, Wkb.point(0, 0), points)).containsExactly(0L);
    }

    @Test
    void threadsShareANetwork() {
        List<Road> roads = Road.town(new Random(1), 8, 16, 45);
        Network network = Road.network(roads);
        byte[][] points = roads.stream().map(road -> point(road.along(0.3))).toArray(byte[][]::new);
        List<List<Long>> together = Arrays.stream(points)
                .parallel()
                .map(from -> Arrays.asList(Routes.travelTimes(network, from, points)))
                .toList();
        Network alone = Road.network(roads);
        for (int i = 0; i < points.length; i++) {
            assertThat(together.get(i)).isEqualTo(Arrays.asList(Routes.travelTimes(alone, points[i], points)));
        }
    }

    @Test
    void aMissingSpeedIsAnErrorThatNamesTheColumn() {
        Road unknown = Road.of(2, 0.01, 0, 0.02, 0).at(Double.NaN);
        assertThatThrownBy(() -> route(Road.network(unknown), 0, 1)).hasMessageContainingAll("column speed", "no edge");
        assertThatThrownBy(() -> route(Road.network(STREET, unknown), 0, 1))
                .hasMessageContainingAll("column speed", "edge 2");
    }

    private static void assertFollowsTheRoads(Route route, List<Road> roads, byte[] from, byte[] to) {
        List<Coordinate> line = List.of(Jts.read(route.line()).getCoordinates());
        assertThat(Road.metres(line.get(0), Jts.read(from).getCoordinate())).isLessThan(0.01);
        assertThat(Road.metres(line.get(line.size() - 1), Jts.read(to).getCoordinate()))
                .isLessThan(0.01);
        assertThat(new Road(0, line, 0, 0, false, 1, List.of()).metres()).isCloseTo(route.metres(), within(0.01));
        List<Road> travelled = Arrays.stream(route.edgeIds())
                .mapToObj(id -> roads.stream()
                        .filter(road -> road.id() == id)
                        .findFirst()
                        .orElseThrow())
                .toList();
        double inner = 0;
        for (int i = 1; i < travelled.size(); i++) {
            assertThat(travelled.get(i - 1).bans())
                    .doesNotContain(travelled.get(i).id());
            if (i + 1 < travelled.size()) {
                assertThat(line).containsAll(travelled.get(i).line());
                inner += travelled.get(i).seconds();
            }
        }
        assertThat(route.duration() / 1e6).isGreaterThanOrEqualTo(inner);
    }

    private static Route route(Network network, double fromLon, double toLon) {
        return requireNonNull(Routes.quickest(network, Wkb.point(fromLon, 0), Wkb.point(toLon, 0)));
    }

    private static byte[] point(Coordinate place) {
        return Wkb.point(place.x, place.y);
    }
}
