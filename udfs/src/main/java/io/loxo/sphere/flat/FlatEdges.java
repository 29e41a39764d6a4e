package io.loxo.sphere.flat;

import io.loxo.errors.Limit;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.prepared.EdgeVisitor;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.flat.EdgeDeviation.Vertex;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.VertexInserter;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * Adds vertices to long edges, so that the arcs of the globe and the straight edges of a flat map run the same way.
 *
 * <p>An edge is halved until the straight line between its ends is within a tolerance of the arc between them. A reader
 * puts the new vertices on the straight line, since that is what the file means, and a writer puts them on the arc. Both
 * judge an edge by the same measure, so neither adds a vertex to what the other has made. An edge is always cut from its
 * lesser end, so two neighbours get the same vertices on the border that they share.
 */
public final class FlatEdges {
    public static final double DEFAULT_METRES = 1;

    /** An edge that still strays after so many halvings runs over a break in its system. */
    private static final int MAX_DEPTH = 30;

    /** Real boundaries pass the poles by a rounding error. */
    public static final double MOST_LATITUDE = 90.000001;

    /** Ten turns. Data that continues past longitude 180 stays far below this. */
    private static final double MOST_LONGITUDE = 3600;

    private final FlatMap map;
    private final EdgeDeviation deviation;
    private int vertices;

    private FlatEdges(FlatMap map, double metres) {
        this.map = map;
        this.deviation = new EdgeDeviation(map, metres);
    }

    /** Follows every edge as it is straight in degrees, also one that is over 180 degrees wide. */
    public static byte[] densify(byte[] geography, double metres) {
        for (PathCursor ring = new PathCursor(geography); ring.next(); ) {
            for (int i = 1; i < ring.size(); i++) {
                if (Math.abs(ring.x(i) - ring.x(i - 1)) > 720) {
                    throw new LoxoException(
                            "Invalid coordinate",
                            "an edge from longitude " + ring.x(i - 1) + " to " + ring.x(i)
                                    + " goes round the globe more than twice");
                }
            }
            if (ring.isRing() && MapBorder.coversOverHalf(ring)) {
                throw Globe.tooLarge("the polygon, as a flat map shows it,");
            }
        }
        FlatEdges edges = new FlatEdges(FlatMap.DEGREES, metres);
        return edges.cutEach(
                geography, geography, (path, end, from, to) -> edges.between(from, to, edges::middleOfLine));
    }

    /**
     * A file's shape in degrees, as geography that means the same place. An edge that jumps across longitude 180 goes the
     * short way. A line of two points joins an origin to a destination, and is left alone.
     */
    public static byte[] fromDegrees(byte[] wkb, double metres) {
        FlatEdges edges = new FlatEdges(FlatMap.DEGREES, metres);
        if (Wkb.isPoint(wkb) || MapBorder.isWholeMap(wkb) || joinsTwoPlaces(wkb)) {
            return wkb;
        }
        return edges.cutEach(
                wkb,
                wkb,
                (path, end, from, to) -> Math.abs(to.degrees().x - from.degrees().x) > 180
                                && !MapBorder.spansMap(path::x, path.size(), path.isClosed(), end)
                        ? edges.acrossAntimeridian(from.degrees(), to.degrees(), edges::middleOfLine)
                        : edges.between(from, to, edges::middleOfLine));
    }

    /**
     * A file's shape on another map, as geography that means the same place.
     *
     * @param places the caller's own copy of the shape with each vertex in degrees, whose rings have not been turned
     */
    public static byte[] fromMap(byte[] wkb, byte[] places, FlatMap map, double metres) {
        FlatEdges edges = new FlatEdges(map, metres);
        return StoredForm.orient(edges.cutEach(
                wkb,
                places,
                (path, end, from, to) ->
                        edges.jumps(from, to) ? List.of() : edges.between(from, to, edges::middleOfLine)));
    }

