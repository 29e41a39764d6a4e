package io.loxo.planar.buffer;

import io.loxo.planar.buffer.Piece.Stop;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;

/** The rings of a {@link DirectBuffer}, with as many chords in each arc as JTS would draw, and the polygons that they form. */
final class ChordRings {
    /** The area is positive for a shell, which runs counter-clockwise. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Ring(Coordinate[] vertices, double area) {}

    private record Part(Ring shell, Envelope box, List<Ring> rings) {}

    private final double radius;
    private final int segments;
    private final boolean grows;
    private final List<Ring> rings = new ArrayList<>(1);

    ChordRings(double signedRadius, int segments) {
        this.radius = Math.abs(signedRadius);
        this.segments = segments;
        this.grows = signedRadius > 0;
    }

    boolean isEmpty() {
        return rings.isEmpty();
    }

    void add(List<Stop> stops) {
        int count = 0;
        for (Stop stop : stops) {
            count += chords(stop);
        }
        Coordinate[] vertices = new Coordinate[count + 1];
        int at = 0;
        for (Stop stop : stops) {
            vertices[at++] = new Coordinate(stop.x, stop.y);
            int chords = chords(stop);
            if (chords > 1 && stop.piece instanceof Piece.Arc arc) {
                double cos = Math.cos(turn(stop) / chords);
                double sin = Math.sin(turn(stop) / chords);
                double x = stop.x - arc.centreX;
                double y = stop.y - arc.centreY;
                for (int chord = 1; chord < chords; chord++) {
                    double turnedX = x * cos - y * sin;
                    y = x * sin + y * cos;
                    x = turnedX;
                    vertices[at++] = new Coordinate(arc.centreX + x, arc.centreY + y);
                }
            }
        }
        vertices[count] = vertices[0];
        if (!grows) {
            // What is left of a shrunken polygon lies on the right of the pieces.
            CoordinateArrays.reverse(vertices);
        }
        rings.add(new Ring(vertices, -Area.ofRingSigned(vertices)));
    }

    /** Null if a ring has no area, or a hole no shell. */
    byte @Nullable [] toPolygons() {
        if (rings.size() < 2) {
            return rings.isEmpty() || rings.get(0).area > 0 ? polygon(rings) : null;
        }
        List<Part> parts = new ArrayList<>();
        for (Ring ring : rings) {
            if (ring.area > 0) {
                parts.add(new Part(ring, CoordinateArrays.envelope(ring.vertices), new ArrayList<>(List.of(ring))));
            }
        }
        for (Ring ring : rings) {
            if (ring.area <= 0) {
                Part owner = smallestAround(ring.vertices[0], parts);
                if (owner == null || ring.area == 0) {
                    return null;
                }
                owner.rings.add(ring);
            }
        }
        // From east to west, as JTS and MSQL's manual list the parts.
        parts.sort(Comparator.comparingDouble(part -> -part.box.getMaxX()));
        List<byte[]> polygons = parts.stream().map(part -> polygon(part.rings)).toList();
        return polygons.size() == 1 ? polygons.get(0) : Wkb.collect(Kind.MULTIPOLYGON, polygons);
    }

    private int chords(Stop stop) {
        return stop.piece instanceof Piece.Arc
                ? (int) Math.max(1, Math.round(turn(stop) * segments * (2 / Math.PI)))
                : 1;
    }

    /** The radians of an arc from this stop to the next. */
    private double turn(Stop stop) {
        return ((stop.next == null ? stop.piece.length : stop.next.position) - stop.position) / radius;
    }

    private static @Nullable Part smallestAround(Coordinate point, List<Part> parts) {
        Part smallest = null;
        for (Part part : parts) {
            if ((smallest == null || part.shell.area < smallest.shell.area)
                    && part.box.contains(point)
                    && PointLocation.isInRing(point, part.shell.vertices)) {
                smallest = part;
            }
        }
        return smallest;
    }

    private static byte[] polygon(List<Ring> rings) {
        WkbBuilder out = new WkbBuilder(rings.isEmpty() ? 0 : rings.get(0).vertices.length + 1);
        out.header(Kind.POLYGON).count(rings.size());
        for (Ring ring : rings) {
            out.count(ring.vertices.length);
            for (Coordinate vertex : ring.vertices) {
                out.vertex(vertex.x, vertex.y);
            }
        }
        return out.toBytes();
    }
}
