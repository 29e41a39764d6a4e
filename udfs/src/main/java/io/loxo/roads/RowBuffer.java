package io.loxo.roads;

import io.loxo.wkb.Vertices;

/** The rows of a network, numbered as they came. The vertices of all rows are in one sequence, and so are their banned turns. */
final class RowBuffer {
    // The fields of a row.
    private static final int ID = 0;
    private static final int FROM_NODE = 1;
    private static final int TO_NODE = 2;

    /** The speed is never negative, so its sign bit marks a one-way edge. */
    private static final int SPEED = 3;

    /** Where the row's bans end, and in the low half where its vertices do. */
    private static final int ENDS = 4;

    private static final int FIELDS = 5;

    private final PagedLongs fields = new PagedLongs();
    private final PagedLongs lons = new PagedLongs();
    private final PagedLongs lats = new PagedLongs();
    private final PagedLongs bannedIds = new PagedLongs();

    void add(long id, Vertices line, long fromNode, long toNode, boolean oneway, double kmh, long[] noTurnTo) {
        for (int i = 0; i < line.size(); i++) {
            lons.add(Double.doubleToLongBits(line.x(i)));
            lats.add(Double.doubleToLongBits(line.y(i)));
        }
        for (long banned : noTurnTo) {
            bannedIds.add(banned);
        }
        fields.add(id);
        fields.add(fromNode);
        fields.add(toNode);
        fields.add(Double.doubleToLongBits(kmh) | (oneway ? Long.MIN_VALUE : 0));
        fields.add((long) bans() << Integer.SIZE | vertices());
    }

    int rows() {
        return fields.size() / FIELDS;
    }

    int vertices() {
        return lons.size();
    }

    int bans() {
        return bannedIds.size();
    }

    long id(int row) {
        return field(row, ID);
    }

    long fromNode(int row) {
        return field(row, FROM_NODE);
    }

    long toNode(int row) {
        return field(row, TO_NODE);
    }

    boolean isOneway(int row) {
        return field(row, SPEED) < 0;
    }

    double kmh(int row) {
        return Double.longBitsToDouble(field(row, SPEED) & Long.MAX_VALUE);
    }

    int firstVertex(int row) {
        return row == 0 ? 0 : endVertex(row - 1);
    }

    int endVertex(int row) {
        return (int) field(row, ENDS);
    }

    double lon(int vertex) {
        return Double.longBitsToDouble(lons.get(vertex));
    }

    double lat(int vertex) {
        return Double.longBitsToDouble(lats.get(vertex));
    }

    int firstBan(int row) {
        return row == 0 ? 0 : endBan(row - 1);
    }

    int endBan(int row) {
        return (int) (field(row, ENDS) >>> Integer.SIZE);
    }

    long bannedId(int ban) {
        return bannedIds.get(ban);
    }

    /** Drops all but the vertices. */
    void dropRows() {
        fields.clear();
        bannedIds.clear();
    }

    double[] takeLons() {
        return lons.takeDoubles();
    }

    double[] takeLats() {
        return lats.takeDoubles();
    }

    private long field(int row, int field) {
        return fields.get(row * FIELDS + field);
    }
}
