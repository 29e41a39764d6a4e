package io.loxo.source.geoparquet;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.loxo.crs.Crs;
import io.loxo.crs.Definition;
import io.loxo.crs.Spellings;
import io.loxo.files.geojson.GeoJsonParser;
import io.loxo.interop.Scala;
import io.loxo.settings.FileOption;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.source.ShapeRows;
import io.loxo.source.WrittenShapes;
import io.loxo.sphere.flat.FlatEdges;
import io.loxo.sphere.flat.SphericalForm;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.types.SpatialTypes;
import io.loxo.wkb.Pings;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.execution.datasources.parquet.ParquetWriteSupport;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Spark's Parquet writer, with a box added for each shape, and the "geo" metadata at the end. Parquet creates it by name. */
public final class GeoWriteSupport extends WriteSupport<InternalRow> {
    /** The key in Hadoop's configuration of the schema with its spatial types. */
    static final String SCHEMA = "io.loxo.geoparquet.schema";

    /** Starts the key of each option. */
    static final String OPTIONS = "io.loxo.geoparquet.option.";

    private static final StructType BOX = DataTypes.createStructType(GeoColumn.SIDES.stream()
            .map(side -> DataTypes.createStructField(side, DataTypes.FloatType, true))
            .toList());

    /** Arcs within so many metres of flat edges are written as flat, which every reader understands. */
    private static final double MAX_DEVIATION = 1;

    /** A column of shapes, and what it has held so far. A raw one has no type. The position is in the rows that are given. */
    private record Column(
            int position, String name, @Nullable SpatialType type, String covering, Set<Kind> kinds, Envelope extent) {}

    private final ParquetWriteSupport parquet = new ParquetWriteSupport();
    private final JoinedRow both = new JoinedRow();

    /** The positions of the columns in which an arc has strayed from its flat edge. */
    private final BitSet spherical = new BitSet();

    private StructType schema = new StructType();
    private List<Column> columns = List.of();
    private Map<String, String> options = Map.of();
    /** By position, the columns that are not written as they are stored: raw ones, projected ones, and all under the option crs. */
    private final Map<Integer, WrittenShapes> converted = new HashMap<>();

    private int[] positions = {};
    private boolean hasZOrM;

    /** Plain bytes in place of each spatial type, so that Spark without Loxo can read them, and then the boxes. */
    static StructType stored(StructType schema, Map<String, String> options) {
        StructField[] fields = schema.fields().clone();
        StructType boxes = new StructType();
        for (Column column : columns(schema, options)) {
            fields[column.position] =
                    new StructField(column.name, DataTypes.BinaryType, true, fields[column.position].metadata());
            boxes = boxes.add(column.covering, BOX);
        }
        IntStream written = IntStream.of(writtenPositions(schema, options));
        return ShapeRows.concat(new StructType(written.mapToObj(i -> fields[i]).toArray(StructField[]::new)), boxes);
    }

    /** The given columns that the file holds, in its order. A raw column takes the place and the name of the main one. */
    private static int[] writtenPositions(StructType schema, Map<String, String> options) {
        WrittenShapes main = new WrittenShapes(schema, options);
        return IntStream.range(0, schema.size())
                .filter(position -> position != main.position() || position == main.place())
                .map(position -> position == main.place() ? main.position() : position)
                .toArray();
    }

    @Override
    public WriteContext init(Configuration hadoop) {
        schema = (StructType) DataType.fromJson(hadoop.get(SCHEMA));
        options = hadoop.getPropsWithPrefix(OPTIONS);
        columns = columns(schema, options);
        positions = writtenPositions(schema, options);
        String crs = options.get(FileOption.CRS.key());
        for (Column column : columns) {
            if (column.type == null
                    || column.type == SpatialType.PROJECTED
                    || (crs != null && !Crs.of(crs).equals(Crs.LON_LAT))) {
                converted.put(column.position, new WrittenShapes(schema, options, column.position));
            }
        }
        WriteContext plain = parquet.init(hadoop);
        if (!FileOption.PARQUET_TYPES.isOn(options, false)) {
            return plain;
        }
        List<org.apache.parquet.schema.Type> fields =
                new ArrayList<>(plain.getSchema().getFields());
        columns.forEach(column -> fields.set(
                plain.getSchema().getFieldIndex(column.name), ParquetTypes.column(column.name, parquetCrs(column))));
        return new WriteContext(new MessageType(plain.getSchema().getName(), fields), plain.getExtraMetaData());
    }

    /** Null for geography. */
    private @Nullable String parquetCrs(Column column) {
        WrittenShapes shapes = converted.get(column.position);
        if (shapes == null) {
            return requireNonNull(column.type).family() == Family.GEOGRAPHY
                    ? null
                    : Footer.parse(Spellings.WORLD_POINT_PROJJSON).toString();
        }
        return shapes.system().srid() == Family.WGS84_SRID
                ? "OGC:CRS84"
                : Definition.of(shapes.system()).projJson();
    }

    @Override
    public void prepareForWrite(RecordConsumer consumer) {
        parquet.prepareForWrite(consumer);
    }

