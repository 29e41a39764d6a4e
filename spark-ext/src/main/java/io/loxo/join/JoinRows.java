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
import org.apache.spark.sql.catalyst.expressions.EqualTo;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.Not;
import org.apache.spark.sql.catalyst.expressions.Predicate;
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

    /** How the rows of the result come out. */
    enum Form {
        /** As rows of the join's output. */
        PROJECTED,
        /** As {@link ResultRow}s, for generated code. */
        UNPROJECTED
    }

    /** The columns that the result or the rest of the condition needs. */
    AttributeSet columnsRead() {
        return AttributeSet.apply(Scala.append(Scala.<Expression>seq(output), rest));
    }

    List<Attribute> columns(JoinSide side) {
        return side == INDEXED ? indexedColumns : probeColumns;
    }

    /** The terms of a range join's rest that are tested before its predicate. */
    List<Expression> earlyTerms() {
        return spec.restTiming() == RestTiming.ANY_TIME
                ? Conjuncts.of(rest).stream()
                        .filter(JoinRows::isWorthTestingEarly)
                        .toList()
                : List.of();
    }

    /**
     * A comparison of two columns, as a self-join's a.id &lt; b.id, costs less than a predicate and cannot fail. An
     * equality is a key, which nearly every candidate passes.
     */
    private static boolean isWorthTestingEarly(Expression term) {
        return !(term instanceof EqualTo)
                && (term instanceof Not not ? not.child() : term) instanceof BinaryComparison comparison
                && comparison.children().forall(Attribute.class::isInstance);
    }

    Open open() {
        return open(Form.PROJECTED);
    }

    Open open(Form form) {
        return new Open(this, form);
    }

    /** The state of one task. The rows that it returns share a buffer. */
    static final class Open {
        private final JoinRows join;
        private final BasePredicate rest;
        private final boolean restIsSettled;

        /** The terms that are tested before the predicate, if any. */
        private final @Nullable BasePredicate early;

        /** Null if the rows come out unprojected. */
        private final @Nullable UnaryOperator<InternalRow> project;

        private final ResultRow result = new ResultRow();
        private final JoinedRow pair = new JoinedRow();
        private final JoinedRow flagged = new JoinedRow();
        private final InternalRow noProbe;
        private final InternalRow noIndexed;
        private final InternalRow[] flags = {
            new GenericInternalRow(new Object[] {false}), new GenericInternalRow(new Object[] {true})
        };

        private Open(JoinRows join, Form form) {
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
            rest = predicate(join.rest, input);
            project = form == Form.PROJECTED ? BoundColumns.projection(BoundColumns.bind(join.output, input)) : null;
            restIsSettled = join.spec.restTiming() == RestTiming.DURING_SEARCH;
            List<Expression> cheap = join.earlyTerms();
            early = restIsSettled ? rest : cheap.isEmpty() ? null : predicate(Conjuncts.and(cheap), input);
            noProbe = new GenericInternalRow(join.probeColumns.size());
            noIndexed = new GenericInternalRow(join.indexedColumns.size());
        }

        private static BasePredicate predicate(Expression condition, List<Attribute> input) {
            BasePredicate predicate = Predicate.create(BoundColumns.bind(condition, input));
            predicate.initialize(TaskContext.getPartitionId());
            return predicate;
        }

        /** False if a pair fails a term that is tested before the predicate. */
        boolean mayAccept(InternalRow probeRow, InternalRow indexedRow) {
            return early == null || early.eval(pair.apply(probeRow, indexedRow));
        }

        /** Says where to find the indexed shape of the pair that has just come out. */
        void takeShapesFrom(Supplier<byte @Nullable []> shapes) {
            result.takeShapesFrom(shapes);
        }

        /** Whether a pair that the index has found passes the rest of the condition. */
        boolean accepts(InternalRow probeRow, InternalRow indexedRow) {
            return restIsSettled || rest.eval(pair.apply(probeRow, indexedRow));
        }

        void start(Prober prober, InternalRow probeRow, InternalRow key) {
            if (early != null) {
                prober.among(indexedRow -> mayAccept(probeRow, indexedRow));
            }
            prober.start(key);
        }

        InternalRow pair(InternalRow probeRow, InternalRow indexedRow) {
            return emit(result.of(probeRow, indexedRow, true, true));
        }

        /** The row on its own, if the join type keeps it. */
        @Nullable
        InternalRow alone(InternalRow row, JoinSide side, boolean matched) {
            return join.spec.keep(side).keeps(matched)
                    ? emit(result.of(side == PROBE ? row : noProbe, side == INDEXED ? row : noIndexed, matched, false))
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
            takeShapesFrom(prober::shape);
            return new LazyIterator<>(new Supplier<@Nullable InternalRow>() {
                private @Nullable InternalRow current;
                private boolean found;

                @Override
                public @Nullable InternalRow get() {
                    InternalRow next = null;
                    while (next == null && (current != null || advance())) {
                        next = step(requireNonNull(current));
                    }
                    return next;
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

        private InternalRow emit(ResultRow row) {
            join.metrics.output().add(1);
            return project == null ? row : project.apply(flagged.apply(row, flags[row.matched() ? 1 : 0]));
        }
    }
}
