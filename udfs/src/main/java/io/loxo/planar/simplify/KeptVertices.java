package io.loxo.planar.simplify;

import io.loxo.jts.Jts;
import io.loxo.shape.Kind;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import io.loxo.wkb.WkbReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * Takes a shape apart into its lines and rings, and puts it together again with only some vertices of each. They are
 * chosen by index, so the choice may be made on a projected copy of the shape.
 */
final class KeptVertices {
    /** A line or a ring that is not empty. */
    @SuppressWarnings("ArrayRecordComponent")
    record Path(Coordinate[] vertices, boolean isRing) {}

    private final WkbReader in;
    private final Iterator<int[]> choices;

    private KeptVertices(byte[] wkb, List<int[]> choices) {
        this.in = new WkbReader(wkb);
        this.choices = choices.iterator();
    }

    static List<Path> paths(byte[] wkb) {
        List<Path> paths = new ArrayList<>(1);
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            if (path.role() != PathCursor.Role.POINT) {
                paths.add(new Path(Jts.coordinates(path), path.isRing()));
            }
        }
        return paths;
    }

    /**
     * A path that keeps no vertex is dropped, and with a shell its polygon. Empty parts are dropped too.
     *
     * @param choices the indexes to keep, for each of the shape's {@link #paths}
     */
    static byte[] of(byte[] wkb, List<int[]> choices) {
        KeptVertices kept = new KeptVertices(wkb, choices);
        return StoredForm.orient(kept.shape(kept.in.kind(0), 0));
    }

    private byte[] shape(Kind kind, int depth) {
        return switch (kind) {
            case POINT -> {
                Vertices point = in.point();
                yield point.size() == 0 ? Wkb.empty(kind) : Wkb.finitePoint(point.x(0), point.y(0));
            }
            case LINESTRING -> {
                Vertices line = in.path();
                int[] choice = choice(line);
                yield write(line, choice, new WkbBuilder(choice.length).header(kind))
                        .toBytes();
            }
            case POLYGON -> polygon();
            default -> {
                List<byte[]> parts = new ArrayList<>();
                for (int left = in.count(); left > 0; left--) {
                    byte[] part = shape(in.partKind(kind, depth + 1), depth + 1);
                    if (!Wkb.isEmpty(part)) {
                        parts.add(part);
                    }
                }
                yield Wkb.collect(kind, parts);
            }
        };
    }

    private byte[] polygon() {
        int rings = in.count();
        if (rings == 0) {
            return Wkb.empty(Kind.POLYGON);
        }
        Vertices shell = in.path();
        int[] ofShell = choice(shell);
        WkbBuilder out = new WkbBuilder(ofShell.length + 1).header(Kind.POLYGON);
        int slot = out.reserveCount();
        write(shell, ofShell, out);
        int written = 1;
        for (int i = 1; i < rings; i++) {
            Vertices hole = in.path();
            int[] choice = choice(hole);
            if (choice.length > 0) {
                write(hole, choice, out);
                written++;
            }
        }
        out.fillCount(slot, written);
        return ofShell.length == 0 ? Wkb.empty(Kind.POLYGON) : out.toBytes();
    }

    private int[] choice(Vertices path) {
        return path.size() == 0 ? new int[0] : choices.next();
    }

    private static WkbBuilder write(Vertices path, int[] choice, WkbBuilder out) {
        out.count(choice.length);
        for (int vertex : choice) {
            Wkb.checkFinite(path.x(vertex), path.y(vertex));
            out.vertex(path.x(vertex), path.y(vertex));
        }
        return out;
    }
}
