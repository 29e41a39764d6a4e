package io.loxo.surface.coverage;

import io.loxo.planar.coverage.Plane;
import io.loxo.planar.coverage.VertexPool;
import io.loxo.sphere.Globe;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.Vector;
import io.loxo.surface.GlobeSurface;
import io.loxo.surface.Surface;
import io.loxo.wkb.PathCursor;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The distinct vertices of some shapes, numbered and placed in three dimensions. Lengths are in the units of the
 * surface's embedding. On the globe, all spellings of one place have one number.
 */
final class VertexSpace {
    /** Some hundreds of units in the last place, as a share of the largest coordinate. */
    private static final double ROUNDING_SHARE = 1e-13;

    /** The same for degrees, in metres. */
    private static final double ROUNDING_ON_GLOBE = 1.5e-6;

    private static final Vector UP = new Vector(0, 0, 1);

    private final Surface surface;
    private final boolean isGlobe;
    private final VertexPool pool = new VertexPool(Plane.AS_STORED, 16);
    private final double[] positions;
    private final double rounding;

    /** The axes of the boxes. The globe is seen from far above the shapes, and its back shows through. */
    private final Vector across;

    private final Vector upward;

    VertexSpace(byte[][] shapes, Surface surface) {
        this.surface = surface;
        isGlobe = surface == GlobeSurface.INSTANCE;
        for (byte[] shape : shapes) {
            for (PathCursor ring = new PathCursor(shape); ring.next(); ) {
                for (int i = 0; i < ring.size(); i++) {
                    number(ring.x(i), ring.y(i));
                }
            }
        }
        Surface.Embedding embedding = surface.embedding(0);
        positions = new double[3 * count()];
        Vector sum = UP;
        double largest = 0;
        for (int vertex = 0; vertex < count(); vertex++) {
            Vector position = embedding.position(pool.storedX(vertex), pool.storedY(vertex));
            positions[3 * vertex] = position.x();
            positions[3 * vertex + 1] = position.y();
            positions[3 * vertex + 2] = position.z();
            sum = sum.plus(position);
            largest = Math.max(largest, Math.max(Math.abs(position.x()), Math.abs(position.y())));
        }
        rounding = isGlobe ? ROUNDING_ON_GLOBE : ROUNDING_SHARE * largest;
        across = isGlobe ? Vector.of(sum.lon() + 90, 0) : new Vector(1, 0, 0);
        upward = (isGlobe ? Vector.of(sum.lon(), sum.lat()) : UP).cross(across);
    }

    int count() {
        return pool.count();
    }

    int number(double x, double y) {
        return pool.add(!isGlobe ? x : Math.abs(y) == 90 ? 0 : Longitudes.canonical(x), y);
    }

    int number(Coordinate stored) {
        return number(stored.x, stored.y);
    }

    Coordinate stored(int vertex) {
        return new Coordinate(pool.storedX(vertex), pool.storedY(vertex));
    }

    /** A vertex that joins a ring between two others, in their turn of the globe: -180 between two of -180. */
    Coordinate storedBetween(int vertex, Coordinate before, Coordinate after) {
        Coordinate stored = stored(vertex);
        double turns = Math.rint((before.x - stored.x) / 360);
        if (isGlobe && turns != 0 && turns == Math.rint((after.x - stored.x) / 360)) {
            stored.x += 360 * turns;
        }
        return stored;
    }

    /** Whether a vertex lies on longitude 180 or at a pole, where a flat map cuts its shapes. */
    boolean isOnSeam(int vertex) {
        return isGlobe && (pool.storedX(vertex) == 180 || Math.abs(pool.storedY(vertex)) == 90);
    }

    /** How far rounding may have moved a computed vertex. */
    double rounding() {
        return rounding;
    }

    /** The metres of an embedding, as a length beside an edge. */
    double units(Surface.Embedding metres, int a, int b) {
        return metres.nearGap(Math.min(pool.storedY(a), pool.storedY(b)), Math.max(pool.storedY(a), pool.storedY(b)));
    }

