package io.loxo.sphere;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.loxo.functions.BufferAndHullFunctions;
import io.loxo.functions.OverlayFunctions;
import io.loxo.jts.Jts;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.flat.Casts;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.surface.GlobeSurface;
import io.loxo.surface.WorldPointSurface;
import io.loxo.testing.RandomShapes;
import io.loxo.wkb.VertexMap;
import io.loxo.wkb.Wkb;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;

/** Functions that meet a polygon which is invalid, in itself or once its edges are arcs. */
class RepairsTest {
    @Test
    void theBufferOfAnInvalidPolygonIsThatOfItsRepair() {
        Random random = new Random(4);
        for (int i = 0; i < 150; i++) {
            Geometry tangle = RandomShapes.around(random, 0, 0, 1000, 8).tangle();
            double units = i % 3 == 0 ? -20 : 20;
            double metres = units * WorldPoint.METRES_PER_UNIT_AT_EQUATOR;
            double expected = GeometryFixer.fix(tangle).buffer(units).getArea();
            double slack = 0.02 * Math.abs(units) * tangle.getLength();
            byte[] wkb = Jts.write(tangle);
            assertThat(area(BufferAndHullFunctions.buffer(
                            wkb, metres, SpatialType.ANYGEOMETRY, WorldPointSurface.INSTANCE)))
                    .isCloseTo(expected, within(slack));
            assertThat(area(BufferAndHullFunctions.styledBuffer(
                            wkb, metres, "endcap=flat", SpatialType.MULTIPOLYGON, WorldPointSurface.INSTANCE)))
                    .isCloseTo(expected, within(slack));

            // On the equator a unit is 360 / 2^28 degrees, and a degree of latitude is 0.7% the shorter.
            double degrees = 360.0 / (1 << 28);
            byte[] geography = VertexMap.apply(wkb, (x, y) -> x * degrees, (x, y) -> y * degrees);
            assertThat(area(BufferAndHullFunctions.buffer(
                                    geography, metres, SpatialType.ANYGEOGRAPHY, GlobeSurface.INSTANCE))
                            / (degrees * degrees))
                    .isCloseTo(expected, within(slack));
        }
    }

    @Test
    void bothLoopsOfALargeRingGrow() {
        byte[] bowtie = shape("POLYGON((0 40, 10 50, 10 40, 0 50, 0 40))");
        GlobeShape buffer = new GlobeShape(requireNonNull(
                BufferAndHullFunctions.buffer(bowtie, 1000, SpatialType.GEOGPOLYGON, GlobeSurface.INSTANCE)));
        assertThat(buffer.locate(1, 45)).isEqualTo(Place.INSIDE);
        assertThat(buffer.locate(9, 45)).isEqualTo(Place.INSIDE);
    }

    @Test
    void noPieceOfARepairIsDropped() {
        byte[] strayHole = shape("POLYGON((0 0, 9 0, 0 9, 0 0), (500 0, 501 0, 500 1, 500 0))");
        assertThatThrownBy(() ->
                        BufferAndHullFunctions.buffer(strayHole, 1, SpatialType.POLYGON, WorldPointSurface.INSTANCE))
                .hasMessageContaining("ST_Multi");
        assertThat(Wkb.singles(requireNonNull(BufferAndHullFunctions.buffer(
                        Wkb.multi(strayHole), 1, SpatialType.MULTIPOLYGON, WorldPointSurface.INSTANCE))))
                .hasSize(2);
    }

    @Test
    void theHullOfTwoPointsStillGrows() {
        byte[] flat = shape("POLYGON((0 0, 100 0, 100 0, 0 0))");
        assertThat(area(BufferAndHullFunctions.buffer(
                        flat,
                        10 * WorldPoint.METRES_PER_UNIT_AT_EQUATOR,
                        SpatialType.POLYGON,
                        WorldPointSurface.INSTANCE)))
                .isCloseTo(100 * 20 + Math.PI * 100, within(5.0));
    }

    @Test
    void aPolygonThatItsArcsBreakMeasuresAsItsOverlayDoes() {
        Random random = new Random(5);
        byte[] around = shape("POLYGON((15 20, 40 20, 40 40, 15 40, 15 20))");
        for (int i = 0; i < 30; i++) {
            double width = random.nextDouble(0.2, 12);
            double bulge = 9.5e-4 * width * width;
            byte[] bent = shape("POLYGON((20 30, %s 30, %1$s %s, %s %s, 20 %2$s, 20 30))"
                    .formatted(20 + width, 30 + bulge, 20 + width / 2, 30 + bulge * random.nextDouble(0.1, 0.9)));
            byte[] part = OverlayFunctions.geogIntersection(
                    new PreparedShape(bent), new PreparedShape(around), SpatialType.ANYGEOGRAPHY);
            assertThat(GlobeSurface.INSTANCE.area(part) / GlobeSurface.INSTANCE.area(bent))
                    .isCloseTo(1, within(1e-6));
            assertThat(Wkb.x(requireNonNull(GlobeSurface.INSTANCE.centroid(bent))))
                    .isCloseTo(Wkb.x(requireNonNull(GlobeSurface.INSTANCE.centroid(part))), within(1e-5));
        }
    }

    private static double area(byte @Nullable [] wkb) {
        return Jts.read(requireNonNull(wkb)).getArea();
    }

    private static byte[] shape(String wkt) {
        return Casts.fromText(wkt.getBytes(UTF_8), SpatialType.ANYGEOGRAPHY);
    }
}
