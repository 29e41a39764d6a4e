package io.loxo.track;

import static java.util.Objects.requireNonNull;

import io.loxo.index.BoxTree;
import io.loxo.index.Boxes;
import io.loxo.shape.Family;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.surface.Surface;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/**
 * Zones under a tree of their boxes, which threads may share. A box holds the whole of each arc. One that crosses longitude
 * 180 is cut in two, and one that reaches a pole goes all the way around, so the tree compares only plain rectangles.
 */
public final class ZoneIndex implements Zones {
    private static final Surface GLOBE = Surface.of(Family.GEOGRAPHY);

    /** The part of each box in the tree. */
    private final List<Part> parts = new ArrayList<>();

    private final BoxTree tree;

    /** No part may be empty. */
    public ZoneIndex(List<Part> zones) {
        Boxes boxes = new Boxes(zones.size());
        for (Part part : zones) {
            for (Envelope piece : pieces(new Envelope(part.shape().box()))) {
                boxes.add(piece);
                parts.add(part);
            }
        }
        tree = boxes.toTree();
    }

    @Override
    public List<Part> near(Ping from, Ping to) {
        List<Part> near = new ArrayList<>();
        if (parts.isEmpty()) {
            return near;
        }
        byte[] arc = Wkb.segment(from.lon(), from.lat(), to.lon(), to.lat());
        for (Envelope piece : pieces(requireNonNull(GlobeShape.box(arc)))) {
            tree.anyMatch(piece, box -> {
                near.add(parts.get(box));
                return false;
            });
        }
        // A part that is found through two of its boxes comes twice, which changes no visit.
        return near;
    }

    private static List<Envelope> pieces(Envelope box) {
        GLOBE.spreadAtPoles(box);
        return GLOBE.pieces(box);
    }
}
