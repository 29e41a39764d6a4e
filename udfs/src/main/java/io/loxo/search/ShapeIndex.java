package io.loxo.search;

import io.loxo.index.BoxTree;
import io.loxo.index.Boxes;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.surface.Surface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * One side of a join under a packed R-tree of boxes, and of periods if the join has a time window.
 *
 * <p>An item is a row as it was added, and an entry is a box in the tree. A null or empty shape has no entry. A shape
 * across a seam, such as longitude 180, has two in a row, so that the tree holds only plain rectangles.
 */
public final class ShapeIndex implements JoinIndex {
    /** Collects the items. */
    public static final class Builder implements JoinIndex.Builder {
        private final PairRule rule;
        private final boolean isFirst;
        private final boolean bringsMetres;
        private final List<PreparedShape> shapes = new ArrayList<>();
        private final IntStream.Builder items = IntStream.builder();
        private final DoubleStream.Builder metres = DoubleStream.builder();
        private final Boxes boxes = new Boxes(0);
        private DoubleStream.@Nullable Builder periods;
        private IntToLongFunction ranks = item -> 0;
        private int added;
        private boolean hasSplitItems;

        /** Whether this side is the rule's first argument, and whether it is the one that brings the distance. */
        public Builder(PairRule rule, boolean isFirst, boolean bringsMetres) {
            this.rule = rule;
            this.isFirst = isFirst;
            this.bringsMetres = bringsMetres;
        }

        /** Indexes the periods as well as the boxes. */
        public Builder timed() {
            periods = DoubleStream.builder();
            return this;
        }

        /** Of items that are equally near, a search for the nearest prefers those of lower rank. */
        public Builder ranked(IntToLongFunction ranksOfItems) {
            ranks = ranksOfItems;
            return this;
        }

        public void add(byte @Nullable [] wkb, double distance) {
            add(wkb, distance, Scope.ALL);
        }

        @Override
        public void add(byte @Nullable [] wkb, double distance, Scope scope) {
            if (wkb != null) {
                add(added, wkb, distance, scope.from(), scope.to());
            }
            added++;
        }

        void add(int item, byte[] wkb, double distance, double from, double to) {
            Envelope box = rule.box(wkb);
            if (box == null) {
                return;
            }
            if (bringsMetres) {
                rule.widen(box, distance);
            }
            PreparedShape shape = new PreparedShape(wkb);
            // A search for the nearest measures to a box, which it can do across a seam.
            List<Envelope> pieces = isNearest() ? List.of(box) : rule.surface().pieces(box);
            hasSplitItems |= pieces.size() > 1;
            for (Envelope piece : pieces) {
                shapes.add(shape);
                items.add(item);
                metres.add(distance);
                boxes.add(piece);
                if (periods != null) {
                    periods.add(from).add(to);
                }
            }
        }

        @Override
        public ShapeIndex build() {
            return build(1);
        }

        /** For an index that holds only this share of a side, and so may take only this share of the memory. */
        ShapeIndex build(double share) {
            return new ShapeIndex(this, share, false);
        }

        /** Builds no tree. Its cursors must be told which entries to go through. */
        ShapeIndex buildList() {
            return new ShapeIndex(this, 0, true);
        }

        int entries() {
            return shapes.size();
        }

        boolean isNearest() {
            return rule instanceof PairRule.Nearest;
        }
    }

    final PairRule rule;
    final Surface surface;
    final boolean hasSplitItems;
    final boolean isFirst;
    final boolean bringsMetres;

    /** Whether a point inside an indexed polygon is sure to match it. */
    final boolean holdsInside;
    /** These arrays are indexed by entry. */
    final PreparedShape[] shapes;

    final int[] items;
    final double[] metres;
    final Boxes boxes;
    final BoxTree tree;
    /** The two ends of each entry's period, or null if the join has no window. */
    final double @Nullable [] periods;

    /** In a search for the nearest: each entry's rank, and the least rank under each node of the tree. */
    final long[] ranks;

    final long[][] leastRanks;
    final double share;
    final boolean isList;
    private @Nullable PointGrid grid;

    private ShapeIndex(Builder built, double share, boolean isList) {
        this.share = share;
        this.isList = isList;
        rule = built.rule;
        surface = rule.surface();
        hasSplitItems = built.hasSplitItems;
        isFirst = built.isFirst;
        bringsMetres = built.bringsMetres;
        holdsInside = rule.holdsInside(isFirst);
        shapes = built.shapes.toArray(PreparedShape[]::new);
        items = built.items.build().toArray();
        metres = built.metres.build().toArray();
        boxes = built.boxes;
        periods = built.periods == null ? null : built.periods.build().toArray();
        tree = isList ? new Boxes(0).toTree() : boxes.toTree(periods);
        ranks = built.isNearest() ? Arrays.stream(items).mapToLong(built.ranks).toArray() : new long[0];
        leastRanks = built.isNearest() ? tree.leastByNode(ranks) : new long[0][];
    }

    @Override
    public Cursor cursor(Cells.Region region) {
        return rule instanceof PairRule.Nearest nearest
                ? new NearestCursor(this, nearest)
                : new RangeCursor(this, region);
    }

    Envelope box(int entry) {
        return new Envelope(boxes.minX(entry), boxes.maxX(entry), boxes.minY(entry), boxes.maxY(entry));
    }

    /** Whether a point is inside an entry's shape, on its boundary, or outside. */
    Place locate(int entry, double x, double y) {
        return surface.locate(shapes[entry], x, y);
    }

    /** The entry of the same item on the other side of a seam, or this one if there is none. */
    int otherPiece(int entry) {
        return entry > 0 && items[entry - 1] == items[entry]
                ? entry - 1
                : entry + 1 < items.length && items[entry + 1] == items[entry] ? entry + 1 : entry;
    }

    synchronized boolean hasGrid() {
        return grid != null;
    }

    synchronized PointGrid grid() {
        if (grid == null) {
            grid = new PointGrid(this);
        }
        return grid;
    }
}
