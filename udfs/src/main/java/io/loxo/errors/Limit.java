package io.loxo.errors;

import io.loxo.shape.LoxoException;
import java.util.Locale;

/** Bounds on the arguments that multiply the size of a result. Each is far above what real data needs. */
public enum Limit {
    SEGMENTS_PER_QUADRANT(10_000, "segments in a quarter circle"),
    VERTICES(10_000_000, "vertices in a result"),
    CELLS(5_000_000, "H3 cells"),
    SQUARES(1_000_000, "squares"),
    COVERAGE(10_000_000, "or more vertices in one coverage"),
    PAIRS(2_000_000_000, "pairs of vertices to be compared");

    private final int most;
    private final String what;

    Limit(int most, String what) {
        this.most = most;
        this.what = what;
    }

    /** The amount that an argument asks for, if that is within the limit. */
    public int check(String argument, double amount) {
        if (!(amount <= most)) {
            throw new LoxoException(
                    "Limit exceeded",
                    String.format(
                            Locale.ROOT, "%s asks for %,.0f %s, and the limit is %,d", argument, amount, what, most));
        }
        return (int) amount;
    }
}
