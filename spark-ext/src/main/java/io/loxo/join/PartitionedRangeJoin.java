package io.loxo.join;

import static io.loxo.join.JoinSide.INDEXED;
import static io.loxo.join.JoinSide.PROBE;

import io.loxo.exchange.SpatialExchange;
import io.loxo.exchange.SpatialExchange.Input;
import io.loxo.exchange.SpatialExchange.Shipment;
import io.loxo.exchange.SpatialExchange.Shuffled;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Rdds;
import io.loxo.search.Cells;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * A join on a predicate or a distance, cell by cell. Two replicated rows may meet in several cells, and
 * {@code search.ReferencePoint} picks the one that reports their pair.
 *
 * <p>Outer, semi and anti joins must also know whether a row matched anywhere. A cell knows that of a row that it alone
 * has. For a replicated row, a second pass over each cell writes a <em>match flag</em>, and a shuffle by the row's id
 * brings its flags together.
 *
 * @param probeKeys the layout of a probe row, which differs from the join's if one row serves both sides
 */
record PartitionedRangeJoin(JoinRows join, Keys probeKeys, SpatialExchange exchange, JoinRows.Form form)
        implements Serializable {
    /** The id of a replica that only lets a bad shape meet its partners. It gets no match flag. */
    private static final long NO_ID = -1;

    // The header of a match flag.
    private static final int ROW_ID = 0;
    private static final int IS_UNMATCHED = 1;

    /** What becomes of a row once it is known whether it matched in this cell. */
    private interface Outcome {
        @Nullable
        InternalRow of(InternalRow row, JoinSide side, boolean matched);
    }

    /** {@code hasExtent} tells whether the boxes of a side can be more than points. */
    RDD<InternalRow> run(Input probe, Input indexed, Predicate<JoinSide> hasExtent) {
        Shipment ofIndexed = shipment(indexed, keepsRows(INDEXED));
        Shipment ofProbe = shipment(probe, keepsRows(PROBE));
        // An outer or anti join needs the very rows that have no partner.
        Shuffled rows =
                join.spec().inputs().indexedRepeats() && !probe.placement().keepsEveryRow()
                        ? exchange.sendSifted(ofIndexed, ofProbe)
                        : new Shuffled(exchange.send(ofIndexed), exchange.send(ofProbe));
        return results(rows.streamed(), rows.indexed(), hasExtent);
    }

    /**
     * Joins an input with itself after one shuffle. A row may then be in a cell on behalf of one side only. That adds no
     * pair, since a cell reports a pair only if it holds the reference point, and then both rows belong there.
     */
    RDD<InternalRow> runWithItself(Input both, Predicate<JoinSide> hasExtent) {
        if (exchange.cells().hasHotSpots()) {
            // A hot spot deals out one side and replicates the other, so its two sides get different rows.
            return run(
                    both.placedBy(new SidePlacement(probeSpec(), PROBE)),
                    both.placedBy(new SidePlacement(join.spec(), INDEXED)),
                    hasExtent);
        }
        boolean keepsRows = keepsRows(PROBE) || keepsRows(INDEXED);
        RDD<InternalRow> rows = exchange.send(shipment(both, keepsRows));
        return keepsRows || probeKeys.group() != Keys.NONE
                ? results(rows, rows, side -> hasExtent.test(PROBE) || hasExtent.test(INDEXED))
                : Rdds.mapRows(
                        rows,
                        (cell, own) -> new SweptCell(join, probeKeys, join.open(form))
                                .pairs(own, exchange.cells().region(cell)));
    }

    private JoinSpec probeSpec() {
        JoinSpec spec = join.spec();
        return new JoinSpec(spec.search(), probeKeys, spec.result(), spec.inputs());
    }

    private boolean keepsRows(JoinSide side) {
        return join.spec().keep(side) != KeptRows.NONE;
    }

    private RDD<InternalRow> results(
            RDD<InternalRow> probeRows, RDD<InternalRow> indexedRows, Predicate<JoinSide> hasExtent) {
        RDD<InternalRow> results = Rdds.zip(probeRows, indexedRows, this::cellResults);
        for (JoinSide side : JoinSide.values()) {
            if (keepsRows(side) && exchange.cells().mayReplicate(hasExtent.test(side))) {
                RDD<InternalRow> flags = Rdds.zip(
                        probeRows,
                        indexedRows,
                        (cell, ofProbe, ofIndexed) -> matchFlags(side, cell, ofProbe, ofIndexed));
                results = results.union(Rdds.mapRows(
                        flagLayout(side).gather(flags, exchange.cells().partitions()),
                        (partition, sorted) -> mergeFlags(side, sorted)));
            }
        }
        return results;
    }

    private Shipment shipment(Input input, boolean keepsRows) {
        Keys keys = join.spec().keys();
        boolean usesIds = exchange.cells().hasHotSpots() || keepsRows;
        return new Shipment(input, usesIds, assigner -> (row, id, partitions) -> {
            boolean isBad = assigner.assign(row, id, partitions);
            // Zeros compress better than ids that nobody reads.
            keys.mark(row, usesIds ? id : 0, partitions.size() > 1 && !isBad);
            return isBad ? keys.mark(row.copy(), NO_ID, true) : row;
        });
    }

    /** One cell's pairs, and the rows that the join type keeps of those that no other cell has. */
    private Iterator<InternalRow> cellResults(
            int cell, Iterator<InternalRow> probeRows, Iterator<InternalRow> indexedRows) {
        JoinRows.Open open = join.open(form);
        JoinSpec spec = join.spec();
        Outcome outcome = (row, side, matched) -> spec.keys().isReplicated(row) ? null : open.alone(row, side, matched);
        IndexBatches batches = new IndexBatches(indexedRows, probeRows, join);
        return joinCell(open, cell, batches, spec.result().hasPairs(), this::keepsRows, outcome);
    }

    private PartialResults flagLayout(JoinSide side) {
        return new PartialResults(join, List.of(DataTypes.LongType, DataTypes.BooleanType), List.of(side));
    }

    private Iterator<InternalRow> matchFlags(
            JoinSide side, int cell, Iterator<InternalRow> probeRows, Iterator<InternalRow> indexedRows) {
        Keys keys = join.spec().keys();
        Iterator<InternalRow> replicated = LazyIterator.map(
                side == INDEXED ? indexedRows : probeRows,
                row -> keys.isReplicated(row) && keys.id(row) != NO_ID ? row : null);
        if (!replicated.hasNext()) {
            return replicated;
        }
        BiFunction<Object[], InternalRow, InternalRow> writer = flagLayout(side).writer();
        Outcome flag = (row, itsSide, matched) -> writer.apply(new Object[] {keys.id(row), !matched}, row);
        IndexBatches batches = side == INDEXED
                ? new IndexBatches(replicated, probeRows, join)
                : new IndexBatches(indexedRows, replicated, join);
        return joinCell(join.open(), cell, batches, false, side::equals, flag);
    }

    /** The flags come sorted, so a row's first flag says that it matched if any of them does. */
    private Iterator<InternalRow> mergeFlags(JoinSide side, Iterator<InternalRow> flags) {
        JoinRows.Open open = join.open(form);
        UnaryOperator<InternalRow> row = flagLayout(side).reader(side);
        long[] lastId = {NO_ID};
        return LazyIterator.map(flags, flag -> {
            boolean isFirst = flag.getLong(ROW_ID) != lastId[0];
            lastId[0] = flag.getLong(ROW_ID);
            return isFirst ? open.alone(row.apply(flag), side, !flag.getBoolean(IS_UNMATCHED)) : null;
        });
    }

    /** Gives a cell's pairs if {@code pairs} is set, and the outcome of each row of the sides that need one. */
    private Iterator<InternalRow> joinCell(
            JoinRows.Open open,
            int cell,
            IndexBatches batches,
            boolean pairs,
            Predicate<JoinSide> needsOutcome,
            Outcome outcome) {
        // A pair must come from one cell alone, but any cell may say that a row has a match.
        Cells.Region region = pairs ? exchange.cells().region(cell) : Cells.everywhere();
        BitSet matchedEarlier = new BitSet();
        Iterator<InternalRow> rows = LazyIterator.flatMap(batches, batch -> {
            boolean isLast = !batches.hasNext();
            int[] nextPosition = {0};
            JoinRows.AfterProbe afterProbe = (row, matched) -> {
                int position = nextPosition[0]++;
                if (matched && !isLast) {
                    matchedEarlier.set(position);
                }
                return isLast ? outcome.of(row, PROBE, matched || matchedEarlier.get(position)) : null;
            };
            BitSet matched = new BitSet();
            return LazyIterator.concat(
                    open.probe(
                            batches.probeRows(),
                            UnaryOperator.identity(),
                            new Prober(batch, region, probeSpec()),
                            pairs,
                            needsOutcome.test(INDEXED) ? matched : null,
                            needsOutcome.test(PROBE) ? afterProbe : null),
                    () -> LazyIterator.map(
                            IntStream.range(
                                            0,
                                            needsOutcome.test(INDEXED)
                                                    ? batch.rows().size()
                                                    : 0)
                                    .iterator(),
                            i -> outcome.of(batch.rows().get(i), INDEXED, matched.get(i))));
        });
        return LazyIterator.andThen(rows, batches::close);
    }
}
