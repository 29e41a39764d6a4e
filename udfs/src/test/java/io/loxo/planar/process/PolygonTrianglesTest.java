package io.loxo.planar.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.loxo.functions.ProcessingFunctions;
import io.loxo.jts.Jts;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.flat.Casts;
import io.loxo.surface.GlobeSurface;
import io.loxo.testing.GlobeShapes;
import io.loxo.testing.RandomShapes;
import io.loxo.wkb.Wkb;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The triangles of a polygon make up exactly that polygon. */
class PolygonTrianglesTest {
    private static final Geometry CIRCLE =
            Jts.FACTORY.createPoint(new Coordinate(0, 0)).buffer(1e6, 2500);

    @Test
    void trianglesFillTheirPolygonOnce() {
        Random random = new Random(6);
        for (int i = 0; i < 200; i++) {
            Geometry area = i % 10 == 0
                    ? RandomShapes.patchwork(random, 6, 0.7)
                    : RandomShapes.of(random, 12).ofDimension(2);
            Geometry triangles = Jts.read(Meshes.triangulate(Jts.write(area)));
            assertThat(triangles.getArea() / area.getArea()).isCloseTo(1, within(1e-6));
            assertThat(OverlayNGRobust.union(triangles).equalsTopo(area))
                    .as(area.toText())
                    .isTrue();
        }
        assertThat(Wkb.parts(Meshes.triangulate(Jts.write(CIRCLE)))).hasSize(10_000 - 2);
    }

    @Test
    void trianglesOnTheGlobeHaveTheirPolygonsArea() {
        Random random = new Random(7);
        for (int i = 0; i < 50; i++) {
            byte[] area = Jts.write(GlobeShapes.around(random, 180, random.nextDouble(-90, 90), 40)
                    .ofDimension(2));
            assertThat(GlobeSurface.INSTANCE.area(ProcessingFunctions.geogTriangulatePolygon(area))
                            / GlobeSurface.INSTANCE.area(area))
                    .isCloseTo(1, within(1e-6));
        }
    }

    @Test
    void polygonsFarApartAreTakenOneByOneAndOneFromPoleToPoleIsRefused() {
        assertThat(Wkb.parts(ProcessingFunctions.geogTriangulatePolygon(
                        shape("MULTIPOLYGON(((0 0, 9 0, 9 9, 0 9, 0 0)), ((180 0, 171 0, 171 -9, 180 0)))"))))
                .hasSize(3);
        assertThatThrownBy(() -> ProcessingFunctions.geogTriangulatePolygon(
                        shape("POLYGON((0 -90, 15 -90, 15 0, 15 90, 0 90, 0 0, 0 -90))")))
                .hasMessageContaining("hemisphere");
    }

    @Test
    void cancellingStopsTheWork() {
        byte[] circle = Jts.write(CIRCLE);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Meshes.triangulate(circle)).isInstanceOf(InterruptedException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    private static byte[] shape(String wkt) {
        return Casts.fromText(wkt.getBytes(UTF_8), SpatialType.ANYGEOGRAPHY);
    }
}
