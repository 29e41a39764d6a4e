package io.loxo.index;

import static io.loxo.index.BoxSweep.BOX;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BoxSweepTest {
    /** An axis may hold whole numbers that often tie, timestamps that a float cannot tell apart, or no bounds at all. */
    @Property(seed = "1", tries = 300)
    void findsEachPairThatMeetsOnce(@ForAll Random random) {
        int count = random.nextInt(random.nextBoolean() ? 12 : 700);
        double[] boxes = new double[count * BOX];
        for (int axis = 0; axis < BOX; axis += 2) {
            int style = random.nextInt(5);
            double size = Math.pow(10, random.nextDouble(-1, 2));
            for (int at = axis; at < boxes.length; at += BOX) {
                double start = random.nextDouble(-100, 100);
                double end = start + random.nextDouble(random.nextInt(40) == 0 ? 200 : size);
                double offset = style == 1 ? 1.7e15 * (at % 3) : 0;
                boolean isOpen = style == 2 || random.nextInt(100) == 0;
                boxes[at] = isOpen ? Double.NEGATIVE_INFINITY : style == 0 ? Math.rint(start / 9) : start + offset;
                boxes[at + 1] = style == 2 ? Double.POSITIVE_INFINITY : style == 0 ? Math.rint(end / 9) : end + offset;
            }
        }
        BoxSweep sweep = new BoxSweep(boxes, count);
        LongStream.Builder found = LongStream.builder();
        while (sweep.next()) {
            found.add((long) Math.min(sweep.one(), sweep.other()) * count + Math.max(sweep.one(), sweep.other()));
        }
        assertThat(sweep.next()).isFalse();
        LongStream.Builder expected = LongStream.builder();
        for (int a = 0; a < count; a++) {
            for (int b = a + 1; b < count; b++) {
                if (meet(boxes, a * BOX, b * BOX)) {
                    expected.add((long) a * count + b);
                }
            }
        }
        assertThat(found.build().sorted().toArray()).isEqualTo(expected.build().toArray());
    }

    private static boolean meet(double[] boxes, int a, int b) {
        for (int axis = 0; axis < BOX; axis += 2) {
            if (boxes[a + axis] > boxes[b + axis + 1] || boxes[b + axis] > boxes[a + axis + 1]) {
                return false;
            }
        }
        return true;
    }
}
