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
        String name,
        ColumnType type,
        boolean isKey,
        @Nullable String sqlType) {
    /** The SQL type of a column of lines whose M is the time. */
    public static final String TRACK = "track";

    /** The SQL type of times that are in no zone. */
    public static final String LOCAL_TIME = "timestamp_ntz";

    /** The SQL type of whole numbers of one byte. */
    public static final String TINYINT = "tinyint";

    /** Starts the description in which a file keeps a field's SQL type. Stored files hold it, so it cannot change. */
    private static final String SQL_TYPE = "Loxo type: ";

    public Field(String name, ColumnType type) {
        this(name, type, false, null);
    }

    /** The text by which a file says that a column has this SQL type. */
    public static String describe(String sqlType) {
        return SQL_TYPE + sqlType;
    }

    /** The SQL type that a column's description names. Null for any other description. */
    public static @Nullable String sqlTypeIn(String description) {
        return description.startsWith(SQL_TYPE) ? description.substring(SQL_TYPE.length()) : null;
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
