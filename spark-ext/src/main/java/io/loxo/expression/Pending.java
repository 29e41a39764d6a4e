package io.loxo.expression;

import org.apache.spark.sql.catalyst.expressions.Expression;

/** Keeps an expression unresolved, and so keeps Spark's rules off its node, until one of Loxo's takes it out. */
public final class Pending extends Wrapper {
    public Pending(Expression child) {
        super(child);
    }

    @Override
    public boolean resolved() {
        return false;
    }

    @Override
    public boolean foldable() {
        return false;
    }
}
