package io.loxo.files;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A typed column of a file.
 *
 * @param isKey whether it is the key of a GeoPackage's table
 * @param sqlType the SQL type of its values, where {@code type} only stands in for it, such as "decimal(30,10)" or
 *     "track" for text
 */
public record Field(
        String name, Type type, boolean isKey, @Nullable String sqlType) {
    public Field(String name, Type type) {
        this(name, type, false, null);
    }

    /** A writer gets each as a Boolean, a Long, a Double, a String, a byte[], a LocalDate, an Instant or a LocalDateTime. */
    public enum Type {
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
        LOCAL_TIMESTAMP
    }

    /** A value as text. A time has its milliseconds, and its microseconds if it has any. */
    public static String spell(Object value) {
        if (value instanceof Instant time) {
            return spell(LocalDateTime.ofInstant(time, ZoneOffset.UTC)) + "Z";
        }
        if (value instanceof LocalDateTime time) {
            return time.format(DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS" + (time.get(ChronoField.NANO_OF_SECOND) % 1_000_000 == 0 ? "" : "SSS"),
                    Locale.ROOT));
        }
        return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
    }
}
