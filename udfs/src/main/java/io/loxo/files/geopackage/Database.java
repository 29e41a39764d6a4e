package io.loxo.files.geopackage;

import io.loxo.shape.LoxoException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.sqlite.Function;
import org.sqlite.JDBC;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/** A SQLite file, with its errors in Loxo's words. */
final class Database implements Closeable {
    /** Makes a value of one row, or null to pass over it. */
    interface RowReader<T> {
        @Nullable
        T read(ResultSet row) throws SQLException;
    }

    /** An R-tree is written all over, so its pages should stay in memory. */
    private static final int WRITER_CACHE_KIB = 128 * 1024;

    /** Where SQLite's header says which kind of journal a file has, and the number for a write-ahead log. */
    private static final int JOURNAL_KIND_AT = 18;

    private static final int WRITE_AHEAD = 2;
    /** The errors that the bytes of a file cause, as against its disk or another program's lock. */
    private static final Set<Integer> MALFORMED = Set.of(
            SQLiteErrorCode.SQLITE_ERROR.code, SQLiteErrorCode.SQLITE_CORRUPT.code, SQLiteErrorCode.SQLITE_NOTADB.code);

    /** The functions that the triggers of a spatial index call, each of a shape's box. */
    private static final Map<String, ToDoubleFunction<Envelope>> BOX_FUNCTIONS = Map.of(
            "ST_MinX", Envelope::getMinX,
            "ST_MaxX", Envelope::getMaxX,
            "ST_MinY", Envelope::getMinY,
            "ST_MaxY", Envelope::getMaxY,
            "ST_IsEmpty", box -> box.isNull() ? 1 : 0);

    private final Connection connection;

    private Database(String uri, SQLiteConfig settings) {
        // The driver would run a query for the new key after each INSERT. The setting goes by its name, because
        // Sedona's jar may supply an older driver that has no method for it.
        Properties properties = settings.toProperties();
        properties.setProperty("jdbc.get_generated_keys", "false");
        try {
            connection = JDBC.createConnection("jdbc:sqlite:" + uri, properties);
        } catch (SQLException failure) {
            throw refuse(failure);
        }
    }

    /**
     * SQLite would make a log and its index beside a file in WAL mode, even to read it, and fail in a read-only folder.
     * Where there is no log, no program has the file open, and so it can be read as one that does not change.
     */
    static Database read(Path file) throws IOException {
        SQLiteConfig settings = new SQLiteConfig();
        settings.setReadOnly(true);
        boolean isAtRest = !Files.exists(beside(file, "-wal")) && isInWalMode(file);
        return new Database(file.toUri() + (isAtRest ? "?immutable=1" : ""), settings);
    }

    /** A new file is thrown away after a failure, so it needs no journal. */
    static Database create(Path file) {
        SQLiteConfig settings = new SQLiteConfig();
        settings.setJournalMode(SQLiteConfig.JournalMode.OFF);
        settings.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
        settings.setCacheSize(-WRITER_CACHE_KIB);
        return new Database(file.toUri().toString(), settings);
    }

    static Database edit(Path file) {
        SQLiteConfig settings = new SQLiteConfig();
        settings.setCacheSize(-WRITER_CACHE_KIB);
        Database database = new Database(file.toUri().toString(), settings);
        BOX_FUNCTIONS.forEach(database::define);
        return database;
    }

    /** A name as SQL, whatever it holds. */
    static String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    static LoxoException refuse(SQLException failure) {
        return new LoxoException(
                MALFORMED.contains(failure.getErrorCode()) ? "Malformed GeoPackage" : "Cannot use the GeoPackage",
                String.valueOf(failure.getMessage()),
                failure);
    }

    /** Whether a table, a view, an index or a trigger has this name. */
    boolean has(String name) {
        return finds("SELECT 1 FROM sqlite_master WHERE name = ? COLLATE NOCASE", name);
    }

    boolean hasColumn(String table, String column) {
        return finds("SELECT 1 FROM pragma_table_info(?) WHERE name = ?", table, column);
    }

    boolean finds(String sql, @Nullable Object... values) {
        return !texts(sql, values).isEmpty();
    }

    /** The first column of each row. */
    List<String> texts(String sql, @Nullable Object... values) {
        return list(row -> String.valueOf(row.getString(1)), sql, values);
    }

    <T> @Nullable T first(RowReader<T> reader, String sql, @Nullable Object... values) {
        return list(reader, sql, values).stream().findFirst().orElse(null);
    }

    PreparedStatement prepare(String sql, @Nullable Object... values) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        return statement;
    }

    void run(String sql, @Nullable Object... values) {
        try (PreparedStatement statement = prepare(sql, values)) {
            statement.execute();
        } catch (SQLException failure) {
            throw refuse(failure);
        }
    }

    <T> List<T> list(RowReader<T> reader, String sql, @Nullable Object... values) {
        try (PreparedStatement statement = prepare(sql, values);
                ResultSet rows = statement.executeQuery()) {
            List<T> all = new ArrayList<>();
            while (rows.next()) {
                Optional.ofNullable(reader.read(rows)).ifPresent(all::add);
            }
            return all;
        } catch (SQLException failure) {
            throw refuse(failure);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            connection.close();
        } catch (SQLException failure) {
            throw new IOException(failure);
        }
    }

    private void define(String name, ToDoubleFunction<Envelope> ofBox) {
        try {
            Function.create(connection, name, new Function() {
                @Override
                protected void xFunc() throws SQLException {
                    byte[] blob = value_blob(0);
                    if (blob == null) {
                        result();
                    } else {
                        result(ofBox.applyAsDouble(ShapeBlob.box(blob)));
                    }
                }
            });
        } catch (SQLException failure) {
            throw refuse(failure);
        }
    }

    static Path beside(Path file, String suffix) {
        return file.resolveSibling(file.getFileName() + suffix);
    }

    private static boolean isInWalMode(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] header = in.readNBytes(JOURNAL_KIND_AT + 1);
            return header.length > JOURNAL_KIND_AT && header[JOURNAL_KIND_AT] == WRITE_AHEAD;
        }
    }
}
