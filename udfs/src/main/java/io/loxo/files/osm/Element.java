package io.loxo.files.osm;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A node, a way or a relation. Each kind has ids of its own. */
public sealed interface Element {
    /** In the order of the format's codes. */
    enum Kind {
        NODE,
        WAY,
        RELATION;

        private final String text = name().toLowerCase(Locale.ROOT);

        @Override
        public String toString() {
            return text;
        }
    }

    record Node(long id, Map<String, String> tags, double lon, double lat) implements Element {}

    @SuppressWarnings("ArrayRecordComponent") // a file has billions of these ids
    record Way(long id, Map<String, String> tags, long[] nodes) implements Element {}

    record Relation(long id, Map<String, String> tags, List<Member> members) implements Element {}

    record Member(Kind kind, long id, String role) {}

    long id();

    Map<String, String> tags();

    default Kind kind() {
        return this instanceof Node ? Kind.NODE : this instanceof Way ? Kind.WAY : Kind.RELATION;
    }
}
