package io.loxo.sphere.prepared;

import static java.util.Objects.requireNonNull;

import io.loxo.index.Span;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import io.loxo.sphere.SmallAngles;
import io.loxo.sphere.Vector;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * The closest points of the edges of two shapes, by branch and bound over both their trees. Where edges do not cross, one
 * of the two points is a vertex.
 */
public final class ClosestArcs {
    /** An edge up to this many times as far on the sphere may be the nearest on the ellipsoid. */
    private static final double MAX_SCALE_RATIO = 1.007;

    private final ArcTree a;
    private final ArcTree b;

    /** Squared chords: the best so far, and one that is near enough to end the search. */
    private double best;

    private final double enough;

    private boolean isVertexOfA;
    private int vertex = -1;
    private int edge;

    private ClosestArcs(ArcTree a, ArcTree b, double enough, double limit) {
        this.a = a;
        this.b = b;
        this.enough = enough < 0 ? -1 : chordSquared(enough);
        this.best = limit >= Math.PI ? Double.MAX_VALUE : chordSquared(limit);
    }

    /** From a to b, in degrees. Null if either is empty. */
    public static @Nullable Span of(GlobeShape a, GlobeShape b) {
        return of(a, b, -1, Math.PI);
    }

    /** Any pair within {@code enough} radians will do. Null if none is within the limit. */
    public static @Nullable Span of(GlobeShape a, GlobeShape b, double enough, double limit) {
        if (a.size() == 0 || b.size() == 0) {
            return null;
        }
        ClosestArcs search = new ClosestArcs(a.tree(), b.tree(), enough, limit);
        search.visit(ArcTree.ROOT, ArcTree.ROOT, search.a.gapSquared(ArcTree.ROOT, search.b, ArcTree.ROOT));
        return search.vertex < 0 ? null : search.span();
    }

    /** The point of the shape's edges that is nearest to a place on WGS 84, whose scale differs by 0.7% with the heading. */
    public static Coordinate onEllipsoid(Coordinate place, GlobeShape shape) {
        GlobeShape point = new GlobeShape(Wkb.point(place.x, place.y));
        Span onSphere = requireNonNull(of(point, shape));
        Vector from = Vector.of(place);
        List<Coordinate> feet = new ArrayList<>(List.of(new Coordinate(onSphere.x2(), onSphere.y2())));
        addFeet(
                point.tree(),
                shape.tree(),
                ArcTree.ROOT,
                chordSquared(MAX_SCALE_RATIO * from.angle(Vector.of(feet.get(0)))),
                feet);
        return Collections.min(
                feet, Comparator.comparingDouble(foot -> Globe.ELLIPSOID.metres(place.x, place.y, foot.x, foot.y)));
    }

    private static void addFeet(ArcTree point, ArcTree edges, int node, double limit, List<Coordinate> feet) {
        if (!(point.gapSquared(ArcTree.ROOT, edges, node) < limit)) {
            return;
        }
        if (!edges.isLeaf(node)) {
            addFeet(point, edges, 2 * node, limit, feet);
            addFeet(point, edges, 2 * node + 1, limit, feet);
            return;
        }
        for (int start = edges.first(node); start < edges.after(node); start++) {
            int end = edges.end(start);
            if (Arcs.chordSquared(point.vertex(0), edges.vertex(start), edges.vertex(end)) < limit) {
                feet.add(Arcs.closest(
                        point.vertex(0), edges.vertex(start), edges.vertex(end), edges.given(start), edges.given(end)));
            }
        }
    }

    private static double chordSquared(double angle) {
        double chord = 2 * SmallAngles.sin(Math.min(Math.PI, angle) / 2);
        return chord * chord;
    }

    private void visit(int ofA, int ofB, double gap) {
        if (!(gap < best) || (vertex >= 0 && best <= enough)) {
            return;
        }
        if (a.isLeaf(ofA) && b.isLeaf(ofB)) {
            compare(a, ofA, b, ofB, true);
            compare(b, ofB, a, ofA, false);
            return;
        }
        boolean splitsA = b.isLeaf(ofB) || (!a.isLeaf(ofA) && a.extent(ofA) > b.extent(ofB));
        int firstA = splitsA ? 2 * ofA : ofA;
        int firstB = splitsA ? ofB : 2 * ofB;
        int secondA = splitsA ? firstA + 1 : ofA;
        int secondB = splitsA ? ofB : firstB + 1;
        double first = a.gapSquared(firstA, b, firstB);
        double second = a.gapSquared(secondA, b, secondB);
        if (first <= second) {
            visit(firstA, firstB, first);
            visit(secondA, secondB, second);
        } else {
            visit(secondA, secondB, second);
            visit(firstA, firstB, first);
        }
    }

    /** The vertices of one leaf against the edges of another. The end of a leaf's last edge is a vertex of the next. */
    private void compare(ArcTree vertices, int ofVertices, ArcTree edges, int ofEdges, boolean areVerticesOfA) {
        for (int i = vertices.first(ofVertices); i < vertices.after(ofVertices); i++) {
            Vector place = vertices.vertex(i);
            if (!(edges.gapSquared(ofEdges, place) < best)) {
                continue;
            }
            for (int start = edges.first(ofEdges); start < edges.after(ofEdges); start++) {
                double gap = edges.chordSquared(place, start);
                if (gap < best) {
                    best = gap;
                    isVertexOfA = areVerticesOfA;
                    vertex = i;
                    edge = start;
                }
            }
        }
    }

    private Span span() {
        ArcTree edges = isVertexOfA ? b : a;
        ArcTree vertices = isVertexOfA ? a : b;
        Coordinate place = vertices.given(vertex);
        Coordinate foot = Arcs.closest(
                vertices.vertex(vertex),
                edges.vertex(edge),
                edges.vertex(edges.end(edge)),
                edges.given(edge),
                edges.given(edges.end(edge)));
        return isVertexOfA
                ? Span.between(place.x, place.y, foot.x, foot.y)
                : Span.between(foot.x, foot.y, place.x, place.y);
    }
}
