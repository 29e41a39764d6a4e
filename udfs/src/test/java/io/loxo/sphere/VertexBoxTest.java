package io.loxo.sphere;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.jts.Jts;
import io.loxo.testing.GlobeShapes;
import io.loxo.testing.Wkt;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

class VertexBoxTest {
    @Test
    void holdsEveryArcAndLittleMore() {
        Random random = new Random(1);
        int ordinary = 0;
        for (int i = 0; i < 2000; i++) {
            double lon = i % 5 == 0 ? 179.9 : random.nextDouble(-180, 180);
            double degrees = Math.pow(10, random.nextDouble(-5, 1));
            byte[] wkb = Jts.write(GlobeShapes.around(random, lon, random.nextDouble(-90, 90), degrees)
                    .concrete());
            Envelope box = VertexBox.of(wkb);
            if (box != null) {
                ordinary++;
                Envelope arcs = boxOfSamples(wkb);
                assertThat(box.covers(arcs)).isTrue();
                arcs.expandBy(4e-4);
                assertThat(arcs.covers(box)).isTrue();
            }
        }
        assertThat(ordinary).isGreaterThan(1000);
    }

    @Test
    void holdsTheWidestEdgeAlongAnyParallel() {
        for (double lat = -89.9; lat < 90; lat += 0.7) {
            byte[] edge = Wkb.segment(10, lat, 10.4999, lat);
            assertThat(requireNonNull(VertexBox.of(edge)).covers(boxOfSamples(edge)))
                    .isTrue();
        }
    }

    @Test
    void leavesOtherShapesToThePaths() {
        for (String wkt : new String[] {
            "POLYGON EMPTY",
            "LINESTRING (179.9 0, 180 0)",
            "LINESTRING (179.9 0, -179.9 0)",
            "LINESTRING (0 89.9, 0 90)",
            "LINESTRING (0 0, 0 91)",
            "LINESTRING (0 45, 1 45)",
            "MULTIPOINT (-170 0, 170 0)"
        }) {
            assertThat(VertexBox.of(Wkt.stored(wkt))).as(wkt).isNull();
        }
        assertThat(VertexBox.of(Wkb.segment(0, 0, Double.NaN, 0))).isNull();
    }

    private static Envelope boxOfSamples(byte[] wkb) {
        Envelope box = Wkb.envelope(wkb);
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            for (int i = 1; i < path.size(); i++) {
                Coordinate from = new Coordinate(path.x(i - 1), path.y(i - 1));
                for (int step = 1; step < 8; step++) {
                    box.expandToInclude(Arcs.along(from, new Coordinate(path.x(i), path.y(i)), step / 8.0));
                }
            }
        }
        return box;
    }
}
