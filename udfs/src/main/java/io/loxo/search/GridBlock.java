package io.loxo.search;

import static io.loxo.search.AnswerTable.NEEDS_TESTS;
import static io.loxo.search.AnswerTable.NO_MATCH;

import io.loxo.index.Boxes;
import io.loxo.planar.prepared.Place;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Eight by eight squares of a {@link PointGrid}, which works out their answers and notes them in the {@link AnswerTable}.
 *
 * <p>The method rests on one fact: a point can enter or leave a polygon only by crossing an edge. So the block first
 * marks the squares that edges pass through ({@link EdgeGrid}). When a point falls into a square with no answer yet,
 * there are three cases.
 *
 * <p>If no edge crosses the square, the point is tested exactly, once. A flood fill copies its answer to every square
 * that is connected to this one through uncrossed squares.
 *
 * <p>If a few edges cross it, their lines cut it into convex faces ({@link EdgeArrangement}). The first point in each
 * face is tested exactly, and its answer is kept for that face.
 *
 * <p>If many edges cross it, the square only lists its candidates, which are tested for each point. After 64 points it
 * gets a finer block of its own, as in a quadtree, so the grid grows fine only where points are many.
 *
 * <p>For a rule that a point's being inside does not settle, such as a distance, every square that a shape's box meets
 * counts as crossed. The block then serves only to shorten the lists of candidates.
 */
final class GridBlock {
    /** A square with more candidates than this is left to the tree. */
    static final int MOST_CANDIDATES = 24;

    private static final int NO_FACES = -1;
    private static final int POINTS_BEFORE_FINER = EdgeGrid.SQUARES;
    private static final int FEW_BOXES = 4;
    /** Estimates of the heap that a block, an edge and a square take. */
    private static final int BLOCK_BYTES = 1200;

    private static final int EDGE_BYTES = 60;
    private static final int SQUARE_BYTES = 50;

    /** A square whose points differ in their answers. */
    private static final class Square {
        final int[] candidates;

        /** The position of its arrangement in the table, or {@link #NO_FACES}. */
        final int faces;

        @Nullable
        GridBlock finer;

        int points;

        Square(int[] candidates, int faces) {
            this.candidates = candidates;
            this.faces = faces;
        }
    }

    private final int shift;

    /** The slot of the table for the first square. */
    private final int firstSlot;

    private final @Nullable Square[] squares = new Square[EdgeGrid.SQUARES];
    private final PointGrid grid;
    private final EdgeGrid edgeGrid;
    private final int[] candidates;
    /** For each candidate, the squares that its box meets, and the squares that its edges cross. */
    private final long[] met;

    private final long[] crossed;
    private final long uncrossed;

    GridBlock(PointGrid grid, EdgeGrid edgeGrid, int shift, int[] candidates) {
        this.grid = grid;
        this.edgeGrid = edgeGrid;
        this.shift = shift;
        this.candidates = candidates;
        this.met = new long[candidates.length];
        this.crossed = new long[candidates.length];
        ShapeIndex index = grid.index;
        Boxes boxes = index.boxes;
        long all = 0;
        for (int i = 0; i < candidates.length; i++) {
            int entry = PointGrid.entry(candidates[i]);
            met[i] = edgeGrid.squaresOf(boxes.minX(entry), boxes.minY(entry), boxes.maxX(entry), boxes.maxY(entry));
            crossed[i] = PointGrid.isSure(candidates[i]) || met[i] == 0
                    ? 0
                    : index.holdsInside
                            ? edgeGrid.add(OutOfLine.get(() -> index.surface.outline(index.shape(entry))))
                            : met[i];
            all |= crossed[i];
        }
        this.uncrossed = ~all;
        this.firstSlot = grid.table.addBlock();
        grid.spend(BLOCK_BYTES + EDGE_BYTES * (candidates.length + edgeGrid.edges()));
    }

