package io.loxo.measure;

import io.loxo.catalog.Limit;
import io.loxo.catalog.SqlFunction;
import io.loxo.earth.WorldPoint;
import io.loxo.index.ClosestPoints;
import io.loxo.index.Shape;
import io.loxo.index.Span;
import io.loxo.jts.Jts;
import io.loxo.wkb.PathCursor;
import java.util.Arrays;
import org.locationtech.jts.geom.Coordinate;

/** How far one shape strays from another. Both measures are discrete: they start from vertices. */
public final class Likeness {
    private Likeness() {}

    @SqlFunction(
            signatures = "ST_HausdorffDistance(g1: anygeometry, g2: anygeometry) -> float64",
            description = "The metres from the vertex of either shape that is farthest from the other's points and"
                    + " edges. ST_Segmentize makes it finer.",
            examples = "ST_HausdorffDistance(line '(0 0, 500 0)', line '(0 0, 1500 0)') --> 149.053797")
    public static double hausdorff(Shape a, Shape b) {
        if (a.isEmpty() || b.isEmpty()) {
            return Double.NaN;
        }
        return WorldPoint.metres(farthest(b, a, farthest(a, b, Span.between(0, 0, 0, 0))));
    }

    @SqlFunction(
            signatures = "ST_FrechetDistance(g1: anygeometry, g2: anygeometry) -> float64",
            description = "The metres of the shortest leash with which the vertices of both shapes can be walked in"
                    + " order. Its time is the product of their counts.",
            examples = "ST_FrechetDistance(line '(0 0, 1000 0)', line '(1000 0, 0 0)') --> 149.053797")
    public static double frechet(byte[] a, byte[] b) {
        Coordinate[] rows = Jts.read(a).getCoordinates();
        Coordinate[] columns = Jts.read(b).getCoordinates();
        if (rows.length == 0 || columns.length == 0) {
            return Double.NaN;
        }
        Limit.PAIRS.check("this pair of shapes", (double) rows.length * columns.length);
        // One row of the table: for each cell the leash, and the pair of vertices that stretches it.
        double[] leash = new double[columns.length + 1];
        long[] pair = new long[columns.length + 1];
        Arrays.fill(leash, Double.POSITIVE_INFINITY);
        for (int row = 0; row < rows.length; row++) {
            double diagonal = row == 0 ? -1 : leash[0];
            long diagonalPair = 0;
            for (int column = 1; column <= columns.length; column++) {
                int side = leash[column] < leash[column - 1] ? column : column - 1;
                double before = Math.min(diagonal, leash[side]);
                long beforePair = diagonal <= leash[side] ? diagonalPair : pair[side];
                diagonal = leash[column];
                diagonalPair = pair[column];
                double here = rows[row].distance(columns[column - 1]);
                leash[column] = Math.max(here, before);
                pair[column] = here > before ? (long) row * columns.length + column - 1 : beforePair;
            }
        }
        Coordinate from = rows[(int) (pair[columns.length] / columns.length)];
        Coordinate to = columns[(int) (pair[columns.length] % columns.length)];
        return WorldPoint.metres(from.x, from.y, to.x, to.y);
    }

    private static Span farthest(Shape from, Shape to, Span sofar) {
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
