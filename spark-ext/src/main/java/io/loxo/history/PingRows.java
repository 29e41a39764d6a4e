package io.loxo.history;

import io.loxo.shape.LoxoException;
import io.loxo.track.Ping;
import io.loxo.wkb.Wkb;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/** The rows in which pings are shuffled: an id, a time, a longitude and a latitude. An empty point has NULL for both. */
public final class PingRows {
    static final int ID = 0;
    static final int TIME = 1;

    private static final int LON = 2;
    private static final int LAT = 3;

    private PingRows() {}

    /** The method of a call, which gives NULL for NaN. */
    public static double longitude(byte[] geography) {
        return isPoint(geography) ? Wkb.x(geography) : Double.NaN;
    }

    public static double latitude(byte[] geography) {
        return isPoint(geography) ? Wkb.y(geography) : Double.NaN;
    }

    /** Null for an empty point. */
    static @Nullable Ping ping(InternalRow row) {
        return row.isNullAt(LON) ? null : Ping.at(row.getDouble(LON), row.getDouble(LAT), row.getLong(TIME));
    }

    /** False for an empty shape of another kind. Any other shape is an error. */
    private static boolean isPoint(byte[] shape) {
        if (!Wkb.isPoint(shape) && !Wkb.isEmpty(shape)) {
            throw new LoxoException(
                    "Wrong geometry type",
                    "the column point holds a " + Wkb.kind(shape).title() + ", and a ping must be a point");
        }
        return Wkb.isPoint(shape);
    }
}
