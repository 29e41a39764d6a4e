package io.loxo.files.geopackage;

import static java.util.stream.Collectors.joining;

import io.loxo.crs.Crs;
import io.loxo.crs.Definition;
import io.loxo.files.FeatureWriter;
import io.loxo.files.Field;
import io.loxo.files.Summary;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.RawShape;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Writes GeoPackage 1.3, with one table and its spatial index. */
public final class GeoPackageWriter implements FeatureWriter {
    private static final int APPLICATION_ID = 0x47504B47;
    private static final int VERSION = 10_300;
    /** Says that a Z or an M may be there. */
    private static final int OPTIONAL = 2;

    private final Database database;
    private final String name;
    private final List<Field> fields;
    private final Set<String> warnings;
    private final String key;
    private final String shapes;
    private final String tree;
    private final Summary summary = new Summary();
    private final PreparedStatement insertRow;
    private final PreparedStatement insertBox;
    private long count;

    public GeoPackageWriter(Path folder, String name, List<Field> fields, Set<String> warnings) throws IOException {
        if (name.matches("(?is)(gpkg|sqlite_|rtree_).*|")) {
            throw new LoxoException(
                    "Wrong option", "the layer '" + name + "' has a name that GeoPackage keeps for itself");
        }
        this.name = name;
        this.fields = fields;
        this.warnings = warnings;
        key = free(GeoPackageReader.KEY);
        shapes = free("geom");
        tree = Database.quote("rtree_" + name + "_" + shapes);
        database = new Database(folder.resolve("layer.gpkg"), true);
        try {
            database.run("PRAGMA application_id = " + APPLICATION_ID);
            database.run("PRAGMA user_version = " + VERSION);
            database.run("BEGIN");
            database.run(table("GEOMETRY"));
            database.run("CREATE VIRTUAL TABLE " + tree + " USING rtree(id, minx, maxx, miny, maxy)");
            insertRow = database.prepare(
                    "INSERT INTO " + Database.quote(name) + " VALUES (?, ?" + ", ?".repeat(fields.size()) + ")");
            insertBox = database.prepare("INSERT INTO " + tree + " VALUES (?, ?, ?, ?, ?)");
        } catch (SQLException | RuntimeException failure) {
            database.close();
            throw new IOException(failure.getMessage(), failure);
        }
    }

