package io.loxo.files.geopackage;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.loxo.crs.Crs;
import io.loxo.files.Feature;
import io.loxo.files.Layer;
import io.loxo.files.LayerReader;
import io.loxo.files.LayerShapes;
import io.loxo.files.Reading;
import io.loxo.files.curve.Linearizer;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.wkb.RawShape;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One table of features, or of attributes, whose rows then have no shape. */
public final class GeoPackageReader extends LayerReader {
    private final Database database;
    private final Closeable atEnd;
    private final Table table;
    private final List<Column> columns;
    private final LayerShapes shapes;
    private final Linearizer arcs;
    /** The keys that the index found; null if the whole table is read. */
    private final long @Nullable [] found;

    private final PreparedStatement select;
    private @Nullable ResultSet rows;
    private int nextFound;
    private long count;

    /** The layer may be left out if the file has only one. */
    public GeoPackageReader(Path file, @Nullable String layer, Reading reading, Closeable atEnd) throws IOException {
        this.atEnd = atEnd;
        database = Database.read(file);
        try {
            table = Table.choose(database, layer);
            columns = Column.of(database, table);
            String shapeColumn = table.shapes();
            Crs crs = reading.given() != null
                    ? reading.given()
                    : shapeColumn == null
                            ? Crs.LON_LAT
                            : LayerShapes.known(table.systemSpelling(database), "the layer " + table.name());
            shapes = new LayerShapes(reading, crs, table.hasTracks(database), omissions);
            arcs = new Linearizer(crs, omissions);
            Column key = columns.stream()
                    .filter(column -> column.field().isKey())
                    .findFirst()
                    .orElse(null);
            found = reading.region() == null || key == null || shapeColumn == null
                    ? null
                    : new SpatialIndex(database, table.name(), key.field().name(), shapeColumn)
                            .search(box -> reading.mayMeet(box, crs));
            select = database.prepare(
                    query(columns) + (key == null || found == null ? "" : " WHERE " + key.inQuery() + " = ?"));
        } catch (SQLException | RuntimeException failure) {
            database.close();
            throw failure instanceof SQLException own ? Database.refuse(own) : (RuntimeException) failure;
        }
    }

    /** A write-ahead log may be copied without its index. SQLite would make that beside the file, so a copy is read. */
    public static boolean needsCopy(Path file) {
        return Files.exists(Database.beside(file, "-wal")) && !Files.exists(Database.beside(file, "-shm"));
    }

    /** The kinds are looked at, since a table of polygons often holds multipolygons too. */
    @Override
    public Layer survey() {
        SpatialType type = null;
        boolean hasBroken = false;
        try (PreparedStatement all = database.prepare(query(List.of()));
                ResultSet blobs = all.executeQuery()) {
            while (blobs.next()) {
                try {
                    type = Layer.widen(type, roughly(blobs.getBytes(1)));
                } catch (LoxoException broken) {
                    hasBroken = true;
                }
            }
        } catch (SQLException failure) {
            throw Database.refuse(failure);
        }
        return new Layer(
                Column.survey(database, table, columns),
                type == null && shapes.areTracks() ? SpatialType.TRACK : type,
                shapes.grid(type != null),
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
                Column column = columns.get(i);
                values.set(column.field().name(), column.read(row.getObject(i + 2), omissions));
            }
            byte[] blob = row.getBytes(1);
            return shapes.feature(values, () -> blob == null ? null : ShapeBlob.read(blob, arcs));
        } catch (SQLException failure) {
            throw Database.refuse(failure);
        }
    }

    @Override
    public String place() {
        return (found == null ? "feature " + count : "a feature") + " in " + table.name();
    }

    @Override
    public void close() throws IOException {
        try (atEnd) {
            database.close();
        }
    }

    /** Selects the shape, and then these columns. */
    private String query(List<Column> wanted) {
        String shape = table.shapes();
        return Stream.concat(
                        Stream.of(shape == null ? "NULL" : "t." + Database.quote(shape)),
                        wanted.stream().map(Column::inQuery))
                .collect(joining(", ", "SELECT ", " FROM " + Database.quote(table.name()) + " t"));
    }

    /** A value of the type that a blob is read as, made with as little work as will do. */
    private byte @Nullable [] roughly(byte @Nullable [] blob) {
        if (blob == null) {
            return null;
        }
        RawShape shape = ShapeBlob.read(blob);
        return shapes.areTracks()
                ? shapes.feature(JsonNodeFactory.instance.objectNode(), () -> shape)
                        .shape()
                : shape.flat();
    }

    private @Nullable ResultSet advance() throws SQLException {
        if (found == null) {
            rows = rows == null ? select.executeQuery() : rows;
            return rows.next() ? rows : null;
        }
        while (nextFound < found.length) {
            select.setLong(1, found[nextFound++]);
            ResultSet row = select.executeQuery();
            if (row.next()) {
                return row;
            }
        }
        return null;
    }
}
