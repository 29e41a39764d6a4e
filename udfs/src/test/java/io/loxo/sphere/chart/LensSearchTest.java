package io.loxo.sphere.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.jts.Jts;
import io.loxo.sphere.Arcs;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import io.loxo.wkb.PathCursor;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

class LensSearchTest {
    private final Random random = new Random(1);

    @Test
    void findsAVertexJustInsideAnArc() {
        for (int i = 0; i < 5000; i++) {
            double size = Math.pow(10, random.nextDouble(-2, 1));
            double lat1 = random.nextDouble(-79, 79);
            double lat2 = lat1 + random.nextDouble(-size, size);
            double width = random.nextDouble(0.01, 1) * size;
            double share = random.nextDouble(0.01, 0.99);
            double arc = Arcs.latitudeAt(share * width, 0, lat1, width, lat2);
            double inside = arc + 0.01 * (lat1 + share * (lat2 - lat1) - arc);
            String triangle = "POLYGON ((0 %1$s, %2$s %3$s, %4$s %5$s, 0 %1$s))"
                    .formatted(lat1, width, lat2, share * width, inside);
            assertThat(LensSearch.findsNoVertex(Wkt.stored(triangle)))
                    .as(triangle)
                    .isFalse();
        }
    }

    /** Several rings of many vertices, against a test of each vertex with each edge. */
    @Test
    void missesNothingThatAllPairsFind() {
        int passed = 0;
        int held = 0;
        for (int i = 0; i < 600; i++) {
            double size = Math.pow(10, random.nextDouble(-3, 1.2));
            double lon = random.nextBoolean() ? 180 : random.nextDouble(-180, 180);
            double lat = random.nextDouble(-1, 1) * (89.99 - 3 * size);
            Geometry rings = Jts.FACTORY.buildGeometry(Stream.generate(() -> RandomShapes.around(
                                    random, lon + size * random.nextDouble(-1, 1), lat, size, random.nextInt(4, 200))
                            .polygon())
                    .limit(random.nextInt(1, 4))
                    .toList());
            byte[] wkb = Jts.write(rings);
            boolean isClear = noLensHolds(wkb, rings.getCoordinates());
            held += isClear ? 0 : 1;
            if (LensSearch.findsNoVertex(wkb)) {
                passed++;
                assertThat(isClear).as(rings::toText).isTrue();
            }
        }
        assertThat(passed).isGreaterThan(200);
        assertThat(held).isGreaterThan(50);
    }

    private static boolean noLensHolds(byte[] wkb, Coordinate[] vertices) {
        for (PathCursor ring = new PathCursor(wkb); ring.next(); ) {
            for (int i = 1; i < ring.size(); i++) {
                for (Coordinate vertex : vertices) {
                    double share = (vertex.x - ring.x(i - 1)) / (ring.x(i) - ring.x(i - 1));
                    if (share > 0 && share < 1) {
                        double flat = ring.y(i - 1) + share * (ring.y(i) - ring.y(i - 1));
                        double arc = Arcs.latitudeAt(vertex.x, ring.x(i - 1), ring.y(i - 1), ring.x(i), ring.y(i));
                        if ((vertex.y - flat) * (vertex.y - arc) < 0) {
                            return false;
                        }
                    }
                }
            }
        }
        return true;
    }

    @Test
    void whatItPassesIsValidOnTheChart() {
        int passed = 0;
        int broken = 0;
        for (int i = 0; i < 3000; i++) {
            Geometry flat = i % 3 == 0
                    ? RandomShapes.onGrid(random, 5, 3).polygon()
                    : RandomShapes.around(random, 0, 0, random.nextDouble(0.1, 5), 30)
                            .ofDimension(2);
            double lat = random.nextDouble(-80, 80);
            double squeeze = Math.pow(10, random.nextDouble(-2, 0));
            Geometry shape = AffineTransformation.scaleInstance(1, squeeze)
                    .translate(random.nextBoolean() ? 178 : -30, lat)
                    .transform(flat);
            if (shape.isEmpty() || !shape.isValid()) {
                continue;
            }
            byte[] wkb = Jts.write(shape);
            boolean isValid = Jts.read(Chart.of(wkb).wkb(0)).isValid();
            broken += isValid ? 0 : 1;
            if (LensSearch.findsNoVertex(wkb)) {
                passed++;
                assertThat(isValid).as(shape::toText).isTrue();
            }
        }
        assertThat(passed).isGreaterThan(500);
        assertThat(broken).isGreaterThan(50);
    }
}
