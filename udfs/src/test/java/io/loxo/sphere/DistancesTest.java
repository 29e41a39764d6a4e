package io.loxo.sphere;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.loxo.index.Span;
import io.loxo.jts.Jts;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.search.Cells;
import io.loxo.search.Cursor;
import io.loxo.search.PairRule;
import io.loxo.search.Relation;
import io.loxo.search.ShapeIndex;
import io.loxo.shape.Family;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.sphere.prepared.PointToArcs;
import io.loxo.surface.GlobeSurface;
import io.loxo.surface.Surface;
import io.loxo.testing.GlobeShapes;
import io.loxo.wkb.VertexMap;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** The short cuts of distances on the globe, against trying every vertex with every edge and measuring with GeographicLib. */
class DistancesTest {
    private static final Surface GLOBE = GlobeSurface.INSTANCE;

    /** A place at which shapes of one size are drawn. */
    private record Scene(Random random, double lon, double lat, double degrees) {
        static Scene of(Random random) {
            double degrees = Math.pow(10, random.nextDouble(-5, 1.6));
            double lat = random.nextInt(4) > 0
                    ? random.nextDouble(-86, 86)
                    : (90 - degrees * random.nextInt(3)) * (random.nextBoolean() ? 1 : -1);
            double lon = random.nextInt(4) > 0 ? random.nextDouble(-180, 180) : 180 - degrees * random.nextInt(-2, 3);
            return new Scene(random, lon, lat, degrees);
        }

        Geometry shape() {
            return GlobeShapes.around(random, lon, lat, degrees).concrete();
        }

        /** A line that winds about the scene. */
        Geometry track(int vertices) {
            Coordinate[] path = new Coordinate[vertices];
            path[0] = moved(new Coordinate(lon, lat), degrees);
            for (int i = 1; i < vertices; i++) {
                path[i] = random.nextInt(20) == 0 ? path[random.nextInt(i)] : moved(path[i - 1], degrees / 4);
            }
            return Jts.FACTORY.createLineString(path);
        }

        /** On a vertex or an edge of the shape, or between a hair and half the world from there. */
        Coordinate placeNear(Geometry shape) {
            Coordinate[] path = shape.isEmpty() ? new Coordinate[] {new Coordinate(lon, lat)} : shape.getCoordinates();
            int start = random.nextInt(path.length);
            Coordinate on = Arcs.along(path[start], path[(start + 1) % path.length], random.nextDouble(-0.2, 1));
            return random.nextInt(10) == 0
                    ? on
                    : moved(on, Math.min(180, degrees * Math.pow(10, random.nextDouble(-6, 3))));
        }

        Coordinate moved(Coordinate from, double most) {
            GeodesicData end =
                    Geodesic.WGS84.ArcDirect(from.y, from.x, random.nextDouble(360), most * random.nextDouble());
            return new Coordinate(end.lon2, end.lat2);
        }
    }

    @Property(seed = "1", tries = 4000)
    void aPointIsAsFarAsItsNearestEdge(@ForAll Random random) {
        Scene scene = Scene.of(random);
        Geometry shape = random.nextInt(8) == 0
                ? GlobeShapes.awkward(random)
                : random.nextInt(4) == 0 ? scene.track(random.nextInt(2, 90)) : scene.shape();
        PreparedShape kept = prepared(shape);
        for (int i = 0; i < 12 && shape.getDimension() > 0; i++) {
            Coordinate place = scene.placeNear(shape);
            PreparedShape point = new PreparedShape(Wkb.point(place.x, place.y));
            boolean isInside = new GlobeShape(kept.wkb()).locate(place.x, place.y) != Place.OUTSIDE;
            check(point, kept, isInside);
        }
    }

    @Property(seed = "2", tries = 2500)
    void twoShapesAreAsFarAsAVertexOfOneFromAnEdgeOfTheOther(@ForAll Random random) {
        Scene scene = Scene.of(random);
        Geometry first = random.nextBoolean() ? scene.track(random.nextInt(2, 60)) : scene.shape();
        Coordinate place = scene.placeNear(first);
        Scene other = new Scene(random, place.x, place.y, scene.degrees * Math.pow(10, random.nextDouble(-2, 0)));
        Geometry second = random.nextBoolean() ? other.track(random.nextInt(2, 30)) : other.shape();
        if (first.getDimension() + second.getDimension() > 0) {
            check(
                    prepared(first),
                    prepared(second),
                    GLOBE.test(Relation.INTERSECTS, prepared(first), prepared(second)));
        }
    }

