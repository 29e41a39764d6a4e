package io.loxo.group;

import java.util.Arrays;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;

/**
 * A hash table that numbers the keys of groups, in the order in which they first come.
 *
 * <p>A look-up in a large table waits for memory twice: for the slot, and then for the key. So keys are looked up some
 * dozens at a time, in short loops that let the processor wait for all of them at once. The trick is known as group
 * prefetching.
 */
final class KeyNumbers {
    /** How many keys may wait for their look-up. */
    static final int MOST_WAITING = 64;

    private static final int FIRST_CAPACITY = 1 << 10;

    private final RowPages keys = new RowPages();
    private final UnsafeRow stored;

    /** Open addressing. A slot holds a key's hash, and then its address plus one. The key's tag is its number. */
    private long[] slots = new long[FIRST_CAPACITY];

    private int[] addresses = new int[FIRST_CAPACITY];
    private int count;

    private final UnsafeRow[] waiting = new UnsafeRow[MOST_WAITING];
    private final int[] hashes = new int[MOST_WAITING];
    private final long[] entries = new long[MOST_WAITING];
    private final int[] sizes = new int[MOST_WAITING];
    private int waitingCount;

    KeyNumbers(int fields) {
        stored = new UnsafeRow(fields);
        Arrays.setAll(waiting, i -> UnsafeRow.createFromByteArray(0, fields));
    }

    /** Copies a key, to be looked up by the next {@link #lookUp}. */
    void enqueue(UnsafeRow key) {
        hashes[waitingCount] = key.hashCode();
        waiting[waitingCount++].copyFrom(key);
    }

    /** Writes the numbers of the waiting keys into the positions of an array that come before {@code end}. */
    void lookUp(int[] numbers, int end) {
        for (int i = 0; i < waitingCount; i++) {
            entries[i] = slots[firstSlot(hashes[i])];
        }
        for (int i = 0; i < waitingCount; i++) {
            entries[i] = entries[i] == 0 ? 0 : slots[slotOfHash(hashes[i], firstSlot(hashes[i]))];
        }
        for (int i = 0; i < waitingCount; i++) {
            sizes[i] = entries[i] == 0 ? 0 : keys.size(address(entries[i]));
        }
        for (int i = 0; i < waitingCount; i++) {
            int address = address(entries[i]);
            boolean isKnown = entries[i] != 0 && waiting[i].equals(keys.point(stored, address, sizes[i]));
            numbers[end - waitingCount + i] = isKnown ? keys.tag(address) : findOrAdd(waiting[i], hashes[i]);
        }
        waitingCount = 0;
    }

    int count() {
        return count;
    }

    /** The next call overwrites the result. */
    UnsafeRow key(int number) {
        return keyAt(addresses[number]);
    }

    long bytes() {
        return keys.bytes() + (long) Long.BYTES * slots.length + (long) Integer.BYTES * addresses.length;
    }

    private int findOrAdd(UnsafeRow key, int hash) {
        int slot = slotOfHash(hash, firstSlot(hash));
        for (; slots[slot] != 0; slot = slotOfHash(hash, nextSlot(slot))) {
            if (key.equals(keyAt(address(slots[slot])))) {
                return keys.tag(address(slots[slot]));
            }
        }
        if (count == addresses.length) {
            addresses = Arrays.copyOf(addresses, 2 * count);
        }
        addresses[count] = keys.add(key, count);
        slots[slot] = (long) hash << Integer.SIZE | (addresses[count] + 1);
        if (2 * count > slots.length) {
            grow();
        }
        return count++;
    }

    /** The first slot from this one on that is free or has the hash. */
    private int slotOfHash(int hash, int from) {
        int slot = from;
        while (slots[slot] != 0 && hash(slots[slot]) != hash) {
            slot = nextSlot(slot);
        }
        return slot;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = firstSlot(hash(entry));
                while (slots[slot] != 0) {
                    slot = nextSlot(slot);
                }
                slots[slot] = entry;
            }
        }
    }

    private int firstSlot(int hash) {
        return hash & (slots.length - 1);
    }

    private int nextSlot(int slot) {
        return (slot + 1) & (slots.length - 1);
    }

    private UnsafeRow keyAt(int address) {
        return keys.point(stored, address, keys.size(address));
    }

    private static int hash(long entry) {
        return (int) (entry >> Integer.SIZE);
    }

    private static int address(long entry) {
        return (int) entry - 1;
    }
}
