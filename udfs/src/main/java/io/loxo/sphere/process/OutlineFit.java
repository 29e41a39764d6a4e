package io.loxo.sphere.process;

import io.loxo.jts.Jts;
import io.loxo.planar.inspect.Traits;
import io.loxo.planar.jtsfix.ManyRingsFixer;
import io.loxo.shape.Kind;
import io.loxo.sphere.chart.Chart;
import io.loxo.sphere.chart.GlobeValidity;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.math.Vector2D;

/**
 * Moves each vertex of a buffer's outline to the radius. JTS leaves it short where the chords of two arcs cross, and a
 * large chart is a little off everywhere. The outline is kept valid, on the chart and back on the globe.
 */
final class OutlineFit {
    /** The share of the radius by which a vertex may miss it. */
    private static final double MISS = 4e-4;

    /** One step goes no farther than this share of the radius. */
    private static final double LONGEST_STEP = 0.2;

    private static final int MOST_STEPS = 12;
    private static final int MOST_ROUNDS = 4;

    /** How a point of the chart lies to the shape: the unit vector away from it, and the units that the point is short. */
    record Shortfall(Vector2D away, double units, double radius) {
        boolean isSmall() {
            return !(Math.abs(units) > MISS * radius);
        }
    }

    private OutlineFit() {}

    /** A convex outline has no notch where chords cross, so on a small chart all its vertices are at the radius. */
    static boolean isConvex(Geometry buffer) {
        if (!(buffer instanceof Polygon polygon) || polygon.getNumInteriorRing() > 0) {
            return false;
        }
        Coordinate[] ring = polygon.getExteriorRing().getCoordinates();
        int notch = Orientation.isCCW(ring) ? Orientation.CLOCKWISE : Orientation.COUNTERCLOCKWISE;
        return IntStream.range(1, ring.length)
                .noneMatch(i -> Orientation.index(ring[i - 1], ring[i], ring[i % (ring.length - 1) + 1]) == notch);
    }

    /** Moved vertices may make edges cross, and the repair of that adds vertices, which are then moved too. */
    static Geometry fit(Geometry buffer, Function<Coordinate, Shortfall> measure) {
        Geometry outline = buffer;
        for (int round = 0;
                round < MOST_ROUNDS && move(outline, measure) && !Traits.isValid(Jts.write(outline));
                round++) {
            outline = ManyRingsFixer.valid(outline);
        }
        return outline;
    }

    /**
     * A buffer that was valid on its chart can break in two ways on the globe. The straight edges of a Mercator or
     * stereographic chart become arcs, which may cross at a sharp tip or in a narrow gap. And rounding to degrees can
     * collapse a sliver or turn it inside out. Such a buffer is repaired, and any other is left as it is.
     */
    static byte[] validOnGlobe(byte[] buffer) {
        if (GlobeValidity.holds(buffer)) {
            return buffer;
        }
        Chart chart = Chart.of(buffer);
        List<byte[]> pieces = new ArrayList<>();
        for (byte[] polygon : Wkb.singles(chart.wkb(0))) {
            // The loop beyond a crossing at a tip lies outside the buffer. A buffer by zero drops it, whereas
            // ST_MakeValid would keep it as a part and so split the polygon.
            pieces.addAll(Wkb.singles(
                    Traits.isValid(polygon)
                            ? polygon
                            : Jts.write(Jts.read(polygon).buffer(0))));
        }
        return GlobeValidity.repair(chart.back(Wkb.collect(Kind.MULTIPOLYGON, pieces)));
    }

    /** Whether any vertex had to move. */
    private static boolean move(Geometry buffer, Function<Coordinate, Shortfall> measure) {
        boolean[] isMoved = {false};
        buffer.apply((GeometryComponentFilter) part -> {
            if (part instanceof LinearRing ring && !ring.isEmpty()) {
                Coordinate[] vertices = ring.getCoordinates();
                for (int i = 1; i < vertices.length; i++) {
                    Coordinate fitted = fit(vertices[i], measure);
                    isMoved[0] |= !fitted.equals2D(vertices[i]);
                    vertices[i] = fitted;
                }
                vertices[0] = vertices[vertices.length - 1];
            }
        });
        buffer.geometryChanged();
        return isMoved[0];
    }

    /** Newton's method. In a notch two parts of the shape are near, so a step for one keeps the distance to the other. */
    private static Coordinate fit(Coordinate vertex, Function<Coordinate, Shortfall> measure) {
        Coordinate at = vertex;
        Vector2D before = null;
        for (int step = 0; step < MOST_STEPS; step++) {
            Shortfall shortfall = measure.apply(at);
            if (shortfall.isSmall()) {
                return at;
            }
            Vector2D direction =
                    before == null || before.dot(shortfall.away) > 0 ? shortfall.away : before.rotateByQuarterCircle(1);
            double length = shortfall.units / direction.dot(shortfall.away);
            double longest = LONGEST_STEP * shortfall.radius;
            at = direction
                    .multiply(Math.max(-longest, Math.min(longest, length)))
                    .translate(at);
            before = shortfall.away;
        }
        return vertex;
    }
}
