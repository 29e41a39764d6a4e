package io.loxo.join.plan;

import io.loxo.expression.Conjuncts;
import io.loxo.interop.CaseClass;
import io.loxo.interop.Scala;
import io.loxo.search.PairRule;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.PythonUDF;
import org.apache.spark.sql.catalyst.plans.JoinType;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.JoinHint;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;

/**
 * A join on ST_KNN. It is a node of its own because Spark would move a filter on the neighbours below a plain join,
 * and so change which of them are the nearest.
 */
public final class NearestJoin extends LogicalPlan implements CaseClass, Serializable {
    private static final long serialVersionUID = 1L;

    final PairRule.Nearest rule;
    final JoinType type;
    final JoinHint hint;
    /** The shape that seeks, the neighbour's shape, the greatest distance, and the rest of the condition. */
    private final Seq<Expression> terms;

    private final Seq<LogicalPlan> children;

    public NearestJoin(
            PairRule.Nearest rule, JoinType type, JoinHint hint, Seq<Expression> terms, Seq<LogicalPlan> children) {
        this.rule = rule;
        this.type = type;
        this.hint = hint;
        this.terms = terms;
        this.children = children;
    }

    Condition condition() {
        return new Condition(
                rule.isAmong() ? "ST_KNN_Among" : "ST_KNN",
                rule,
                terms.apply(0),
                terms.apply(1),
                terms.apply(2),
                terms.apply(3));
    }

    boolean seekerIsLeft() {
        return Condition.isOf(terms.head(), children.head());
    }

    boolean needsPythonOnPairs(Expression term) {
        return term.exists(part -> part instanceof PythonUDF && !children.exists(side -> Condition.isOf(part, side)));
    }

    /** Spark runs Python between operators, so a term that calls it on pairs becomes a filter after the join. */
    LogicalPlan withPythonAbove() {
        List<Expression> rest = new ArrayList<>(Conjuncts.of(terms.last()));
        List<Expression> above = rest.stream().filter(this::needsPythonOnPairs).toList();
        if (!rest.removeAll(above)) {
            return this;
        }
        Seq<Expression> others = Scala.append(Scala.seq(Scala.list(terms).subList(0, 3)), Conjuncts.and(rest));
        return new org.apache.spark.sql.catalyst.plans.logical.Filter(
                Conjuncts.and(above), new NearestJoin(rule, type, hint, others, children));
    }

    @Override
    public Seq<Attribute> output() {
        return new Join(children.head(), children.last(), type, Option.empty(), hint).output();
    }

    @Override
    public Seq<LogicalPlan> children() {
        return children;
    }

    @Override
    public LogicalPlan withNewChildrenInternal(IndexedSeq<LogicalPlan> newChildren) {
        return new NearestJoin(rule, type, hint, terms, newChildren);
    }

    @Override
    public List<Object> fields() {
        return List.of(rule, type, hint, terms, children);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return hasFieldsOf(other);
    }

    @Override
    @SuppressWarnings("RedundantOverride") // TreeNode hashes the fields, and keeps the result
    public int hashCode() {
        return super.hashCode();
    }
}
