package io.loxo.planar.measure;

import io.loxo.errors.Arguments;
import io.loxo.jts.Jts;
import io.loxo.planar.inspect.Parts;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.LineSegment;

/** Places on a line, as fractions of its ST_Length. The parts of a multilinestring follow one another. */
public final class LinearReferencing {
    private static final int MOST_REFINEMENTS = 64;

    /** What an edge is. These are World-Point's straight ones. */
    public interface Edges {
        default double metres(Coordinate from, Coordinate to) {
            return WorldPoint.metres(from.x, from.y, to.x, to.y);
        }

        /** It moves steadily with the fraction, though not always evenly in metres. */
        default Coordinate pointAlong(LineSegment edge, double fraction) {
            return edge.pointAlong(fraction);
        }

        /** Any measure that grows with the distance. */
        default double gap(LineSegment edge, Coordinate point) {
            return edge.distance(point);
        }

        default Coordinate closest(LineSegment edge, Coordinate point) {
            return edge.closestPoint(point);
        }
    }

    private static final Edges STRAIGHT = new Edges() {};

    private final byte[] wkb;
    private final Edges edges;

    public LinearReferencing(byte[] wkb, Edges edges) {
        this.wkb = wkb;
        this.edges = edges;
    }

    public static LinearReferencing along(byte[] geometry) {
        return new LinearReferencing(geometry, STRAIGHT);
    }

    public byte @Nullable [] interpolate(double fraction) {
        List<byte[]> pieces = between(Arguments.fraction("fraction", fraction), fraction);
        return pieces.isEmpty() ? null : Parts.startPoint(pieces.get(0));
    }

    public byte[] substring(double start, double end) {
        if (Arguments.fraction("start_fraction", start) > Arguments.fraction("end_fraction", end)) {
            throw Arguments.invalid("start_fraction", "must not exceed end_fraction", start);
        }
        List<byte[]> pieces = between(start, end);
        return pieces.isEmpty()
                ? wkb
                : Wkb.kind(wkb).hasParts() ? Wkb.collect(Kind.MULTILINESTRING, pieces) : pieces.get(0);
    }

    public double locate(byte[] point) {
        Coordinate target = new Coordinate(Wkb.x(point), Wkb.y(point));
        double nearest = Double.POSITIVE_INFINITY;
        double found = Double.NaN;
        double total = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            for (int i = 1; i < path.size(); i++) {
                LineSegment segment = segment(path, i);
                double distance = edges.gap(segment, target);
                if (distance < nearest) {
                    nearest = distance;
                    found = total + edges.metres(segment.p0, edges.closest(segment, target));
                }
                total += edges.metres(segment.p0, segment.p1);
            }
        }
        return total == 0 ? found : Math.min(1, found / total);
    }

    private List<byte[]> between(double start, double end) {
        // Summed as the loop below sums, so that a fraction of 1 is reached exactly.
        double total = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            for (int i = 1; i < path.size(); i++) {
                total += edges.metres(segment(path, i).p0, segment(path, i).p1);
            }
        }
        double from = start * total;
        double to = end * total;
        List<byte[]> pieces = new ArrayList<>();
        double travelled = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            CoordinateList piece = new CoordinateList();
            for (int i = 1; i < path.size() && travelled <= to; i++) {
                LineSegment segment = segment(path, i);
                double next = travelled + edges.metres(segment.p0, segment.p1);
                if (next >= from) {
                    piece.add(
                            from <= travelled
                                    ? segment.p0
                                    : from == next ? segment.p1 : pointAt(segment, from - travelled),
                            false);
                    piece.add(to >= next ? segment.p1 : pointAt(segment, to - travelled), false);
                }
                travelled = next;
            }
            // A part that the range only touches is left out, unless there is nothing else.
            if (piece.size() > 1 || (piece.size() == 1 && from == to && pieces.isEmpty())) {
                Coordinate[] vertices =
                        piece.size() > 1 ? piece.toCoordinateArray() : new Coordinate[] {piece.get(0), piece.get(0)};
                pieces.add(Jts.write(Jts.FACTORY.createLineString(vertices)));
            }
        }
        return pieces;
    }

    /** The scale changes along a segment, so the point is found by false position, halving where that is slow. */
    private Coordinate pointAt(LineSegment segment, double metres) {
        double low = 0;
        double high = 1;
        double guess = metres / edges.metres(segment.p0, segment.p1);
        for (int i = 0; i < MOST_REFINEMENTS && guess > low && guess < high; i++) {
            double reached = edges.metres(segment.p0, edges.pointAlong(segment, guess));
            if (Math.abs(reached - metres) <= 1e-12 * metres) {
                break;
            }
            low = reached < metres ? guess : low;
            high = reached < metres ? high : guess;
            double scaled = guess * metres / reached;
            guess = i % 4 != 3 && scaled > low && scaled < high ? scaled : (low + high) / 2;
        }
        return edges.pointAlong(segment, guess);
    }

    private static LineSegment segment(Vertices path, int end) {
        return new LineSegment(path.x(end - 1), path.y(end - 1), path.x(end), path.y(end));
    }
}
