package io.loxo.interop;

import java.util.List;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.execution.SparkPlan;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;

/** The base of physical operators that are written in Java. */
public abstract class JavaSparkPlan extends SparkPlan implements CaseClass {
    private final List<Object> fields;
    private final Seq<SparkPlan> children;

    /** A subclass passes on all the arguments of its one public constructor. */
    protected JavaSparkPlan(Object... fields) {
        this.fields = List.of(fields);
        this.children = childrenOf(SparkPlan.class);
    }

    @Override
    public final AttributeSet producedAttributes() {
        return AttributeSet.apply(Scala.<Expression>seq(Scala.stream(output())
                .filter(column -> !inputSet().contains(column))
                .toList()));
    }

    @Override
    public final List<Object> fields() {
        return fields;
    }

    @Override
    public final Seq<SparkPlan> children() {
        return children;
    }

    @Override
    public final SparkPlan withNewChildrenInternal(IndexedSeq<SparkPlan> newChildren) {
        return withChildren(SparkPlan.class, newChildren);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return hasFieldsOf(other);
    }

    @Override
    @SuppressWarnings("RedundantOverride") // TreeNode hashes the fields, and keeps the result
    public final int hashCode() {
        return super.hashCode();
    }
}