    @Property(seed = "3", tries = 1500)
    void theTreeFindsTheFootThatAScanFinds(@ForAll Random random) {
        Scene scene = Scene.of(random);
        Geometry line = scene.track(random.nextInt(30, 200));
        if (random.nextBoolean()) {
            // Whole degrees give exact ties.
            line = Jts.FACTORY.createLineString(Stream.generate(() ->
                            new Coordinate(random.nextInt(-9, 10), random.nextInt(1, 9) * (random.nextInt(2) * 2 - 1)))
                    .limit(40)
                    .toArray(Coordinate[]::new));
        }
        GlobeShape shape = new GlobeShape(Jts.write(line));
        shape.tree();
        for (int i = 0; i < 8; i++) {
            Coordinate place = i % 2 == 0 ? scene.placeNear(line) : new Coordinate(random.nextInt(-12, 12), 0);
            assertThat(new PointToArcs(place.x, place.y, -1, Math.PI)
                            .search(shape)
                            .span())
                    .isEqualTo(new PointToArcs(place.x, place.y, -1, Math.PI)
                            .scan(shape.wkb())
                            .span());
        }
    }

    @Property(seed = "4", tries = 30_000)
    void chordsBoundTheGeodesicFromBelowAndSharply(@ForAll Random random) {
        Scene scene = Scene.of(random);
        Coordinate from = new Coordinate(Longitudes.canonical(scene.lon), scene.lat);
        Coordinate to = scene.moved(from, Math.pow(10, random.nextDouble(-6, 2.3)));
        double metres = Geodesic.WGS84.Inverse(from.y, from.x, to.y, to.x).s12;
        Envelope box = boxAround(to, scene);
        assertThat(new ChordBounds(boxAround(from, scene))
                        .toBox(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()))
                .isBetween(0.0, metres);
        ChordBounds ofPoint = new ChordBounds(new Envelope(from));
        double least = metres < ofPoint.sharpWithin() ? 0.995 * metres - 0.002 : 0;
        assertThat(ofPoint.toBox(to.x, to.y, to.x, to.y)).isBetween(least, metres);
    }

    @Property(seed = "5", tries = 250)
    void theNearestShapesAreThoseThatSortingFinds(@ForAll Random random) {
        Scene scene = Scene.of(random);
        List<Geometry> all = new ArrayList<>();
        while (all.size() < 120) {
            Coordinate at = scene.moved(new Coordinate(scene.lon, scene.lat), scene.degrees);
            Geometry shape = new Scene(random, at.x, at.y, scene.degrees / random.nextInt(2, 100)).shape();
            all.add(random.nextInt(5) == 0 && !all.isEmpty() ? all.get(random.nextInt(all.size())) : shape);
        }
        long[] ranks = random.longs(all.size()).toArray();
        int k = random.nextInt(1, 8);
        ShapeIndex.Builder index =
                new ShapeIndex.Builder(new PairRule.Nearest(GLOBE, k), false, false).ranked(item -> ranks[item]);
        List<PreparedShape> shapes = all.stream().map(DistancesTest::prepared).toList();
        shapes.forEach(shape -> index.add(shape.wkb(), 0));
        Cursor cursor = index.build().cursor(Cells.everywhere());
        for (int i = 0; i < 6; i++) {
            Coordinate place = scene.placeNear(all.get(i));
            PreparedShape probe = prepared(
                    i > 0
                            ? Jts.FACTORY.createPoint(place)
                            : new Scene(random, place.x, place.y, scene.degrees / 9).track(3));
            double[] metres = shapes.stream()
                    .mapToDouble(shape -> GLOBE.distance(probe, shape))
                    .toArray();
            cursor.start(probe.wkb(), Double.POSITIVE_INFINITY);
            assertThat(IntStream.generate(() -> cursor.next(null))
                            .takeWhile(item -> item != Cursor.END)
                            .boxed())
                    .isEqualTo(IntStream.range(0, all.size())
                            .filter(item -> !Double.isNaN(metres[item]))
                            .boxed()
                            .sorted(Comparator.<Integer>comparingDouble(item -> metres[item])
                                    .thenComparingLong(item -> ranks[item]))
                            .limit(k)
                            .toList());
        }
    }

