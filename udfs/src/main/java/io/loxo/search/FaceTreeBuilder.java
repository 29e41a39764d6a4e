package io.loxo.search;

import static io.loxo.search.AnswerTable.NEEDS_TESTS;
import static io.loxo.search.FaceTree.FLOATS_PER_LINE;

import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.surface.Surface;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.Arrays;

/**
 * Builds the slots of a {@link FaceTree}. A square with many edges gets a grid, onto which they are scan converted. In a
 * square with few, the line of the longest cuts the others in two sets, and so on for each side.
 *
 * <p>No true edge enters a face, for these reasons. An edge is a straight segment with a radius, which bounds in each
 * ordinate how far the true edge strays from it, plus {@link #SLACK}. A square keeps every part of a segment that is
 * within its radius of the square. A line is a·u + b·v + c with |a| + |b| = 1, so straying changes that value by at most
 * the radius. A side of the line drops only the parts that reach less than {@link #TOLERANCE} into it. And a point gets to
 * that side only if its value is beyond the greatest radius plus twice the tolerance, of which the second covers the
 * rounding of a, b and c to floats: under 2^-22, as |c| is below 2.
 */
final class FaceTreeBuilder {
    /** An edge pays for this many slots and places in squares. When all is spent, the squares left over need tests. */
    private static final int BUDGET_PER_EDGE = 48;

    static final int MOST_BYTES_PER_EDGE = 12 * BUDGET_PER_EDGE;

    /** Far more than all rounding of a point or an edge, as a share of the outermost square. */
    private static final double SLACK = 0x1p-44;

    /** An end so near to a line counts as on it, as a share of the line's square. */
    private static final double TOLERANCE = 0x1p-20;

    private static final double MOST_RADIUS = 0.25;
    private static final double MOST_ZOOM = 0x1p26;

    /** Neighbours each bring the edge that they share, so this makes about half as many lines. */
    private static final int FEW_EDGES = 8;

    /** A grid has at most one square for each of its edges, and 2 to the power of this many to a side. */
    private static final int MOST_GRID_BITS = 6;

    /** In stored units, which only on the globe are not exact: about 100 m. A shape that strays more is cut up first. */
    private static final double MOST_DEVIATION = 1e-3;

    /** An edge is x and y of one end, x and y of the other, and its radius. */
    private static final int EDGE = 5;

    private static final int RADIUS = 4;

    private final double west;
    private final double south;
    private final double scale;

    private double[] edges = new double[64 * EDGE];
    private int edgesEnd;

    /** Linked lists of the edges in squares: pairs of an edge's position and the next pair's. A list ends at 0. */
    private int[] lists = new int[64];

    private int listsEnd = 2;

    /** A stack of sets of edges, clipped to the square that is being cut and in its coordinates. */
    private final double[] pieces = new double[EDGE * FEW_EDGES * (FEW_EDGES + 1)];

    private int[] slots = new int[0];
    private int slotsEnd;
    private long budget;

    FaceTreeBuilder(double west, double south, double scale) {
        this.west = west;
        this.south = south;
        this.scale = scale;
    }

    /** The slots of the tree, which start with those given. If a shape is no polygon, all points within need tests. */
    int[] build(ShapeIndex index, int[] first) {
        slots = first.clone();
        slotsEnd = first.length;
        for (int entry = 0; entry < index.size(); entry++) {
            if (index.otherPiece(entry) >= entry && !addShape(index.surface, index.shape(entry))) {
                slots[FaceTree.ROOT] = NEEDS_TESTS;
                return slots;
            }
        }
        int all = 0;
        for (int edge = 0; edge < edgesEnd; edge += EDGE) {
            all = prepend(edge, all);
        }
        budget = (long) BUDGET_PER_EDGE * edgesEnd / EDGE;
        fill(FaceTree.ROOT, all, 0, 0, 1);
        return Arrays.copyOf(slots, slotsEnd);
    }

    /** False if it is no polygon. */
    private boolean addShape(Surface surface, PreparedShape shape) {
        if (Wkb.kind(shape.wkb()).single() != Kind.POLYGON) {
            return false;
        }
        int start = edgesEnd;
        Surface.Deviation deviation = surface.deviationWithin(shape.box());
        if (deviation == null || addEdges(shape.wkb(), deviation) > MOST_DEVIATION) {
            edgesEnd = start;
            Surface.Outline outline = surface.outline(shape);
            addEdges(outline.edges().wkb(), outline.deviation());
        }
        return true;
    }

