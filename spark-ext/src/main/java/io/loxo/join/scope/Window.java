package io.loxo.join.scope;

import io.loxo.expression.Attempt;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import io.loxo.join.scope.Inequalities.Inequality;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.Coalesce;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.NaNvl;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;

/**
 * Two inequalities that hold one side's time, or any other number, near the other side's. Together they give each row
 * a period, such that two rows can match only if their periods overlap. An index can search for that.
 *
 * <p>Two periods overlap if each starts before the other ends, and each inequality supplies one of those two facts.
 * Moving each side's parts to its own side of the sign turns {@code a.t - b.t - 60 <= 0} into {@code a.t <= b.t + 60}.
 * So a's period starts at {@code a.t}, and b's ends at {@code b.t + 60}. Any two opposite inequalities would give right
 * answers, but only two about the same quantity give short periods, so {@link #likeness} chooses among the pairs.
 *
 * @param forward says that the left row's period starts before the right row's ends, and {@code backward} the reverse
 */
public record Window(Bound forward, Bound backward, AttributeSet left) {
    /** An inequality, with the value that it bounds on each side. It is scaled so that the left value has the factor ±1. */
    record Bound(Inequality inequality, Sum sum, Expression leftValue, Expression rightValue) {}

    /** Null unless the terms bound the one side both from below and from above. */
    public static @Nullable Window among(List<Expression> terms, AttributeSet left, AttributeSet right) {
        List<Inequality> all = terms.stream()
                .filter(Expression::deterministic)
                .flatMap(new Inequalities(left, right)::of)
                .toList();
        List<Bound> backwards = bounds(all, left, right, -1);
        return bounds(all, left, right, 1).stream()
                .flatMap(forward -> backwards.stream().map(backward -> new Window(forward, backward, left)))
                .filter(window -> window.likeness() > 0)
                .max(Comparator.comparingInt(Window::likeness))
                .orElse(null);
    }

    public List<Expression> terms() {
        return Stream.of(forward.inequality.term(), backward.inequality.term())
                .distinct()
                .toList();
    }

    /** The start and the end of a row's period. */
    public List<Expression> period(boolean ofLeft) {
        double toForwardUnit = forward.leftValue.references().equals(backward.leftValue.references())
                ? Units.slope(forward.leftValue) / Units.slope(backward.leftValue)
                : 1;
        Sum scaled = backward.sum.times(toForwardUnit);
        return ofLeft
                ? List.of(end(forward.inequality, forward.sum, true, -1), end(backward.inequality, scaled, true, 1))
                : List.of(end(backward.inequality, scaled, false, -1), end(forward.inequality, forward.sum, false, 1));
    }

    /** The inequalities in which a left value has this sign, and a right value the other. */
    private static List<Bound> bounds(List<Inequality> all, AttributeSet left, AttributeSet right, int sign) {
        List<Bound> bounds = new ArrayList<>();
        for (Inequality inequality : all) {
            Sum.Part ofLeft = firstPart(inequality.sum(), left, sign);
            Sum.Part ofRight = firstPart(inequality.sum(), right, -sign);
            if (ofLeft != null && ofRight != null) {
                Sum scaled = inequality.sum().times(1 / Math.abs(ofLeft.factor()));
                bounds.add(new Bound(inequality, scaled, ofLeft.value(), ofRight.value()));
            }
        }
        return bounds;
    }

    private static Sum.@Nullable Part firstPart(Sum sum, AttributeSet side, int sign) {
        return sum.parts().stream()
                .filter(part -> Equalities.isOf(part.value(), side) && part.factor() * sign > 0)
                .findFirst()
                .orElse(null);
    }

    /**
     * One side's share of an inequality, as the start (outward is -1) or the end (1) of its period. Constants and the margin go
     * to the right side in both inequalities, so that {@code a.t - b.t BETWEEN 100 AND 110} gives periods of 0 and 10.
     */
    private Expression end(Inequality inequality, Sum sum, boolean ofLeft, int outward) {
        Expression open = Trees.literal(outward * Double.POSITIVE_INFINITY);
        Expression end = Trees.literal(ofLeft ? 0 : outward * sum.margin());
        for (Sum.Part part : sum.parts()) {
            if (Equalities.isOf(part.value(), left) == ofLeft) {
                PeriodEnd.Form form =
                        new PeriodEnd.Form(outward, -outward * part.factor(), sum.slack(), part.least(), part.most());
                end = new PeriodEnd(form, part.value(), end);
            }
        }
        // Where the term can hold in spite of a NULL, a row that has one must not be ruled out.
        if (sum.nullIsOpen() || !inequality.waivers().isEmpty()) {
            end = new NaNvl(end, open);
        }
        for (Expression waiver : inequality.waivers()) {
            end = Equalities.isOf(waiver, left) == ofLeft ? new If(waiver, open, end) : end;
        }
        // A row whose time cannot be worked out meets every period, and fails in the condition if it has a partner.
        return new Coalesce(Scala.seqOf(new Attempt(Attempt.Question.OR_NULL, end), open));
    }

    /**
     * How likely the two bounds are to speak of one thing. A term such as {@code a.id < b.id} is a bound too, but of something
     * else. Times, and a column that both bounds use, are strong signs of a window. An equal type is a weak one.
     */
    private int likeness() {
        long strongSigns = Stream.of(
                        !(forward.leftValue.dataType() instanceof NumericType)
                                && !(backward.leftValue.dataType() instanceof NumericType),
                        sharesColumn(forward.leftValue, backward.leftValue),
                        sharesColumn(forward.rightValue, backward.rightValue))
                .filter(holds -> holds)
                .count();
        boolean weakSign = forward.leftValue.dataType().equals(backward.rightValue.dataType());
        return 2 * (int) strongSigns + (weakSign ? 1 : 0);
    }

    private static boolean sharesColumn(Expression one, Expression other) {
        return one.references().intersect(other.references()).nonEmpty();
    }
}
