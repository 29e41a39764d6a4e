package io.loxo.sphere.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.search.Relation;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.testing.Wkt;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;

/** Points on vertices, seams and poles, against a chart that is made for the pair. */
class PointPlacesTest {
    private static final String CAP =
            "POLYGON ((-180 -90, 180 -90, 180 -80, 180 -70, 90 -70, 0 -70, -90 -70, -180 -70, -180 -90))";
    private static final String UNEVEN_HALVES =
            "MULTIPOLYGON (((170 0, 180 0, 180 20, 170 20, 170 0)), ((-180 10, -170 10, -170 30, -180 30, -180 10)))";

    /** So many vertices give it an index. */
    private static final String DETAILED_CAP = IntStream.rangeClosed(-36, 36)
            .mapToObj(step -> 5 * step + " 70")
            .collect(Collectors.joining(", ", "POLYGON ((-180 90, ", ", 180 90, -180 90))"));

    private static final List<String> POLYGONS = List.of(
            CAP,
            UNEVEN_HALVES,
            DETAILED_CAP,
            "POLYGON ((0 -90, 360 -90, 360 -70, 270 -70, 180 -70, 90 -70, 0 -70, 0 -90))",
            "POLYGON ((0 -90, 90 -90, 90 -70, 0 -70, 0 -90))",
            "POLYGON ((170 0, 180 0, 180 20, 170 20, 170 0))",
            "POLYGON ((0 0, 10 0, 10 20, 0 20, 0 0))",
            "MULTIPOLYGON (((170 70, 180 70, 180 90, 170 90, 170 70)), ((-180 70, -170 70, -170 90, -180 90, -180 70)))",
            "MULTIPOLYGON (((-180 -90, 0 -90, 0 -70, -90 -70, -180 -70, -180 -90)), ((0 -90, 180 -90, 180 -80, 90 -80, 0 -80, 0 -90)))",
            "MULTIPOLYGON (((170 0, 180 0, 180 10, 175 15, 180 20, 180 30, 170 30, 170 0)), ((-180 0, -170 0, -170 30, -180 30, -180 20, -175 15, -180 10, -180 0)))");

    private static final List<String> LINES = List.of(
            "LINESTRING (0 0, 0 20, 10 20)",
            "LINESTRING (0 0, 10 0, 10 20, 0 0)",
            "LINESTRING (0 10, 0 10)",
            "LINESTRING (0 70, 180 70)",
            "LINESTRING (10 70, 90 90)",
            "MULTILINESTRING ((170 0, 180 10), (-180 10, -180 30), (0 0, 0 20), (0 10, 10 10))",
            "MULTILINESTRING ((0 70, 0 90), (90 90, 90 70))");

    private static final List<String> OTHERS = List.of(
            "MULTIPOINT (180 10, 0 90, 0 0)",
            "GEOMETRYCOLLECTION (" + UNEVEN_HALVES + ", LINESTRING (180 -80, 180 -70), POINT (0 90))");

    @Example
    void everyPredicateSaysWhatAChartOfThePairSays() {
        for (List<String> kind : List.of(POLYGONS, LINES, OTHERS)) {
            for (String wkt : kind) {
                PreparedShape shape = shape(wkt);
                points().forEach(point -> compare(wkt, shape, point));
            }
        }
    }

    @Example
    void aSeamIsInsideOnlyWhereBothSidesAreCovered() {
        assertThat(PointPlaces.locate(shape(UNEVEN_HALVES), 180, 5)).isEqualTo(Place.BOUNDARY);
        assertThat(PointPlaces.locate(shape(UNEVEN_HALVES), 180, 10)).isEqualTo(Place.BOUNDARY);
        assertThat(PointPlaces.locate(shape(UNEVEN_HALVES), 540, 15)).isEqualTo(Place.INSIDE);
        assertThat(PointPlaces.locate(shape(CAP), 33, -90)).isEqualTo(Place.INSIDE);
    }

    /** Stand-ins are shared, whereas a chart would give each pair its own images. */
    @Example
    void noPointNeedsAChartOfAPolygonOrALine() {
        for (String wkt : List.of(CAP, UNEVEN_HALVES, DETAILED_CAP, LINES.get(0), LINES.get(3))) {
            PreparedShape shape = shape(wkt);
            for (PreparedShape point : points()) {
                assertThat(Lifted.ofPredicate(shape, point)).isSameAs(Lifted.ofPredicate(shape, point));
            }
        }
    }

    private static void compare(String wkt, PreparedShape shape, PreparedShape point) {
        Chart chart = Chart.of(List.of(GlobeShape.of(shape), GlobeShape.of(point)));
        Lifted forward = Lifted.ofPredicate(shape, point);
        Lifted backward = Lifted.ofPredicate(point, shape);
        String pair = Wkb.x(point.wkb()) + " " + Wkb.y(point.wkb()) + " and " + wkt;
        for (Relation relation : Relation.values()) {
            assertThat(List.of(
                            relation.test(forward.prepared(0), forward.prepared(1)),
                            relation.test(backward.prepared(0), backward.prepared(1))))
                    .as("%s of %s", relation, pair)
                    .containsExactly(
                            relation.test(chart.shape(0), chart.shape(1)),
                            relation.test(chart.shape(1), chart.shape(0)));
        }
        assertThat(Lifted.intersects(shape, point))
                .as(pair)
                .isEqualTo(Relation.INTERSECTS.test(chart.shape(0), chart.shape(1)));
    }

    private static List<PreparedShape> points() {
        List<PreparedShape> points = new ArrayList<>();
        for (double lon : new double[] {-180, 0, 10, 90, 170, 180, 540}) {
            for (double lat : new double[] {-90, -85, -80, -75, -70, 0, 5, 10, 15, 20, 25, 30, 70, 80, 90}) {
                points.add(new PreparedShape(Wkb.point(lon, lat)));
            }
        }
        return points;
    }

    private static PreparedShape shape(String wkt) {
        return new PreparedShape(Wkt.stored(wkt));
    }
}
