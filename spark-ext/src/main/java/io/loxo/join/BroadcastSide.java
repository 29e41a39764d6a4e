package io.loxo.join;

import io.loxo.interop.BoundColumns;
import io.loxo.interop.Rdds;
import io.loxo.search.Cells;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;

/** The broadcast rows of a join, and their index. */
public final class BroadcastSide implements Serializable {
    private static final long serialVersionUID = 1L;

    private final OncePerJvm<InternalRow[], IndexedRows> rows;
    private final List<Expression> keys;
    private final JoinRows join;

    BroadcastSide(Broadcast<InternalRow[]> rows, List<Expression> keys, JoinRows join) {
        this.rows = new OncePerJvm<>(rows);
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
        IndexedRows indexed = rows.index(all -> IndexedRows.of(List.of(all), BoundColumns.projection(keys), join));
        return new Prober(indexed, Cells.everywhere(), join.spec());
    }

    InternalRow[] rows() {
        return rows.data();
    }
}
