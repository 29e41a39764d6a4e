package io.loxo.sphere.prepared;

import io.loxo.index.Axis;
import io.loxo.sphere.GlobePath;
import io.loxo.wkb.PathCursor;
import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/**
 * Cuts a shape's longitudes into equal stripes, and lists the edges that reach into each. A {@link NorthwardRay} stays
 * within one stripe, so it tests only that list.
 */
final class MeridianIndex {
    /** The stripes are so many that an edge stands in about this many, on average. */
    private static final int STRIPES_PER_EDGE = 3;

    /** Stands in every stripe, in place of an edge's end, for a ring that holds the north pole. */
    private static final int NORTH_POLE = -1;

    private interface Entries {
        void add(int stripe, int path, int end);
    }

    private final GlobePath[] paths;

    /** For each path, the number of the first path of its polygon, line or point. */
    private final int[] parts;

    private final double west;
    private final boolean isAcross;
    private final Axis stripes;
    private final int[] starts;

    /** Pairs of a path and the end of an edge. Within a stripe they are in the shape's order. */
    private final int[] entries;

    MeridianIndex(GlobeShape shape) {
        paths = shape.paths().toArray(GlobePath[]::new);
        parts = new int[paths.length];
        double travelled = 0;
        for (int path = 0; path < paths.length; path++) {
            parts[path] = paths[path].role() == PathCursor.Role.HOLE ? parts[path - 1] : path;
            for (int end = 1; end < paths[path].size(); end++) {
                travelled += Math.abs(paths[path].east(end));
            }
        }
        Envelope box = shape.box();
        west = box.getMinX();
        isAcross = box.getMaxX() > 180;
        int slots = (int) Math.max(1, (STRIPES_PER_EDGE - 1.0) * shape.size() / (2 + travelled / box.getWidth()));
        stripes = Axis.over(box.getMinX(), box.getMaxX(), slots);
        int[] counts = new int[stripes.slots() + 2];
        list(box, (stripe, path, end) -> counts[stripe + 2] += 2);
        Arrays.setAll(counts, i -> i == 0 ? 0 : counts[i] + counts[i - 1]);
        int[] listed = new int[counts[counts.length - 1]];
        list(box, (stripe, path, end) -> {
            listed[counts[stripe + 1]++] = path;
            listed[counts[stripe + 1]++] = end;
        });
        starts = counts;
        entries = listed;
    }

    void cast(NorthwardRay ray, double lon) {
        int stripe = stripe(lon);
        int part = -1;
        for (int at = starts[stripe]; at < starts[stripe + 1]; at += 2) {
            int path = entries[at];
            if (parts[path] != part) {
                part = parts[path];
                ray.startPart();
            }
            if (entries[at + 1] == NORTH_POLE) {
                ray.endInside();
            } else {
                ray.passEdge(paths[path], entries[at + 1]);
            }
        }
    }

    private void list(Envelope box, Entries add) {
        for (int number = 0; number < paths.length; number++) {
            GlobePath path = paths[number];
            if (box.getMaxY() == 90 && path.isRing() && path.holdsPole(1)) {
                for (int stripe = 0; stripe < stripes.slots(); stripe++) {
                    add.add(stripe, number, NORTH_POLE);
                }
            }
            for (int end = Math.min(1, path.size() - 1); end < path.size(); end++) {
                boolean isEastward = end == 0 || path.east(end) >= 0;
                double from = path.lon(isEastward ? Math.max(0, end - 1) : end);
                double to = path.lon(isEastward ? end : end - 1);
                int first = stripe(from);
                // In a box that goes right round, an edge across 180 runs off the last stripe and on from the first.
                int last = stripe(to) + (!isAcross && to < from ? stripes.slots() : 0);
                for (int stripe = first; stripe <= Math.min(last, first + stripes.slots() - 1); stripe++) {
                    add.add(stripe % stripes.slots(), number, end);
                }
            }
        }
    }

    private int stripe(double lon) {
        return stripes.slot(isAcross && lon < west ? lon + 360 : lon);
    }
}
