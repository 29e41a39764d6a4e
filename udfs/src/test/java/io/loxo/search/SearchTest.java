package io.loxo.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.convert.Projection;
import io.loxo.index.Shape;
import io.loxo.jts.Jts;
import io.loxo.testing.RandomShapes;
import io.loxo.wkb.Wkb;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.locationtech.jts.geom.Envelope;

class SearchTest {
    @Property(seed = "1", tries = 20_000)
    void aWidenedBoxNeverLosesAPair(@ForAll Random random, @ForAll Metric metric) {
        Shape a = point(metric, random, null);
        Shape b = point(metric, random, a);
        Envelope box = metric.box(a.wkb());
        metric.widen(box, metric.distance(a, b));
        assertThat(box.intersects(metric.box(b.wkb())))
                .as("%s and %s", Jts.read(a.wkb()), Jts.read(b.wkb()))
                .isTrue();
    }

    @Property(seed = "2", tries = 300)
    void theNearestAreThoseThatSortingFinds(@ForAll Random random, @ForAll boolean onGlobe) {
        Metric metric = onGlobe ? Metric.GEODESIC : Metric.PLANE;
        Shape seeker = point(metric, random, null);
        List<Shape> all = Stream.generate(() -> point(metric, random, random.nextInt(50) == 0 ? seeker : null))
                .limit(200)
                .toList();
        PairRule.Nearest rule = new PairRule.Nearest(metric, random.nextInt(1, 20));
        ShapeIndex.Builder index = new ShapeIndex.Builder(rule, false, false);
        all.forEach(shape -> index.add(shape.wkb(), 0));
        Cursor cursor = index.build().cursor(Cells.everywhere());
        cursor.start(seeker.wkb(), Double.POSITIVE_INFINITY);
        List<Double> found = IntStream.generate(() -> cursor.next(null))
                .takeWhile(item -> item != Cursor.END)
                .mapToObj(item -> metric.distance(seeker, all.get(item)))
                .toList();
        assertThat(found)
                .isEqualTo(all.stream()
                        .map(shape -> metric.distance(seeker, shape))
                        .sorted()
                        .limit(rule.k())
                        .toList());
    }

    @Property(seed = "3", tries = 60)
    void theGridFindsWhatTestingEveryShapeFinds(
            @ForAll Random random, @ForAll Relation relation, @ForAll boolean indexedIsFirst) {
        RandomShapes shapes =
                random.nextBoolean() ? RandomShapes.onGrid(random, 40, 30) : RandomShapes.somewhere(random, 100);
        List<Shape> all = Stream.generate(
                        () -> new Shape(Jts.write(random.nextInt(4) == 0 ? shapes.concrete() : shapes.ofDimension(2))))
                .limit(8)
                .toList();
        ShapeIndex.Builder index = new ShapeIndex.Builder(relation, indexedIsFirst, true);
        all.forEach(shape -> index.add(shape.wkb(), 0));
        Cursor cursor = index.build().cursor(Cells.everywhere());
        for (int i = 0; i < 600; i++) {
            Shape point = new Shape(Jts.write(shapes.point()));
            cursor.start(point.wkb(), 0);
            assertThat(IntStream.generate(() -> cursor.next(null))
                            .takeWhile(item -> item != Cursor.END)
                            .sorted()
                            .toArray())
                    .isEqualTo(IntStream.range(0, all.size())
                            .filter(item -> indexedIsFirst
                                    ? relation.test(all.get(item), point, 0)
                                    : relation.test(point, all.get(item), 0))
                            .toArray());
        }
    }

    /** Anywhere from pole to pole; or, given another, at a distance from it of between a hair and half the world. */
    private static Shape point(Metric metric, Random random, Shape near) {
        boolean inUnits = metric == Metric.PLANE || metric == Metric.PROJECTED_SPHERE;
        double lon = random.nextInt(4) == 0 ? 180 : random.nextDouble(-180, 180);
        double lat = random.nextBoolean()
                ? random.nextDouble(-90, 90)
                : Math.copySign(90 - Math.pow(10, random.nextDouble(-16, 1)), lon);
        if (near != null) {
            byte[] degrees = inUnits ? Projection.toGeog(near.wkb()) : near.wkb();
            double step = Math.pow(10, random.nextDouble(-12, 2));
            lon = Wkb.x(degrees) + step * random.nextInt(-1, 2) * random.nextDouble();
            lat = Math.max(-90, Math.min(90, Wkb.y(degrees) + step * random.nextInt(-1, 2) * random.nextDouble()));
        }
        return new Shape(inUnits ? Projection.toGeom(Wkb.point(lon, lat)) : Wkb.point(lon, lat));
    }
}