    /** Geography as a flat map in degrees shows it rightly: cut at longitude 180, and with the vertices that its arcs need. */
    public static byte[] toDegrees(byte[] geography, double metres) {
        if (Wkb.isPoint(geography) || Double.isNaN(metres)) {
            return Antimeridian.split(geography);
        }
        boolean staysWhole = !Antimeridian.needsSplit(geography);
        return staysWhole && joinsTwoPlaces(geography)
                ? geography
                : Antimeridian.split(alongArcs(geography, FlatMap.DEGREES, metres));
    }

    /** Geography with vertices added on its arcs, until the straight edges of a map follow them. */
    public static byte[] alongArcs(byte[] geography, FlatMap map, double metres) {
        FlatEdges edges = new FlatEdges(map, metres);
        return edges.cutEach(geography, geography, (path, end, from, to) -> edges.onArc(from.degrees(), to.degrees()));
    }

    /** Whether it is one line of two points. One from side to side of the map is a parallel, and joins no two places. */
    public static boolean joinsTwoPlaces(byte[] geography) {
        PathCursor path = new PathCursor(geography);
        return path.next()
                && path.size() == 2
                && (Longitudes.isInner(path.x(0)) || Longitudes.isInner(path.x(1)))
                && !path.next();
    }

    /** Whether some edge's arc is more than so many metres from its straight line in degrees. */
    public static boolean deviates(byte[] geography, double metres, boolean onlyAlongParallels) {
        EdgeDeviation deviation = new EdgeDeviation(FlatMap.DEGREES, metres);
        EdgeVisitor deviates = (x1, y1, x2, y2) -> (!onlyAlongParallels || y1 == y2)
                && Math.max(Math.abs(y1), Math.abs(y2)) <= 90
                && deviation.mayBeTooGreat(x1, y1, x2, y2)
                && deviation.isSampledTooGreat(new Coordinate(x1, y1), new Coordinate(x2, y2));
        return deviates.visitAll(geography);
    }

    /** Gives the degrees of the new vertices of the edge that ends at a path's vertex {@code end}, from its lesser end. */
    private interface Cutter {
        List<Coordinate> cut(Vertices path, int end, Vertex lesser, Vertex greater);
    }

    /** Adds to {@code places}, which has the vertices of {@code wkb} in degrees and in the same order. */
    private byte[] cutEach(byte[] wkb, byte[] places, Cutter cutter) {
        VertexInserter dense = new VertexInserter(places);
        PathCursor path = new PathCursor(wkb);
        for (PathCursor degrees = new PathCursor(places); degrees.next() && path.next(); ) {
            for (int i = 1; i < degrees.size(); i++) {
                if (deviation.mayBeTooGreat(degrees.x(i - 1), degrees.y(i - 1), degrees.x(i), degrees.y(i))) {
                    for (Coordinate place : cut(path, degrees, i, cutter)) {
                        dense.insert(degrees, i, place.x, place.y);
                    }
                }
            }
        }
        return dense.finish();
    }

    /** The new vertices of one edge, in the order of its path. */
    private static List<Coordinate> cut(Vertices path, Vertices degrees, int end, Cutter cutter) {
        Coordinate first = coordinate(path, end - 1);
        Coordinate last = coordinate(path, end);
        Vertex from = new Vertex(first, coordinate(degrees, end - 1));
        Vertex to = new Vertex(last, coordinate(degrees, end));
        if (first.compareTo(last) < 0) {
            return cutter.cut(path, end, from, to);
        }
        List<Coordinate> inner = new ArrayList<>(cutter.cut(path, end, to, from));
        Collections.reverse(inner);
        return inner;
    }

    private static Coordinate coordinate(Vertices path, int index) {
        return new Coordinate(path.x(index), path.y(index));
    }

    /** The ends and the result are in degrees. */
    private List<Coordinate> onArc(Coordinate from, Coordinate to) {
        boolean hasNoLength = Longitudes.canonical(from.x) == Longitudes.canonical(to.x) && from.y == to.y;
        if (hasNoLength || joinsAntipodes(from, to)) {
            // The edge is a flat map's own, such as the side of a world box, and has no arc to follow.
            return List.of();
        }
        if (map == FlatMap.DEGREES && (Math.abs(from.y) >= 90 || Math.abs(to.y) >= 90)) {
            return atPole(from, to);
        }
        return map == FlatMap.DEGREES && Math.abs(to.x - from.x) > 180
                ? acrossAntimeridian(from, to, this::middleOfArc)
                : between(atPlace(from), atPlace(to), this::middleOfArc);
    }

