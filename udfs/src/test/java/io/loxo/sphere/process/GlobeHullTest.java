package io.loxo.sphere.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.jts.Jts;
import io.loxo.sphere.Vector;
import io.loxo.sphere.chart.Projection;
import io.loxo.testing.Wkt;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;

/** The hull of geography against its definition: a side is an arc that has all other places on its left. */
class GlobeHullTest {
    @Property(seed = "1", tries = 5000)
    void theCornersAreThoseOfTheDefinitionInAnyOrderAndInParts(@ForAll Random random) {
        double lat = random.nextInt(4) == 0 ? 90 : random.nextDouble(-90, 90);
        double lon = random.nextInt(3) == 0 ? 180 : random.nextDouble(-180, 180);
        // From some metres to most of the globe, where about half of the sets fit no hemisphere.
        double units = random.nextBoolean() ? Math.pow(10, random.nextDouble(2, 8)) : random.nextDouble(3e7, 2e8);
        Projection map = new Projection(Projection.Kind.STEREOGRAPHIC, lon, lat);
        List<Coordinate> places = new ArrayList<>();
        for (int count = random.nextInt(3, 25); count > 0; count--) {
            places.add(
                    map.toDegrees(new Coordinate(random.nextDouble(-units, units), random.nextDouble(-units, units))));
        }
        Set<Coordinate> expected = corners(places);
        places.add(places.get(0));
        if (expected.isEmpty()) {
            assertThatThrownBy(() -> hull(places)).hasMessageContaining("hemisphere");
            return;
        }
        byte[] hull = hull(places);
        Coordinate[] ring = Jts.read(hull).getCoordinates();
        assertThat(Arrays.copyOf(ring, ring.length - 1)).containsExactlyInAnyOrderElementsOf(expected);
        Collections.shuffle(places, random);
        int cut = random.nextInt(places.size());
        byte[][] parts = {hull(places.subList(0, cut)), hull(places.subList(cut, places.size()))};
        assertThat(GlobeHull.ofVertices(parts)).isEqualTo(hull);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MULTIPOINT EMPTY                                       | POLYGON EMPTY
            MULTIPOINT(3 4, 3 4)                                   | POLYGON((3 4, 3 4, 3 4, 3 4))
            MULTIPOINT(7 1, 7 50, 7 -20, 7 3, 7 90)                | POLYGON((7 -20, 7 90, 7 90, 7 -20))
            MULTIPOINT(170 0, -175 0, -120 0, 180 0)               | POLYGON((-120 0, 170 0, 170 0, -120 0))
            MULTIPOINT(-180 1, 180 2, 180 5, -180 4)               | POLYGON((-180 1, -180 5, -180 5, -180 1))
            MULTIPOINT(1 1, 1 1.3, 1 1.7, 1 2, 2 2, 2 1.1, 2 1)    | POLYGON((1 1, 2 1, 2 2, 1 2, 1 1))
            MULTIPOINT(10 90, 50 90, 0 80, 60 80)                  | POLYGON((0 80, 60 80, 50 90, 0 80))
            MULTIPOINT(0 0.001, 120 0.002, -120 0.003, 5 60)       | POLYGON((-120 0.003, 0 0.001, 120 0.002, -120 0.003))
            """)
    void placesInLineOrWithSeveralSpellings(String points, String hull) {
        assertThat(Jts.read(GlobeHull.of(Wkt.stored(points)))).isEqualTo(Jts.read(Wkt.stored(hull)));
    }

    @Test
    void badInputKeepsItsError() {
        assertThatThrownBy(() -> GlobeHull.of(Wkt.stored("MULTIPOINT(0 0, 1 91)")))
                .hasMessageContaining("Latitude out of range");
        assertThatThrownBy(() -> GlobeHull.of(Wkt.stored("MULTIPOINT(0 10, 180 -10)")))
                .hasMessageContaining("hemisphere");
        assertThatThrownBy(() -> GlobeHull.of(Wkt.stored("POLYGON((-180 1, 180 1, 180 2, -180 2, -180 1))")))
                .hasMessageContaining("ST_IntersectsBox");
    }

    private static byte[] hull(List<Coordinate> places) {
        return GlobeHull.ofVertices(
                places.stream().map(place -> Wkb.point(place.x, place.y)).toArray(byte[][]::new));
    }

    private static Set<Coordinate> corners(List<Coordinate> places) {
        List<Vector> vectors = places.stream().map(Vector::of).toList();
        Set<Coordinate> corners = new HashSet<>();
        for (Vector from : vectors) {
            for (Vector to : vectors) {
                Vector left = from.cross(to.minus(from));
                if (vectors.stream()
                        .allMatch(other -> other.equals(from) || other.equals(to) || left.dot(other.minus(from)) > 0)) {
                    corners.add(places.get(vectors.indexOf(from)));
                }
            }
        }
        return corners;
    }
}
