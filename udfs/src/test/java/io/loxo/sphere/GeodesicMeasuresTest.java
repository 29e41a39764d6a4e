package io.loxo.sphere;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.loxo.jts.Jts;
import io.loxo.testing.GlobeShapes;
import io.loxo.testing.Wkt;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.Wkb;
import java.util.Random;
import net.sf.geographiclib.Constants;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.PolygonArea;
import net.sf.geographiclib.PolygonResult;
import org.junit.jupiter.api.Test;

/** The series for short edges, against GeographicLib. */
class GeodesicMeasuresTest {
    /** The rounding of a reference moves an edge by up to this many metres, which is much of a sliver's area. */
    private static final double ROUNDING = 15e-9;

    /** GeographicLib's areas are off by up to this many square metres, however small the ring. */
    private static final double NOISE = 1e-3;

    /** A ring of fewer metres is as good as flat, so a plane is its better reference. */
    private static final double SMALL_RING = 300;

    private final Random random = new Random(1);

    @Test
    void areasOfEverySizeAgree() {
        for (int i = 0; i < 3000; i++) {
            double degrees = Math.pow(10, random.nextDouble(-5, 1.7));
            assertAreasAgree(Jts.write(
                    GlobeShapes.around(random, longitude(), latitude(), degrees).polygon()));
            assertAreasAgree(Jts.write(GlobeShapes.awkward(random)));
        }
    }

    @Test
    void areasOfSliversAgree() {
        for (int i = 0; i < 10_000; i++) {
            double length = Math.pow(10, random.nextDouble(1, 5.6));
            GeodesicData base = Geodesic.WGS84.Direct(latitude(), longitude(), random.nextDouble(360), length);
            double turn = Math.pow(10, random.nextDouble(-6, 1));
            GeodesicData side =
                    Geodesic.WGS84.Direct(base.lat1, base.lon1, base.azi1 + turn, random.nextDouble(length));
            String first = base.lon1 + " " + base.lat1;
            assertAreasAgree(Wkt.stored("POLYGON ((" + first + ", " + base.lon2 + " " + base.lat2 + ", " + side.lon2
                    + " " + side.lat2 + ", " + first + "))"));
        }
    }

    @Test
    void areasAtThePolesAndOfOddRingsAgree() {
        for (String ring : new String[] {
            "0 89, 1 89, 1 90, 0 90, 0 89",
            "0 -89, 1 -89, 0.3 -90, 0 -89",
            "0 80, 90 80, 45 90, 0 80",
            "0 80, 180 80, 90 70, 0 80",
            "0 80, 120 80, -120 80, 0 80",
            "539 0, 541 0, -179 1, 539 0",
            "0 0, 1 1, 1 0, 0 1.5, 0 0",
            "-170 -80, 0 -80, 170 -80, 170 80, 0 80, -170 80, -170 -80"
        }) {
            assertAreasAgree(Wkt.stored("POLYGON ((" + ring + "))"));
        }
        assertThat(Globe.area(Wkt.stored("POLYGON ((1 1, 1.1 1.3, 1.7 1.4, 1.1 1.3, 1 1))")))
                .isZero();
        assertThatThrownBy(() -> Globe.area(Wkt.stored("POLYGON ((0 90, 1 90, 1 90.5, 0 90))")))
                .hasMessageContaining("Latitude out of range");
    }

    /** A square of a centimetre is flat, so the radii of curvature give its area where GeographicLib has only noise. */
    @Test
    void aTinyRingKeepsItsDigits() {
        double side = 0x1p-23;
        double e2 = Constants.WGS84_f * (2 - Constants.WGS84_f);
        for (int lat = -85; lat < 90; lat += 5) {
            double middle = Math.toRadians(lat + side / 2);
            double radii = Math.pow(Constants.WGS84_a / (1 - e2 * Math.pow(Math.sin(middle), 2)), 2) * (1 - e2);
            double expected = radii * Math.cos(middle) * Math.pow(Math.toRadians(side), 2);
            String square = "POLYGON ((100 %1$s, %3$s %1$s, %3$s %2$s, 100 %2$s, 100 %1$s))"
                    .formatted(lat, lat + side, 100 + side);
            assertThat(Globe.area(Wkt.stored(square))).isCloseTo(expected, within(1e-12 * expected));
        }
    }

