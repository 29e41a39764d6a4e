package io.loxo.planar.jtsfix;

import io.loxo.planar.prepared.PartIndex;
import io.loxo.planar.prepared.Place;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Groups of parts, by index, that can be worked on apart. JTS compares each hole of a result with each of its shells. */
public final class Clusters {
    /** Fewer parts are not worth grouping. */
    public static final int MANY = 256;

    private final List<Geometry> parts;
    private final double gap;
    private final PartIndex index;

    private Clusters(List<Geometry> parts, double gap) {
        this.parts = parts;
        this.gap = gap;
        this.index = new PartIndex(parts);
    }

    /** Parts of different groups are more than the gap apart. */
    public static List<List<Integer>> of(List<Geometry> parts, double gap) {
        return new Clusters(parts, gap).around(part -> true);
    }

    /**
     * For the parts of two shapes, the second's starting at this index. A part near the other shape is grouped with all its
     * neighbours, which its rounded crossings could disturb. The rest need no company.
     */
    public static List<List<Integer>> ofTwo(List<Geometry> parts, int second) {
        Clusters clusters = new Clusters(parts, 0);
        BitSet involved = new BitSet();
        for (int part = 0; part < parts.size(); part++) {
            boolean isFirst = part < second;
            involved.set(part, clusters.anyNear(part, near -> isFirst != (near < second)));
        }
        return clusters.around(involved::get);
    }

    private List<List<Integer>> around(IntPredicate binds) {
        BitSet placed = new BitSet();
        List<List<Integer>> clusters = new ArrayList<>();
        for (int first = 0; first < parts.size(); first = placed.nextClearBit(first)) {
            placed.set(first);
            List<Integer> cluster = new ArrayList<>(List.of(first));
            for (int i = 0; i < cluster.size(); i++) {
                int part = cluster.get(i);
                anyNear(part, near -> {
                    if (!placed.get(near) && (binds.test(part) || binds.test(near))) {
                        placed.set(near);
                        cluster.add(near);
                    }
                    return false;
                });
            }
            clusters.add(cluster);
        }
        return clusters;
    }

    private boolean anyNear(int part, IntPredicate visitor) {
        return index.anyMatch(
                reach(part), near -> !surrounds(part, near) && !surrounds(near, part) && visitor.test(near));
    }

    /** Whether one lies in a hole or a bay of the other, whose box would otherwise bind all that it holds. */
    private boolean surrounds(int outer, int inner) {
        Envelope box = reach(inner);
        return outer != inner
                && parts.get(outer).getEnvelopeInternal().covers(box)
                && index.shape(outer).locate(box) == Place.OUTSIDE;
    }

    private Envelope reach(int part) {
        Envelope box = parts.get(part).getEnvelopeInternal();
        box.expandBy(gap);
        return box;
    }
}
