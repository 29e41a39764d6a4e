package io.loxo.dialect;

import static java.util.Objects.requireNonNull;

import io.loxo.shape.LoxoException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** MSQL's time periods: a sign, then numbers with units, such as {@code -1h 30min}. */
public final class TimePeriods {
    private static final Pattern PART =
            Pattern.compile("\\G\\s*+(\\d++\\.?+\\d*+|\\.\\d++)\\s*+(ms|min|s|h|d|w)(?![a-z])\\s*+");
    private static final Map<String, Long> MICROSECONDS = Map.of(
            "ms",
            1_000L,
            "s",
            1_000_000L,
            "min",
            60_000_000L,
            "h",
            3_600_000_000L,
            "d",
            86_400_000_000L,
            "w",
            604_800_000_000L);
    private static final int LONGEST = 200;

    private TimePeriods() {}

    /** Microseconds, which is how Spark holds a day-time interval. The sign applies to all parts. */
    public static long parse(String text) {
        String period = text.strip().toLowerCase(Locale.ROOT);
        boolean negative = period.startsWith("-");
        String parts = negative || period.startsWith("+") ? period.substring(1) : period;
        BigDecimal total = BigDecimal.ZERO;
        int end = 0;
        for (Matcher part = PART.matcher(parts); text.length() <= LONGEST && part.find(); end = part.end()) {
            total = total.add(new BigDecimal(part.group(1))
                    .multiply(BigDecimal.valueOf(requireNonNull(MICROSECONDS.get(part.group(2))))));
        }
        if (end == 0 || end < parts.length()) {
            throw malformed(text, "is not numbers with the units ms, s, min, h, d or w, such as '1h 30min'");
        }
        BigInteger micros = (negative ? total.negate() : total)
                .setScale(0, RoundingMode.HALF_UP)
                .toBigInteger();
        if (micros.bitLength() >= Long.SIZE) {
            throw malformed(text, "is longer than an interval can be");
        }
        return micros.longValue();
    }

    private static LoxoException malformed(String text, String reason) {
        return new LoxoException(
                "Malformed time period", "'" + text.substring(0, Math.min(text.length(), LONGEST)) + "' " + reason);
    }
}
