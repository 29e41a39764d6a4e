package io.loxo.join;

import io.loxo.interop.BoundColumns;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.OncePerJvm;
import io.loxo.interop.Rdds;
import io.loxo.search.Cells;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;

/** The indexed side of a broadcast join, as its tasks get it. */
public record BroadcastSide(Source source, JoinRows join) implements Serializable {
    /** Gives the one index of this executor. */
    interface Source extends Serializable {
        IndexedRows index(JoinRows join);
    }

    /** Rows that Spark has broadcast, and the bound expressions that make an indexed row of each. */
    record FromDriver(OncePerJvm<InternalRow[], IndexedRows> rows, List<Expression> columns) implements Source {
        @Override
        public IndexedRows index(JoinRows join) {
            return rows.index(all -> new IndexedRows(
                    PackedRows.pack(LazyIterator.map(Arrays.asList(all).iterator(), BoundColumns.projection(columns))),
                    join));
        }
    }

    /** For generated code, which does not see where its input ends: the counts are taken when the task does. */
    public Prober countedProber() {
        Prober prober = prober().reusingRow();
        Rdds.atTaskEnd(() -> join.metrics().count(prober.cursor()));
        return prober;
    }

    IndexedRows indexed() {
        return source.index(join);
    }

    Prober prober() {
        return new Prober(indexed(), Cells.everywhere(), join.spec());
    }
}
