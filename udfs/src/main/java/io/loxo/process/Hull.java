package io.loxo.process;

import java.util.Arrays;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** A convex hull as two chains from west to east. Of any points, a corner of their hull is the farthest from a segment. */
final class Hull {
    private final Coordinate[] lower;
    private final Coordinate[] upper;

    private Hull(Coordinate[] sorted) {
        lower = chain(sorted, Orientation.LEFT);
        upper = chain(sorted, Orientation.RIGHT);
    }

    static Hull of(Stream<Coordinate> points) {
        return new Hull(points.sorted().toArray(Coordinate[]::new));
    }

    Stream<Coordinate> corners() {
        return Stream.concat(Arrays.stream(lower), Arrays.stream(upper));
    }

    /** How far the farthest corner is from the segment, or the floor if that is more. */
    double reach(LineSegment segment, double floor) {
        double west = segment.distance(lower[0]);
        double east = segment.distance(lower[lower.length - 1]);
        double greatest = Math.max(floor, Math.max(west, east));
        greatest = between(lower, 0, west, lower.length - 1, east, segment, greatest);
        return between(upper, 0, west, upper.length - 1, east, segment, greatest);
    }

    /** The same for the corners between two whose distances are known. None is farther than those by more than the bulge. */
    private static double between(
            Coordinate[] chain, int from, double atFrom, int to, double atTo, LineSegment segment, double floor) {
        if (to - from < 2 || Math.max(atFrom, atTo) + bulge(chain, from, to) < floor) {
            return floor;
        }
        int middle = (from + to) >>> 1;
        double atMiddle = segment.distance(chain[middle]);
        double greatest = Math.max(floor, atMiddle);
        if (atFrom >= atTo) {
            greatest = between(chain, from, atFrom, middle, atMiddle, segment, greatest);
            return between(chain, middle, atMiddle, to, atTo, segment, greatest);
        }
        greatest = between(chain, middle, atMiddle, to, atTo, segment, greatest);
        return between(chain, from, atFrom, middle, atMiddle, segment, greatest);
    }

    /** An arc that turns by less than a right angle strays from its chord no more than its end does from its first line. */
    private static double bulge(Coordinate[] chain, int from, int to) {
        double alignment = (chain[from + 1].x - chain[from].x) * (chain[to].x - chain[to - 1].x)
                + (chain[from + 1].y - chain[from].y) * (chain[to].y - chain[to - 1].y);
        return alignment > 0
                ? Distance.pointToLinePerpendicular(chain[to], chain[from], chain[from + 1])
                : Double.POSITIVE_INFINITY;
    }

    private static Coordinate[] chain(Coordinate[] sorted, int turn) {
        Coordinate[] chain = new Coordinate[sorted.length];
        int size = 0;
        for (Coordinate point : sorted) {
            while (size > 1 && Orientation.index(chain[size - 2], chain[size - 1], point) != turn) {
                size--;
            }
            chain[size++] = point;
        }
        return Arrays.copyOf(chain, size);
    }
}
