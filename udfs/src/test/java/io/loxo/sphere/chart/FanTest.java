package io.loxo.sphere.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.jts.Jts;
import io.loxo.testing.Wkt;
import io.loxo.wkb.VertexMap;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The rings are drawn on a plane where arcs are straight, so JTS can judge them. They reach nearly to its horizon. */
class FanTest {
    @Property(seed = "1", tries = 5000)
    void convexRingsPassAndInvalidOnesDoNot(@ForAll Random random) {
        double lat = random.nextInt(4) == 0 ? 90 : random.nextDouble(-90, 90);
        Projection map = new Projection(Projection.Kind.GNOMONIC, random.nextBoolean() ? 180 : 15, lat);
        double units = Math.pow(10, random.nextDouble(5, 10));
        Coordinate[] ring = new Coordinate[random.nextInt(4, 8)];
        for (int i = 1; i < ring.length; i++) {
            ring[i] = new Coordinate(random.nextDouble(-units, units), random.nextDouble(-units, units));
        }
        ring[0] = ring[ring.length - 1];
        Geometry polygon = Jts.FACTORY.createPolygon(ring);
        assertThat(Fan.isSimple(VertexMap.apply(Jts.write(polygon.convexHull()), map::toDegrees)))
                .isTrue();
        if (!polygon.isValid()) {
            assertThat(Fan.isSimple(VertexMap.apply(Jts.write(polygon), map::toDegrees)))
                    .isFalse();
        }
    }

    @Test
    void aSecondRingIsNotJudged() {
        assertThat(Fan.isSimple(Wkt.stored("POLYGON((0 0, 9 0, 0 9, 0 0), (1 1, 1 20, 2 1, 1 1))")))
                .isFalse();
    }
}
