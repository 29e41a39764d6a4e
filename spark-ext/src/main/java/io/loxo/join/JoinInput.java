package io.loxo.join;

import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;

/** An input of a join as the query gives it. {@link JoinSide} names the part that the planner gives to it. */
public enum JoinInput {
    LEFT,
    RIGHT;

    /** The input that has all the columns of a value, given that one of them does. */
    public static JoinInput holding(Expression value, LogicalPlan join) {
        return value.references().subsetOf(LEFT.of(join).outputSet()) ? LEFT : RIGHT;
    }

    public JoinInput other() {
        return this == LEFT ? RIGHT : LEFT;
    }

    public LogicalPlan of(LogicalPlan join) {
        return join.children().apply(position());
    }

    public int position() {
        return this == LEFT ? 0 : 1;
    }
}
