package io.loxo.interop;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;

/** The base of logical nodes that are written in Java. */
public abstract class JavaLogicalPlan extends LogicalPlan implements CaseClass, Serializable {
    private final List<Object> fields;
    private final Seq<LogicalPlan> children;

    /** A subclass passes on all the arguments of its one public constructor. */
    protected JavaLogicalPlan(Object... fields) {
        this.fields = List.of(fields);
        this.children = childrenOf(LogicalPlan.class);
    }

    @Override
    public final List<Object> fields() {
        return fields;
    }

    @Override
    public final Seq<LogicalPlan> children() {
        return children;
    }

    @Override
    public final LogicalPlan withNewChildrenInternal(IndexedSeq<LogicalPlan> newChildren) {
        return withChildren(LogicalPlan.class, newChildren);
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
