package io.loxo.files.curve;

import io.loxo.crs.Crs;
import io.loxo.files.curve.CurvedShape.Vertex;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Replaces circular arcs by chords that follow them to a centimetre on the ground.
 *
 * <p>An arc is given by three vertices, and is circular in the file's own system. Each of its two halves is cut into
 * equal angles, so the file's vertices all stay. The new ones are placed from the chord and the angle that it spans,
 * and not from the centre, which for a nearly straight arc is too far away to compute well. A half is always walked
 * from its western end, so that two neighbours get the same vertices on the arc that they share.
 */
public final class Linearizer {
    /** Adds as few vertices as keep a shape whole, for a reader that needs only its kind. */
    public static final Linearizer ROUGH = new Linearizer(null, Set.of());

    /** Half of what is promised, which leaves room for a scale that changes along an arc. */
    private static final double TOLERANCE_METRES = 0.005;

    private static final double LONGEST_DEGREE_METRES = 111_700;
    private static final double WIDEST_STEP = Math.PI / 8;
    /** A circle round the Earth needs about 80,000. */
    private static final int MOST_ADDED_VERTICES = 2_000_000;

    private final @Nullable Crs system;
    private final Set<String> omissions;

    public Linearizer(@Nullable Crs system, Set<String> omissions) {
        this.system = system;
        this.omissions = omissions;
    }

    public RawShape toLines(CurvedShape shape) {
        Output output = new Output();
        output.add(shape);
        // The parser checks the numbers and the lines, as it does those of any other shape.
        byte[] flat = RawShape.parse(output.flat.toBytes()).flat();
        if (output.added > 0 && system != null) {
            omissions.add("circular arcs, which are read as lines that follow them to a centimetre");
        }
        return RawShape.of(flat, output.written, Vertex::z, Vertex::m);
    }

    /** The tolerance in the file's units. A short step east and one north show how long a unit is near this place. */
    private double tolerance(Vertex place) {
        if (system == null) {
            return Double.POSITIVE_INFINITY;
        }
        double step = 1e-4;
        byte[] here = system.toGeography(Wkb.finitePoint(place.x(), place.y()));
        double northward = place.y() > 0 ? -step : step;
        double metres = Math.max(
                metres(here, system.toGeography(Wkb.point(place.x() + step, place.y()))),
                metres(here, system.toGeography(Wkb.point(place.x(), place.y() + northward))));
        return TOLERANCE_METRES * step / metres;
    }

    private static double metres(byte[] from, byte[] to) {
        double east = Math.IEEEremainder(Wkb.x(to) - Wkb.x(from), 360) * Math.cos(Math.toRadians(Wkb.y(from)));
        return LONGEST_DEGREE_METRES * Math.hypot(east, Wkb.y(to) - Wkb.y(from));
    }

    /** The angle that an arc from a to b spans, which is twice the angle at any other point of its circle. */
    private static double sweep(Vertex a, Vertex b, Vertex other) {
        double ax = a.x() - other.x();
        double ay = a.y() - other.y();
        double bx = b.x() - other.x();
        double by = b.y() - other.y();
        double cross = ax * by - ay * bx;
        return cross == 0 ? 0 : 2 * Math.atan2(cross, ax * bx + ay * by);
    }

    private static boolean isSamePlace(Vertex a, Vertex b) {
        return a.x() == b.x() && a.y() == b.y();
    }

    private static LoxoException invalid(String reason) {
        return new LoxoException("Invalid geometry", reason);
    }

    /** One shape, as it is being written. */
    private final class Output {
        private final WkbBuilder flat = new WkbBuilder(4);
        private final List<Vertex> written = new ArrayList<>();
        private int added;

        void add(CurvedShape shape) {
            Kind kind = CurveType.kindOf(shape.code());
            if (kind == null) {
                throw invalid("the type " + shape.code() + " is unknown");
            }
            flat.header(kind);
            switch (kind) {
                case POINT -> {
                    if (shape.vertices().isEmpty()) {
                        flat.noVertex();
                    }
                    shape.vertices().forEach(this::write);
                }
                case LINESTRING -> path(shape);
                default -> {
                    flat.count(shape.parts().size());
                    shape.parts().forEach(kind == Kind.POLYGON ? this::path : this::add);
                }
            }
        }

