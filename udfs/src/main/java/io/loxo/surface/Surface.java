package io.loxo.surface;

import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Family;
import io.loxo.sphere.Vector;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** What stored coordinates mean: how to box, prepare, test, measure and widen a shape that lies on this surface. */
public interface Surface extends Metric, Measures {
    /** The surface of a family that has only one. That of a projected shape is the {@link GridSurface} of its SRID. */
    static Surface of(Family family) {
        return switch (family) {
            case GEOMETRY -> WorldPointSurface.INSTANCE;
            case GEOGRAPHY -> GlobeSurface.INSTANCE;
            case PROJECTED ->
                throw new IllegalArgumentException("The surface of a projected shape depends on its SRID");
        };
    }

    @Override
    default Surface surface() {
        return this;
    }

    /** The box as plain rectangles: itself, or two if it lies across a seam such as longitude 180. */
    List<Envelope> pieces(Envelope box);

    /** Grows a box that reaches a pole until it holds that pole at every longitude. */
    default void spreadAtPoles(Envelope box) {}

    /** Given a shape's box, one that may hold a pole at only some longitudes. It still meets any box that was spread there. */
    default Envelope narrowAtPoles(Envelope box, byte[] wkb) {
        return box;
    }

    /** The box as a region by which a scan can skip rows. */
    SearchRegion region(Envelope box);

    /** Grows a box until it meets the box of every shape within so many metres. */
    void widen(Envelope box, double metres);

    /** Prepares a shape for a grid, which knows only edges that are straight in the stored coordinates. */
    Outline outline(PreparedShape shape);

    /** How far the edges within a box stray from straight ones. Null if the box is so wide or so placed that they may wrap. */
    @Nullable
    Deviation deviationWithin(Envelope box);

    boolean boxesMeet(PreparedShape a, PreparedShape b);

    Place locate(PreparedShape shape, double x, double y);

    /** Applies a predicate that is written for the plane to two shapes on this surface. */
    boolean test(BiPredicate<PreparedShape, PreparedShape> planar, PreparedShape a, PreparedShape b);

    /** Whether two shapes have a point in common, which may be far quicker to tell than how they lie to each other. */
    boolean intersects(PreparedShape a, PreparedShape b);

    /** The metric of ST_DistanceSphere for shapes on this surface. */
    Metric sphereMetric();

    /**
     * Widens a box on all sides by as much as so many metres can span anywhere around it. This is more than {@link #widen}
     * only where the scale varies.
     */
    default void widenEvenly(Envelope box, double metres) {
        widen(box, metres);
    }

    /** False if no shape in the second box is within so many metres of one in the first. */
    boolean mayBeWithin(Envelope from, Envelope to, double metres);

    /**
     * An upper bound on the distance from a shape to another in the box {@code others}, given that a vertex of the one is
     * at most so many metres, and so many stored units, from a vertex of the other.
     */
    double mostMetres(byte[] wkb, Envelope others, double metres, double units);

    /** Starts a search for the nearest neighbours of a shape that has this box. */
    LowerBounds boundsFrom(PreparedShape shape, Envelope box);

    /** Places the surface in space, for telling which shapes are within so many metres of each other. */
    Embedding embedding(double metres);

    /** Straight edges in stored coordinates, from which the true edges stray by at most {@code maxDeviation}. */
    record Outline(PreparedShape edges, double maxDeviation, Deviation deviation) {}

    /** How far, in stored coordinates, the true edge may be from the straight one between two vertices. */
    interface Deviation {
        double of(double x1, double y1, double x2, double y2);
    }

    /** Cheap lower bounds on the metres from one shape, which let a search pass over whatever is beyond its limit. */
    interface LowerBounds {
        void limitTo(double metres);

        /** A bound for everything in a box. A tight bound costs more, and pays only when the limit is near its end. */
        double toBox(double minX, double minY, double maxX, double maxY, boolean isTight);

        /** The distance to another shape. For one that is beyond the limit, it may be NaN instead. */
        double distanceTo(PreparedShape other);
    }

    /** A surface in three dimensions, where the straight gap between two boxes bounds the distance between shapes. */
    interface Embedding {
        Vector position(double x, double y);

        /** How far a shape may bulge out of the box of its vertices, given the sum of that box's three sides. */
        double bulge(double sides);

        /** Whatever is at most this gap from a shape whose positions span this range of y is within the metres. */
        double nearGap(double minY, double maxY);

        /** Whatever is more than this gap from such a shape is beyond the metres. */
        double farGap(double minY, double maxY);
    }
}
