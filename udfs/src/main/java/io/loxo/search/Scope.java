package io.loxo.search;

import java.io.Serializable;

/**
 * What a row of a join has besides its place. Two rows are a pair only if their groups are equal and their periods meet.
 *
 * @param group a hash of the row's equality keys
 */
public record Scope(long group, double from, double to) implements Serializable {
    public static final Scope ALL = new Scope(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** A period that ends before it starts is turned round, which can only let more pairs through. */
    public static Scope of(long group, double from, double to) {
        return from <= to ? new Scope(group, from, to) : new Scope(group, to, from);
    }

    /** The shortest period that holds this one and another of the same group. */
    public Scope span(Scope other) {
        return new Scope(group, Math.min(from, other.from), Math.max(to, other.to));
    }
}
