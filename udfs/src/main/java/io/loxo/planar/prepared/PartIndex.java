package io.loxo.planar.prepared;

import io.loxo.index.BoxTree;
import io.loxo.index.Boxes;
import io.loxo.jts.Jts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** JTS geometries, found by their boxes and known by their place in a list. */
public final class PartIndex {
    private final List<? extends Geometry> parts;
    private final BoxTree tree;
    private final Map<Integer, PreparedShape> shapes = new HashMap<>();

    public PartIndex(List<? extends Geometry> parts) {
        this.parts = parts;
        Boxes boxes = new Boxes(parts.size());
        parts.forEach(part -> boxes.add(part.getEnvelopeInternal()));
        this.tree = boxes.toTree();
    }

    /** Visits the parts whose box meets this one, until the visitor returns true; and says whether it did. */
    public boolean anyMatch(Envelope box, IntPredicate visitor) {
        return tree.anyMatch(box, visitor);
    }

    /** It is kept, so that a part that is asked about often indexes itself. */
    public PreparedShape shape(int part) {
        return shapes.computeIfAbsent(part, at -> new PreparedShape(Jts.write(parts.get(at))));
    }
}
