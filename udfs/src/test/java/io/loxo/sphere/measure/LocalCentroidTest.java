package io.loxo.sphere.measure;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.jts.Jts;
import io.loxo.sphere.Vector;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.testing.GlobeShapes;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import io.loxo.wkb.Wkb;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;

class LocalCentroidTest {
    private final Random random = new Random(1);

    @Test
    void agreesWithTheSumOfUnitVectors() {
        int local = 0;
        for (int i = 0; i < 3000; i++) {
            double degrees = Math.pow(10, random.nextDouble(-1, 1.5));
            Geometry shape = i % 2 == 0
                    ? GlobeShapes.awkward(random)
                    : GlobeShapes.around(random, random.nextDouble(-180, 180), random.nextDouble(-90, 90), degrees)
                            .concrete();
            byte[] wkb = Jts.write(shape);
            byte[] centre = LocalCentroid.of(wkb);
            if (centre != null) {
                local++;
                byte[] plain = requireNonNull(GlobeCentroid.ofWideShape(new GlobeShape(wkb)));
                assertThat(place(centre).angle(place(plain))).as(shape::toText).isLessThan(1e-9);
            }
        }
        assertThat(local).isGreaterThan(2500);
    }

    /** The sum of unit vectors is noise for a polygon of a metre, but the map of degrees is as good as flat there. */
    @Test
    void aTinyPolygonHasThePlanesCentroid() {
        for (int i = 0; i < 500; i++) {
            Geometry polygon = RandomShapes.around(
                            random, random.nextDouble(-180, 180), random.nextDouble(-70, 70), 1e-5, 9)
                    .polygon();
            Vector flat = Vector.of(polygon.getCentroid().getCoordinate());
            assertThat(place(requireNonNull(GlobeCentroid.of(Jts.write(polygon))))
                            .angle(flat))
                    .isLessThan(1e-12);
        }
    }

    @Test
    void aShapeWithNoSizeCountsAsOneOfLowerDimension() {
        assertThat(GlobeCentroid.of(Wkt.stored("LINESTRING (15.98 45.81, 15.98 45.81)")))
                .isEqualTo(Wkb.point(15.98, 45.81));
        byte[] centre = requireNonNull(GlobeCentroid.of(Wkt.stored("POLYGON ((7 1, 7 2, 7 5, 7 1))")));
        assertThat(place(centre).angle(Vector.of(7, 3))).isLessThan(1e-15);
    }

    @Test
    void badShapesKeepTheirErrors() {
        assertThatThrownBy(() -> GlobeCentroid.of(Wkt.stored("LINESTRING (0 89, 0 91)")))
                .hasMessageContaining("Latitude out of range");
        assertThatThrownBy(() -> GlobeCentroid.of(Wkt.stored("POLYGON ((-180 0, 180 0, 180 1, -180 1, -180 0))")))
                .hasMessageContaining("Ring encloses nothing");
    }

    private static Vector place(byte[] point) {
        return Vector.of(Wkb.x(point), Wkb.y(point));
    }
}
