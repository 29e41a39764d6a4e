package io.loxo.sphere;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.loxo.declare.Lift;
import io.loxo.functions.SimplifyAndRepairFunctions;
import io.loxo.jts.Jts;
import io.loxo.planar.overlay.Overlays;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.search.Cells;
import io.loxo.search.Cursor;
import io.loxo.search.PairRule;
import io.loxo.search.Relation;
import io.loxo.search.ShapeIndex;
import io.loxo.shape.Kind;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.chart.GlobeValidity;
import io.loxo.sphere.chart.Lifted;
import io.loxo.sphere.flat.Antimeridian;
import io.loxo.sphere.measure.GlobeDistances;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.sphere.process.GlobeBuffer;
import io.loxo.sphere.process.GlobeDetail;
import io.loxo.sphere.process.GlobeMesh;
import io.loxo.surface.GlobeSurface;
import io.loxo.testing.GlobeShapes;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Metres on the globe, against GeographicLib. */
class GlobeTest {
    @Property(seed = "1", tries = 100_000)
    void aGeodesicIsWithinATenthOfAMillimetre(@ForAll Random random) {
        double lat = latitude(random);
        GeodesicData end = Geodesic.WGS84.Direct(
                lat,
                170,
                random.nextInt(4) == 0 ? 90 * random.nextInt(4) : random.nextDouble(360),
                random.nextBoolean() ? random.nextDouble(2.001e7) : Math.pow(10, random.nextDouble(-4, 7)));
        assertThat(Globe.ELLIPSOID.metres(170, lat, end.lon2, end.lat2))
                .isCloseTo(Geodesic.WGS84.Inverse(lat, 170, end.lat2, end.lon2).s12, within(1e-4));
    }

    @Property(seed = "2", tries = 600)
    void eachVertexOfABufferLiesAtTheRadius(@ForAll Random random) {
        double degrees = Math.pow(10, random.nextDouble(-3, 1.5));
        Geometry shape = somewhere(random, degrees).concrete();
        double metres = Math.min(1.5e6, 1e5 * degrees * Math.pow(10, random.nextDouble(-2, 1)))
                * (shape.getDimension() == 2 && random.nextInt(4) == 0 ? -0.1 : 1);
        byte[] buffer = GlobeBuffer.buffer(Jts.write(shape), metres, 8, SpatialType.ANYGEOGRAPHY);
        List<PreparedShape> edges = edges(shape);
        for (Coordinate vertex : Jts.read(buffer).getCoordinates()) {
            assertThat(edges.stream()
                            .mapToDouble(edge -> distance(vertex, edge))
                            .min()
                            .orElseThrow())
                    .as("%s by %s", shape, metres)
                    .isCloseTo(Math.abs(metres), withinPercentage(0.1));
        }
        assertThat(GlobeValidity.holds(buffer)).isTrue();
        assertThat(metres < 0
                        || new PairRule.Related(GlobeSurface.INSTANCE, Relation.CONTAINS)
                                .test(new PreparedShape(buffer), prepared(shape), 0))
                .as("%s by %s", shape, metres)
                .isTrue();
    }

    @Property(seed = "3", tries = 500)
    void toleranceAndLengthAreMetresEverywhere(@ForAll Random random) {
        double degrees = Math.pow(10, random.nextDouble(-3, 1.6));
        Geometry line = somewhere(random, degrees).ofDimension(1).getGeometryN(0);
        double metres = 3e4 * degrees;
        PreparedShape simple =
                new PreparedShape(SimplifyAndRepairFunctions.simplify(Jts.write(line), metres, GlobeSurface.INSTANCE));
        assertThat(line.getCoordinates())
                .allSatisfy(vertex -> assertThat(distance(vertex, simple)).isLessThan(1.01 * metres))
                .contains(Jts.read(simple.wkb()).getCoordinates());
        Coordinate[] dense =
                Jts.read(GlobeDetail.segmentize(Jts.write(line), metres)).getCoordinates();
        for (int i = 1; i < dense.length; i++) {
            assertThat(Geodesic.WGS84.Inverse(dense[i - 1].y, dense[i - 1].x, dense[i].y, dense[i].x).s12)
                    .isLessThan(1.01 * metres);
            assertThat(distance(dense[i], prepared(line))).isLessThan(1e-6);
        }
    }

    /** The second overlay meets edges that the first has cut, and that now miss the old ones by a rounding error. */
    @Property(seed = "7", tries = 500)
    void anOverlayOfOverlaysIsValid(@ForAll Random random) {
        GlobeShapes shapes = somewhere(random, Math.pow(10, random.nextDouble(-3, 1)));
        byte[] a = Jts.write(shapes.polygon());
        byte[] b = Jts.write(shapes.polygon());
        byte[] shared = overlay(Overlays::intersection, a, b);
        byte[] rest = overlay(Overlays::difference, a, b);
        assertThat(List.of(
                        overlay(Overlays::difference, a, shared),
                        overlay(Overlays::union, shared, rest),
                        overlay(Overlays::intersection, shared, rest)))
                .allMatch(GlobeValidity::holds);
    }

    private static byte[] overlay(BiFunction<PreparedShape, PreparedShape, byte[]> operation, byte[] a, byte[] b) {
        Lifted pair = Lifted.of(Lift.OVERLAY, new PreparedShape(a), new PreparedShape(b));
        return pair.back(operation.apply(pair.prepared(0), pair.prepared(1)));
    }