    @Override
    public void write(List<@Nullable Object> values, @Nullable RawShape shape) throws IOException {
        Envelope box = summary.add(shape);
        try {
            insertRow.setLong(1, ++count);
            insertRow.setBytes(2, shape == null ? null : ShapeBlob.write(shape, box));
            for (int i = 0; i < values.size(); i++) {
                Object value = values.get(i);
                if (value instanceof Double number && number.isNaN()) {
                    warnings.add("NaN in " + fields.get(i).name() + " is written as NULL");
                }
                insertRow.setObject(i + 3, value instanceof Temporal ? Field.spell(value) : value);
            }
            insertRow.executeUpdate();
            if (!box.isNull()) {
                insertBox.setLong(1, count);
                insertBox.setDouble(2, box.getMinX());
                insertBox.setDouble(3, box.getMaxX());
                insertBox.setDouble(4, box.getMinY());
                insertBox.setDouble(5, box.getMaxY());
                insertBox.executeUpdate();
            }
        } catch (SQLException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
    }

    @Override
    public void finish(Definition system, Kind ofColumn) {
        Kind kind = summary.kind(ofColumn);
        String type = kind == Kind.GEOMETRYCOLLECTION ? "GEOMETRY" : kind.name();
        database.run(
                "CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT)");
        database.run(
                "CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',"
                        + " last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')), min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id))");
        database.run(
                "CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,"
                        + " srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name))");
        database.run(
                "CREATE TABLE gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL, scope TEXT NOT NULL, UNIQUE (table_name, column_name, extension_name))");
        database.run(
                "INSERT INTO gpkg_spatial_ref_sys VALUES ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL), ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL)");
        for (Definition one : List.of(Definition.of(Crs.LON_LAT), system)) {
            database.run(
                    "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)",
                    one.authority() + ":" + one.code(),
                    one.code(),
                    one.authority(),
                    one.code(),
                    one.wkt().isEmpty() ? "undefined" : one.wkt());
        }
        Envelope box = summary.extent();
        database.run(
                "INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id) VALUES (?, 'features', ?, ?)",
                name,
                name,
                system.code());
        if (!box.isNull()) {
            database.run(
                    "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ?",
                    box.getMinX(),
                    box.getMinY(),
                    box.getMaxX(),
                    box.getMaxY());
        }
        database.run(
                "INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, ?, ?)",
                name,
                shapes,
                type,
                system.code(),
                summary.hasZ() ? OPTIONAL : 0,
                summary.hasM() ? OPTIONAL : 0);
        database.run(
                "INSERT INTO gpkg_extensions VALUES (?, ?, 'gpkg_rtree_index', 'http://www.geopackage.org/spec130/#extension_rtree', 'write-only')",
                name,
                shapes);
        addTriggers();
        // The kind is known only now. A column's declared type is no part of its rows, so the table need not be copied.
        database.run("PRAGMA writable_schema = ON");
        database.run("UPDATE sqlite_master SET sql = ? WHERE type = 'table' AND name = ?", table(type), name);
        database.run("COMMIT");
    }

    @Override
    public void close() throws IOException {
        database.close();
    }

    /** They keep the index true when the file is edited, and have the names that the standard gives them. */
    private void addTriggers() {
        String put =
                "INSERT OR REPLACE INTO %1$s VALUES (NEW.%2$s, ST_MinX(NEW.%3$s), ST_MaxX(NEW.%3$s), ST_MinY(NEW.%3$s), ST_MaxY(NEW.%3$s));"
                        .formatted(tree, key, shapes);
        String drop = "DELETE FROM " + tree + " WHERE id = OLD." + key + ";";
        String isSolid = "(NEW.%1$s NOTNULL AND NOT ST_IsEmpty(NEW.%1$s))".formatted(shapes);
        String isSame = "OLD.%1$s = NEW.%1$s AND ".formatted(key);
        trigger("insert", "INSERT", isSolid, put);
        trigger("update1", "UPDATE OF " + shapes, isSame + isSolid, put);
        trigger("update2", "UPDATE OF " + shapes, isSame + "NOT " + isSolid, drop);
        trigger("update3", "UPDATE", "NOT " + isSame + isSolid, drop + put);
        trigger(
                "update4",
                "UPDATE",
                "NOT " + isSame + "NOT " + isSolid,
                drop + drop.replace("OLD." + key + ";", "NEW." + key + ";"));
        trigger("delete", "DELETE", "OLD." + shapes + " NOTNULL", drop);
    }

    private void trigger(String suffix, String event, String condition, String body) {
        database.run("CREATE TRIGGER " + Database.quote("rtree_" + name + "_" + shapes + "_" + suffix) + " AFTER "
                + event + " ON " + Database.quote(name) + " WHEN " + condition + " BEGIN " + body + " END");
    }

    private String table(String type) {
        return fields.stream()
                .map(field -> ", " + Database.quote(field.name()) + " " + declared(field.type()))
                .collect(joining(
                        "",
                        "CREATE TABLE " + Database.quote(name) + " (" + key
                                + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, " + shapes + " " + type,
                        ")"));
    }

    private String free(String wanted) {
        return fields.stream().anyMatch(field -> field.name().equalsIgnoreCase(wanted)) ? free(wanted + "_") : wanted;
    }

    private static String declared(Field.Type type) {
        return switch (type) {
            case BOOL -> "BOOLEAN";
            case INT8 -> "TINYINT";
            case INT16 -> "SMALLINT";
            case INT32 -> "MEDIUMINT";
            case INT64 -> "INTEGER";
            case FLOAT32 -> "FLOAT";
            case FLOAT64 -> "REAL";
            case TEXT -> "TEXT";
            case BINARY -> "BLOB";
            case DATE -> "DATE";
            case TIMESTAMP, LOCAL_TIMESTAMP -> "DATETIME";
        };
    }
}
