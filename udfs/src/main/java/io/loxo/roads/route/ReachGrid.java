package io.loxo.roads.route;

import io.loxo.errors.Interruption;
import java.util.Arrays;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * A square grid whose points are claimed by the roads that are reached or by the others. Points are numbered row by row from the
 * south-west, and those on the border are never reached.
 */
final class ReachGrid {
    private static final byte FREE = 0;
    private static final byte REACHED = 1;
    private static final byte OTHER = 2;

    /**
     * A line is sampled so many times in the width of a cell, and a reached one claims all corners of each sample's cell. No
     * place of it is over 0.25 cells from a sample, and no contour comes within 0.35 cells of such a cell, so it is all inside.
     */
    private static final int SAMPLES_IN_A_CELL = 2;

    private final double west;
    private final double south;
    private final double cell;
    private final int steps;
    private final int width;
    private final int height;
    private final byte[] claims;
    private Front reached = new Front(REACHED);
    private Front others = new Front(OTHER);

    /** A grid for reached roads within an extent, which will grow by so many cells. */
    ReachGrid(Envelope extent, double cell, int steps) {
        this.cell = cell;
        this.steps = steps;
        // Another road matters up to twice as far away as the reached ones grow.
        int padding = 2 * steps + 3;
        west = extent.getMinX() - padding * cell;
        south = extent.getMinY() - padding * cell;
        width = (int) (extent.getWidth() / cell) + 2 * padding + 2;
        height = (int) (extent.getHeight() / cell) + 2 * padding + 2;
        claims = new byte[width * height];
        Arrays.fill(claims, OTHER);
        for (int row = 1; row < height - 1; row++) {
            Arrays.fill(claims, row * width + 1, (row + 1) * width - 1, FREE);
        }
    }

    int width() {
        return width;
    }

    int size() {
        return claims.length;
    }

    boolean isReached(int point) {
        return claims[point] == REACHED;
    }

    Envelope bounds() {
        return new Envelope(west, west + width * cell, south, south + height * cell);
    }

    /** The place halfway between two points. */
    Coordinate between(int a, int b) {
        int columns = a % width + b % width;
        int rows = a / width + b / width;
        return new Coordinate(west + columns * cell / 2, south + rows * cell / 2);
    }

    void drawReached(Coordinate from, Coordinate to) {
        int samples = samples(from, to);
        for (int i = 0; i <= samples; i++) {
            double share = (double) i / samples;
            int corner = point((int) column(from, to, share), (int) row(from, to, share));
            reached.claim(corner);
            reached.claim(corner + 1);
            reached.claim(corner + width);
            reached.claim(corner + width + 1);
        }
    }

    /** Draws any road, once all that are reached have been drawn. It claims only what they have left, and may leave the grid. */
    void drawOther(Coordinate from, Coordinate to) {
        int samples = samples(from, to);
        for (int i = 0; i <= samples; i++) {
            double share = (double) i / samples;
            double column = Math.rint(column(from, to, share));
            double row = Math.rint(row(from, to, share));
            double outside = Math.max(Math.max(-column, column - width + 1), Math.max(-row, row - height + 1));
            if (outside <= 0) {
                others.claim(point((int) column, (int) row));
            } else {
                // The line needs at least so many samples to get to the grid.
                i += (int) ((outside - 1) * SAMPLES_IN_A_CELL);
            }
        }
    }

    /** Both kinds spread over the free points. Steps to four neighbours and to eight take turns, which comes close to a circle. */
    void grow() {
        int[] sides = {1, -1, width, -width};
        int[] around = {1, -1, width, -width, width + 1, width - 1, 1 - width, -1 - width};
        for (int step = 0; step < steps; step++) {
            Interruption.check();
            // The others go first, since the reached roads are drawn wider.
            others = others.spread(step % 2 == 0 ? sides : around);
            reached = reached.spread(step % 2 == 0 ? sides : around);
        }
    }

    private int point(int column, int row) {
        return row * width + column;
    }

    private int samples(Coordinate from, Coordinate to) {
        return (int) (from.distance(to) / cell * SAMPLES_IN_A_CELL) + 1;
    }

    private double column(Coordinate from, Coordinate to, double share) {
        return (from.x + share * (to.x - from.x) - west) / cell;
    }

    private double row(Coordinate from, Coordinate to, double share) {
        return (from.y + share * (to.y - from.y) - south) / cell;
    }

    /** The points that one kind of road claimed last. */
    private final class Front {
        private final byte kind;
        private int[] points = new int[256];
        private int count;

        Front(byte kind) {
            this.kind = kind;
        }

        void claim(int point) {
            if (claims[point] == FREE) {
                claims[point] = kind;
                points = count < points.length ? points : Arrays.copyOf(points, 2 * count);
                points[count++] = point;
            }
        }

        Front spread(int[] neighbours) {
            Front next = new Front(kind);
            for (int i = 0; i < count; i++) {
                for (int neighbour : neighbours) {
                    next.claim(points[i] + neighbour);
                }
            }
            return next;
        }
    }
}
