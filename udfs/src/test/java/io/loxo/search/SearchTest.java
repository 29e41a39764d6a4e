package io.loxo.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.jts.Jts;
import io.loxo.planar.convert.WorldPointConversion;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Family;
import io.loxo.sphere.Longitudes;
import io.loxo.surface.GlobeSurface;
import io.loxo.surface.Metric;
import io.loxo.surface.Surface;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import io.loxo.wkb.Wkb;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

class SearchTest {
    private static final Surface PLANE = Surface.of(Family.GEOMETRY);

    @Property(seed = "1", tries = 20_000)
    void aWidenedBoxNeverLosesAPair(@ForAll Random random, @ForAll boolean onGlobe, @ForAll boolean onSphere) {
        Family family = onGlobe ? Family.GEOGRAPHY : Family.GEOMETRY;
        Metric metric = onSphere ? Surface.of(family).sphereMetric() : Surface.of(family);
        PreparedShape a = point(family, random, null);
        PreparedShape b = point(family, random, a);
        Envelope box = metric.box(a.wkb());
        metric.surface().widen(box, metric.distance(a, b));
        Envelope other = metric.box(b.wkb());
        assertThat(metric.surface() == GlobeSurface.INSTANCE ? Longitudes.meet(box, other) : box.intersects(other))
                .as("%s and %s", Jts.read(a.wkb()), Jts.read(b.wkb()))
                .isTrue();
    }

    /** Zones that touch the poles are searched by each other, by the poles, and by shapes and many points all round. */
    @Property(seed = "12", tries = 1)
    void shapesThatTouchAPoleKeepAllTheirPairs(@ForAll Random random) {
        PairRule rule = new PairRule.Related(GlobeSurface.INSTANCE, Relation.INTERSECTS);
        List<byte[]> indexed = Stream.concat(
                        IntStream.of(-180, 100, 172)
                                .mapToObj(west ->
                                        "POLYGON((%1$d -90, %2$d -90, %2$d 0, %2$d %3$d, %1$d %3$d, %1$d 0, %1$d -90))"
                                                .formatted(west, west + 15, west == -180 || west == 100 ? 90 : 40)),
                        Stream.of(
                                "POINT(7 90)",
                                "MULTIPOINT((30 -90), (50 10))",
                                "LINESTRING(60 70, -120 70)",
                                "POLYGON((0 75, 120 75, -120 75, 0 75))"))
                .map(wkt -> Jts.write(Wkt.jts(wkt)))
                .toList();
        assertThat(rule.indexedBox(indexed.get(1)).getWidth()).isBetween(15.0, 15.001);
        ShapeIndex.Builder index = new ShapeIndex.Builder(rule, true, true);
        indexed.forEach(wkb -> index.add(wkb, 0));
        Cursor cursor = index.build().cursor(Cells.everywhere());
        List<PreparedShape> shapes = indexed.stream().map(PreparedShape::new).toList();
        for (int i = 0; i < 5000; i++) {
            double lon = i % 1000 == 999 ? 180 : random.nextDouble(-180, 180);
            double lat = random.nextDouble(-89, 89);
            byte[] probe = i < indexed.size()
                    ? indexed.get(i)
                    : i < 100 ? Wkb.segment(lon, lat, lon + random.nextDouble(), lat + 0.5) : Wkb.point(lon, lat);
            cursor.start(probe, 0);
            assertThat(IntStream.generate(() -> cursor.next(null))
                            .takeWhile(item -> item != Cursor.END)
                            .sorted()
                            .toArray())
                    .isEqualTo(IntStream.range(0, shapes.size())
                            .filter(item -> rule.test(shapes.get(item), new PreparedShape(probe), 0))
                            .toArray());
        }
    }

    @Property(seed = "2", tries = 300)
    void theNearestAreThoseThatSortingFinds(@ForAll Random random, @ForAll boolean onGlobe) {
        Family family = onGlobe ? Family.GEOGRAPHY : Family.GEOMETRY;
        Surface surface = Surface.of(family);
        PreparedShape probe = point(family, random, null);
        List<PreparedShape> all = Stream.generate(() -> point(family, random, random.nextInt(50) == 0 ? probe : null))
                .limit(200)
                .toList();
        PairRule.Nearest rule = new PairRule.Nearest(surface, random.nextInt(1, 20));
        ShapeIndex.Builder index = new ShapeIndex.Builder(rule, false, false);
        all.forEach(shape -> index.add(shape.wkb(), 0));
        Cursor cursor = index.build().cursor(Cells.everywhere());
        cursor.start(probe.wkb(), Double.POSITIVE_INFINITY);
        List<Double> found = IntStream.generate(() -> cursor.next(null))
                .takeWhile(item -> item != Cursor.END)
                .mapToObj(item -> surface.distance(probe, all.get(item)))
                .toList();
        assertThat(found)
                .isEqualTo(all.stream()
                        .map(shape -> surface.distance(probe, shape))
                        .sorted()
                        .limit(rule.k())
                        .toList());
    }

