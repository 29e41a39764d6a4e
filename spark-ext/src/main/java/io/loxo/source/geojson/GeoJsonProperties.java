package io.loxo.source.geojson;

import io.loxo.coerce.Conversion;
import io.loxo.expression.Notice;
import io.loxo.source.Columns;
import io.loxo.source.FieldTypes;
import java.io.StringWriter;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.json.JSONOptions;
import org.apache.spark.sql.catalyst.json.JacksonGenerator;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Spells the properties of a row through Spark's JSON writer, and sees to the numbers that JSON's readers cannot hold. */
final class GeoJsonProperties {
    private final List<String> names;
    private final List<Expression> columns;
    private final JSONOptions options;
    private final Notice notice;
    private final StringWriter text = new StringWriter();

    /** A generator has fixed types, so there is one for each set of decimal columns that a row has needed as text. */
    private final Map<BitSet, JacksonGenerator> generators = new HashMap<>();

    GeoJsonProperties(StructType schema, List<Integer> positions, JSONOptions options, Notice notice) {
        this.options = options;
        this.notice = notice;
        names = positions.stream().map(i -> schema.apply(i).name()).toList();
        columns = positions.stream()
                .map(i -> new BoundReference(i, schema.apply(i).dataType(), true))
                .map(column -> FieldTypes.plain(Conversion.CAST.toText(column)))
                .toList();
    }

    String of(InternalRow row) {
        @Nullable Object[] values = new Object[columns.size()];
        BitSet asText = new BitSet();
        for (int i = 0; i < values.length; i++) {
            Object value = columns.get(i).eval(row);
            if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
                // Spark would write it as text, and so turn the whole column into text.
                notice.add("NaN and infinity in " + names.get(i)
                        + " are written as NULL, since JSON has no such numbers.");
                value = null;
            } else if (value instanceof Decimal decimal && FieldTypes.losesDigits(decimal.toJavaBigDecimal())) {
                notice.add(
                        "Some numbers in " + names.get(i) + " are written as text, since a double would round them.");
                value = UTF8String.fromString(decimal.toJavaBigDecimal().toPlainString());
                asText.set(i);
            }
            values[i] = value;
        }
        JacksonGenerator json = generators.computeIfAbsent(asText, this::generator);
        text.getBuffer().setLength(0);
        json.write(new GenericInternalRow(values));
        json.flush();
        return text.toString();
    }

    private JacksonGenerator generator(BitSet asText) {
        StructType fields = DataTypes.createStructType(IntStream.range(0, names.size())
                .mapToObj(i -> Columns.field(
                        names.get(i),
                        asText.get(i) ? DataTypes.StringType : columns.get(i).dataType()))
                .toList());
        return new JacksonGenerator(fields, text, options);
    }
}
