package io.loxo.search;

import io.loxo.index.Shape;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Candidates from the tree, or for a point from the grid, and then the exact test of each. */
final class RangeCursor extends Cursor implements IntPredicate {
    /** The grid pays once there have been this many points for each entry. */
    private static final int POINTS_PER_ENTRY = 16;

    private final ShapeIndex index;
    private final Envelope region;
    private long pointsBeforeGrid;
    private @Nullable PointGrid grid;

    private int[] fromTree = new int[16];
    private int[] found = fromTree;
    private int count;
    private int position;
    private byte[] wkb = new byte[0];
    /** Made when a test first needs it, which for most points is never. */
    private @Nullable Shape shape;

    private final Envelope box = new Envelope();
    private double metres;

    RangeCursor(ShapeIndex index, Envelope region) {
        this.index = index;
        this.region = region;
        this.pointsBeforeGrid = (long) POINTS_PER_ENTRY * index.shapes.length;
    }

    @Override
    public void start(byte @Nullable [] probe, double distance) {
        count = 0;
        position = 0;
        if (probe == null || index.shapes.length == 0) {
            return;
        }
        wkb = probe;
        shape = null;
        metres = distance;
        boolean isPoint = Wkb.isPoint(probe) && index.rule instanceof Relation && !Double.isNaN(Wkb.x(probe));
        if (isPoint) {
            box.init(Wkb.x(probe), Wkb.x(probe), Wkb.y(probe), Wkb.y(probe));
        } else if (!findBox()) {
            return;
        }
        int[] cell = isPoint || (index.rule instanceof PairRule.Near && box.maxExtent() == 0) ? cellOf(box) : null;
        if (cell == null) {
            index.tree.anyMatch(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY(), this);
            found = fromTree;
        } else {
            found = cell;
            count = cell.length;
        }
    }

    @Override
    public int next(@Nullable BitSet skipped) {
        while (position < count) {
            int coded = found[position++];
            int entry = PointGrid.entry(coded);
            if ((PointGrid.isSure(coded) || isOurs(entry)) && (skipped == null || !skipped.get(index.items[entry]))) {
                candidates++;
                if (PointGrid.isSure(coded) || holds(entry)) {
                    matches++;
                    return index.items[entry];
                }
            }
        }
        return END;
    }

    /** Collects a candidate from the tree. */
    @Override
    public boolean test(int entry) {
        if (count == fromTree.length) {
            fromTree = Arrays.copyOf(fromTree, 2 * count);
        }
        fromTree[count++] = entry;
        return false;
    }

    private boolean findBox() {
        Envelope own = index.rule.box(wkb);
        if (own == null) {
            return false;
        }
        box.init(own);
        if (!index.bringsMetres) {
            index.rule.widen(box, metres);
        }
        return true;
    }

    private int @Nullable [] cellOf(Envelope point) {
        if (grid == null) {
            if (pointsBeforeGrid-- > 0) {
                return null;
            }
            grid = index.grid();
        }
        return grid.candidates(point.getMinX(), point.getMinY());
    }

    /** Whether the boxes meet, and the south-west corner of their overlap is in the region. */
    private boolean isOurs(int entry) {
        double x = Math.max(box.getMinX(), index.boxes.minX(entry));
        double y = Math.max(box.getMinY(), index.boxes.minY(entry));
        return x <= Math.min(box.getMaxX(), index.boxes.maxX(entry))
                && y <= Math.min(box.getMaxY(), index.boxes.maxY(entry))
                && region.covers(x, y);
    }

    private boolean holds(int entry) {
        double distance = index.bringsMetres ? index.metres[entry] : metres;
        Shape other = index.shapes[entry];
        if (shape == null) {
            shape = new Shape(wkb);
        }
        return index.isFirst ? index.rule.test(other, shape, distance) : index.rule.test(shape, other, distance);
    }
}
