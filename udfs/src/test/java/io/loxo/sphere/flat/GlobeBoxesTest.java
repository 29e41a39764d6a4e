package io.loxo.sphere.flat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.loxo.cells.GeoHashes;
import io.loxo.jts.Jts;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.relate.Predicates;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.Globe;
import io.loxo.sphere.chart.Lifted;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.surface.GlobeSurface;
import io.loxo.testing.GlobeShapes;
import io.loxo.wkb.Wkb;
import java.util.List;
import java.util.Random;
import net.sf.geographiclib.Constants;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;

/** Boxes of meridians and parallels. The expected values follow from the boxes' own degrees. */
class GlobeBoxesTest {
    /** A little over a metre of latitude, in degrees. */
    private static final double METRE = 9.1e-6;

    private static final String ANTARCTIC =
            "POLYGON((-180 -90, 180 -90, 180 -70, 90 -72, 0 -70, -90 -65, -180 -70, -180 -90))";

    @Test
    void aBoxFollowsItsParallelsToAMetre() {
        Random random = new Random(1);
        for (int i = 0; i < 150; i++) {
            double west = random.nextDouble(-180, 180);
            double width = Math.pow(10, random.nextDouble(-2, 2.5));
            double south = random.nextDouble(-89, 60);
            double north = south + random.nextDouble(0.01, 29);
            double east = Math.IEEEremainder(west + width, 360);
            GlobeShape box = new GlobeShape(requireNonNull(GlobeBoxes.of(west, south, east, north)));
            for (int j = 0; j < 5; j++) {
                double lon = west + width * random.nextDouble(0.001, 0.999);
                assertThat(List.of(
                                box.locate(lon, south - METRE),
                                box.locate(lon, south + METRE),
                                box.locate(lon, north - METRE),
                                box.locate(lon, north + METRE)))
                        .as("%s %s %s %s", west, south, east, north)
                        .containsExactly(Place.OUTSIDE, Place.INSIDE, Place.INSIDE, Place.OUTSIDE);
            }
        }
    }

    @Test
    void aBoxOfAnyFormHasTheAreaOfItsZone() {
        for (double[] box : new double[][] {
            {-125, 24, -66, 50}, {0, -90, 15, 90}, {-180, 60, 180, 90}, {-180, -20, 180, 20}, {-170, 0, 170, 10}
        }) {
            double area = GlobeSurface.INSTANCE.area(requireNonNull(GlobeBoxes.of(box[0], box[1], box[2], box[3])));
            assertThat(area / zone(box[2] - box[0], box[1], box[3])).isCloseTo(1, within(1e-5));
        }
        assertThat(GlobeSurface.INSTANCE.area(requireNonNull(GeoHashes.cell("u"))) / zone(45, 45, 90))
                .isCloseTo(1, within(1e-5));
    }

    @Test
    void aSmallBoxKeepsItsFourCorners() {
        assertThat(GlobeBoxes.of(15, 45, 15.08, 45.5))
                .isEqualTo(shape("POLYGON((15 45, 15.08 45, 15.08 45.5, 15 45.5, 15 45))"));
    }

    @Test
    void aBoxBeyondAHemisphereIsRefused() {
        assertThatThrownBy(() -> GlobeBoxes.of(-170, -60, 170, 80)).hasMessageContaining("hemisphere");
        assertThatThrownBy(() -> GlobeSurface.INSTANCE.area(requireNonNull(GlobeBoxes.of(-180, -90, 180, 90))))
                .hasMessageContaining("ST_IntersectsBox");
    }

    @Test
    void anEnvelopeCoversItsShape() {
        Random random = new Random(2);
        for (int i = 0; i < 300; i++) {
            assertCovered(Jts.write(
                    i % 2 == 0
                            ? GlobeShapes.awkward(random)
                            : GlobeShapes.around(
                                            random,
                                            random.nextDouble(-180, 180),
                                            random.nextDouble(-80, 80),
                                            Math.pow(10, random.nextDouble(-5, 1)))
                                    .concrete()));
        }
        for (String wkt : List.of(
                ANTARCTIC,
                "LINESTRING(10 20, 10 30)",
                "LINESTRING(10 0, 20 0)",
                "LINESTRING(0 80, 180 80)",
                "LINESTRING(-100 10, 0 20, 100 10)",
                "MULTIPOINT(180 5, -180 6)",
                "MULTIPOINT(0 90, 20 80)",
                "POLYGON((0 80, 90 80, 180 80, -90 80, 0 80))",
                "POLYGON((0 0, 30 0, 0 90, 0 0))")) {
            assertCovered(shape(wkt));
        }
    }

