package io.loxo.join;

import java.util.function.Supplier;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.jspecify.annotations.Nullable;

/**
 * A row of a join's result that has not been written out: a probe row on the left and an indexed row on the right,
 * either of which may be all NULLs. The code that {@link ResultCode} generates reads the columns straight from the two.
 */
public final class ResultRow extends JoinedRow {
    private boolean matched;
    private boolean isPair;
    private transient @Nullable Supplier<byte @Nullable []> shapes;

    ResultRow of(InternalRow probeRow, InternalRow indexedRow, boolean hasMatched, boolean isOfBoth) {
        apply(probeRow, indexedRow);
        matched = hasMatched;
        isPair = isOfBoth;
        return this;
    }

    void takeShapesFrom(Supplier<byte @Nullable []> ofCurrentPair) {
        shapes = ofCurrentPair;
    }

    /** The flag of an existence join. */
    public boolean matched() {
        return matched;
    }

    /** In the pairs of one indexed row this is the same array each time, so a function above the join prepares it once. */
    public byte @Nullable [] indexedShape() {
        return isPair && shapes != null
                ? shapes.get()
                : getRight().isNullAt(0) ? null : getRight().getBinary(0);
    }
}
