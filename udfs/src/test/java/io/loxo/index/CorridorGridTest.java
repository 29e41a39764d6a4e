package io.loxo.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CorridorGridTest {
    /** The corridors are long and short, thin and wide, level and upright. The points are often at their corners. */
    @Property(seed = "1", tries = 200)
    void aPointIsFoundInTheCorridorThatItWasDrawnFrom(@ForAll Random random) {
        double size = Math.pow(10, random.nextDouble(-6, 9));
        double origin = random.nextInt(-1, 2) * size * Math.pow(10, random.nextDouble(0, 6));
        double[][] all = new double[random.nextInt(1, 200)][];
        CorridorGrid.Builder builder = new CorridorGrid.Builder();
        for (int item = 0; item < all.length; item++) {
            double length = size * Math.pow(10, random.nextDouble(-2, item % 20 == 0 ? 2 : 0));
            double margin = random.nextInt(8) == 0 ? 0 : length * Math.pow(10, random.nextDouble(-4, -1));
            double x = origin + size * random.nextDouble(-1, 1);
            double y = origin + size * random.nextDouble(-1, 1);
            double[] own = {
                x,
                y,
                length * share(random) * share(random),
                length * share(random),
                margin,
                margin * random.nextDouble()
            };
            own[2] *= random.nextInt(8) == 0 ? 0 : 1;
            own[3] *= random.nextInt(8) == 0 ? 0 : 1;
            builder.add(item, x, y, x + own[2], y + own[3], own[4], own[5]);
            all[item] = own;
        }
        CorridorGrid grid = builder.build();
        for (int i = 0; i < 2000; i++) {
            double[] own = all[i % all.length];
            double along = (share(random) + 1) / 2;
            BitSet found = new BitSet();
            boolean isComplete = grid.visitAll(
                    own[0] + along * own[2] + share(random) * own[4],
                    own[1] + along * own[3] + share(random) * own[5],
                    item -> {
                        found.set(item);
                        return false;
                    });
            assertThat(isComplete && found.get(i % all.length)).isTrue();
        }
    }

    /** From -1 to 1, and half the time at one of those ends. */
    private static double share(Random random) {
        return Math.max(-1, Math.min(1, random.nextDouble(-2, 2)));
    }
}
