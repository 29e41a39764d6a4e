package io.loxo.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.jts.Jts;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Family;
import io.loxo.sphere.Arcs;
import io.loxo.surface.Surface;
import io.loxo.testing.GlobeShapes;
import io.loxo.wkb.Wkb;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class FaceTreeTest {
    private static final int SIDE = 7;

    /** Parcels from centimetres to countries wide, also at longitude 180 and by a pole. Some are missing or cross themselves. */
    @Property(seed = "1", tries = 80)
    void aMapOfParcelsGivesTheAnswersOfTheExactTests(@ForAll Random random, @ForAll boolean onGlobe) {
        Family family = onGlobe ? Family.GEOGRAPHY : Family.GEOMETRY;
        double step = Math.pow(10, random.nextDouble(-6, 0.7));
        double west = random.nextInt(3) == 0 ? 180 - 2.5 * step : random.nextDouble(-170, 130);
        double south = random.nextInt(4) == 0 ? 89.99 - (SIDE + 1) * step : random.nextDouble(-80, 40);
        double jitter = random.nextInt(3) * 0.7;
        Coordinate[] corners = IntStream.range(0, SIDE * SIDE)
                .mapToObj(i -> new Coordinate(
                        Math.IEEEremainder(west + step * (i % SIDE + jitter * random.nextDouble()), 360),
                        south + step * (Math.floorDiv(i, SIDE) + jitter * random.nextDouble())))
                .toArray(Coordinate[]::new);
        List<Geometry> parcels = IntStream.range(0, SIDE * (SIDE - 1))
                .filter(i -> i % SIDE < SIDE - 1 && random.nextInt(8) > 0)
                .<Geometry>mapToObj(i -> Jts.FACTORY.createPolygon(new Coordinate[] {
                    corners[i], corners[i + 1], corners[i + SIDE + 1], corners[i + SIDE], corners[i]
                }))
                .toList();
        int answered = check(parcels, family, step, random);
        assertThat(answered).isGreaterThan(step > 1e-4 && south < 40 && Math.abs(west) < 130 ? 200 : -1);
    }

    @Property(seed = "2", tries = 60)
    void awkwardPolygonsGiveTheAnswersOfTheExactTests(@ForAll Random random) {
        List<Geometry> polygons = Stream.generate(() -> GlobeShapes.awkward(random))
                .filter(shape -> shape.getDimension() == 2 && !shape.isEmpty())
                .limit(random.nextInt(1, 12))
                .toList();
        check(polygons, Family.GEOGRAPHY, 10, random);
    }

    /** Tries points ever closer to the edges and the vertices, and gives the number that needed no test of their own. */
    private static int check(List<Geometry> polygons, Family family, double size, Random random) {
        Surface surface = Surface.of(family);
        PairRule rule = new PairRule.Related(surface, Relation.INTERSECTS);
        List<PreparedShape> shapes = polygons.stream()
                .map(polygon -> new PreparedShape(Jts.write(polygon)))
                .toList();
        ShapeIndex.Builder builder = new ShapeIndex.Builder(rule, true, true);
        shapes.forEach(shape -> builder.add(shape.wkb(), 0));
        ShapeIndex index = builder.build();
        FaceTree tree = FaceTree.of(index);
        assertThat(tree).isNotNull();
        int answered = 0;
        for (int i = 0; i < 2500; i++) {
            Coordinate[] ring = polygons.get(random.nextInt(polygons.size())).getCoordinates();
            int end = random.nextInt(1, ring.length);
            Coordinate on = along(ring[end - 1], ring[end], random.nextInt(8) / 8.0, family);
            double off = size * Math.pow(2, -random.nextInt(random.nextBoolean() ? 50 : 8));
            double x = on.x + off * random.nextDouble(-1, 1);
            double y = on.y + off * random.nextDouble(-1, 1);
            if (!surface.isOwnBox(x, y)) {
                continue;
            }
            int answer = tree.answer(x, y);
            if (answer == AnswerTable.UNKNOWN) {
                tree.learn(x, y);
            } else if (answer != AnswerTable.NEEDS_TESTS) {
                answered++;
                PreparedShape point = new PreparedShape(Wkb.point(x, y));
                assertThat(IntStream.range(0, shapes.size())
                                .filter(item -> rule.test(shapes.get(item), point, 0))
                                .toArray())
                        .as("%s %s", x, y)
                        .isEqualTo(answer == AnswerTable.NO_MATCH ? new int[0] : new int[] {index.items[~answer]});
            }
        }
        return answered;
    }

    private static Coordinate along(Coordinate from, Coordinate to, double share, Family family) {
        return family == Family.GEOGRAPHY && !from.equals2D(to)
                ? Arcs.along(from, to, share)
                : new Coordinate(from.x + share * (to.x - from.x), from.y + share * (to.y - from.y));
    }
}
