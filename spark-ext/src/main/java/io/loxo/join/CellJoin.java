package io.loxo.join;

import io.loxo.interop.BoundColumns;
import io.loxo.interop.LazyIterator;
import io.loxo.search.Cells;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * The join of one cell. A row that went to this cell alone is settled here. For a row that is shared with other cells,
 * a second pass gives a vote from each, and the votes are counted after a shuffle by its id.
 */
record CellJoin(JoinRows join, Cells cells) implements Serializable {
    /** A vote is the row's id and whether it stayed unmatched here, followed by the row. */
    static final int VOTE_COLUMNS = 2;
    /** A nomination is the probe row's id, the metres, the neighbour's rank and its id, followed by both rows. */
    static final int NOMINATION_COLUMNS = 4;

    private static final int NEIGHBOUR_ID = 3;

    private static final long NOBODY = -1;

    /** What becomes of a row once it is known whether it matched in this cell. */
    private interface Outcome {
        @Nullable
        InternalRow of(InternalRow row, boolean indexed, boolean matched);
    }

    /** The pairs, and the rows that no other cell has. */
    Iterator<InternalRow> results(int partition, Iterator<InternalRow> probeRows, Iterator<InternalRow> indexedRows) {
        JoinRows.Open open = join.open();
        Outcome outcome =
                (row, indexed, matched) -> join.spec().keys().isShared(row) ? null : open.alone(row, indexed, matched);
        JoinSpec spec = join.spec();
        return run(
                open,
                partition,
                new Pieces(indexedRows, probeRows, join),
                spec.pairs(),
                spec.keepProbe() != KeptRows.NONE,
                spec.keepIndexed() != KeptRows.NONE,
                outcome);
    }

    /** This cell's votes on the shared rows of one side. */
    Iterator<InternalRow> votes(
            boolean onIndexed, int partition, Iterator<InternalRow> probeRows, Iterator<InternalRow> indexedRows) {
        Iterator<InternalRow> shared = LazyIterator.map(
                onIndexed ? indexedRows : probeRows,
                row -> join.spec().keys().isShared(row) && id(row) != Shuffle.NO_VOTE ? row : null);
        if (!shared.hasNext()) {
            return shared;
        }
        UnaryOperator<InternalRow> flatten = flatten(voteColumns(onIndexed), VOTE_COLUMNS);
        Outcome vote = (row, indexed, matched) ->
                flatten.apply(new JoinedRow(new GenericInternalRow(new Object[] {id(row), !matched}), row));
        Pieces pieces = new Pieces(onIndexed ? shared : indexedRows, onIndexed ? probeRows : shared, join);
        return run(join.open(), partition, pieces, false, !onIndexed, onIndexed, vote);
    }

    /** Votes come sorted, so a row's first one says that it matched if any does. */
    Iterator<InternalRow> countVotes(boolean onIndexed, Iterator<InternalRow> votes) {
        JoinRows.Open open = join.open();
        List<Attribute> columns = voteColumns(onIndexed);
        UnaryOperator<InternalRow> row = slice(columns, VOTE_COLUMNS, columns.size());
        long[] lastId = {NOBODY};
        return LazyIterator.map(votes, vote -> {
            boolean isFirst = vote.getLong(0) != lastId[0];
            lastId[0] = vote.getLong(0);
            return isFirst ? open.alone(row.apply(vote), onIndexed, !vote.getBoolean(1)) : null;
        });
    }

    /** Each probe row's k nearest in each piece of this cell; and nobody, so that an outer join hears of every row. */
    Iterator<InternalRow> nominations(Iterator<InternalRow> probeRows, Iterator<InternalRow> indexedRows) {
        UnaryOperator<InternalRow> flatten = flatten(nominationColumns(), NOMINATION_COLUMNS);
        JoinRows.Open open = join.open();
        InternalRow nobody = new GenericInternalRow(join.indexedColumns().size());
        Pieces pieces = new Pieces(indexedRows, probeRows, join);
        return LazyIterator.flatMap(pieces, piece -> {
            Prober prober = new Prober(piece, Cells.everywhere(), join.spec());
            Iterator<InternalRow> found = LazyIterator.flatMap(pieces.probeRows(), row -> {
                open.start(prober, row, row);
                boolean[] any = {join.spec().keepProbe() == KeptRows.NONE};
                return new LazyIterator<>(() -> {
                    InternalRow neighbour = prober.next(null);
                    if (neighbour == null && any[0]) {
                        return null;
                    }
                    any[0] = true;
                    Object[] rank = neighbour == null
                            ? new Object[] {id(row), Double.NaN, 0L, NOBODY}
                            : new Object[] {
                                id(row), prober.cursor().distance(), piece.ranks()[prober.item()], id(neighbour)
                            };
                    return flatten.apply(new JoinedRow(
                            new GenericInternalRow(rank), new JoinedRow(row, neighbour == null ? nobody : neighbour)));
                });
            });
            return LazyIterator.concat(found, () -> {
                join.metrics().count(prober.cursor());
                return Collections.emptyIterator();
            });
        });
    }

