package io.loxo.join;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;

/**
 * The expressions of a join. The index tests the two shapes and the distance, the equalities and the window narrow its
 * search, and the other terms only filter its pairs. A kind of term that the join does not have is TRUE.
 */
public record JoinTerms(
        Expression probeShape,
        Expression indexedShape,
        Expression metres,
        Expression equalities,
        Expression window,
        Expression others)
        implements Serializable {
    /** The reverse of {@link #toList}. */
    static JoinTerms of(List<Expression> all) {
        return new JoinTerms(all.get(0), all.get(1), all.get(2), all.get(3), all.get(4), all.get(5));
    }

    /** The form in which an operator takes them, since Catalyst does not look for expressions inside a record. */
    public List<Expression> toList() {
        return List.of(probeShape, indexedShape, metres, equalities, window, others);
    }
}
