package io.loxo.search;

import io.loxo.index.CorridorGrid;
import io.loxo.index.Span;
import io.loxo.shape.Kind;
import io.loxo.sphere.FlatReach;
import io.loxo.surface.GlobeSurface;
import io.loxo.surface.Surface.Deviation;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A finer index for a join of points to lines by distance. Most points in the box of a road or a river are far from the
 * line itself, and each would cost a test. So each line is covered by corridors along runs of its edges, as in a strip tree
 * (Ballard, 1981): a run is halved until its vertices stray from its chord by no more than the join's distance. Any other
 * shape keeps its box, as does a line at a seam.
 *
 * <p>On the globe a corridor is round, and has a core in which a point is sure to match. Most matches then need no test.
 */
final class LineCorridors {
    /** The corridors cost about as much to build as one test for so many bytes of the shapes. */
    private static final int SHAPE_BYTES_PER_TEST = 32;

    private static final int HEAP_SHARE = 16;

    private final CorridorGrid.Builder corridors = new CorridorGrid.Builder();

    /** A run of this many edges is not halved, so that the corridors fit their share of the heap. */
    private final int shortestRun;

    private int entry;
    private double reachX;
    private double reachY;
    private @Nullable FlatReach onGlobe;

    private LineCorridors(int shortestRun) {
        this.shortestRun = shortestRun;
    }

    /** How many tests must have failed before corridors pay; more than can ever fail if the join cannot use them. */
    static long failuresBeforeBuilding(ShapeIndex index) {
        boolean suits = index.rule instanceof PairRule.Near near
                && near.metric().equals(index.surface)
                && index.bringsMetres
                && index.periods == null
                && !index.isList
                && index.size() <= room(index)
                && cutsLines(index);
        return suits ? index.shapeBytes / SHAPE_BYTES_PER_TEST : Long.MAX_VALUE;
    }

    /** A grid whose items are the index's entries. Null if it has no lines. */
    static @Nullable CorridorGrid of(ShapeIndex index) {
        LineCorridors cover = new LineCorridors(shortestRun(index));
        boolean hasLines = false;
        for (int entry = 0; entry < index.size(); entry++) {
            hasLines |= cover.add(index, entry);
        }
        return hasLines ? cover.corridors.build() : null;
    }

    /** One corridor around the whole of a bent line lets as many points through as its box, and costs more to search. */
    private static boolean cutsLines(ShapeIndex index) {
        int run = shortestRun(index);
        return run == 1 || run < index.edges() / index.size();
    }

    private static int shortestRun(ShapeIndex index) {
        return index.edges() < room(index) ? 1 : (int) Math.ceil(2 * index.edges() / room(index));
    }

    private static double room(ShapeIndex index) {
        return index.share * (double) Runtime.getRuntime().maxMemory() / HEAP_SHARE / CorridorGrid.BYTES_EACH;
    }

    /** Says whether the entry got corridors along its edges. */
    private boolean add(ShapeIndex index, int added) {
        entry = added;
        Envelope widened = index.box(entry);
        byte[] wkb = index.shape(entry).wkb();
        Envelope own = Wkb.kind(wkb).single() == Kind.LINESTRING ? Wkb.envelope(wkb) : null;
        Deviation deviation = index.surface.deviationWithin(widened);
        if (own == null || deviation == null || !widened.covers(own)) {
            double halfWidth = widened.getWidth() / 2;
            double halfHeight = widened.getHeight() / 2;
            double x = widened.getMinX() + halfWidth;
            double y = widened.getMinY() + halfHeight;
            corridors.add(entry, x, y, x, y, halfWidth, halfHeight);
            return false;
        }
        // The box has been widened by as much as the distance can amount to anywhere on the line.
        reachX = Math.max(widened.getMaxX() - own.getMaxX(), own.getMinX() - widened.getMinX());
        reachY = Math.max(widened.getMaxY() - own.getMaxY(), own.getMinY() - widened.getMinY());
        onGlobe = index.surface == GlobeSurface.INSTANCE ? FlatReach.of(widened, index.metres(entry, 0)) : null;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            cover(path, 0, path.size() - 1, deviation);
        }
        return true;
    }

    /** A corridor is convex, so with the vertices of a run it holds the straight edges between them. */
    private void cover(Vertices line, int first, int last, Deviation deviation) {
        double x = line.x(first);
        double y = line.y(first);
        double chordX = line.x(last) - x;
        double chordY = line.y(last) - y;
        double squared = chordX * chordX + chordY * chordY;
        double strayX = 0;
        double strayY = 0;
        for (int i = first + 1; i < last; i++) {
            double along = ((line.x(i) - x) * chordX + (line.y(i) - y) * chordY) / squared;
            double share = along > 0 ? Math.min(1, along) : 0;
            strayX = Math.max(strayX, Math.abs(line.x(i) - x - share * chordX));
            strayY = Math.max(strayY, Math.abs(line.y(i) - y - share * chordY));
            if ((strayX > reachX || strayY > reachY) && last - first > shortestRun) {
                cover(line, first, (first + last) >>> 1, deviation);
                cover(line, (first + last) >>> 1, last, deviation);
                return;
            }
        }
        FlatReach round = onGlobe;
        Deviation bends = round == null ? deviation : round::bending;
        double bending = 0;
        for (int i = first; i < last; i++) {
            bending = Math.max(bending, bends.of(line.x(i), line.y(i), line.x(i + 1), line.y(i + 1)));
        }
        if (round == null) {
            corridors.add(
                    entry, x, y, line.x(last), line.y(last), reachX + strayX + bending, reachY + strayY + bending);
            return;
        }
        // The run leads from one end of the chord to the other, so each is within this share of the ellipse of the
        // other.
        double gap = Span.lengthOf(strayX / round.east() + bending / round.north(), (strayY + bending) / round.north());
        double core = (round.sureShare() - gap) / (1 + gap);
        corridors.addRound(
                entry, x, y, line.x(last), line.y(last), round.east() * (1 + gap), round.north() * (1 + gap), core);
    }
}
