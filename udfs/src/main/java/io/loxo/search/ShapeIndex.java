package io.loxo.search;

import static java.util.Objects.requireNonNull;

import io.loxo.index.BoxTree;
import io.loxo.index.Boxes;
import io.loxo.index.CapsuleTree;
import io.loxo.index.CompactBoxTree;
import io.loxo.index.CorridorGrid;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.surface.Surface;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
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
 *
 * <p>The index has no object for an entry, so that millions of them cost the garbage collector nothing. Their numbers are
 * in arrays, and their shapes are {@linkplain PreparedShapes prepared on demand}. A plain search goes through a tree of
 * 32-bit boxes, and the exact tree is built only when a search needs it.
 */
public final class ShapeIndex implements JoinIndex {
    /** The heap that an entry takes at most in the arrays, both trees and the filter, or while those are built. */
    private static final int ENTRY_BYTES = 128;

    private static final int VERTEX_BYTES = 16;

    /** What a stored line takes apart from its edges: its header and its first vertex. */
    private static final int LINE_BYTES = 9 + VERTEX_BYTES;

    /** Collects the items. */
    public static final class Builder implements JoinIndex.Builder {
        private final PairRule rule;
        private final boolean isFirst;
        private final boolean bringsMetres;
        private final List<byte[]> shapes = new ArrayList<>();
        private final IntStream.Builder items = IntStream.builder();
        private final DoubleStream.Builder metres = DoubleStream.builder();
        private Boxes boxes = new Boxes(0);
        private @Nullable IntFunction<byte[]> stored;
        private DoubleStream.@Nullable Builder periods;
        private IntToLongFunction ranks = item -> 0;
        private int added;
        private int entries;
        private long shapeBytes;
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

