package io.loxo.files.geopackage;

import io.loxo.crs.Crs;
import io.loxo.crs.Definition;
import io.loxo.files.Field;
import io.loxo.files.Summary;
import io.loxo.files.geopackage.OldTable.Trigger;
import io.loxo.shape.LoxoException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Changes one layer of a GeoPackage that exists, and leaves the rest of the file alone. The new rows come from a file
 * of {@link GeoPackageWriter}'s, of which only the named columns are taken. That leaves out a key that the writer made
 * up. Each change is one transaction of SQLite's, so a failure leaves the file as it was.
 */
public final class GeoPackageEditor implements Closeable {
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

    /** False for a table of attributes. */
    public boolean hasShapes(String layer) {
        return Table.choose(database, layer).shapes() != null;
    }

    /** The code or the WKT of a layer's system. Null if the file does not say. */
    public @Nullable String system(String layer) {
        return Table.choose(database, layer).systemSpelling(database);
    }

    /**
     * Adds a layer, or overwrites the one of that name. A layer that the rows fit keeps its definition, and any other
     * is made anew. Gives the warnings for the user.
     */
    public List<String> put(String layer, Path file, Set<String> columns) throws IOException {
        try (Database source = Database.read(file)) {
            database.run("BEGIN IMMEDIATE");
            NewRows rows = NewRows.of(source, columns);
            Table old = Table.find(Table.all(database), layer);
            if (old == null && database.has(layer)) {
                throw new LoxoException(
                        "Wrong option", "the file has a table " + layer + " that is no layer, such as one of tiles");
            }
            List<String> warnings = List.of();
            if (old == null) {
                create(layer, rows, null);
            } else {
                warnings = overwrite(new OldTable(database, old), rows);
            }
            database.run("COMMIT");
            return warnings;
        } catch (Misfit misfit) {
            throw misfit.refusal(layer);
        }
    }

    /** Adds rows to a layer. */
    public void append(String layer, Path file, Set<String> columns) throws IOException {
        try (Database source = Database.read(file)) {
            database.run("BEGIN IMMEDIATE");
            NewRows rows = NewRows.of(source, columns);
            Table table = Table.choose(database, layer);
            Crs given = rows.system();
            Crs own = given == null || table.shapes() == null ? null : table.system(database);
            if (given != null && own != null && own.srid() != given.srid()) {
                throw new Misfit(
                        "it is in " + own + ", and the rows are in " + given,
                        "Leave out the options crs and rawColumn, and the rows are converted");
            }
            grow(table, rows.copyTo(database, table, Column.of(database, table)));
            database.run("COMMIT");
        } catch (Misfit misfit) {
            throw misfit.refusal(layer);
        }
    }

    /** A change that was not finished is rolled back. */
    @Override
    public void close() throws IOException {
        database.close();
    }

    private List<String> overwrite(OldTable old, NewRows rows) throws Misfit {
        String layer = old.table().name();
        database.run("SAVEPOINT untouched");
        try {
            List<String> triggers =
                    old.ownTriggers().stream().map(Trigger::name).toList();
            refill(old, rows);
            return triggers.isEmpty()
                    ? List.of()
                    : List.of("The layer " + layer + " keeps its triggers " + triggers
                            + ", but an overwrite does not run them.");
        } catch (Misfit misfit) {
            database.run("ROLLBACK TO untouched");
            List<String> lost = new ArrayList<>(old.definitions());
            String oldKey = old.key();
            String key = create(layer, rows, old);
            if (oldKey != null && !key.equalsIgnoreCase(oldKey)) {
                lost.add(oldKey + " as its key, which is now " + key);
            }
            if (old.table().shapes() == null && rows.haveShapes()) {
                lost.add("its place among the tables of attributes");
            }
            return lost.isEmpty()
                    ? List.of()
                    : List.of("The layer " + layer + " is made anew, since " + misfit.getMessage() + ". It loses "
                            + String.join("; ", lost) + ".");
        }
    }

