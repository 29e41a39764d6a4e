package io.loxo.files.geopackage;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.loxo.crs.Crs;
import io.loxo.crs.Definition;
import io.loxo.files.Field;
import io.loxo.files.Summary;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.RawShape;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/**
 * Changes one layer of a GeoPackage that exists, and leaves the rest of the file alone. The new rows come from a file
 * of {@link GeoPackageWriter}'s. Each change is one transaction of SQLite's, so a failure leaves the file as it was.
 */
public final class GeoPackageEditor implements Closeable {
    /** The tables whose rows describe a layer's columns and rows, and are false once it is replaced. */
    private static final List<String> DESCRIPTIONS =
            List.of("gpkg_geometry_columns", "gpkg_extensions", "gpkg_data_columns", "gpkg_ogr_contents");

    private final Database database;

    public GeoPackageEditor(Path file) {
        database = Database.edit(file);
    }

    /** The name that the file has for this layer, in its own letter case. Null if it has no such layer. */
    public @Nullable String find(String layer) {
        Table table = Table.find(Table.all(database), layer);
        return table == null ? null : table.name();
    }

    /** The layers that a read with no option layer chooses from. */
    public List<String> mainLayers() {
        return Table.main(Table.all(database)).stream().map(Table::name).toList();
    }

    /** The code of the system that rows must be in to join a layer. */
    public int systemCode(String layer) {
        Table table = Table.choose(database, layer);
        return table.shapes() == null
                ? Crs.LON_LAT.srid()
                : Definition.of(table.knownSystem(database)).code();
    }

    /** Adds a layer, or replaces the one of that name. */
    public void put(String layer, Path rows) throws IOException {
        try (Database source = Database.read(rows)) {
            database.run("BEGIN IMMEDIATE");
            Table given = Table.choose(source, null);
            List<Column> columns = Column.of(source, given);
            List<Field> fields = columns.stream().map(Column::field).toList();
            Table old = Table.find(Table.all(database), layer);
            if (old != null) {
                drop(old);
            } else if (database.has(layer)) {
                throw new LoxoException(
                        "Wrong option", "the file has a table " + layer + " that is no layer, such as one of tiles");
            }
            // QGIS finds a layer's style by the name of its column of shapes, so the old name is kept.
            String shapes = NewTable.free(old == null || old.shapes() == null ? "geom" : old.shapes(), fields);
            NewTable table =
                    new NewTable(database, layer, fields.get(0).name(), shapes, fields.subList(1, fields.size()));
            int systemId = NewTable.systemId(database, Definition.of(given.knownSystem(source)));
            database.run(table.definition(given.shapeType()));
            table.index().create();
            table.index().addTriggers();
            Summary summary =
                    copy(source, given, fields, new Table(layer, shapes, given.shapeType(), systemId), columns);
            table.register(given.shapeType(), systemId, summary, given.hasTracks(source));
            database.run("COMMIT");
        }
    }

    /** Adds rows to a layer. Only the named columns are taken, which leaves out a key that the writer made up. */
    public void append(String layer, Path rows, Set<String> columns) throws IOException {
        try (Database source = Database.read(rows)) {
            database.run("BEGIN IMMEDIATE");
            Table given = Table.choose(source, null);
            Table table = Table.choose(database, layer);
            Crs system = table.system(database);
            if (table.shapes() == null) {
                throw LayerFit.refuse(table, "it has no column of shapes");
            }
            if (system != null && system.srid() != given.systemId()) {
                throw LayerFit.refuse(
                        table, "it is in " + system + ", and the rows are in " + given.knownSystem(source));
            }
            if (table.hasTracks(database) != given.hasTracks(source)) {
                throw LayerFit.refuse(table, "tracks and other shapes cannot share a layer");
            }
            List<Column> own = Column.of(database, table);
            List<Field> fields = Column.of(source, given).stream()
                    .map(Column::field)
                    .filter(field -> columns.contains(field.name()))
                    .filter(field -> !LayerFit.column(table, own, field).isGenerated())
                    .toList();
            grow(table, copy(source, given, fields, table, own));
            database.run("COMMIT");
        }
    }