    /** Gives the greatest deviation. */
    private double addEdges(byte[] wkb, Surface.Deviation deviation) {
        double most = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            double x = path.x(0);
            double y = path.y(0);
            for (int end = Math.min(1, path.size() - 1); end < path.size(); end++) {
                double nextX = path.x(end);
                double nextY = path.y(end);
                double strays = deviation.of(x, y, nextX, nextY);
                addEdge(x, y, nextX, nextY, strays);
                most = Math.max(most, strays);
                x = nextX;
                y = nextY;
            }
        }
        return most;
    }

    private void addEdge(double x1, double y1, double x2, double y2, double deviation) {
        if (edgesEnd == edges.length) {
            edges = Arrays.copyOf(edges, 2 * edgesEnd);
        }
        edges[edgesEnd++] = (x1 - west) * scale;
        edges[edgesEnd++] = (y1 - south) * scale;
        edges[edgesEnd++] = (x2 - west) * scale;
        edges[edgesEnd++] = (y2 - south) * scale;
        edges[edgesEnd++] = deviation * scale + SLACK;
    }

    /** Fills the slot of a square that has this list of edges, this corner, and a side of one over {@code zoom}. */
    private void fill(int slot, int list, double left, double bottom, double zoom) {
        int count = 0;
        double radius = 0;
        for (int at = list; at != 0; at = lists[at + 1]) {
            count++;
            radius = Math.max(radius, edges[lists[at] + RADIUS]);
        }
        int link;
        if (budget < 0 || zoom > MOST_ZOOM || !(radius * zoom < MOST_RADIUS)) {
            link = NEEDS_TESTS;
        } else if (count > FEW_EDGES) {
            link = grid(list, count, left, bottom, zoom);
        } else {
            int end = 0;
            for (int at = list; at != 0; at = lists[at + 1]) {
                end = clip(lists[at], left, bottom, zoom, end);
            }
            link = cut(0, end);
        }
        slots[slot] = link;
    }

    private int grid(int list, int count, double left, double bottom, double zoom) {
        int bits = 1;
        while (bits < MOST_GRID_BITS && 4 << (2 * bits) <= count) {
            bits++;
        }
        int side = 1 << bits;
        double finer = zoom * side;
        int[] squares = new int[side * side];
        int listsStart = listsEnd;
        for (int at = list; at != 0; at = lists[at + 1]) {
            if (budget < 0) {
                return NEEDS_TESTS;
            }
            scanConvert(lists[at], left, bottom, finer, side, squares);
        }
        int first = reserve(squares.length);
        for (int square = 0; square < squares.length; square++) {
            if (squares[square] != 0) {
                int row = square >> bits;
                fill(
                        first + square,
                        squares[square],
                        left + (square - row * side) / finer,
                        bottom + row / finer,
                        finer);
            }
        }
        listsEnd = listsStart;
        return FaceTree.TO_GRID + (bits << FaceTree.POSITION_BITS) + first;
    }

    /** Adds an edge to the list of each square that it comes within its radius of, row by row. */
    private void scanConvert(int edge, double left, double bottom, double zoom, int side, int[] squares) {
        double x = (edges[edge] - left) * zoom;
        double y = (edges[edge + 1] - bottom) * zoom;
        double dx = (edges[edge + 2] - edges[edge]) * zoom;
        double dy = (edges[edge + 3] - edges[edge + 1]) * zoom;
        double radius = edges[edge + RADIUS] * zoom;
        int lastRow = Math.min(side - 1, (int) (y + Math.max(0, dy) + radius));
        for (int row = Math.max(0, (int) (y + Math.min(0, dy) - radius)); row <= lastRow; row++) {
            double from = x + dx * enters(y - row, dy, radius);
            double to = x + dx * leaves(y - row, dy, radius);
            int lastColumn = Math.min(side - 1, (int) (Math.max(from, to) + radius));
            for (int column = Math.max(0, (int) (Math.min(from, to) - radius)); column <= lastColumn; column++) {
                squares[row * side + column] = prepend(edge, squares[row * side + column]);
            }
        }
    }

    /** Pushes the part of an edge that is within its radius of a square (Liang and Barsky), and gives the stack's end. */
    private int clip(int edge, double left, double bottom, double zoom, int end) {
        double x = (edges[edge] - left) * zoom;
        double y = (edges[edge + 1] - bottom) * zoom;
        double dx = (edges[edge + 2] - edges[edge]) * zoom;
        double dy = (edges[edge + 3] - edges[edge + 1]) * zoom;
        double radius = edges[edge + RADIUS] * zoom;
        double from = Math.max(enters(x, dx, radius), enters(y, dy, radius));
        double to = Math.min(leaves(x, dx, radius), leaves(y, dy, radius));
        return from > to ? end : push(end, x, y, dx, dy, from, to, radius);
    }

    /** The share of a step, from 0 to 1, at which an ordinate comes within a radius of the interval from 0 to 1. */
    private static double enters(double start, double step, double radius) {
        return step == 0 ? 0 : Math.max(0, ((step > 0 ? -radius : 1 + radius) - start) / step);
    }

    private static double leaves(double start, double step, double radius) {
        return step == 0 ? 1 : Math.min(1, ((step > 0 ? 1 + radius : -radius) - start) / step);
    }

    private int push(int end, double x, double y, double dx, double dy, double from, double to, double radius) {
        pieces[end] = x + from * dx;
        pieces[end + 1] = y + from * dy;
        pieces[end + 2] = x + to * dx;
        pieces[end + 3] = y + to * dy;
        pieces[end + RADIUS] = radius;
        return end + EDGE;
    }

    /** What a slot holds for a region with these pieces: a link to the line of the longest, or the answer of a face. */
    private int cut(int start, int end) {
        if (start == end) {
            return AnswerTable.UNKNOWN;
        }
        int longest = start;
        double length = 0;
        double radius = 0;
        for (int at = start; at < end; at += EDGE) {
            double own = Math.abs(pieces[at + 2] - pieces[at]) + Math.abs(pieces[at + 3] - pieces[at + 1]);
            longest = own > length ? at : longest;
            length = Math.max(length, own);
            radius = Math.max(radius, pieces[at + RADIUS]);
        }
        // Any line through a piece of no length will do.
        double a = length == 0 ? 1 : (pieces[longest + 1] - pieces[longest + 3]) / length;
        double b = length == 0 ? 0 : (pieces[longest + 2] - pieces[longest]) / length;
        double c = -a * pieces[longest] - b * pieces[longest + 1];
        double band = radius + 2 * TOLERANCE;
        int line = reserve(FLOATS_PER_LINE + 2);
        slots[line] = Float.floatToRawIntBits((float) (a / band));
        slots[line + 1] = Float.floatToRawIntBits((float) (b / band));
        slots[line + 2] = Float.floatToRawIntBits((float) (c / band));
        for (int side = 0; side < 2; side++) {
            int sign = 1 - 2 * side;
            int link = cut(end, pushSide(start, end, sign * a, sign * b, sign * c));
            slots[line + FLOATS_PER_LINE + side] = link;
        }
        return FaceTree.TO_LINE + line;
    }

    /** Pushes the parts of the pieces on the positive side of a line, and gives the stack's end. */
    private int pushSide(int start, int end, double a, double b, double c) {
        int top = end;
        for (int at = start; at < end; at += EDGE) {
            double x = pieces[at];
            double y = pieces[at + 1];
            double first = a * x + b * y + c;
            double second = a * pieces[at + 2] + b * pieces[at + 3] + c;
            if (Math.max(first, second) > TOLERANCE) {
                double crossing = first / (first - second);
                double from = first < 0 ? crossing : 0;
                double to = second < 0 ? crossing : 1;
                top = push(top, x, y, pieces[at + 2] - x, pieces[at + 3] - y, from, to, pieces[at + RADIUS]);
            }
        }
        return top;
    }

    private int prepend(int edge, int list) {
        if (listsEnd == lists.length) {
            lists = Arrays.copyOf(lists, 2 * listsEnd);
        }
        budget--;
        lists[listsEnd++] = edge;
        lists[listsEnd++] = list;
        return listsEnd - 2;
    }

    private int reserve(int count) {
        budget -= count;
        slotsEnd += count;
        if (slotsEnd > slots.length) {
            slots = Arrays.copyOf(slots, slotsEnd + slotsEnd / 2);
        }
        return slotsEnd - count;
    }
}
