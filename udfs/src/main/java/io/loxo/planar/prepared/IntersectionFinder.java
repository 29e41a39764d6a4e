package io.loxo.planar.prepared;

import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.CGAlgorithmsDD;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;

/** Whether two shapes have a point in common, and one such point. The side tests are exact. */
public final class IntersectionFinder {
    /** On a long path, so many edges in a row are looked up at once. */
    private static final int RUN = 16;

    private static final int LONG_PATH = 4 * RUN;

    private final Coordinate[] edges = new Coordinate[4];

    /** Whether the search goes on past edges that cross away from their ends, and whether it has seen any. */
    private boolean passesCrossings;

    private boolean hasPassedCrossing;

    private IntersectionFinder() {}

    public static boolean exists(PreparedShape a, PreparedShape b) {
        if (a.isPoint()) {
            return covers(b, Wkb.x(a.wkb()), Wkb.y(a.wkb()));
        }
        return b.isPoint() ? covers(a, Wkb.x(b.wkb()), Wkb.y(b.wkb())) : new IntersectionFinder().search(a, b);
    }

    public static @Nullable Coordinate find(PreparedShape a, PreparedShape b) {
        IntersectionFinder meeting = new IntersectionFinder();
        return meeting.search(a, b) ? meeting.point() : null;
    }

    /** Whether a point lies in or on a shape. */
    public static boolean covers(PreparedShape shape, double x, double y) {
        if (Double.isNaN(x)) {
            return false;
        }
        Kind kind = Wkb.kind(shape.wkb()).single();
        if (kind == Kind.POLYGON || kind == Kind.GEOMETRYCOLLECTION) {
            boolean inArea = shape.locate(x, y) != Place.OUTSIDE;
            if (inArea || kind == Kind.POLYGON) {
                return inArea;
            }
        }
        return shape.anyEdge(
                x, y, x, y, (x1, y1, x2, y2) -> RayCrossing.crossings(x, y, x1, y1, x2, y2) == RayCrossing.ON_EDGE);
    }

    /** Whether an edge of one meets an edge of the other. */
    public static boolean ofEdges(PreparedShape a, PreparedShape b) {
        return new IntersectionFinder().edgesMeet(a, b);
    }

    /** Whether their edges meet, and only by crossing: no vertex of one lies on the other. */
    public static boolean onlyCross(PreparedShape a, PreparedShape b) {
        IntersectionFinder finder = new IntersectionFinder();
        finder.passesCrossings = true;
        return a.box().intersects(b.box()) && !finder.edgesMeet(a, b) && finder.hasPassedCrossing;
    }

    /** Given that their edges do not meet: whether a ring or line of the shape lies inside the area's polygons. */
    public static boolean hasEdgeInside(PreparedShape shape, PreparedShape area) {
        return new IntersectionFinder().edgeInside(shape, area);
    }

    /** They meet if their boxes do, and the edge's line passes between the ends of one of the box's diagonals. */
    static boolean ofEdgeAndBox(double x1, double y1, double x2, double y2, Envelope box) {
        return overlap(box.getMinX(), box.getMaxX(), x1, x2)
                && overlap(box.getMinY(), box.getMaxY(), y1, y2)
                && (sides(x1, y1, x2, y2, box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()) <= 0
                        || sides(x1, y1, x2, y2, box.getMinX(), box.getMaxY(), box.getMaxX(), box.getMinY()) <= 0);
    }

    private boolean search(PreparedShape a, PreparedShape b) {
        // A path that crosses no edge is wholly inside or wholly outside, so one vertex speaks for it.
        return a.box().intersects(b.box())
                && (a.wkb().length <= b.wkb().length ? searchFromSmaller(a, b) : searchFromSmaller(b, a));
    }

    private boolean searchFromSmaller(PreparedShape smaller, PreparedShape larger) {
        if (startsInside(smaller, larger) || edgesMeet(smaller, larger)) {
            return true;
        }
        return edgeInside(larger, smaller);
    }

    /** Through its index, since the shape may have thousands of parts. */
    private boolean edgeInside(PreparedShape shape, PreparedShape area) {
        Envelope box = area.box();
        return area.has(Dimension.A)
                && shape.anyEdge(
                        box,
                        (x, y, x2, y2) -> box.intersects(x, y)
                                && area.locate(x, y) != Place.OUTSIDE
                                && found(x, y, x, y, x, y, x, y));
    }