    /** Replaces the rows of a table, and gives it the columns that it lacks. */
    private void refill(OldTable old, NewRows rows) throws Misfit {
        Table was = old.table();
        if (old.isView() || !database.has(was.name())) {
            throw new Misfit("it is no table");
        }
        for (Field field : LayerFit.newFields(Column.of(database, was), rows)) {
            if (field.name().equalsIgnoreCase(was.shapes())) {
                throw new Misfit("a column of the rows has the name of its shapes, " + was.shapes());
            }
            NewTable.addColumn(database, was.name(), field);
        }
        List<Column> columns = Column.asHeld(database, was);
        Table table =
                was.shapes() == null ? was : new Table(was.name(), was.shapes(), was.shapeType(), systemId(rows, was));
        // A trigger would take each row for one that is deleted, and might delete what other tables hold about it.
        List<Trigger> triggers = old.ownTriggers();
        triggers.forEach(trigger -> database.run("DROP TRIGGER " + Database.quote(trigger.name())));
        old.clear();
        Summary summary = rows.copyTo(database, table, columns);
        triggers.forEach(trigger -> database.run(trigger.sql()));
        if (table.shapes() != null) {
            database.run(
                    "UPDATE gpkg_geometry_columns SET srs_id = ? WHERE table_name = ?", table.systemId(), table.name());
            NewTable.setExtent(database, table.name(), table.systemId(), summary.extent());
        }
        if (database.has("gpkg_ogr_contents")) {
            database.run(
                    "UPDATE gpkg_ogr_contents SET feature_count = (SELECT count(*) FROM " + Database.quote(table.name())
                            + ") WHERE table_name = ? COLLATE NOCASE",
                    table.name());
        }
        grow(table, summary);
    }

    /** Makes a table for the rows, in the place of an old one if there is any. Gives the name of its key. */
    private String create(String layer, NewRows rows, @Nullable OldTable old) throws Misfit {
        Table was = old == null ? null : old.table();
        String oldKey = old == null ? null : old.key();
        long lastKey = old == null ? 0 : old.lastKey();
        if (old != null) {
            old.drop();
        }
        String key = rows.bringKey() || oldKey == null ? rows.key().name() : NewTable.free(oldKey, rows.fields());
        // QGIS finds a layer's style by the name of its column of shapes, so the old name is kept.
        String shapes = was != null && was.shapes() == null && !rows.haveShapes()
                ? null
                : NewTable.free(Objects.requireNonNullElse(was == null ? null : was.shapes(), "geom"), rows.fields());
        List<Field> fields = rows.fields().stream()
                .filter(field -> !field.equals(rows.key()))
                .toList();
        NewTable made = new NewTable(database, layer, key, shapes, fields);
        Table table = new Table(layer, shapes, rows.table().shapeType(), systemId(rows, was));
        database.run(made.definition(table.shapeType()));
        database.run("INSERT INTO sqlite_sequence VALUES (?, ?)", layer, lastKey);
        if (shapes != null) {
            made.index().create();
            made.index().addTriggers();
            made.register(table.shapeType(), table.systemId(), new Summary(), rows.areTracks());
        }
        made.describeFields();
        Summary summary = rows.copyTo(database, table, Column.of(database, table));
        if (shapes != null) {
            NewTable.setExtent(database, layer, table.systemId(), summary.extent());
        }
        grow(table, summary);
        return key;
    }

    /** Shapes that join a table of attributes are in longitude and latitude, unless the rows name a system. */
    private int systemId(NewRows rows, @Nullable Table old) {
        Crs system = rows.system();
        if (system == null && old != null && old.shapes() != null) {
            return old.systemId();
        }
        return NewTable.systemId(database, Definition.of(system == null ? Crs.LON_LAT : system));
    }

    /** Makes a layer's entries true of the rows that were added. An extent that was NULL stays unknown. */
    private void grow(Table table, Summary added) {
        database.run(
                "UPDATE gpkg_contents SET last_change = strftime('%Y-%m-%dT%H:%M:%fZ','now') WHERE table_name = ?",
                table.name());
        if (table.shapes() == null) {
            return;
        }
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
        // The standard has 0 for an ordinate that no shape has, and 1 for one that all have.
        database.run(
                "UPDATE gpkg_geometry_columns SET z = iif(z = ?1, z, ?3), m = iif(m = ?2, m, ?3) WHERE table_name = ?4",
                added.hasZ(),
                added.hasM(),
                NewTable.OPTIONAL,
                table.name());
    }
}
