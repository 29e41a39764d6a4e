package io.loxo.join;

import static io.loxo.join.JoinSide.INDEXED;

import io.loxo.exchange.InputSample;
import io.loxo.expression.SpatialError;
import io.loxo.interop.Cancellation;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Scala;
import io.loxo.interop.Spools;
import io.loxo.search.Cells;
import io.loxo.search.Scope;
import io.loxo.search.SelfJoin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.execution.ExternalAppendOnlyUnsafeRowArray;
import org.jspecify.annotations.Nullable;

/**
 * One cell of an inner self-join without keys, whose rows are paired by a {@link SelfJoin}. If they do not all fit the
 * task's memory, they are spooled in batches of half the size that fits. Each batch is then joined with itself, and
 * together with each later one.
 */
final class SweptCell {
    private static final int CANDIDATES_PER_CHECK = 1024;

    private final JoinRows join;
    private final Keys probeKeys;
    private final JoinRows.Open open;

    SweptCell(JoinRows join, Keys probeKeys, JoinRows.Open open) {
        this.join = join;
        this.probeKeys = probeKeys;
        this.open = open;
    }

    Iterator<InternalRow> pairs(Iterator<InternalRow> rows, Cells.Region region) {
        MemoryGrant memory = new MemoryGrant();
        List<InternalRow> held = memory.hold(rows, this::heapBytes);
        return LazyIterator.andThen(
                rows.hasNext() ? pairsOfBatches(held, rows, region) : new Batch(held, 0).pairs(region),
                memory::release);
    }

    /** The shape is a row's first field, whose lower half holds its length. */
    private long heapBytes(UnsafeRow row) {
        int shapeBytes = (int) row.getLong(0);
        return InputSample.indexedBytes(row.getSizeInBytes(), shapeBytes);
    }

    private Iterator<InternalRow> pairsOfBatches(
            List<InternalRow> held, Iterator<InternalRow> others, Cells.Region region) {
        long batchBytes =
                held.stream().mapToLong(row -> heapBytes((UnsafeRow) row)).sum() / 2;
        ExternalAppendOnlyUnsafeRowArray spool = Spools.create();
        List<Integer> starts = new ArrayList<>();
        long bytes = batchBytes;
        // The spool's own count has another type from Spark 4.3 on.
        int spooled = 0;
        for (Iterator<InternalRow> all = LazyIterator.concat(held.iterator(), () -> others); all.hasNext(); ) {
            if (bytes >= batchBytes) {
                starts.add(spooled);
                bytes = 0;
            }
            UnsafeRow row = (UnsafeRow) all.next();
            bytes += heapBytes(row);
            spool.add(row);
            spooled++;
        }
        held.clear();
        int batches = starts.size();
        starts.add(spooled);
        Iterator<InternalRow> pairs =
                LazyIterator.flatMap(IntStream.range(0, batches).iterator(), outer -> {
                    Iterator<UnsafeRow> pass = Scala.iterator(spool.generateIterator(starts.get(outer)));
                    List<InternalRow> own = extend(List.of(), pass, starts.get(outer + 1) - starts.get(outer));
                    return LazyIterator.flatMap(
                            IntStream.range(outer, batches).iterator(),
                            inner -> inner.equals(outer)
                                    ? new Batch(own, 0).pairs(region)
                                    : new Batch(
                                                    extend(own, pass, starts.get(inner + 1) - starts.get(inner)),
                                                    own.size())
                                            .pairs(region));
                });
        return LazyIterator.andThen(pairs, () -> {
            join.metrics().spilled().add(spool.spillSize());
            spool.clear();
        });
    }

    private static List<InternalRow> extend(List<InternalRow> rows, Iterator<UnsafeRow> more, int count) {
        List<InternalRow> all = new ArrayList<>(rows);
        for (int i = 0; i < count; i++) {
            all.add(more.next().copy());
        }
        return all;
    }

    /** Some rows in memory. If the border is above 0, only the pairs with one row before it and one beyond it count. */
    private final class Batch implements SelfJoin.Items {
        private final List<InternalRow> rows;
        private final int border;
        private final JoinSpec.Search search = join.spec().search();
        private final boolean indexedIsFirst = search.firstArgument() == INDEXED;
        private int asked;

        Batch(List<InternalRow> rows, int border) {
            this.rows = rows;
            this.border = border;
        }

        Iterator<InternalRow> pairs(Cells.Region region) {
            if (rows.isEmpty()) {
                return Collections.emptyIterator();
            }
            long start = System.nanoTime();
            // Without a key, all the rows are in one grid.
            int srid = search.srid(rows.get(0).getBinary(0));
            SelfJoin pairs =
                    new SelfJoin(search.rule(), search.limit(srid, probeKeys.metres(rows.get(0))), this, region);
            join.metrics().indexTime().add(System.nanoTime() - start);
            open.takeShapesFrom(() -> {
                int item = indexedIsFirst ? pairs.first() : pairs.second();
                return search.isProjected() ? rows.get(item).getBinary(0) : pairs.shape(item);
            });
            return new LazyIterator<>(() -> {
                while (advance(pairs)) {
                    InternalRow probe = rows.get(indexedIsFirst ? pairs.second() : pairs.first());
                    InternalRow indexed = rows.get(indexedIsFirst ? pairs.first() : pairs.second());
                    if (open.accepts(probe, indexed)) {
                        return open.pair(probe, indexed);
                    }
                }
                join.metrics().candidates().add(pairs.candidates());
                join.metrics().matches().add(pairs.matches());
                return null;
            });
        }

        private boolean advance(SelfJoin pairs) {
            try {
                return pairs.next();
            } catch (RuntimeException thrown) {
                throw SpatialError.in(search.function(), thrown);
            }
        }

        @Override
        public int count() {
            return rows.size();
        }

        @Override
        public byte @Nullable [] shape(int item) {
            byte[] stored = rows.get(item).getBinary(0);
            return stored == null ? null : search.plain(stored);
        }

        @Override
        public @Nullable Scope period(int item, boolean isFirst) {
            Keys keys = isFirst == indexedIsFirst ? join.spec().keys() : probeKeys;
            return keys.isInTime(rows.get(item)) ? keys.scope(rows.get(item)) : null;
        }

        @Override
        public boolean counts(int first, int second) {
            if (++asked % CANDIDATES_PER_CHECK == 0) {
                Cancellation.check();
            }
            return (border == 0 || (first < border) != (second < border))
                    && open.mayAccept(
                            rows.get(indexedIsFirst ? second : first), rows.get(indexedIsFirst ? first : second));
        }
    }
}
