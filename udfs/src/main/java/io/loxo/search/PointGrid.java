package io.loxo.search;

import io.loxo.index.Axis;
import io.loxo.index.Boxes;
import io.loxo.index.Place;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The candidates of a point, by the grid cell that it falls into. A cell is worked out when its first point comes. It
 * leaves out the polygons that only their boxes reach, and marks those that cover it whole, which need no test at all.
 */
final class PointGrid {
    /** A cell with more candidates than this is left to the tree. */
    static final int MOST_CANDIDATES = 24;

    static final int ASK_THE_TREE = -1;

    private static final int NOBODY = 1;
    private static final int MOST_CELLS_PER_SIDE = 2048;

    /** The grid leaves out the farthest boxes on each side, or Antarctica alone would take most of it. */
    private static final double OUTLIERS = 0.01;

    /** The field is final, so threads may publish a cell without a lock. */
    private static final class Cell {
        final int @Nullable [] coded;

        Cell(int @Nullable [] coded) {
            this.coded = coded;
        }
    }

    private final ShapeIndex index;
    private final Envelope extent;
    private final Axis columns;
    private final Axis rows;
    private final @Nullable Cell[] cells;
    /** The whole answer of a cell that has no candidate, or one that is sure. Most points need to read no more. */
    private final int[] answers;

    PointGrid(ShapeIndex index) {
        this.index = index;
        Boxes boxes = index.boxes;
        extent = new Envelope(
                quantile(boxes::minX, OUTLIERS),
                quantile(boxes::maxX, 1 - OUTLIERS),
                quantile(boxes::minY, OUTLIERS),
                quantile(boxes::maxY, 1 - OUTLIERS));
        long bytes = Arrays.stream(index.shapes)
                .mapToLong(shape -> shape.wkb().length)
                .sum();
        // One cell for each byte of the shapes.
        int side = (int) Math.min(MOST_CELLS_PER_SIDE, 1 + Math.sqrt((double) bytes));
        columns = Axis.over(extent.getMinX(), extent.getMaxX(), side);
        rows = Axis.over(extent.getMinY(), extent.getMaxY(), side);
        cells = new Cell[side * side];
        answers = new int[side * side];
    }

    /** An entry that is sure to match is coded as its complement. */
    static boolean isSure(int coded) {
        return coded < 0;
    }

    static int entry(int coded) {
        return coded < 0 ? ~coded : coded;
    }

    /** Writes the coded candidates, and gives their count or {@link #ASK_THE_TREE}. */
    int candidates(double x, double y, int[] into) {
        if (!extent.covers(x, y) || columns.slotsPerUnit() == 0 || rows.slotsPerUnit() == 0) {
            return ASK_THE_TREE;
        }
        int at = rows.slot(y) * columns.slots() + columns.slot(x);
        int answer = answers[at];
        if (answer != 0) {
            into[0] = answer;
            return answer == NOBODY ? 0 : 1;
        }
        Cell cell = cells[at];
        int[] coded = (cell == null ? fill(at) : cell).coded;
        if (coded == null) {
            return ASK_THE_TREE;
        }
        for (int i = 0; i < coded.length; i++) {
            into[i] = coded[i];
        }
        return coded.length;
    }

    private Cell fill(int at) {
        int column = at % columns.slots();
        int row = at / columns.slots();
        int[] coded =
                survey(new Envelope(columns.below(column), columns.above(column), rows.below(row), rows.above(row)));
        Cell cell = new Cell(coded);
        if (coded != null && (coded.length == 0 || (coded.length == 1 && isSure(coded[0])))) {
            answers[at] = coded.length == 0 ? NOBODY : coded[0];
        } else {
            cells[at] = cell;
        }
        return cell;
    }

    private int @Nullable [] survey(Envelope cell) {
        IntBuffer coded = IntBuffer.allocate(MOST_CANDIDATES + 1);
        boolean crowded = index.tree.anyMatch(cell.getMinX(), cell.getMinY(), cell.getMaxX(), cell.getMaxY(), entry -> {
            Place place = index.rule instanceof Relation ? index.shapes[entry].locate(cell) : Place.BOUNDARY;
            if (place != Place.OUTSIDE) {
                coded.put(place == Place.INSIDE && index.holdsInside ? ~entry : entry);
            }
            return !coded.hasRemaining();
        });
        return crowded ? null : Arrays.copyOf(coded.array(), coded.position());
    }

    private double quantile(IntToDoubleFunction side, double fraction) {
        double[] sorted = IntStream.range(0, index.shapes.length)
                .mapToDouble(side)
                .sorted()
                .toArray();
        return sorted[(int) Math.round(fraction * (sorted.length - 1))];
    }
}
