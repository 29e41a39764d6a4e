package io.loxo.search;

import io.loxo.index.Axis;
import io.loxo.index.Boxes;
import io.loxo.index.Faces;
import io.loxo.index.Place;
import io.loxo.index.Shape;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The candidates of a point, by the grid cell that it falls into. A cell is worked out when its first point comes. It
 * leaves out the polygons that only their boxes reach, and marks those that cover it whole, which need no test at all.
 * A cell that a few edges cross does the same for each of its {@link Faces}.
 */
final class PointGrid {
    /** A cell with more candidates than this is left to the tree. */
    static final int MOST_CANDIDATES = 24;

    /** An answer is this, or {@link #NEEDS_TESTS}, or the one entry that is sure to match, coded. */
    static final int NOBODY = 1;

    static final int NEEDS_TESTS = 2;

    private static final int UNKNOWN = 0;
    private static final int OFF_THE_GRID = -1;
    private static final int POINTS_BEFORE_FACES = 3;
    private static final int PAGE = 256;
    private static final int MOST_CELLS_PER_SIDE = 2048;

    /** The main grid leaves the farthest boxes on each side to a coarser one, or Antarctica alone would take most of it. */
    private static final double OUTLIERS = 0.01;

    /** Threads may publish a cell without a lock: its fields are final, but for a count that need not be exact. */
    private static final class Cell {
        final int @Nullable [] coded;
        final @Nullable Faces faces;
        final int[] faceAnswers;
        int points;

        Cell(int @Nullable [] coded, @Nullable Faces faces) {
            this.coded = coded;
            this.faces = faces;
            this.faceAnswers = new int[faces == null ? 0 : faces.count()];
        }
    }

    private final ShapeIndex index;
    private final Envelope extent;
    private final Axis columns;
    private final Axis rows;
    /** In pages that are made as they are needed. One huge array of references would burden the collector. */
    private final @Nullable Cell[] @Nullable [] cells;
    /** The whole answer of a cell that has no candidate, or one that is sure. Most points need to read no more. */
    private final int[] answers;

    private final @Nullable PointGrid outer;

    PointGrid(ShapeIndex index) {
        this(index, OUTLIERS, new PointGrid(index, 0, null));
    }

    private PointGrid(ShapeIndex index, double outliers, @Nullable PointGrid outer) {
        this.index = index;
        this.outer = outer;
        Boxes boxes = index.boxes;
        extent = new Envelope(
                quantile(boxes::minX, outliers),
                quantile(boxes::maxX, 1 - outliers),
                quantile(boxes::minY, outliers),
                quantile(boxes::maxY, 1 - outliers));
        long bytes = Arrays.stream(index.shapes)
                .mapToLong(shape -> shape.wkb().length)
                .sum();
        // One cell for each byte of the shapes.
        int side = (int) Math.min(MOST_CELLS_PER_SIDE, 1 + Math.sqrt((double) bytes));
        columns = Axis.over(extent.getMinX(), extent.getMaxX(), side);
        rows = Axis.over(extent.getMinY(), extent.getMaxY(), side);
        if (columns.slotsPerUnit() == 0 || rows.slotsPerUnit() == 0) {
            extent.setToNull();
        }
        cells = new Cell[side * side / PAGE + 1][];
        answers = new int[side * side];
    }

    /** An entry that is sure to match is coded as its complement. */
    static boolean isSure(int coded) {
        return coded < 0;
    }

    static int entry(int coded) {
        return coded < 0 ? ~coded : coded;
    }

    int answer(double x, double y) {
        int at = cellOf(x, y);
        if (at == OFF_THE_GRID) {
            return outer == null ? NEEDS_TESTS : outer.answer(x, y);
        }
        int answer = answers[at];
        return answer == UNKNOWN ? answerByFace(at, x, y) : answer;
    }

    /** The coded candidates of a point that needs tests, or null to ask the tree. */
    int @Nullable [] candidates(double x, double y) {
        int at = cellOf(x, y);
        if (at == OFF_THE_GRID) {
            return outer == null ? null : outer.candidates(x, y);
        }
        Cell cell = cell(at);
        return cell == null ? null : cell.coded;
    }

    private int cellOf(double x, double y) {
        return x >= extent.getMinX() && x < extent.getMaxX() && y >= extent.getMinY() && y < extent.getMaxY()
                ? rows.slotWithin(y) * columns.slots() + columns.slotWithin(x)
                : OFF_THE_GRID;
    }

    private int answerByFace(int at, double x, double y) {
        Cell cell = cell(at);
        if (cell != null && cell.faces != null) {
            int face = cell.faces.find(x, y);
            if (face != Faces.UNSURE && cell.faceAnswers[face] != UNKNOWN) {
                return cell.faceAnswers[face];
            }
        }
        return learn(at, cell, x, y);
    }

    /** Kept apart from the look-ups, so that they stay small enough for the JIT to inline. */
    private int learn(int at, @Nullable Cell cell, double x, double y) {
        if (cell == null) {
            return fill(at);
        }
        if (cell.coded == null) {
            return NEEDS_TESTS;
        }
        if (cell.faces == null) {
            if (cell.points <= POINTS_BEFORE_FACES && cell.points++ == POINTS_BEFORE_FACES) {
                cut(at, cell.coded);
            }
            return NEEDS_TESTS;
        }
        int face = cell.faces.find(x, y);
        if (face == Faces.UNSURE) {
            return NEEDS_TESTS;
        }
        int answer = answerAt(cell.coded, x, y);
        cell.faceAnswers[face] = answer;
        return answer;
    }

    private int answerAt(int[] candidates, double x, double y) {
        int answer = NOBODY;
        for (int coded : candidates) {
            if (index.shapes[entry(coded)].locate(x, y) != Place.OUTSIDE) {
                answer = answer == NOBODY && index.holdsInside ? ~entry(coded) : NEEDS_TESTS;
            }
        }
        return answer;
    }

    private int fill(int at) {
        int[] coded = survey(box(at));
        if (coded != null && (coded.length == 0 || (coded.length == 1 && isSure(coded[0])))) {
            int answer = coded.length == 0 ? NOBODY : coded[0];
            answers[at] = answer;
            return answer;
        }
        keep(at, new Cell(coded, null));
        return NEEDS_TESTS;
    }

    private void cut(int at, int[] candidates) {
        List<Shape> shapes = new ArrayList<>();
        for (int coded : candidates) {
            shapes.add(index.shapes[entry(coded)]);
        }
        Faces faces = index.rule instanceof Relation ? Faces.of(box(at), shapes) : null;
        if (faces != null) {
            keep(at, new Cell(candidates, faces));
        }
    }

    private @Nullable Cell cell(int at) {
        @Nullable Cell[] page = cells[at / PAGE];
        return page == null ? null : page[at % PAGE];
    }

    /** If two threads make the same page, a cell is lost, and is worked out again. */
    private void keep(int at, Cell cell) {
        @Nullable Cell[] page = cells[at / PAGE];
        if (page == null) {
            page = new Cell[PAGE];
            cells[at / PAGE] = page;
        }
        page[at % PAGE] = cell;
    }

    private Envelope box(int at) {
        int column = at % columns.slots();
        int row = at / columns.slots();
        return new Envelope(columns.below(column), columns.above(column), rows.below(row), rows.above(row));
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
