package io.loxo.index;

import static io.loxo.index.Quickselect.spread;

import java.util.Arrays;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;

/**
 * Orders boxes so that each node of a packed R-tree gets neighbours. Like a k-d tree, it splits their centres near the
 * median of the widest axis, and then splits each half. Sorting along a Hilbert curve would need a fixed grid, whose
 * cells are too coarse for a dense city when the same data also holds Antarctica.
 */
final class BoxOrder {
    /** The halves of so many boxes are ordered at the same time, since a join's other tasks only wait for the tree. */
    private static final int FEWEST_FOR_TWO_THREADS = 1 << 17;

    private BoxOrder() {}

    static int[] arrange(double[] boxes, double @Nullable [] periods, int count, int fanout) {
        double[] xs = new double[count];
        double[] ys = new double[count];
        for (int i = 0; i < count; i++) {
            int at = i * BoxTree.BOX;
            xs[i] = boxes[at] / 2 + boxes[at + 2] / 2;
            ys[i] = boxes[at + 1] / 2 + boxes[at + 3] / 2;
        }
        double[] times = periods == null || count == 0 ? null : times(boxes, periods, xs, ys, fanout);
        return arrange(new Quickselect(xs, ys, times), count, fanout);
    }

    static int[] arrange(Quickselect centres, int count, int fanout) {
        split(centres, 0, count, fanout);
        return centres.order();
    }

    /** Scales time so that a typical period is as long as a typical box is wide. One rule then compares the axes. */
    private static double[] times(double[] boxes, double[] periods, double[] xs, double[] ys, int fanout) {
        double[] times = new double[xs.length];
        double width = 0;
        double duration = 0;
        for (int i = 0; i < times.length; i++) {
            double from = periods[2 * i];
            double to = periods[2 * i + 1];
            times[i] = Double.isFinite(from) ? from : Double.isFinite(to) ? to : periods[0];
            times[i] = Double.isFinite(times[i]) ? times[i] : 0;
        }
        double extent = Math.max(spread(xs, 0, times.length), spread(ys, 0, times.length));
        double span = spread(times, 0, times.length);
        for (int i = 0; i < times.length; i++) {
            width += Math.min(extent, boxes[i * BoxTree.BOX + 2] - boxes[i * BoxTree.BOX]) / times.length;
            duration += Math.min(span, periods[2 * i + 1] - periods[2 * i]) / times.length;
        }
        // Points and instants have no size, and what searches them is not known yet.
        double scale = Math.max(width, extent / Math.sqrt(times.length))
                / Math.max(duration, span / Math.sqrt(times.length) / fanout);
        Arrays.setAll(times, i -> times[i] * (scale > 0 && Double.isFinite(scale) ? scale : 1));
        return times;
    }

    /** The split falls between two whole subtrees, so that every node but the last of its level is full. */
    private static void split(Quickselect centres, int from, int to, int fanout) {
        int count = to - from;
        if (count <= fanout) {
            return;
        }
        long perNode = fanout;
        while (perNode * fanout < count) {
            perNode *= fanout;
        }
        int middle = (int) (from + (count + perNode - 1) / perNode / 2 * perNode);
        centres.split(from, middle, to);
        if (count < FEWEST_FOR_TWO_THREADS) {
            split(centres, from, middle, fanout);
            split(centres, middle, to, fanout);
        } else {
            ForkJoinTask.invokeAll(
                    ForkJoinTask.adapt(() -> split(centres, from, middle, fanout)),
                    ForkJoinTask.adapt(() -> split(centres, middle, to, fanout)));
        }
    }
}
