package io.loxo.roads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;

class NetworkTest {
    private static final Road STREET = Road.of(1, 0, 0, 0.01, 0);

    @ParameterizedTest
    @CsvSource({"16, 45", "180, -17", "30, 89.999"})
    void findsTheNearestPlaceOfEachEdgeWithinReach(double lon, double lat) {
        Random random = new Random(1);
        List<Road> roads = Road.town(random, 4, lon, lat);
        Network network = Road.network(roads);
        int found = 0;
        for (int i = 0; i < 6; i++) {
            Coordinate point =
                    Road.moved(new Coordinate(lon, lat), random.nextDouble(-600, 300), random.nextDouble(-600, 300));
            Map<Integer, Double> distances = new HashMap<>();
            network.near(point.x, point.y, 200, (edge, offset, distance) -> {
                assertThat(distances.put(edge, distance)).isNull();
                Coordinate place =
                        roads.get(edge).along(offset / roads.get(edge).metres());
                assertThat(Road.metres(place, network.pointAt(edge, offset))).isLessThan(0.01);
                assertThat(Road.metres(place, point)).isCloseTo(distance, within(0.01));
            });
            for (int edge = 0; edge < roads.size(); edge++) {
                Road road = roads.get(edge);
                double sampled = IntStream.rangeClosed(0, 20)
                        .mapToDouble(step -> Road.metres(road.along(step / 20.0), point))
                        .min()
                        .orElseThrow();
                assertThat(distances.getOrDefault(edge, 200.0)).isLessThan(sampled + 0.01);
                assertThat(network.metres(edge)).isCloseTo(road.metres(), within(1e-4));
            }
            found += distances.size();
        }
        assertThat(found).isGreaterThan(10);
    }

    @Test
    void findsALongSegmentWhereItBulgesTowardsThePole() {
        double apex = Math.toDegrees(Math.atan(Math.tan(Math.toRadians(60)) / Math.cos(Math.toRadians(10))));
        Network network = Road.network(Road.of(1, 170, 60, -170, 60));
        Coordinate point = Road.moved(new Coordinate(-180, apex), 0, 40);
        List<Double> found = new ArrayList<>();
        network.near(point.x, point.y, 50, (edge, offset, distance) -> found.addAll(List.of(offset, distance)));
        assertThat(found).hasSize(2);
        assertThat(found.get(0)).isCloseTo(network.metres(0) / 2, within(0.01));
        assertThat(found.get(1)).isCloseTo(40, within(0.01));
    }

    @Test
    void visitsAWindingRoadOnce() {
        double[] zigzag = IntStream.range(0, 200)
                .mapToDouble(i -> i % 2 == 0 ? i * 1e-5 : i % 4 * 1e-4)
                .toArray();
        List<Double> distances = new ArrayList<>();
        Road.network(Road.of(1, zigzag)).near(zigzag[150], zigzag[151], 500, (edge, offset, d) -> distances.add(d));
        assertThat(distances).containsExactly(0.0);
    }

    @Test
    void severalTreesFindEachEdgeOnce() {
        RowBuffer buffer = new RowBuffer();
        for (int i = 0; i < 10; i++) {
            buffer.add(i, Wkb.line(Wkb.segment(i, 0, i, 1)), 0, 0, false, 1, new long[0]);
        }
        List<Integer> edges = new ArrayList<>();
        new LineIndex(new Lines(buffer, IntStream.range(0, 10).toArray()), 3)
                .near(7, 0.5, 250_000, (edge, offset, distance) -> edges.add(edge));
        assertThat(edges).containsExactly(5, 6, 7, 8, 9);
    }

    @Test
    void linesMeetByTheirEndsUnlessTheyNameTheirNodes() {
        Road west = Road.of(2, 179, 0, 180, 0);
        Road east = Road.of(1, -180, -0.0, -179, 0);
        Network byEnds = Road.network(west, east);
        assertThat(byEnds.id(0)).isEqualTo(1);
        assertThat(byEnds.nodes()).isEqualTo(3);
        assertThat(byEnds.head(2)).isEqualTo(byEnds.tail(0));
        assertThat(Road.network(west.between(5, 6), east.between(7, 8)).nodes()).isEqualTo(4);
    }