    /** Nominations come sorted by row, metres, rank and neighbour. A neighbour that lies in several cells comes several times. */
    Iterator<InternalRow> elect(Iterator<InternalRow> nominations, int k) {
        JoinRows.Open open = join.open();
        List<Attribute> columns = nominationColumns();
        int split = NOMINATION_COLUMNS + join.probeColumns().size();
        UnaryOperator<InternalRow> probeRow = slice(columns, NOMINATION_COLUMNS, split);
        UnaryOperator<InternalRow> neighbourRow = slice(columns, split, columns.size());
        Peeking ahead = new Peeking(nominations);
        return LazyIterator.flatMap(new LazyIterator<>(ahead::peek), first -> {
            long id = first.getLong(0);
            InternalRow row = probeRow.apply(first);
            List<InternalRow> results = new ArrayList<>();
            long last = NOBODY;
            int elected = 0;
            for (InternalRow next = first; next != null && next.getLong(0) == id; next = ahead.advance()) {
                if (elected < k && next.getLong(NEIGHBOUR_ID) != last && next.getLong(NEIGHBOUR_ID) != NOBODY) {
                    elected++;
                    last = next.getLong(NEIGHBOUR_ID);
                    InternalRow neighbour = neighbourRow.apply(next);
                    if (open.accepts(row, neighbour)) {
                        results.add(open.pair(row, neighbour).copy());
                    }
                }
            }
            return results.isEmpty()
                    ? Stream.ofNullable(open.alone(row, false, false)).iterator()
                    : results.iterator();
        });
    }

    List<Attribute> voteColumns(boolean onIndexed) {
        List<Attribute> columns = new ArrayList<>(List.of(
                BoundColumns.column("id", DataTypes.LongType),
                BoundColumns.column("unmatched", DataTypes.BooleanType)));
        columns.addAll(onIndexed ? join.indexedColumns() : join.probeColumns());
        return columns;
    }

    List<Attribute> nominationColumns() {
        List<Attribute> columns = new ArrayList<>(List.of(
                BoundColumns.column("id", DataTypes.LongType),
                BoundColumns.column("metres", DataTypes.DoubleType),
                BoundColumns.column("rank", DataTypes.LongType),
                BoundColumns.column("neighbour", DataTypes.LongType)));
        columns.addAll(join.probeColumns());
        columns.addAll(join.indexedColumns());
        return columns;
    }

    private Iterator<InternalRow> run(
            JoinRows.Open open,
            int partition,
            Pieces pieces,
            boolean pairs,
            boolean judgesProbe,
            boolean judgesIndexed,
            Outcome outcome) {
        BitSet matchedEarlier = new BitSet();
        Iterator<InternalRow> rows = LazyIterator.flatMap(pieces, piece -> {
            boolean isLast = !pieces.hasNext();
            PrimitiveIterator.OfInt positions =
                    IntStream.iterate(0, position -> position + 1).iterator();
            JoinRows.Verdict verdict = (row, matched) -> {
                int position = positions.nextInt();
                if (matched && !isLast) {
                    matchedEarlier.set(position);
                }
                return isLast ? outcome.of(row, false, matched || matchedEarlier.get(position)) : null;
            };
            BitSet matched = new BitSet();
            // A pair must come from one cell alone. That a row has a match may be said by any.
            Prober prober = new Prober(piece, pairs ? cells.region(partition) : Cells.everywhere(), join.spec());
            return LazyIterator.concat(
                    open.probe(
                            pieces.probeRows(),
                            UnaryOperator.identity(),
                            prober,
                            pairs,
                            judgesIndexed ? matched : null,
                            judgesProbe ? verdict : null),
                    () -> LazyIterator.map(
                            IntStream.range(0, judgesIndexed ? piece.rows().size() : 0)
                                    .iterator(),
                            i -> outcome.of(piece.rows().get(i), true, matched.get(i))));
        });
        return LazyIterator.concat(rows, () -> {
            pieces.close();
            return Collections.emptyIterator();
        });
    }

    private long id(InternalRow row) {
        return join.spec().keys().id(row);
    }

    /** Keeps the leading columns, and those that are read later. A shape that is not may be megabytes in each row. */
    private UnaryOperator<InternalRow> flatten(List<Attribute> columns, int leading) {
        AttributeSet read = join.columnsRead();
        return BoundColumns.projection(IntStream.range(0, columns.size())
                .<Expression>mapToObj(i -> i < leading || read.contains(columns.get(i))
                        ? new BoundReference(i, columns.get(i).dataType(), true)
                        : new Literal(null, columns.get(i).dataType()))
                .toList());
    }

    private static UnaryOperator<InternalRow> slice(List<Attribute> columns, int from, int to) {
        return BoundColumns.projection(IntStream.range(from, to)
                .mapToObj(i -> new BoundReference(i, columns.get(i).dataType(), true))
                .toList());
    }

    /** An iterator whose current row can be looked at again. */
    private static final class Peeking {
        private final Iterator<InternalRow> rows;
        private @Nullable InternalRow current;

        Peeking(Iterator<InternalRow> rows) {
            this.rows = rows;
            this.current = rows.hasNext() ? rows.next() : null;
        }

        @Nullable
        InternalRow peek() {
            return current;
        }

        @Nullable
        InternalRow advance() {
            current = rows.hasNext() ? rows.next() : null;
            return current;
        }
    }
}
