package io.loxo.files.xml;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers and times as devices write them, which is more loosely than XML Schema allows. */
public final class XmlValues {
    private static final Pattern NUMBER = Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");

    /** ISO 8601 from a bare year down to a fraction of a second. Slashes, blanks and single digits pass too. */
    private static final Pattern TIME = Pattern.compile(
            "(?<year>\\d{4})(?:[-/](?<month>\\d\\d?)(?:[-/](?<day>\\d\\d?)"
                    + "(?:[T ](?<hour>\\d\\d?):(?<minute>\\d\\d?)(?::(?<second>\\d\\d?)(?:[.,](?<fraction>\\d+))?)?)?)?)?"
                    + " ?(?:Z|UTC|GMT)?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?(?:\\[[^]]*])?",
            Pattern.CASE_INSENSITIVE);

    private static final int MICRO_DIGITS = 6;
    private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("9999-12-31T00:00:00Z");

    private XmlValues() {}

    /** NaN for a text that is no finite number. */
    public static double number(@Nullable String text) {
        double number = text != null && NUMBER.matcher(text.strip()).matches() ? Double.parseDouble(text) : Double.NaN;
        return Double.isFinite(number) ? number : Double.NaN;
    }

    /** Null for a text that is no time. A time that names no zone is in UTC, and a date stands for its start. */
    public static @Nullable Instant time(@Nullable String text) {
        Matcher parts = TIME.matcher(text == null ? "" : text);
        if (!parts.matches()) {
            return null;
        }
        String fraction = parts.group("fraction");
        String offset = parts.group("offset");
        int micros = fraction == null ? 0 : Integer.parseInt(fraction + "00000", 0, MICRO_DIGITS, 10);
        try {
            Instant time = LocalDateTime.of(
                            field(parts, "year", 1),
                            field(parts, "month", 1),
                            field(parts, "day", 1),
                            field(parts, "hour", 0),
                            field(parts, "minute", 0),
                            field(parts, "second", 0),
                            micros * 1000)
                    .toInstant(offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset));
            return time.isBefore(EARLIEST) || time.isAfter(LATEST) ? null : time;
        } catch (DateTimeException noSuchTime) {
            return null;
        }
    }

    private static int field(Matcher parts, String name, int absent) {
        String digits = parts.group(name);
        return digits == null ? absent : Integer.parseInt(digits);
    }
}
