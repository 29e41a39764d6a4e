package io.loxo.source.geoparquet;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.loxo.crs.Crs;
import io.loxo.files.geojson.GeoJsonParser;
import io.loxo.shape.Family;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.format.Util;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.jspecify.annotations.Nullable;

/** The end of a Parquet file, read for what it says about shapes. */
record Footer(ParquetMetadata parquet) {
    static final String GEO = "geo";
    /** An object from each column's name to its type's. geometry_types cannot say that, for it lists what is there. */
    static final String OWN_TYPES = "io.loxo.types";

    static Footer withoutGroups(Path file, Configuration hadoop) throws IOException {
        return read(file, hadoop, ParquetMetadataConverter.SKIP_ROW_GROUPS);
    }

    /** With the row groups that Spark's reader takes for this piece of the file. */
    static Footer withGroups(PartitionedFile file, Configuration hadoop) throws IOException {
        return read(file.toPath(), hadoop, ParquetMetadataConverter.range(file.start(), file.start() + file.length()));
    }

    List<GeoColumn> columns() {
        JsonNode entries = json(GEO).path("columns");
        JsonNode ownTypes = json(OWN_TYPES);
        List<GeoColumn> columns = new ArrayList<>();
        for (Type field : schema().getFields()) {
            String name = field.getName();
            if (entries.has(name)) {
                columns.add(GeoColumn.of(name, entries.path(name), ownType(ownTypes.path(name), entries.path(name))));
            } else if (ParquetTypes.isSpatial(field)) {
                LogicalTypeAnnotation type = field.getLogicalTypeAnnotation();
                boolean hasArcs = ParquetTypes.isGeography(field);
                columns.add(new GeoColumn(name, null, Set.of(), crs(type), List.of(), hasArcs, hasArcs, null));
            }
        }
        return columns;
    }

    boolean hasZOrM(String column) {
        return json(GEO)
                .path("columns")
                .path(column)
                .path("geometry_types")
                .toString()
                .matches(".* (Z|M|ZM)\".*");
    }

    MessageType schema() {
        return parquet.getFileMetaData().getSchema();
    }

    /** A tool that rewrites a file may carry Loxo's key along, while it changes the shapes or their system. */
    private static @Nullable SpatialType ownType(JsonNode name, JsonNode entry) {
        SpatialType type = SpatialType.named(name.asText());
        GeoColumn said = GeoColumn.of("", entry, null);
        if (type == SpatialType.PROJECTED) {
            return said.crs() == null && said.kinds().isEmpty() ? type : null;
        }
        boolean fits = type != null
                && (type.family() == Family.GEOMETRY
                        ? entry.at("/crs/name").asText().equals(Crs.WORLD_POINT.toString())
                        : !entry.has("crs"))
                && (type.isAny() || Set.of(type.kind()).containsAll(said.kinds()));
        return fits ? type : null;
    }

    private @Nullable String crs(LogicalTypeAnnotation type) {
        try {
            Object crs = type.getClass().getMethod("getCrs").invoke(type);
            String name = crs == null || crs.toString().isEmpty() ? Crs.LON_LAT.toString() : crs.toString();
            String elsewhere = "projjson:";
            return name.startsWith(elsewhere)
                    ? parquet.getFileMetaData().getKeyValueMetaData().get(name.substring(elsewhere.length()))
                    : name;
        } catch (ReflectiveOperationException unexpected) {
            throw new LinkageError("Cannot read the CRS of " + type, unexpected);
        }
    }

    /** Whether Loxo wrote this column, and so its covering. */
    boolean isOwn(String column) {
        return json(OWN_TYPES).has(column);
    }

    private JsonNode json(String key) {
        return parse(parquet.getFileMetaData().getKeyValueMetaData().getOrDefault(key, "{}"));
    }

    static JsonNode parse(String json) {
        try {
            return GeoJsonParser.JSON.readTree(json);
        } catch (JsonProcessingException notJson) {
            throw new LoxoException("Malformed GeoParquet", "its 'geo' metadata is not JSON");
        }
    }

    private static Footer read(Path file, Configuration hadoop, ParquetMetadataConverter.MetadataFilter groups)
            throws IOException {
        HadoopInputFile input = HadoopInputFile.fromPath(file, hadoop);
        try (ParquetFileReader reader = ParquetFileReader.open(
                input,
                HadoopReadOptions.builder(hadoop, file)
                        .withMetadataFilter(groups)
                        .build())) {
            return new Footer(reader.getFooter());
        } catch (NullPointerException unreadable) {
            // This is how Parquet fails on a logical type that is newer than itself.
            if (hasUnknownType(input)) {
                throw new LoxoException(
                        "Unknown Parquet type",
                        "a column has a logical type that this Spark's Parquet lacks. GEOMETRY and GEOGRAPHY need Spark 4.1 or later; for 4.0, save the file as GeoParquet 1.1");
            }
            throw unreadable;
        }
    }

    /** A file ends with its footer, the footer's length and four magic bytes. Thrift leaves an unknown type's union unset. */
    private static boolean hasUnknownType(HadoopInputFile file) throws IOException {
        try (SeekableInputStream in = file.newStream()) {
            long end = file.getLength() - 2 * Integer.BYTES;
            in.seek(end);
            in.seek(end - BytesUtils.readIntLittleEndian(in));
            return Util.readFileMetaData(in, true).getSchema().stream()
                    .anyMatch(column -> column.isSetLogicalType()
                            && !column.getLogicalType().isSet());
        }
    }
}
