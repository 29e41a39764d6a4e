package io.loxo.files;

import java.math.BigInteger;
import java.time.YearMonth;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The type of a file's column, and the one rule by which all readers widen it.
 *
 * <p>{@link #widen} gives the narrowest type that holds the values of two others, and text where no other type does.
 * The result does not depend on the order in which values or files are met. Only values can show the last three types,
 * so no file declares them and no writer is given them.
 */
public enum ColumnType {
    BOOL,
    INT8,
    INT16,
    INT32,
    INT64,
    FLOAT32,
    FLOAT64,
    TEXT,
    BINARY,
    DATE,
    TIMESTAMP,
    /** A date and a time of day, with no time zone. */
    LOCAL_TIMESTAMP,
    /** A column in which no value has been seen. It takes the type that other files give it, and is text otherwise. */
    EMPTY,
    /** Whole numbers of 64 bits, among which one was seen that is too large for a double to keep its digits. */
    LARGE_INT64,
    /** Whole numbers of up to 38 digits. */
    DECIMAL;

    /** A double keeps any number of this many digits. */
    public static final int DOUBLE_DIGITS = 15;

    /** In each list, a type holds the values of all the types before it. */
    private static final List<List<ColumnType>> CHAINS = List.of(
            List.of(INT8, INT16, INT32, INT64, LARGE_INT64, DECIMAL),
            List.of(FLOAT32, FLOAT64),
            List.of(DATE, LOCAL_TIMESTAMP, TIMESTAMP));

    private static final List<ColumnType> HELD_BY_DOUBLES = List.of(INT8, INT16, INT32, INT64, FLOAT32, FLOAT64);

    private static final int DOUBLE_BITS = 53;
    private static final BigInteger DECIMAL_LIMIT = BigInteger.TEN.pow(38);

    private static final Pattern WHOLE = Pattern.compile("-?(0|[1-9]\\d{0,37})");
    private static final Pattern REAL =
            Pattern.compile("(-?(0|[1-9]\\d{0,14})|[-+]?((0|[1-9]\\d{0,14})\\.\\d+|\\.\\d+))([eE][-+]?\\d{1,3})?");
    private static final Pattern INFINITY = Pattern.compile("-?(Infinity|inf)");
    private static final Pattern DAY = Pattern.compile("\\d{4}-(0[1-9]|1[0-2])-\\d\\d");
    private static final Pattern LOCAL_TIME =
            Pattern.compile(DAY + "[T ]([01]\\d|2[0-3]):[0-5]\\d(:[0-5]\\d(\\.\\d{1,9})?)?");
    private static final Pattern ZONED_TIME =
            Pattern.compile(LOCAL_TIME + "(Z| UTC| ?[-+](0\\d|1[0-7])(:?[0-5]\\d|:[0-5]\\d:[0-5]\\d)?)");

    public static ColumnType ofWhole(BigInteger number) {
        if (number.bitLength() < Long.SIZE) {
            return number.bitLength() <= DOUBLE_BITS ? INT64 : LARGE_INT64;
        }
        return number.abs().compareTo(DECIMAL_LIMIT) < 0 ? DECIMAL : TEXT;
    }

    /**
     * The type of a value that a file spells as text, with a decimal point and with times as in ISO 8601. Digits after
     * a zero or a plus, such as 04999 or +38512, are a code and stay text.
     */
    public static ColumnType ofText(String text) {
        if (text.isEmpty()) {
            return EMPTY;
        }
        if (WHOLE.matcher(text).matches()) {
            return text.length() <= DOUBLE_DIGITS ? INT64 : ofWhole(new BigInteger(text));
        }
        if (REAL.matcher(text).matches()) {
            return Double.isFinite(Double.parseDouble(text)) ? FLOAT64 : TEXT;
        }
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return BOOL;
        }
        if (!startsWithDay(text)) {
            return INFINITY.matcher(text).matches() ? FLOAT64 : TEXT;
        }
        if (DAY.matcher(text).matches()) {
            return DATE;
        }
        if (LOCAL_TIME.matcher(text).matches()) {
            return LOCAL_TIMESTAMP;
        }
        return ZONED_TIME.matcher(text).matches() ? TIMESTAMP : TEXT;
    }

    public ColumnType widen(ColumnType other) {
        if (this == other || other == EMPTY) {
            return this;
        }
        if (this == EMPTY) {
            return other;
        }
        for (List<ColumnType> chain : CHAINS) {
            if (chain.contains(this) && chain.contains(other)) {
                return chain.get(Math.max(chain.indexOf(this), chain.indexOf(other)));
            }
        }
        return HELD_BY_DOUBLES.contains(this) && HELD_BY_DOUBLES.contains(other) ? FLOAT64 : TEXT;
    }

    public boolean isWhole() {
        return this == INT8 || this == INT16 || this == INT32 || this == INT64;
    }

    public boolean isFloat() {
        return this == FLOAT32 || this == FLOAT64;
    }

    public Field field(String name) {
        return new Field(name, this);
    }

    private static boolean startsWithDay(String text) {
        return DAY.matcher(text).lookingAt()
                && YearMonth.of(Integer.parseInt(text, 0, 4, 10), Integer.parseInt(text, 5, 7, 10))
                        .isValidDay(Integer.parseInt(text, 8, 10, 10));
    }
}