    /** These areas are from integrating the geodesics' equation with 30 digits. GeographicLib misses them by 9e-6 and 8e-8. */
    @Test
    void smallRingsHaveTheirTrueAreas() {
        String sliver = "POLYGON ((28.3835691371589 26.49444507501886, 28.384199478011592 26.4934967315944,"
                + " 28.384928710816084 26.492400205651823, 28.3835691371589 26.49444507501886))";
        String polar = "POLYGON ((177.61797071508937 89.9625125411562, 178.02447630178256 89.96162642855346,"
                + " 177.5874723564112 89.96354187999049, 177.61797071508937 89.9625125411562))";
        assertThat(Globe.area(Wkt.stored(sliver))).isCloseTo(2.168071680584, within(1e-9));
        assertThat(Globe.area(Wkt.stored(polar))).isCloseTo(1640.934636396, within(1e-6));
    }

    @Test
    void lengthsAgreeAndAreTheSameBothWays() {
        for (int i = 0; i < 30_000; i++) {
            double length = i % 2 == 0 ? random.nextDouble(250e3, 330e3) : Math.pow(10, random.nextDouble(-3, 6));
            GeodesicData line = Geodesic.WGS84.Direct(latitude(), longitude(), random.nextDouble(360), length);
            double metres = Globe.ELLIPSOID.metres(line.lon1, line.lat1, line.lon2, line.lat2);
            assertThat(metres).isCloseTo(length, within(length < 1e4 ? 2e-8 : 7e-5));
            assertThat(Globe.ELLIPSOID.length(Wkb.segment(line.lon2, line.lat2, line.lon1, line.lat1)))
                    .isEqualTo(metres);
        }
        assertThat(Globe.ELLIPSOID.metres(180, 33, -180, 33)).isZero();
        assertThat(Globe.ELLIPSOID.metres(0, 90, 1, 90)).isZero();
    }

    @Test
    void sinesFromTheTableAgreeWithTheLibrary() {
        for (double degrees = -100; degrees <= 100; degrees += 0.03125) {
            assertThat(SmallAngles.sinDegrees(degrees)).isCloseTo(Math.sin(Math.toRadians(degrees)), within(4e-16));
            assertThat(SmallAngles.cosDegrees(degrees)).isCloseTo(Math.cos(Math.toRadians(degrees)), within(4e-16));
        }
    }

    private double longitude() {
        return random.nextInt(4) == 0 ? 180 : random.nextDouble(-180, 180);
    }

    private double latitude() {
        double nearPole = 90 - Math.pow(10, random.nextDouble(-4, 1));
        return random.nextInt(4) > 0 ? random.nextDouble(-90, 90) : random.nextBoolean() ? nearPole : -nearPole;
    }

    private static void assertAreasAgree(byte[] wkb) {
        for (PathCursor ring = new PathCursor(wkb); ring.next(); ) {
            if (ring.isRing()) {
                PolygonResult expected = measure(ring);
                boolean isSmall = expected.perimeter < SMALL_RING;
                double area = isSmall ? flatArea(ring) : Math.abs(expected.area);
                if (Globe.ringArea(ring) == Math.abs(expected.area)) {
                    continue;
                }
                assertThat(Globe.ringArea(ring))
                        .as(() -> Jts.read(wkb).toText())
                        .isCloseTo(area, within(1e-8 * area + ROUNDING * expected.perimeter + (isSmall ? 0 : NOISE)));
            }
        }
    }

    private static double flatArea(Vertices ring) {
        Vector origin = Geocentric.of(ring.x(0), ring.y(0));
        double twice = 0;
        for (int i = 1; i < ring.size(); i++) {
            twice += Geocentric.of(ring.x(i - 1), ring.y(i - 1))
                    .minus(origin)
                    .cross(Geocentric.of(ring.x(i), ring.y(i)).minus(origin))
                    .dot(Vector.of(ring.x(0), ring.y(0)));
        }
        return Math.abs(twice) / 2;
    }

    private static PolygonResult measure(Vertices ring) {
        PolygonArea polygon = new PolygonArea(Geodesic.WGS84, false);
        for (int i = 1; i < ring.size(); i++) {
            polygon.AddPoint(ring.y(i), ring.x(i));
        }
        return polygon.Compute(false, true);
    }
}
