package io.loxo.join;

/** The part that an input plays in a join, whichever of left and right it is. */
public enum JoinSide {
    PROBE,
    INDEXED
}
