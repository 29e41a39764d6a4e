package io.loxo.surface;

import io.loxo.crs.Grid;
import io.loxo.errors.Arguments;
import io.loxo.index.Boxes;
import io.loxo.index.Span;
import io.loxo.planar.measure.LinearReferencing;
import io.loxo.planar.measure.Sizes;
import io.loxo.planar.metres.Tolerance;
import io.loxo.planar.prepared.ClosestPoints;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.Vector;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Triangle;

/**
 * The plane of one projected system. Edges are straight, and a unit is as long in one place as in any other, so lengths and
 * areas are the grid's official ones. Its shapes are plain WKB, without their SRID.
 *
 * @param unit the metres in a unit. It is NaN on a map of the whole world, where all that needs metres is refused.
 */
public record GridSurface(int srid, double unit) implements PlanarSurface {
    /** A bound is loosened by this share, and by so many units, which is more than rounding can move a distance. */
    private static final double MARGIN = 1e-9;

    private static final double ROUNDING = 1e-6;

    /** Fractions of a line are the same in any unit. */
    private static final LinearReferencing.Edges EDGES_IN_UNITS = new LinearReferencing.Edges() {
        @Override
        public double metres(Coordinate from, Coordinate to) {
            return Span.lengthOf(to.x - from.x, to.y - from.y);
        }
    };

    /** This is quick enough to call for each row. */
    public static GridSurface of(int srid) {
        Grid grid = Grid.of(srid);
        return new GridSurface(srid, grid.isRegional() ? grid.metresPerUnit() : Double.NaN);
    }

    /** Refuses a map of the whole world. */
    public double metresPerUnit() {
        if (Double.isNaN(unit)) {
            throw new LoxoException(
                    "No true metres",
                    Grid.of(srid).crs() + " is a map of the whole world, whose metres are not metres on the ground."
                            + " Drop the ST_Transform, or cast the shape to geography: geography is measured in true metres");
        }
        return unit;
    }

    /** Metres as units. No distance at all is the same on every map. */
    public double units(double metres) {
        return metres == 0 ? 0 : metres / metresPerUnit();
    }

    @Override
    public double units(double metres, Envelope box) {
        return units(metres);
    }

    @Override
    public boolean hasOneScale(Envelope box, double metres) {
        return true;
    }

    @Override
    public Tolerance tolerance(double metres, byte[] wkb) {
        return new Tolerance(metres, units(Arguments.notNegative("tolerance", metres)));
    }

    @Override
    public double metres(@Nullable Span span) {
        return (span == null ? Double.NaN : span.length()) * metresPerUnit();
    }

    @Override
    public double distance(PreparedShape a, PreparedShape b) {
        if (a.isPoint() && b.isPoint()) {
            return Span.lengthOf(Wkb.x(b.wkb()) - Wkb.x(a.wkb()), Wkb.y(b.wkb()) - Wkb.y(a.wkb())) * metresPerUnit();
        }
        return metres(ClosestPoints.of(a, b));
    }

    @Override
    public boolean isWithin(PreparedShape a, PreparedShape b, double metres) {
        return ((a.isPoint() && b.isPoint()) || mayBeWithin(a.box(), b.box(), metres)) && distance(a, b) <= metres;
    }

    @Override
    public double area(byte[] wkb) {
        return Sizes.areaInUnits(wkb) * metresPerUnit() * unit;
    }

    @Override
    public double triangleArea(Coordinate a, Coordinate b, Coordinate c) {
        return Triangle.area(a, b, c) * metresPerUnit() * unit;
    }

    @Override
    public double length(byte[] wkb) {
        return Sizes.lengthInUnits(wkb) * metresPerUnit();
    }

    @Override
    public LinearReferencing along(byte[] line) {
        return new LinearReferencing(line, EDGES_IN_UNITS);
    }

    @Override
    public byte[] toDegrees(byte[] wkb) {
        return Grid.of(srid).toGeography(wkb);
    }

    @Override
    public Coordinate toDegrees(double x, double y) {
        return Grid.of(srid).crs().toDegrees(new Coordinate(x, y));
    }

    @Override
    public Coordinate pointIn(Envelope box, double across, double up) {
        return new Coordinate(box.getMinX() + across * box.getWidth(), box.getMinY() + up * box.getHeight());
    }

    @Override
    public Metric sphereMetric() {
        throw new IllegalStateException("A projected shape becomes geography before it is measured on the sphere");
    }

    @Override
    public void widen(Envelope box, double metres) {
        box.expandBy(mostUnits(metres));
    }

    @Override
    public boolean mayBeWithin(Envelope from, Envelope to, double metres) {
        double most = mostUnits(metres);
        return !to.isNull() && !(from.distance(to) > most);
    }

    @Override
    public double mostMetres(byte[] wkb, Envelope others, double metres, double units) {
        return (units * (1 + MARGIN) + ROUNDING) * metresPerUnit();
    }

    @Override
    public LowerBounds boundsFrom(PreparedShape shape, Envelope box) {
        return new Gaps(this, shape, box);
    }

    @Override
    public Embedding embedding(double metres) {
        return new Flat(Math.max(0, leastUnits(units(metres))), metres == 0 ? 0 : mostUnits(metres));
    }

    /** Whatever is measured as so many metres, or fewer, is at most this many units away. */
    private double mostUnits(double metres) {
        return metres / metresPerUnit() * (1 + MARGIN) + ROUNDING;
    }

    private static double leastUnits(double units) {
        return units * (1 - MARGIN) - ROUNDING;
    }

    /** Bounds a distance by the gap between two boxes. */
    private static final class Gaps implements LowerBounds {
        private final GridSurface surface;
        private final PreparedShape shape;
        private final Envelope box;
        private final boolean isPoint;
        private final double unit;
        private double limitInUnits = Double.POSITIVE_INFINITY;

        Gaps(GridSurface surface, PreparedShape shape, Envelope box) {
            this.surface = surface;
            this.shape = shape;
            this.box = box;
            this.isPoint = shape.isPoint();
            this.unit = surface.metresPerUnit();
        }

        @Override
        public void limitTo(double metres) {
            limitInUnits = surface.mostUnits(metres);
        }

        @Override
        public double toBox(double minX, double minY, double maxX, double maxY, boolean isTight) {
            double dx = Boxes.gap(box.getMinX(), box.getMaxX(), minX, maxX);
            double dy = Boxes.gap(box.getMinY(), box.getMaxY(), minY, maxY);
            if (dx * dx + dy * dy > limitInUnits * limitInUnits) {
                return Double.POSITIVE_INFINITY;
            }
            double gap = Span.lengthOf(dx, dy);
            // A whole branch may be duplicates, which only their exact distance can rule out.
            boolean isExact = isPoint && minX == maxX && minY == maxY;
            return (isExact ? gap : Math.max(0, leastUnits(gap))) * unit;
        }

        @Override
        public double distanceTo(PreparedShape other) {
            boolean isBeyond = isPoint
                    && Double.isFinite(limitInUnits)
                    && ClosestPoints.isBeyond(other, box.getMinX(), box.getMinY(), limitInUnits);
            return isBeyond ? Double.NaN : surface.distance(shape, other);
        }
    }

    /** The plane at a height of zero. Gaps are in units, and the same everywhere. */
    private record Flat(double near, double far) implements Embedding {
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
            return near;
        }

        @Override
        public double farGap(double minY, double maxY) {
            return far;
        }
    }
}
