package io.loxo.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;

class CompactBoxTreeTest {
    private static final double[] AWKWARD = {
        0.0, -0.0, Double.MIN_VALUE, -Double.MIN_VALUE, 180, Math.nextUp(180.0), -180, 1e300, -1e300, 1 / 0.0, -1 / 0.0
    };

    @Property(seed = "1", tries = 500)
    void findsEveryBoxThatMeetsAndNoneThatIsClearlyApart(@ForAll Random random) {
        double scale = Math.pow(10, random.nextDouble(-6, 9));
        List<Envelope> all = Stream.generate(() -> box(random, scale))
                .limit(random.nextInt(600))
                .toList();
        Boxes boxes = new Boxes(0);
        all.forEach(boxes::add);
        CompactBoxTree tree = boxes.toCompactTree();
        BoxTree exact = boxes.toTreeLike(tree);
        for (int i = 0; i < 10; i++) {
            Envelope wanted = box(random, scale);
            List<Integer> meeting = meeting(all, wanted);
            Envelope wider = wanted.copy();
            wider.expandBy(1e-6 * Math.max(scale, 180));
            List<Integer> found = candidates(tree, wanted);
            assertThat(found).doesNotHaveDuplicates().containsAll(meeting);
            // Beyond the floats' range all ordinates have one key.
            if (Math.max(-wanted.getMinX(), wanted.getMaxX()) < 1e38
                    && Math.max(-wanted.getMinY(), wanted.getMaxY()) < 1e38) {
                assertThat(found).isSubsetOf(meeting(all, wider));
            }
            List<Integer> ofExact = new ArrayList<>();
            exact.anyMatch(wanted, item -> !ofExact.add(item));
            assertThat(ofExact.stream().sorted().toList()).isEqualTo(meeting);
        }
    }

    @Test
    void aTreeThatTwoThreadsOrderHasEachItemOnce() {
        Random random = new Random(2);
        List<Envelope> all =
                Stream.generate(() -> box(random, 100)).limit(140_000).toList();
        Boxes boxes = new Boxes(all.size());
        all.forEach(boxes::add);
        Envelope everything = new Envelope(-1 / 0.0, 1 / 0.0, -1 / 0.0, 1 / 0.0);
        assertThat(candidates(boxes.toCompactTree(), everything)).isEqualTo(meeting(all, everything));
    }

    private static List<Integer> candidates(CompactBoxTree tree, Envelope box) {
        List<Integer> found = new ArrayList<>();
        tree.anyCandidate(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), item -> !found.add(item));
        return found.stream().sorted().toList();
    }

    private static List<Integer> meeting(List<Envelope> all, Envelope box) {
        return IntStream.range(0, all.size())
                .filter(item -> all.get(item).intersects(box))
                .boxed()
                .toList();
    }

    private static Envelope box(Random random, double scale) {
        double x = ordinate(random, scale);
        double y = ordinate(random, scale);
        return random.nextBoolean()
                ? new Envelope(x, x, y, y)
                : new Envelope(x, ordinate(random, scale), y, ordinate(random, scale));
    }

    /** Many are equal, so that many boxes only touch. */
    private static double ordinate(Random random, double scale) {
        return switch (random.nextInt(8)) {
            case 0 -> AWKWARD[random.nextInt(AWKWARD.length)];
            case 1, 2, 3 -> scale * random.nextInt(-5, 6) / 5;
            default -> scale * random.nextDouble(-1, 1);
        };
    }
}
