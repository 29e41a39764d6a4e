package io.loxo.files.geopackage;

import static java.util.Objects.requireNonNull;

import io.loxo.crs.Crs;
import io.loxo.files.Field;
import io.loxo.files.Summary;
import io.loxo.wkb.RawShape;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/**
 * The rows that are to go into a layer, in a file of {@link GeoPackageWriter}'s.
 *
 * @param key the key of that file, which the writer may have made up
 * @param fields the columns that the user gave
 */
record NewRows(Database source, Table table, Field key, List<Field> fields) {
    static NewRows of(Database source, Set<String> columns) {
        Table table = Table.choose(source, null);
        List<Field> all = Column.of(source, table).stream().map(Column::field).toList();
        return new NewRows(
                source,
                table,
                all.get(0),
                all.stream().filter(field -> columns.contains(field.name())).toList());
    }

    /** Whether the key is one of the user's columns. */
    boolean bringKey() {
        return fields.contains(key);
    }

    boolean have(String column) {
        return fields.stream().anyMatch(field -> field.name().equalsIgnoreCase(column));
    }

    boolean haveShapes() {
        return source.finds(
                "SELECT 1 FROM " + Database.quote(table.name()) + " WHERE " + shapes() + " NOTNULL LIMIT 1");
    }

    boolean areTracks() {
        return table.hasTracks(source);
    }

    /** Null if the rows were written in the system of the layer that they are meant for. */
    @Nullable
    Crs system() {
        return table.system(source);
    }

    /** Inserts the rows into a layer that has these columns. The layer's triggers put them into its index. */
    Summary copyTo(Database database, Table layer, List<Column> columns) throws Misfit {
        if (layer.shapes() == null && haveShapes()) {
            throw new Misfit("it is a table of attributes, and a row has a shape");
        }
        if (layer.shapes() != null && layer.hasTracks(database) != areTracks()) {
            throw new Misfit("tracks and other shapes cannot share a layer");
        }
        List<Field> copied = new ArrayList<>();
        List<Column> targets = new ArrayList<>();
        for (Field field : fields) {
            Column target = LayerFit.column(columns, field);
            if (!target.isGenerated()) {
                copied.add(field);
                targets.add(target);
            }
        }
        Summary summary = new Summary();
        try (PreparedStatement select = source.prepare(selection(copied, targets));
                PreparedStatement insert = database.prepare(insertion(layer, copied));
                ResultSet row = select.executeQuery()) {
            while (row.next()) {
                for (int i = 0; i < copied.size(); i++) {
                    Object value = row.getObject(i + 1);
                    LayerFit.checkValue(targets.get(i), copied.get(i), value);
                    insert.setObject(i + 1, value);
                }
                if (layer.shapes() != null) {
                    byte[] blob = row.getBytes(copied.size() + 1);
                    RawShape shape = blob == null ? null : LayerFit.shape(layer, ShapeBlob.read(blob));
                    Envelope box = summary.add(shape);
                    insert.setBytes(copied.size() + 1, shape == null ? null : ShapeBlob.write(shape, box));
                }
                insert.executeUpdate();
            }
        } catch (SQLException failure) {
            if (failure instanceof SQLiteException sqlite
                    && sqlite.getResultCode() == SQLiteErrorCode.SQLITE_CONSTRAINT_PRIMARYKEY) {
                throw new Misfit("a row has a key that is taken", "Drop the key's column to get new keys");
            }
            if (failure.getErrorCode() == SQLiteErrorCode.SQLITE_CONSTRAINT.code) {
                throw new Misfit("a row breaks one of its constraints: " + failure.getMessage());
            }
            throw Database.refuse(failure);
        }
        return summary;
    }

    /** Rows with a NULL key come last, so that the key that one is given cannot be that of a later row. */
    private String selection(List<Field> copied, List<Column> targets) {
        List<String> names = names(copied);
        String order = "";
        for (int i = 0; i < copied.size(); i++) {
            if (targets.get(i).field().isKey() && !copied.get(i).equals(key)) {
                order = " ORDER BY " + names.get(i) + " ISNULL, " + Database.quote(key.name());
            }
        }
        names.add(shapes());
        return "SELECT " + String.join(", ", names) + " FROM " + Database.quote(table.name()) + order;
    }

    private static String insertion(Table layer, List<Field> copied) {
        List<String> names = names(copied);
        if (layer.shapes() != null) {
            names.add(Database.quote(layer.shapes()));
        }
        String values = names.isEmpty()
                ? " DEFAULT VALUES"
                : " (" + String.join(", ", names) + ") VALUES ("
                        + String.join(", ", Collections.nCopies(names.size(), "?")) + ")";
        return "INSERT OR ABORT INTO " + Database.quote(layer.name()) + values;
    }

    private static List<String> names(List<Field> fields) {
        return new ArrayList<>(
                fields.stream().map(field -> Database.quote(field.name())).toList());
    }

    private String shapes() {
        return Database.quote(requireNonNull(table.shapes()));
    }
}
