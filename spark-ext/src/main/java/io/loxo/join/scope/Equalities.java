package io.loxo.join.scope;

import io.loxo.expression.Conjuncts;
import io.loxo.interop.Scala;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.CollationKey;
import org.apache.spark.sql.catalyst.expressions.EqualNullSafe;
import org.apache.spark.sql.catalyst.expressions.EqualTo;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.IsNotNull;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.XxHash64;
import org.apache.spark.sql.catalyst.util.UnsafeRowUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;

/**
 * The terms of a join's condition that equate a value of each side, such as {@code a.fleet = b.fleet}.
 *
 * <p>As in a hash join, each row gets a hash of its values in these terms, which is its <em>group</em>. The index offers
 * only pairs of one group. Unequal values may share a hash, so the join tests the terms again on each pair.
 */
public record Equalities(List<Expression> terms, AttributeSet left) {
    public static Equalities among(List<Expression> terms, AttributeSet left, AttributeSet right) {
        return new Equalities(
                terms.stream()
                        .filter(term -> (term instanceof EqualTo || term instanceof EqualNullSafe)
                                && term.deterministic()
                                && isHashable(term.children().head().dataType())
                                && Stream.of(left, right)
                                        .allMatch(side -> term.children().exists(key -> isOf(key, side))))
                        .toList(),
                left);
    }

    /** NULL for a row that equals none. Spark's hash takes -0 for 0, and all NaNs for one, as its comparison does. */
    public Expression group(boolean ofLeft) {
        List<Expression> keys = new ArrayList<>();
        List<Expression> known = new ArrayList<>();
        for (Expression term : terms) {
            Expression key = term.children().apply(isOf(term.children().head(), left) == ofLeft ? 0 : 1);
            keys.add(UnsafeRowUtils.isBinaryStable(key.dataType()) ? key : new CollationKey(key));
            if (term instanceof EqualTo && key.nullable()) {
                known.add(new IsNotNull(key));
            }
        }
        Expression hash = new XxHash64(Scala.seq(keys), 0);
        return known.isEmpty() ? hash : new If(Conjuncts.and(known), hash, new Literal(null, DataTypes.LongType));
    }

    /** Collated text inside a struct or an array has no hash that follows its equality. Such a term is only a filter. */
    private static boolean isHashable(DataType type) {
        return type instanceof StringType || UnsafeRowUtils.isBinaryStable(type);
    }

    static boolean isOf(Expression key, AttributeSet side) {
        return key.references().nonEmpty() && key.references().subsetOf(side);
    }
}