    /** A change that was not finished is rolled back. */
    @Override
    public void close() throws IOException {
        database.close();
    }

    private void drop(Table old) {
        String name = old.name();
        for (String type : database.list(
                row -> row.getString(1),
                "SELECT type FROM sqlite_master WHERE type IN ('table', 'view') AND name = ? COLLATE NOCASE",
                name)) {
            database.run("DROP " + type + " " + Database.quote(name));
        }
        String shapes = old.shapes();
        if (shapes != null) {
            database.run("DROP TABLE IF EXISTS " + Database.quote(SpatialIndex.name(name, shapes)));
        }
        DESCRIPTIONS.stream()
                .filter(database::has)
                .forEach(table -> database.run("DELETE FROM " + table + " WHERE table_name = ? COLLATE NOCASE", name));
        if (database.has("gpkg_metadata_reference")) {
            database.run(
                    "DELETE FROM gpkg_metadata_reference WHERE reference_scope <> 'table' AND table_name = ? COLLATE NOCASE",
                    name);
        }
    }

    /** The table's triggers put the rows into its index. */
    private Summary copy(Database source, Table from, List<Field> fields, Table to, List<Column> own) {
        List<Column> targets =
                fields.stream().map(field -> LayerFit.column(to, own, field)).toList();
        Summary summary = new Summary();
        try (PreparedStatement select =
                        source.prepare("SELECT " + names(from, fields) + " FROM " + Database.quote(from.name()));
                PreparedStatement insert = database.prepare("INSERT OR ABORT INTO " + Database.quote(to.name()) + " ("
                        + names(to, fields) + ") VALUES (?" + ", ?".repeat(fields.size()) + ")");
                ResultSet row = select.executeQuery()) {
            while (row.next()) {
                byte[] blob = row.getBytes(1);
                RawShape shape = blob == null ? null : LayerFit.shape(to, ShapeBlob.read(blob));
                Envelope box = summary.add(shape);
                insert.setBytes(1, shape == null ? null : ShapeBlob.write(shape, box));
                for (int i = 0; i < fields.size(); i++) {
                    Object value = row.getObject(i + 2);
                    LayerFit.checkValue(to, targets.get(i), fields.get(i), value);
                    insert.setObject(i + 2, value);
                }
                insert.executeUpdate();
            }
        } catch (SQLException failure) {
            throw failure instanceof SQLiteException sqlite
                            && sqlite.getResultCode() == SQLiteErrorCode.SQLITE_CONSTRAINT_PRIMARYKEY
                    ? LayerFit.refuse(to, "a row has a key that is taken. Drop the key's column to get new keys")
                    : Database.refuse(failure);
        }
        return summary;
    }

    private static String names(Table table, List<Field> fields) {
        return Stream.concat(
                        Stream.of(requireNonNull(table.shapes())),
                        fields.stream().map(Field::name))
                .map(Database::quote)
                .collect(joining(", "));
    }

    /** Makes a layer's entries true of the rows that were added. An extent that was NULL stays unknown. */
    private void grow(Table table, Summary added) {
        Envelope box = added.extent();
        if (!box.isNull()) {
            database.run(
                    "UPDATE gpkg_contents SET min_x = min(min_x, ?), min_y = min(min_y, ?), max_x = max(max_x, ?), max_y = max(max_y, ?) WHERE table_name = ?",
                    box.getMinX(),
                    box.getMinY(),
                    box.getMaxX(),
                    box.getMaxY(),
                    table.name());
        }
        database.run(
                "UPDATE gpkg_contents SET last_change = strftime('%Y-%m-%dT%H:%M:%fZ','now') WHERE table_name = ?",
                table.name());
        // The standard has 0 for an ordinate that no shape has, and 1 for one that all have.
        database.run(
                "UPDATE gpkg_geometry_columns SET z = iif(z = ?1, z, ?3), m = iif(m = ?2, m, ?3) WHERE table_name = ?4",
                added.hasZ(),
                added.hasM(),
                NewTable.OPTIONAL,
                table.name());
    }
}
