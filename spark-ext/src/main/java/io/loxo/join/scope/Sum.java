package io.loxo.join.scope;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Expression;

/**
 * A sum of values with constant factors, such as {@code a.t - b.t - 60}. Each value is a constant or belongs to one
 * side, so that a {@link Window} can deal the parts out between the sides.
 *
 * <p>The sum stands for an expression that Spark computes with rounding, so it carries two bounds on its own error.
 *
 * @param margin the absolute error, such as the 1 that an integer division may drop
 * @param slack the relative error of floating-point arithmetic, as a share of the size of each part
 * @param nullIsOpen whether the expression passes over a NULL part, as GREATEST does, so that the sum says nothing then
 */
record Sum(List<Part> parts, double margin, double slack, boolean nullIsOpen) {
    /** Covers the rounding of some dozens of operations on doubles. */
    private static final double DOUBLE_SLACK = 1e-14;

    /** A value that is a constant or belongs to one side. Outside its range an integer may overflow, and the sum says nothing. */
    record Part(Expression value, double factor, double least, double most) {
        Part within(double from, double to) {
            return new Part(value, factor, Math.max(least, from), Math.min(most, to));
        }
    }

    static Sum of(Expression value) {
        return new Sum(List.of(new Part(value, 1, -Double.MAX_VALUE, Double.MAX_VALUE)), 0, DOUBLE_SLACK, false);
    }

    Sum times(double factor) {
        UnaryOperator<Part> scale = part -> new Part(part.value, part.factor * factor, part.least, part.most);
        return with(scale, margin * Math.abs(factor));
    }

    Sum minus(Sum other) {
        return new Sum(
                Stream.concat(parts.stream(), other.times(-1).parts.stream()).toList(),
                margin + other.margin,
                Math.max(slack, other.slack),
                nullIsOpen || other.nullIsOpen);
    }

    Sum rounded(double moreMargin, double leastSlack) {
        return new Sum(parts, margin + moreMargin, Math.max(slack, leastSlack), nullIsOpen);
    }

    Sum withNullOpen() {
        return new Sum(parts, margin, slack, true);
    }

    /** The same sum, trusted only for values with which it stays within an integer type that has this greatest value. */
    Sum withoutOverflow(double greatest) {
        double room = 0.999 * greatest - margin - 1;
        if (parts.size() == 2 && parts.get(0).factor == -parts.get(1).factor) {
            // A difference cannot overflow in any range of this length. Most of it is positive, to hold Unix times in
            // an INT.
            double length = room / Math.abs(parts.get(0).factor);
            return with(part -> part.within(-length / 64, length * 63 / 64), margin);
        }
        double share = room / parts.size();
        return with(part -> part.within(-share / Math.abs(part.factor), share / Math.abs(part.factor)), margin);
    }

    private Sum with(UnaryOperator<Part> change, double newMargin) {
        return new Sum(parts.stream().map(change).toList(), newMargin, slack, nullIsOpen);
    }
}
