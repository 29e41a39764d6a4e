package io.loxo.planar.buffer;

import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jtsfix.BufferOutline;
import io.loxo.planar.jtsfix.ManyRingsFixer;
import io.loxo.planar.jtsfix.Overlayer;
import io.loxo.planar.metres.Rhumb;
import io.loxo.planar.metres.Tolerance;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.prepared.ClosestPoints;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.planar.prepared.SimplePaths;
import io.loxo.planar.simplify.DouglasPeucker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/**
 * The buffer of a shape over which the scale varies. Most such shapes take a {@link ThinBuffer}, or fit a {@link LocalPlane}.
 *
 * <p>The lines and rings of a larger one are cut into bands of latitude, and each band
 * is buffered at its own scale. Where the scale varies even across the radius, circles of true metres are swept along
 * the edges instead.
 */
final class TallBuffer {
    /** The scale changes by this share from one band to the next. */
    private static final double BAND = WorldPoint.SCALE_VARIATION;

    /** A band's buffer is off by half of what the scale changes across the radius, which may be this much. */
    private static final double MOST_ACROSS_RADIUS = 0.008;

    /** At latitude 85. The bands nearer the pole would be thousands. */
    private static final int MOST_BANDS = 490;

    /** Sweeping so few vertices takes fewer pieces than the bands would. */
    private static final int FEW_VERTICES = 32;

    /** A sweep is straight for this much y, in which it strays by about a thousandth of the radius. */
    private static final double LONGEST_SWEEP = 0.08 * WorldPoint.RHO;

    /** Detail below this share of the radius is not swept. */
    private static final double SMOOTHING = 0.002;

    /** The end of a line is what lies within this share of the radius from it. */
    private static final double END = 0.5;

    private final double metres;
    private final boolean grows;
    private final int segments;
    private final List<Geometry> pieces = new ArrayList<>();

    private TallBuffer(double metres, int segments) {
        this.metres = Math.abs(metres);
        this.grows = metres > 0;
        this.segments = segments;
    }

    /** By the quickest way that the shape allows. */
    static Geometry of(Geometry shape, double metres, int segments) {
        Geometry thin = ThinBuffer.of(shape, metres, segments);
        if (thin != null) {
            return thin;
        }
        LocalPlane plane = LocalPlane.around(shape, metres);
        if (plane == null) {
            List<List<Geometry>> halves = halves(shape);
            if (halves.size() < 2) {
                return new TallBuffer(metres, segments).inPieces(shape);
            }
            List<Geometry> buffers = halves.stream()
                    .map(half -> of(Jts.FACTORY.buildGeometry(half), metres, segments))
                    .toList();
            return buffers.get(0)
                            .getEnvelopeInternal()
                            .intersects(buffers.get(1).getEnvelopeInternal())
                    ? Overlayer.union(buffers)
                    : Jts.FACTORY.buildGeometry(JtsParts.parts(Jts.FACTORY.buildGeometry(buffers), Dimension.A));
        }
        Geometry buffer = plane.back(BufferOutline.buffer(plane.into(shape), plane.radius(), segments));
        // On the way back, two edges that nearly touched may have crossed.
        return SimplePaths.hold(Jts.write(buffer)) ? buffer : ManyRingsFixer.valid(buffer);
    }

