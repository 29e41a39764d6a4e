package io.loxo.planar.jtsfix.triangulate;

import static java.util.Objects.requireNonNull;

import io.loxo.errors.Interruption;
import io.loxo.planar.jts.JtsResults;
import io.loxo.planar.jtsfix.relate.Exact;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;
import org.locationtech.jts.triangulate.quadedge.Vertex;

/**
 * A constrained Delaunay triangulation inside a rectangular frame. JTS's own clips ears, which is quadratic, and its
 * unconstrained one rounds its side tests, so that constraints cannot be forced into it.
 */
final class DelaunayMesh {
    /** The frame's distance in diameters. It shapes the outermost triangles, and is that of PostGIS. */
    private static final int MARGIN = 4;

    private final Envelope box;
    private final List<QuadEdge> edges = new ArrayList<>();
    private final Map<Vertex, QuadEdge> leaving = new HashMap<>();
    private final Map<Coordinate, Vertex> vertices = new HashMap<>();
    private final Set<QuadEdge> constraints = new HashSet<>();
    private final Random random = new Random(0);

    DelaunayMesh(List<Coordinate> sites) {
        this(sites, DelaunayTriangulationBuilder.envelope(sites));
    }

    /** No point of the box is nearer to the frame than to a site. */
    DelaunayMesh(List<Coordinate> sites, Envelope box) {
        this.box = box;
        QuadEdge last = frame();
        for (Coordinate site : BrioOrder.inRounds(sites)) {
            last = insert(site, locate(site, last));
        }
    }

    /** Each edge, in one of its directions. */
    List<QuadEdge> edges() {
        return edges;
    }

    /** One of the edges that leave a site. */
    QuadEdge edgeFrom(Coordinate site) {
        return requireNonNull(leaving.get(vertex(site)));
    }

    boolean isConstraint(QuadEdge edge) {
        return constraints.contains(edge.getPrimary());
    }

    boolean isOnFrame(Vertex vertex) {
        return !box.covers(vertex.getCoordinate());
    }

    /** The third corner of the triangle on an edge's left. */
    static Vertex apex(QuadEdge edge) {
        return edge.lNext().dest();
    }

    /** Forces in a path through sites, which must cross no other. Gives its edges, in its direction. */
    List<QuadEdge> constrain(Coordinate[] path) {
        List<QuadEdge> built = new ArrayList<>();
        Vertex at = vertex(path[0]);
        for (Coordinate next : path) {
            while (!at.getCoordinate().equals2D(next)) {
                QuadEdge edge = constrainTowards(at, vertex(next));
                built.add(edge);
                at = edge.dest();
            }
        }
        return built;
    }

    /** Forces in a ring through sites. Gives its edges, with its inside on their left. */
    List<QuadEdge> constrainRing(LinearRing ring) {
        List<QuadEdge> built = ring.isEmpty() ? List.of() : constrain(ring.getCoordinates());
        return Orientation.isCCW(ring.getCoordinateSequence())
                ? built
                : built.stream().map(QuadEdge::sym).toList();
    }

    /** Forces in the convex hull, anticlockwise. JTS's can miss a vertex by a rounding error. */
    List<QuadEdge> constrainHull() {
        List<Coordinate> sites = new ArrayList<>(vertices.keySet());
        sites.sort(null);
        List<QuadEdge> hullEdges = constrain(leftTurns(sites));
        Collections.reverse(sites);
        hullEdges.addAll(constrain(leftTurns(sites)));
        return hullEdges;
    }

    private static Coordinate[] leftTurns(List<Coordinate> sorted) {
        Coordinate[] chain = new Coordinate[sorted.size()];
        int size = 0;
        for (Coordinate site : sorted) {
            while (size > 1 && Exact.side(chain[size - 2], chain[size - 1], site) <= 0) {
                size--;
            }
            chain[size++] = site;
        }
        return Arrays.copyOf(chain, size);
    }

    private QuadEdge frame() {
        Envelope frame = box.copy();
        frame.expandBy(MARGIN * box.getDiameter() + Math.ulp(Math.hypot(box.getMaxX(), box.getMaxY())) * MARGIN);
        Vertex[] corners = {
            new Vertex(frame.getMinX(), frame.getMinY()), new Vertex(frame.getMaxX(), frame.getMinY()),
            new Vertex(frame.getMaxX(), frame.getMaxY()), new Vertex(frame.getMinX(), frame.getMaxY())
        };
        require(Double.isFinite(frame.getArea()) && frame.getArea() > 0);
        for (int i = 0; i < corners.length; i++) {
            edges.add(QuadEdge.makeEdge(corners[i], corners[(i + 1) % corners.length]));
        }
        for (int i = 0; i < corners.length; i++) {
            QuadEdge.splice(edges.get(i).sym(), edges.get((i + 1) % corners.length));
        }
        edges.forEach(edge -> constraints.add(edge.getPrimary()));
        edges.add(QuadEdge.connect(edges.get(1), edges.get(0)));
        return edges.get(0);
    }

