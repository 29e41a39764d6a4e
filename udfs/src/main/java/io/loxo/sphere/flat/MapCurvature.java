package io.loxo.sphere.flat;

import io.loxo.shape.LoxoException;
import io.loxo.sphere.SmallAngles;
import io.loxo.sphere.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.LineSegment;

/**
 * Estimates how far a map's straight edge lies from the arc between its ends, without projecting anything.
 *
 * <p>On the globe, a straight line of the map is a curve. A short one, of length L and geodesic curvature k, lies
 * k L² / 8 from its arc. At any one place, k is a cubic form in the line's direction: its four coefficients come from
 * the map's Christoffel symbols. Here they are measured, by projecting four short lines, so no projection needs a
 * formula of its own. That is done at the corners of each cell of one degree, when an edge first falls in it, and
 * within a cell the coefficients are interpolated.
 *
 * <p>The estimate is a range, which works as a floating-point filter does: the caller measures only an edge whose range
 * holds the tolerance. Where the map has a break, a kink or a rim, the range is unbounded.
 */
public final class MapCurvature {
    /** The radians between which an edge's deviation lies. */
    record Range(double least, double most) {
        static final Range UNBOUNDED = new Range(0, Double.POSITIVE_INFINITY);
    }

    /** The degrees that an edge may be wide and high. The curvature changes too much along a longer one. */
    static final double LONGEST_EDGE = 1;

    /** In radians, half the length of the lines that are measured. It is 13 km, so a projection's rounding is lost in it. */
    private static final double PROBE = 0.002;

    /** A greater coefficient means that a singular place of the map is near, where interpolation fails. */
    private static final double MOST_COEFFICIENT = 8;

    /**
     * The error that is allowed for in a curvature: a fixed part, and a share of the cell's greatest coefficient. The
     * tests find less than half of it.
     */
    private static final double FIXED_ERROR = 0.001;

    private static final double RELATIVE_ERROR = 0.005;

    private static final int COEFFICIENTS = 4;

    /** The coefficients at the south-west, south-east, north-west and north-east corners, and the error of a curvature. */
    private static final class Cell {
        static final Cell ROUGH = new Cell(new double[0], Double.POSITIVE_INFINITY);

        final double[] corners;
        final double error;

        Cell(double[] corners, double error) {
            this.corners = corners;
            this.error = error;
        }

        /** Bilinear interpolation, at these shares of the cell's width and height. */
        double coefficient(int index, double east, double north) {
            double below = corners[index] + east * (corners[COEFFICIENTS + index] - corners[index]);
            int upper = 2 * COEFFICIENTS + index;
            double above = corners[upper] + east * (corners[COEFFICIENTS + upper] - corners[upper]);
            return below + north * (above - below);
        }
    }

    private final FlatMap map;

    /** By latitude and then by longitude. Threads share it without a lock, since a race only measures a cell twice. */
    private final @Nullable Cell[] @Nullable [] cells = new Cell[180][];

    public MapCurvature(FlatMap map) {
        this.map = map;
    }

    /** The ends are in degrees, on one side of the map's cut. Their order does not change one bit of the result. */
    Range deviation(double lon1, double lat1, double lon2, double lat2) {
        double lon = (lon1 + lon2) / 2;
        double lat = (lat1 + lat2) / 2;
        if (!(Math.abs(lon2 - lon1) <= LONGEST_EDGE
                && Math.abs(lat2 - lat1) <= LONGEST_EDGE
                && Math.abs(lon) < 180
                && Math.abs(lat) < 90)) {
            return Range.UNBOUNDED;
        }
        double west = Math.floor(lon);
        double south = Math.floor(lat);
        Cell cell = cellAt((int) west, (int) south);
        double east = Math.toRadians(lon2 - lon1) * SmallAngles.cosDegrees(lat);
        double north = Math.toRadians(lat2 - lat1);
        double squaredLength = east * east + north * north;
        if (Double.isInfinite(cell.error) || squaredLength == 0) {
            return Range.UNBOUNDED;
        }
        double x = lon - west;
        double y = lat - south;
        double cubic = east * east * (cell.coefficient(0, x, y) * east + cell.coefficient(1, x, y) * north)
                + north * north * (cell.coefficient(2, x, y) * east + cell.coefficient(3, x, y) * north);
        double length = Math.sqrt(squaredLength);
        double deviation = Math.abs(cubic) / length / 8;
        // The second term allows for the change of the curvature along the edge.
        double error = (cell.error + length / 4) * squaredLength / 8;
        return new Range(deviation - error, deviation + error);
    }

    private Cell cellAt(int west, int south) {
        @Nullable Cell[] row = cells[south + 90];
        if (row == null) {
            row = new Cell[360];
            cells[south + 90] = row;
        }
        Cell cell = row[west + 180];
        if (cell == null) {
            try {
                cell = measureCell(west, south);
            } catch (LoxoException offTheMap) {
                cell = Cell.ROUGH;
            }
            row[west + 180] = cell;
        }
        return cell;
    }

    private Cell measureCell(int west, int south) {
        if (!map.isSmoothAround(west + 0.5, south + 0.5, 0.5 + LONGEST_EDGE / 2)) {
            return Cell.ROUGH;
        }
        double[] corners = new double[4 * COEFFICIENTS];
        for (int corner = 0; corner < 4; corner++) {
            int lat = south + corner / 2;
            System.arraycopy(coefficientsAt(west + corner % 2, lat), 0, corners, corner * COEFFICIENTS, COEFFICIENTS);
        }
        double greatest = Arrays.stream(corners).map(Math::abs).reduce(0, Math::max);
        Cell cell = new Cell(corners, FIXED_ERROR + RELATIVE_ERROR * greatest);
        // A kink at a corner, or a break inside the cell, shows as a centre that the corners do not predict.
        double[] centre = coefficientsAt(west + 0.5, south + 0.5);
        double miss = 0;
        for (int i = 0; i < COEFFICIENTS; i++) {
            miss += Math.abs(centre[i] - cell.coefficient(i, 0.5, 0.5));
        }
        return greatest <= MOST_COEFFICIENT && miss <= cell.error / 2 ? cell : Cell.ROUGH;
    }

    /** The factors of east³, east² north, east north² and north³, solved from the curvatures in four directions. */
    private double[] coefficientsAt(double lon, double lat) {
        Vector place = Vector.of(lon, lat);
        Vector east = Vector.of(lon + 90, 0);
        Vector north = place.cross(east);
        double eastward = curvature(place, east);
        double northward = curvature(place, north);
        double northEastward = Math.sqrt(2) * curvature(place, east.plus(north).unit());
        double southEastward = Math.sqrt(2) * curvature(place, east.minus(north).unit());
        return new double[] {
            eastward, northEastward - southEastward - northward, northEastward + southEastward - eastward, northward
        };
    }

    /** It is positive if the map's straight line in this direction passes to the left of the arc. */
    private double curvature(Vector place, Vector direction) {
        Vector from = place.minus(direction.times(PROBE));
        Vector to = place.plus(direction.times(PROBE));
        Vector middle = Vector.of(
                map.toDegrees(LineSegment.midPoint(map.fromDegrees(from.lonLat()), map.fromDegrees(to.lonLat()))));
        // A line across the cut of a map has its middle far away, and perhaps on the same great circle.
        return middle.angle(place) < PROBE ? 2 * middle.dot(place.cross(direction)) / (PROBE * PROBE) : Double.NaN;
    }
}
