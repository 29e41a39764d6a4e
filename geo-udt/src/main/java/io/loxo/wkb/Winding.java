package io.loxo.wkb;

import java.math.BigDecimal;
import java.util.stream.IntStream;

/** Which way a ring runs: the exact sign of its area, so that a ring that was turned never turns back. */
final class Winding {
    private static final double ROUNDING = Math.ulp(1.0);

    private Winding() {}

    /** 1 for counter-clockwise, -1 for clockwise, 0 for no area. */
    static int of(Vertices ring) {
        int size = ring.size();
        double originX = ring.x(0);
        double originY = ring.y(0);
        double x = 0;
        double y = 0;
        double area = 0;
        double magnitude = 0;
        for (int i = 1; i < size; i++) {
            double nextX = ring.x(i) - originX;
            double nextY = ring.y(i) - originY;
            double forward = x * nextY;
            double backward = nextX * y;
            area += forward - backward;
            magnitude += Math.abs(forward) + Math.abs(backward);
            x = nextX;
            y = nextY;
        }
        double worstError = (size + 4) * ROUNDING * magnitude + Double.MIN_NORMAL;
        return Math.abs(area) > worstError ? (area > 0 ? 1 : -1) : exactly(ring);
    }

    private static int exactly(Vertices ring) {
        // A ring that comes back the way it went, as the hull of one or two points does.
        int last = ring.size() - 1;
        if (IntStream.rangeClosed(0, last / 2)
                .allMatch(i -> ring.x(i) == ring.x(last - i) && ring.y(i) == ring.y(last - i))) {
            return 0;
        }
        BigDecimal area = BigDecimal.ZERO;
        for (int i = 1; i < ring.size(); i++) {
            area = area.add(product(ring.x(i - 1), ring.y(i))).subtract(product(ring.x(i), ring.y(i - 1)));
        }
        return area.signum();
    }

    private static BigDecimal product(double a, double b) {
        return new BigDecimal(a).multiply(new BigDecimal(b));
    }
}
