package io.loxo.roads.route;

import java.util.Arrays;

/**
 * A binary heap of states by their times, in primitive arrays. A state whose time improves is added again, which is cheaper than
 * keeping track of its position.
 *
 * <p>Times are never negative, so their bits are in the same order as they are. The sign of a difference of bits then chooses
 * the earlier child without a branch, which the processor would guess wrongly half of the time.
 */
final class StateQueue {
    private static final long NEVER = Double.doubleToLongBits(Double.POSITIVE_INFINITY);

    /** The root is at 1. The time before it is zero and the one after the last is infinite, so the loops need no other bounds. */
    private long[] times = new long[256];

    private int[] states = new int[times.length];
    private int size;

    StateQueue() {
        clear();
    }

    void clear() {
        size = 0;
        times[1] = NEVER;
    }

    /** The earliest time, which is infinite if the queue is empty. */
    double firstTime() {
        return Double.longBitsToDouble(times[1]);
    }

    void add(int state, double time) {
        if (++size + 1 == times.length) {
            times = Arrays.copyOf(times, 2 * times.length);
            states = Arrays.copyOf(states, times.length);
        }
        times[size + 1] = NEVER;
        rise(size, state, Double.doubleToRawLongBits(time));
    }

    /** Floyd's way: the hole sinks to a leaf, and the last entry rises from there, which it seldom does for long. */
    int removeFirst() {
        int first = states[1];
        long lastTime = times[size];
        int lastState = states[size];
        times[size--] = NEVER;
        int hole = 1;
        for (int child = 2; child <= size; child = 2 * hole) {
            child += (int) ((times[child + 1] - times[child]) >>> (Long.SIZE - 1));
            times[hole] = times[child];
            states[hole] = states[child];
            hole = child;
        }
        if (size > 0) {
            rise(hole, lastState, lastTime);
        }
        return first;
    }

    private void rise(int from, int state, long time) {
        int hole = from;
        for (; times[hole >> 1] > time; hole >>= 1) {
            times[hole] = times[hole >> 1];
            states[hole] = states[hole >> 1];
        }
        times[hole] = time;
        states[hole] = state;
    }
}