    @Property(seed = "4", tries = 300)
    void aVoronoiCellHoldsThePlacesThatAreNearestToItsSite(@ForAll Random random) {
        GlobeShapes shapes = somewhere(random, Math.pow(10, random.nextDouble(-3, 1.5)));
        Geometry sites = shapes.polygon();
        for (byte[] cell : Wkb.parts(GlobeMesh.cells(Jts.write(sites), 0, Wkb.empty(Kind.MULTIPOINT)))) {
            List<Coordinate> own = Arrays.stream(sites.getCoordinates())
                    .distinct()
                    .filter(site -> new GlobeShape(cell).locate(site.x, site.y) == Place.INSIDE)
                    .toList();
            assertThat(own).hasSize(1);
            for (Coordinate corner : Jts.read(cell).getCoordinates()) {
                double least = Arrays.stream(sites.getCoordinates())
                        .mapToDouble(site -> Vector.of(site).angle(Vector.of(corner)))
                        .min()
                        .orElseThrow();
                assertThat(Vector.of(own.get(0)).angle(Vector.of(corner))).isCloseTo(least, within(1e-9));
            }
        }
    }

    /** Short edges are the same on the globe and on a flat map, but for places that are very near them. */
    @Property(seed = "5", tries = 300)
    void aSplitShapeIsTheSamePlaceOnAFlatMap(@ForAll Random random) {
        GlobeShapes shapes = somewhere(random, 10);
        byte[] polygon = GlobeDetail.segmentize(Jts.write(shapes.polygon()), 10_000);
        Geometry flat = Jts.read(Antimeridian.split(polygon));
        PreparedShape edges = prepared(Jts.read(polygon).getBoundary());
        for (Coordinate place : shapes.ofDimension(1).getCoordinates()) {
            if (distance(place, edges) > 10_000) {
                assertThat(flat.intersects(Jts.FACTORY.createPoint(place)))
                        .isEqualTo(new GlobeShape(polygon).locate(place.x, place.y) == Place.INSIDE);
            }
        }
    }

    /** The points crowd round the edges, so that the index makes finer and finer tiles there. */
    @Property(seed = "6", tries = 80)
    void theIndexFindsWhatTestingEveryShapeFinds(@ForAll Random random, @ForAll boolean isNear) {
        List<Geometry> all = Stream.generate(() -> GlobeShapes.awkward(random))
                .filter(shape -> !shape.isEmpty())
                .limit(8)
                .toList();
        List<PreparedShape> stored = all.stream().map(GlobeTest::prepared).toList();
        PairRule rule = isNear
                ? new PairRule.Near(GlobeSurface.INSTANCE, PairRule.Comparison.DWITHIN)
                : new PairRule.Related(
                        GlobeSurface.INSTANCE, random.nextBoolean() ? Relation.CONTAINS : Relation.INTERSECTS);
        double metres = Math.pow(10, random.nextDouble(1, 5));
        ShapeIndex.Builder index = new ShapeIndex.Builder(rule, true, true);
        stored.forEach(shape -> index.add(shape.wkb(), metres));
        Cursor cursor = index.build().cursor(Cells.everywhere());
        for (int i = 0; i < 3000; i++) {
            Coordinate[] path = all.get(i % 3).getCoordinates();
            int vertex = random.nextInt(path.length);
            Coordinate near = Arcs.along(path[vertex], path[(vertex + 1) % path.length], random.nextInt(3) / 2.0);
            double step = 20 * Math.pow(2, -random.nextInt(i % 4 == 0 ? 60 : 14));
            PreparedShape point = new PreparedShape(Wkb.point(
                    near.x + step * random.nextDouble(-1, 1),
                    Math.max(-90, Math.min(90, near.y + step * random.nextDouble(-1, 1)))));
            cursor.start(point.wkb(), 0);
            assertThat(IntStream.generate(() -> cursor.next(null))
                            .takeWhile(item -> item != Cursor.END)
                            .sorted()
                            .toArray())
                    .as("%s in %s", Jts.read(point.wkb()), all)
                    .isEqualTo(IntStream.range(0, all.size())
                            .filter(item -> rule.test(stored.get(item), point, metres))
                            .toArray());
        }
    }

    /** ST_Distance picks the nearest edge on the sphere, so for the least on WGS 84 each is measured by itself. */
    private static List<PreparedShape> edges(Geometry shape) {
        List<PreparedShape> edges = new ArrayList<>();
        for (PathCursor path = new PathCursor(Jts.write(shape)); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                int next = Math.min(i + 1, path.size() - 1);
                edges.add(new PreparedShape(Wkb.segment(path.x(i), path.y(i), path.x(next), path.y(next))));
            }
        }
        return edges;
    }

    private static GlobeShapes somewhere(Random random, double degrees) {
        return GlobeShapes.around(
                random, random.nextBoolean() ? 180 : random.nextDouble(-180, 180), latitude(random), degrees);
    }

    private static double latitude(Random random) {
        return random.nextInt(3) == 0 ? 90 * random.nextInt(-1, 2) : random.nextDouble(-90, 90);
    }

    private static PreparedShape prepared(Geometry shape) {
        return new PreparedShape(Jts.write(shape));
    }

    private static double distance(Coordinate place, PreparedShape shape) {
        return GlobeDistances.distance(new PreparedShape(Wkb.point(place.x, place.y)), shape, Globe.ELLIPSOID);
    }
}
