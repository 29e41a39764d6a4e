package io.loxo.files.osm;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decodes the elements of one block, one at a time. The numbers of the fields are those of osmformat.proto. */
final class PrimitiveBlock {
    private static final double NANODEGREES = 1e9;
    private static final Element.Kind[] KINDS = Element.Kind.values();

    private final List<Message> strings = new ArrayList<>();
    private final @Nullable String[] decoded;
    private final Iterator<Message> groups;
    private long granularity = 100;
    private long latOffset;
    private long lonOffset;
    private Message group = Message.EMPTY;
    private @Nullable DenseNodes dense;

    PrimitiveBlock(Message block) {
        List<Message> all = new ArrayList<>();
        while (block.hasMore()) {
            switch (block.field()) {
                case 1 -> readStrings(block.delimited());
                case 2 -> all.add(block.delimited());
                case 17 -> granularity = block.integer();
                case 19 -> latOffset = block.integer();
                case 20 -> lonOffset = block.integer();
                default -> block.skip();
            }
        }
        if (granularity <= 0) {
            throw Message.damaged("the granularity of the coordinates is " + granularity);
        }
        groups = all.iterator();
        decoded = new String[strings.size()];
    }

    /** Null at the end. */
    @Nullable
    Element next() {
        while (true) {
            if (dense != null && dense.ids.hasMore()) {
                return dense.next();
            }
            if (group.hasMore()) {
                switch (group.field()) {
                    case 1 -> {
                        return element(Element.Kind.NODE, group.delimited());
                    }
                    case 2 -> dense = new DenseNodes(group.delimited());
                    case 3 -> {
                        return element(Element.Kind.WAY, group.delimited());
                    }
                    case 4 -> {
                        return element(Element.Kind.RELATION, group.delimited());
                    }
                    default -> group.skip();
                }
            } else if (groups.hasNext()) {
                group = groups.next();
            } else {
                return null;
            }
        }
    }

    private void readStrings(Message table) {
        while (table.hasMore()) {
            if (table.field() == 1) {
                strings.add(table.delimited());
            } else {
                table.skip();
            }
        }
    }

    /** The three kinds have their id and tags in the same fields, and their own numbers in the fields 8 to 10. */
    private Element element(Element.Kind kind, Message message) {
        Long id = null;
        Message keys = Message.EMPTY;
        Message values = Message.EMPTY;
        Message eighth = Message.EMPTY;
        Message ninth = Message.EMPTY;
        Message tenth = Message.EMPTY;
        while (message.hasMore()) {
            switch (message.field()) {
                case 1 -> id = kind == Element.Kind.NODE ? message.signedInteger() : message.integer();
                case 2 -> keys = message.appendedTo(keys);
                case 3 -> values = message.appendedTo(values);
                case 8 -> eighth = message.appendedTo(eighth);
                case 9 -> ninth = message.appendedTo(ninth);
                case 10 -> tenth = message.appendedTo(tenth);
                default -> message.skip();
            }
        }
        if (id == null) {
            throw Message.damaged("a " + kind + " has no id");
        }
        if (keys.count() != values.count()) {
            throw Message.damaged(kind + " " + id + " has unequal numbers of keys and values");
        }
        Map<String, String> tags = new LinkedHashMap<>();
        while (keys.hasMore()) {
            put(tags, keys.varint(), values.varint());
        }
        return switch (kind) {
            case NODE -> node(id, tags, ninth.zigzag(), eighth.zigzag());
            case WAY -> new Element.Way(id, tags, sums(eighth));
            case RELATION -> new Element.Relation(id, tags, members(eighth, sums(ninth), tenth));
        };
    }

    private Element node(long id, Map<String, String> tags, long x, long y) {
        // These products are exact for any place on Earth, and cannot wrap around as those of integers could.
        double lon = ((double) lonOffset + (double) granularity * (double) x) / NANODEGREES;
        double lat = ((double) latOffset + (double) granularity * (double) y) / NANODEGREES;
        if (Math.abs(lon) > 180 || Math.abs(lat) > 90) {
            throw Message.damaged("node " + id + " is at longitude " + lon + " and latitude " + lat);
        }
        return new Element.Node(id, tags, lon, lat);
    }

    private List<Element.Member> members(Message roles, long[] ids, Message kinds) {
        if (roles.count() != ids.length || kinds.count() != ids.length) {
            throw Message.damaged("a relation has unequal numbers of members, roles and kinds");
        }
        List<Element.Member> members = new ArrayList<>(ids.length);
        for (long id : ids) {
            long kind = kinds.varint();
            if (kind < 0 || kind >= KINDS.length) {
                throw Message.damaged("a member is of the unknown kind " + kind);
            }
            members.add(new Element.Member(KINDS[(int) kind], id, string(roles.varint())));
        }
        return members;
    }

    /** Ids are stored as the differences between them. */
    private static long[] sums(Message deltas) {
        long[] ids = new long[deltas.count()];
        long id = 0;
        for (int i = 0; i < ids.length; i++) {
            id += deltas.zigzag();
            ids[i] = id;
        }
        return ids;
    }

    private void put(Map<String, String> tags, long key, long value) {
        if (tags.put(string(key), string(value)) != null) {
            throw Message.damaged("an element has the key '" + string(key) + "' twice");
        }
    }

    private String string(long index) {
        if (index < 0 || index >= decoded.length) {
            throw Message.damaged("text number " + index + " is not in the table of " + decoded.length);
        }
        String text = decoded[(int) index];
        if (text == null) {
            text = strings.get((int) index).toText();
            decoded[(int) index] = text;
        }
        return text;
    }

    /** Nodes that are stored by column, each number as its difference from the one before. */
    private final class DenseNodes {
        private Message ids = Message.EMPTY;
        private Message lats = Message.EMPTY;
        private Message lons = Message.EMPTY;
        private Message keysAndValues = Message.EMPTY;
        private final boolean isTagged;
        private long id;
        private long lat;
        private long lon;

        DenseNodes(Message message) {
            while (message.hasMore()) {
                switch (message.field()) {
                    case 1 -> ids = message.appendedTo(ids);
                    case 8 -> lats = message.appendedTo(lats);
                    case 9 -> lons = message.appendedTo(lons);
                    case 10 -> keysAndValues = message.appendedTo(keysAndValues);
                    default -> message.skip();
                }
            }
            int count = ids.count();
            if (lats.count() != count || lons.count() != count) {
                throw Message.damaged("dense nodes have unequal numbers of ids and coordinates");
            }
            isTagged = keysAndValues.hasMore();
        }

        Element next() {
            id += ids.zigzag();
            lat += lats.zigzag();
            lon += lons.zigzag();
            long key = isTagged ? keysAndValues.varint() : 0;
            Map<String, String> tags = key == 0 ? Map.of() : new LinkedHashMap<>();
            while (key != 0) {
                put(tags, key, keysAndValues.varint());
                key = keysAndValues.varint();
            }
            if (!ids.hasMore() && keysAndValues.hasMore()) {
                throw Message.damaged("dense nodes have more lists of tags than ids");
            }
            return node(id, tags, lon, lat);
        }
    }
}
