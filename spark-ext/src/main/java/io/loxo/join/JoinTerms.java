package io.loxo.join;

import io.loxo.interop.Scala;
import java.io.Serializable;
import org.apache.spark.sql.catalyst.expressions.Expression;
import scala.collection.immutable.Seq;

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
    /** The reverse of {@link #toSeq}. */
    static JoinTerms of(Seq<Expression> all) {
        return new JoinTerms(all.apply(0), all.apply(1), all.apply(2), all.apply(3), all.apply(4), all.apply(5));
    }

    /** The form in which an operator takes them, since Catalyst does not look for expressions inside a record. */
    public Seq<Expression> toSeq() {
        return Scala.seqOf(probeShape, indexedShape, metres, equalities, window, others);
    }
}
