package io.loxo.join;

import io.loxo.interop.LazyIterator;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import io.loxo.interop.Spools;
import java.util.Iterator;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.execution.ExternalAppendOnlyUnsafeRowArray;
import org.jspecify.annotations.Nullable;

/**
 * The indexed side of one cell, in batches that fit the memory that Spark grants. Mostly there is one batch. Otherwise
 * this is a block nested loop: the probe side is spooled, to disk where needed, and is read once for each batch.
 */
final class IndexBatches implements Iterator<IndexedRows> {
    private final MemoryGrant memory = new MemoryGrant();
    private final Iterator<InternalRow> indexedRows;
    private final Iterator<InternalRow> probeRows;
    private final JoinRows join;

    private @Nullable ExternalAppendOnlyUnsafeRowArray spool;
    private boolean started;

    IndexBatches(Iterator<InternalRow> indexedRows, Iterator<InternalRow> probeRows, JoinRows join) {
        this.indexedRows = indexedRows;
        this.probeRows = probeRows;
        this.join = join;
        Rdds.atTaskEnd(this::close);
    }

    /** There is always a first batch, if only an empty one: an outer join must still see its probe rows. */
    @Override
    public boolean hasNext() {
        return !started || indexedRows.hasNext();
    }

    @Override
    public IndexedRows next() {
        started = true;
        Keys keys = join.spec().keys();
        return new IndexedRows(
                PackedRows.pack(memory.admit(indexedRows, row -> IndexedRows.heapBytes(row, keys))), join);
    }

    /** The probe rows for the current batch, in the same order each time. */
    Iterator<InternalRow> probeRows() {
        if (spool == null && !hasNext()) {
            return probeRows;
        }
        if (spool == null) {
            spool = Spools.create();
            while (probeRows.hasNext()) {
                spool.add((UnsafeRow) probeRows.next());
            }
        }
        return LazyIterator.map(Scala.iterator(spool.generateIterator()), row -> row);
    }

    /** Gives everything back. */
    void close() {
        memory.release();
        if (spool != null) {
            join.metrics().spilled().add(spool.spillSize());
            spool.clear();
            spool = null;
        }
    }
}
