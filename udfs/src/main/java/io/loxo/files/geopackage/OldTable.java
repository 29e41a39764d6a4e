package io.loxo.files.geopackage;

import io.loxo.files.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A layer that is being overwritten, with all that its maker has defined for it. */
record OldTable(Database database, Table table) {
    /** The tables whose rows describe a layer's columns and rows, and are false once it is dropped. */
    private static final List<String> DESCRIPTIONS =
            List.of("gpkg_geometry_columns", "gpkg_extensions", "gpkg_data_columns", "gpkg_ogr_contents");

    /** SQLite lists CHECK constraints nowhere but in the statement that made the table. */
    private static final Pattern CHECK = Pattern.compile("(?i)\\bCHECK\\s*\\(");

    private static final String OF_LAYER = " WHERE table_name = ? COLLATE NOCASE";
    private static final String OF_A_PART = " AND reference_scope <> 'table'";

    record Trigger(String name, String sql) {}

    boolean isView() {
        return !names("SELECT name FROM sqlite_master WHERE type = 'view' AND name = ? COLLATE NOCASE")
                .isEmpty();
    }

    @Nullable
    String key() {
        return Column.of(database, table).stream()
                .map(Column::field)
                .filter(Field::isKey)
                .map(Field::name)
                .findFirst()
                .orElse(null);
    }

    /** The highest key that the table has ever given out, or 0 if it keeps no count. */
    long lastKey() {
        String query = "SELECT max(seq) FROM sqlite_sequence WHERE name = ? COLLATE NOCASE";
        return database.has("sqlite_sequence")
                ? database.list(row -> row.getLong(1), query, table.name()).get(0)
                : 0;
    }

    /** The triggers other than those of the standard's spatial index and of GDAL's count of rows. */
    List<Trigger> ownTriggers() {
        String shapes = table.shapes();
        String index = shapes == null ? "" : Pattern.quote(SpatialIndex.name(table.name(), shapes));
        Pattern usual = Pattern.compile(
                "(?is)" + index + "_(insert|update\\d|delete)|trigger_(insert|delete)_feature_count_.*");
        List<Trigger> triggers = database.list(
                row -> new Trigger(String.valueOf(row.getString(1)), String.valueOf(row.getString(2))),
                "SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ? COLLATE NOCASE ORDER BY rowid",
                table.name());
        triggers.removeIf(trigger -> usual.matcher(trigger.name).matches());
        return triggers;
    }

    /** Deletes the rows. A new index is much quicker than taking each row out of the old one, which may be damaged. */
    void clear() {
        String shapes = table.shapes();
        String key = key();
        if (shapes != null && key != null && database.has(SpatialIndex.name(table.name(), shapes))) {
            new SpatialIndex(database, table.name(), key, shapes).reset();
        }
        database.run("DELETE FROM " + Database.quote(table.name()));
    }

    /** What a table that is made anew from its rows would lack, in words for a warning. */
    List<String> definitions() {
        List<String> all = new ArrayList<>();
        if (isView()) {
            return List.of("the query of the view");
        }
        add(all, "NOT NULL on", names("SELECT name FROM pragma_table_info(?) WHERE \"notnull\" AND pk = 0"));
        add(all, "the defaults of", names("SELECT name FROM pragma_table_info(?) WHERE dflt_value NOTNULL"));
        add(all, "the widths of", names("SELECT name FROM pragma_table_info(?) WHERE type LIKE '%(%'"));
        add(all, "the formulas of", names("SELECT name FROM pragma_table_xinfo(?) WHERE hidden > 1"));
        add(all, "the foreign keys on", names("SELECT \"from\" FROM pragma_foreign_key_list(?)"));
        String indexed =
                "SELECT DISTINCT coalesce(c.name, i.name) FROM pragma_index_list(?) i, pragma_index_info(i.name) c";
        add(all, "the indexes and UNIQUE constraints on", names(indexed));
        if (names("SELECT sql FROM sqlite_master WHERE type = 'table' AND name = ? COLLATE NOCASE").stream()
                .anyMatch(CHECK.asPredicate())) {
            all.add("its CHECK constraints");
        }
        add(all, "the triggers", ownTriggers().stream().map(Trigger::name).toList());
        List<String> described = entries("column_name", "gpkg_data_columns", "");
        described.removeIf(column -> table.sqlType(database, column) != null);
        add(all, "the aliases, descriptions and domains of", described);
        add(
                all,
                "the extensions",
                entries("extension_name", "gpkg_extensions", " AND extension_name <> 'gpkg_rtree_index'"));
        add(all, "the metadata of each", entries("DISTINCT reference_scope", "gpkg_metadata_reference", OF_A_PART));
        return all;
    }

    /** Drops the layer, but leaves its title and its description in gpkg_contents. */
    void drop() {
        String name = table.name();
        database.run("DROP " + (isView() ? "VIEW " : "TABLE IF EXISTS ") + Database.quote(name));
        String shapes = table.shapes();
        if (shapes != null) {
            database.run("DROP TABLE IF EXISTS " + Database.quote(SpatialIndex.name(name, shapes)));
        }
        DESCRIPTIONS.stream()
                .filter(database::has)
                .forEach(list -> database.run("DELETE FROM " + list + OF_LAYER, name));
        if (database.has("gpkg_metadata_reference")) {
            database.run("DELETE FROM gpkg_metadata_reference" + OF_LAYER + OF_A_PART, name);
        }
    }

    /** What one of the standard's optional tables says about this layer. */
    private List<String> entries(String column, String list, String condition) {
        return database.has(list)
                ? names("SELECT " + column + " FROM " + list + OF_LAYER + condition)
                : new ArrayList<>();
    }

    /** Runs a query whose one parameter is the table's name. */
    private List<String> names(String query) {
        return database.texts(query, table.name());
    }

    private static void add(List<String> all, String what, List<String> names) {
        if (!names.isEmpty()) {
            all.add(what + " " + String.join(", ", names));
        }
    }
}
