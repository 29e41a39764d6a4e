package io.loxo.errors;

import io.loxo.shape.LoxoException;

/** Checks of the numbers that functions take. NaN fails each of them. */
public final class Arguments {
    private Arguments() {}

    public static LoxoException invalid(String argument, String rule, Object value) {
        return new LoxoException(
                LoxoException.Category.INVALID_ARGUMENT,
                "Function argument " + argument + " " + rule,
                "it is " + value);
    }

    public static double notNegative(String argument, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw invalid(argument, "must be finite and not negative", value);
        }
        return value;
    }

    public static double positive(String argument, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw invalid(argument, "must be finite and positive", value);
        }
        return value;
    }

    public static double fraction(String argument, double value) {
        if (!(value >= 0 && value <= 1)) {
            throw invalid(argument, "must be from 0 to 1", value);
        }
        return value;
    }

    public static int between(String argument, long value, int least, int most) {
        if (value < least || value > most) {
            throw invalid(argument, "must be from " + least + " to " + most, value);
        }
        return (int) value;
    }
}
