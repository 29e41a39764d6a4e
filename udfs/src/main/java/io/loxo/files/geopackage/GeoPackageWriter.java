package io.loxo.files.geopackage;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.loxo.crs.Definition;
import io.loxo.files.FeatureWriter;
import io.loxo.files.Field;
import io.loxo.shape.Kind;
import io.loxo.wkb.RawShape;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.temporal.Temporal;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Writes a new GeoPackage 1.3, with one table and its spatial index. The table's key is the field that was a key when
 * it was read, or else a field of whole numbers that is called fid. With neither, the rows are numbered from 1.
 */
public final class GeoPackageWriter extends FeatureWriter {
    /**
     * Stands for the system of rows that {@link GeoPackageEditor} will move into a layer, and that are in that layer's
     * system already. It may have no code, so their own file leaves it undefined.
     */
    public static final Definition SYSTEM_OF_LAYER = new Definition("NONE", -1, "", "", "");

    private static final int APPLICATION_ID = 0x47504B47;
    private static final int VERSION = 10_300;
    private static final String USUAL_KEY = "fid";
    private static final int NONE = -1;
    /** Leaves room for the keys of later rows. */
    private static final long HIGHEST_KEY = Long.MAX_VALUE / 2;

    private final Database database;
    private final PreparedStatement insertBox;
    private NewTable table;
    private PreparedStatement insertRow;
    /** The position of the field that is the key. */
    private int keyField;

    /** The field that was the key until one of its values could not be one. */
    private @Nullable String formerKey;

    private long lastKey;

    public GeoPackageWriter(Path folder, String name, List<Field> fields, Set<String> warnings) throws IOException {
        super(folder, fields, warnings);
        NewTable.checkName(name);
        keyField = IntStream.range(0, fields.size())
                .filter(i -> canBeKey(fields.get(i)))
                .boxed()
                .min(Comparator.comparing(i -> !fields.get(i).isKey()))
                .orElse(NONE);
        database = Database.create(folder.resolve("layer.gpkg"));
        table = layout(name);
        try {
            database.run("PRAGMA application_id = " + APPLICATION_ID);
            database.run("PRAGMA user_version = " + VERSION);
            database.run("BEGIN");
            NewTable.startFile(database);
            database.run(table.definition("GEOMETRY"));
            table.index().create();
            insertRow = table.inserter();
            insertBox = table.index().inserter();
        } catch (SQLException | RuntimeException failure) {
            database.close();
            throw new IOException(failure.getMessage(), failure);
        }
    }

    @Override
    public void write(List<@Nullable Object> values, @Nullable RawShape shape) throws IOException {
        Envelope box = summary.add(shape);
        byte[] blob = shape == null ? null : ShapeBlob.write(shape, box);
        try {
            long key = keyField != NONE && values.get(keyField) instanceof Long own ? own : NONE;
            if (key < 0 || key > HIGHEST_KEY || !insert(key, blob, values)) {
                if (keyField != NONE) {
                    giveUpKey();
                }
                key = lastKey + 1;
                insert(key, blob, values);
            }
            lastKey = Math.max(lastKey, key);
            if (!box.isNull()) {
                insertBox.setLong(1, key);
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
        table.register(type, NewTable.systemId(database, system), summary, hasTracks);
        table.describeFields();
        // A layer that exists has a key of its own, and the editor tells what becomes of that.
        if (formerKey != null && !system.equals(SYSTEM_OF_LAYER)) {
            warnings.add(formerKey + " is written as an ordinary column, since a key cannot repeat, be negative or be"
                    + " NULL. The key is " + table.key());
        }
        table.index().addTriggers();
        // The kind is known only now. A column's declared type is no part of its rows, so the table need not be copied.
        database.run("PRAGMA writable_schema = ON");
        database.run(
                "UPDATE sqlite_master SET sql = ? WHERE type = 'table' AND name = ?",
                table.definition(type),
                table.name());
        database.run("COMMIT");
    }

    @Override
    public void close() throws IOException {
        database.close();
    }

    private static boolean canBeKey(Field field) {
        return field.type().isWhole() && (field.isKey() || field.name().equalsIgnoreCase(USUAL_KEY));
    }

    private NewTable layout(String name) {
        return new NewTable(
                database,
                name,
                keyField == NONE
                        ? NewTable.free(USUAL_KEY, fields)
                        : fields.get(keyField).name(),
                NewTable.free("geom", fields),
                IntStream.range(0, fields.size())
                        .filter(i -> i != keyField)
                        .mapToObj(fields::get)
                        .toList());
    }

    /** False if the key is taken. */
    private boolean insert(long key, byte @Nullable [] blob, List<@Nullable Object> values) throws SQLException {
        insertRow.setLong(1, key);
        insertRow.setBytes(2, blob);
        for (int i = 0, parameter = 3; i < values.size(); i++) {
            Object value = values.get(i);
            if (value instanceof Double number && number.isNaN()) {
                warnings.add("NaN in " + fields.get(i).name() + " is written as NULL, since SQLite has no NaN");
            }
            if (i != keyField) {
                insertRow.setObject(parameter++, value instanceof Temporal ? Field.spell(value) : value);
            }
        }
        return insertRow.executeUpdate() > 0;
    }

    /** After a join or a union the keys may repeat. They then become a field like any other, so that no value is lost. */
    private void giveUpKey() throws SQLException {
        String oldKey = table.key();
        String aside = Database.quote(table.name() + "_before");
        keyField = NONE;
        table = layout(table.name());
        insertRow.close();
        database.run("ALTER TABLE " + Database.quote(table.name()) + " RENAME TO " + aside);
        database.run(table.definition("GEOMETRY"));
        database.run("INSERT INTO " + Database.quote(table.name()) + " SELECT " + Database.quote(oldKey) + ", "
                + Database.quote(requireNonNull(table.shapes())) + ", "
                + fields.stream().map(field -> Database.quote(field.name())).collect(joining(", ")) + " FROM "
                + aside);
        database.run("DROP TABLE " + aside);
        insertRow = table.inserter();
        formerKey = oldKey;
    }
}
