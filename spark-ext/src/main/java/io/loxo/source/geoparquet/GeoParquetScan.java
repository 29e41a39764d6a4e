package io.loxo.source.geoparquet;

import io.loxo.crs.Crs;
import io.loxo.expression.Notice;
import io.loxo.files.FeatureReader;
import io.loxo.files.Reading;
import io.loxo.interop.FileRows;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Scala;
import io.loxo.settings.FileOption;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.source.Faults;
import io.loxo.source.ReadOptions;
import io.loxo.source.ShapeRows;
import io.loxo.sphere.flat.Casts;
import io.loxo.types.SpatialTypes;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Reads one piece of a file on an executor.
 *
 * @param parquet Spark's reader, for the columns as they are stored
 * @param result the columns that come out: those of the file, then those of the partition
 */
record GeoParquetScan(
        FileRows.Opener parquet,
        Broadcast<SerializableConfiguration> hadoop,
        ReadOptions options,
        Notice notice,
        StructType result,
        Encodings encodings,
        List<GeoParquetFormat.Bound> bounds,
        boolean unfiltered)
        implements FileRows.Opener {

    @Override
    public FileRows open(PartitionedFile file) throws IOException {
        try {
            return read(
                    file,
                    bounds.isEmpty()
                            ? Footer.withoutGroups(file.toPath(), hadoop.value().value())
                            : Footer.withGroups(file, hadoop.value().value()));
        } catch (LoxoException refused) {
            throw Faults.inFile(file.toPath(), refused);
        }
    }

    private FileRows read(PartitionedFile file, Footer footer) {
        Map<String, GeoColumn> columns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        // A spatial type may be declared over WKB that no metadata describes.
        for (Type field : footer.schema().getFields()) {
            String name = field.getName();
            columns.put(name, new GeoColumn(name, null, Set.of(), null, List.of(), false, false, null));
        }
        footer.columns().forEach(column -> columns.put(column.name(), column));
        List<ShapeRows.Decoder> decoders = new ArrayList<>();
        for (int i = 0; i < result.size(); i++) {
            SpatialType type = SpatialTypes.of(result.apply(i).dataType());
            GeoColumn column = columns.get(result.apply(i).name());
            GeoColumn source = columns.get(Objects.requireNonNullElse(RawColumn.source(result.apply(i)), ""));
            if (source != null) {
                decoders.add(raw(i, source));
            } else if (type != null && column != null) {
                decoders.add(decoder(i, column, type, file, footer));
            } else if (column != null && encodings.isNanoseconds(result.apply(i))) {
                decoders.add(timestamps(i, Encodings.timeUnit(footer.schema().getType(column.name())), file));
            }
        }
        List<PartitionedFile> pieces = bounds.isEmpty()
                ? List.of(file)
                : RowGroups.select(
                        file,
                        footer.parquet().getBlocks(),
                        group -> bounds.stream().allMatch(bound -> mayMeet(group, columns.get(bound.column()), bound)));
        FileRows[] open = {FileRows.none()};
        Iterator<Object> rows = LazyIterator.flatMap(pieces.iterator(), piece -> {
            try {
                open[0] = parquet.open(piece);
            } catch (IOException failure) {
                throw Scala.raise(failure);
            }
            return open[0].items();
        });
        Faults faults = new Faults(file.toPath(), options.mode(), notice);
        boolean counts = unfiltered && bounds.isEmpty() && file.start() == 0;
        return FileRows.of(rows, () -> open[0].close())
                .convert(new ShapeRows(result, decoders, faults, counts, ""), faults::report);
    }

    private boolean mayMeet(BlockMetaData group, @Nullable GeoColumn column, GeoParquetFormat.Bound bound) {
        return column == null || RowGroups.mayMeet(group, column, column.system(options.crs()), bound);
    }

    private ShapeRows.Decoder raw(int position, GeoColumn column) {
        if (column.nativeKind() != null) {
            throw new LoxoException(
                    "Wrong option",
                    "rawColumn needs WKB, and " + column.name()
                            + " is in a native encoding. Read it as parquet, whose columns then hold every number");
        }
        int srid = column.system(options.crs()).srid();
        return new ShapeRows.Decoder(
                position,
                DataTypes.BinaryType,
                stored -> RawShape.parse((byte[]) stored).in(srid).extended());
    }

    private ShapeRows.Decoder timestamps(
            int position, LogicalTypeAnnotation.@Nullable TimeUnit unit, PartitionedFile file) {
        return new ShapeRows.Decoder(position, DataTypes.LongType, stored -> {
            long time = (Long) stored;
            if (unit != LogicalTypeAnnotation.TimeUnit.NANOS) {
                return unit == LogicalTypeAnnotation.TimeUnit.MILLIS ? time * 1000 : time;
            }
            if (time % 1000 != 0) {
                notice.leftOut(file.toPath(), "nanoseconds, since Spark's timestamps end at microseconds");
            }
            return Math.floorDiv(time, 1000);
        });
    }

    private ShapeRows.Decoder decoder(
            int position, GeoColumn column, SpatialType type, PartitionedFile file, Footer footer) {
        Kind kind = column.nativeKind();
        if (kind != encodings.nativeKind(column.name())) {
            throw new LoxoException(
                    "Mixed encodings",
                    "the column " + column.name()
                            + " is not stored as in the first file. Read such files apart, and unite them");
        }
        Crs crs = column.system(options.crs());
        double densify = column.hasArcs() ? Double.NaN : options.densify();
        boolean isAsStored = column.isAsStored(options.crs());
        IntConsumer onSrid = crs::checkSrid;
        if (type == SpatialType.TRACK) {
            if (kind != null || !crs.equals(Crs.LON_LAT)) {
                throw new LoxoException(
                        "Invalid track", "the column " + column.name() + " is not WKB in longitude and latitude");
            }
            return new ShapeRows.Decoder(
                    position, DataTypes.BinaryType, stored -> Casts.fromBinary((byte[]) stored, type));
        }
        boolean warnsOfZ = options.get(FileOption.RAW_COLUMN) == null;
        if (warnsOfZ && footer.hasZOrM(column.name())) {
            notice.leftOut(file.toPath(), FeatureReader.Z_AND_M);
        }
        return new ShapeRows.Decoder(
                position, kind == null ? DataTypes.BinaryType : NativeEncoding.type(kind), stored -> {
                    byte[] wkb = WkbParser.parseAny(
                            kind == null ? (byte[]) stored : NativeEncoding.toWkb(stored, kind), onSrid);
                    // Only Z and M make WKB longer than the stored form by more than an SRID.
                    if (warnsOfZ && stored instanceof byte[] given && given.length > wkb.length + Integer.BYTES) {
                        notice.leftOut(file.toPath(), FeatureReader.Z_AND_M);
                    }
                    if (type.kind() == Kind.POINT && Wkb.isPoint(wkb) && Double.isNaN(Wkb.x(wkb))) {
                        notice.leftOut(
                                file.toPath(),
                                "the empty points of " + column.name()
                                        + ", which are read as NULL. The option anyType keeps them");
                        return null;
                    }
                    return type == SpatialType.PROJECTED
                            ? Reading.projected(wkb, crs)
                            : Casts.fromFamily(isAsStored ? wkb : crs.read(wkb, densify), crs.family(), type);
                });
    }
}