    @Property(seed = "6", tries = 60)
    void ofEquallyNearItemsTheLowestRanksAreFoundQuickly(@ForAll Random random, @ForAll boolean onGlobe) {
        Family family = onGlobe ? Family.GEOGRAPHY : Family.GEOMETRY;
        Surface surface = Surface.of(family);
        PreparedShape probe = new PreparedShape(Wkb.point(random.nextInt(-2, 3), random.nextInt(-2, 3)));
        List<PreparedShape> all = Stream.generate(
                        () -> new PreparedShape(Wkb.point(2 * random.nextInt(-1, 2), 2 * random.nextInt(-1, 2))))
                .limit(3000)
                .toList();
        long[] ranks = random.longs(all.size()).toArray();
        ShapeIndex.Builder index =
                new ShapeIndex.Builder(new PairRule.Nearest(surface, 3), false, false).ranked(item -> ranks[item]);
        all.forEach(shape -> index.add(shape.wkb(), 0));
        Cursor cursor = index.build().cursor(Cells.everywhere());
        cursor.start(probe.wkb(), Double.POSITIVE_INFINITY);
        double[] metres = all.stream()
                .mapToDouble(shape -> surface.distance(probe, shape))
                .toArray();
        assertThat(List.of(cursor.next(null), cursor.next(null), cursor.next(null)))
                .isEqualTo(IntStream.range(0, all.size())
                        .boxed()
                        .sorted(Comparator.<Integer>comparingDouble(item -> metres[item])
                                .thenComparingLong(item -> ranks[item]))
                        .limit(3)
                        .toList());
        assertThat(cursor.candidates()).isLessThan(all.size() / 20);
    }

    @Property(seed = "4", tries = 40)
    void aFarCrowdIsNotSearchedOneByOne(@ForAll Random random, @ForAll boolean onGlobe) {
        Family family = onGlobe ? Family.GEOGRAPHY : Family.GEOMETRY;
        // Duplicates in the plane; on the globe a town, all of which is as near as a sphere can tell.
        Surface surface = Surface.of(family);
        double spread = family == Family.GEOGRAPHY && random.nextBoolean() ? 0.1 : 0;
        PreparedShape probe = new PreparedShape(Wkb.point(random.nextDouble(-180, -20), random.nextDouble(-40, 40)));
        List<PreparedShape> all = Stream.generate(() -> new PreparedShape(
                        Wkb.point(16 + spread * random.nextDouble(), 46 + spread * random.nextDouble())))
                .limit(3000)
                .toList();
        ShapeIndex.Builder index = new ShapeIndex.Builder(new PairRule.Nearest(surface, 1), false, false);
        all.forEach(shape -> index.add(shape.wkb(), 0));
        Cursor cursor = index.build().cursor(Cells.everywhere());
        cursor.start(probe.wkb(), Double.POSITIVE_INFINITY);
        assertThat(surface.distance(probe, all.get(cursor.next(null))))
                .isEqualTo(all.stream()
                        .mapToDouble(shape -> surface.distance(probe, shape))
                        .min()
                        .orElseThrow());
        assertThat(cursor.candidates()).isLessThan(all.size() / 10);
    }

