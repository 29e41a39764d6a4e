package io.loxo.dialect;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** MSQL's operators. Where one symbol starts another, the longer comes first. */
public enum Operator {
    DISTANCE("<->"),
    OVERLAPS("&&"),
    WITHIN("<@"),
    CONTAINS("@>"),
    SIZE("@@"),
    SPAN("@");

    /** {@code loxo_operator('symbol', operands)}. Permanent views store the rewritten text, so this name is fixed. */
    public static final String FUNCTION = "loxo_operator";

    private final String symbol;

    Operator(String symbol) {
        this.symbol = symbol;
    }

    public static @Nullable Operator of(String symbol) {
        return Arrays.stream(values())
                .filter(operator -> operator.symbol.equals(symbol))
                .findFirst()
                .orElse(null);
    }

    public String symbol() {
        return symbol;
    }

    public boolean isPrefix() {
        return this == SIZE || this == SPAN;
    }

    /** An operator of Spark's grammar that binds as this one must, padded to the same length. */
    String standIn() {
        return (isPrefix() ? "~" : "^") + " ".repeat(symbol.length() - 1);
    }
}
