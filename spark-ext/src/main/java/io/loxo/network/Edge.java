package io.loxo.network;

import io.loxo.roads.Network;
import io.loxo.shape.LoxoException;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;

/** One row of a network, with what {@link Network.Builder} takes in place of each NULL. */
@SuppressWarnings("ArrayRecordComponent") // an edge is only passed on, and never compared
record Edge(long id, byte[] line, long fromNode, long toNode, boolean oneway, double kmh, long[] noTurnTo) {
    private static final int ID = 0;
    private static final int GEOMETRY = 1;
    private static final int FROM_NODE = 2;
    private static final int TO_NODE = 3;
    private static final int ONEWAY = 4;
    private static final int SPEED = 5;
    private static final int NO_TURN_TO = 6;

    /** Reads a row of {@link NetworkColumns}. */
    static Edge of(InternalRow row) {
        if (row.isNullAt(ID)) {
            throw new LoxoException("Invalid network", "the id of an edge is NULL");
        }
        if (row.isNullAt(GEOMETRY)) {
            throw new LoxoException("Invalid network", "the geometry of edge " + row.getLong(ID) + " is NULL");
        }
        return new Edge(
                row.getLong(ID),
                row.getBinary(GEOMETRY),
                row.isNullAt(FROM_NODE) ? Network.NO_NODE : row.getLong(FROM_NODE),
                row.isNullAt(TO_NODE) ? Network.NO_NODE : row.getLong(TO_NODE),
                !row.isNullAt(ONEWAY) && row.getBoolean(ONEWAY),
                row.isNullAt(SPEED) ? Double.NaN : row.getDouble(SPEED),
                row.isNullAt(NO_TURN_TO) ? new long[0] : ids(row.getArray(NO_TURN_TO)));
    }

    private static long[] ids(ArrayData array) {
        return IntStream.range(0, array.numElements())
                .filter(i -> !array.isNullAt(i))
                .mapToLong(array::getLong)
                .toArray();
    }
}
