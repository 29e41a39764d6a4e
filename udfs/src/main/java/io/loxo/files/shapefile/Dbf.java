package io.loxo.files.shapefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.loxo.files.Cell;
import io.loxo.files.ColumnType;
import io.loxo.files.Field;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The attributes of a Shapefile: a dBASE table of fixed-width text. */
final class Dbf implements Closeable {
    /** The type is dBASE's letter: C for text, N or F for a number, D for a date, L for a truth value. */
    private record Column(String name, char type, int offset, int width, int decimals) {
        boolean isWhole() {
            return type == 'N' && decimals == 0;
        }
    }

    private static final int HEADER = 32;
    private static final int DESCRIPTOR = 32;
    private static final int NAME = 11;
    private static final int LANGUAGE_DRIVER = 29;
    private static final byte END_OF_FIELDS = 0x0D;
    private static final byte DELETED = '*';
    private static final Pattern DAY = Pattern.compile("(?<year>\\d{4})[-/]?(?<month>\\d\\d)[-/]?(?<day>\\d\\d)");
    private static final Pattern US_DAY = Pattern.compile("(?<month>\\d\\d?)/(?<day>\\d\\d?)/(?<year>\\d{4})");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");
    /** 1.#INF is how Microsoft's C library prints infinity, and 1.#QNAN and 1.#IND how it prints NaN. */
    private static final Pattern INFINITY = Pattern.compile("(?i)([+-]?)(inf|infinity|1\\.#INF.*)");

    private static final Pattern NO_VALUE = Pattern.compile("\\*.*|0+|[-+.,/ ]+|[+-]?1\\.#(QNAN|IND).*");

    private final InputStream in;
    private final DbfText text;
    private final Set<String> omissions;
    private final long count;
    private final byte[] row;
    private final List<Column> columns = new ArrayList<>();

    Dbf(InputStream in, @Nullable Charset given, Set<String> omissions) throws IOException {
        this.in = in;
        this.omissions = omissions;
        ByteBuffer header = Shapefile.read(in, HEADER, ".dbf");
        count = Integer.toUnsignedLong(header.getInt(4));
        row = new byte[Short.toUnsignedInt(header.getShort(10))];
        text = new DbfText(given, Byte.toUnsignedInt(header.get(LANGUAGE_DRIVER)), omissions);
        int offset = 1;
        byte[] descriptors = Shapefile.read(in, Short.toUnsignedInt(header.getShort(8)) - HEADER, ".dbf")
                .array();
        for (int at = 0; at + DESCRIPTOR <= descriptors.length && descriptors[at] != END_OF_FIELDS; at += DESCRIPTOR) {
            Column column = column(descriptors, at, offset);
            offset += column.width;
            if ("CNFDL".indexOf(column.type) >= 0) {
                columns.add(column);
            } else {
                omissions.add(
                        "the field " + column.name + ", whose dBASE type '" + column.type + "' Shapefiles do not have");
            }
        }
        if (offset > row.length) {
            throw Shapefile.malformed("the fields of the .dbf are wider than its records");
        }
    }

    long count() {
        return count;
    }

    /** Moves to the next record, and says whether it is still in use. */
    boolean advance() throws IOException {
        if (in.readNBytes(row, 0, row.length) < row.length) {
            throw Shapefile.malformed("the .dbf ends too soon");
        }
        return row[0] != DELETED;
    }

    ObjectNode values() {
        ObjectNode values = JsonNodeFactory.instance.objectNode();
        for (Column column : columns) {
            String value = column.type == 'C' ? text.decode(row, column.offset, column.width) : scalar(column);
            if (value != null && narrowestType(column) == ColumnType.FLOAT64) {
                values.put(column.name, Double.parseDouble(value));
            } else {
                values.put(column.name, "".equals(value) ? null : value);
            }
        }
        return values;
    }

