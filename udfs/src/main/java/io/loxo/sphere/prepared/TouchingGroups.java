package io.loxo.sphere.prepared;

import io.loxo.errors.Interruption;
import io.loxo.index.DisjointSets;
import io.loxo.planar.prepared.Place;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.Longitudes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Sorts single polygons into groups that keep apart from each other, so that each group can have a chart of its own. The groups are
 * the connected components of "touches or overlaps", found with an R-tree and a disjoint-set forest.
 */
public final class TouchingGroups {
    /** Shapes that are this many radians apart, a millimetre, may have been parted by rounding alone. */
    private static final double NEAR = 1e-3 / Arcs.MEAN_RADIUS;

    /** In degrees, by which boxes are widened for the same reason. */
    private static final double MARGIN = 1e-7;

    private TouchingGroups() {}

    /** The groups, and the shapes in each, keep the given order. */
    public static List<List<GlobeShape>> of(List<GlobeShape> shapes) {
        DisjointSets sets = new DisjointSets(shapes.size());
        STRtree tree = new STRtree();
        for (int i = 0; i < shapes.size(); i++) {
            for (Envelope box : boxes(shapes.get(i))) {
                tree.insert(box, i);
            }
        }
        for (int i = 0; i < shapes.size(); i++) {
            Interruption.check();
            int one = i;
            for (Envelope box : boxes(shapes.get(one))) {
                tree.query(box, found -> {
                    int other = (Integer) found;
                    if (other < one
                            && sets.root(one) != sets.root(other)
                            && touch(shapes.get(one), shapes.get(other))) {
                        sets.mergeInto(one, other);
                    }
                });
            }
        }
        Map<Integer, List<GlobeShape>> groups = new LinkedHashMap<>();
        for (int i = 0; i < shapes.size(); i++) {
            groups.computeIfAbsent(sets.root(i), root -> new ArrayList<>()).add(shapes.get(i));
        }
        return List.copyOf(groups.values());
    }

    private static List<Envelope> boxes(GlobeShape shape) {
        Envelope box = shape.box().copy();
        box.expandBy(MARGIN);
        return box.isNull() ? List.of() : Longitudes.pieces(Longitudes.normalize(box));
    }

    private static boolean touch(GlobeShape a, GlobeShape b) {
        return startsIn(a, b)
                || startsIn(b, a)
                || ClosestArcs.of(a, b, NEAR, NEAR) != null
                || (a.size() < b.size() ? crosses(a, b) : crosses(b, a));
    }

    private static boolean startsIn(GlobeShape shape, GlobeShape other) {
        GlobePath shell = shape.paths().get(0);
        return other.locate(shell.lon(0), shell.lat(0)) != Place.OUTSIDE;
    }

    private static boolean crosses(GlobeShape shape, GlobeShape other) {
        ArcTree edges = shape.tree();
        return IntStream.range(0, shape.size())
                .anyMatch(start ->
                        ArcCrossings.of(edges.vertex(start), edges.vertex(edges.end(start)), other.tree()).length > 0);
    }
}
