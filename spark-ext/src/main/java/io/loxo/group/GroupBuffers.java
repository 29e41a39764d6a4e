package io.loxo.group;

import io.loxo.expression.SpatialAggregate;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.Scala;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.BasePredicate;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.MutableProjection;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.Predicate;
import org.apache.spark.sql.catalyst.expressions.SpecificInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateFunction;
import org.apache.spark.sql.catalyst.expressions.aggregate.DeclarativeAggregate;
import org.apache.spark.sql.catalyst.expressions.aggregate.ImperativeAggregate;
import org.apache.spark.sql.catalyst.expressions.aggregate.NoOp$;
import org.apache.spark.sql.catalyst.expressions.aggregate.TypedImperativeAggregate;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** Runs a list of aggregates, Loxo's and Spark's alike, and keeps the state of a group in one row. */
final class GroupBuffers {
    /** An aggregate that computes by its own methods. Its filter is null if it has none. */
    private record Imperative(
            ImperativeAggregate function, @Nullable BasePredicate filter) {}

    private final GroupStep step;
    private final Imperative[] imperatives;
    private final List<DataType> bufferTypes;
    private final UnaryOperator<InternalRow> key;
    private final UnaryOperator<InternalRow> result;
    /** These two serve the aggregates that are made of expressions. */
    private final MutableProjection start;

    private final @Nullable MutableProjection advance;
    /** After the shuffle, it holds the value of each imperative aggregate. */
    private final InternalRow values;

    private final JoinedRow bufferAndRow = new JoinedRow();
    private final JoinedRow groupAndBuffer = new JoinedRow();

    GroupBuffers(GroupStep step, List<NamedExpression> groups, List<Attribute> input, List<AggregateExpression> all) {
        this.step = step;
        List<AggregateFunction> functions =
                all.stream().map(AggregateExpression::aggregateFunction).toList();
        List<Attribute> columns = functions.stream()
                .<Attribute>flatMap(function -> Scala.stream(function.aggBufferAttributes()))
                .toList();
        // Partial results are the last columns of a row. They go by position, since a copy of a function renames them.
        int firstPartial = input.size() - columns.size();
        List<Attribute> named = step == GroupStep.PARTIAL
                ? input
                : concat(
                        input.subList(0, firstPartial),
                        functions.stream()
                                .flatMap(function -> Scala.stream(function.inputAggBufferAttributes()))
                                .toList());
        List<Imperative> found = new ArrayList<>();
        List<Expression> starts = new ArrayList<>();
        List<Expression> advances = new ArrayList<>();
        for (AggregateExpression aggregate : all) {
            if (aggregate.aggregateFunction() instanceof DeclarativeAggregate declared) {
                starts.addAll(Scala.list(declared.initialValues()));
                advances.addAll(
                        step == GroupStep.PARTIAL
                                ? updates(declared, filterOf(aggregate))
                                : Scala.list(declared.mergeExpressions()));
            } else {
                found.add(imperative(aggregate, input, starts.size(), firstPartial));
                int size = aggregate.aggregateFunction().aggBufferAttributes().size();
                starts.addAll(Collections.nCopies(size, NoOp$.MODULE$));
                advances.addAll(Collections.nCopies(size, NoOp$.MODULE$));
            }
        }
        imperatives = found.toArray(Imperative[]::new);
        bufferTypes = columns.stream().map(Attribute::dataType).toList();
        values = new SpecificInternalRow(
                Scala.seq(found.stream().map(one -> one.function.dataType()).toList()));
        start = MutableProjection.create(Scala.seq(starts));
        advance = found.size() == all.size()
                ? null
                : MutableProjection.create(Scala.seq(BoundColumns.bind(advances, concat(columns, named))));
        key = BoundColumns.projection(
                BoundColumns.bind(groups.stream().map(Expression.class::cast).toList(), input));
        List<Attribute> keys = groups.stream().map(NamedExpression::toAttribute).toList();
        List<Attribute> state = concat(keys, columns);
        result = BoundColumns.projection(concat(
                BoundColumns.bind(keys, state),
                step == GroupStep.PARTIAL ? BoundColumns.bind(columns, state) : finalValues(functions, state)));
    }

