package io.loxo.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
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
        String iso = toIso(text.strip());
        return iso == null ? unfit(text, field, omissions) : new Cell(text, iso);
    }

    /** A value that is not of its field's type. It is NULL, unless a schema makes the field text. */
    public static JsonNode unfit(String text, String field, Set<String> omissions) {
        omissions.add("the values of " + field
                + " that are not of its type, which are read as NULL. A schema that makes it a string keeps them");
        return new Cell(text, "");
    }

    private static @Nullable String toIso(String text) {
        Matcher parts = TIME.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        String fraction = parts.group("fraction");
        String offset = parts.group("offset");
        try {
            // The seconds are added, since a leap second is the 60th of its minute.
            return LocalDate.of(number(parts, "year"), number(parts, "month"), number(parts, "day"))
                    .atTime(LocalTime.of(number(parts, "hour"), number(parts, "minute")))
                    .plusSeconds(number(parts, "second"))
                    .plusNanos(fraction == null ? 0 : nanos(fraction))
                    .atOffset(offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset))
                    .format(DateTimeFormatter.ISO_OFFSET_DATE_TIME);
        } catch (DateTimeException noSuchTime) {
            return null;
        }
    }

    private static int number(Matcher parts, String name) {
        String digits = parts.group(name);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static long nanos(String fraction) {
        return Long.parseLong((fraction + "0".repeat(NANO_DIGITS)).substring(0, NANO_DIGITS));
    }
}