    /**
     * Works out the answer for a point that the table does not know, given the slot that stands for this whole block. The
     * links are renewed on the way, since a thread that raced with this one may have linked a block of its own.
     */
    int learn(int ownSlot, int column, int row, double x, double y) {
        AnswerTable table = grid.table;
        table.linkToBlock(ownSlot, firstSlot);
        int at = EdgeGrid.square(column, row, shift);
        int slot = firstSlot + at;
        Square square = squares[at];
        if (square == null) {
            int[] inSquare = candidatesOf(at, x, y);
            if (inSquare.length == 0 || (inSquare.length == 1 && PointGrid.isSure(inSquare[0]))) {
                return floodFill(at, inSquare.length == 0 ? NO_MATCH : inSquare[0]);
            }
            if (!grid.hasRoom()) {
                return table.set(slot, NEEDS_TESTS);
            }
            square = newSquare(at, inSquare);
        }
        GridBlock finer = square.finer;
        if (finer != null) {
            return finer.learn(slot, column, row, x, y);
        }
        if (square.faces != NO_FACES) {
            table.linkToFaces(slot, square.faces);
            int face = grid.face(square.faces, shift, x, y);
            return face == EdgeArrangement.UNSURE ? NEEDS_TESTS : table.set(face, answerAt(square.candidates, x, y));
        }
        if (shift == 0 || (!grid.index.holdsInside && square.candidates.length <= FEW_BOXES) || !grid.hasRoom()) {
            table.set(slot, NEEDS_TESTS);
        } else if (++square.points >= POINTS_BEFORE_FINER) {
            int finerShift = shift - EdgeGrid.BITS;
            int[] inSquare = square.candidates;
            square.finer = OutOfLine.get(
                    () -> new GridBlock(grid, grid.edgeGrid(column, row, finerShift), finerShift, inSquare));
        }
        return NEEDS_TESTS;
    }

    int @Nullable [] candidates(int column, int row) {
        Square square = squares[EdgeGrid.square(column, row, shift)];
        GridBlock finer = square == null ? null : square.finer;
        int[] fewer = finer == null ? null : finer.candidates(column, row);
        return fewer != null || square == null || square.candidates.length > MOST_CANDIDATES
                ? fewer
                : square.candidates;
    }

    private Square newSquare(int at, int[] inSquare) {
        int[] faces = grid.index.holdsInside ? edgeGrid.faces(at) : null;
        Square square = new Square(inSquare, faces == null ? NO_FACES : grid.table.addFaces(faces));
        squares[at] = square;
        grid.spend(SQUARE_BYTES + Integer.BYTES * (inSquare.length + (faces == null ? 0 : 2 * faces.length)));
        return square;
    }

    /** The candidates of a square. A shape whose edges miss it covers all of it or none, and the point tells which. */
    private int[] candidatesOf(int at, double x, double y) {
        int[] found = new int[candidates.length];
        int count = 0;
        for (int i = 0; i < candidates.length; i++) {
            if (PointGrid.isSure(candidates[i]) || (crossed[i] >>> at & 1) != 0) {
                found[count++] = candidates[i];
            } else if ((met[i] >>> at & 1) != 0 && covers(candidates[i], x, y)) {
                found[count++] = ~candidates[i];
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** Gives an answer to an uncrossed square, and to all the uncrossed squares that are connected to it. */
    private int floodFill(int at, int answer) {
        for (long connected = EdgeGrid.flood(1L << at, uncrossed); connected != 0; connected &= connected - 1) {
            grid.table.set(firstSlot + Long.numberOfTrailingZeros(connected), answer);
        }
        return answer;
    }

    private int answerAt(int[] inSquare, double x, double y) {
        int answer = NO_MATCH;
        for (int candidate : inSquare) {
            if (PointGrid.isSure(candidate) || covers(candidate, x, y)) {
                answer = answer == NO_MATCH ? ~PointGrid.entry(candidate) : NEEDS_TESTS;
            }
        }
        return answer;
    }

    private boolean covers(int entry, double x, double y) {
        return OutOfLine.get(() -> grid.index.locate(entry, x, y)) != Place.OUTSIDE;
    }
}
