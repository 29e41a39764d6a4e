package io.loxo.join;

import io.loxo.interop.BoundColumns;
import io.loxo.interop.OncePerJvm;
import io.loxo.interop.Rdds;
import io.loxo.search.Cells;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;

/** The broadcast rows of a join, and the index that each executor builds of them by these key columns. */
public record BroadcastSide(OncePerJvm<InternalRow[], IndexedRows> rows, List<Expression> keys, JoinRows join)
        implements Serializable {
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
}