    /** The next call overwrites the result. */
    UnsafeRow keyOf(InternalRow row) {
        return (UnsafeRow) key.apply(row);
    }

    InternalRow newBuffer() {
        InternalRow buffer = new SpecificInternalRow(Scala.seq(bufferTypes));
        clear(buffer);
        return buffer;
    }

    void clear(InternalRow buffer) {
        start.target(buffer).apply(InternalRow.empty());
        for (Imperative imperative : imperatives) {
            imperative.function.initialize(buffer);
        }
    }

    /** Adds a row of the input, which after the shuffle is a partial result. */
    void add(InternalRow buffer, InternalRow row) {
        if (advance != null) {
            advance.target(buffer).apply(bufferAndRow.apply(buffer, row));
        }
        for (Imperative imperative : imperatives) {
            if (step == GroupStep.FINAL) {
                imperative.function.merge(buffer, row);
            } else if (imperative.filter == null || imperative.filter.eval(row)) {
                imperative.function.update(buffer, row);
            }
        }
    }

    /** The step's row for a group. The buffer is used up, and the next call overwrites the row. */
    InternalRow result(UnsafeRow group, InternalRow buffer) {
        for (int i = 0; i < imperatives.length; i++) {
            ImperativeAggregate function = imperatives[i].function;
            if (step == GroupStep.FINAL) {
                values.update(i, function.eval(buffer));
            } else if (function instanceof SpatialAggregate spatial) {
                spatial.serializeForShuffle(buffer);
            } else if (function instanceof TypedImperativeAggregate<?> typed) {
                typed.serializeAggregateBufferInPlace(buffer);
            }
        }
        return result.apply(groupAndBuffer.apply(group, bufferAndRow.apply(buffer, values)));
    }

    private Imperative imperative(AggregateExpression aggregate, List<Attribute> input, int offset, int firstPartial) {
        ImperativeAggregate function = (ImperativeAggregate) aggregate.aggregateFunction();
        if (step == GroupStep.FINAL) {
            return new Imperative(
                    function.withNewInputAggBufferOffset(firstPartial + offset).withNewMutableAggBufferOffset(offset),
                    null);
        }
        Expression filter = filterOf(aggregate);
        return new Imperative(
                ((ImperativeAggregate) BoundColumns.bind(function, input)).withNewMutableAggBufferOffset(offset),
                filter == null ? null : Predicate.create(BoundColumns.bind(filter, input)));
    }

    /** They are bound to a row of the keys and the buffer, which {@link #values} follow. */
    private static List<Expression> finalValues(List<AggregateFunction> functions, List<Attribute> state) {
        List<Expression> finals = new ArrayList<>();
        int position = state.size();
        for (AggregateFunction function : functions) {
            finals.add(
                    function instanceof DeclarativeAggregate declared
                            ? BoundColumns.bind(declared.evaluateExpression(), state)
                            : new BoundReference(position++, function.dataType(), true));
        }
        return finals;
    }

    private static List<Expression> updates(DeclarativeAggregate function, @Nullable Expression filter) {
        List<AttributeReference> own = Scala.list(function.aggBufferAttributes());
        List<Expression> updates = new ArrayList<>(Scala.list(function.updateExpressions()));
        for (int i = 0; i < updates.size() && filter != null; i++) {
            updates.set(i, new If(filter, updates.get(i), own.get(i)));
        }
        return updates;
    }

    private static @Nullable Expression filterOf(AggregateExpression aggregate) {
        return aggregate.filter().isEmpty() ? null : aggregate.filter().get();
    }

    private static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
        return Stream.<T>concat(first.stream(), second.stream()).toList();
    }
}
