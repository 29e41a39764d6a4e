package io.loxo.declare;

/** What a call does with a value that it cannot take. */
public enum OnError {
    /** There is no such value, so Spark may move the call anywhere. */
    NEVER_FAILS,
    RAISE,
    /** A TRY_ form, or TRY_CAST. */
    GIVE_NULL
}