        private void path(CurvedShape curve) {
            List<Vertex> line = new ArrayList<>();
            follow(curve, line);
            flat.count(line.size());
            line.forEach(this::write);
        }

        private void write(Vertex vertex) {
            Wkb.checkFinite(vertex.x(), vertex.y());
            flat.vertex(vertex.x(), vertex.y());
            written.add(vertex);
        }

        private void follow(CurvedShape curve, List<Vertex> line) {
            if (CurveType.kindOf(curve.code()) != Kind.LINESTRING) {
                throw invalid("a ring, or a piece of a curve, is not a line");
            }
            curve.parts().forEach(piece -> follow(piece, line));
            List<Vertex> own = curve.vertices();
            if (own.isEmpty()) {
                return;
            }
            // Each piece of a compound curve starts with the last vertex of the piece before it.
            if (line.isEmpty() || !isSamePlace(line.get(line.size() - 1), own.get(0))) {
                line.add(own.get(0));
            }
            if (CurveType.ofCode(curve.code()) != CurveType.CIRCULARSTRING) {
                line.addAll(own.subList(1, own.size()));
                return;
            }
            if (own.size() % 2 == 0) {
                throw invalid("a circular string needs an odd number of points, and has " + own.size());
            }
            for (int i = 2; i < own.size(); i += 2) {
                arc(own.get(i - 2), own.get(i - 1), own.get(i), line);
            }
        }

        /** An arc that ends where it starts is a whole circle, with its middle vertex on the far side. */
        private void arc(Vertex start, Vertex middle, Vertex end, List<Vertex> line) {
            boolean isCircle = isSamePlace(start, end);
            double tolerance = tolerance(middle);
            line.addAll(between(start, middle, isCircle ? Math.PI : sweep(start, middle, end), tolerance));
            line.add(middle);
            line.addAll(between(middle, end, isCircle ? Math.PI : sweep(middle, end, start), tolerance));
            line.add(end);
        }

        /** The vertices to put between two others. The sweep is positive for an arc that turns left. */
        private List<Vertex> between(Vertex from, Vertex to, double sweep, double tolerance) {
            if (from.x() > to.x() || (from.x() == to.x() && from.y() > to.y())) {
                List<Vertex> backwards = between(to, from, -sweep, tolerance);
                Collections.reverse(backwards);
                return backwards;
            }
            List<Vertex> vertices = new ArrayList<>();
            double dx = to.x() - from.x();
            double dy = to.y() - from.y();
            double radius = Math.hypot(dx, dy) / Math.abs(2 * Math.sin(sweep / 2));
            if (!(radius > 0 && Double.isFinite(radius))) {
                return vertices;
            }
            // A chord that spans a small angle strays from its arc by the radius times the angle squared, over 8.
            double steps = Math.ceil(Math.abs(sweep) / Math.min(WIDEST_STEP, Math.sqrt(8 * tolerance / radius)));
            if (added + steps > MOST_ADDED_VERTICES) {
                throw new LoxoException("Limit exceeded", "the arcs of a shape need over 2,000,000 vertices");
            }
            for (int step = 1; step < steps; step++) {
                double share = step / steps;
                double length = Math.sin(share * sweep / 2) / Math.sin(sweep / 2);
                double turn = (share - 1) * sweep / 2;
                vertices.add(new Vertex(
                        from.x() + length * (dx * Math.cos(turn) - dy * Math.sin(turn)),
                        from.y() + length * (dx * Math.sin(turn) + dy * Math.cos(turn)),
                        from.z() + share * (to.z() - from.z()),
                        from.m() + share * (to.m() - from.m())));
            }
            added += vertices.size();
            return vertices;
        }
    }
}
