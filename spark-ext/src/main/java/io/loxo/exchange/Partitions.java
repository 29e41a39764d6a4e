package io.loxo.exchange;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The partitions that one row goes to. A list of {@code Integer}s would store a reference for each row, and pay for the
 * garbage collector's write barrier each time.
 */
public final class Partitions implements IntConsumer {
    private int[] numbers = new int[8];
    private int size;

    /** Adds a partition. */
    @Override
    public void accept(int partition) {
        if (size == numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * size);
        }
        numbers[size++] = partition;
    }

    /** Makes a partition the first, and adds it if it is missing. */
    public void putFirst(int partition) {
        int at = 0;
        while (at < size && numbers[at] != partition) {
            at++;
        }
        if (at == size) {
            accept(partition);
        }
        numbers[at] = numbers[0];
        numbers[0] = partition;
    }

    public int size() {
        return size;
    }

    int get(int position) {
        return numbers[position];
    }

    void clear() {
        size = 0;
    }
}
