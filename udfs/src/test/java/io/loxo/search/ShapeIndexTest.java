package io.loxo.search;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.jts.Jts;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import io.loxo.surface.GlobeSurface;
import io.loxo.testing.GlobeShapes;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class ShapeIndexTest {
    private static final PairRule INTERSECTS = new PairRule.Related(GlobeSurface.INSTANCE, Relation.INTERSECTS);

    /** Parcels from metres to a continent wide share their edges, and the points lie ever closer to those. */
    @Property(seed = "1", tries = 60)
    void threadsThatShareAGridFindWhatTestingEveryShapeFinds(@ForAll Random random) {
        double step = Math.pow(10, random.nextDouble(-5, 1));
        double west = random.nextInt(3) == 0 ? 180 - 1.5 * step : random.nextDouble(-170, 130);
        double south = random.nextInt(3) == 0 ? 89.99 - 3.4 * step : random.nextDouble(-80, 50);
        Coordinate[] corners = IntStream.range(0, 16)
                .mapToObj(i -> new Coordinate(
                        Math.IEEEremainder(west + step * (i % 4 + random.nextDouble(0.4)), 360),
                        south + step * ((i >> 2) + random.nextDouble(0.4))))
                .toArray(Coordinate[]::new);
        List<byte[]> parcels = IntStream.of(0, 1, 2, 4, 6, 8, 9, 10)
                .mapToObj(i -> Jts.write(Jts.FACTORY.createPolygon(
                        new Coordinate[] {corners[i], corners[i + 1], corners[i + 5], corners[i + 4], corners[i]})))
                .toList();
        ShapeIndex index = indexOf(parcels);
        random.longs(4).parallel().mapToObj(Random::new).forEach(own -> {
            Cursor cursor = index.cursor(Cells.everywhere());
            for (int i = 0; i < 2500; i++) {
                int corner = 4 * own.nextInt(4) + own.nextInt(3);
                byte[] point = nearEdge(corners[corner], corners[corner + 1], step, own);
                cursor.start(point, 0);
                assertThat(items(cursor).sorted().toArray()).isEqualTo(matching(parcels, point));
            }
        });
        assertThat(index.hasGrid()).isTrue();
    }

    @Property(seed = "2", tries = 60)
    void deferredTestsGiveTheSameMatches(@ForAll Random random) {
        List<byte[]> shapes = Stream.generate(() -> Jts.write(GlobeShapes.awkward(random)))
                .limit(random.nextInt(1, 150))
                .toList();
        Cursor cursor = indexOf(shapes).cursor(Cells.everywhere());
        cursor.deferTests();
        long matches = 0;
        for (int i = 0; i < 10; i++) {
            byte[] probe = Jts.write(GlobeShapes.awkward(random));
            cursor.start(probe, 0);
            int[] found =
                    items(cursor).filter(item -> cursor.passesTest()).sorted().toArray();
            assertThat(found).isEqualTo(matching(shapes, probe));
            matches += found.length;
        }
        assertThat(cursor.matches()).isEqualTo(matches);
    }

    /** Roads, plots and points, some of them twice, spread over metres or continents, at longitude 180 or at a pole. */
    @Property(seed = "3", tries = 150)
    void theShortlistFindsWhatSortingFinds(@ForAll Random random) {
        double size = Math.pow(10, random.nextDouble(-5, 2));
        Coordinate middle = new Coordinate(
                random.nextInt(3) == 0 ? 180 : random.nextDouble(-180, 180),
                random.nextInt(4) == 0 ? 90 - size : random.nextDouble(-85, 85));
        List<Geometry> shapes = new ArrayList<>();
        for (int i = random.nextInt(1, 120); i > 0; i--) {
            Coordinate start = around(middle, size, random);
            double step = size * Math.pow(10, random.nextDouble(-3, -0.5));
            Coordinate[] path = Stream.iterate(
                            start, last -> around(new Coordinate(last.x + step, last.y), step, random))
                    .limit(random.nextInt(3, 12))
                    .toArray(Coordinate[]::new);
            shapes.add(
                    switch (random.nextInt(12)) {
                        case 0 -> Jts.FACTORY.createPoint(start);
                        case 1 -> Jts.FACTORY.createMultiPointFromCoords(path);
                        case 2 -> Jts.FACTORY.createPolygon(new Coordinate[] {start, path[1], path[2], start});
                        case 3 -> shapes.isEmpty() ? Jts.FACTORY.createLineString() : shapes.get(shapes.size() - 1);
                        case 4 -> i % 8 == 0 ? GlobeShapes.awkward(random) : Jts.FACTORY.createPoint(middle);
                        default -> Jts.FACTORY.createLineString(path);
                    });
        }
        List<PreparedShape> all = shapes.stream()
                .map(shape -> new PreparedShape(Jts.write(shape)))
                .toList();
        long[] ranks = random.longs(all.size()).toArray();
        PairRule.Nearest rule = new PairRule.Nearest(GlobeSurface.INSTANCE, random.nextInt(1, 8));
        ShapeIndex.Builder builder = new ShapeIndex.Builder(rule, false, false).ranked(item -> ranks[item]);
        all.forEach(shape -> builder.add(shape.wkb(), 0));
        ShapeIndex index = builder.build();
        index.capsules();
        Cursor cursor = index.cursor(Cells.everywhere());
        for (int i = 0; i < 30; i++) {
            Coordinate vertex = shapes.get(random.nextInt(shapes.size())).getCoordinate();
            Coordinate place = around(vertex == null ? middle : vertex, size * Math.pow(10, 3 - i / 3.0), random);
            PreparedShape point = new PreparedShape(Wkb.point(place.x, place.y));
            double[] metres = all.stream()
                    .mapToDouble(shape -> GlobeSurface.INSTANCE.distance(point, shape))
                    .toArray();
            double limit = i % 2 == 0 ? Double.POSITIVE_INFINITY : metres[random.nextInt(metres.length)];
            cursor.start(point.wkb(), limit);
            IntStream.range(0, all.size())
                    .filter(item -> metres[item] <= limit)
                    .boxed()
                    .sorted(Comparator.<Integer>comparingDouble(item -> metres[item])
                            .thenComparingLong(item -> ranks[item]))
                    .limit(rule.k())
                    .forEachOrdered(item -> {
                        assertThat(cursor.next(null)).isEqualTo(item);
                        assertThat(cursor.distance()).isEqualTo(metres[item]);
                    });
            assertThat(cursor.next(null)).isEqualTo(Cursor.END);
        }
    }

    /** Each line has its own distance. The points lie ever closer to that distance from it, on both sides. */
    @Property(seed = "4", tries = 200)
    void theCoresOfCorridorsHoldOnlyMatches(@ForAll Random random) {
        double size = Math.pow(10, random.nextDouble(-4, 1));
        Coordinate middle = new Coordinate(random.nextDouble(-180, 180), random.nextDouble(-86, 86));
        List<Coordinate[]> paths = Stream.generate(() -> Stream.iterate(
                                middle, last -> around(last, size * random.nextDouble(), random))
                        .limit(random.nextInt(2, 8))
                        .toArray(Coordinate[]::new))
                .limit(4)
                .toList();
        List<PreparedShape> lines = paths.stream()
                .map(path -> new PreparedShape(Jts.write(Jts.FACTORY.createLineString(path))))
                .toList();
        double[] metres = random.doubles(lines.size(), 1, 5.5)
                .map(power -> size * Math.pow(10, power))
                .toArray();
        ShapeIndex.Builder builder = new ShapeIndex.Builder(
                new PairRule.Near(GlobeSurface.INSTANCE, PairRule.Comparison.DWITHIN), true, true);
        IntStream.range(0, lines.size())
                .forEach(item -> builder.add(lines.get(item).wkb(), metres[item]));
        ShapeIndex index = builder.build();
        index.corridors();
        Cursor cursor = index.cursor(Cells.everywhere());
        for (int i = 0; i < 600; i++) {
            Coordinate[] path = paths.get(i % lines.size());
            int end = random.nextInt(1, path.length);
            Coordinate on = Arcs.along(path[end - 1], path[end], random.nextDouble());
            double heading = Globe.azimuth(on.x, on.y, path[end].x, path[end].y) + (random.nextInt(2) - 0.5) * Math.PI;
            double share = 1 + random.nextDouble(-1, 1) * Math.pow(10, random.nextDouble(-3, 0));
            PreparedShape point =
                    new PreparedShape(Globe.project(on.x, on.y, share * metres[i % lines.size()], heading));
            cursor.start(point.wkb(), 0);
            assertThat(items(cursor).sorted().toArray())
                    .isEqualTo(IntStream.range(0, lines.size())
                            .filter(item -> GlobeSurface.INSTANCE.distance(lines.get(item), point) <= metres[item])
                            .toArray());
        }
    }

    /** Plots of mixed sizes lie sparsely over metres or continents, at longitude 180 or at a pole. The tree is the plain way. */
    @Property(seed = "5", tries = 12)
    void theFilterOfEmptySearchesLosesNoMatch(@ForAll Random random) {
        double size = Math.pow(10, random.nextDouble(-3, 1.5));
        Coordinate middle = new Coordinate(
                random.nextBoolean() ? 180 : random.nextDouble(-180, 180),
                random.nextInt(3) == 0 ? 90 - size : random.nextDouble(-50, 50));
        List<Geometry> shapes = IntStream.range(0, SearchFilter.FEWEST_ENTRIES)
                .<Geometry>mapToObj(i -> {
                    Coordinate start = around(middle, size, random);
                    double step = size / (i % 512 == 0 ? 10 : 1000);
                    return Jts.FACTORY.createLineString(new Coordinate[] {start, around(start, step, random)});
                })
                .toList();
        List<byte[]> stored = shapes.stream().map(Jts::write).toList();
        ShapeIndex filtered = indexOf(stored);
        SearchFilter filter = requireNonNull(filtered.filter);
        Cursor cursor = filtered.cursor(Cells.everywhere());
        for (int i = 0; i < stored.size(); i++) {
            Coordinate place = around(middle, size, random);
            cursor.start(Wkb.point(place.x, place.y), 0);
        }
        assertThat(filter.isBuilt()).isTrue();
        ShapeIndex plain = indexOf(stored);
        Cursor plainCursor = plain.cursor(Cells.everywhere());
        for (int i = 0; i < 600; i++) {
            Coordinate vertex = shapes.get(i % 3 == 0 ? 512 * (i % 8) : i).getCoordinates()[i % 2];
            Coordinate other = around(vertex, size * Math.pow(10, random.nextDouble(-5, -1)), random);
            byte[] probe = random.nextBoolean()
                    ? Wkb.point(vertex.x, vertex.y)
                    : Jts.write(Jts.FACTORY.createLineString(new Coordinate[] {vertex, other}));
            cursor.start(probe, 0);
            plainCursor.start(probe, 0);
            assertThat(items(cursor).sorted().toArray())
                    .isNotEmpty()
                    .isEqualTo(items(plainCursor).sorted().toArray());
        }
        assertThat(requireNonNull(plain.filter).isBuilt()).isFalse();
    }

    /** Most groups are a few points, some of them at longitude 180 or at a pole. Other shapes lie among them. */
    @Property(seed = "6", tries = 40)
    void listedPointsFindWhatTestingEveryShapeFinds(@ForAll Random random) {
        PairRule rule = new PairRule.Near(GlobeSurface.INSTANCE, PairRule.Comparison.DWITHIN);
        double size = Math.pow(10, random.nextDouble(-4, 1));
        double metres = 80_000 * size;
        Coordinate middle = new Coordinate(random.nextBoolean() ? 180 : 10, random.nextInt(3) == 0 ? 90 : 40);
        List<byte[]> shapes = IntStream.range(0, 120)
                .mapToObj(i -> {
                    Coordinate[] ends = {around(middle, size, random), around(middle, size, random)};
                    return Jts.write(
                            i % 7 == 6 ? Jts.FACTORY.createLineString(ends) : Jts.FACTORY.createPoint(ends[0]));
                })
                .toList();
        // The last group is large enough for an index of its own.
        IntToLongFunction group = item -> Math.min(item, 90) / 3;
        GroupedIndex.Builder builder = new GroupedIndex.Builder(() -> new ShapeIndex.Builder(rule, true, true));
        for (int item = 0; item < shapes.size(); item++) {
            builder.add(shapes.get(item), metres, Scope.of(group.applyAsLong(item), Scope.ALL.from(), Scope.ALL.to()));
        }
        Cursor cursor = builder.build().cursor(Cells.everywhere());
        for (int wanted = 0; wanted < 33; wanted++) {
            long own = wanted;
            Coordinate place = around(middle, size, random);
            PreparedShape probe = new PreparedShape(Wkb.point(place.x, place.y));
            assertThat(cursor.select(own, Scope.ALL.from(), Scope.ALL.to())).isEqualTo(own <= 30);
            cursor.start(probe.wkb(), 0);
            assertThat(items(cursor).sorted().toArray())
                    .isEqualTo(IntStream.range(0, shapes.size())
                            .filter(item -> group.applyAsLong(item) == own
                                    && rule.test(new PreparedShape(shapes.get(item)), probe, metres))
                            .toArray());
        }
    }

    private static Coordinate around(Coordinate middle, double degrees, Random random) {
        double lat = middle.y + Math.min(60, degrees) * random.nextDouble(-1, 1);
        return new Coordinate(
                Math.IEEEremainder(middle.x + degrees * random.nextDouble(-1, 1), 360),
                Math.abs(lat) > 90 ? Math.copySign(180, lat) - lat : lat);
    }

    private static byte[] nearEdge(Coordinate from, Coordinate to, double step, Random random) {
        double lon = Math.IEEEremainder(from.x + random.nextInt(9) / 8.0 * Math.IEEEremainder(to.x - from.x, 360), 360);
        double off = step * Math.pow(2, -random.nextInt(random.nextBoolean() ? 40 : 10)) * random.nextDouble(-1, 1);
        return Wkb.point(lon, Math.max(-90, Math.min(90, Arcs.latitudeAt(lon, from.x, from.y, to.x, to.y) + off)));
    }

    private static ShapeIndex indexOf(List<byte[]> shapes) {
        ShapeIndex.Builder index = new ShapeIndex.Builder(INTERSECTS, true, true)
                .reading(item -> shapes.get(item).clone(), shapes.size());
        shapes.forEach(shape -> index.add(shape, 0));
        return index.build();
    }

    private static IntStream items(Cursor cursor) {
        return IntStream.generate(() -> cursor.next(null)).takeWhile(item -> item != Cursor.END);
    }

    private static int[] matching(List<byte[]> shapes, byte[] probe) {
        return IntStream.range(0, shapes.size())
                .filter(item -> INTERSECTS.test(new PreparedShape(shapes.get(item)), new PreparedShape(probe), 0))
                .toArray();
    }
}
