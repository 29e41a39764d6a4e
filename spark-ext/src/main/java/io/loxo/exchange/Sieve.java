package io.loxo.exchange;

import java.io.Serializable;
import java.util.function.ObjIntConsumer;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.locationtech.jts.geom.Envelope;

/** Sees the widened box of each row that one task sends, and may keep the row out of the shuffle. */
interface Sieve {
    /** Makes the sieve of each task. */
    interface Maker extends Serializable {
        Sieve make();
    }

    Maker NONE = () -> (box, group) -> true;

    boolean passes(Envelope box, long group);

    /** After the task's last row, a sieve may send rows of its own. */
    default void finish(ObjIntConsumer<UnsafeRow> send) {}
}
