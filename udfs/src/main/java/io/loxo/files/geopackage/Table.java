package io.loxo.files.geopackage;

import io.loxo.crs.Crs;
import io.loxo.files.Field;
import io.loxo.files.LayerShapes;
import io.loxo.shape.LoxoException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A layer, as the GeoPackage's own tables describe it.
 *
 * @param shapes the name of its column of shapes; null for a table of attributes alone
 * @param shapeType the type that it declares for them, such as MULTIPOLYGON
 * @param systemId its row in gpkg_spatial_ref_sys
 */
record Table(String name, @Nullable String shapes, String shapeType, int systemId) {
    /** The tables of features, and then those of attributes. */
    static List<Table> all(Database database) {
        if (!database.has("gpkg_contents")) {
            throw new LoxoException("Malformed GeoPackage", "it lacks the table gpkg_contents");
        }
        List<Table> tables = database.has("gpkg_geometry_columns")
                ? database.list(
                        row -> new Table(
                                String.valueOf(row.getString(1)),
                                row.getString(2),
                                String.valueOf(row.getString(3)),
                                row.getInt(4)),
                        "SELECT table_name, column_name, geometry_type_name, srs_id FROM gpkg_geometry_columns ORDER BY 1")
                : new ArrayList<>();
        for (String name : database.texts(
                "SELECT table_name FROM gpkg_contents WHERE data_type IN ('attributes', 'aspatial') ORDER BY 1")) {
            if (find(tables, name) == null) {
                tables.add(new Table(name, null, "", 0));
            }
        }
        return tables;
    }

    static @Nullable Table find(List<Table> tables, String name) {
        return tables.stream()
                .filter(table -> table.name.equalsIgnoreCase(name))
                .min(Comparator.comparing(table -> !table.name.equals(name)))
                .orElse(null);
    }

    /** The layers that are meant when none is named. Tables of attributes, such as QGIS's styles, yield to features. */
    static List<Table> main(List<Table> tables) {
        List<Table> features =
                tables.stream().filter(table -> table.shapes != null).toList();
        return features.isEmpty() ? tables : features;
    }

    /** The layer of this name, or the only one. */
    static Table choose(Database database, @Nullable String layer) {
        List<Table> tables = all(database);
        if (tables.isEmpty()) {
            throw new LoxoException(
                    "No such layer",
                    !database.finds("SELECT 1 FROM gpkg_contents")
                            ? "the file has no table of features or of attributes"
                            : "the file holds only tiles or rasters, and Loxo reads tables of features and of attributes");
        }
        Table chosen = layer != null
                ? find(tables, layer)
                : main(tables).size() == 1 ? main(tables).get(0) : null;
        if (chosen == null) {
            throw new LoxoException(
                    layer == null ? "Several layers" : "No such layer",
                    "give the option layer as one of "
                            + tables.stream().map(Table::name).toList());
        }
        return chosen;
    }

    /** Null if the file does not say. */
    @Nullable
    Crs system(Database database) {
        String spelling = systemSpelling(database);
        return spelling == null ? null : Crs.of(spelling);
    }

    /** The code or the WKT of {@link #system}. */
    @Nullable
    String systemSpelling(Database database) {
        // A system that WKT 1 cannot describe has its definition in the column of an extension.
        String definition = database.hasColumn("gpkg_spatial_ref_sys", "definition_12_063")
                ? "CASE definition WHEN 'undefined' THEN definition_12_063 ELSE definition END"
                : "definition";
        return database.first(
                row -> {
                    String authority = String.valueOf(row.getString(1));
                    String wkt = String.valueOf(row.getString(3));
                    return LayerShapes.spelling(
                            authority.matches("(?i)EPSG|ESRI") ? authority + ":" + row.getLong(2) : "",
                            wkt.matches("(?is)undefined|null|.*Undefined .*SRS.*") ? "" : wkt);
                },
                "SELECT organization, organization_coordsys_id, " + definition
                        + " FROM gpkg_spatial_ref_sys WHERE srs_id = ?",
                systemId);
    }

    boolean hasTracks(Database database) {
        return shapes != null && Field.TRACK.equals(sqlType(database, shapes));
    }

    /** The SQL type that a column's description names, if Loxo wrote one. */
    @Nullable
    String sqlType(Database database, String column) {
        if (!database.has("gpkg_data_columns")) {
            return null;
        }
        return database.first(
                row -> Field.sqlTypeIn(String.valueOf(row.getString(1))),
                "SELECT description FROM gpkg_data_columns WHERE table_name = ? AND column_name = ?",
                name,
                column);
    }
}
