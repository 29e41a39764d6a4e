package io.loxo.search;

/** Numbers the groups of a join from 0. It is a hash table with linear probing, which boxes no key. */
final class GroupTable {
    static final int NONE = -1;

    /**
     * A group, and then a word with its number plus one in the low half and its tag in the high half. They lie side by side,
     * so that a lookup misses the cache once.
     */
    private long[] slots = new long[16];

    /** A Bloom filter, a sixteenth of that size. It stays in the cache, and answers for most groups that are not here. */
    private long[] bloomFilter = new long[1];

    private int size;

    int size() {
        return size;
    }

    /** A word that holds the group's {@link #number} and {@link #tag}. */
    long lookUp(long group) {
        return (bloomFilter[word(group)] & bits(group)) == bits(group) ? slots[find(slots, group) + 1] : 0;
    }

    /** {@link #NONE} if the group was never added. */
    static int number(long found) {
        return (int) found - 1;
    }

    static int tag(long found) {
        return (int) (found >>> Integer.SIZE);
    }

    /** Once all groups have been added, gives each the tag that the array has for its number. */
    void setTags(int[] tags) {
        for (int at = 1; at < slots.length; at += 2) {
            if (slots[at] != 0) {
                slots[at] |= (long) tags[number(slots[at])] << Integer.SIZE;
            }
        }
    }

    /** Gives its number, new or old. */
    int add(long group) {
        if (3L * size > slots.length) {
            grow();
        }
        int at = find(slots, group);
        if (slots[at + 1] == 0) {
            slots[at] = group;
            slots[at + 1] = ++size;
            bloomFilter[word(group)] |= bits(group);
        }
        return number(slots[at + 1]);
    }

    private void grow() {
        long[] larger = new long[2 * slots.length];
        bloomFilter = new long[2 * bloomFilter.length];
        for (int at = 0; at < slots.length; at += 2) {
            if (slots[at + 1] != 0) {
                bloomFilter[word(slots[at])] |= bits(slots[at]);
                System.arraycopy(slots, at, larger, find(larger, slots[at]), 2);
            }
        }
        slots = larger;
    }

    private int word(long group) {
        return (int) group & (bloomFilter.length - 1);
    }

    private static long bits(long group) {
        return (1L << (group >> 32)) | (1L << (group >> 38));
    }

    /** A group is a hash already. Its low bits are used, since cells are cut by the high ones. */
    private static int find(long[] slots, long group) {
        int at = (int) group * 2 & (slots.length - 1);
        while (slots[at + 1] != 0 && slots[at] != group) {
            at = (at + 2) & (slots.length - 1);
        }
        return at;
    }
}