    /** The parts on each side of the middle. Islands that are spread wide may then each fit a plane. */
    private static List<List<Geometry>> halves(Geometry shape) {
        Envelope box = shape.getEnvelopeInternal();
        int axis = box.getWidth() > box.getHeight() ? Coordinate.X : Coordinate.Y;
        return List.copyOf(IntStream.range(0, shape.getNumGeometries())
                .mapToObj(shape::getGeometryN)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.groupingBy(
                        part -> part.getEnvelopeInternal().centre().getOrdinate(axis)
                                < box.centre().getOrdinate(axis)))
                .values());
    }

    private Geometry inPieces(Geometry shape) {
        List<Geometry> polygons = JtsParts.parts(shape, Dimension.A);
        Geometry area =
                Overlayer.union(polygons.stream().map(ManyRingsFixer::valid).toList());
        boolean hasArea = area != null && !area.isEmpty();
        List<Coordinate[]> paths = new ArrayList<>();
        (grows ? shape : hasArea ? area : Jts.FACTORY.createPolygon()).apply((GeometryComponentFilter) part -> {
            if ((part instanceof LineString || part instanceof Point) && !part.isEmpty()) {
                paths.add(part.getCoordinates());
            }
        });
        surround(paths, shape.getNumPoints() <= FEW_VERTICES ? 0 : bands());
        if (pieces.isEmpty()) {
            return Jts.FACTORY.createPolygon();
        }
        Geometry surroundings = pieces.size() == 1 ? pieces.get(0) : Overlayer.union(pieces);
        Geometry buffer = hasArea
                ? Overlayer.overlay(area, surroundings, grows ? OverlayNG.UNION : OverlayNG.DIFFERENCE)
                : surroundings;
        return grows ? withoutSlivers(buffer, new PreparedShape(Jts.write(shape))) : buffer;
    }

    /** The chords of neighbouring pieces can enclose a sliver just within the radius. */
    private Geometry withoutSlivers(Geometry buffer, PreparedShape shape) {
        return BufferOutline.withoutHoles(
                buffer, inside -> ClosestPoints.distance(shape, new PreparedShape(Jts.write(inside))) < metres);
    }

    /** JTS's widest chord, at the usual 8 segments, would alone fall a hundredth short of the radius. */
    private int bandSegments() {
        return segments + segments / 2;
    }

    /** How many bands, from the equator, can be buffered at one scale. */
    private int bands() {
        double angle = metres / Rhumb.RADIUS;
        double tangent = Math.max(0, MOST_ACROSS_RADIUS / angle - angle / 2);
        return (int) Math.min(MOST_BANDS, Math.log(Math.hypot(1, tangent)) / BAND);
    }

    private void surround(List<Coordinate[]> paths, int bands) {
        Map<Integer, List<Coordinate[]>> byBand = new TreeMap<>();
        paths.forEach(path -> cut(
                path,
                bands,
                (band, run) ->
                        byBand.computeIfAbsent(band, key -> new ArrayList<>()).add(run)));
        byBand.forEach((band, runs) -> {
            if (Math.abs(band) == bands) {
                runs.forEach(this::sweep);
                return;
            }
            Geometry all = Jts.FACTORY.buildGeometry(runs.stream()
                    .map(run -> run.length == 1 ? Jts.FACTORY.createPoint(run[0]) : Jts.FACTORY.createLineString(run))
                    .toList());
            double scale = WorldPoint.METRES_PER_UNIT_AT_EQUATOR * Math.exp(-(Math.abs(band) + 0.5) * BAND);
            pieces.add(BufferOutline.buffer(all, metres / scale, bandSegments()));
            runs.forEach(run -> sweepEnds(run, END * metres / scale));
        });
    }

    /** JTS leaves dents beside the end of a jagged line, and each cut makes two ends. */
    private void sweepEnds(Coordinate[] run, double units) {
        if (run.length > 2 && !run[0].equals2D(run[run.length - 1])) {
            Coordinate[] reversed = run.clone();
            CoordinateArrays.reverse(reversed);
            for (Coordinate[] path : List.of(run, reversed)) {
                int near = (int) Arrays.stream(path)
                        .takeWhile(vertex -> vertex.distance(path[0]) < units)
                        .count();
                if (near > 1) {
                    sweep(Arrays.copyOf(path, Math.min(path.length, near + 1)));
                }
            }
        }
    }

    /** Bands are numbered from the equator, the southern ones below zero. The last reaches to the pole. */
    private static void cut(Coordinate[] path, int last, BiConsumer<Integer, Coordinate[]> runs) {
        int band = band(path[0].y, last);
        List<Coordinate> run = new ArrayList<>(List.of(path[0]));
        for (int i = 1; i < path.length; i++) {
            for (int target = band(path[i].y, last); band != target; ) {
                int next = band + Integer.signum(target - band);
                double cosh = Math.exp(Math.max(Math.abs(band), Math.abs(next)) * BAND);
                double y = Math.copySign(WorldPoint.RHO * Math.log(cosh + Math.sqrt(cosh * cosh - 1)), band + next);
                double fraction = (y - path[i - 1].y) / (path[i].y - path[i - 1].y);
                Coordinate border =
                        new LineSegment(path[i - 1], path[i]).pointAlong(Math.max(0, Math.min(1, fraction)));
                run.add(border);
                runs.accept(band, run.toArray(Coordinate[]::new));
                run = new ArrayList<>(List.of(border));
                band = next;
            }
            run.add(path[i]);
        }
        runs.accept(band, run.toArray(Coordinate[]::new));
    }

    private static int band(double y, int last) {
        return (int) Math.copySign(Math.min(last, Math.log(Math.cosh(y / WorldPoint.RHO)) / BAND), y);
    }

    private void sweep(Coordinate[] run) {
        Coordinate[] path = run.length < 3
                ? run
                : new DouglasPeucker(run, new Tolerance(SMOOTHING * metres, Double.NaN)).simplify();
        for (int i = Math.min(1, path.length - 1); i < path.length; i++) {
            LineSegment edge = new LineSegment(path[Math.max(0, i - 1)], path[i]);
            int steps = (int) Math.max(1, Math.ceil((edge.maxY() - edge.minY()) / LONGEST_SWEEP));
            for (int step = 0; step < steps; step++) {
                List<Coordinate> around = new ArrayList<>();
                addCircle(edge.pointAlong((double) step / steps), edge, around);
                addCircle(step == steps - 1 ? edge.p1 : edge.pointAlong((step + 1.0) / steps), edge, around);
                if (new ConvexHull(around.toArray(Coordinate[]::new), Jts.FACTORY).getConvexHull()
                        instanceof Polygon swept) {
                    pieces.add(swept);
                }
            }
        }
    }

    /** With the two points abeam, the sides of a sweep are at the full radius however coarse its circles are. */
    private void addCircle(Coordinate centre, LineSegment edge, List<Coordinate> around) {
        around.addAll(Rhumb.circle(centre, metres, segments));
        if (!edge.p0.equals2D(edge.p1)) {
            around.add(Rhumb.end(centre, metres, -edge.angle()));
            around.add(Rhumb.end(centre, metres, Math.PI - edge.angle()));
        }
    }
}
