package io.loxo.surface.process;

import io.loxo.index.BoxTree;
import io.loxo.index.Boxes;
import io.loxo.surface.Surface;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.locationtech.jts.geom.Envelope;

/** Shapes that are indexed by their boxes, on any surface. */
public final class NearbyShapes {
    private final Surface surface;
    private final BoxTree tree;

    /** The shape of each box. A shape across longitude 180 has two. */
    private final List<Integer> owners = new ArrayList<>();

    public NearbyShapes(List<byte[]> shapes, Surface surface) {
        this.surface = surface;
        Boxes boxes = new Boxes(shapes.size());
        for (int shape = 0; shape < shapes.size(); shape++) {
            for (Envelope box : boxes(shapes.get(shape))) {
                boxes.add(box);
                owners.add(shape);
            }
        }
        tree = boxes.toTree();
    }

    /** The positions of the shapes whose boxes meet that of this one. */
    public SortedSet<Integer> of(byte[] wkb) {
        SortedSet<Integer> found = new TreeSet<>();
        for (Envelope box : boxes(wkb)) {
            tree.anyMatch(box, item -> {
                found.add(owners.get(item));
                return false;
            });
        }
        return found;
    }

    private List<Envelope> boxes(byte[] wkb) {
        Envelope box = surface.box(wkb);
        return box == null ? List.of() : surface.pieces(box);
    }
}
