package io.loxo.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The dates and times of a GeoPackage or a FlatGeobuf, which both hold as text. Programs leave out the seconds, write
 * slashes for dashes, and leave out the zone. A time with no zone is in UTC, as the GeoPackage standard says, so that
 * a file means the same in every session.
 */
public final class LayerTimes {
    private static final Pattern TIME = Pattern.compile("(?<year>[+-]?\\d{4,6})[-/](?<month>\\d\\d?)[-/](?<day>\\d\\d?)"
            + "(?:[T ](?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>[0-5]\\d|60)(?:\\.(?<fraction>\\d+))?)?)?"
            + " ?(?:Z|UTC|(?<offset>[+-]\\d\\d(?::?\\d\\d)?))?");

    private static final int NANO_DIGITS = 9;

    private LayerTimes() {}

    /** The value of a field of dates or times. Text that is neither is NULL, unless it is read as text. */
    public static JsonNode read(String text, String field, Set<String> omissions) {
        if (text.isBlank()) {
            return NullNode.getInstance();
        }
        OffsetDateTime time = parse(TIME, text.strip());
        return time == null
                ? unfit(text, field, omissions)
                : new Cell(text, time.format(DateTimeFormatter.ISO_OFFSET_DATE_TIME));
    }

    /** A value that is not of its field's type. It is NULL, unless a schema makes the field text. */
    public static JsonNode unfit(String text, String field, Set<String> omissions) {
        omissions.add("the values of " + field
                + " that are not of its type, which are read as NULL. A schema that makes it a string keeps them");
        return new Cell(text, "");
    }

    /** The pattern has groups from year to fraction, and offset. Null if it does not match, or if there is no such time. */
    public static @Nullable OffsetDateTime parse(Pattern spelling, String text) {
        Matcher parts = spelling.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        String fraction = Objects.toString(parts.group("fraction"), "") + "0".repeat(NANO_DIGITS);
        String offset = parts.group("offset");
        try {
            // The seconds are added, since a leap second is the 60th of its minute.
            return LocalDate.of(number(parts, "year", 1), number(parts, "month", 1), number(parts, "day", 1))
                    .atTime(number(parts, "hour", 0), number(parts, "minute", 0))
                    .plusSeconds(number(parts, "second", 0))
                    .plusNanos(Long.parseLong(fraction, 0, NANO_DIGITS, 10))
                    .atOffset(offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset));
        } catch (DateTimeException noSuchTime) {
            return null;
        }
    }

    private static int number(Matcher parts, String name, int absent) {
        String digits = parts.group(name);
        return digits == null ? absent : Integer.parseInt(digits);
    }
}
