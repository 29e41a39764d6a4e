package io.loxo.planar.buffer;

import io.loxo.errors.Arguments;
import io.loxo.errors.Limit;
import io.loxo.jts.Jts;
import io.loxo.planar.inspect.Traits;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.jtsfix.BufferOutline;
import io.loxo.planar.jtsfix.CrowdedBuffer;
import io.loxo.planar.jtsfix.CrowdedOffset;
import io.loxo.planar.metres.MapScale;
import io.loxo.planar.overlay.ValidPolygons;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Growing and shrinking by metres. */
public final class Buffers {
    private static final int DEFAULT_SEGMENTS = 8;

    private Buffers() {}

    public static byte @Nullable [] buffer(
            byte[] wkb, double metres, long segmentsPerQuadrant, SpatialType result, MapScale scale) {
        int segments = segmentsPerQuadrant(segmentsPerQuadrant);
        if (!Double.isFinite(metres)) {
            return null;
        }
        if (metres == 0 && Wkb.kind(wkb).single() == Kind.POLYGON) {
            return wkb;
        }
        byte[] repaired = ValidPolygons.of(wkb);
        return ofRepaired(wkb, repaired, metres, result, (shape, type) -> {
            checkArcs(shape, segments);
            return asPromised(
                    Wkb.kind(shape), grow(shape, !Wkb.isEmpty(repaired), metres, segments, scale), metres, type);
        });
    }

    /**
     * The buffer of a shape's repaired form, in the kind that ST_Buffer gives for the shape itself. JTS would lose one
     * loop of a ring that crosses itself, and a repair may turn one polygon into several.
     */
    public static byte[] ofRepaired(
            byte[] given,
            byte[] repaired,
            double metres,
            SpatialType result,
            BiFunction<byte[], SpatialType, byte[]> buffer) {
        byte[] shape = toBuffer(given, repaired, metres);
        if (Wkb.kind(given).hasParts() || !Wkb.kind(shape).hasParts()) {
            return buffer.apply(shape, result);
        }
        byte[] multi = buffer.apply(shape, result.multi());
        List<byte[]> pieces = Wkb.singles(multi);
        if (pieces.size() > 1 && !result.isAny()) {
            throw split("the polygon is invalid, and the buffer of its repaired form has", pieces.size());
        }
        return pieces.isEmpty() ? Wkb.empty(Kind.POLYGON) : pieces.size() == 1 ? pieces.get(0) : multi;
    }

    /**
     * A repair leaves nothing of a polygon with no area, such as the hull of two points. There is no loop to lose in it,
     * and it still has its surroundings, so it grows as it is.
     */
    public static byte[] toBuffer(byte[] given, byte[] repaired, double metres) {
        return metres > 0 && Wkb.isEmpty(repaired) ? given : repaired;
    }

    /** The buffer of any shape of geometry, as a polygon or a multipolygon. Invalid polygons are not repaired. */
    public static byte[] grow(byte[] wkb, double metres, int segments) {
        return grow(
                wkb,
                Wkb.kind(wkb).single() != Kind.POLYGON || Traits.isValid(wkb),
                metres,
                segments,
                MapScale.WORLD_POINT);
    }

    private static byte[] grow(byte[] wkb, boolean isValid, double metres, int segments, MapScale scale) {
        Envelope box = Wkb.envelope(wkb);
        if (metres != 0 && !scale.hasOneScale(box, Math.max(0, metres))) {
            return Jts.write(TallBuffer.of(Jts.read(wkb), metres, segments));
        }
        double units = scale.units(metres, box);
        byte[] direct = isValid ? DirectBuffer.of(wkb, units, segments, 0) : null;
        return direct != null ? direct : Jts.write(BufferOutline.buffer(Jts.read(wkb), units, segments));
    }

    /** The buffer of a shape of this kind, in the kind that ST_Buffer gives for it. */
    public static byte[] asPromised(Kind kind, byte[] wkb, double metres, SpatialType result) {
        if (kind.hasParts()) {
            return Wkb.isEmpty(wkb) ? Wkb.empty(Kind.MULTIPOLYGON) : Wkb.multi(wkb);
        }
        if (Wkb.kind(wkb) == Kind.POLYGON) {
            return wkb;
        }
        Geometry buffer = Jts.read(wkb);
        if (buffer.getNumGeometries() > 1 && metres > 0) {
            return Jts.write(largestPart(buffer));
        }
        if (buffer.getNumGeometries() > 1 && !result.isAny()) {
            throw split("a radius of " + metres + " m leaves", buffer.getNumGeometries());
        }
        return buffer.isEmpty()
                ? Wkb.empty(Kind.POLYGON)
                : Jts.write(buffer.getNumGeometries() == 1 ? buffer.getGeometryN(0) : buffer);
    }

    public static int segmentsPerQuadrant(long segments) {
        if (segments < 0) {
            throw Arguments.invalid("segs_per_quadrant", "must not be negative.", segments);
        }
        return segments == 0
                ? DEFAULT_SEGMENTS
                : Limit.SEGMENTS_PER_QUADRANT.check("segs_per_quadrant", (double) segments);
    }

    public static byte @Nullable [] offsetCurve(byte[] wkb, double metres, long segmentsPerQuadrant, MapScale scale) {
        int segments = segmentsPerQuadrant(segmentsPerQuadrant);
        if (!Double.isFinite(metres)) {
            return null;
        }
        checkArcs(wkb, segments);
        Geometry lines = Jts.read(wkb);
        double offset = scale.units(metres, lines.getEnvelopeInternal());
        List<Geometry> sections = new ArrayList<>();
        for (Geometry line : JtsParts.parts(lines, Dimension.L)) {
            if (metres != 0 && !scale.hasOneScale(lines.getEnvelopeInternal(), metres)) {
                sections.addAll(TallOffset.of(line, metres, segments));
                continue;
            }
            sections.addAll(
                    CrowdedBuffer.suits(line, offset)
                            ? CrowdedOffset.of(line, offset, segments)
                            : new BufferOutline(line, offset, segments).offsetCurve());
        }
        return JtsParts.multi(Jts.FACTORY.buildGeometry(sections), Dimension.L);
    }

    /** Each path gets a whole circle, and an arc at each turn. */
    public static void checkArcs(byte[] wkb, int segments) {
        if (segments <= DEFAULT_SEGMENTS) {
            return;
        }
        double turns = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            turns += 2 * Math.PI;
            for (int i = 2; i < path.size(); i++) {
                double before = Math.atan2(path.y(i - 1) - path.y(i - 2), path.x(i - 1) - path.x(i - 2));
                turns += Angle.diff(before, Math.atan2(path.y(i) - path.y(i - 1), path.x(i) - path.x(i - 1)));
            }
        }
        Limit.VERTICES.check("segs_per_quadrant", segments * turns / (Math.PI / 2));
    }

    private static LoxoException split(String cause, int pieces) {
        return new LoxoException(
                "Polygon was split",
                cause + " " + pieces + " pieces, which the type polygon cannot hold. Pass ST_Multi(g)");
    }

    /** One line or polygon grows into one piece: anything beside it is a speck that JTS's rounding left. */
    private static Geometry largestPart(Geometry buffer) {
        return IntStream.range(0, buffer.getNumGeometries())
                .mapToObj(buffer::getGeometryN)
                .max(Comparator.comparingDouble(Geometry::getArea))
                .orElseThrow();
    }
}