        /** Keeps no shapes, and reads an item's shape from here whenever it is needed. Room is made for so many items. */
        public Builder reading(IntFunction<byte[]> shapesOfItems, int expectedItems) {
            stored = shapesOfItems;
            // A few shapes have two entries, and the boxes of all should not be copied for their sake.
            boxes = new Boxes(expectedItems + expectedItems / 64);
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
            Envelope box = rule.indexedBox(wkb);
            if (box == null) {
                return;
            }
            if (bringsMetres) {
                rule.widen(box, distance);
            }
            shapeBytes += wkb.length;
            // A search for the nearest measures to a box, which it can do across a seam.
            List<Envelope> pieces = isNearest() ? List.of(box) : rule.surface().pieces(box);
            hasSplitItems |= pieces.size() > 1;
            for (Envelope piece : pieces) {
                entries++;
                items.add(item);
                if (stored == null) {
                    shapes.add(wkb);
                }
                if (bringsMetres && rule.hasDistance()) {
                    metres.add(distance);
                }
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
            return new ShapeIndex(this, 1, true);
        }

        int entries() {
            return entries;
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

    final long shapeBytes;

    /** By entry. */
    final int[] items;

    final Boxes boxes;

    /** The two ends of each entry's period, or null if the join has no window. */
    final double @Nullable [] periods;

    /** In a search for the nearest: each entry's rank, and the least rank under each node of the tree. */
    final long[] ranks;

    final long[][] leastRanks;
    final double share;
    final boolean isList;

    /** Null if the index is not one that such a tree serves. */
    final @Nullable FaceTree faces;

    /** Null if the index is small, or has no compact tree. */
    final @Nullable SearchFilter filter;

    private final PreparedShapes prepared;

    /**
     * In a list of points, the x and y of each entry, or NaN for any other shape. To make a point anew is quicker than to
     * wait for memory at each step from the entry to its shape. Empty in any other index.
     */
    private final double[] points;

    /** By entry; empty unless this side brings a distance. */
    private final double[] metres;

    /** Null if every search needs the exact tree. */
    private final @Nullable CompactBoxTree compactTree;

    private volatile @Nullable BoxTree exactTree;
    private @Nullable PointGrid grid;
    private @Nullable CorridorGrid corridors;
    private volatile boolean hasTriedCorridors;
    private volatile @Nullable CapsuleTree capsules;

    private ShapeIndex(Builder built, double share, boolean isList) {
        this.share = share;
        this.isList = isList;
        rule = built.rule;
        surface = rule.surface();
        hasSplitItems = built.hasSplitItems;
        isFirst = built.isFirst;
        bringsMetres = built.bringsMetres;
        holdsInside = rule.holdsInside(isFirst);
        shapeBytes = built.shapeBytes;
        items = built.items.build().toArray();
        IntFunction<byte[]> stored = built.stored;
        prepared = new PreparedShapes(
                items.length, stored == null ? built.shapes::get : entry -> stored.apply(items[entry]), share);
        metres = built.metres.build().toArray();
        boxes = built.boxes;
        periods = built.periods == null ? null : built.periods.build().toArray();
        compactTree = isList || periods != null || built.isNearest() ? null : boxes.toCompactTree();
        exactTree = compactTree != null ? null : isList ? new Boxes(0).toTree() : boxes.toTree(periods);
        ranks = built.isNearest() ? Arrays.stream(items).mapToLong(built.ranks).toArray() : new long[0];
        leastRanks = built.isNearest() ? tree().leastByNode(ranks) : new long[0][];
        points = isList && size() > 0 && Wkb.isPoint(prepared.stored(0)) ? readPoints() : new double[0];
        filter = compactTree != null && size() >= SearchFilter.FEWEST_ENTRIES ? new SearchFilter(this) : null;
        faces = FaceTree.of(this);
    }

    /** Whether a shape is so large that the index keeps it prepared, and so always reads it from the same array. */
    public static boolean isLarge(int shapeBytes) {
        return shapeBytes >= PreparedShapes.LARGE_BYTES;
    }

    /** The most heap that the index comes to hold for a shape of this size, apart from its caches' shares of the heap. */
    public static long heapBytes(int shapeBytes) {
        return ENTRY_BYTES + PreparedShapes.heapBytes(shapeBytes);
    }

    @Override
    public Cursor cursor(Cells.Region region) {
        return rule instanceof PairRule.Nearest nearest
                ? new NearestCursor(this, nearest)
                : new RangeCursor(this, region);
    }

    /** The number of entries. */
    int size() {
        return items.length;
    }

    /** About how many edges the shapes have. */
    double edges() {
        return (double) (shapeBytes - (long) LINE_BYTES * size()) / VERTEX_BYTES;
    }

    /** Both entries of an item share one prepared shape. */
    PreparedShape shape(int entry) {
        if (points.length > 0 && !Double.isNaN(points[2 * entry])) {
            return new PreparedShape(Wkb.point(points[2 * entry], points[2 * entry + 1]));
        }
        return prepared.get(hasSplitItems && entry > 0 && items[entry - 1] == items[entry] ? entry - 1 : entry);
    }

    /** Reads what a search will need of an entry, with no branch that waits for it, and sums that. */
    double prefetch(int entry) {
        return items[entry]
                + boxes.minX(entry)
                + boxes.maxY(entry)
                + metres(entry, 0)
                + (points.length > 0 ? points[2 * entry] : 0);
    }

    /** The distance that an entry brings, or else the probe's. */
    double metres(int entry, double ofProbe) {
        return metres.length == 0 ? ofProbe : metres[entry];
    }

    /** Visits at least the entries whose box meets this one, until the visitor returns true; and says whether it did. */
    boolean anyCandidate(Envelope box, IntPredicate visitor) {
        return compactTree == null
                ? tree().anyMatch(box, visitor)
                : compactTree.anyCandidate(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), visitor);
    }

    /** The tree of the exact boxes, and of the periods. */
    BoxTree tree() {
        BoxTree built = exactTree;
        return built == null ? buildExactTree() : built;
    }

    Envelope box(int entry) {
        return new Envelope(boxes.minX(entry), boxes.maxX(entry), boxes.minY(entry), boxes.maxY(entry));
    }

    /** Whether a point is inside an entry's shape, on its boundary, or outside. */
    Place locate(int entry, double x, double y) {
        return surface.locate(shape(entry), x, y);
    }

    /** The entry of the same item on the other side of a seam, or this one if there is none. */
    int otherPiece(int entry) {
        return entry > 0 && items[entry - 1] == items[entry]
                ? entry - 1
                : entry + 1 < items.length && items[entry + 1] == items[entry] ? entry + 1 : entry;
    }

    boolean hasTriedCorridors() {
        return hasTriedCorridors;
    }

    /** The {@link LineCorridors} of the entries, or null if none is a line. */
    synchronized @Nullable CorridorGrid corridors() {
        if (!hasTriedCorridors) {
            corridors = LineCorridors.of(this);
            hasTriedCorridors = true;
        }
        return corridors;
    }

    boolean hasCapsules() {
        return capsules != null;
    }

    /** The {@link GlobeCapsules} of the entries. */
    synchronized CapsuleTree capsules() {
        CapsuleTree built = capsules;
        if (built == null) {
            built = GlobeCapsules.of(this);
            capsules = built;
        }
        return built;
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

    private double[] readPoints() {
        double[] ordinates = new double[2 * size()];
        for (int entry = 0; entry < size(); entry++) {
            byte[] wkb = prepared.stored(entry);
            ordinates[2 * entry] = Wkb.isPoint(wkb) ? Wkb.x(wkb) : Double.NaN;
            ordinates[2 * entry + 1] = Wkb.isPoint(wkb) ? Wkb.y(wkb) : Double.NaN;
        }
        return ordinates;
    }

    private synchronized BoxTree buildExactTree() {
        BoxTree built = exactTree;
        if (built == null) {
            built = boxes.toTreeLike(requireNonNull(compactTree));
            exactTree = built;
        }
        return built;
    }
}
