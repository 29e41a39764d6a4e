package io.loxo.group;

import java.util.Iterator;
import org.apache.spark.sql.catalyst.InternalRow;

/** The groups of as many rows as fit a task's memory before the shuffle. */
interface Batch {
    void add(InternalRow row);

    /** The memory that it holds, with what its results will need. */
    long bytes();

    /** One partial result for each group. No row may be added after this call. */
    Iterator<InternalRow> results();
}
