package io.loxo.files.geopackage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.loxo.files.ColumnType;
import io.loxo.files.Field;
import io.loxo.files.LayerTimes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table, other than its shapes. SQLite lets any column hold any value, so the declared type is only where
 * the type starts. It is widened for numbers that it cannot hold, and a value of another sort altogether is NULL.
 *
 * @param isTyped false if the declared type says nothing of the values, as that of a view's expression
 */
record Column(Field field, boolean isTyped, boolean isGenerated) {
    private static final Pattern TRUTH = Pattern.compile("(?i)true|false|yes|no|[tfyn]");
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    /** Marks the hidden columns of a virtual table. Generated columns have higher numbers. */
    private static final int HIDDEN = 1;
    /** By Veltkamp's splitting, this factor rounds a double to the 24 bits of a float. */
    private static final double SPLITTER = (1 << 29) + 1;

    static List<Column> of(Database database, Table table) {
        boolean hasOneKey = database.texts("SELECT name FROM pragma_table_info(?) WHERE pk > 0", table.name())
                        .size()
                == 1;
        Database.RowReader<Column> reader = row -> {
            String name = String.valueOf(row.getString(1));
            String declared = String.valueOf(row.getString(2)).toUpperCase(Locale.ROOT);
            ColumnType type = type(declared);
            boolean isKey = hasOneKey && row.getInt(3) > 0 && declared.equals("INTEGER");
            Field field = new Field(name, type == null ? ColumnType.TEXT : type, isKey, table.sqlType(database, name));
            return new Column(field, type != null, row.getInt(4) > HIDDEN);
        };
        String query =
                "SELECT name, type, pk, hidden FROM pragma_table_xinfo(?) WHERE hidden <> ? AND name IS NOT ? COLLATE NOCASE";
        return database.list(reader, query, table.name(), HIDDEN, table.shapes());
    }

    /** The fields with the types that their values need. One scan finds all of them. */
    @SuppressWarnings("EnumOrdinal") // The numbers live only as long as the query.
    static List<Field> survey(Database database, Table table, List<Column> columns) {
        if (columns.isEmpty()) {
            return List.of();
        }
        String query = columns.stream()
                .map(column -> "max(" + column.needs() + ")")
                .collect(joining(", ", "SELECT ", " FROM " + Database.quote(table.name()) + " t"));
        Database.RowReader<List<Field>> widest = row -> {
            List<Field> fields = new ArrayList<>();
            for (Column column : columns) {
                ColumnType needed = ColumnType.values()[row.getInt(fields.size() + 1)];
                fields.add(row.wasNull() ? column.unwidened() : column.widened(needed));
            }
            return fields;
        };
        return database.list(widest, query).get(0);
    }

    /** The columns, each with a type that is wide enough for the values that it holds already. */
    static List<Column> asHeld(Database database, Table table) {
        List<Column> declared = of(database, table);
        List<Field> needed = survey(database, table, declared);
        List<Column> held = new ArrayList<>();
        for (Column column : declared) {
            held.add(
                    column.field.type() == ColumnType.TEXT
                            ? column
                            : new Column(needed.get(held.size()), column.isTyped, column.isGenerated));
        }
        return held;
    }

    /** The column in a query that calls its table t. SQLite would take a lone name that it cannot find for text. */
    String inQuery() {
        return "t." + Database.quote(field.name());
    }

    JsonNode read(@Nullable Object value, Set<String> omissions) {
        ColumnType type = field.type();
        if (value == null) {
            return NODES.nullNode();
        }
        if (value instanceof byte[] bytes && (type == ColumnType.BINARY || !isTyped)) {
            return NODES.binaryNode(bytes);
        }
        if (value instanceof Number number && type != ColumnType.DATE && type != ColumnType.TIMESTAMP) {
            if (type == ColumnType.BOOL) {
                return NODES.booleanNode(number.doubleValue() != 0);
            }
            return value instanceof Double
                    ? NODES.numberNode(number.doubleValue())
                    : NODES.numberNode(number.longValue());
        }
        String text = value instanceof byte[] bytes ? new String(bytes, UTF_8) : value.toString();
        if (type == ColumnType.DATE || type == ColumnType.TIMESTAMP) {
            return LayerTimes.read(text, field.name(), omissions);
        }
        if (type == ColumnType.TEXT
                || type == ColumnType.BINARY
                || (type == ColumnType.BOOL && TRUTH.matcher(text).matches())) {
            return NODES.textNode(text);
        }
        return text.isBlank() ? NODES.nullNode() : LayerTimes.unfit(text, field.name(), omissions);
    }

