package io.loxo.source.geojson;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.TextNode;
import io.loxo.crs.Crs;
import io.loxo.crs.Definition;
import io.loxo.expression.Notice;
import io.loxo.files.geojson.GeoJsonWriter;
import io.loxo.files.geojson.MovingPoints;
import io.loxo.interop.Scala;
import io.loxo.settings.FileOption;
import io.loxo.settings.TextOptions;
import io.loxo.source.Columns;
import io.loxo.source.WrittenShapes;
import io.loxo.wkb.RawShape;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.json.JSONOptions;
import org.apache.spark.sql.execution.datasources.CodecStreams;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;

/** Writes one file: a FeatureCollection, or one feature a line. */
final class GeoJsonOutput extends OutputWriter {

    private final String path;
    private final Writer out;
    private final boolean lines;
    private final Notice notice;
    private final WrittenShapes shapes;

    /** The column that was read as the features' own id, or -1. */
    private final int id;

    private final StructType schema;

    private final GeoJsonProperties properties;
    private boolean started;

    GeoJsonOutput(
            String path,
            StructType schema,
            TaskAttemptContext context,
            Map<String, String> options,
            String timeZone,
            Notice notice) {
        this.notice = notice;
        this.path = path;
        this.out = new BufferedWriter(
                CodecStreams.createOutputStreamWriter(context, new org.apache.hadoop.fs.Path(path), UTF_8));
        this.lines = FileOption.LINES.isOn(options, false);
        this.shapes = new WrittenShapes(schema, options).preferringDegrees();
        this.schema = schema;
        this.id = IntStream.range(0, schema.size())
                .filter(i -> schema.apply(i).metadata().contains(Columns.IS_ID))
                .filter(i -> schema.apply(i).dataType() instanceof NumericType
                        || schema.apply(i).dataType() instanceof StringType)
                .findFirst()
                .orElse(-1);
        List<Integer> fields = IntStream.range(0, schema.size())
                .filter(i -> shapes.isField(i) && i != id)
                .boxed()
                .toList();
        Map<String, String> json = TextOptions.lossless(options);
        json.put("ignoreNullFields", "false");
        this.properties = new GeoJsonProperties(schema, fields, new JSONOptions(Scala.map(json), timeZone, ""), notice);
    }

    @Override
    public void write(InternalRow row) {
        RawShape shape = shapes.of(row);
        String geometry = shape == null ? "null" : GeoJsonWriter.ofRaw(shape);
        if (shape != null && shape.m().length > 0 && shapes.isRaw()) {
            notice.add("M is left out of the GeoJSON that was written, since the format has no place for it.");
        }
        String times = shape != null && shape.m().length > 0 && !shapes.isRaw() ? "," + MovingPoints.member(shape) : "";
        String feature = "{\"type\":\"Feature\"," + idMember(row) + "\"properties\":" + properties.of(row)
                + ",\"geometry\":" + geometry + times + "}";
        Uncheck.run(() -> out.write(lines ? feature + "\n" : (started ? ",\n" : opening()) + feature));
        started = true;
    }

    @Override
    public void close() {
        try (out) {
            out.write(lines ? "" : (started ? "" : opening()) + "\n]}\n");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public String path() {
        return path;
    }

    private String idMember(InternalRow row) {
        if (id < 0 || row.isNullAt(id)) {
            return "";
        }
        String value = row.get(id, schema.apply(id).dataType()).toString();
        return "\"id\":" + (schema.apply(id).dataType() instanceof StringType ? TextNode.valueOf(value) : value) + ",";
    }

    /** RFC 7946 has dropped this member, but GDAL and QGIS still read it. */
    private String crsMember() {
        if (shapes.system().equals(Crs.LON_LAT)) {
            return "";
        }
        Definition system = Definition.of(shapes.system());
        return "\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"urn:ogc:def:crs:" + system.authority() + "::"
                + system.code() + "\"}},";
    }

    private String opening() {
        return "{\"type\":\"FeatureCollection\"," + crsMember() + "\"features\":[\n";
    }
}