    @Test
    void anEnvelopeIsTightAndTakesTheShorterWayRound() {
        // The middle of this arc is at atan(tan 60 / cos 45).
        Envelope arc = Wkb.envelope(requireNonNull(GlobeBoxes.envelope(shape("LINESTRING(0 60, 90 60)"))));
        assertThat(arc.getMaxY()).isCloseTo(67.7923457, within(METRE));
        assertThat(arc.getMinY()).isCloseTo(60, within(METRE));
        assertThat(List.of(arc.getMinX(), arc.getMaxX())).containsExactly(0.0, 90.0);

        byte[] across = requireNonNull(GlobeBoxes.envelope(shape("MULTIPOINT(177 -19, -178 -16)")));
        assertThat(GlobeSurface.INSTANCE.area(across) / zone(5, -19, -16)).isCloseTo(1, within(1e-5));
        assertThat(new Envelope(-180, 180, -90, 90).covers(Wkb.envelope(across)))
                .isTrue();
    }

    @Test
    void anExpandedBoxHoldsAllThatIsSoNearAndLittleMore() {
        Random random = new Random(3);
        for (int i = 0; i < 100; i++) {
            double lon = random.nextDouble(170, 190);
            double lat = random.nextDouble(-90, 90);
            double metres = Math.pow(10, random.nextDouble(2.5, 6.3));
            GlobeShape box = new GlobeShape(requireNonNull(GlobeBoxes.expand(Wkb.point(lon, lat), metres, metres)));
            for (int heading = 0; heading < 16; heading++) {
                byte[] near = Globe.project(lon, lat, metres, heading * Math.PI / 8);
                assertThat(box.locate(Wkb.x(near), Wkb.y(near))).isNotEqualTo(Place.OUTSIDE);
            }
            byte[] beyond = Globe.project(lon, lat, metres + 1, lat > 0 ? Math.PI : 0);
            assertThat(box.locate(Wkb.x(beyond), Wkb.y(beyond))).isEqualTo(Place.OUTSIDE);
        }
    }

    @Test
    void clippingKeepsWhatLiesInABoxOfAnySize() {
        byte[] across = requireNonNull(GlobeBoxes.of(160, 40, -160, 60));
        assertClipped(across, 170, 45, -170, 50, zone(20, 45, 50));
        assertClipped(across, -170, 45, 170, 50, zone(20, 45, 50));
        assertClipped(across, -180, -90, 180, 50, zone(40, 40, 50));
        assertClipped(across, Double.NEGATIVE_INFINITY, 50, 0, Double.POSITIVE_INFINITY, zone(20, 50, 60));
        assertClipped(shape(ANTARCTIC), -180, -90, 180, -85, zone(360, -90, -85));
        assertClipped(shape(ANTARCTIC), 170, -88, -170, -85, zone(20, -88, -85));

        assertThat(BoxClip.of(new PreparedShape(shape("MULTIPOINT(5 45, 5 44.9999999, 20 46)")), 0, 45, 10, 50))
                .isEqualTo(shape("MULTIPOINT(5 45)"));
        byte[] equator = shape("LINESTRING(-170 0, -60 0, 60 0, 170 0)");
        assertThat(GlobeSurface.INSTANCE.length(
                        requireNonNull(BoxClip.of(new PreparedShape(equator), -150, -80, 150, 80))))
                .isCloseTo(Math.toRadians(300) * Constants.WGS84_a, within(1.0));
    }

    private static void assertClipped(byte[] wkb, double west, double south, double east, double north, double area) {
        byte[] clipped = requireNonNull(BoxClip.of(new PreparedShape(wkb), west, south, east, north));
        assertThat(GlobeSurface.INSTANCE.area(clipped) / area).isCloseTo(1, within(2e-5));
    }

    private static void assertCovered(byte[] wkb) {
        byte[] envelope = GlobeBoxes.envelope(wkb);
        if (envelope == null) {
            assertThat(Wkb.isEmpty(wkb)).isTrue();
            return;
        }
        Lifted pair = Lifted.ofPredicate(new PreparedShape(envelope), new PreparedShape(wkb));
        assertThat(Predicates.covers(pair.prepared(0), pair.prepared(1)))
                .as(Jts.read(wkb).toText())
                .isTrue();
    }

    /** The square metres between two parallels of WGS 84, over so many degrees of longitude. */
    private static double zone(double width, double south, double north) {
        return Math.toRadians(width) * (fromEquator(north) - fromEquator(south));
    }

    private static double fromEquator(double lat) {
        double e = Math.sqrt(Constants.WGS84_f * (2 - Constants.WGS84_f));
        double sine = Math.sin(Math.toRadians(lat));
        double b = Constants.WGS84_a * (1 - Constants.WGS84_f);
        return b * b / 2 * (sine / (1 - e * e * sine * sine) + Math.log((1 + e * sine) / (1 - e * sine)) / (2 * e));
    }

    private static byte[] shape(String wkt) {
        return Casts.fromText(wkt.getBytes(UTF_8), SpatialType.ANYGEOGRAPHY);
    }
}
