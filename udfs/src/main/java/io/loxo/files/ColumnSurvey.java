package io.loxo.files;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the types of a file's columns from the values in them. The columns keep the order in which they were met. */
public final class ColumnSurvey {
    private final Map<String, ColumnType> columns = new LinkedHashMap<>();

    /** The type of one value. A {@link Cell} has that of its plain spelling, and any other text is text. */
    public static ColumnType typeOf(JsonNode value) {
        if (value instanceof Cell cell) {
            return ColumnType.ofText(cell.plain());
        }
        if (value.isIntegralNumber()) {
            return value.isInt() ? ColumnType.INT64 : ColumnType.ofWhole(value.bigIntegerValue());
        }
        return switch (value.getNodeType()) {
            case NULL, MISSING -> ColumnType.EMPTY;
            case NUMBER -> ColumnType.FLOAT64;
            case BOOLEAN -> ColumnType.BOOL;
            case BINARY -> ColumnType.BINARY;
            default -> ColumnType.TEXT;
        };
    }

    /** Widens a column to hold this type too. {@link ColumnType#EMPTY} only makes sure that the column is there. */
    public void add(String column, ColumnType type) {
        columns.merge(column, type, ColumnType::widen);
    }

    /** Widens the columns to hold the properties of one feature. */
    public void add(JsonNode properties) {
        for (Map.Entry<String, JsonNode> property : properties.properties()) {
            if (columns.get(property.getKey()) != ColumnType.TEXT) {
                add(property.getKey(), typeOf(property.getValue()));
            }
        }
    }

    public List<Field> fields() {
        return columns.entrySet().stream()
                .map(column -> column.getValue().field(column.getKey()))
                .toList();
    }
}
