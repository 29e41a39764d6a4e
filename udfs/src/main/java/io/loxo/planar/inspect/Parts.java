package io.loxo.planar.inspect;

import io.loxo.jts.Jts;
import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pieces of a shape. Positions count from 1, and one out of range gives NULL. */
public final class Parts {
    private Parts() {}

    public static byte[] boundary(byte[] wkb) {
        return switch (Wkb.kind(wkb).single()) {
            case POINT -> Wkb.empty(Kind.MULTIPOINT);
            case GEOMETRYCOLLECTION ->
                Wkb.collect(
                        Kind.GEOMETRYCOLLECTION,
                        Wkb.parts(wkb).stream()
                                .map(Parts::boundary)
                                .filter(boundary -> !Wkb.isEmpty(boundary))
                                .toList());
            case POLYGON -> Wkb.collect(Kind.MULTILINESTRING, paths(wkb));
            default -> Wkb.multi(Jts.write(Jts.read(wkb).getBoundary()));
        };
    }

    public static byte @Nullable [] geometryN(byte[] wkb, long n) {
        return nth(Wkb.isEmpty(wkb) ? List.of() : Wkb.parts(wkb), n);
    }

    public static byte[][] dumpPoints(byte[] wkb) {
        List<byte[]> points = new ArrayList<>();
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                points.add(Wkb.point(path.x(i), path.y(i)));
            }
        }
        return points.toArray(byte[][]::new);
    }

    public static byte @Nullable [] pointN(byte[] wkb, long n) {
        Vertices line = Wkb.line(wkb);
        int index = index(n, line.size());
        return index < 0 ? null : Wkb.point(line.x(index), line.y(index));
    }

    public static byte @Nullable [] startPoint(byte[] wkb) {
        PathCursor first = new PathCursor(wkb);
        return first.next() ? Wkb.point(first.x(0), first.y(0)) : null;
    }

    public static byte @Nullable [] interiorRingN(byte[] wkb, long n) {
        return n < 1 ? null : nth(paths(wkb), n + 1);
    }

    /** The index of a vertex whose position counts from 1, or back from -1. Negative if it is out of range. */
    public static int index(long position, int size) {
        long index = position < 0 ? size + position : position - 1;
        return index >= 0 && index < size ? (int) index : -1;
    }

    private static byte @Nullable [] nth(List<byte[]> items, long n) {
        return n >= 1 && n <= items.size() ? items.get((int) n - 1) : null;
    }

    /** Each line or ring as a linestring. */
    private static List<byte[]> paths(byte[] wkb) {
        List<byte[]> lines = new ArrayList<>();
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            lines.add(Wkb.lineOf(path));
        }
        return lines;
    }

    public static long countRings(byte[] wkb) {
        long rings = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            rings += path.isRing() ? 1 : 0;
        }
        return rings;
    }

    public static byte[][] segments(byte[] wkb) {
        List<byte[]> segments = new ArrayList<>();
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            for (int i = 1; i < path.size(); i++) {
                segments.add(Wkb.segment(path.x(i - 1), path.y(i - 1), path.x(i), path.y(i)));
            }
        }
        return segments.toArray(byte[][]::new);
    }
}
