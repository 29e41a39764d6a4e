package io.loxo.search;

import org.jspecify.annotations.Nullable;

/** One side of a join, indexed. Items are numbered as they were added. Threads share it, each with its own cursor. */
public interface JoinIndex {
    /** Collects the items. */
    interface Builder {
        void add(byte @Nullable [] wkb, double metres, Scope scope);

        JoinIndex build();
    }

    /** A cursor that reports only the pairs whose {@link ReferencePoint} lies in this region. */
    Cursor cursor(Cells.Region region);
}
