package io.loxo.source;

import io.loxo.coerce.Conversion;
import io.loxo.expression.Notice;
import io.loxo.files.ColumnType;
import io.loxo.files.FeatureWriter;
import io.loxo.files.Field;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import io.loxo.settings.FileOption;
import io.loxo.types.SpatialTypes;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.MutableProjection;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** One task's file of a format that needs a local disk. It is written there, and copied to where Spark commits it from. */
public final class LayerOutput extends OutputWriter {
    private static final String LOCAL_NAME = "layer";

    /** The extension of a format's main file, and its writers. */
    public record Format(String extension, FeatureWriter.Factory writers) implements Serializable {}

    private final String path;
    private final String extension;
    private final Configuration hadoop;
    private final Notice notice;
    private final WrittenShapes shapes;
    private final List<Field> fields = new ArrayList<>();
    private final UnaryOperator<InternalRow> values;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final LocalFolder folder;
    private final FeatureWriter writer;
    /** Whether the file stands alone. In a folder, the other files tell the grid of an empty one. */
    private final boolean isNamedLayer;

    private boolean isClosed;

    private LayerOutput(
            String path,
            Format format,
            StructType schema,
            Map<String, String> options,
            Configuration hadoop,
            Notice notice)
            throws IOException {
        this.notice = notice;
        this.path = path;
        this.extension = format.extension;
        this.hadoop = hadoop;
        shapes = new WrittenShapes(schema, options);
        isNamedLayer = options.containsKey(FileOption.LAYER.key());
        List<Expression> columns = new ArrayList<>();
        for (int i = 0; i < schema.size(); i++) {
            if (shapes.isField(i)) {
                columns.add(addField(schema.apply(i), i));
            }
        }
        values = MutableProjection.create(Scala.seq(columns))::apply;
        folder = LocalFolder.create();
        Rdds.atTaskEnd(this::discard);
        writer = format.writers.create(
                folder.path(), options.getOrDefault(FileOption.LAYER.key(), LOCAL_NAME), fields, warnings);
        if (SpatialTypes.TRACK.equals(schema.apply(shapes.position()).dataType())) {
            writer.declareTracks();
        }
    }

    /** Gives the expression for the field's values. */
    private Expression addField(StructField column, int position) {
        Expression value = FieldTypes.plain(new BoundReference(position, column.dataType(), true));
        Field field = FieldTypes.field(column, value.dataType());
        fields.add(field);
        if (field.type() == ColumnType.TEXT && !(value.dataType() instanceof StringType)) {
            warnings.add(field.name() + " is written as text, since the format has no "
                    + column.dataType().simpleString());
        }
        return Conversion.CAST.cast(value, FieldTypes.toSpark(field.type()));
    }

    /** Refuses the columns that no field can hold. */
    static void check(String format, StructType schema) {
        for (StructField field : schema.fields()) {
            if (field.dataType() instanceof ArrayType
                    || field.dataType() instanceof MapType
                    || field.dataType() instanceof StructType) {
                throw Scala.analysisError("A " + format + " cannot hold the column " + field.name() + " of the type "
                        + field.dataType().simpleString() + ". Pass it through to_json, or leave it out.");
            }
        }
    }

    static Outputs factory(Format format, Map<String, String> options, Notice notice) {
        return new Outputs(
                format.extension,
                (path, schema, context) ->
                        new LayerOutput(path, format, schema, options, context.getConfiguration(), notice));
    }

    @Override
    public void write(InternalRow row) {
        InternalRow own = values.apply(row);
        List<@Nullable Object> all = new ArrayList<>(fields.size());
        fields.forEach(field ->
                all.add(FieldTypes.toFile(own.get(all.size(), FieldTypes.toSpark(field.type())), field.type())));
        try {
            writer.write(all, shapes.of(row));
        } catch (IOException | RuntimeException failure) {
            discard();
            throw Scala.raise(failure);
        }
    }

    /** Spark calls this after a failure too, and then deletes what it finds. */
    @Override
    public void close() {
        if (isClosed) {
            return;
        }
        try {
            if (isNamedLayer && shapes.lacksGrid()) {
                warnings.add("no shape tells the grid of the projected column, so the layer is in " + shapes.system()
                        + ". The option crs gives it another system");
            }
            writer.finish(shapes.definition(), shapes.kind());
            writer.close();
            try (DirectoryStream<java.nio.file.Path> parts =
                    Files.newDirectoryStream(folder.path(), LOCAL_NAME + ".*")) {
                for (java.nio.file.Path part : parts) {
                    Path target = new Path(path.substring(0, path.length() - extension.length())
                            + part.getFileName().toString().substring(LOCAL_NAME.length()));
                    try (OutputStream out = target.getFileSystem(hadoop).create(target, false)) {
                        Files.copy(part, out);
                    }
                }
            }
            warnings.forEach(warning -> notice.add("In the " + extension + " file that was written: " + warning + "."));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } finally {
            discard();
        }
    }

    @Override
    public String path() {
        return path;
    }

    private void discard() {
        try (folder;
                writer) {
            isClosed = true;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