    private static boolean joinsAntipodes(Coordinate from, Coordinate to) {
        return Math.abs(from.y + to.y) < 1
                && EdgeDeviation.onGlobe(from).angle(EdgeDeviation.onGlobe(to)) > Math.PI - 1e-9;
    }

    /** An arc from a pole runs along the meridian of its other end, so on the map it first runs along the pole. */
    private List<Coordinate> atPole(Coordinate from, Coordinate to) {
        if (from.x == to.x || from.y == to.y) {
            return List.of();
        }
        vertices++;
        return List.of(Math.abs(from.y) >= 90 ? new Coordinate(to.x, from.y) : new Coordinate(from.x, to.y));
    }

    private Vertex middleOfArc(Vertex from, Vertex to) {
        Coordinate middle = Arcs.along(from.degrees(), to.degrees(), 0.5);
        if (map == FlatMap.DEGREES) {
            middle.x += 360 * Math.rint(((from.degrees().x + to.degrees().x) / 2 - middle.x) / 360);
        }
        return atPlace(middle);
    }

    private Vertex middleOfLine(Vertex from, Vertex to) {
        Coordinate middle = LineSegment.midPoint(from.on(map), to.on(map));
        return new Vertex(middle, map.toDegrees(middle));
    }

    private static Vertex atPlace(Coordinate place) {
        return new Vertex(null, place);
    }

    /** Moves one end by whole turns to lie beside the other, and brings the new vertices back within ±180. */
    private List<Coordinate> acrossAntimeridian(Coordinate from, Coordinate to, BinaryOperator<Vertex> middle) {
        checkPlace(to);
        Coordinate beside = new Coordinate(to.x - 360 * Math.rint((to.x - from.x) / 360), to.y);
        return between(atPlace(from), atPlace(beside), middle).stream()
                .map(vertex -> new Coordinate(WorldPoint.wrapLongitude(vertex.x), vertex.y))
                .toList();
    }

    /** The degrees of the vertices that an edge needs. */
    private List<Coordinate> between(Vertex from, Vertex to, BinaryOperator<Vertex> middle) {
        checkPlace(from.degrees());
        checkPlace(to.degrees());
        List<Coordinate> inner = new ArrayList<>();
        halve(from, to, middle, 0, inner);
        return inner;
    }

    /** An edge to a number that is no place on Earth would be halved without end. */
    private static void checkPlace(Coordinate place) {
        WorldPoint.checkLatitude(Math.abs(place.y) <= MOST_LATITUDE ? 0 : place.y);
        if (!(Math.abs(place.x) <= MOST_LONGITUDE) || Double.isNaN(place.y)) {
            throw new LoxoException(
                    "Invalid coordinate", "(" + place.x + " " + place.y + ") is not a longitude and a latitude");
        }
    }

    private void halve(Vertex from, Vertex to, BinaryOperator<Vertex> middleOf, int depth, List<Coordinate> inner) {
        double tolerances = depth < MAX_DEPTH ? deviation.inTolerances(from, to) : 0;
        if (tolerances > 1) {
            Limit.VERTICES.check("metres", vertices + Math.sqrt(tolerances));
            vertices++;
            Vertex middle = middleOf.apply(from, to);
            halve(from, middle, middleOf, depth + 1, inner);
            inner.add(middle.degrees());
            halve(middle, to, middleOf, depth + 1, inner);
        }
    }

    /** Whether the straight edge of a map of the world runs over more than half of it, to join two places across its cut. */
    private boolean jumps(Vertex from, Vertex to) {
        double middle = middleOfLine(from, to).degrees().x;
        return Math.abs(WorldPoint.wrapLongitude(middle - from.degrees().x))
                        + Math.abs(WorldPoint.wrapLongitude(to.degrees().x - middle))
                > 180 + 1e-6;
    }
}