    /** The points are so many that the index comes to cover its lines with corridors. */
    @Property(seed = "6", tries = 200)
    void aJoinFindsTheLinesThatTestingEachFinds(@ForAll Random random, @ForAll boolean onGlobe) {
        Family family = onGlobe ? Family.GEOGRAPHY : Family.GEOMETRY;
        Scene scene = Scene.of(random);
        Surface surface = Surface.of(family);
        UnaryOperator<byte[]> stored = family == Family.GEOGRAPHY ? wkb -> wkb : DistancesTest::toUnits;
        List<Geometry> all = Stream.generate(
                        () -> random.nextInt(5) == 0 ? scene.shape() : scene.track(random.nextInt(2, 12)))
                .limit(6)
                .toList();
        List<PreparedShape> shapes = all.stream()
                .map(shape -> new PreparedShape(stored.apply(Jts.write(shape))))
                .toList();
        double[] metres = random.doubles(all.size(), -5, 0)
                .map(power -> power < -4.5 ? 0 : 1e5 * scene.degrees * Math.pow(10, power))
                .toArray();
        PairRule rule = new PairRule.Near(surface, PairRule.Comparison.DWITHIN);
        ShapeIndex.Builder index = new ShapeIndex.Builder(rule, true, true);
        IntStream.range(0, all.size())
                .forEach(item -> index.add(shapes.get(item).wkb(), metres[item]));
        Cursor cursor = index.build().cursor(Cells.everywhere());
        for (int i = 0; i < 900; i++) {
            int near = i % all.size();
            Coordinate place = scene.placeNear(all.get(near));
            place = scene.moved(place, random.nextInt(3) * metres[near] / 1e5);
            PreparedShape point = new PreparedShape(stored.apply(Wkb.point(place.x, place.y)));
            cursor.start(point.wkb(), 0);
            assertThat(IntStream.generate(() -> cursor.next(null))
                            .takeWhile(item -> item != Cursor.END)
                            .sorted()
                            .toArray())
                    .isEqualTo(IntStream.range(0, all.size())
                            .filter(item -> surface.distance(shapes.get(item), point) <= metres[item])
                            .toArray());
        }
    }

    @Property(seed = "7", tries = 20)
    void aPointIsNotTestedAgainstEveryLineWhoseBoxHoldsIt(@ForAll Random random) {
        Scene town = new Scene(random, random.nextDouble(-170, 170), random.nextDouble(-60, 60), 0.1);
        Supplier<Coordinate> somewhere = () -> town.moved(new Coordinate(town.lon, town.lat), town.degrees);
        ShapeIndex.Builder index =
                new ShapeIndex.Builder(new PairRule.Near(GLOBE, PairRule.Comparison.DWITHIN), true, true);
        for (int i = 0; i < 40; i++) {
            index.add(
                    Jts.write(Jts.FACTORY.createLineString(
                            Stream.generate(somewhere).limit(4).toArray(Coordinate[]::new))),
                    30);
        }
        Cursor cursor = index.build().cursor(Cells.everywhere());
        Stream.generate(somewhere).limit(3000).forEach(place -> {
            cursor.start(Wkb.point(place.x, place.y), 0);
            IntStream.generate(() -> cursor.next(null)).anyMatch(item -> item == Cursor.END);
        });
        assertThat(cursor.candidates()).isLessThan(3 * cursor.matches());
    }

    @Example
    void aBadShapeIsRefusedHoweverFarItIs() throws ParseException {
        for (String[] bad : new String[][] {
            {"LINESTRING (10 89.5, 10 90.2)", "beyond 90"},
            {"MULTILINESTRING ((0 0, 0.1 0), (10 95, 10 95.1))", "beyond 90"},
            {"LINESTRING (0 10, 180 -10)", "antipodes"},
            {"POLYGON ((-180 50, 180 50, 180 51, -180 51, -180 50))", "encloses nothing"}
        }) {
            Geometry shape = new WKTReader().read(bad[0]);
            for (String good : List.of("POINT (0 0)", "LINESTRING (0 0, 0 0.1)")) {
                Geometry other = new WKTReader().read(good);
                assertThatThrownBy(() -> GLOBE.isWithin(prepared(other), prepared(shape), 5))
                        .hasMessageContaining(bad[1]);
                assertThatThrownBy(() -> GLOBE.distance(prepared(shape), prepared(other)))
                        .hasMessageContaining(bad[1]);
            }
        }
    }

