package io.loxo.planar.jtsfix;

import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.buffer.OffsetCurve;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/**
 * JTS's buffer and offset curve, without their false holes. In JTS 1.20 the inner outline of a loop that is small beside
 * the radius turns inside out, and stays. It is known by lying too near the shape.
 */
public final class BufferOutline {
    /** JTS rounds the number of chords in an arc, so one can span this many times its share. */
    private static final double WIDEST_CHORD = 1.5;
    /** Room for JTS's smoothing of the shape, as a share of the radius. */
    private static final double SLACK = 0.03;

    private final Geometry shape;
    private final double radius;
    private final int segments;
    private @Nullable IndexedFacetDistance distances;

    public BufferOutline(Geometry shape, double radius, int segments) {
        this.shape = shape;
        this.radius = radius;
        this.segments = segments;
    }

    /** The buffer at one scale, by the way that suits the shape. */
    public static Geometry buffer(Geometry shape, double radius, int segments) {
        return CrowdedBuffer.suits(shape, radius)
                ? CrowdedBuffer.of(shape, radius, segments)
                : new BufferOutline(shape, radius, segments).buffer();
    }

    public Geometry buffer() {
        Geometry buffer = BufferOp.bufferOp(withLoopsOpened(), radius, segments);
        return radius > 0 ? withoutHoles(buffer, this::isTooNear) : buffer;
    }

    /** Fills each hole that a point inside it shows to be false. */
    public static Geometry withoutHoles(Geometry buffer, java.util.function.Predicate<Geometry> isFalse) {
        List<Geometry> parts = new ArrayList<>();
        boolean mended = false;
        for (Geometry part : JtsParts.parts(buffer, Dimension.A)) {
            Polygon polygon = (Polygon) part;
            LinearRing[] holes = IntStream.range(0, polygon.getNumInteriorRing())
                    .mapToObj(polygon::getInteriorRingN)
                    .filter(hole ->
                            !isFalse.test(Jts.FACTORY.createPolygon(hole).getInteriorPoint()))
                    .toArray(LinearRing[]::new);
            mended |= holes.length < polygon.getNumInteriorRing();
            parts.add(Jts.FACTORY.createPolygon(polygon.getExteriorRing(), holes));
        }
        // The union takes in any island of a hole that was filled.
        return mended ? Overlayer.union(parts) : buffer;
    }

    /** The sections of one line's offset curve. */
    public List<Geometry> offsetCurve() {
        Geometry curve = new OffsetCurve(shape, radius, new BufferParameters(segments)).getCurve();
        return JtsParts.parts(curve, Dimension.L).stream()
                .filter(section -> !isTooNear(Jts.FACTORY.createMultiPointFromCoords(section.getCoordinates())))
                .toList();
    }

    private Geometry withLoopsOpened() {
        List<Geometry> lines = JtsParts.parts(shape, Dimension.L);
        if (lines.isEmpty()) {
            return shape;
        }
        List<Geometry> parts = new ArrayList<>(JtsParts.parts(shape, Dimension.P));
        lines.forEach(line -> opened(line.getCoordinates()).forEach(parts::add));
        parts.addAll(JtsParts.parts(shape, Dimension.A));
        return Jts.FACTORY.buildGeometry(parts);
    }

    /** A loop narrower than the radius is cut in halves: its false hole could break through the outer outline. */
    private Stream<LineString> opened(Coordinate[] path) {
        LineString line = Jts.FACTORY.createLineString(path);
        double across = line.getEnvelopeInternal().getDiameter();
        if (!line.isClosed() || across == 0 || across > radius) {
            return Stream.of(line);
        }
        int middle = path.length / 2;
        return Stream.concat(
                opened(Arrays.copyOf(path, middle + 1)), opened(Arrays.copyOfRange(path, middle, path.length)));
    }

    private boolean isTooNear(Geometry points) {
        if (distances == null) {
            distances = new IndexedFacetDistance(shape);
        }
        return distances.distance(points) < Math.abs(radius) * (1 - error(segments));
    }

    /** How far an outline may stray from the true one, as a share of the radius. */
    static double error(int segments) {
        return 1 - Math.cos(WIDEST_CHORD * Angle.PI_OVER_2 / segments / 2) + SLACK;
    }
}
