package io.loxo.surface;

import io.loxo.index.Boxes;
import io.loxo.index.Span;
import io.loxo.planar.convert.WorldPointConversion;
import io.loxo.planar.jts.JtsResults;
import io.loxo.planar.measure.LinearReferencing;
import io.loxo.planar.measure.Sizes;
import io.loxo.planar.metres.Tolerance;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.prepared.ClosestPoints;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.relate.Predicates;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Vector;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The plane of geometry. Edges are straight, and the metres in a unit (the scale) fall toward the poles. */
public enum WorldPointSurface implements PlanarSurface {
    INSTANCE;

    /** The box takes the scale of the highest latitude that it can reach. */
    @Override
    public void widen(Envelope box, double metres) {
        // The margin covers rounding, and the step where a segment's scale goes from its middle's to its mean.
        double padded = 1.001 * metres + 1e-6;
        double north = WorldPoint.northOf(box.getMaxY(), padded);
        double south = -WorldPoint.northOf(-box.getMinY(), padded);
        double units = padded / WorldPoint.scale(Math.max(north, -south));
        double across = Double.isNaN(units) ? Double.POSITIVE_INFINITY : units;
        box.init(box.getMinX() - across, box.getMaxX() + across, south, north);
    }

    @Override
    public void widenEvenly(Envelope box, double metres) {
        Envelope widened = box.copy();
        widen(widened, metres);
        box.expandBy(widened.getMaxX() - box.getMaxX());
    }

    @Override
    public double distance(PreparedShape a, PreparedShape b) {
        return ClosestPoints.distance(a, b);
    }

    @Override
    public boolean isWithin(PreparedShape a, PreparedShape b, double metres) {
        return Predicates.dWithin(a, b, metres);
    }

    @Override
    public double area(byte[] wkb) {
        return Sizes.area(wkb);
    }

    @Override
    public double length(byte[] wkb) {
        return Sizes.length(wkb);
    }

    @Override
    public double metres(@Nullable Span span) {
        return WorldPoint.metres(span);
    }

    @Override
    public LinearReferencing along(byte[] line) {
        return LinearReferencing.along(line);
    }

    @Override
    public byte[] toDegrees(byte[] wkb) {
        return WorldPointConversion.toGeog(wkb);
    }

    @Override
    public Coordinate toDegrees(double x, double y) {
        return new Coordinate(WorldPoint.longitude(x), WorldPoint.latitude(y));
    }

    @Override
    public Tolerance tolerance(double metres, byte[] wkb) {
        return JtsResults.tolerance(metres, wkb);
    }

    @Override
    public Coordinate pointIn(Envelope box, double across, double up) {
        double lat = Arcs.latitudeByArea(WorldPoint.latitude(box.getMinY()), WorldPoint.latitude(box.getMaxY()), up);
        return new Coordinate(box.getMinX() + across * box.getWidth(), WorldPoint.y(lat));
    }

    @Override
    public byte[] toWorldPoint(byte[] wkb) {
        return wkb;
    }

    @Override
    public double triangleArea(Coordinate a, Coordinate b, Coordinate c) {
        return Sizes.triangleArea(a, b, c);
    }

    @Override
    public Metric sphereMetric() {
        return SphereMetric.OF_WORLD_POINT;
    }

    @Override
    public boolean mayBeWithin(Envelope from, Envelope to, double metres) {
        return !to.isNull() && !(from.distance(to) * WorldPoint.leastScale(from, to.getMinY(), to.getMaxY()) > metres);
    }

    /** ST_Distance joins the points that are closest in the plane, which may lie where a unit is longer. */
    @Override
    public double mostMetres(byte[] wkb, Envelope others, double metres, double units) {
        Envelope box = Wkb.envelope(wkb);
        double south = Math.max(others.getMinY(), box.getMinY() - units);
        double north = Math.min(others.getMaxY(), box.getMaxY() + units);
        return units * WorldPoint.greatestScale(box, south, north);
    }

    @Override
    public LowerBounds boundsFrom(PreparedShape shape, Envelope box) {
        return new ScaledGaps(shape, box);
    }

    @Override
    public Embedding embedding(double metres) {
        return new Flat(metres);
    }

    /** Bounds a distance by the gap between two boxes, at the least scale that the way between them can have. */
    private static final class ScaledGaps implements LowerBounds {
        /** Beyond this many units the quick bound is so loose that a dearer one pays. */
        private static final double FAR = 1 << 22;

        private final PreparedShape shape;
        private final Envelope box;
        private final boolean isPoint;
        private final double leastScale;
        private double limit;

        /** The limit in units. It stays infinite unless the shape is a point. */
        private double limitInUnits = Double.POSITIVE_INFINITY;

        ScaledGaps(PreparedShape shape, Envelope box) {
            this.shape = shape;
            this.box = box;
            this.isPoint = shape.isPoint();
            this.leastScale = WorldPoint.scale(Math.max(box.getMaxY(), -box.getMinY()));
        }

        @Override
        public void limitTo(double metres) {
            limit = metres;
            if (isPoint) {
                limitInUnits = WorldPoint.mostUnits(metres, leastScale);
            }
        }

        @Override
        public double toBox(double minX, double minY, double maxX, double maxY, boolean isTight) {
            double dx = Boxes.gap(box.getMinX(), box.getMaxX(), minX, maxX);
            double dy = Boxes.gap(box.getMinY(), box.getMaxY(), minY, maxY);
            // Most boxes are ruled out here, with no root and no division. The extra unit covers rounding.
            if (limitInUnits < FAR && dx * dx + dy * dy > (limitInUnits + 1) * (limitInUnits + 1)) {
                return Double.POSITIVE_INFINITY;
            }
            double gap = Span.lengthOf(dx, dy);
            double bound = WorldPoint.leastMetres(gap, leastScale);
            if (bound > limit || !isTight) {
                return bound;
            }
            if (minX == maxX && minY == maxY && isPoint) {
                // A whole branch may be duplicates, which only their exact distance can rule out.
                return WorldPoint.metres(box.getMinX(), box.getMinY(), minX, minY);
            }
            return gap > FAR ? Math.max(bound, gap * WorldPoint.leastScale(box, minY, maxY)) : bound;
        }

        @Override
        public double distanceTo(PreparedShape other) {
            return limitInUnits < FAR && ClosestPoints.isBeyond(other, box.getMinX(), box.getMinY(), limitInUnits)
                    ? Double.NaN
                    : INSTANCE.distance(shape, other);
        }
    }

    /** The plane at a height of zero. Gaps are in units, so they depend on the latitudes that a shape can reach. */
    private record Flat(double metres) implements Embedding {
        /** Covers rounding, and the step between the two rules for a segment's scale. */
        private static final double MARGIN = 1.002;

        @Override
        public Vector position(double x, double y) {
            return new Vector(x, y, 0);
        }

        @Override
        public double bulge(double sides) {
            return 0;
        }

        @Override
        public double nearGap(double minY, double maxY) {
            double lowest = Math.max(0, -WorldPoint.northOf(-Boxes.gap(0, 0, minY, maxY), MARGIN * metres));
            return metres / MARGIN / WorldPoint.scale(lowest);
        }

        @Override
        public double farGap(double minY, double maxY) {
            double highest = WorldPoint.northOf(Math.max(maxY, -minY), MARGIN * metres);
            return metres == 0 ? 0 : metres * MARGIN / WorldPoint.scale(highest);
        }
    }
}
