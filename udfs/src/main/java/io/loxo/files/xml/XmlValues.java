package io.loxo.files.xml;

import io.loxo.files.LayerTimes;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers and times as devices write them, which is more loosely than XML Schema allows. */
public final class XmlValues {
    private static final Pattern NUMBER = Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");

    /** ISO 8601 from a bare year down to a fraction of a second. Slashes, blanks and single digits pass too. */
    private static final Pattern TIME = Pattern.compile(
            "(?<year>\\d{4})(?:[-/](?<month>\\d\\d?)(?:[-/](?<day>\\d\\d?)"
                    + "(?:[T ](?<hour>\\d\\d?):(?<minute>\\d\\d?)(?::(?<second>[0-5]?\\d)(?:[.,](?<fraction>\\d+))?)?)?)?)?"
                    + " ?(?:Z|UTC|GMT)?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?(?:\\[[^]]*])?",
            Pattern.CASE_INSENSITIVE);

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
        OffsetDateTime parsed = LayerTimes.parse(TIME, text == null ? "" : text);
        Instant time = parsed == null ? null : parsed.toInstant().truncatedTo(ChronoUnit.MICROS);
        return time == null || time.isBefore(EARLIEST) || time.isAfter(LATEST) ? null : time;
    }
}
