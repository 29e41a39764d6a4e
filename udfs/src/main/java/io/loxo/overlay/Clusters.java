package io.loxo.overlay;

import io.loxo.index.BoxTree;
import io.loxo.index.Boxes;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Groups of parts that can be worked on apart. JTS compares each hole of a result with each of its shells. */
public final class Clusters {
    /** Fewer parts are not worth grouping. */
    public static final int MANY = 256;

    private Clusters() {}

    /** The parts' indexes, so grouped that boxes of different groups are more than the gap apart. */
    public static List<List<Integer>> of(List<Geometry> parts, double gap) {
        Boxes boxes = new Boxes(parts.size());
        parts.forEach(part -> boxes.add(part.getEnvelopeInternal()));
        BoxTree tree = boxes.toTree();
        boolean[] placed = new boolean[parts.size()];
        List<List<Integer>> clusters = new ArrayList<>();
        for (int first = 0; first < parts.size(); first++) {
            if (placed[first]) {
                continue;
            }
            placed[first] = true;
            List<Integer> cluster = new ArrayList<>(List.of(first));
            for (int i = 0; i < cluster.size(); i++) {
                Envelope box = parts.get(cluster.get(i)).getEnvelopeInternal();
                box.expandBy(gap);
                tree.anyMatch(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), near -> {
                    if (!placed[near]) {
                        placed[near] = true;
                        cluster.add(near);
                    }
                    return false;
                });
            }
            clusters.add(cluster);
        }
        return clusters;
    }
}
