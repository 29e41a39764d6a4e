package io.loxo.planar.simplify;

import static io.loxo.wkb.StoredForm.SMALLEST_RING;

import io.loxo.errors.Arguments;
import io.loxo.errors.Limit;
import io.loxo.index.VertexIndex;
import io.loxo.jts.Jts;
import io.loxo.planar.convert.Sketch;
import io.loxo.planar.jts.JtsResults;
import io.loxo.planar.measure.Sizes;
import io.loxo.planar.metres.MapScale;
import io.loxo.planar.metres.Rhumb;
import io.loxo.planar.metres.Tolerance;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/** Fewer vertices, or more. */
public final class Simplification {
    private static final int SMALLEST_LINE = 2;

    private Simplification() {}

    /** Null if nothing is left. */
    public static byte @Nullable [] simplify(Sketch sketch) {
        List<int[]> choices = new ArrayList<>();
        for (KeptVertices.Path path : KeptVertices.paths(sketch.drawn())) {
            Coordinate[] vertices = path.vertices();
            int[] kept = new DouglasPeucker(vertices, sketch.tolerance()).kept();
            boolean collapsed = path.isRing()
                    ? kept.length < SMALLEST_RING
                    : kept.length == SMALLEST_LINE && vertices[kept[0]].equals2D(vertices[kept[1]]);
            choices.add(collapsed ? new int[0] : kept);
        }
        byte[] simple = KeptVertices.of(sketch.source(), choices);
        return Wkb.isEmpty(simple) && !Wkb.isEmpty(sketch.source())
                ? null
                : sketch.back().apply(simple);
    }

    public static byte[] simplifyPreserveTopology(Sketch sketch) {
        List<int[]> choices = TopologySimplifier.kept(KeptVertices.paths(sketch.drawn()), sketch.tolerance());
        return sketch.back().apply(KeptVertices.of(sketch.source(), choices));
    }

    public static byte[] segmentize(byte[] wkb, double metres, MapScale scale) {
        Geometry shape = Jts.read(wkb);
        double step = scale.units(Arguments.positive("max_length", metres), shape.getEnvelopeInternal());
        boolean hasOneScale = scale.hasOneScale(shape.getEnvelopeInternal(), 0);
        Limit.VERTICES.check("max_length", hasOneScale ? shape.getLength() / step : Sizes.length(wkb) / metres);
        return JtsResults.like(wkb, JtsResults.editPaths(shape, (path, isRing) -> {
            List<Coordinate> dense = new ArrayList<>(List.of(path[0]));
            for (int i = 1; i < path.length; i++) {
                LineSegment segment = new LineSegment(path[i - 1], path[i]);
                int parts = (int) Math.ceil(
                        hasOneScale
                                ? segment.getLength() / step
                                : WorldPoint.metres(segment.p0.x, segment.p0.y, segment.p1.x, segment.p1.y) / metres);
                for (int part = 1; part < parts; part++) {
                    double fraction = (double) part / parts;
                    dense.add(hasOneScale ? segment.pointAlong(fraction) : Rhumb.along(segment, fraction));
                }
                if (parts > 0 || path.length - i + dense.size() <= (isRing ? SMALLEST_RING : SMALLEST_LINE)) {
                    dense.add(path[i]);
                }
            }
            return dense.toArray(Coordinate[]::new);
        }));
    }

    /** Null if nothing repeats. */
    public static byte @Nullable [] withoutRepeatedPoints(Sketch sketch) {
        byte[] thinned = thin(sketch.drawn(), sketch.source(), sketch.tolerance());
        return thinned.length == sketch.source().length ? null : sketch.back().apply(thinned);
    }

    private static byte[] thin(byte[] drawn, byte[] source, Tolerance tolerance) {
        Kind kind = Wkb.kind(drawn);
        if (kind == Kind.MULTIPOINT) {
            Coordinate[] spaced = new VertexIndex(Jts.read(drawn).getCoordinates()).spaced(tolerance);
            return Jts.write(Jts.FACTORY.createMultiPointFromCoords(spaced));
        }
        if (kind == Kind.GEOMETRYCOLLECTION) {
            Iterator<byte[]> sources = Wkb.parts(source).iterator();
            List<byte[]> parts = new ArrayList<>();
            for (byte[] part : Wkb.isEmpty(drawn) ? List.<byte[]>of() : Wkb.parts(drawn)) {
                parts.add(thin(part, sources.next(), tolerance));
            }
            return Wkb.collect(kind, parts);
        }
        List<int[]> choices = new ArrayList<>();
        for (KeptVertices.Path path : KeptVertices.paths(drawn)) {
            choices.add(thin(path.vertices(), tolerance, path.isRing() ? SMALLEST_RING : SMALLEST_LINE));
        }
        return KeptVertices.of(source, choices);
    }

    private static int[] thin(Coordinate[] path, Tolerance tolerance, int fewest) {
        int[] kept = new int[path.length];
        int count = 1;
        for (int i = 1; i < path.length; i++) {
            Coordinate last = path[kept[count - 1]];
            boolean repeats = tolerance.allowsCut(
                    last, path[i], path[Math.min(i + 1, path.length - 1)], new LineSegment(last, last));
            boolean canSpareOne = count + path.length - i > fewest;
            if (!repeats || !canSpareOne) {
                kept[count++] = i;
            } else if (i == path.length - 1) {
                kept[count - 1] = i;
            }
        }
        return Arrays.copyOf(kept, count);
    }
}
