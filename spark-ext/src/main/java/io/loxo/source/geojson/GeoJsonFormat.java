package io.loxo.source.geojson;

import io.loxo.crs.Crs;
import io.loxo.expression.Notice;
import io.loxo.files.Feature;
import io.loxo.files.FeatureReader;
import io.loxo.files.geojson.GeoJson;
import io.loxo.interop.Scala;
import io.loxo.settings.FileOption;
import io.loxo.shape.LoxoException;
import io.loxo.source.Columns;
import io.loxo.source.Faults;
import io.loxo.source.FeatureFormat;
import io.loxo.source.FormatNames;
import io.loxo.source.HadoopFiles;
import io.loxo.source.Outputs;
import io.loxo.source.ReadOptions;
import io.loxo.source.WriteChecks;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The format "geojson". */
public final class GeoJsonFormat extends FeatureFormat implements WriteChecks.PrefersDegrees {
    @Override
    public String shortName() {
        return FormatNames.registered("geojson");
    }

    @Override
    protected boolean splits(Path file) {
        // Other names may be those of a compression, whose codecs would cost a Hadoop configuration to look up.
        return file.getName().matches("(?i).*\\.(geojson[ls]?|geojsonseq|jsonl?|ndjson)");
    }

    @Override
    protected @Nullable StructType schema(SparkSession session, Map<String, String> given, List<FileStatus> files) {
        if (!files.isEmpty() && files.stream().allMatch(file -> file.getLen() == 0)) {
            throw Scala.analysisError("Cannot read " + files.get(0).getPath() + ": the file is empty.");
        }
        return super.schema(session, given, files);
    }

    @Override
    public void checkWritable(StructType schema, Map<String, String> options) {
        String crs = options.get(FileOption.CRS.key());
        if (FileOption.LINES.isOn(options, false) && crs != null && !Crs.of(crs).equals(Crs.LON_LAT)) {
            throw Scala.analysisError(
                    "Other programs read GeoJSON of one feature a line as longitude and latitude, so the options lines and crs do not go together.");
        }
    }

    @Override
    protected OutputWriterFactory writers(SparkSession session, Job job, Map<String, String> given, StructType schema) {
        ReadOptions options = ReadOptions.of(session, given);
        WriteChecks.check(shortName(), schema, given);
        String timeZone = session.sessionState().conf().sessionLocalTimeZone();
        Notice notice = Notice.of(session);
        return Outputs.ofText(
                job,
                options.get(FileOption.COMPRESSION),
                FileOption.LINES.isOn(given, false) ? ".geojsonl" : ".geojson",
                (path, columns, context) -> new GeoJsonOutput(path, columns, context, given, timeZone, notice));
    }

    @Override
    protected Columns survey(Path file, Configuration hadoop, ReadOptions options) throws IOException {
        Columns columns = Columns.NONE;
        try (FeatureReader features = open(file, 0, Long.MAX_VALUE, hadoop, options)) {
            for (Feature feature = features.next(); feature != null; feature = features.next()) {
                if (feature.fault() != null && options.mode() == ReadOptions.Mode.FAILFAST) {
                    throw new LoxoException(features.place(), feature.fault() + Faults.OTHER_MODES);
                }
                if (feature.fault() == null || options.mode() == ReadOptions.Mode.PERMISSIVE) {
                    columns = columns.with(feature);
                }
            }
        }
        return columns;
    }

    @Override
    protected FeatureReader open(Path file, long start, long end, Configuration hadoop, ReadOptions options)
            throws IOException {
        return new GeoJson(HadoopFiles.bytes(file, hadoop), options.charset(), options.reading(null))
                .open(start, HadoopFiles.isCompressed(file, hadoop) ? Long.MAX_VALUE : end);
    }
}
