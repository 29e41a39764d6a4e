package io.loxo.sphere.process;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.functions.BufferAndHullFunctions;
import io.loxo.jts.Jts;
import io.loxo.planar.inspect.Traits;
import io.loxo.planar.prepared.Place;
import io.loxo.shape.Kind;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.chart.GlobeValidity;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.surface.GlobeSurface;
import io.loxo.testing.Wkt;
import io.loxo.wkb.Wkb;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** A buffer of geography is valid, though its edges bend and its vertices are rounded on the way from the chart. */
class GlobeBufferValidityTest {
    @Test
    void aCorridorThatShrinksToSliversIsValid() {
        Random random = new Random(1);
        for (double degrees : new double[] {0.001, 10}) {
            for (int i = 0; i < 30; i++) {
                Coordinate start = new Coordinate(random.nextInt(-140, 140), random.nextInt(-50, 50));
                byte[] line = line(
                        start,
                        new Coordinate(
                                start.x + degrees * random.nextDouble(), start.y + degrees * random.nextDouble()));
                double metres = degrees * random.nextDouble(1e3, 2e4);
                assertValid(buffer(buffer(line, metres), -metres));
                byte[] corridor = styled(line, metres, "endcap=flat");
                assertValid(styled(corridor, -metres, "join=mitre"));
            }
        }
    }

    /** The far triangle makes each shape too wide for one scale. Each point lies about half the radius beyond the tip. */
    @Test
    void aHairlineSpikeOrCrackOfAWideShapeKeepsItsCap() {
        Random random = new Random(2);
        for (int i = 0; i < 20; i++) {
            int lon = i == 0 ? 23 : random.nextInt(19, 26);
            int lat = i == 0 ? 45 : random.nextInt(40, 50);
            String far = "((%d %d,%d.1 %d,%d %d.1,%d %d))".formatted(lon, lat, lon, lat, lon, lat, lon, lat);
            byte[] spike = Jts.write(
                    Wkt.jts("MULTIPOLYGON(((16 45,16 46,16.000001 45.5,17 45,17 44,15 44,15 45,16 45))," + far + ")"));
            assertThat(new GlobeShape(buffer(spike, 1000)).locate(16, 46.0045)).isEqualTo(Place.INSIDE);
            byte[] crack = Jts.write(
                    Wkt.jts("MULTIPOLYGON(((16 45,16 46,16.000001 45.5,17 45,17 47,15 47,15 45,16 45))," + far + ")"));
            GlobeShape shrunk = new GlobeShape(buffer(crack, -1000));
            assertThat(shrunk.locate(16, 46.0045)).isEqualTo(Place.OUTSIDE);
            assertThat(shrunk.locate(16, 46.0135)).isEqualTo(Place.INSIDE);
            // A bevel cuts the cap off, so these points lie beside the tip.
            assertThat(new GlobeShape(styled(spike, 1000, "join=bevel")).locate(16.006, 45.999))
                    .isEqualTo(Place.INSIDE);
            assertThat(new GlobeShape(styled(crack, -1000, "join=bevel")).locate(16.006, 45.999))
                    .isEqualTo(Place.OUTSIDE);
        }
    }

    @Test
    void aThinBufferOfALongLineHoldsTheWholeLine() {
        Coordinate from = new Coordinate(96, -6.7);
        Coordinate to = new Coordinate(65.4, -18.8);
        byte[] buffer = buffer(line(from, to), 0.1);
        assertValid(buffer);
        GlobeShape shape = new GlobeShape(buffer);
        for (int i = 0; i <= 100; i++) {
            Coordinate place = Arcs.along(from, to, i / 100.0);
            assertThat(shape.locate(place.x, place.y)).isEqualTo(Place.INSIDE);
        }
    }

    @Test
    void aRadiusThatDegreesCannotHoldGivesAValidPolygon() {
        byte[] buffer = buffer(Wkb.point(-8, -40), 1e-9);
        assertValid(buffer);
        assertThat(Wkb.kind(buffer)).isEqualTo(Kind.POLYGON);
    }

    @Test
    void theLoopBeyondACrossedTipIsDropped() throws ParseException {
        byte[] crossed = Jts.write(new WKTReader().read("POLYGON ((0 -1, 10.1 0.01, 10.1 -0.01, 0 1, 0 -1))"));
        byte[] repaired = OutlineFit.validOnGlobe(crossed);
        assertValid(repaired);
        assertThat(Wkb.singles(repaired)).hasSize(1);
        assertThat(Jts.read(repaired).getArea()).isBetween(9.99, 10.01);
    }

    private static byte[] line(Coordinate... vertices) {
        return Jts.write(Jts.FACTORY.createLineString(vertices));
    }

    private static byte[] buffer(byte[] wkb, double metres) {
        return requireNonNull(GlobeBuffer.buffer(wkb, metres, 8, SpatialType.ANYGEOGRAPHY));
    }

    private static void assertValid(byte[] buffer) {
        assertThat(GlobeValidity.reason(buffer)).isEqualTo(Traits.VALID);
    }

    private static byte[] styled(byte[] wkb, double metres, String style) {
        return requireNonNull(BufferAndHullFunctions.styledBuffer(
                wkb, metres, style, SpatialType.GEOGMULTIPOLYGON, GlobeSurface.INSTANCE));
    }
}
