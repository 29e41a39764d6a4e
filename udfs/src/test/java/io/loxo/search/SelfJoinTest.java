package io.loxo.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.jts.Jts;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Family;
import io.loxo.surface.Surface;
import io.loxo.testing.GlobeShapes;
import io.loxo.testing.RandomShapes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

class SelfJoinTest {
    private record Item(int id, byte[] shape, Scope asFirst, Scope asSecond) {}

    private record Listed(List<Item> items) implements SelfJoin.Items {
        @Override
        public int count() {
            return items.size();
        }

        @Override
        public byte[] shape(int item) {
            return items.get(item).shape;
        }

        @Override
        public Scope period(int item, boolean isFirst) {
            return isFirst ? items.get(item).asFirst : items.get(item).asSecond;
        }

        @Override
        public boolean counts(int first, int second) {
            return SelfJoinTest.counts(items.get(first), items.get(second));
        }
    }

    /** The items are routed to some cells as the exchange routes them, and come to each in another order. */
    @Property(seed = "1", tries = 400)
    void theCellsTogetherFindWhatTestingEveryPairFinds(@ForAll Random random, @ForAll boolean onGlobe) {
        Family family = onGlobe ? Family.GEOGRAPHY : Family.GEOMETRY;
        Surface surface = Surface.of(family);
        PairRule rule = random.nextInt(3) == 0
                ? new PairRule.Near(surface, PairRule.Comparison.DWITHIN)
                : new PairRule.Related(surface, Relation.values()[random.nextInt(Relation.values().length)]);
        double metres = Math.pow(10, random.nextDouble(-1, 6.5));
        List<Item> items = items(family, random);
        Cells cells = new Cells(samples(items, rule), random.nextInt(1, 6));
        List<String> found = new ArrayList<>();
        for (int cell = 0; cell < cells.partitions(); cell++) {
            List<Item> own = new ArrayList<>();
            for (Item item : items) {
                if (cellsOf(item, cells, rule, metres).contains(cell)) {
                    own.add(random.nextInt(own.size() + 1), item);
                }
            }
            SelfJoin pairs = new SelfJoin(rule, metres, new Listed(own), cells.region(cell));
            while (pairs.next()) {
                found.add(own.get(pairs.first()).id + " " + own.get(pairs.second()).id);
            }
        }
        assertThat(found.stream().sorted().toList())
                .isEqualTo(items.stream()
                        .flatMap(a -> items.stream()
                                .filter(b -> counts(a, b) && meet(a.asFirst, b.asSecond))
                                .filter(b -> rule.test(new PreparedShape(a.shape), new PreparedShape(b.shape), metres))
                                .map(b -> a.id + " " + b.id))
                        .sorted()
                        .toList());
    }

    /** The window, if there is one, is either around the other item's time or well after it. */
    private static List<Item> items(Family family, Random random) {
        RandomShapes plane = RandomShapes.of(random, 6);
        GlobeShapes town = GlobeShapes.around(
                random,
                random.nextBoolean() ? 180 : 16,
                random.nextDouble(-90, 90),
                Math.pow(10, random.nextDouble(-4, 1)));
        Supplier<Geometry> shapes = family == Family.GEOMETRY
                ? plane::any
                : random.nextBoolean() ? town::concrete : () -> GlobeShapes.awkward(random);
        int window = random.nextInt(3);
        return IntStream.range(0, 24)
                .mapToObj(id -> {
                    int time = random.nextInt(12);
                    int start = time + (window == 1 ? -2 : 3);
                    Scope asFirst = window == 0 ? Scope.ALL : random.nextInt(9) == 0 ? null : new Scope(0, time, time);
                    Scope asSecond = window == 0 ? Scope.ALL : new Scope(0, start, start + 4);
                    return new Item(id, Jts.write(shapes.get()), asFirst, asSecond);
                })
                .toList();
    }

    /** A hot spot's first partition gets all its rows here, so it stands for the whole cell. */
    private static List<Cells.Sample> samples(List<Item> items, PairRule rule) {
        return items.stream()
                .map(item -> rule.box(item.shape))
                .filter(Objects::nonNull)
                .map(box -> new Envelope(box.getMinX(), box.getMinX(), box.getMinY(), box.getMinY()))
                .distinct()
                .map(at -> {
                    int time = Math.floorMod(at.hashCode(), 11);
                    return new Cells.Sample(at.getMinX(), at.getMinY(), at, new Scope(0, time, time), 1, true);
                })
                .toList();
    }

    private static List<Integer> cellsOf(Item item, Cells cells, PairRule rule, double metres) {
        List<Integer> partitions = new ArrayList<>();
        Envelope box = rule.box(item.shape);
        if (box != null) {
            rule.widen(box, metres);
            Scope span = item.asFirst == null ? item.asSecond : item.asFirst.span(item.asSecond);
            cells.assign(rule.surface(), box, span, true, 0, partitions::add);
        }
        return partitions;
    }

    private static boolean counts(Item first, Item second) {
        return (first.id + 2 * second.id) % 7 != 1;
    }

    private static boolean meet(Scope one, Scope other) {
        return one != null && one.from() <= other.to() && other.from() <= one.to();
    }
}
