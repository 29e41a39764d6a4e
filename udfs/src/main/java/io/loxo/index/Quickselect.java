package io.loxo.index;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Orders points as a k-d tree does. Each step splits a range of them across its widest axis with Hoare's quickselect,
 * which takes linear time on average where a sort takes n log n. It reorders the arrays that it is given.
 */
public final class Quickselect {
    private final int[] items;
    private final double[] xs;
    private final double[] ys;
    private final double @Nullable [] zs;

    Quickselect(double[] xs, double[] ys, double @Nullable [] zs) {
        this.items = IntStream.range(0, xs.length).toArray();
        this.xs = xs;
        this.ys = ys;
        this.zs = zs;
    }

    /** For each position, the number that its point had at first. */
    public int[] order() {
        return items;
    }

    /** Afterwards no point of the range before {@code middle} lies farther along the widest axis than any from there on. */
    public void split(int from, int middle, int to) {
        double width = spread(xs, from, to);
        double height = spread(ys, from, to);
        double[] keys = zs != null && spread(zs, from, to) > Math.max(width, height) ? zs : width >= height ? xs : ys;
        select(keys, from, to - 1, middle);
    }

    private void select(double[] keys, int first, int last, int target) {
        int low = first;
        int high = last;
        long scramble = target;
        while (low < high) {
            // The pivot is pseudo-random, since rings and sorted files are the worst case of any fixed one.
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
        if (zs != null) {
            double z = zs[a];
            zs[a] = zs[b];
            zs[b] = z;
        }
    }

    static double spread(double[] keys, int from, int to) {
        double min = keys[from];
        double max = min;
        for (int i = from + 1; i < to; i++) {
            min = keys[i] < min ? keys[i] : min;
            max = keys[i] > max ? keys[i] : max;
        }
        return max - min;
    }
}
