package io.loxo.declare;

/** Whether a function is an aggregate. An aggregate's method takes the shapes of a group as one array. */
public enum Aggregation {
    NONE,
    /** The method sees all shapes at once; in the order of the second argument, if there is one. */
    GATHER,
    /** The method sees one value, which holds all points with their times, as {@code LoosePings} packs them. */
    PINGS,
    /** The method sees one value, which holds all numbers or booleans with their times, as {@code LooseReadings} packs them. */
    READINGS,
    /** A window function that an operator of its own computes. The method is never called. */
    CLUSTERS,
    /** A window function whose method sees all shapes of a partition and the constants, and gives a result for each. */
    COVERAGE,
    /** The method may be applied in batches, and again to its own results, so that few shapes are held at a time. */
    REDUCE,
    /** As REDUCE, for the box around the shapes, which is also four running numbers. */
    EXTENT;

    /** Whether the rows of a group are packed into one value, each in the same number of bytes. */
    public boolean packs() {
        return this == PINGS || this == READINGS;
    }

    public boolean reduces() {
        return this == REDUCE || this == EXTENT;
    }
}
