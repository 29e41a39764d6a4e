package io.loxo.group;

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
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.MutableProjection;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.Predicate;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateFunction;
import org.apache.spark.sql.catalyst.expressions.aggregate.DeclarativeAggregate;
import org.apache.spark.sql.catalyst.expressions.aggregate.ImperativeAggregate;
import org.apache.spark.sql.catalyst.expressions.aggregate.NoOp$;
import org.apache.spark.sql.catalyst.expressions.aggregate.TypedImperativeAggregate;
import org.jspecify.annotations.Nullable;

/** Runs a list of aggregates, Loxo's and Spark's alike, and keeps the state of each group in one row. */
final class GroupBuffers {
    /** An aggregate that computes by its own methods. Its filter is null if it has none. */
    private record Imperative(
            ImperativeAggregate function, @Nullable BasePredicate filter) {}

    private final List<Imperative> imperatives = new ArrayList<>();
    private final List<Attribute> columns = new ArrayList<>();
    private final UnaryOperator<InternalRow> key;
    private final UnaryOperator<InternalRow> result;
    /** These two serve the aggregates that are made of expressions. */
    private final MutableProjection start;

    private final @Nullable MutableProjection step;
    private final JoinedRow joined = new JoinedRow();

    GroupBuffers(List<NamedExpression> groups, List<Attribute> input, List<AggregateExpression> aggregates) {
        List<Expression> starts = new ArrayList<>();
        List<Expression> steps = new ArrayList<>();
        for (AggregateExpression aggregate : aggregates) {
            AggregateFunction function = aggregate.aggregateFunction();
            List<AttributeReference> own = Scala.list(function.aggBufferAttributes());
            Expression filter =
                    aggregate.filter().isEmpty() ? null : aggregate.filter().get();
            if (function instanceof DeclarativeAggregate declared) {
                starts.addAll(Scala.list(declared.initialValues()));
                for (int i = 0; i < own.size(); i++) {
                    Expression next = declared.updateExpressions().apply(i);
                    steps.add(filter == null ? next : new If(filter, next, own.get(i)));
                }
            } else {
                imperatives.add(new Imperative(
                        ((ImperativeAggregate) BoundColumns.bind(function, input))
                                .withNewMutableAggBufferOffset(columns.size()),
                        filter == null ? null : Predicate.create(BoundColumns.bind(filter, input))));
                starts.addAll(Collections.nCopies(own.size(), NoOp$.MODULE$));
                steps.addAll(Collections.nCopies(own.size(), NoOp$.MODULE$));
            }
            columns.addAll(own);
        }
        List<Attribute> buffersAndInput =
                Stream.concat(columns.stream(), input.stream()).toList();
        start = MutableProjection.create(Scala.seq(starts));
        step = imperatives.size() == aggregates.size()
                ? null
                : MutableProjection.create(Scala.seq(BoundColumns.bind(steps, buffersAndInput)));
        key = BoundColumns.projection(
                BoundColumns.bind(groups.stream().map(Expression.class::cast).toList(), input));
        List<Attribute> output = Stream.concat(groups.stream().map(NamedExpression::toAttribute), columns.stream())
                .toList();
        result = BoundColumns.projection(BoundColumns.bind(output, output));
    }

    /** The next call overwrites the result. */
    UnsafeRow keyOf(InternalRow row) {
        return (UnsafeRow) key.apply(row);
    }

    InternalRow newBuffer() {
        InternalRow buffer = new GenericInternalRow(columns.size());
        start.target(buffer).apply(InternalRow.empty());
        imperatives.forEach(imperative -> imperative.function.initialize(buffer));
        return buffer;
    }

    void update(InternalRow buffer, InternalRow row) {
        if (step != null) {
            step.target(buffer).apply(joined.apply(buffer, row));
        }
        for (Imperative imperative : imperatives) {
            if (imperative.filter == null || imperative.filter.eval(row)) {
                imperative.function.update(buffer, row);
            }
        }
    }

    /** The row for the shuffle. The next call overwrites it. */
    InternalRow partialResult(UnsafeRow group, InternalRow buffer) {
        for (Imperative imperative : imperatives) {
            if (imperative.function instanceof TypedImperativeAggregate<?> typed) {
                typed.serializeAggregateBufferInPlace(buffer);
            }
        }
        return result.apply(joined.apply(group, buffer));
    }
}
