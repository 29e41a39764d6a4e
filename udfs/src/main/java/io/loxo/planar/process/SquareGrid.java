package io.loxo.planar.process;

import static java.util.Objects.requireNonNull;

import io.loxo.errors.Arguments;
import io.loxo.errors.Interruption;
import io.loxo.errors.Limit;
import io.loxo.planar.build.Envelopes;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.relate.Predicates;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/**
 * The squares that meet a shape. Each side lies at a whole number times the size, which is computed in the same way for
 * every shape, so all calls agree to the last bit. Blocks of squares are halved while they meet the shape. A long slanted
 * line therefore costs only the squares along it, and not all those of its box.
 */
public final class SquareGrid {
    /** Up to this many sizes from the origin, the sides of a square differ in well more than their last digits. */
    private static final double FARTHEST = 1e13;

    private static final String ARGUMENT = "metres";

    private record Square(long column, long row) {}

    private final PreparedShape shape;
    private final double size;
    private final List<Square> squares = new ArrayList<>();

    private SquareGrid(PreparedShape shape, double size) {
        this.shape = shape;
        this.size = size;
    }

    /**
     * The squares row by row from the south, each row from the west.
     *
     * @param size a square's side in the shape's own units
     * @param areaInSquares the area of the shape, as a number of squares
     */
    public static byte[][] of(PreparedShape shape, double size, double areaInSquares) {
        if (shape.isEmpty()) {
            return new byte[0][];
        }
        Limit.SQUARES.check(ARGUMENT, areaInSquares);
        for (byte[] part : Wkb.singles(shape.wkb())) {
            Limit.SQUARES.check(ARGUMENT, Wkb.envelope(part).maxExtent() / size);
        }
        SquareGrid grid = new SquareGrid(shape, size);
        Envelope box = shape.box();
        grid.search(
                grid.step(box.getMinX()) - 1,
                grid.step(box.getMinY()) - 1,
                grid.step(box.getMaxX()) + 2,
                grid.step(box.getMaxY()) + 2);
        return grid.squares.stream()
                .sorted(Comparator.comparingLong(Square::row).thenComparingLong(Square::column))
                .map(square -> grid.block(square.column, square.row, square.column + 1, square.row + 1))
                .toArray(byte[][]::new);
    }

    private long step(double ordinate) {
        if (!(Math.abs(ordinate / size) < FARTHEST)) {
            throw Arguments.invalid(ARGUMENT, "is too small for a coordinate of " + ordinate, size + " units");
        }
        return (long) Math.floor(ordinate / size);
    }

    private void search(long west, long south, long east, long north) {
        Interruption.check();
        if (!Predicates.intersects(shape, new PreparedShape(block(west, south, east, north)))) {
            return;
        }
        if (east - west > north - south) {
            search(west, south, west + (east - west) / 2, north);
            search(west + (east - west) / 2, south, east, north);
        } else if (north - south > 1) {
            search(west, south, east, south + (north - south) / 2);
            search(west, south + (north - south) / 2, east, north);
        } else {
            squares.add(new Square(west, south));
            Limit.SQUARES.check(ARGUMENT, squares.size());
        }
    }

    private byte[] block(long west, long south, long east, long north) {
        return requireNonNull(Envelopes.makeEnvelope(west * size, south * size, east * size, north * size));
    }
}
