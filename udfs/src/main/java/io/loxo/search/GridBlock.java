package io.loxo.search;

import static io.loxo.search.PointGrid.NEEDS_TESTS;
import static io.loxo.search.PointGrid.NOBODY;

import io.loxo.index.Boxes;
import io.loxo.planar.prepared.Place;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A {@link EdgeGrid} that learns from the points that fall into it. One point answers for all the cells that it can reach
 * without crossing an edge. In a cell that a few edges cross, it answers for its face. A cell with many lists its
 * candidates, and once it has seen enough points it gets a finer tile of its own.
 */
final class GridBlock {
    /** A cell with more candidates than this is left to the tree. */
    static final int MOST_CANDIDATES = 24;

    private static final int UNKNOWN = 0;
    private static final int POINTS_BEFORE_FINER = EdgeGrid.CELLS;
    private static final int FEW_BOXES = 4;
    /** About what these take of the heap. */
    private static final int TILE_BYTES = 900;

    private static final int EDGE_BYTES = 60;
    private static final int CELL_BYTES = 250;

    /** A cell that has no one answer. Its faces have theirs. */
    private static final class Cell {
        final int[] coded;
        final @Nullable EdgeArrangement faces;
        final int[] answers;

        @Nullable
        GridBlock finer;

        int points;

        Cell(int[] coded, @Nullable EdgeArrangement faces) {
            this.coded = coded;
            this.faces = faces;
            this.answers = new int[faces == null ? 0 : faces.count()];
        }
    }

    private final int shift;
    private final int[] answers = new int[EdgeGrid.CELLS];
    private final @Nullable Cell[] cells = new Cell[EdgeGrid.CELLS];
    private final PointGrid grid;
    private final EdgeGrid edgeGrid;
    private final int[] coded;
    /** For each candidate, the cells that its box meets; and those in which its points may differ in their answers. */
    private final long[] met;

    private final long[] crossed;
    private final long open;

    GridBlock(PointGrid grid, EdgeGrid edgeGrid, int shift, int[] coded) {
        this.grid = grid;
        this.edgeGrid = edgeGrid;
        this.shift = shift;
        this.coded = coded;
        this.met = new long[coded.length];
        this.crossed = new long[coded.length];
        Boxes boxes = grid.index.boxes;
        long all = 0;
        for (int i = 0; i < coded.length; i++) {
            int entry = PointGrid.entry(coded[i]);
            met[i] = edgeGrid.cellsOf(boxes.minX(entry), boxes.minY(entry), boxes.maxX(entry), boxes.maxY(entry));
            crossed[i] = PointGrid.isSure(coded[i])
                    ? 0
                    : grid.index.holdsInside ? edgeGrid.add(grid.index.surface.outline(grid.index.shapes[entry])) : met[i];
            all |= crossed[i];
        }
        this.open = ~all;
        grid.spend(TILE_BYTES + EDGE_BYTES * (coded.length + edgeGrid.edges()));
    }

    int answer(int column, int row, double x, double y) {
        for (GridBlock tile = this; ; ) {
            int at = EdgeGrid.cell(column, row, tile.shift);
            int answer = tile.answers[at];
            if (answer != UNKNOWN) {
                return answer;
            }
            Cell cell = tile.cells[at];
            if (cell != null && cell.faces != null) {
                int face = cell.faces.find(x, y);
                if (face != EdgeArrangement.UNSURE && cell.answers[face] != UNKNOWN) {
                    return cell.answers[face];
                }
            }
            GridBlock finer = cell == null ? null : cell.finer;
            if (finer == null) {
                return tile.learn(column, row, x, y);
            }
            tile = finer;
        }
    }

    int @Nullable [] candidates(int column, int row) {
        Cell cell = cells[EdgeGrid.cell(column, row, shift)];
        GridBlock finer = cell == null ? null : cell.finer;
        int[] fewer = finer == null ? null : finer.candidates(column, row);
        return fewer != null || cell == null || cell.coded.length > MOST_CANDIDATES ? fewer : cell.coded;
    }

    /** Kept apart from the look-up, so that that stays small enough for the JIT to inline. */
    private int learn(int column, int row, double x, double y) {
        int at = EdgeGrid.cell(column, row, shift);
        Cell cell = cells[at];
        if (cell == null) {
            int[] candidates = survey(at, x, y);
            if (candidates.length == 0 || (candidates.length == 1 && PointGrid.isSure(candidates[0]))) {
                return settle(at, candidates.length == 0 ? NOBODY : candidates[0]);
            }
            if (!grid.hasRoom()) {
                answers[at] = NEEDS_TESTS;
                return NEEDS_TESTS;
            }
            cell = new Cell(candidates, grid.index.holdsInside ? edgeGrid.faces(at) : null);
            cells[at] = cell;
            grid.spend(CELL_BYTES + Integer.BYTES * candidates.length);
        }
        if (cell.faces != null) {
            int face = cell.faces.find(x, y);
            if (face == EdgeArrangement.UNSURE) {
                return NEEDS_TESTS;
            }
            int answer = answerAt(cell.coded, x, y);
            cell.answers[face] = answer;
            return answer;
        }
        if (shift == 0 || (!grid.index.holdsInside && cell.coded.length <= FEW_BOXES) || !grid.hasRoom()) {
            answers[at] = NEEDS_TESTS;
        } else if (++cell.points >= POINTS_BEFORE_FINER) {
            int finer = shift - EdgeGrid.BITS;
            cell.finer = new GridBlock(grid, grid.edgeGrid(column, row, finer), finer, cell.coded);
        }
        return NEEDS_TESTS;
    }

    /** The candidates of a cell. The point decides on those whose edges keep out of it. */
    private int[] survey(int at, double x, double y) {
        int[] found = new int[coded.length];
        int count = 0;
        for (int i = 0; i < coded.length; i++) {
            if (PointGrid.isSure(coded[i]) || (crossed[i] >>> at & 1) != 0) {
                found[count++] = coded[i];
            } else if ((met[i] >>> at & 1) != 0 && covers(coded[i], x, y)) {
                found[count++] = ~coded[i];
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** Gives one answer to a cell that no edge crosses, and to all that are alike. */
    int settle(int at, int answer) {
        for (long alike = EdgeGrid.flood(1L << at, open); alike != 0; alike &= alike - 1) {
            answers[Long.numberOfTrailingZeros(alike)] = answer;
        }
        return answer;
    }

    private int answerAt(int[] candidates, double x, double y) {
        int answer = NOBODY;
        for (int candidate : candidates) {
            if (PointGrid.isSure(candidate) || covers(candidate, x, y)) {
                answer = answer == NOBODY ? ~PointGrid.entry(candidate) : NEEDS_TESTS;
            }
        }
        return answer;
    }

    private boolean covers(int entry, double x, double y) {
        return grid.index.locate(entry, x, y) != Place.OUTSIDE;
    }
}
