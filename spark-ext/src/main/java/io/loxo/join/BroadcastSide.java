package io.loxo.join;

import io.loxo.interop.Rdds;
import io.loxo.search.Cells;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import scala.collection.immutable.Seq;

/** The broadcast rows of a join. Spark cannot broadcast an index, so each JVM builds one, and keeps it as long as them. */
public final class BroadcastSide implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Arrays compare by identity. No value refers to its key, so an entry goes when Spark drops the broadcast. */
    private static final Map<InternalRow[], Map<UUID, IndexedRows>> INDEXES = new WeakHashMap<>();

    private final UUID id = UUID.randomUUID();
    private final Broadcast<InternalRow[]> rows;
    private final Seq<Expression> keys;
    private final JoinRows join;

    BroadcastSide(Broadcast<InternalRow[]> rows, Seq<Expression> keys, JoinRows join) {
        this.rows = rows;
        this.keys = keys;
        this.join = join;
    }

    /** For generated code, which does not see where its input ends: the counts are taken when the task does. */
    public Prober countedProber() {
        Prober prober = prober();
        Rdds.atTaskEnd(() -> join.metrics().count(prober.cursor()));
        return prober;
    }

    Prober prober() {
        InternalRow[] all = rows.value();
        Map<UUID, IndexedRows> ofRows;
        synchronized (INDEXES) {
            ofRows = INDEXES.computeIfAbsent(all, unused -> new ConcurrentHashMap<>());
        }
        IndexedRows indexed =
                ofRows.computeIfAbsent(id, unused -> IndexedRows.of(List.of(all), Keys.projection(keys), join));
        return new Prober(indexed, Cells.everywhere(), join.spec());
    }

    InternalRow[] rows() {
        return rows.value();
    }
}
