package io.loxo.source.geoparquet;

import static java.util.stream.Collectors.joining;

import io.loxo.expression.Notice;
import io.loxo.interop.FileRows;
import io.loxo.interop.Scala;
import io.loxo.settings.FileOption;
import io.loxo.shape.Family;
import io.loxo.shape.SpatialType;
import io.loxo.source.Faults;
import io.loxo.source.FormatNames;
import io.loxo.source.HadoopFiles;
import io.loxo.source.ReadOptions;
import io.loxo.source.ShapeRows;
import io.loxo.source.WriteChecks;
import io.loxo.surface.SearchRegion;
import io.loxo.types.SpatialTypes;
import io.loxo.types.SpatialUDT;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.mapreduce.Job;
import org.apache.parquet.hadoop.ParquetOutputFormat;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.Option;
import scala.collection.immutable.Seq;

/** The format "geoparquet". It extends Spark's, so that the optimizer prunes nested columns as it does for Parquet. */
public final class GeoParquetFormat extends ParquetFileFormat implements WriteChecks.Checked {
    /** No row is wanted whose shape in this column lies outside the region. */
    public record Bound(String column, Family family, SearchRegion region) implements Serializable {
        @Override
        public String toString() {
            return column + " meets " + region;
        }
    }

    /** Null until a file has been looked at. Spark reads through the instance that inferred the schema. */
    private @Nullable Encodings encodings;
    /** Null until {@link #planned}. Spark asks whether to read batches without telling the options. */
    private final ReadOptions.@Nullable Mode mode;

    private final List<Bound> bounds;

    public GeoParquetFormat() {
        this(null, null, List.of());
    }

    private GeoParquetFormat(@Nullable Encodings encodings, ReadOptions.@Nullable Mode mode, List<Bound> bounds) {
        this.encodings = encodings;
        this.mode = mode;
        this.bounds = bounds;
    }

    /** The format for one scan of this relation, with these bounds beside those that it has. */
    public GeoParquetFormat planned(HadoopFsRelation files, List<Bound> more) {
        if (mode != null && bounds.containsAll(more)) {
            return this;
        }
        ReadOptions options = ReadOptions.of(files.sparkSession(), Scala.options(files.options()));
        if (encodings == null) {
            List<FileStatus> first = Arrays.stream(files.inputFiles())
                    .limit(1)
                    .map(file ->
                            new FileStatus(1, false, 0, 0, 0, new org.apache.hadoop.fs.Path(java.net.URI.create(file))))
                    .toList();
            HadoopFiles.Survey<Encodings> survey = (file, hadoop) -> Encodings.of(Footer.withoutGroups(file, hadoop));
            List<Encodings> found = HadoopFiles.survey(files.sparkSession(), options, first, false, survey);
            encodings = found.isEmpty() ? Encodings.PLAIN : found.get(0);
        }
        return new GeoParquetFormat(
                encodings,
                options.mode(),
                Stream.concat(bounds.stream(), more.stream()).distinct().toList());
    }

    @Override
    public String shortName() {
        return FormatNames.registered("geoparquet");
    }

    @Override
    public Option<StructType> inferSchema(
            SparkSession session, scala.collection.immutable.Map<String, String> options, Seq<FileStatus> files) {
        GeoSchema found = Faults.<@Nullable GeoSchema>whileInferring(() -> GeoSchema.infer(
                session,
                ReadOptions.of(session, Scala.options(options)).forInference(),
                Scala.list(files),
                () -> super.inferSchema(session, options, files).get()));
        if (found == null) {
            return Option.empty();
        }
        encodings = found.encodings();
        return Option.apply(found.schema());
    }

    @Override
    public boolean supportBatch(SparkSession session, StructType schema) {
        return mode != null
                && mode != ReadOptions.Mode.DROPMALFORMED
                && Arrays.stream(schema.fields()).allMatch(field -> RawColumn.source(field) == null)
                && Arrays.stream(schema.fields()).noneMatch(encodings()::isNanoseconds)
                && super.supportBatch(session, encodings().stored(schema));
    }

    @Override
    public Option<Seq<String>> vectorTypes(StructType requiredSchema, StructType partitionSchema, SQLConf conf) {
        List<String> types = Scala.list(
                super.vectorTypes(requiredSchema, partitionSchema, conf).get());
        IntStream.range(0, requiredSchema.size())
                .filter(i -> requiredSchema.apply(i).dataType() instanceof SpatialUDT)
                .forEach(i -> types.set(i, ColumnVector.class.getName()));
        return Option.apply(Scala.seq(types));
    }

