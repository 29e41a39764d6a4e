package io.loxo.source.geocsv;

import io.loxo.expression.Notice;
import io.loxo.files.ColumnType;
import io.loxo.files.geocsv.NumberStyle;
import io.loxo.source.FieldTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** CSV has no types. This watches the values that are written to one column, and warns if the reader would change them. */
final class ReadBackWarnings {

    private static final String ADVICE = " Give a schema when you read the file, or write a format that has types.";

    private final String column;
    private ColumnType typeOfText = ColumnType.EMPTY;
    private @Nullable String warning;

    ReadBackWarnings(String column) {
        this.column = column;
    }

    void see(@Nullable Object value) {
        if (warning != null || typeOfText == ColumnType.TEXT) {
            return;
        }
        if (value instanceof UTF8String text) {
            typeOfText = typeOfText.widen(ColumnType.ofText(NumberStyle.POINT.plain(text.toString())));
        } else if (value instanceof byte[]) {
            warning =
                    "The bytes in " + column + " are written as hex, and are not read back from CSV as bytes." + ADVICE;
        } else if (value instanceof Decimal decimal
                && decimal.precision() > ColumnType.DOUBLE_DIGITS
                && FieldTypes.losesDigits(decimal.toJavaBigDecimal())) {
            warning = "The decimals in " + column + " have more digits than a double keeps, and are not read back from "
                    + "CSV as decimals." + ADVICE;
        } else if (value instanceof Number number && Double.isNaN(number.doubleValue())) {
            warning = "Each NaN in " + column + " is read back from CSV as NULL. To keep it, write a format that has "
                    + "types, such as GeoParquet.";
        }
    }

    /** The type of a column of text is known only when its last value has been seen. */
    void report(Notice notice) {
        if (warning != null) {
            notice.add(warning);
        } else if (typeOfText != ColumnType.TEXT && typeOfText != ColumnType.EMPTY) {
            notice.add("The text in " + column
                    + " looks like numbers, times or booleans, and may be read back from CSV " + "as such." + ADVICE);
        }
    }
}
