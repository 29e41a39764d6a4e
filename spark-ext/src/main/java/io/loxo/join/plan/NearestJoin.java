package io.loxo.join.plan;

import io.loxo.expression.Conjuncts;
import io.loxo.interop.JavaLogicalPlan;
import io.loxo.join.JoinInput;
import io.loxo.search.PairRule;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.PythonUDF;
import org.apache.spark.sql.catalyst.plans.JoinType;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.JoinHint;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import scala.Option;
import scala.collection.immutable.Seq;

/**
 * A join on ST_KNN. It is a node of its own because Spark would move a filter on the neighbours below a plain join,
 * and so change which of them are the nearest.
 */
public final class NearestJoin extends JavaLogicalPlan {
    final PairRule.Nearest rule;
    final JoinType type;
    final JoinHint hint;
    final Condition condition;

    public NearestJoin(
            PairRule.Nearest rule,
            JoinType type,
            JoinHint hint,
            Expression query,
            Expression neighbour,
            Expression metres,
            Expression rest,
            Seq<LogicalPlan> children) {
        super(rule, type, hint, query, neighbour, metres, rest, children);
        this.rule = rule;
        this.type = type;
        this.hint = hint;
        this.condition =
                new Condition(rule.isAmong() ? "ST_KNN_Among" : "ST_KNN", rule, query, neighbour, metres, rest);
    }

    /** The query side is the one whose rows look for their neighbours. */
    JoinInput querySide() {
        return JoinInput.holding(condition.first(), this);
    }

    boolean needsPythonOnPairs(Expression term) {
        return term.exists(part -> part instanceof PythonUDF && !children().exists(side -> Condition.isOf(part, side)));
    }

    /** Spark runs Python between operators, so a term that calls it on pairs becomes a filter after the join. */
    LogicalPlan withPythonAbove() {
        List<Expression> terms = new ArrayList<>(Conjuncts.of(condition.rest()));
        List<Expression> above = terms.stream().filter(this::needsPythonOnPairs).toList();
        return terms.removeAll(above)
                ? new Filter(
                        Conjuncts.and(above),
                        new NearestJoin(
                                rule,
                                type,
                                hint,
                                condition.first(),
                                condition.second(),
                                condition.metres(),
                                Conjuncts.and(terms),
                                children()))
                : this;
    }

    @Override
    public Seq<Attribute> output() {
        return new Join(children().head(), children().last(), type, Option.empty(), hint).output();
    }
}
