package io.loxo.planar.measure;

import io.loxo.errors.Interruption;
import io.loxo.errors.Limit;
import io.loxo.index.Span;
import io.loxo.jts.Jts;
import io.loxo.planar.prepared.ClosestPoints;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.wkb.PathCursor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** How far one shape strays from another. Both measures are discrete: they start from vertices. */
public final class Similarity {
    /** How far a vertex of one shape is from a vertex of another. */
    public interface Gap {
        double between(int first, int second);
    }

    private Similarity() {}

    /** The pair of points that gives the distance, or null if a shape is empty. */
    public static @Nullable Span hausdorff(PreparedShape a, PreparedShape b) {
        if (a.isEmpty() || b.isEmpty()) {
            return null;
        }
        return farthest(b, a, farthest(a, b, Span.between(0, 0, 0, 0)));
    }

    public static @Nullable Span frechet(byte[] a, byte[] b) {
        Coordinate[] rows = Jts.read(a).getCoordinates();
        Coordinate[] columns = Jts.read(b).getCoordinates();
        return leash(rows, columns, (row, column) -> rows[row].distance(columns[column]));
    }

    /** The pair of vertices that stretches the shortest leash, by any measure of their gap. Null if a shape has none. */
    public static @Nullable Span leash(Coordinate[] rows, Coordinate[] columns, Gap gap) {
        if (rows.length == 0 || columns.length == 0) {
            return null;
        }
        Limit.PAIRS.check("this pair of shapes", (double) rows.length * columns.length);
        // One row of the table: for each cell the leash, and the pair of vertices that stretches it.
        double[] leash = new double[columns.length + 1];
        long[] pair = new long[columns.length + 1];
        Arrays.fill(leash, Double.POSITIVE_INFINITY);
        for (int row = 0; row < rows.length; row++) {
            Interruption.check();
            double diagonal = row == 0 ? -1 : leash[0];
            long diagonalPair = 0;
            for (int column = 1; column <= columns.length; column++) {
                int side = leash[column] < leash[column - 1] ? column : column - 1;
                double before = Math.min(diagonal, leash[side]);
                long beforePair = diagonal <= leash[side] ? diagonalPair : pair[side];
                diagonal = leash[column];
                diagonalPair = pair[column];
                double here = gap.between(row, column - 1);
                leash[column] = Math.max(here, before);
                pair[column] = here > before ? (long) row * columns.length + column - 1 : beforePair;
            }
        }
        Coordinate from = rows[(int) (pair[columns.length] / columns.length)];
        Coordinate to = columns[(int) (pair[columns.length] % columns.length)];
        return Span.between(from.x, from.y, to.x, to.y);
    }

    private static Span farthest(PreparedShape from, PreparedShape to, Span sofar) {
        Span farthest = sofar;
        for (PathCursor path = new PathCursor(from.wkb()); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                Span span = ClosestPoints.onEdges(path.x(i), path.y(i), to);
                farthest = span.isLongerThan(farthest) ? span : farthest;
            }
        }
        return farthest;
    }
}
