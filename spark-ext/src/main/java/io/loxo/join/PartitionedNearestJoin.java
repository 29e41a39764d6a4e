package io.loxo.join;

import static io.loxo.join.JoinSide.INDEXED;
import static io.loxo.join.JoinSide.PROBE;

import io.loxo.exchange.SpatialExchange;
import io.loxo.exchange.SpatialExchange.Input;
import io.loxo.exchange.SpatialExchange.Shipment;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Rdds;
import io.loxo.search.Cells;
import io.loxo.search.PairRule;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * A join on the k nearest neighbours, cell by cell. The nearest neighbours of a <em>query row</em> need not lie in its
 * own cell. So the neighbours are shuffled first, and {@link NeighbourBounds} then sends each query row to all the
 * cells that may hold one of its nearest. Each cell finds the row's k <em>local neighbours</em>, and a shuffle by the
 * row's id brings these together, to keep the k nearest of them all.
 */
record PartitionedNearestJoin(JoinRows join, SpatialExchange exchange, PairRule.Nearest rule) implements Serializable {
    // A local neighbour's header is the query row's id, the metres, the neighbour's rank for ties, and its id.
    private static final List<DataType> HEADER =
            List.of(DataTypes.LongType, DataTypes.DoubleType, DataTypes.LongType, DataTypes.LongType);
    private static final int QUERY_ID = 0;
    private static final int NEIGHBOUR_ID = 3;

    private static final long NO_NEIGHBOUR = -1;

    RDD<InternalRow> run(Input queries, Input neighbours) {
        int partitions = exchange.cells().partitions();
        RDD<InternalRow> neighbourRows = send(neighbours, null);
        // ST_KNN_Among may reject any of the sampled neighbours, so they bound nothing.
        NeighbourBounds bounds =
                rule.isAmong() || partitions == 1 ? null : NeighbourBounds.of(neighbourRows, rule, join.spec());
        RDD<InternalRow> local = Rdds.zip(send(queries, bounds), neighbourRows, this::localNeighbours);
        return Rdds.mapRows(layout().gather(local, partitions), this::keepNearest);
    }

    private RDD<InternalRow> send(Input input, @Nullable NeighbourBounds bounds) {
        Keys keys = join.spec().keys();
        return exchange.send(new Shipment(input, true, byPlacement -> {
            NeighbourBounds.Assigner assigner =
                    bounds == null ? byPlacement::assign : bounds.assigner(exchange.cells());
            return (row, id, partitions) -> {
                assigner.assign(row, id, partitions);
                return keys.mark(row, id, partitions.size() > 1);
            };
        }));
    }

    private PartialResults layout() {
        return new PartialResults(join, HEADER, List.of(PROBE, INDEXED));
    }

    /** Each query row's k nearest in each batch of a cell. An outer join also hears of the rows that have none. */
    private Iterator<InternalRow> localNeighbours(
            int cell, Iterator<InternalRow> queries, Iterator<InternalRow> neighbours) {
        BiFunction<Object[], InternalRow, InternalRow> writer = layout().writer();
        JoinRows.Open open = join.open();
        Keys keys = join.spec().keys();
        InternalRow nulls = new GenericInternalRow(join.indexedColumns().size());
        IndexBatches batches = new IndexBatches(neighbours, queries, join);
        return LazyIterator.flatMap(batches, batch -> {
            Prober prober = new Prober(batch, Cells.everywhere(), join.spec());
            Iterator<InternalRow> found = LazyIterator.flatMap(batches.probeRows(), query -> {
                open.start(prober, query, query);
                boolean[] mustReport = {join.spec().keep(PROBE) != KeptRows.NONE};
                return new LazyIterator<>(() -> {
                    InternalRow neighbour = prober.next(null);
                    if (neighbour == null && !mustReport[0]) {
                        return null;
                    }
                    mustReport[0] = false;
                    Object[] header = neighbour == null
                            ? new Object[] {keys.id(query), Double.NaN, 0L, NO_NEIGHBOUR}
                            : new Object[] {
                                keys.id(query),
                                prober.cursor().distance(),
                                batch.ranks()[prober.item()],
                                keys.id(neighbour)
                            };
                    return writer.apply(header, new JoinedRow(query, neighbour == null ? nulls : neighbour));
                });
            });
            return LazyIterator.andThen(found, () -> join.metrics().count(prober.cursor()));
        });
    }

    /** The local neighbours come sorted by their headers, so the replicas of one neighbour follow each other. */
    private Iterator<InternalRow> keepNearest(int partition, Iterator<InternalRow> sorted) {
        JoinRows.Open open = join.open();
        UnaryOperator<InternalRow> queryOf = layout().reader(PROBE);
        UnaryOperator<InternalRow> neighbourOf = layout().reader(INDEXED);
        LazyIterator<InternalRow> local = new LazyIterator<>(() -> sorted.hasNext() ? sorted.next() : null);
        return LazyIterator.flatMap(new LazyIterator<>(local::peek), first -> {
            long queryId = first.getLong(QUERY_ID);
            InternalRow query = queryOf.apply(first);
            List<InternalRow> results = new ArrayList<>();
            long lastId = NO_NEIGHBOUR;
            int kept = 0;
            for (InternalRow next = first; next != null && next.getLong(QUERY_ID) == queryId; next = local.peek()) {
                long neighbourId = local.next().getLong(NEIGHBOUR_ID);
                if (kept < rule.k() && neighbourId != lastId && neighbourId != NO_NEIGHBOUR) {
                    kept++;
                    lastId = neighbourId;
                    InternalRow neighbour = neighbourOf.apply(next);
                    if (open.accepts(query, neighbour)) {
                        results.add(open.pair(query, neighbour).copy());
                    }
                }
            }
            return results.isEmpty()
                    ? Stream.ofNullable(open.alone(query, PROBE, false)).iterator()
                    : results.iterator();
        });
    }
}
