package io.loxo.files.geopackage;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.loxo.crs.Crs;
import io.loxo.crs.Definition;
import io.loxo.files.ColumnType;
import io.loxo.files.Field;
import io.loxo.files.Summary;
import io.loxo.shape.LoxoException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A table that Loxo makes, with its entries in the tables of GeoPackage 1.3.
 *
 * @param shapes null for a table of attributes
 * @param fields its columns after the key and the shapes
 */
record NewTable(
        Database database,
        String name,
        String key,
        @Nullable String shapes,
        List<Field> fields) {
    /** Says that a Z or an M may be there. */
    static final int OPTIONAL = 2;

    private static final String STANDARD = "http://www.geopackage.org/spec130/";

    static void checkName(String name) {
        if (name.matches("(?is)(gpkg|sqlite_|rtree_).*|")) {
            throw new LoxoException(
                    "Wrong option", "the layer '" + name + "' has a name that GeoPackage keeps for itself");
        }
    }

    /** A name like the wanted one that no field has. */
    static String free(String wanted, List<Field> fields) {
        return fields.stream().anyMatch(field -> field.name().equalsIgnoreCase(wanted))
                ? free(wanted + "_", fields)
                : wanted;
    }

    /** Gives the id of a system in the file, and lists the system there if need be. */
    static int systemId(Database database, Definition system) {
        String find =
                "SELECT srs_id FROM gpkg_spatial_ref_sys WHERE organization = ? COLLATE NOCASE AND organization_coordsys_id = ?";
        if (!database.finds(find, system.authority(), system.code())) {
            boolean hasWkt2 = database.hasColumn("gpkg_spatial_ref_sys", "definition_12_063");
            // SQLite picks an id for NULL, which serves where another system has this one's code as its id.
            database.run(
                    "INSERT INTO gpkg_spatial_ref_sys (srs_name, srs_id, organization, organization_coordsys_id, definition"
                            + (hasWkt2 ? ", definition_12_063" : "")
                            + ") VALUES (?1, (SELECT ?2 WHERE ?2 NOT IN (SELECT srs_id FROM gpkg_spatial_ref_sys)), ?3, ?2, ?4"
                            + (hasWkt2 ? ", 'undefined')" : ")"),
                    system.authority() + ":" + system.code(),
                    system.code(),
                    system.authority(),
                    system.wkt().isEmpty() ? "undefined" : system.wkt());
        }
        return database.list(row -> row.getInt(1), find, system.authority(), system.code())
                .get(0);
    }

    /** Makes an empty database a GeoPackage. */
    static void startFile(Database database) {
        database.run(
                "CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT)");
        database.run(
                "CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',"
                        + " last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')), min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id))");
        database.run(
                "INSERT INTO gpkg_spatial_ref_sys VALUES ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL), ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL)");
        systemId(database, Definition.of(Crs.LON_LAT));
    }

    String definition(String shapeType) {
        return fields.stream()
                .map(field -> ", " + Database.quote(field.name()) + " " + declared(field.type()))
                .collect(joining(
                        "",
                        "CREATE TABLE " + Database.quote(name) + " (" + Database.quote(key)
                                + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL"
                                + (shapes == null ? "" : ", " + Database.quote(shapes) + " " + shapeType),
                        ")"));
    }

    SpatialIndex index() {
        return new SpatialIndex(database, name, key, requireNonNull(shapes));
    }

    /** Its parameters are the key, the shape and the fields. It passes over a row whose key is taken. */
    PreparedStatement inserter() throws SQLException {
        return database.prepare(
                "INSERT OR IGNORE INTO " + Database.quote(name) + " VALUES (?, ?" + ", ?".repeat(fields.size()) + ")");
    }

    /** Lists the table as a layer of features. One that it replaces leaves it its title and its description. */
    void register(String shapeType, int systemId, Summary summary, boolean hasTracks) {
        database.run(
                "CREATE TABLE IF NOT EXISTS gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,"
                        + " srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name))");
        allowExtensions(database);
        database.run(
                "INSERT INTO gpkg_contents (table_name, data_type, identifier) SELECT ?1, 'features', (SELECT ?1 WHERE NOT EXISTS (SELECT 1 FROM gpkg_contents WHERE identifier = ?1))"
                        + " WHERE NOT EXISTS (SELECT 1 FROM gpkg_contents WHERE table_name = ?1)",
                name);
        setExtent(database, name, systemId, summary.extent());
        database.run(
                "INSERT INTO gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id, z, m) VALUES (?, ?, ?, ?, ?, ?)",
                name,
                shapes,
                shapeType,
                systemId,
                summary.hasZ() ? OPTIONAL : 0,
                summary.hasM() ? OPTIONAL : 0);
        database.run(
                "INSERT INTO gpkg_extensions VALUES (?, ?, 'gpkg_rtree_index', ?, 'write-only')",
                name,
                shapes,
                STANDARD + "#extension_rtree");
        if (hasTracks) {
            describe(database, name, requireNonNull(shapes), Field.TRACK);
        }
    }

    /** Notes the SQL types that the fields stand in for. */
    void describeFields() {
        fields.forEach(field -> describe(database, name, field.name(), field.sqlType()));
    }

    static void addColumn(Database database, String layer, Field field) {
        database.run("ALTER TABLE " + Database.quote(layer) + " ADD COLUMN " + Database.quote(field.name()) + " "
                + declared(field.type()));
        describe(database, layer, field.name(), field.sqlType());
    }

    /** Says in gpkg_contents that a layer holds features, and where they are. */
    static void setExtent(Database database, String layer, int systemId, Envelope box) {
        database.run(
                "UPDATE gpkg_contents SET data_type = 'features', srs_id = ?, last_change = strftime('%Y-%m-%dT%H:%M:%fZ','now'), min_x = ?, min_y = ?, max_x = ?, max_y = ? WHERE table_name = ?",
                systemId,
                box.isNull() ? null : box.getMinX(),
                box.isNull() ? null : box.getMinY(),
                box.isNull() ? null : box.getMaxX(),
                box.isNull() ? null : box.getMaxY(),
                layer);
    }

    private static void allowExtensions(Database database) {
        database.run(
                "CREATE TABLE IF NOT EXISTS gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL, scope TEXT NOT NULL, UNIQUE (table_name, column_name, extension_name))");
    }

    /** The standard's extension for schemas holds the descriptions of columns. */
    private static void describe(Database database, String layer, String column, @Nullable String sqlType) {
        if (sqlType == null) {
            return;
        }
        allowExtensions(database);
        database.run(
                "CREATE TABLE IF NOT EXISTS gpkg_data_columns (table_name TEXT NOT NULL, column_name TEXT NOT NULL, name TEXT, title TEXT, description TEXT, mime_type TEXT, constraint_name TEXT,"
                        + " CONSTRAINT pk_gdc PRIMARY KEY (table_name, column_name), CONSTRAINT gdc_tn UNIQUE (table_name, name))");
        database.run(
                "CREATE TABLE IF NOT EXISTS gpkg_data_column_constraints (constraint_name TEXT NOT NULL, constraint_type TEXT NOT NULL, value TEXT, min NUMERIC, min_is_inclusive BOOLEAN,"
                        + " max NUMERIC, max_is_inclusive BOOLEAN, description TEXT, CONSTRAINT gdcc_ntv UNIQUE (constraint_name, constraint_type, value))");
        for (String table : List.of("gpkg_data_columns", "gpkg_data_column_constraints")) {
            database.run(
                    "INSERT INTO gpkg_extensions SELECT ?1, NULL, 'gpkg_schema', ?2, 'read-write' WHERE NOT EXISTS (SELECT 1 FROM gpkg_extensions WHERE table_name = ?1)",
                    table,
                    STANDARD + "#extension_schema");
        }
        database.run(
                "INSERT OR REPLACE INTO gpkg_data_columns (table_name, column_name, description) VALUES (?, ?, ?)",
                layer,
                column,
                Field.describe(sqlType));
    }

    static String declared(ColumnType type) {
        return switch (type) {
            case BOOL -> "BOOLEAN";
            case INT8 -> "TINYINT";
            case INT16 -> "SMALLINT";
            case INT32 -> "MEDIUMINT";
            case INT64 -> "INTEGER";
            case FLOAT32 -> "FLOAT";
            case FLOAT64 -> "REAL";
            case TEXT, EMPTY, LARGE_INT64, DECIMAL -> "TEXT";
            case BINARY -> "BLOB";
            case DATE -> "DATE";
            case TIMESTAMP, LOCAL_TIMESTAMP -> "DATETIME";
        };
    }
}
