package io.loxo.files.geopackage;

import io.loxo.shape.LoxoException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** A SQLite file, with its errors in Loxo's words. */
final class Database implements Closeable {
    /** Makes a value of one row. */
    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** An R-tree is written all over, so its pages should stay in memory. */
    private static final int WRITER_CACHE_KIB = 128 * 1024;

    private final Connection connection;

    Database(Path file, boolean isNew) {
        SQLiteConfig settings = new SQLiteConfig();
        settings.setReadOnly(!isNew);
        if (isNew) {
            settings.setJournalMode(SQLiteConfig.JournalMode.OFF);
            settings.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
            // The driver would run a query for the new key after each INSERT.
            settings.setGetGeneratedKeys(false);
            settings.setCacheSize(-WRITER_CACHE_KIB);
        }
        try {
            connection = settings.createConnection("jdbc:sqlite:" + file.toUri());
        } catch (SQLException failure) {
            throw refuse(failure);
        }
    }

    /** A name as SQL, whatever it holds. */
    static String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    static LoxoException refuse(SQLException failure) {
        return new LoxoException("Malformed GeoPackage", String.valueOf(failure.getMessage()), failure);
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
                all.add(reader.read(rows));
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
}
