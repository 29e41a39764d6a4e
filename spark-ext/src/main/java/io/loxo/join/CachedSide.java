package io.loxo.join;

import io.loxo.interop.BoundColumns;
import io.loxo.interop.DependentRdd;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.spark.Partition;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerEvent;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.execution.ui.SparkListenerSQLExecutionEnd;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * An indexed side that is too large for Spark's broadcast, and that goes from executor to executor instead.
 *
 * <p>One job packs the rows into pages, leaves those in Spark's cache, and tells the driver only how much heap their
 * index would take. If the {@link BroadcastBudget} has that much, each executor later reads all the pages and indexes
 * them. So no row passes through the driver, and no estimate is trusted. Spark computes a page again if it has fallen
 * out of the cache, which is why the side must give the same rows each time.
 */
final class CachedSide implements BroadcastSide.Source {
    /** No real page is empty. This one ends a partition that was cut short because it is too large. */
    private static final byte[] CUT_SHORT = {};

    private static final long TOO_LARGE = 1L << 40;

    /** One partition may always have this many bytes, however many others there are. */
    private static final long FEWEST_PARTITION_BYTES = 32 << 20;

    /** The indexes of this JVM. Only running tasks hold one firmly, so an index that is left over never fills the heap. */
    private static final Map<UUID, AtomicReference<Reference<IndexedRows>>> INDEXES = new ConcurrentHashMap<>();

    private final UUID id = UUID.randomUUID();
    private final RDD<byte[]> pages;

    /** An RDD leaves its partitions behind on the driver. */
    private final Partition[] partitions;

    private final long indexBytes;
    private final long wholeBudget;

    private CachedSide(RDD<byte[]> pages, long indexBytes) {
        this.pages = pages;
        this.partitions = pages.partitions();
        this.indexBytes = indexBytes;
        this.wholeBudget = BroadcastBudget.of(pages.context());
    }

    /** Caches what the bound columns make of the rows. Null if their index would not fit. */
    static @Nullable CachedSide ifItFits(RDD<InternalRow> rows, List<Expression> columns, Keys keys) {
        SparkContext context = rows.context();
        long budget = BroadcastBudget.left(context);
        // A side that is far larger than its estimate is thus given up early, before it floods the cache.
        long most =
                Math.min(budget, Math.max(FEWEST_PARTITION_BYTES, 2 * budget / Math.max(1, rows.getNumPartitions())));
        Rdds.OnPartition<byte[]> pack = (partition, own) ->
                upTo(most, PackedRows.pack(LazyIterator.map(own, BoundColumns.projection(columns))));
        RDD<byte[]> pages = Rdds.map(rows, false, pack, byte[].class)
                .setName("Indexed side of a spatial join")
                .persist(StorageLevel.MEMORY_ONLY());
        int fields = columns.size();
        boolean fits = false;
        try {
            long bytes = pages.toJavaRDD()
                    .map(page -> page.length == 0 ? TOO_LARGE : heapBytes(page, fields, keys))
                    .fold(0L, Long::sum);
            CachedSide side = new CachedSide(pages, bytes);
            fits = BroadcastBudget.borrow(context, bytes, side);
            if (!fits) {
                return null;
            }
            side.releaseAfterExecution(context);
            return side;
        } finally {
            if (!fits) {
                uncache(pages);
            }
        }
    }

    /** The same rows, for tasks that will ask for the {@link #index}. */
    RDD<InternalRow> beside(RDD<InternalRow> probeRows) {
        return new DependentRdd<>(probeRows, pages);
    }

    @Override
    public IndexedRows index(JoinRows join) {
        long task = TaskContext.get().taskAttemptId();
        Rdds.atTaskEnd(() -> IndexAdmission.OF_THIS_JVM.leave(task));
        IndexAdmission.OF_THIS_JVM.enter(task, new IndexAdmission.Claim(id, indexBytes), wholeBudget);
        AtomicReference<Reference<IndexedRows>> slot =
                INDEXES.compute(id, (key, known) -> known == null ? new AtomicReference<>() : known);
        synchronized (slot) {
            Reference<IndexedRows> known = slot.getAndSet(null);
            IndexedRows index = known == null ? null : known.get();
            if (index == null) {
                loosenOtherIndexes();
                index = new IndexedRows(
                        LazyIterator.flatMap(Arrays.asList(partitions).iterator(), this::read), join);
            }
            slot.set(new SoftReference<>(index));
            return index;
        }
    }

    /** An executor is not told when a query ends. Its index goes at the next collection unless a task asks for it again. */
    private static void loosenOtherIndexes() {
        INDEXES.values().removeIf(slot -> {
            Reference<IndexedRows> known = slot.get();
            IndexedRows index = known == null ? null : known.get();
            if (index != null) {
                slot.compareAndSet(known, new WeakReference<>(index));
            }
            return known != null && index == null;
        });
    }

    private Iterator<byte[]> read(Partition partition) {
        return LazyIterator.map(Scala.iterator(pages.iterator(partition, TaskContext.get())), page -> {
            if (page.length == 0) {
                throw new IllegalStateException("The indexed side of a spatial join has grown since it was measured");
            }
            return page;
        });
    }

    private static Iterator<byte[]> upTo(long mostBytes, Iterator<byte[]> pages) {
        long[] bytes = {0};
        return new LazyIterator<>(() -> {
            if (bytes[0] > mostBytes || !pages.hasNext()) {
                return null;
            }
            byte[] page = pages.next();
            bytes[0] += page.length;
            return bytes[0] > mostBytes ? CUT_SHORT : page;
        });
    }

    private static long heapBytes(byte[] page, int fields, Keys keys) {
        long bytes = 0;
        for (InternalRow row : new PackedRows(List.of(page).iterator(), fields)) {
            bytes += IndexedRows.heapBytes((UnsafeRow) row, keys);
        }
        return bytes;
    }

    /** Outside an execution, Spark's cleaner drops the pages once their RDD is garbage. */
    private void releaseAfterExecution(SparkContext context) {
        Long execution = BroadcastBudget.execution(context);
        if (execution == null) {
            return;
        }
        context.addSparkListener(new SparkListener() {
            @Override
            public void onOtherEvent(SparkListenerEvent event) {
                if (event instanceof SparkListenerSQLExecutionEnd end && end.executionId() == execution) {
                    context.removeSparkListener(this);
                    release();
                }
            }
        });
    }

    private void release() {
        // In local mode, a job that outlives the execution may hold the index, and its next task must not build a
        // second.
        INDEXES.computeIfPresent(id, (key, slot) -> IndexAdmission.OF_THIS_JVM.isHeld(id) ? slot : null);
        BroadcastBudget.repay(this);
        uncache(pages);
    }

    private static void uncache(RDD<byte[]> pages) {
        if (!pages.context().isStopped()) {
            pages.unpersist(false);
        }
    }
}
