package io.loxo.files.geopackage;

import io.loxo.shape.LoxoException;
import java.nio.ByteBuffer;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The R-tree of a table's boxes.
 *
 * <p>It is searched node by node, since SQLite's own queries take only a plain box, and what is wanted is a region of
 * the globe. A node is its depth, a count, and for each entry an id and four floats, all big-endian.
 *
 * <p>The tree is not taken on trust. GDAL 3.6.0 left rows out of large ones, so the rows that it lacks are always read.
 * A tree that is damaged, or has lost the triggers that keep it true through edits, is not used at all.
 */
record SpatialIndex(Database database, String table, String key, String shapes) {
    private static final long ROOT = 1;
    private static final int ENTRY_BYTES = Long.BYTES + 4 * Float.BYTES;
    /** The endings of the triggers' names, in all versions of the standard. */
    private static final List<String> TRIGGERS = List.of(
            "_insert", "_update1", "_update2", "_update3", "_update4", "_update5", "_update6", "_update7", "_delete");

    private record Node(long number, int depth) {}

    static String name(String table, String shapes) {
        return "rtree_" + table + "_" + shapes;
    }

    /** The keys of the rows that may be wanted, in rising order. Null if the whole table must be read. */
    long @Nullable [] search(Predicate<Envelope> mayMeet) {
        LongStream.Builder keys = LongStream.builder();
        try {
            if (!isKeptTrue() || !walk(mayMeet, keys)) {
                return null;
            }
            addUnlisted(keys);
        } catch (SQLException | LoxoException damaged) {
            return null;
        }
        return keys.build().sorted().distinct().toArray();
    }

    void create() {
        database.run("CREATE VIRTUAL TABLE " + part("") + " USING rtree(id, minx, maxx, miny, maxy)");
    }

    /** Empties the tree, and restores its triggers if it has lost them. */
    void reset() {
        database.run("DROP TABLE " + part(""));
        create();
        if (!isKeptTrue()) {
            for (String suffix : TRIGGERS) {
                database.run("DROP TRIGGER IF EXISTS " + part(suffix));
            }
            addTriggers();
        }
    }

    /** Its parameters are the key, west, east, south and north. */
    PreparedStatement inserter() throws SQLException {
        return database.prepare("INSERT INTO " + part("") + " VALUES (?, ?, ?, ?, ?)");
    }

    /** They keep the index true when the file is edited, and have the names that the standard gives them. */
    void addTriggers() {
        String id = Database.quote(key);
        String shape = Database.quote(shapes);
        String put =
                "INSERT OR REPLACE INTO %1$s VALUES (NEW.%2$s, ST_MinX(NEW.%3$s), ST_MaxX(NEW.%3$s), ST_MinY(NEW.%3$s), ST_MaxY(NEW.%3$s));"
                        .formatted(part(""), id, shape);
        String dropOld = "DELETE FROM " + part("") + " WHERE id = OLD." + id + ";";
        String dropNew = "DELETE FROM " + part("") + " WHERE id = NEW." + id + ";";
        String isSolid = "(NEW.%1$s NOTNULL AND NOT ST_IsEmpty(NEW.%1$s))".formatted(shape);
        String isSame = "OLD.%1$s = NEW.%1$s AND ".formatted(id);
        trigger("_insert", "INSERT", isSolid, put);
        trigger("_update1", "UPDATE OF " + shape, isSame + isSolid, put);
        trigger("_update2", "UPDATE OF " + shape, isSame + "NOT " + isSolid, dropOld);
        trigger("_update3", "UPDATE", "NOT " + isSame + isSolid, dropOld + put);
        trigger("_update4", "UPDATE", "NOT " + isSame + "NOT " + isSolid, dropOld + dropNew);
        trigger("_delete", "DELETE", "OLD." + shape + " NOTNULL", dropOld);
    }

    private void trigger(String suffix, String event, String condition, String body) {
        database.run("CREATE TRIGGER " + part(suffix) + " AFTER " + event + " ON " + Database.quote(table) + " WHEN "
                + condition + " BEGIN " + body + " END");
    }

    /** Version 1.4 of the standard has the trigger update6 in the place of update1. */
    private boolean isKeptTrue() {
        String tree = name(table, shapes);
        return database.has(tree + "_insert") && (database.has(tree + "_update1") || database.has(tree + "_update6"));
    }

    /** False if the tree is damaged. */
    private boolean walk(Predicate<Envelope> mayMeet, LongStream.Builder keys) throws SQLException {
        Deque<Node> pending = new ArrayDeque<>();
        Set<Long> seen = new HashSet<>();
        try (PreparedStatement select = database.prepare("SELECT data FROM " + part("_node") + " WHERE nodeno = ?")) {
            for (Node node = new Node(ROOT, 0); node != null; node = pending.pollLast()) {
                select.setLong(1, node.number);
                byte[] data;
                try (ResultSet row = select.executeQuery()) {
                    data = row.next() ? row.getBytes(1) : null;
                }
                if (data == null || data.length < Integer.BYTES || !seen.add(node.number)) {
                    return false;
                }
                ByteBuffer entries = ByteBuffer.wrap(data);
                // Only the root knows its depth.
                int ownDepth = Short.toUnsignedInt(entries.getShort());
                int depth = node.number == ROOT ? ownDepth : node.depth;
                int count = Short.toUnsignedInt(entries.getShort());
                if (count * ENTRY_BYTES > entries.remaining()) {
                    return false;
                }
                for (int i = 0; i < count; i++) {
                    long id = entries.getLong();
                    Envelope box = new Envelope(
                            entries.getFloat(), entries.getFloat(), entries.getFloat(), entries.getFloat());
                    boolean isWanted = !Double.isFinite(box.getArea()) || mayMeet.test(box);
                    if (isWanted && depth == 0) {
                        keys.add(id);
                    } else if (isWanted) {
                        pending.add(new Node(id, depth - 1));
                    }
                }
            }
        }
        return true;
    }

    /** Counting is far quicker than comparing the keys, and most trees list every row. */
    private void addUnlisted(LongStream.Builder keys) {
        String query =
                "SELECT t.%2$s FROM %1$s t WHERE (SELECT count(*) FROM %1$s) <> (SELECT count(*) FROM %4$s) AND t.%3$s NOTNULL AND t.%2$s NOT IN (SELECT rowid FROM %4$s)"
                        .formatted(Database.quote(table), Database.quote(key), Database.quote(shapes), part("_rowid"));
        database.list(row -> row.getLong(1), query).forEach(keys::add);
    }

    private String part(String suffix) {
        return Database.quote(name(table, shapes) + suffix);
    }
}
