package io.loxo.source.text;

import io.loxo.coerce.Conversion;
import io.loxo.coerce.TypeTree;
import io.loxo.crs.Crs;
import io.loxo.expression.Notice;
import io.loxo.files.Reading;
import io.loxo.interop.FileRows;
import io.loxo.interop.Scala;
import io.loxo.shape.Family;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.source.Faults;
import io.loxo.source.HadoopFiles;
import io.loxo.source.ReadOptions;
import io.loxo.source.ShapeRows;
import io.loxo.sphere.flat.Casts;
import io.loxo.types.SpatialTypes;
import io.loxo.types.SpatialUDT;
import io.loxo.wkt.WktParser;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.execution.datasources.csv.CSVFileFormat;
import org.apache.spark.sql.execution.datasources.json.JsonFileFormat;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.Option;
import scala.collection.immutable.Seq;

/** Spark's CSV or JSON reader under a schema with shapes. It reads them as text, which is then parsed. */
public record TextShapes(FileFormat text) implements FileFormat {
    /** The format that reads this relation rightly: its own, unless that would take WKT for bytes. */
    public static FileFormat around(HadoopFsRelation files) {
        FileFormat format = files.fileFormat();
        return (format instanceof CSVFileFormat || format instanceof JsonFileFormat)
                        && TypeTree.holdsShapes(files.dataSchema())
                ? new TextShapes(format)
                : format;
    }

    @Override
    public Function1<PartitionedFile, scala.collection.Iterator<InternalRow>> buildReaderWithPartitionValues(
            SparkSession session,
            StructType dataSchema,
            StructType partitionSchema,
            StructType requiredSchema,
            Seq<Filter> filters,
            scala.collection.immutable.Map<String, String> given,
            Configuration hadoop) {
        ReadOptions options = ReadOptions.of(session, Scala.options(given));
        Seq<Filter> plainFilters = Scala.seq(ShapeRows.withoutShapes(Scala.list(filters), dataSchema));
        StructType all = (StructType) asText(dataSchema);
        StructType required = (StructType) asText(requiredSchema);
        FileRows.Opener reader = WideText.opener(
                own -> FileRows.opener(text.buildReaderWithPartitionValues(
                        session, all, partitionSchema, required, plainFilters, Scala.map(own), hadoop)),
                text instanceof CSVFileFormat,
                Scala.options(given),
                HadoopFiles.broadcast(session, hadoop));
        StructType result = ShapeRows.concat(requiredSchema, partitionSchema);
        boolean unfiltered = plainFilters.isEmpty();
        Notice notice = Notice.of(session);
        return FileRows.reader(file -> {
            Faults faults = new Faults(file.toPath(), options.mode(), notice);
            List<ShapeRows.Decoder> decoders = IntStream.range(0, requiredSchema.size())
                    .filter(i -> TypeTree.holdsShapes(result.apply(i).dataType()))
                    .mapToObj(i -> decoder(i, result.apply(i).dataType(), options.crs(), options.densifyIfAsked()))
                    .toList();
            boolean counts = unfiltered && file.start() == 0;
            ShapeRows shapes = new ShapeRows(result, decoders, faults, counts, options.corruptColumn());
            return reader.open(file).convert(shapes, faults::report);
        });
    }

    @Override
    public Option<StructType> inferSchema(
            SparkSession session, scala.collection.immutable.Map<String, String> options, Seq<FileStatus> files) {
        return text.inferSchema(session, options, files);
    }

    @Override
    public OutputWriterFactory prepareWrite(
            SparkSession session, Job job, scala.collection.immutable.Map<String, String> options, StructType schema) {
        return text.prepareWrite(session, job, options, schema);
    }

    @Override
    public boolean isSplitable(
            SparkSession session, scala.collection.immutable.Map<String, String> options, Path file) {
        return text.isSplitable(session, options, file);
    }

    @Override
    public String toString() {
        return text + " with WKT";
    }

    private static DataType asText(DataType type) {
        return TypeTree.mapLeaves(type, leaf -> leaf instanceof SpatialUDT ? DataTypes.StringType : leaf);
    }

    private static ShapeRows.Decoder decoder(int position, DataType column, @Nullable Crs given, double densify) {
        SpatialType type = SpatialTypes.of(column);
        if (type != null) {
            return new ShapeRows.Decoder(
                    position, DataTypes.StringType, value -> parse((UTF8String) value, type, given, densify));
        }
        if ((given != null && !given.isLoxos()) || !Double.isNaN(densify)) {
            throw new LoxoException(
                    "Wrong option",
                    "crs and densify do not reach shapes inside a " + column.typeName()
                            + ". Read them as text, and use ST_Transform or ST_DensifyFlat");
        }
        Expression cast = Conversion.CAST.convert(new BoundReference(0, asText(column), true), column);
        return new ShapeRows.Decoder(
                position, asText(column), value -> cast.eval(new GenericInternalRow(new Object[] {value})));
    }

    /** With no system given and no SRID, the numbers are those of the column's family. */
    private static byte @Nullable [] parse(UTF8String text, SpatialType type, @Nullable Crs given, double densify) {
        if (text.trimAll().numBytes() == 0) {
            return null;
        }
        if (type == SpatialType.TRACK) {
            if (given != null && !given.equals(Crs.LON_LAT)) {
                throw new LoxoException(
                        "Wrong option", "a track is read in longitude and latitude alone, and crs is " + given);
            }
            return Casts.fromText(text.getBytes(), type);
        }
        int[] srid = {0};
        byte[] wkb = WktParser.parseAny(text.getBytes(), own -> srid[0] = own);
        if (type == SpatialType.PROJECTED && given == null && srid[0] == 0) {
            throw Crs.unknown(
                    "the shape", "has no SRID, and the type projected needs one. Give its grid with the option crs");
        }
        Crs crs = given != null
                ? given
                : srid[0] != 0 ? Crs.of(srid[0]) : type.family() == Family.GEOMETRY ? Crs.WORLD_POINT : Crs.LON_LAT;
        crs.checkSrid(srid[0]);
        return type == SpatialType.PROJECTED
                ? Reading.projected(wkb, crs)
                : Casts.fromFamily(crs.read(wkb, densify), crs.family(), type);
    }
}
