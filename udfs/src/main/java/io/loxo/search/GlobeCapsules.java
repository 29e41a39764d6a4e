package io.loxo.search;

import io.loxo.index.Boxes;
import io.loxo.index.CapsuleTree;
import io.loxo.index.Span;
import io.loxo.shape.Kind;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.SmallAngles;
import io.loxo.surface.GlobeSurface;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import org.locationtech.jts.geom.Envelope;

/**
 * Covers the geographies of an index with capsules on the unit sphere, which bound a point's distance from both sides. Each
 * point of a shape lies in one of its capsules, and each point of a capsule's segment is within the radius of the shape.
 * So the chord from a place to the shape is its distance to a segment, give or take the radius.
 *
 * <p>A line gets capsules along runs of its edges. A capsule is convex, so with the vertices of a run it holds their
 * chords, and an arc rises above a chord c by at most c² / (8 - 2c²). The run leads from one end of the segment to the
 * other, and so passes each of its points within the radius. Any other shape gets the ball around its box.
 */
final class GlobeCapsules {
    /** The capsules cost about as much to build as they save in one search for so many bytes of the shapes. */
    private static final int SHAPE_BYTES_PER_SEARCH = 2048;

    /** A join by key may have a million small indexes, most of which are hardly searched. */
    private static final int FEWEST_SEARCHES = 16;

    /** A run is halved while a vertex strays from its chord by more than this share of the chord. */
    private static final double MOST_STRAY = 1.0 / 128;

    private static final int HEAP_SHARE = 16;

    private final CapsuleTree.Builder capsules = new CapsuleTree.Builder();

    /** A run of this many edges is not halved, so that the capsules fit their share of the heap. */
    private final int shortestRun;

    private GlobeCapsules(int shortestRun) {
        this.shortestRun = shortestRun;
    }

    /** How many searches from points must have run before capsules pay; more than ever run if the index cannot use them. */
    static long searchesBeforeBuilding(ShapeIndex index) {
        boolean suits = index.surface == GlobeSurface.INSTANCE
                && index.periods == null
                && !index.isList
                && index.size() <= room(index);
        return suits ? FEWEST_SEARCHES + index.shapeBytes / SHAPE_BYTES_PER_SEARCH : Long.MAX_VALUE;
    }

    /** A tree whose items are the index's entries. */
    static CapsuleTree of(ShapeIndex index) {
        double edges = index.edges();
        GlobeCapsules cover = new GlobeCapsules(edges < room(index) ? 1 : (int) Math.ceil(2 * edges / room(index)));
        for (int entry = 0; entry < index.size(); entry++) {
            cover.add(entry, index.shape(entry).wkb(), index.box(entry));
        }
        return cover.capsules.build();
    }

    /** The place on the unit sphere, as x, y and z. */
    static double[] position(double lon, double lat) {
        // The table of sines spans half a turn, and the other half is its mirror image.
        double east = Longitudes.canonical(lon);
        boolean isBehind = Math.abs(east) > 90;
        double mirrored = isBehind ? Math.copySign(180, east) - east : east;
        double radius = SmallAngles.cosDegrees(lat);
        return new double[] {
            (isBehind ? -radius : radius) * SmallAngles.cosDegrees(mirrored),
            radius * SmallAngles.sinDegrees(mirrored),
            SmallAngles.sinDegrees(lat)
        };
    }

    private static double room(ShapeIndex index) {
        return index.share * (double) Runtime.getRuntime().maxMemory() / HEAP_SHARE / CapsuleTree.BYTES_EACH;
    }

    private void add(int entry, byte[] wkb, Envelope box) {
        // Within such a box no chord is longer than √2.
        if (Wkb.kind(wkb).single() == Kind.LINESTRING && box.getWidth() + box.getHeight() < 90) {
            for (PathCursor path = new PathCursor(wkb); path.next(); ) {
                double[][] line = new double[path.size()][];
                for (int i = 0; i < line.length; i++) {
                    line[i] = position(path.x(i), path.y(i));
                }
                cover(entry, line, 0, line.length - 1);
            }
            return;
        }
        // No way from the middle that is straight in degrees is longer than this.
        double widest = box.getWidth() * SmallAngles.cosDegrees(Boxes.gap(0, 0, box.getMinY(), box.getMaxY()));
        double radius = Math.toRadians(Span.lengthOf(widest, box.getHeight()) / 2);
        double[] middle = position(box.getMinX() + box.getWidth() / 2, box.getMinY() + box.getHeight() / 2);
        capsules.add(entry, middle, middle, radius);
    }

    private void cover(int entry, double[][] line, int first, int last) {
        double[] from = line[first];
        double[] to = line[last];
        double mostSquaredStray = MOST_STRAY * MOST_STRAY * squaredGap(from, to, to);
        double squaredStray = 0;
        double squaredEdge = 0;
        for (int i = first + 1; i <= last; i++) {
            squaredStray = Math.max(squaredStray, squaredGap(line[i], from, to));
            squaredEdge = Math.max(squaredEdge, squaredGap(line[i - 1], line[i], line[i]));
            if (squaredStray > mostSquaredStray && last - first > shortestRun) {
                cover(entry, line, first, (first + last) >>> 1);
                cover(entry, line, (first + last) >>> 1, last);
                return;
            }
        }
        capsules.add(entry, from, to, Math.sqrt(squaredStray) + squaredEdge / (8 - 2 * squaredEdge));
    }

    /** From a point to a segment. */
    private static double squaredGap(double[] point, double[] from, double[] to) {
        double along = 0;
        double squaredLength = 0;
        for (int axis = 0; axis < point.length; axis++) {
            along += (point[axis] - from[axis]) * (to[axis] - from[axis]);
            squaredLength += (to[axis] - from[axis]) * (to[axis] - from[axis]);
        }
        double share = along <= 0 ? 0 : along >= squaredLength ? 1 : along / squaredLength;
        double squared = 0;
        for (int axis = 0; axis < point.length; axis++) {
            double gap = point[axis] - from[axis] - share * (to[axis] - from[axis]);
            squared += gap * gap;
        }
        return squared;
    }
}