    @Example
    void anEmptyShapeIsAtNoDistance() throws ParseException {
        for (String empty : List.of("POINT EMPTY", "LINESTRING EMPTY", "POLYGON EMPTY", "GEOMETRYCOLLECTION EMPTY")) {
            for (String other : List.of("POINT (1 1)", "LINESTRING (0 0, 0 0.1)", empty)) {
                PreparedShape a = prepared(new WKTReader().read(empty));
                PreparedShape b = prepared(new WKTReader().read(other));
                assertThat(GLOBE.distance(a, b)).isNaN();
                assertThat(GLOBE.isWithin(b, a, Double.POSITIVE_INFINITY)).isFalse();
            }
        }
    }

    /** The second shape may have been asked before. Limits at and around the distance must agree with it. */
    private static void check(PreparedShape a, PreparedShape b, boolean meet) {
        String pair = Jts.read(a.wkb()) + " and " + Jts.read(b.wkb());
        double metres = GLOBE.distance(a, b);
        assertThat(GLOBE.distance(a, new PreparedShape(b.wkb()))).as(pair).isEqualTo(Double.valueOf(metres));
        List<Span> spans = new ArrayList<>(feet(a, b));
        spans.addAll(feet(b, a));
        if (spans.isEmpty()) {
            assertThat(metres).as(pair).isNaN();
            return;
        }
        // Feet that tie on the sphere are all right answers, and differ on the ellipsoid.
        double least = spans.stream().mapToDouble(Span::length).min().orElseThrow();
        double expected = spans.stream()
                .filter(span -> span.length() <= least + 1e-14)
                .map(span -> Geodesic.WGS84.Inverse(span.y1(), span.x1(), span.y2(), span.x2()).s12)
                .min(Comparator.comparingDouble(other -> Math.abs(other - metres)))
                .orElseThrow();
        assertThat(metres).as(pair).isCloseTo(meet ? 0 : expected, within(1e-7 + 1e-9 * expected));
        assertThat(GLOBE.metres(GLOBE.closest(a, b))).as(pair).isCloseTo(metres, within(1e-7));
        for (double limit : new double[] {
            -1, 0, metres / 2, 0.99 * metres, Math.nextDown(metres), metres, 1.02 * metres, 3 * metres + 1, Double.NaN
        }) {
            assertThat(GLOBE.isWithin(a, b, limit))
                    .as("%s within %s", pair, limit)
                    .isEqualTo(metres <= limit);
        }
    }

    /** From each vertex of one shape to each edge of the other, with the chord as the length. */
    private static List<Span> feet(PreparedShape vertices, PreparedShape edges) {
        List<Span> feet = new ArrayList<>();
        for (Coordinate vertex : Jts.read(vertices.wkb()).getCoordinates()) {
            Vector place = Vector.of(vertex);
            for (GlobePath path : new GlobeShape(edges.wkb()).paths()) {
                for (int end = 0; end < path.size(); end++) {
                    int start = Math.max(0, end - 1);
                    Coordinate foot = Arcs.closest(
                            place, path.vector(start), path.vector(end), path.given(start), path.given(end));
                    feet.add(new Span(
                            vertex.x, vertex.y, foot.x, foot.y, Math.sqrt(place.chordSquared(Vector.of(foot)))));
                }
            }
        }
        return feet;
    }

    /** The place is often at a corner or on a side. */
    private static Envelope boxAround(Coordinate place, Scene scene) {
        double[] sides = scene.random
                .doubles(4, -3, 3)
                .map(side -> Math.max(0, side) * scene.degrees)
                .toArray();
        return Longitudes.normalize(new Envelope(
                place.x - sides[0],
                place.x + sides[1],
                Math.max(-90, place.y - sides[2]),
                Math.min(90, place.y + sides[3])));
    }

    /** Degrees as World-Point units, stretched so that they too reach from the equator to near the poles. */
    private static byte[] toUnits(byte[] degrees) {
        return VertexMap.apply(degrees, vertex -> {
            vertex[0] *= 7e5;
            vertex[1] *= 1.4e6;
        });
    }

    private static PreparedShape prepared(Geometry shape) {
        return new PreparedShape(Jts.write(shape));
    }
}
