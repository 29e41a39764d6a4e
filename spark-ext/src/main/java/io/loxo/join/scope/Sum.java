package io.loxo.join.scope;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Expression;

/**
 * Values with constant factors, added up. It stands for an expression that Spark computes with rounding, and so differs from it
 * by at most the margin, plus the slack's share of each part.
 *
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
        return new Sum(
                map(part -> new Part(part.value, part.factor * factor, part.least, part.most)),
                margin * Math.abs(factor),
                slack,
                nullIsOpen);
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
            return new Sum(map(part -> part.within(-length / 64, length * 63 / 64)), margin, slack, nullIsOpen);
        }
        double share = room / parts.size();
        return new Sum(
                map(part -> part.within(-share / Math.abs(part.factor), share / Math.abs(part.factor))),
                margin,
                slack,
                nullIsOpen);
    }

    private List<Part> map(UnaryOperator<Part> change) {
        return parts.stream().map(change).toList();
    }
}
