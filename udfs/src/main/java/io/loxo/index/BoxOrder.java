package io.loxo.index;

/**
 * Orders boxes so that each node of a packed tree gets neighbours. It splits at medians and not on a curve over a fixed
 * grid, so a dense city beside Antarctica packs as well as an even spread.
 */
final class BoxOrder {
    private final int[] items;
    private final double[] xs;
    private final double[] ys;
    private final int fanout;

    private BoxOrder(double[] boxes, int count, int fanout) {
        this.items = new int[count];
        this.xs = new double[count];
        this.ys = new double[count];
        this.fanout = fanout;
        for (int i = 0; i < count; i++) {
            int at = i * BoxTree.BOX;
            items[i] = i;
            xs[i] = boxes[at] / 2 + boxes[at + 2] / 2;
            ys[i] = boxes[at + 1] / 2 + boxes[at + 3] / 2;
        }
    }

    static int[] arrange(double[] boxes, int count, int fanout) {
        BoxOrder order = new BoxOrder(boxes, count, fanout);
        order.split(0, count);
        return order.items;
    }

    private void split(int from, int to) {
        int count = to - from;
        if (count <= fanout) {
            return;
        }
        long perNode = fanout;
        while (perNode * fanout < count) {
            perNode *= fanout;
        }
        int middle = (int) (from + (count + perNode - 1) / perNode / 2 * perNode);
        select(spread(xs, from, to) >= spread(ys, from, to) ? xs : ys, from, to - 1, middle);
        split(from, middle);
        split(middle, to);
    }

    /** Quickselect: no key before {@code target} is greater than any from there on. */
    private void select(double[] keys, int first, int last, int target) {
        int low = first;
        int high = last;
        long scramble = target;
        while (low < high) {
            // A pseudo-random pivot: rings and sorted files are the worst case of any fixed one.
            scramble = scramble * 6364136223846793005L + 1442695040888963407L;
            double pivot = keys[low + (int) ((scramble >>> 33) % (high - low + 1))];
            int left = low;
            int right = high;
            while (left <= right) {
                while (keys[left] < pivot) {
                    left++;
                }
                while (keys[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    swap(left++, right--);
                }
            }
            if (target <= right) {
                high = right;
            } else if (target >= left) {
                low = left;
            } else {
                return;
            }
        }
    }

    private void swap(int a, int b) {
        int item = items[a];
        items[a] = items[b];
        items[b] = item;
        double x = xs[a];
        xs[a] = xs[b];
        xs[b] = x;
        double y = ys[a];
        ys[a] = ys[b];
        ys[b] = y;
    }

    private static double spread(double[] keys, int from, int to) {
        double min = keys[from];
        double max = min;
        for (int i = from + 1; i < to; i++) {
            min = keys[i] < min ? keys[i] : min;
            max = keys[i] > max ? keys[i] : max;
        }
        return max - min;
    }
}
