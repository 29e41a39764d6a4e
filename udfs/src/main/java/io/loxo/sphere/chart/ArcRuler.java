package io.loxo.sphere.chart;

import io.loxo.planar.metres.Tolerance;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import io.loxo.sphere.Vector;
import org.locationtech.jts.geom.Coordinate;

/** Measures distances between points of a chart on the globe, since a large chart's scale varies many times over. */
record ArcRuler(Projection projection) implements Tolerance.Ruler {
    @Override
    public double metres(Coordinate point, Coordinate from, Coordinate to) {
        return Arcs.MEAN_RADIUS * Arcs.gap(place(point), place(from), place(to));
    }

    /** Both kinds of chart stretch most along a line from their centre, and more the farther from it. */
    @Override
    public double mostUnits(Coordinate from, Coordinate to, double metres) {
        boolean isGnomonic = projection.kind() == Projection.Kind.GNOMONIC;
        double halving = isGnomonic ? 1 : 2;
        double far = Math.acos(Math.min(1, Math.min(place(from).z(), place(to).z()))) / halving;
        double beyond = far + metres / Globe.ELLIPSOID.leastRadius() / halving;
        double unitsPerRadian = Globe.GREATEST_RADIUS / WorldPoint.METRES_PER_UNIT_AT_EQUATOR;
        return beyond >= Math.PI / 2
                ? Double.MAX_VALUE / 4
                : unitsPerRadian * halving * (Math.tan(beyond) - Math.tan(far));
    }

    private Vector place(Coordinate point) {
        return projection.fromPlane(point.x, point.y).unit();
    }
}