    /**
     * Reads the table for the types that its header does not tell. A field of whole numbers may hold a fraction, or more
     * digits than 64 bits have. A field of text that is blank throughout is how programs write a column of NULLs.
     */
    List<Field> survey() throws IOException {
        ColumnType[] types = columns.stream().map(Dbf::narrowestType).toArray(ColumnType[]::new);
        boolean isOpen = true;
        // A table that ends too soon is reported when it is read.
        for (long record = 0; isOpen && record < count && in.readNBytes(row, 0, row.length) == row.length; record++) {
            isOpen = row[0] == DELETED;
            for (int i = 0; row[0] != DELETED && i < types.length; i++) {
                if (columns.get(i).isWhole() || types[i] == ColumnType.EMPTY) {
                    types[i] = types[i].widen(typeOfValue(columns.get(i)));
                    isOpen = true;
                }
            }
        }
        return IntStream.range(0, types.length)
                .mapToObj(i -> types[i].field(columns.get(i).name))
                .toList();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private static ColumnType narrowestType(Column column) {
        return switch (column.type) {
            case 'C' -> ColumnType.EMPTY;
            case 'D' -> ColumnType.DATE;
            case 'L' -> ColumnType.BOOL;
            default -> column.isWhole() ? ColumnType.INT64 : ColumnType.FLOAT64;
        };
    }

    private ColumnType typeOfValue(Column column) {
        String spelled = ascii(column);
        if (spelled.isEmpty() || column.type == 'C') {
            return spelled.isEmpty() ? ColumnType.EMPTY : ColumnType.TEXT;
        }
        if (spelled.length() <= ColumnType.DOUBLE_DIGITS && StringUtils.isNumeric(spelled)) {
            return ColumnType.INT64;
        }
        String number = scalar(column);
        if (number == null) {
            return ColumnType.EMPTY;
        }
        return number.contains(".") ? ColumnType.FLOAT64 : ColumnType.ofWhole(new BigDecimal(number).toBigInteger());
    }

    /** A number, a date or a truth value, as text that a cast takes. One that is none of these is NULL, as in GDAL. */
    private @Nullable String scalar(Column column) {
        String spelled = ascii(column);
        String value =
                switch (column.type) {
                    case 'D' -> day(spelled);
                    case 'L' -> truth(spelled);
                    default -> number(spelled.replace(',', '.'), column.isWhole());
                };
        if (value == null
                && !Cell.isMissing(spelled)
                && !NO_VALUE.matcher(spelled).matches()) {
            omissions.add("the values of " + column.name + " that are not of the field's type");
        }
        return value;
    }

    private String ascii(Column column) {
        return new String(row, column.offset, column.width, ISO_8859_1).trim();
    }

    private static @Nullable String number(String spelled, boolean isWhole) {
        if (StringUtils.isNumeric(spelled)) {
            return spelled;
        }
        if (DECIMAL.matcher(spelled).matches()) {
            return isWhole ? new BigDecimal(spelled).stripTrailingZeros().toPlainString() : spelled;
        }
        Matcher infinity = INFINITY.matcher(spelled);
        return !isWhole && infinity.matches() ? infinity.group(1) + "Infinity" : null;
    }

    private static @Nullable String day(String spelled) {
        Matcher parts = DAY.matcher(spelled);
        if (!parts.matches() && !parts.usePattern(US_DAY).matches()) {
            return null;
        }
        String day = parts.group("year") + "-" + StringUtils.leftPad(parts.group("month"), 2, '0') + "-"
                + StringUtils.leftPad(parts.group("day"), 2, '0');
        return ColumnType.ofText(day) == ColumnType.DATE ? day : null;
    }

    private static @Nullable String truth(String spelled) {
        return switch (spelled.toLowerCase(Locale.ROOT)) {
            case "t", "y", "1", "true", "yes" -> "true";
            case "f", "n", "0", "false", "no" -> "false";
            default -> null;
        };
    }

    private Column column(byte[] descriptors, int at, int offset) {
        // A name has ten bytes and a NUL, though some writers use the eleventh byte too.
        String name = text.decode(descriptors, at, descriptors[at + NAME - 1] == 0 ? NAME - 1 : NAME);
        // Names are cut to fit, so two may be the same.
        boolean taken = columns.stream().anyMatch(column -> column.name.equals(name));
        return new Column(
                taken ? name + "__" + (columns.size() + 1) : name,
                (char) descriptors[at + NAME],
                offset,
                Byte.toUnsignedInt(descriptors[at + 16]),
                Byte.toUnsignedInt(descriptors[at + 17]));
    }
}
