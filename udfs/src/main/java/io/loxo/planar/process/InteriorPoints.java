package io.loxo.planar.process;

import io.loxo.jts.Jts;
import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A point that lies in a shape. For polygons it is found on the bytes, by the scan line that JTS and GEOS use, and is
 * the very point that they give: a level line is laid through the middle of each polygon, between the heights of its
 * vertices, and the point is the middle of the widest stretch of such a line that lies inside.
 */
public final class InteriorPoints {
    private double[] crossings = new double[4];
    private int count;
    private double widest;
    private double bestX;
    private double bestY;

    private InteriorPoints() {}

    /** It is null for an empty shape. */
    public static byte @Nullable [] of(byte[] wkb) {
        byte[] point = ofPolygons(wkb);
        return point != null || Wkb.isEmpty(wkb)
                ? point
                : Jts.write(Jts.read(wkb).getInteriorPoint());
    }

    /** It is null unless the shape is a polygon or a multipolygon in which the scan line finds some room. */
    public static byte @Nullable [] ofPolygons(byte[] wkb) {
        if (Wkb.kind(wkb).single() != Kind.POLYGON) {
            return null;
        }
        InteriorPoints scan = new InteriorPoints();
        Vertices[] rings = new Vertices[1];
        int size = 0;
        for (PathCursor ring = new PathCursor(wkb); ring.next(); ) {
            if (!ring.isRing() || !ring.isClosed()) {
                return null;
            }
            if (size > 0 && ring.role() == PathCursor.Role.SHELL) {
                scan.scanPolygon(rings, size);
                size = 0;
            }
            rings = size < rings.length ? rings : Arrays.copyOf(rings, 2 * size);
            rings[size++] = ring.keep();
        }
        if (size > 0) {
            scan.scanPolygon(rings, size);
        }
        return scan.widest > 0 && Double.isFinite(scan.bestX + scan.bestY) ? Wkb.point(scan.bestX, scan.bestY) : null;
    }

    private void scanPolygon(Vertices[] rings, int size) {
        double level = level(rings, size);
        count = 0;
        for (int i = 0; i < size; i++) {
            addCrossings(rings[i], level);
        }
        if (count == 2) {
            offer(Math.min(crossings[0], crossings[1]), Math.max(crossings[0], crossings[1]), level);
            return;
        }
        Arrays.sort(crossings, 0, count);
        for (int i = 1; i < count; i += 2) {
            offer(crossings[i - 1], crossings[i], level);
        }
    }

    /** The height halfway between the two vertices that are nearest to the middle of the shell, from below and above. */
    private static double level(Vertices[] rings, int size) {
        Vertices shell = rings[0];
        double below = shell.y(0);
        double above = below;
        for (int i = 1; i < shell.size(); i++) {
            below = Math.min(below, shell.y(i));
            above = Math.max(above, shell.y(i));
        }
        double middle = (below + above) / 2;
        for (int ring = 0; ring < size; ring++) {
            Vertices path = rings[ring];
            for (int i = 1; i < path.size(); i++) {
                double y = path.y(i);
                below = Math.max(below, y <= middle ? y : Double.NEGATIVE_INFINITY);
                above = Math.min(above, y <= middle ? Double.POSITIVE_INFINITY : y);
            }
        }
        return (below + above) / 2;
    }

    private void addCrossings(Vertices ring, double level) {
        boolean wasAbove = ring.y(0) > level;
        for (int i = 1; i < ring.size(); i++) {
            if (ring.y(i) > level != wasAbove) {
                wasAbove = !wasAbove;
                double x = ring.x(i - 1);
                double y = ring.y(i - 1);
                // The slope of an upright edge is infinite, which gives its own x.
                double slope = (ring.y(i) - y) / (ring.x(i) - x);
                crossings = count < crossings.length ? crossings : Arrays.copyOf(crossings, 2 * count);
                crossings[count++] = x + (level - y) / slope;
            }
        }
    }

    private void offer(double from, double to, double level) {
        if (to - from > widest) {
            widest = to - from;
            bestX = (from + to) / 2;
            bestY = level;
        }
    }
}