    double distance(int a, int b) {
        return position(a).minus(position(b)).length();
    }

    /** How far a vertex lies to the left of the line or the great circle from a to b. */
    double leftOf(int a, int b, int vertex) {
        Vector start = position(a);
        Vector left = (isGlobe ? start : UP).cross(position(b).minus(start));
        return left.dot(position(vertex).minus(start)) / left.length();
    }

    /** How far a vertex lies from a in the direction of b. */
    double along(int a, int b, int vertex) {
        Vector way = position(b).minus(position(a));
        return way.dot(position(vertex).minus(position(a))) / way.length();
    }

    /** Whether a vertex lies between the ends of an edge, and at most so far to its side. */
    boolean isBeside(int a, int b, int vertex, double units) {
        Vector place = position(vertex);
        return place.minus(position(a)).dot(place.minus(position(b))) < 0 && Math.abs(leftOf(a, b, vertex)) <= units;
    }

    /** Whether an edge is so short that no two such edges in a row pass half the globe. */
    boolean isShort(int a, int b) {
        return !isGlobe || distance(a, b) < Globe.GREATEST_RADIUS;
    }

    /** Whether a closed ring of a stored polygon has the polygon on its left. */
    boolean hasInsideOnLeft(int[] ring, boolean isShell) {
        if (!isGlobe) {
            return true;
        }
        // The signed areas of a fan of triangles, by Van Oosterom and Strackee's formula for a solid angle.
        Vector apex = position(ring[0]).unit();
        Vector before = apex;
        double area = 0;
        for (int vertex : ring) {
            Vector next = position(vertex).unit();
            double volume = apex.dot(before.minus(apex).cross(next.minus(apex)));
            area += 2 * Math.atan2(volume, 1 + apex.dot(before) + before.dot(next) + next.dot(apex));
            before = next;
        }
        return (Math.IEEEremainder(area, 4 * Math.PI) > 0) == isShell;
    }

    /** The box of a triangle, or of an edge or a vertex if corners repeat, with a margin. */
    Envelope box(int a, int b, int c, double margin) {
        Envelope box = new Envelope();
        box.expandToInclude(position(a).dot(across), position(a).dot(upward));
        box.expandToInclude(position(b).dot(across), position(b).dot(upward));
        box.expandToInclude(position(c).dot(across), position(c).dot(upward));
        // The globe bulges over a flat triangle by less than half the square of its longest side, over the radius.
        double side = isGlobe ? longestSide(a, b, c) : 0;
        box.expandBy(margin + side * side / Globe.GREATEST_RADIUS / 2);
        return box;
    }

    /** The area of a triangle. On the globe the positions are in metres, so the degrees need not be converted again. */
    double squareMetres(int a, int corner, int b) {
        if (!isGlobe) {
            return surface.triangleArea(stored(a), stored(corner), stored(b));
        }
        Vector apex = position(corner);
        Vector normal = position(a).minus(apex).cross(position(b).minus(apex));
        return Math.abs(normal.dot(apex)) / apex.length() / 2;
    }

    /** Whether a vertex lies in a triangle, or misses it only by rounding. */
    boolean isInTriangle(int a, int b, int c, int vertex) {
        double first = leftOf(a, b, vertex);
        double second = leftOf(b, c, vertex);
        double third = leftOf(c, a, vertex);
        if (Math.min(first, Math.min(second, third)) < -rounding
                && Math.max(first, Math.max(second, third)) > rounding) {
            return false;
        }
        // The sides alone would also pass the line beyond a flat triangle, and the triangle on the back of the globe.
        double reach = longestSide(a, b, c) + rounding;
        return distance(vertex, a) <= reach && distance(vertex, b) <= reach && distance(vertex, c) <= reach;
    }

    private double longestSide(int a, int b, int c) {
        return Math.max(distance(a, b), Math.max(distance(b, c), distance(c, a)));
    }

    private Vector position(int vertex) {
        return new Vector(positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]);
    }
}
