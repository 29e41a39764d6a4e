package io.loxo.sphere.measure;

import io.loxo.sphere.Arcs;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.Vector;
import io.loxo.sphere.chart.BentEdges;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Dimension;

/** The centre of mass on the sphere: the direction of the integral of the unit vector over a shape. */
public final class GlobeCentroid {
    /** A sum below this share of its terms is noise. */
    private static final double NOISE = 1e-12;

    private Vector moment = new Vector(0, 0, 0);
    private double terms;

    private GlobeCentroid() {}

    /** Null for an empty shape, and for one that is balanced about the globe's centre. */
    public static byte @Nullable [] of(byte[] wkb) {
        byte[] repaired = BentEdges.repaired(wkb);
        byte[] centre = LocalCentroid.of(repaired);
        return centre == null ? ofWideShape(new GlobeShape(repaired)) : centre;
    }

    static byte @Nullable [] ofWideShape(GlobeShape shape) {
        // A polygon with no area counts as its rings, and a line with no length as a point.
        for (int dimension = Dimension.A; dimension >= Dimension.P; dimension--) {
            GlobeCentroid sum = new GlobeCentroid();
            for (GlobePath path : shape.paths()) {
                sum.add(path, dimension);
            }
            if (sum.moment.length() > NOISE * sum.terms) {
                return Wkb.point(sum.moment.lon(), sum.moment.lat());
            }
            if (dimension == Dimension.L && sum.terms > 0) {
                return null;
            }
        }
        return null;
    }

    private void add(GlobePath path, int dimension) {
        Vector before = path.vector(0);
        if (dimension == Dimension.P) {
            add(before);
        } else if (dimension == Dimension.L || path.isRing()) {
            double sign =
                    dimension == Dimension.A && path.isCounterClockwise() != (path.role() == PathCursor.Role.SHELL)
                            ? -1
                            : 1;
            for (int i = 1; i < path.size(); i++) {
                Vector after = path.vector(i);
                // By Stokes' theorem an area adds each arc's normal times its angle. A line adds its middle times its
                // chord.
                Vector direction = dimension == Dimension.A ? Arcs.normal(before, after) : before.plus(after);
                double weight = dimension == Dimension.A
                        ? before.angle(after)
                        : before.minus(after).length();
                if (weight > 0) {
                    add(direction.unit().times(sign * weight));
                }
                before = after;
            }
        }
    }

    private void add(Vector term) {
        moment = moment.plus(term);
        terms += term.length();
    }
}
