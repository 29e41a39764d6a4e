package io.loxo.files.geopackage;

import io.loxo.shape.LoxoException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.locationtech.jts.geom.Envelope;

/**
 * Walks SQLite's R-tree node by node. Its own queries take only a plain box, and what is wanted is a region of the globe. A node is its
 * depth, a count, and for each entry an id and four floats, all big-endian.
 */
final class RtreeSearch {
    static final long END = Long.MIN_VALUE;

    private static final long ROOT = 1;
    private static final int ENTRY_BYTES = Long.BYTES + 4 * Float.BYTES;
    private static final int MOST_DEPTH = 40;

    /** At depth -1 the id is a feature's. */
    private record Entry(long id, int depth) {}

    private final Database database;
    private final String query;
    private final java.util.function.Predicate<Envelope> mayMeet;
    private final Deque<Entry> pending = new ArrayDeque<>();

    RtreeSearch(Database database, String tree, java.util.function.Predicate<Envelope> mayMeet) {
        this.database = database;
        this.query = "SELECT data FROM " + Database.quote(tree + "_node") + " WHERE nodeno = ?";
        this.mayMeet = mayMeet;
        pending.add(new Entry(
                ROOT, Math.min(MOST_DEPTH, Short.toUnsignedInt(node(ROOT).getShort()))));
    }

    /** The id of the next feature, or {@link #END}. */
    long next() {
        for (Entry entry = pending.pollLast(); entry != null; entry = pending.pollLast()) {
            if (entry.depth < 0) {
                return entry.id;
            }
            ByteBuffer node = node(entry.id).position(Short.BYTES);
            for (int left = Short.toUnsignedInt(node.getShort()); left > 0 && node.remaining() >= ENTRY_BYTES; left--) {
                long id = node.getLong();
                if (mayMeet.test(new Envelope(node.getFloat(), node.getFloat(), node.getFloat(), node.getFloat()))) {
                    pending.add(new Entry(id, entry.depth - 1));
                }
            }
        }
        return END;
    }

    private ByteBuffer node(long number) {
        return database.list(row -> row.getBytes(1), query, number).stream()
                .filter(bytes -> bytes != null && bytes.length >= Integer.BYTES)
                .map(ByteBuffer::wrap)
                .findFirst()
                .orElseThrow(
                        () -> new LoxoException("Malformed GeoPackage", "its spatial index lacks the node " + number));
    }
}
