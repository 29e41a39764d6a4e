package io.loxo.sphere.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.jts.Jts;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.process.InteriorPoints;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.chart.Chart;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.testing.GlobeShapes;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import io.loxo.wkb.Wkb;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The point in a shape, against JTS on the plane and against the location of points on the sphere. */
class GlobeInteriorPointTest {
    @Property(seed = "1", tries = 10_000)
    void onThePlaneItIsJtss(@ForAll Random random) {
        RandomShapes shapes = RandomShapes.of(random, 12);
        byte[] wkb = Jts.write(random.nextInt(4) == 0 ? shapes.tangle() : shapes.any());
        Geometry shape = Jts.read(wkb);
        assertThat(InteriorPoints.of(wkb))
                .as("%s", shape)
                .isEqualTo(shape.isEmpty() ? null : Jts.write(shape.getInteriorPoint()));
    }

    @Property(seed = "2", tries = 10_000)
    void itIsInsideAPolygonOfAnySizeAnywhere(@ForAll Random random) {
        checkInside(Jts.write(anywhere(random).ofDimension(2)));
    }

    /** The middle of a thin flat triangle is often outside the triangle of arcs. */
    @Property(seed = "3", tries = 20_000)
    void itIsInsideASliver(@ForAll Random random) {
        Coordinate from = new Coordinate(random.nextDouble(-180, 180), random.nextDouble(-75, 75));
        double length = Math.pow(10, random.nextDouble(-1.5, 1.1));
        double heading = random.nextDouble(2 * Math.PI);
        double east = length * Math.sin(heading);
        double north = length * Math.cos(heading);
        double aside = Math.toRadians(length) * Math.pow(10, random.nextDouble(-2, 0.5));
        Coordinate to = new Coordinate(from.x + east, from.y + north);
        Coordinate third = new Coordinate(from.x + east / 2 + aside * north, from.y + north / 2 - aside * east);
        checkInside(Jts.write(Jts.FACTORY.createPolygon(new Coordinate[] {from, to, third, from})));
    }

    @Property(seed = "4", tries = 3000)
    void ofPointsAndLinesItIsTheVertexThatAChartGives(@ForAll Random random) {
        Geometry shape = GlobeShapes.around(random, random.nextDouble(-180, 180), random.nextDouble(-80, 80), 0.001)
                .ofDimension(random.nextInt(2));
        byte[] wkb = Jts.write(shape);
        Geometry found = Jts.read(GlobeInteriorPoint.of(wkb));
        assertThat(shape.getCoordinates()).contains(found.getCoordinate());
        // Two vertices are equally near their middle.
        if (shape.getNumPoints() > 2 * shape.getNumGeometries() || shape.getNumGeometries() > 2) {
            Chart chart = Chart.of(wkb);
            assertThat(found)
                    .isEqualTo(
                            Jts.read(chart.back(Jts.write(Jts.read(chart.wkb(0)).getInteriorPoint()))));
        }
    }

    @Example
    void aBoxGivesItsMiddleInDegrees() {
        assertThat(GlobeInteriorPoint.of(Wkt.stored("POLYGON((15 45, 15.5 45, 16 45, 16 46, 15 46, 15 45))")))
                .isEqualTo(Wkb.point(15.5, 45.5));
    }

    @Example
    void anEmptyShapeHasNoneAndABadOneIsRefused() {
        for (String kind : new String[] {"POINT", "LINESTRING", "POLYGON", "MULTIPOLYGON", "GEOMETRYCOLLECTION"}) {
            assertThat(GlobeInteriorPoint.of(Wkt.stored(kind + " EMPTY"))).isNull();
        }
        for (String bad : new String[] {
            "POINT(0 91)",
            "POLYGON((0 80, 1 80, 1 91, 1 82, 0 82, 0 80))",
            "POLYGON((-180 0, 180 0, 180 10, -180 10, -180 0))"
        }) {
            assertThatThrownBy(() -> GlobeInteriorPoint.of(Wkt.stored(bad))).isInstanceOf(LoxoException.class);
        }
    }

    private static GlobeShapes anywhere(Random random) {
        return GlobeShapes.around(
                random,
                random.nextInt(4) == 0 ? 180 : random.nextDouble(-180, 180),
                random.nextInt(8) == 0 ? (random.nextBoolean() ? 90 : -90) : random.nextDouble(-90, 90),
                Math.pow(10, random.nextDouble(-5, 1.6)));
    }

    private static void checkInside(byte[] polygons) {
        byte[] point = GlobeInteriorPoint.of(polygons);
        assertThat(new GlobeShape(polygons).locate(Wkb.x(point), Wkb.y(point)))
                .as("%s", Jts.read(polygons))
                .isEqualTo(Place.INSIDE);
    }
}