    /** An edge of the triangle that holds the site. The walk is random, since a fixed one can circle. */
    private QuadEdge locate(Coordinate site, QuadEdge start) {
        QuadEdge edge = side(start, site) < 0 ? start.sym() : start;
        for (long steps = 0; ; steps++) {
            require(steps < (long) edges.size() * edges.size());
            QuadEdge one = random.nextBoolean() ? edge.lNext() : edge.lPrev();
            QuadEdge other = one == edge.lNext() ? edge.lPrev() : edge.lNext();
            if (side(one, site) < 0) {
                edge = one.sym();
            } else if (side(other, site) < 0) {
                edge = other.sym();
            } else {
                return edge;
            }
        }
    }

    private QuadEdge insert(Coordinate site, QuadEdge first) {
        Vertex vertex = new Vertex(site);
        if (vertices.putIfAbsent(key(site), vertex) != null) {
            return first;
        }
        List<QuadEdge> around = List.of(first, first.lNext(), first.lPrev());
        QuadEdge outgoing = QuadEdge.makeEdge(first.orig(), vertex);
        QuadEdge.splice(outgoing, first);
        leaving.put(vertex, outgoing.sym());
        edges.add(outgoing);
        for (QuadEdge edge : around.subList(0, 2)) {
            outgoing = QuadEdge.connect(edge, outgoing.sym());
            edges.add(outgoing);
        }
        Deque<QuadEdge> doubtful = new ArrayDeque<>(around);
        around.stream().filter(edge -> side(edge, site) == 0).findFirst().ifPresent(split -> {
            doubtful.addAll(List.of(split.sym().lNext(), split.sym().lPrev()));
            flip(split);
        });
        settle(doubtful);
        return requireNonNull(leaving.get(vertex));
    }

    /** A constraint to the target, or to the first vertex that lies on the way. */
    private QuadEdge constrainTowards(Vertex from, Vertex target) {
        QuadEdge first = edgeTowards(from, target);
        Deque<QuadEdge> crossed = new ArrayDeque<>();
        Vertex to = first.dest();
        for (QuadEdge edge = first.lNext(); side(from, target, to) != 0; ) {
            require(!isConstraint(edge) && crossed.size() < edges.size());
            crossed.add(edge);
            to = apex(edge.sym());
            edge = side(from, target, to) > 0 ? edge.sym().lNext() : edge.sym().lPrev();
        }
        Deque<QuadEdge> doubtful = new ArrayDeque<>(crossed);
        flipAway(crossed, from, to);
        QuadEdge constraint = edgeTowards(from, to);
        require(constraint.dest() == to);
        constraints.add(constraint.getPrimary());
        settle(doubtful);
        return constraint;
    }

    /** Sloan's method: each edge in turn is flipped if its two triangles are convex together, until none crosses. */
    private void flipAway(Deque<QuadEdge> crossed, Vertex from, Vertex to) {
        double patience = Math.pow(crossed.size() + 1, 3);
        for (long steps = 0; !crossed.isEmpty(); steps++) {
            require(steps < patience);
            QuadEdge edge = crossed.remove();
            if (straddles(edge, apex(edge), apex(edge.sym()))) {
                flip(edge);
            }
            if (straddles(edge, from, to)) {
                crossed.add(edge);
            }
        }
    }

    /** The edge from a vertex that points at the target, or else the nearest on the right of that direction. */
    private QuadEdge edgeTowards(Vertex from, Vertex target) {
        QuadEdge first = requireNonNull(leaving.get(from));
        QuadEdge outgoing = first;
        while (side(from, target, outgoing.dest()) > 0 || side(from, target, apex(outgoing)) <= 0) {
            outgoing = outgoing.oNext();
            require(outgoing != first);
        }
        return outgoing;
    }

    private void settle(Deque<QuadEdge> doubtful) {
        while (!doubtful.isEmpty()) {
            QuadEdge edge = doubtful.pop();
            if (Exact.isSurelyInCircle(apex(edge), edge.dest(), edge.orig(), apex(edge.sym())) && !isConstraint(edge)) {
                List.of(
                                edge.lNext(),
                                edge.lPrev(),
                                edge.sym().lNext(),
                                edge.sym().lPrev())
                        .forEach(doubtful::push);
                flip(edge);
            }
        }
    }

    private void flip(QuadEdge edge) {
        Interruption.check();
        leaving.put(edge.orig(), edge.oNext());
        leaving.put(edge.dest(), edge.sym().oNext());
        QuadEdge.swap(edge);
    }

    private Vertex vertex(Coordinate site) {
        return requireNonNull(vertices.get(key(site)));
    }

    /** Minus zero equals zero, but has another hash. */
    private static Coordinate key(Coordinate site) {
        return site.x == 0 || site.y == 0 ? new Coordinate(site.x + 0.0, site.y + 0.0) : site;
    }

    private static boolean straddles(QuadEdge edge, Vertex from, Vertex to) {
        return side(from, to, edge.orig()) * side(from, to, edge.dest()) < 0;
    }

    private static int side(QuadEdge edge, Coordinate point) {
        return Exact.side(edge.orig().getCoordinate(), edge.dest().getCoordinate(), point);
    }

    private static int side(Vertex from, Vertex to, Vertex point) {
        return Exact.side(from.getCoordinate(), to.getCoordinate(), point.getCoordinate());
    }

    /** Only coordinates at the ends of the range of doubles break these. */
    private static void require(boolean holds) {
        if (!holds) {
            throw JtsResults.beyondArithmetic();
        }
    }
}