    @Override
    public void write(InternalRow row) {
        Object[] boxes = new Object[columns.size()];
        InternalRow written = row;
        for (int i = 0; i < boxes.length; i++) {
            Column column = columns.get(i);
            WrittenShapes shapes = converted.get(column.position);
            RawShape shape = shapes == null ? null : shapes.of(row);
            byte[] changed = null;
            if (shape != null) {
                boxes[i] = box(column, Wkb.kind(shape.flat()), Wkb.envelope(shape.flat()));
                hasZOrM |= shape.z().length + shape.m().length > 0;
                changed = shape.iso();
            } else if (!row.isNullAt(column.position)) {
                byte[] wkb = Pings.withoutTime(row.getBinary(column.position));
                boolean hasArcs = requireNonNull(column.type).family() == Family.GEOGRAPHY && hasArcs(wkb);
                boxes[i] = box(column, Wkb.kind(wkb), hasArcs ? SphericalForm.covering(wkb) : Wkb.envelope(wkb));
                spherical.set(column.position, hasArcs || spherical.get(column.position));
                changed = hasArcs && column.type != SpatialType.TRACK ? SphericalForm.turnRings(wkb) : null;
            }
            if (changed != null) {
                written =
                        new GenericInternalRow(Scala.list(written.toSeq(schema)).toArray());
                written.update(column.position, changed);
            }
        }
        if (positions.length < schema.size()) {
            InternalRow all = written;
            written = new GenericInternalRow(IntStream.of(positions)
                    .mapToObj(
                            position -> all.get(position, schema.apply(position).dataType()))
                    .toArray());
        }
        parquet.write(both.apply(written, new GenericInternalRow(boxes)));
    }

    /** Whether its arcs differ from flat edges. A shape that has no meaning on the globe is written as a flat map's. */
    private static boolean hasArcs(byte[] wkb) {
        try {
            return !Wkb.isPoint(wkb) && FlatEdges.deviates(wkb, MAX_DEVIATION, false) && GlobeShape.box(wkb) != null;
        } catch (LoxoException onlyFlat) {
            return false;
        }
    }

    @Override
    public FinalizedWriteContext finalizeWrite() {
        ObjectNode geo = GeoJsonParser.JSON
                .createObjectNode()
                .put("version", "1.1.0")
                .put("primary_column", columns.get(0).name);
        ObjectNode entries = geo.putObject("columns");
        ObjectNode types = GeoJsonParser.JSON.createObjectNode();
        for (Column column : columns) {
            describe(column, entries.putObject(column.name));
            WrittenShapes shapes = converted.get(column.position);
            types.put(column.name, shapes == null || shapes.lacksGrid() ? String.valueOf(column.type) : "");
        }
        return new FinalizedWriteContext(Map.of(Footer.GEO, geo.toString(), Footer.OWN_TYPES, types.toString()));
    }

    /** The primary column comes first: a raw one, or else the one called geometry. */
    private static List<Column> columns(StructType schema, Map<String, String> options) {
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        taken.addAll(List.of(schema.fieldNames()));
        List<Column> columns = new ArrayList<>();
        WrittenShapes main = new WrittenShapes(schema, options);
        for (int position : Stream.concat(
                        Stream.of(main.position()),
                        ShapeRows.shapeColumns(schema).stream().filter(main::isField))
                .toList()) {
            StructField field = schema.apply(columns.isEmpty() ? main.place() : position);
            String covering = columns.isEmpty() ? "bbox" : field.name() + "_bbox";
            while (!taken.add(covering)) {
                covering = field.name() + "_" + covering;
            }
            SpatialType type = SpatialTypes.of(schema.apply(position).dataType());
            columns.add(new Column(position, field.name(), type, covering, EnumSet.noneOf(Kind.class), new Envelope()));
        }
        return columns;
    }

    /** Floats, rounded outward. An empty shape's sides are NULL, since NaN would spoil the statistics. */
    private static InternalRow box(Column column, Kind kind, Envelope box) {
        column.kinds.add(kind);
        column.extent.expandToInclude(box);
        return box.isNull()
                ? new GenericInternalRow(BOX.size())
                : new GenericInternalRow(new Object[] {
                    floor(box.getMinX()), floor(box.getMinY()), -floor(-box.getMaxX()), -floor(-box.getMaxY())
                });
    }

    private static float floor(double value) {
        float nearest = (float) value;
        return nearest > value ? Math.nextDown(nearest) : nearest;
    }

    private void describe(Column column, ObjectNode entry) {
        entry.put("encoding", "WKB");
        if (column.type != null) {
            entry.put("orientation", "counterclockwise");
        }
        WrittenShapes shapes = converted.get(column.position);
        if (spherical.get(column.position)
                || (FileOption.PARQUET_TYPES.isOn(options, false) && parquetCrs(column) == null)) {
            entry.put("edges", "spherical");
        }
        ArrayNode kinds = entry.putArray("geometry_types");
        // GeoParquet 1.1 has no name for a kind with M, and an empty list says that the kinds are not known.
        if (column.type != SpatialType.TRACK && !(column.type == null && hasZOrM)) {
            column.kinds.forEach(kind -> kinds.add(kind.title()));
        }
        if (shapes != null && shapes.lacksGrid()) {
            entry.putNull("crs");
        } else if (shapes != null && shapes.system().srid() != Family.WGS84_SRID) {
            entry.set("crs", Footer.parse(Definition.of(shapes.system()).projJson()));
        } else if (shapes == null && requireNonNull(column.type).family() == Family.GEOMETRY) {
            entry.set("crs", Footer.parse(Spellings.WORLD_POINT_PROJJSON));
        }
        Envelope extent = column.extent;
        if (!extent.isNull()) {
            entry.putArray("bbox")
                    .add(extent.getMinX())
                    .add(extent.getMinY())
                    .add(extent.getMaxX())
                    .add(extent.getMaxY());
        }
        ObjectNode sides = entry.putObject("covering").putObject("bbox");
        GeoColumn.SIDES.forEach(
                side -> sides.putArray(side).add(column.covering).add(side));
    }
}
