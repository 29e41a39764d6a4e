package io.loxo.source.geocsv;

import com.univocity.parsers.csv.CsvWriterSettings;
import io.loxo.coerce.Conversion;
import io.loxo.crs.Crs;
import io.loxo.expression.Notice;
import io.loxo.files.Field;
import io.loxo.files.geocsv.Formulas;
import io.loxo.interop.Scala;
import io.loxo.settings.FileOption;
import io.loxo.shape.Family;
import io.loxo.shape.SpatialType;
import io.loxo.source.Columns;
import io.loxo.source.FieldTypes;
import io.loxo.source.ReadOptions;
import io.loxo.source.ShapeRows;
import io.loxo.source.WrittenShapes;
import io.loxo.sphere.flat.Casts;
import io.loxo.types.SpatialTypes;
import io.loxo.wkb.RawShape;
import io.loxo.wkt.WktWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.csv.CSVOptions;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.execution.datasources.csv.CsvOutputWriter;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Writes one file through Spark's CSV writer, so that a spreadsheet opens it safely and the reader gets every value back. */
final class GeoCsvOutput extends OutputWriter {

    /** Readers trim a cell that has no quotes, so a cell with any blank or control character gets them. */
    private static final class QuotedBlanks extends CSVOptions {
        QuotedBlanks(Map<String, String> options, String timeZone) {
            super(Scala.map(options), false, timeZone);
        }

        @Override
        public CsvWriterSettings asWriterSettings() {
            char[] blanks = new char[' ' + 1];
            for (char blank = 0; blank < blanks.length; blank++) {
                blanks[blank] = blank;
            }
            CsvWriterSettings settings = super.asWriterSettings();
            settings.setQuotationTriggers(blanks);
            settings.setNormalizeLineEndingsWithinQuotes(false);
            return settings;
        }
    }

    private final List<Function<InternalRow, @Nullable Object>> columns = new ArrayList<>();
    private final List<ReadBackWarnings> warnings = new ArrayList<>();
    private final UnaryOperator<String> escape;
    private final Notice notice;
    private final OutputWriter csv;
    private StructType written = new StructType();

    /** The position of the main shapes among the written columns, or -1. */
    private int shapes = -1;

    GeoCsvOutput(
            String path,
            StructType schema,
            TaskAttemptContext context,
            Map<String, String> options,
            String timeZone,
            Notice notice) {
        this.notice = notice;
        escape = FileOption.ESCAPE_FORMULAS.isOn(options, true) ? Formulas::escape : UnaryOperator.identity();
        int main = ShapeRows.shapeColumns(schema).stream().findFirst().orElse(-1);
        String raw = options.get(FileOption.RAW_COLUMN.key());
        for (int i = 0; i < schema.size(); i++) {
            String name = schema.apply(i).name();
            Expression value = new BoundReference(i, schema.apply(i).dataType(), true);
            if (i == main && options.containsKey(FileOption.CRS.key())) {
                shapes = columns.size();
                addText(name, new WrittenShapes(schema, options)::of, shape -> labelled((RawShape) shape));
            } else if (name.equalsIgnoreCase(raw) || (i == main && raw == null)) {
                shapes = columns.size();
                addShapes(main < 0 ? name : schema.apply(main).name(), value, ReadOptions.densify(options));
            } else if (i != main) {
                add(name, FieldTypes.plain(Conversion.CAST.toText(value)));
            }
        }
        csv = new CsvOutputWriter(path, written, context, new QuotedBlanks(options, timeZone));
    }

    @Override
    public void write(InternalRow row) {
        @Nullable Object[] values = new Object[columns.size()];
        Arrays.setAll(values, i -> columns.get(i).apply(row));
        if (shapes >= 0 && Arrays.stream(values).allMatch(Objects::isNull)) {
            // The reader skips a row that holds nothing at all, so this one gets a pair of quotes.
            values[shapes] = UTF8String.EMPTY_UTF8;
        }
        csv.write(new GenericInternalRow(values));
    }

    @Override
    public void close() {
        csv.close();
        warnings.forEach(column -> column.report(notice));
    }

    @Override
    public String path() {
        return csv.path();
    }

    /** The file has no place to name its system, so each shape that is not in WGS 84 names it, as in PostGIS's EWKT. */
    private static UTF8String labelled(RawShape shape) {
        String label = shape.srid() == Family.WGS84_SRID ? "" : "SRID=" + shape.srid() + ";";
        return UTF8String.fromString(label + WktWriter.lossless(shape.flat()));
    }

    /** Readers take a shape with no SRID for degrees, so geometry is converted. */
    private void addShapes(String name, Expression value, double densify) {
        SpatialType type = SpatialTypes.of(value.dataType());
        if (type != null && type.family() == Family.GEOMETRY) {
            addText(
                    name,
                    value::eval,
                    wkb -> UTF8String.fromBytes(Casts.toText(Crs.WORLD_POINT.toGeography((byte[]) wkb, densify))));
        } else {
            add(name, Conversion.CAST.toText(value));
        }
    }

    private void add(String name, Expression value) {
        DataType type = value.dataType();
        ReadBackWarnings readBack = new ReadBackWarnings(name);
        warnings.add(readBack);
        Function<InternalRow, @Nullable Object> watched = row -> {
            Object given = value.eval(row);
            readBack.see(given);
            return given;
        };
        if (type instanceof StringType) {
            addText(name, watched, text -> UTF8String.fromString(escape.apply(withoutNuls(name, text.toString()))));
        } else if (type instanceof BinaryType) {
            addText(name, watched, bytes -> UTF8String.fromString(Field.spell(bytes)));
        } else {
            written = written.add(Columns.field(escape.apply(name), type));
            columns.add(watched);
        }
    }

    private String withoutNuls(String column, String text) {
        if (text.indexOf(0) < 0) {
            return text;
        }
        notice.add(
                "The NUL characters in " + column + " are left out, since readers of CSV stop at them or drop them.");
        return text.replace("\0", "");
    }

    private void addText(
            String name, Function<InternalRow, @Nullable Object> value, Function<Object, UTF8String> spell) {
        written = written.add(Columns.field(escape.apply(name), DataTypes.StringType));
        columns.add(row -> {
            Object given = value.apply(row);
            return given == null ? null : spell.apply(given);
        });
    }
}
