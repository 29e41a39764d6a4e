package io.loxo.density;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Family;
import io.loxo.surface.Surface;
import io.loxo.wkb.Wkb;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DbscanTest {
    /** The definition is applied to a table of all distances, with no tree and no union-find. */
    @Property(seed = "1", tries = 60)
    void theClustersAreThoseOfTheDefinition(@ForAll Random random, @ForAll boolean onGlobe, @ForAll boolean hasLines) {
        Family family = onGlobe ? Family.GEOGRAPHY : Family.GEOMETRY;
        Surface surface = Surface.of(family);
        double side = family == Family.GEOGRAPHY ? 0.1 : 10_000;
        List<byte[]> shapes = Stream.generate(() -> shape(random, side, hasLines))
                .limit(1 + random.nextInt(80))
                .toList();
        double diagonal = distance(surface, Wkb.point(0, 0), Wkb.point(side, side));
        Dbscan.Rule rule = new Dbscan.Rule(surface, diagonal * random.nextDouble(0.15), 1 + random.nextInt(5));
        double[][] metres = shapes.stream()
                .map(a -> shapes.stream()
                        .mapToDouble(b -> distance(surface, a, b))
                        .toArray())
                .toArray(double[][]::new);
        List<Integer> cores = IntStream.range(0, shapes.size())
                .filter(i -> IntStream.range(0, shapes.size())
                                .filter(j -> metres[i][j] <= rule.metres())
                                .count()
                        >= rule.minPoints())
                .boxed()
                .sorted(Comparator.comparing(i -> Dbscan.key(shapes.get(i))))
                .toList();

        int[] expected =
                IntStream.range(0, shapes.size()).map(i -> Dbscan.NOISE).toArray();
        int clusters = 0;
        for (int core : cores) {
            if (expected[core] == Dbscan.NOISE) {
                spread(core, clusters++, cores, metres, rule.metres(), expected);
            }
        }
        for (int i = 0; i < shapes.size(); i++) {
            double[] toOthers = metres[i];
            expected[i] = cores.stream()
                    .filter(core -> toOthers[core] <= rule.metres())
                    .min(Comparator.comparingDouble(core -> toOthers[core]))
                    .map(core -> expected[core])
                    .orElse(Dbscan.NOISE);
        }

        Dbscan found = new Dbscan(shapes, rule, new BitSet());
        assertThat(IntStream.range(0, shapes.size()).filter(found::isCore)).containsExactlyInAnyOrderElementsOf(cores);
        assertThat(found.labels()).containsExactly(expected);
    }

    /** Gives a label to a core, and to all the cores that a chain of near cores leads to. */
    private static void spread(int core, int label, List<Integer> cores, double[][] metres, double most, int[] labels) {
        labels[core] = label;
        for (int other : cores) {
            if (labels[other] == Dbscan.NOISE && metres[core][other] <= most) {
                spread(other, label, cores, metres, most, labels);
            }
        }
    }

    private static byte[] shape(Random random, double side, boolean hasLines) {
        double x = random.nextDouble(side);
        double y = random.nextDouble(side);
        return hasLines && random.nextBoolean()
                ? Wkb.segment(x, y, x + random.nextDouble(side / 10), y + random.nextDouble(side / 10))
                : Wkb.point(x, y);
    }

    private static double distance(Surface surface, byte[] a, byte[] b) {
        return surface.distance(new PreparedShape(a), new PreparedShape(b));
    }
}