    /** SQL for the type that a value needs, as its place among the types, or for NULL if any will do. */
    private String needs() {
        String value = inQuery();
        if (!isTyped) {
            return "CASE typeof(" + value + ")" + when("'integer'", ColumnType.INT64)
                    + when("'real'", ColumnType.FLOAT64) + when("'text'", ColumnType.TEXT)
                    + when("'blob'", ColumnType.BINARY) + " END";
        }
        String fraction = when("typeof(" + value + ") = 'real'", ColumnType.FLOAT64);
        String split = value + " * " + SPLITTER;
        return switch (field.type()) {
            case INT8, INT16, INT32 ->
                "CASE" + fraction + " WHEN typeof(" + value + ") <> 'integer' THEN NULL"
                        + when(value + " NOT BETWEEN -2147483648 AND 2147483647", ColumnType.INT64)
                        + when(value + " NOT BETWEEN -32768 AND 32767", ColumnType.INT32)
                        + when(value + " NOT BETWEEN -128 AND 127", ColumnType.INT16) + " END";
            case INT64 -> "CASE" + fraction + " END";
            case FLOAT32 ->
                "CASE WHEN typeof(" + value + ") <> 'real' THEN NULL"
                        + when(split + " - (" + split + " - " + value + ") <> " + value, ColumnType.FLOAT64) + " END";
            case DATE -> "CASE" + when("substr(" + value + ", 12, 8) GLOB '*[1-9]*'", ColumnType.TIMESTAMP) + " END";
            case TEXT -> "CASE" + when(value + " NOTNULL", ColumnType.TEXT) + " END";
            default -> "NULL";
        };
    }

    private static String when(String condition, ColumnType type) {
        return " WHEN " + condition + " THEN " + List.of(ColumnType.values()).indexOf(type);
    }

    /** Text that is all NULL says nothing of its type, and must not turn the numbers of other files into text. */
    private Field unwidened() {
        return field.type() == ColumnType.TEXT && field.sqlType() == null
                ? ColumnType.EMPTY.field(field.name())
                : field;
    }

    private Field widened(ColumnType needed) {
        return isTyped && needed.compareTo(field.type()) <= 0
                ? field
                : new Field(field.name(), needed, field.isKey(), field.sqlType());
    }

    /** The standard's types, and for other names SQLite's own rules of affinity. Null where those say nothing. */
    private static @Nullable ColumnType type(String declared) {
        return switch (declared.replaceFirst("\\s*\\(.*", "")) {
            case "BOOLEAN", "BOOL" -> ColumnType.BOOL;
            case "TINYINT" -> ColumnType.INT8;
            case "SMALLINT" -> ColumnType.INT16;
            case "MEDIUMINT" -> ColumnType.INT32;
            case "FLOAT" -> ColumnType.FLOAT32;
            case "NUMERIC", "DECIMAL", "NUMBER" -> ColumnType.INT64;
            case "DATE" -> ColumnType.DATE;
            case "DATETIME", "TIMESTAMP" -> ColumnType.TIMESTAMP;
            case "BLOB" -> ColumnType.BINARY;
            default -> {
                if (declared.matches("(?s).*(CHAR|CLOB|TEXT).*")) {
                    yield ColumnType.TEXT;
                }
                if (declared.matches("(?s).*(REAL|FLOA|DOUB).*")) {
                    yield ColumnType.FLOAT64;
                }
                yield declared.matches("(UNSIGNED )?(BIG ?)?INT(EGER|\\d+)?\\b.*") ? ColumnType.INT64 : null;
            }
        };
    }
}
