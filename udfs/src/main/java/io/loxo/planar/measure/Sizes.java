package io.loxo.planar.measure;

import io.loxo.index.Span;
import io.loxo.planar.metres.RingArea;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Vertices;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Triangle;

/** Lengths and areas of geometry in metres and square metres, and of any planar shape in its own units. */
public final class Sizes {
    private Sizes() {}

    public static double area(byte[] wkb) {
        return sumOfRings(wkb, RingArea::of);
    }

    public static double triangleArea(Coordinate a, Coordinate b, Coordinate c) {
        return Triangle.area(a, b, c) * Math.pow(WorldPoint.scale((a.y + b.y + c.y) / 3), 2);
    }

    public static double length(byte[] wkb) {
        double metres = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            for (int i = 1; i < path.size(); i++) {
                metres += WorldPoint.metres(path.x(i - 1), path.y(i - 1), path.x(i), path.y(i));
            }
        }
        return metres;
    }

    public static double lengthInUnits(byte[] wkb) {
        double units = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            for (int i = 1; i < path.size(); i++) {
                units += Span.lengthOf(path.x(i) - path.x(i - 1), path.y(i) - path.y(i - 1));
            }
        }
        return units;
    }

    public static double areaInUnits(byte[] wkb) {
        return sumOfRings(wkb, Sizes::shoelace);
    }

    /** The shoelace formula. It counts from the first vertex, since a grid's large numbers would cost a parcel its digits. */
    private static double shoelace(Vertices ring) {
        double twice = 0;
        for (int i = 1; i < ring.size() - 1; i++) {
            twice += (ring.x(i) - ring.x(0)) * (ring.y(i + 1) - ring.y(i - 1));
        }
        return Math.abs(twice) / 2;
    }

    /** The areas of the shells, less those of the holes. */
    public static double sumOfRings(byte[] wkb, ToDoubleFunction<Vertices> ringArea) {
        double area = 0;
        for (PathCursor ring = new PathCursor(wkb); ring.next(); ) {
            if (ring.isRing()) {
                area += (ring.role() == PathCursor.Role.SHELL ? 1 : -1) * ringArea.applyAsDouble(ring);
            }
        }
        return area;
    }
}