    @Override
    public Function1<PartitionedFile, scala.collection.Iterator<InternalRow>> buildReaderWithPartitionValues(
            SparkSession session,
            StructType dataSchema,
            StructType partitionSchema,
            StructType requiredSchema,
            Seq<Filter> filters,
            scala.collection.immutable.Map<String, String> options,
            Configuration hadoop) {
        Seq<Filter> plainFilters = Scala.seq(ShapeRows.withoutShapes(Scala.list(filters), dataSchema));
        ReadOptions read = ReadOptions.of(session, Scala.options(options));
        Notice notice = Notice.of(session);
        GeoParquetScan scan = new GeoParquetScan(
                RawColumn.reader(
                        encodings().stored(requiredSchema),
                        partitionSchema,
                        stored -> FileRows.opener(new ParquetFileFormat()
                                .buildReaderWithPartitionValues(
                                        encodings().nanoseconds().isEmpty() ? session : readingNanoseconds(session),
                                        encodings().stored(dataSchema),
                                        partitionSchema,
                                        stored,
                                        plainFilters,
                                        options,
                                        hadoop))),
                HadoopFiles.broadcast(session, hadoop),
                read,
                notice,
                ShapeRows.concat(requiredSchema, partitionSchema),
                encodings(),
                bounds,
                plainFilters.isEmpty());
        return FileRows.reader(Faults.tellingOfIgnoredFiles(scan, read, notice));
    }

    @Override
    public OutputWriterFactory prepareWrite(
            SparkSession session, Job job, scala.collection.immutable.Map<String, String> options, StructType schema) {
        Map<String, String> given = Scala.options(options);
        WriteChecks.check(shortName(), schema, given);
        checkWritable(schema, given);
        OutputWriterFactory factory = super.prepareWrite(session, job, options, GeoWriteSupport.stored(schema, given));
        Stream.of(FileOption.CRS, FileOption.DENSIFY, FileOption.RAW_COLUMN, FileOption.PARQUET_TYPES)
                .map(FileOption::key)
                .filter(given::containsKey)
                .forEach(key -> job.getConfiguration().set(GeoWriteSupport.OPTIONS + key, given.get(key)));
        job.getConfiguration().set(GeoWriteSupport.SCHEMA, schema.json());
        ParquetOutputFormat.setWriteSupportClass(job, GeoWriteSupport.class);
        return factory;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GeoParquetFormat format && format.mode == mode && format.bounds.equals(bounds);
    }

    @Override
    public int hashCode() {
        return bounds.hashCode();
    }

    @Override
    public String toString() {
        return "GeoParquet"
                + (bounds.isEmpty()
                        ? ""
                        : " where " + bounds.stream().map(Bound::toString).collect(joining(" and ")));
    }

    @Override
    public void checkWritable(StructType schema, Map<String, String> options) {
        if (FileOption.PARQUET_TYPES.isOn(options, false) && !ParquetTypes.areKnown()) {
            throw Scala.analysisError(
                    "The option parquetTypes needs Spark 4.1 or later, whose Parquet has GEOMETRY and GEOGRAPHY.");
        }
        if (FileOption.PARQUET_TYPES.isOn(options, false)
                && (options.containsKey(FileOption.RAW_COLUMN.key())
                        || Arrays.stream(schema.fields())
                                .anyMatch(field -> SpatialTypes.of(field.dataType()) == SpatialType.PROJECTED))
                && !options.containsKey(FileOption.CRS.key())) {
            throw Scala.analysisError(
                    "Parquet's types name their system before the first row, so with rawColumn or a projected column the option parquetTypes needs the option crs.");
        }
    }

    private Encodings encodings() {
        return encodings == null ? Encodings.PLAIN : encodings;
    }

    /** Spark's reader takes the setting from a session, and the user's own must not change. */
    private static SparkSession readingNanoseconds(SparkSession session) {
        SparkSession own = ((org.apache.spark.sql.classic.SparkSession) session).cloneSession();
        own.conf().set(SQLConf.LEGACY_PARQUET_NANOS_AS_LONG().key(), true);
        return own;
    }
}
