package io.loxo.files.geopackage;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.loxo.crs.Crs;
import io.loxo.files.Feature;
import io.loxo.files.Field;
import io.loxo.files.Layer;
import io.loxo.files.LayerReader;
import io.loxo.files.Reading;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One table of features. */
public final class GeoPackageReader implements LayerReader {
    /** The usual name of the key. It only numbers the rows, so it is a column only in a schema that asks for it. */
    static final String KEY = "fid";

    private record Table(String name, String shapes, long system) {}

    private record Column(Field field, boolean isKey) {}

    private final Database database;
    private final Reading reading;
    private final Closeable atEnd;
    private final Set<String> omissions = new LinkedHashSet<>();
    private final Table table;
    private final List<Column> columns;
    private final Crs crs;
    private final @Nullable RtreeSearch search;
    private final PreparedStatement select;
    private @Nullable ResultSet rows;
    private long count;

    /** The layer may be left out if the file has only one. */
    public GeoPackageReader(Path file, @Nullable String layer, Reading reading, Closeable atEnd) throws IOException {
        this.atEnd = atEnd;
        this.reading = reading;
        database = new Database(file, false);
        try {
            table = choose(
                    database.list(
                            row -> new Table(row.getString(1), row.getString(2), row.getLong(3)),
                            "SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns ORDER BY 1"),
                    layer);
            columns = database.list(
                    row -> new Column(new Field(row.getString(1), type(row.getString(2))), row.getInt(3) > 0),
                    "SELECT name, type, pk FROM pragma_table_info(?) WHERE name <> ? COLLATE NOCASE",
                    table.name,
                    table.shapes);
            crs = reading.given() != null ? reading.given() : system();
            String tree = "rtree_" + table.name + "_" + table.shapes;
            boolean hasIndex = reading.region() != null
                    && !database.list(
                                    row -> true,
                                    "SELECT 1 FROM sqlite_master WHERE name = ? COLLATE NOCASE",
                                    tree + "_node")
                            .isEmpty();
            search = hasIndex ? new RtreeSearch(database, tree, box -> reading.mayMeet(box, crs)) : null;
            // Each name has its table, since SQLite takes a quoted name that it cannot find for text.
            select = database.prepare(Stream.concat(
                            Stream.of(table.shapes), columns.stream().map(column -> column.field.name()))
                    .map(name -> "t." + Database.quote(name))
                    .collect(joining(
                            ", ",
                            "SELECT ",
                            " FROM " + Database.quote(table.name) + " t" + (hasIndex ? " WHERE t.rowid = ?" : ""))));
        } catch (SQLException | RuntimeException failure) {
            database.close();
            throw failure instanceof SQLException own ? Database.refuse(own) : (RuntimeException) failure;
        }
    }

    /** The kinds are looked at, since a table of polygons often holds multipolygons too. */
    @Override
    public Layer survey() {
        SpatialType shapes = null;
        boolean hasBroken = false;
        try (PreparedStatement all = database.prepare(
                        "SELECT t." + Database.quote(table.shapes) + " FROM " + Database.quote(table.name) + " t");
                ResultSet blobs = all.executeQuery()) {
            while (blobs.next()) {
                byte[] blob = blobs.getBytes(1);
                try {
                    shapes = Layer.widen(
                            shapes, blob == null ? null : ShapeBlob.read(blob).flat());
                } catch (LoxoException broken) {
                    hasBroken = true;
                }
            }
        } catch (SQLException failure) {
            throw Database.refuse(failure);
        }
        return new Layer(
                columns.stream()
                        .filter(column -> !(column.isKey && column.field.name().matches("(?i)" + KEY + "_*")))
                        .map(Column::field)
                        .toList(),
                shapes,
                hasBroken);
    }

    @Override
    public @Nullable Feature next() {
        try {
            ResultSet row = advance();
            if (row == null) {
                return null;
            }
            count++;
            ObjectNode values = JsonNodeFactory.instance.objectNode();
            for (int i = 0; i < columns.size(); i++) {
                values.set(columns.get(i).field.name(), node(row.getObject(i + 2)));
            }
            byte[] blob = row.getBytes(1);
            return reading.feature(values, () -> blob == null ? null : ShapeBlob.read(blob), crs, omissions);
        } catch (SQLException failure) {
            throw Database.refuse(failure);
        }
    }

    @Override
    public Set<String> omissions() {
        return omissions;
    }

    @Override
    public String place() {
        return (search == null ? "feature " + count : "a feature") + " in " + table.name;
    }

    @Override
    public void close() throws IOException {
        try (atEnd) {
            database.close();
        }
    }

    private @Nullable ResultSet advance() throws SQLException {
        if (search == null) {
            rows = rows == null ? select.executeQuery() : rows;
            return rows.next() ? rows : null;
        }
        for (long id = search.next(); id != RtreeSearch.END; id = search.next()) {
            select.setLong(1, id);
            ResultSet row = select.executeQuery();
            if (row.next()) {
                return row;
            }
        }
        return null;
    }

    private Crs system() {
        return database
                .list(
                        row -> {
                            String definition = String.valueOf(row.getString(3));
                            return String.valueOf(row.getString(1)).matches("(?i)EPSG|ESRI")
                                    ? row.getString(1) + ":" + row.getLong(2)
                                    : definition.matches("(?is)undefined|null|.*Undefined .*SRS.*") ? "" : definition;
                        },
                        "SELECT organization, organization_coordsys_id, definition FROM gpkg_spatial_ref_sys WHERE srs_id = ?",
                        table.system)
                .stream()
                .filter(spelling -> !spelling.isEmpty())
                .map(Crs::of)
                .findFirst()
                .orElseThrow(() -> Crs.unknown("the layer " + table.name, "does not say which it is in"));
    }

    private static Table choose(List<Table> tables, @Nullable String layer) {
        List<Table> named = tables.stream()
                .filter(table -> layer == null || table.name.equalsIgnoreCase(layer))
                .toList();
        if (named.size() != 1) {
            throw new LoxoException(
                    layer == null && named.size() > 1 ? "Several layers" : "No such layer",
                    tables.isEmpty()
                            ? "the file has no table of features"
                            : "give the option layer as one of "
                                    + tables.stream().map(Table::name).toList());
        }
        return named.get(0);
    }

    private static Field.Type type(String declared) {
        return switch (declared.toUpperCase(Locale.ROOT).replaceFirst("\\s*\\(.*", "")) {
            case "BOOLEAN" -> Field.Type.BOOL;
            case "TINYINT" -> Field.Type.INT8;
            case "SMALLINT" -> Field.Type.INT16;
            case "MEDIUMINT" -> Field.Type.INT32;
            case "INT", "INTEGER", "BIGINT" -> Field.Type.INT64;
            case "FLOAT" -> Field.Type.FLOAT32;
            case "DOUBLE", "REAL" -> Field.Type.FLOAT64;
            case "BLOB" -> Field.Type.BINARY;
            case "DATE" -> Field.Type.DATE;
            case "DATETIME" -> Field.Type.TIMESTAMP;
            default -> Field.Type.TEXT;
        };
    }

    private static JsonNode node(@Nullable Object value) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        if (value instanceof Number number) {
            return value instanceof Double
                    ? nodes.numberNode(number.doubleValue())
                    : nodes.numberNode(number.longValue());
        }
        return value == null
                ? nodes.nullNode()
                : value instanceof byte[] bytes ? nodes.binaryNode(bytes) : nodes.textNode(value.toString());
    }
}
