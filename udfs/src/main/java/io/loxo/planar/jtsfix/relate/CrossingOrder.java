package io.loxo.planar.jtsfix.relate;

import java.math.BigDecimal;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** Which of two edges crosses a third one first, exactly. A line divides an edge as the distances of its ends from it. */
final class CrossingOrder {
    /** Bounds the rounding of the comparison, as a share of its terms. */
    private static final double ROUNDING = 4e-15;

    /** Twice the area of a triangle, and the size of the terms that it is the difference of. */
    private record Span(double value, double terms) {}

    private CrossingOrder() {}

    static int compare(LineSegment edge, LineSegment a, LineSegment b) {
        Span beforeA = span(a, edge.p0);
        Span afterA = span(a, edge.p1);
        Span beforeB = span(b, edge.p0);
        Span afterB = span(b, edge.p1);
        double lead = beforeA.value * afterB.value - beforeB.value * afterA.value;
        double doubt = ROUNDING * (beforeA.terms * afterB.terms + beforeB.terms * afterA.terms) + Double.MIN_NORMAL;
        if (Math.abs(lead) > doubt) {
            return lead > 0 ? 1 : -1;
        }
        return exactSpan(a, edge.p0)
                .multiply(exactSpan(b, edge.p1))
                .compareTo(exactSpan(b, edge.p0).multiply(exactSpan(a, edge.p1)));
    }

    private static Span span(LineSegment base, Coordinate tip) {
        double forward = (base.p1.x - base.p0.x) * (tip.y - base.p0.y);
        double backward = (base.p1.y - base.p0.y) * (tip.x - base.p0.x);
        return new Span(Math.abs(forward - backward), Math.abs(forward) + Math.abs(backward));
    }

    private static BigDecimal exactSpan(LineSegment base, Coordinate tip) {
        return Exact.determinant(base.p0, base.p1, tip).abs();
    }
}