    @Test
    void islandsAreTheSmallStronglyConnectedComponents() {
        int islands = 0;
        for (int seed = 0; seed < 10; seed++) {
            Network network = Road.network(Road.town(new Random(seed), 8, 0, 0));
            List<BitSet> reach = IntStream.range(0, 2 * network.edges())
                    .mapToObj(arc -> reach(network, arc))
                    .toList();
            long[] sizes = IntStream.range(0, reach.size())
                    .mapToLong(arc -> reach.get(arc).stream()
                            .filter(other -> reach.get(other).get(arc))
                            .map(Network::edge)
                            .distinct()
                            .count())
                    .toArray();
            long largest = Arrays.stream(sizes).max().orElseThrow();
            for (int edge = 0; edge < network.edges(); edge++) {
                boolean isSmall = 10 * Math.max(sizes[2 * edge], sizes[2 * edge + 1]) < largest;
                assertThat(network.isOnIsland(edge)).isEqualTo(isSmall);
                islands += isSmall ? 1 : 0;
            }
        }
        assertThat(islands).isGreaterThan(10);
    }

    @Test
    void namesWhatIsWrongWithARow() {
        assertRefused("the id 1 is repeated", STREET, Road.of(1, 1, 1, 2, 2));
        assertRefused("edge 2 has no length", STREET, Road.of(2, 1, 1, 1, 1));
        assertRefused("edge 2 is empty", Road.of(2));
        assertRefused("speed of edge 1 is zero", STREET.at(0));
        assertRefused("speed of edge 1 is -5", STREET.at(-5));
        assertRefused("speed of edge 1 is all but zero", STREET.at(1e-320));
        assertRefused("edge 1 has only one of from_node and to_node", STREET.between(4, Network.NO_NODE));
        assertRefused("edge 1 has no from_node", STREET, Road.of(2, 1, 1, 2, 2).between(4, 5));
        assertRefused(
                "the edges 1 and 2 share a node",
                Road.of(1, 0, 0, 0.001, 0).between(4, 5),
                Road.of(2, 0.002, 0, 0.001, 0).between(5, 6));
        byte[] twoLines = Wkb.collect(Kind.MULTILINESTRING, List.of(Wkb.segment(0, 0, 1, 1), Wkb.segment(2, 2, 3, 3)));
        assertThatThrownBy(() -> new Network.Builder().add(3, twoLines, 1, 2, false, 50, new long[0]))
                .hasMessageContaining("edge 3 is not a single line");
    }

    @Test
    void refusesTheFirstEdgeThatDoesNotFit() {
        Network.Builder builder = new Network.Builder(Network.Builder.bytesToBuild(1, 2, 0));
        STREET.addTo(builder);
        assertThatThrownBy(() -> Road.of(2, 1, 1, 2, 2).addTo(builder))
                .hasMessageContainingAll("Network too large", "region");
    }

    private static void assertRefused(String cause, Road... roads) {
        assertThatThrownBy(() -> Road.network(roads))
                .isInstanceOf(LoxoException.class)
                .hasMessageContaining(cause);
    }

    private static BitSet reach(Network network, int start) {
        BitSet seen = new BitSet();
        List<Integer> todo = new ArrayList<>(network.isOpen(start) ? List.of(start) : List.of());
        while (!todo.isEmpty()) {
            int arc = todo.remove(todo.size() - 1);
            seen.set(arc);
            for (int i = network.firstOut(network.head(arc)); i < network.endOut(network.head(arc)); i++) {
                if (!seen.get(network.outArc(i)) && network.mayTurn(arc, network.outArc(i))) {
                    todo.add(network.outArc(i));
                }
            }
        }
        return seen;
    }
}
