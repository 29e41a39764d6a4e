package io.loxo.source.geocsv;

import com.univocity.parsers.csv.CsvParserSettings;
import io.loxo.expression.Notice;
import io.loxo.files.LayerReader;
import io.loxo.files.geocsv.CsvLayout;
import io.loxo.files.geocsv.CsvOptions;
import io.loxo.files.geocsv.GeoCsvReader;
import io.loxo.interop.Scala;
import io.loxo.settings.FileOption;
import io.loxo.settings.TextOptions;
import io.loxo.shape.SpatialType;
import io.loxo.source.HadoopFiles;
import io.loxo.source.LayerFormat;
import io.loxo.source.Outputs;
import io.loxo.source.ReadOptions;
import io.loxo.source.ShapeRows;
import io.loxo.source.WriteChecks;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.csv.CSVOptions;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.execution.datasources.csv.CSVFileFormat;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The format "geocsv". */
public final class GeoCsvFormat extends LayerFormat {
    @Override
    public String shortName() {
        return "geocsv";
    }

    @Override
    protected LayerReader open(Path file, Configuration hadoop, ReadOptions options) throws IOException {
        return new GeoCsvReader(HadoopFiles.bytes(file, hadoop), csvOptions(options));
    }

    /** An empty file among others adds no rows. If there are no others, there are no columns either. */
    @Override
    protected @Nullable StructType schema(SparkSession session, Map<String, String> given, List<FileStatus> files) {
        ReadOptions options = ReadOptions.of(session, given);
        Configuration hadoop = HadoopFiles.configuration(session, options);
        if (!files.isEmpty() && files.stream().allMatch(file -> isEmpty(file.getPath(), hadoop, options))) {
            throw Scala.analysisError("Cannot read " + files.get(0).getPath() + ": the file is empty. "
                    + "It needs a header that names a longitude and a latitude, or a column of WKT.");
        }
        return super.schema(session, given, files);
    }

    /** A table may hold its places as numbers, or hold none. */
    @Override
    public boolean needsShapes() {
        return false;
    }

    @Override
    public void checkWritable(StructType schema, Map<String, String> options) {
        boolean isRaw = options.containsKey(FileOption.RAW_COLUMN.key());
        boolean converts = options.containsKey(FileOption.CRS.key());
        if (isRaw || converts) {
            WriteChecks.check(shortName(), schema, options);
        }
        if (converts && (isRaw || ShapeRows.mainType(schema) == SpatialType.TRACK)) {
            throw Scala.analysisError(
                    "A CSV file holds tracks and raw shapes as they are, so it takes no option crs for them.");
        }
        FileOption.ESCAPE_FORMULAS.isOn(options, true);
        for (StructField field : schema.fields()) {
            if (!(field.dataType() instanceof NullType) && !new CSVFileFormat().supportDataType(field.dataType())) {
                throw Scala.analysisError("A CSV file cannot hold the column " + field.name() + " of the type "
                        + field.dataType().simpleString() + ". Pass it through to_json, or leave it out.");
            }
        }
    }

    @Override
    protected OutputWriterFactory writers(SparkSession session, Job job, Map<String, String> given, StructType schema) {
        checkWritable(schema, given);
        String compression = given.getOrDefault(FileOption.COMPRESSION.key(), given.get("codec"));
        Map<String, String> options =
                TextOptions.lossless(ReadOptions.of(session, given).options());
        options.putIfAbsent("header", "true");
        // Spreadsheets double a quote, where Spark would write a backslash.
        options.putIfAbsent("escape", "\"");
        String timeZone = session.sessionState().conf().sessionLocalTimeZone();
        Notice notice = Notice.of(session);
        return Outputs.ofText(
                job,
                compression,
                ".csv",
                (path, columns, context) -> new GeoCsvOutput(path, columns, context, options, timeZone, notice));
    }

    static CsvOptions csvOptions(ReadOptions given) {
        return new CsvOptions(
                separator -> dialect(separator, given.options()),
                given.options().getOrDefault("delimiter", given.get(FileOption.SEP)),
                given.get(FileOption.SKIP_ROWS),
                given.get(FileOption.DECIMAL),
                given.charset(),
                FileOption.ESCAPE_FORMULAS.isOn(given.options(), true),
                new CsvOptions.Columns(
                        given.get(FileOption.LON_COLUMN),
                        given.get(FileOption.LAT_COLUMN),
                        given.get(FileOption.WKT_COLUMN)),
                given.readingArcs(),
                given.densify());
    }

    /** Spark reads these options, so that they are spelled as for its own CSV format. */
    private static CsvParserSettings dialect(String separator, Map<String, String> given) {
        // Spreadsheets double a quote, where Spark expects a backslash.
        Map<String, String> options = new HashMap<>(Map.of("escape", "\"", "multiLine", "true", "sep", separator));
        Stream.of("quote", "escape", "comment")
                .filter(given::containsKey)
                .forEach(key -> options.put(key, given.get(key)));
        return new CSVOptions(Scala.map(options), false, "UTC").asParserSettings();
    }

    private static boolean isEmpty(Path file, Configuration hadoop, ReadOptions options) {
        try {
            return CsvLayout.of(HadoopFiles.bytes(file, hadoop), csvOptions(options))
                    .isEmptyFile();
        } catch (IOException | RuntimeException reportedWithTheSchema) {
            return false;
        }
    }
}
