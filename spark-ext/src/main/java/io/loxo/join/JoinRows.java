package io.loxo.join;

import static io.loxo.join.JoinSide.INDEXED;
import static io.loxo.join.JoinSide.PROBE;
import static java.util.Objects.requireNonNull;

import io.loxo.expression.Conjuncts;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Scala;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.BasePredicate;
import org.apache.spark.sql.catalyst.expressions.BinaryComparison;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.Not;
import org.jspecify.annotations.Nullable;

/** How rows of the two sides become rows of the result. It is sent to the tasks, each of which {@link #open}s it. */
record JoinRows(
        JoinSpec spec,
        List<Attribute> probeColumns,
        List<Attribute> indexedColumns,
        Expression rest,
        List<Attribute> output,
        JoinMetrics metrics)
        implements Serializable {

    /** Hears, after a probe row's pairs, whether it had any. It returns a row for the result, or null. */
    interface AfterProbe {
        @Nullable
        InternalRow on(InternalRow probeRow, boolean matched);
    }

    /** The columns that the result or the rest of the condition needs. */
    AttributeSet columnsRead() {
        return AttributeSet.apply(Scala.append(Scala.<Expression>seq(output), rest));
    }

    List<Attribute> columns(JoinSide side) {
        return side == INDEXED ? indexedColumns : probeColumns;
    }

    Open open() {
        return new Open(this);
    }

    /** The state of one task. The rows that it returns share a buffer. */
    static final class Open {
        private final JoinRows join;
        private final BasePredicate rest;
        private final boolean restIsSettled;
        private final boolean testsRestFirst;
        private final UnaryOperator<InternalRow> project;
        private final JoinedRow pair = new JoinedRow();
        private final JoinedRow flagged = new JoinedRow();
        private final InternalRow noProbe;
        private final InternalRow noIndexed;
        private final InternalRow[] flags = {
            new GenericInternalRow(new Object[] {false}), new GenericInternalRow(new Object[] {true})
        };

        private Open(JoinRows join) {
            this.join = join;
            List<Attribute> columns = new ArrayList<>(join.probeColumns);
            columns.addAll(join.indexedColumns);
            List<ExprId> ids = columns.stream().map(Attribute::exprId).toList();
            // What the result has beyond both sides' columns is the flag of an existence join.
            join.output.stream()
                    .filter(column -> !ids.contains(column.exprId()))
                    .forEach(columns::add);
            List<Attribute> input =
                    columns.stream().map(column -> column.withNullability(true)).toList();
            rest = org.apache.spark.sql.catalyst.expressions.Predicate.create(BoundColumns.bind(join.rest, input));
            rest.initialize(TaskContext.getPartitionId());
            project = BoundColumns.projection(BoundColumns.bind(join.output, input));
            restIsSettled = join.spec.restTiming() == RestTiming.DURING_SEARCH;
            testsRestFirst =
                    restIsSettled || (join.spec.restTiming() == RestTiming.ANY_TIME && onlyComparesColumns(join.rest));
            noProbe = new GenericInternalRow(join.probeColumns.size());
            noIndexed = new GenericInternalRow(join.indexedColumns.size());
        }

        /** Such terms, as a self-join's a.id &lt; b.id, cost less than a predicate and cannot fail. */
        private static boolean onlyComparesColumns(Expression terms) {
            return Conjuncts.of(terms).stream()
                    .allMatch(term ->
                            (term instanceof Not not ? not.child() : term) instanceof BinaryComparison comparison
                                    && comparison.children().forall(Attribute.class::isInstance));
        }

        /** Whether a pair that the index has found passes the rest of the condition. */
        boolean accepts(InternalRow probeRow, InternalRow indexedRow) {
            return restIsSettled || rest.eval(pair.apply(probeRow, indexedRow));
        }

        void start(Prober prober, InternalRow probeRow, InternalRow key) {
            if (testsRestFirst) {
                prober.among(indexedRow -> rest.eval(pair.apply(probeRow, indexedRow)));
            }
            prober.start(key);
        }

        InternalRow pair(InternalRow probeRow, InternalRow indexedRow) {
            return emit(probeRow, indexedRow, true);
        }

        /** The row on its own, if the join type keeps it. */
        @Nullable
        InternalRow alone(InternalRow row, JoinSide side, boolean matched) {
            return join.spec.keep(side).keeps(matched)
                    ? emit(side == PROBE ? row : noProbe, side == INDEXED ? row : noIndexed, matched)
                    : null;
        }

        /**
         * Probes an index with rows, and gives their pairs if {@code pairs} is set.
         *
         * @param matched where to note the indexed rows that match, if that is of interest
         * @param afterProbe null if it is of no interest whether a probe row matches
         */
        Iterator<InternalRow> probe(
                Iterator<InternalRow> rows,
                UnaryOperator<InternalRow> keys,
                Prober prober,
                boolean pairs,
                @Nullable BitSet matched,
                @Nullable AfterProbe afterProbe) {
            BitSet settled = pairs || afterProbe != null ? null : matched;
            boolean needsAllMatches = pairs || matched != null;
            return new LazyIterator<>(new Supplier<@Nullable InternalRow>() {
                private @Nullable InternalRow current;
                private boolean found;

                @Override
                public @Nullable InternalRow get() {
                    InternalRow result = null;
                    while (result == null && (current != null || advance())) {
                        result = step(requireNonNull(current));
                    }
                    return result;
                }

                private boolean advance() {
                    if (!rows.hasNext()) {
                        join.metrics.count(prober.cursor());
                        return false;
                    }
                    current = rows.next();
                    found = false;
                    start(prober, current, keys.apply(current));
                    return true;
                }

                private @Nullable InternalRow step(InternalRow row) {
                    InternalRow other = found && !needsAllMatches ? null : prober.next(settled);
                    if (other == null) {
                        current = null;
                        return afterProbe == null ? null : afterProbe.on(row, found);
                    }
                    if (!accepts(row, other)) {
                        return null;
                    }
                    prober.confirm();
                    found = true;
                    if (matched != null) {
                        matched.set(prober.item());
                    }
                    return pairs ? pair(row, other) : null;
                }
            });
        }

        private InternalRow emit(InternalRow probeRow, InternalRow indexedRow, boolean matched) {
            join.metrics.output().add(1);
            return project.apply(flagged.apply(pair.apply(probeRow, indexedRow), flags[matched ? 1 : 0]));
        }
    }
}