    /** Points crowd around vertices, ever closer, so that finer and finer blocks are made there. Some lie on the edges. */
    @Property(seed = "5", tries = 60)
    void finerBlocksFindWhatTestingEveryShapeFinds(@ForAll Random random, @ForAll boolean isNear) {
        RandomShapes shapes =
                random.nextBoolean() ? RandomShapes.onGrid(random, 40, 30) : RandomShapes.somewhere(random, 200);
        List<Geometry> all = Stream.generate(() -> random.nextInt(4) == 0 ? shapes.concrete() : shapes.ofDimension(2))
                .filter(shape -> !shape.isEmpty())
                .limit(8)
                .toList();
        List<PreparedShape> stored =
                all.stream().map(shape -> new PreparedShape(Jts.write(shape))).toList();
        double size = all.stream()
                .mapToDouble(shape -> shape.getEnvelopeInternal().maxExtent())
                .max()
                .orElseThrow();
        PairRule rule = isNear
                ? new PairRule.Near(PLANE, PairRule.Comparison.DWITHIN)
                : new PairRule.Related(PLANE, random.nextBoolean() ? Relation.CONTAINS : Relation.INTERSECTS);
        double metres = size / 100;
        ShapeIndex.Builder index = new ShapeIndex.Builder(rule, true, true);
        stored.forEach(shape -> index.add(shape.wkb(), metres));
        // One far shape makes the first blocks too coarse for the others.
        index.add(Wkb.point(all.get(0).getCoordinate().x - size * Math.pow(10, random.nextDouble(1, 5)), 0), 0);
        Cursor cursor = index.build().cursor(Cells.everywhere());
        for (int i = 0; i < 4000; i++) {
            Coordinate[] path = all.get(i % 2).getCoordinates();
            int vertex = random.nextInt(Math.min(3, path.length));
            Coordinate near =
                    new LineSegment(path[vertex], path[(vertex + 1) % path.length]).pointAlong(random.nextInt(3) / 2.0);
            double step = size * Math.pow(2, -random.nextInt(i % 3 == 0 ? 60 : 8));
            PreparedShape point = new PreparedShape(
                    Wkb.point(near.x + step * random.nextDouble(-1, 1), near.y + step * random.nextDouble(-1, 1)));
            cursor.start(point.wkb(), 0);
            assertThat(matches(cursor))
                    .isEqualTo(IntStream.range(0, all.size())
                            .filter(item -> rule.test(stored.get(item), point, metres))
                            .toArray());
        }
    }

    @Property(seed = "3", tries = 60)
    void theGridFindsWhatTestingEveryShapeFinds(
            @ForAll Random random, @ForAll Relation relation, @ForAll boolean indexedIsFirst) {
        RandomShapes shapes =
                random.nextBoolean() ? RandomShapes.onGrid(random, 40, 30) : RandomShapes.somewhere(random, 100);
        List<PreparedShape> all = Stream.generate(() -> new PreparedShape(
                        Jts.write(random.nextInt(4) == 0 ? shapes.concrete() : shapes.ofDimension(2))))
                .limit(8)
                .toList();
        ShapeIndex.Builder index = new ShapeIndex.Builder(new PairRule.Related(PLANE, relation), indexedIsFirst, true);
        all.forEach(shape -> index.add(shape.wkb(), 0));
        Cursor cursor = index.build().cursor(Cells.everywhere());
        for (int i = 0; i < 600; i++) {
            PreparedShape point = new PreparedShape(Jts.write(shapes.point()));
            cursor.start(point.wkb(), 0);
            assertThat(matches(cursor))
                    .isEqualTo(IntStream.range(0, all.size())
                            .filter(item -> indexedIsFirst
                                    ? relation.test(all.get(item), point)
                                    : relation.test(point, all.get(item)))
                            .toArray());
        }
    }

    private static int[] matches(Cursor cursor) {
        return IntStream.generate(() -> cursor.next(null))
                .takeWhile(item -> item != Cursor.END)
                .sorted()
                .toArray();
    }

    /** Anywhere from pole to pole; or, given another, at a distance from it of between a hair and half the world. */
    private static PreparedShape point(Family family, Random random, PreparedShape near) {
        boolean inUnits = family == Family.GEOMETRY;
        double lon = random.nextInt(4) == 0 ? 180 : random.nextDouble(-180, 180);
        double lat = random.nextBoolean()
                ? random.nextDouble(-90, 90)
                : Math.copySign(90 - Math.pow(10, random.nextDouble(-16, 1)), lon);
        if (near != null) {
            byte[] degrees = inUnits ? WorldPointConversion.toGeog(near.wkb()) : near.wkb();
            double step = Math.pow(10, random.nextDouble(-12, 2));
            lon = Wkb.x(degrees) + step * random.nextInt(-1, 2) * random.nextDouble();
            lat = Math.max(-90, Math.min(90, Wkb.y(degrees) + step * random.nextInt(-1, 2) * random.nextDouble()));
        }
        return new PreparedShape(inUnits ? WorldPointConversion.toGeom(Wkb.point(lon, lat)) : Wkb.point(lon, lat));
    }
}