    private boolean startsInside(PreparedShape shape, PreparedShape area) {
        if (!area.has(Dimension.A)) {
            return false;
        }
        for (PathCursor path = new PathCursor(shape.wkb()); path.next(); ) {
            double x = path.x(0);
            double y = path.y(0);
            if (area.box().intersects(x, y) && area.locate(x, y) != Place.OUTSIDE) {
                return found(x, y, x, y, x, y, x, y);
            }
        }
        return false;
    }

    private boolean edgesMeet(PreparedShape a, PreparedShape b) {
        boolean aIsSmaller = a.wkb().length <= b.wkb().length;
        PreparedShape searched = aIsSmaller ? b : a;
        Envelope box = searched.box();
        EdgeVisitor probe = (x1, y1, x2, y2) -> {
            double minX = Math.min(x1, x2);
            double minY = Math.min(y1, y2);
            double maxX = Math.max(x1, x2);
            double maxY = Math.max(y1, y2);
            return minX <= box.getMaxX()
                    && maxX >= box.getMinX()
                    && minY <= box.getMaxY()
                    && maxY >= box.getMinY()
                    && searched.anyEdge(
                            minX,
                            minY,
                            maxX,
                            maxY,
                            (x3, y3, x4, y4) -> overlap(minX, maxX, x3, x4)
                                    && overlap(minY, maxY, y3, y4)
                                    && stopsAt(x1, y1, x2, y2, x3, y3, x4, y4));
        };
        for (PathCursor path = new PathCursor((aIsSmaller ? a : b).wkb()); path.next(); ) {
            int last = path.size() - 1;
            for (int from = 0; from == 0 || from < last; from += RUN) {
                int to = Math.min(from + RUN, last);
                if ((last < LONG_PATH || comesNear(path, from, to, searched)) && probe.visit(path, from, to)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** One search rules out a whole run of edges, and most runs of a long boundary come near nothing. */
    private static boolean comesNear(PathCursor path, int from, int to, PreparedShape shape) {
        Envelope run = new Envelope();
        for (int i = from; i <= to; i++) {
            run.expandToInclude(path.x(i), path.y(i));
        }
        return run.intersects(shape.box())
                && shape.anyEdge(
                        run,
                        (x1, y1, x2, y2) -> overlap(run.getMinX(), run.getMaxX(), x1, x2)
                                && overlap(run.getMinY(), run.getMaxY(), y1, y2));
    }

    static boolean overlap(double min, double max, double from, double to) {
        return (from >= min || to >= min) && (from <= max || to <= max);
    }

    private boolean stopsAt(double x1, double y1, double x2, double y2, double x3, double y3, double x4, double y4) {
        int first = sides(x1, y1, x2, y2, x3, y3, x4, y4);
        int second = first > 0 ? 1 : sides(x3, y3, x4, y4, x1, y1, x2, y2);
        if (passesCrossings && first < 0 && second < 0) {
            hasPassedCrossing = true;
            return false;
        }
        return second <= 0 && found(x1, y1, x2, y2, x3, y3, x4, y4);
    }

    /** 1 if the ends of the second edge are on one side of the first one's line, -1 if on both sides, and 0 if one is on it. */
    private static int sides(double x1, double y1, double x2, double y2, double x3, double y3, double x4, double y4) {
        return CGAlgorithmsDD.orientationIndex(x1, y1, x2, y2, x3, y3)
                * CGAlgorithmsDD.orientationIndex(x1, y1, x2, y2, x4, y4);
    }

    private boolean found(double x1, double y1, double x2, double y2, double x3, double y3, double x4, double y4) {
        edges[0] = new Coordinate(x1, y1);
        edges[1] = new Coordinate(x2, y2);
        edges[2] = new Coordinate(x3, y3);
        edges[3] = new Coordinate(x4, y4);
        return true;
    }

    private Coordinate point() {
        LineIntersector intersector = new RobustLineIntersector();
        intersector.computeIntersection(edges[0], edges[1], edges[2], edges[3]);
        return intersector.getIntersection(0);
    }
}
