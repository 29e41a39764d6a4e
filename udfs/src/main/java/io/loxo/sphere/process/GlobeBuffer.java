package io.loxo.sphere.process;

import io.loxo.declare.Lift;
import io.loxo.index.Span;
import io.loxo.jts.Jts;
import io.loxo.planar.buffer.Buffers;
import io.loxo.planar.buffer.DirectBuffer;
import io.loxo.planar.inspect.Parts;
import io.loxo.planar.inspect.Traits;
import io.loxo.planar.jts.JtsResults;
import io.loxo.planar.jtsfix.BufferOutline;
import io.loxo.planar.metres.MapScale;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.overlay.Overlays;
import io.loxo.planar.prepared.ClosestPoints;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Globe;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.Vector;
import io.loxo.sphere.chart.BentEdges;
import io.loxo.sphere.chart.Chart;
import io.loxo.sphere.chart.Lifted;
import io.loxo.sphere.chart.Projection;
import io.loxo.sphere.chart.Projections;
import io.loxo.sphere.prepared.ClosestArcs;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.VertexMap;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.math.Vector2D;

/** Growing and shrinking geography by metres. */
public final class GlobeBuffer {
    /**
     * Within this many units of its centre, a gnomonic chart is true to 0.05%. At an angle a from the centre it stretches by at
     * most 1 / cos²(a), which is 0.033% here. The ellipsoid's radii of curvature differ from those at the centre by at most
     * 3e²a / 2, which is 0.018%.
     */
    private static final double SMALL = 0.018 * WorldPoint.RHO;

    /** In radians. Mercator's map serves a shape and its buffer up to here. */
    private static final double WIDEST = 1.3;

    /** The outline's edges may stray by this share of the radius, or by half a metre. */
    private static final double STRAY = 0.002;

    /** In metres. To follow long arcs as closely as a smaller radius asks would take too many vertices. */
    private static final double LEAST_FOLLOWED_RADIUS = 1e-4;

    /** In metres of radius for each segment of a quarter circle. Below it, rounding to degrees may tangle an arc. */
    private static final double LEAST_SAFE_RADIUS = 1e-5;

    /** In units. Rounding to degrees moves a vertex by a few nanometres, and this is a hundred. */
    private static final double STORAGE_ERROR = 1e-7 / WorldPoint.METRES_PER_UNIT_AT_EQUATOR;

    /** From the equator to a pole. */
    private static final double QUARTER_MERIDIAN = 10_001_965;

    private final double metres;
    private final int segments;

    private GlobeBuffer(double metres, int segments) {
        this.metres = metres;
        this.segments = segments;
    }

    public static byte @Nullable [] buffer(byte[] wkb, double metres, long segmentsPerQuadrant, SpatialType result) {
        int segments = Buffers.segmentsPerQuadrant(segmentsPerQuadrant);
        if (!Double.isFinite(metres)) {
            return null;
        }
        byte[] small = ofSmall(wkb, metres, segments);
        if (small != null) {
            return Buffers.asPromised(Wkb.kind(wkb), small, metres, result);
        }
        return Buffers.ofRepaired(
                wkb, BentEdges.valid(wkb), metres, result, (shape, type) -> ofValid(shape, metres, segments, type));
    }

    /** Most shapes are small and valid, and need no more than their vertices on a chart. Null for any other. */
    private static byte @Nullable [] ofSmall(byte[] wkb, double metres, int segments) {
        double units = metres / WorldPoint.METRES_PER_UNIT_AT_EQUATOR;
        SmallImage image = metres == 0 ? null : SmallImage.of(wkb);
        if (image == null || image.extent() + Math.max(0, units) >= SMALL) {
            return null;
        }
        Buffers.checkArcs(wkb, segments);
        return direct(StoredForm.orient(image.wkb()), image.projection(), units, segments);
    }

    /** Its vertices are all at the radius, and it stays valid when they are rounded to degrees. */
    private static byte @Nullable [] direct(byte[] image, Projection gnomonic, double units, int segments) {
        byte[] buffer = Wkb.kind(image).single() != Kind.POLYGON || Traits.isValid(image)
                ? DirectBuffer.of(image, units, segments, STORAGE_ERROR)
                : null;
        return buffer == null ? null : inDegrees(buffer, gnomonic);
    }

    private static byte[] ofValid(byte[] wkb, double metres, int segments, SpatialType result) {
        if (metres == 0 && Wkb.kind(wkb).single() == Kind.POLYGON) {
            return wkb;
        }
        if (metres >= QUARTER_MERIDIAN && !Wkb.isEmpty(wkb)) {
            throw Globe.tooLarge("the buffer");
        }
        Buffers.checkArcs(wkb, segments);
        byte[] buffer = new GlobeBuffer(Math.max(-QUARTER_MERIDIAN, metres), segments).of(wkb);
        return Buffers.asPromised(Wkb.kind(wkb), buffer, metres, result);
    }

    public static byte @Nullable [] offsetCurve(byte[] wkb, double metres, long segmentsPerQuadrant) {
        List<byte[]> sections = new ArrayList<>();
        for (byte[] line : Wkb.singles(wkb)) {
            List<GlobeShape> shapes = List.of(new GlobeShape(line));
            Projection projection = Projections.gnomonic(shapes, Math.cos(Math.max(0, WIDEST - angle(metres))));
            if (Double.isFinite(metres) && (projection == null || angle(metres) > WIDEST)) {
                throw Globe.tooLarge("the line with its offset");
            }
            if (projection != null) {
                Chart chart = Chart.of(shapes, projection.as(Projection.Kind.MERCATOR), deviation(metres));
                byte[] curve = Buffers.offsetCurve(chart.wkb(0), metres, segmentsPerQuadrant, MapScale.WORLD_POINT);
                sections.addAll(
                        curve == null
                                ? List.of()
                                : Wkb.singles(chart.back(Jts.write(followed(Jts.read(curve), deviation(metres))))));
            }
        }
        return Double.isFinite(metres) ? Wkb.collect(Kind.MULTILINESTRING, sections) : null;
    }

    private byte[] of(byte[] wkb) {
        GlobeShape shape = new GlobeShape(wkb);
        List<GlobeShape> shapes = List.of(shape);
        if (shape.size() == 0 || (metres <= 0 && shape.paths().stream().noneMatch(GlobePath::isRing))) {
            return Wkb.empty(Kind.POLYGON);
        }
        double reach = angle(Math.max(0, metres));
        // However great the radius, halving ends at pieces of this size.
        Projection projection = Projections.gnomonic(shapes, Math.cos(Math.max(0.1, WIDEST - reach)));
        if (projection == null) {
            return inPieces(wkb);
        }
        Chart chart = Chart.of(shapes, projection, 0);
        double units = metres / WorldPoint.METRES_PER_UNIT_AT_EQUATOR;
        if (chart.extent() + Math.max(0, units) < SMALL) {
            byte[] buffer = atOneScale(chart, units);
            return Math.abs(metres) < LEAST_SAFE_RADIUS * segments ? OutlineFit.validOnGlobe(buffer) : buffer;
        }
        return Wkb.isPoint(wkb) ? circle(Wkb.x(wkb), Wkb.y(wkb)) : onMercator(shape, chart);
    }

    private byte[] atOneScale(Chart chart, double units) {
        PreparedShape shape = chart.shape(0);
        byte[] direct = direct(shape.wkb(), chart.projection(), units, segments);
        if (direct != null) {
            return direct;
        }
        Geometry buffer = BufferOutline.buffer(Jts.read(shape.wkb()), units, segments);
        if (Wkb.isPoint(shape.wkb()) || units == 0 || (units > 0 && OutlineFit.isConvex(buffer))) {
            return chart.back(Jts.write(buffer));
        }
        Geometry fitted = OutlineFit.fit(buffer, point -> onChart(point, shape, Math.abs(units)));
        return OutlineFit.validOnGlobe(inDegrees(Jts.write(fitted), chart.projection()));
    }

    /** The vertices of a buffer are all new, so the chart need not look for the shape's own among them. */
    private static byte[] inDegrees(byte[] buffer, Projection projection) {
        return VertexMap.apply(buffer, projection::toDegrees);
    }

    private byte[] onMercator(GlobeShape shape, Chart gnomonic) {
        // Edges that strayed as far as the radius would let the two sides of a line's buffer cross each other.
        boolean growsLine =
                metres >= LEAST_FOLLOWED_RADIUS && !shape.paths().stream().allMatch(GlobePath::isRing);
        double deviation = growsLine ? Math.min(deviation(metres), angle(metres) / 4) : deviation(metres);
        Chart chart = Chart.of(List.of(shape), gnomonic.projection().as(Projection.Kind.MERCATOR), deviation);
        byte[] grown = Hairlines.buffer(chart.wkb(0), metres, (image, radius) -> Buffers.grow(image, radius, segments));
        Geometry rough = followed(Jts.read(grown), deviation);
        // The seams of a flat map are no edges to measure from.
        GlobeShape seamless = new GlobeShape(gnomonic.back(gnomonic.wkb(0)));
        Geometry fitted =
                metres == 0 ? rough : OutlineFit.fit(rough, point -> onGlobe(point, chart.projection(), seamless));
        byte[] buffer = OutlineFit.validOnGlobe(chart.back(Jts.write(fitted)));
        Coordinate inside = shape.paths().get(0).given(0);
        if (angle(metres) > 1 && metres > 0 && new GlobeShape(buffer).locate(inside.x, inside.y) == Place.OUTSIDE) {
            throw Globe.tooLarge("the buffer");
        }
        return buffer;
    }

    private static OutlineFit.Shortfall onChart(Coordinate point, PreparedShape shape, double radius) {
        Span span = ClosestPoints.onEdges(point.x, point.y, shape);
        Vector2D away = new Vector2D(span.x1() - span.x2(), span.y1() - span.y2());
        return new OutlineFit.Shortfall(away.normalize(), radius - span.length(), radius);
    }

    private OutlineFit.Shortfall onGlobe(Coordinate point, Projection projection, GlobeShape shape) {
        Coordinate place = projection.toDegrees(point);
        Coordinate foot = ClosestArcs.onEllipsoid(place, shape);
        double distance = Globe.ELLIPSOID.metres(place.x, place.y, foot.x, foot.y);
        Vector here = projection.fromDegrees(place.x, place.y);
        Vector beyond = here.plus(
                        here.minus(projection.fromDegrees(foot.x, foot.y)).times(1e-3))
                .unit();
        double scale = WorldPoint.scale(point.y);
        return new OutlineFit.Shortfall(
                new Vector2D(point, projection.toPlane(beyond)).normalize(),
                (Math.abs(metres) - distance) / scale,
                Math.abs(metres) / scale);
    }

    private byte[] circle(double lon, double lat) {
        int corners = 4 * segments;
        return Jts.write(Jts.FACTORY.createPolygon(IntStream.rangeClosed(0, corners)
                .mapToObj(i -> Globe.project(lon, lat, metres, Math.PI / 2 - 2 * Math.PI * (i % corners) / corners))
                .map(end -> new Coordinate(Wkb.x(end), Wkb.y(end)))
                .toArray(Coordinate[]::new)));
    }

    /** For a shape that no one map serves: the buffers of its halves, or a polygon with the buffer of its rings. */
    private byte[] inPieces(byte[] wkb) {
        List<byte[]> singles = Wkb.singles(wkb);
        byte[] single = singles.get(0);
        if (singles.size() > 1) {
            return unite(halves(singles).stream()
                    .map(half -> of(Wkb.collect(Kind.GEOMETRYCOLLECTION, half)))
                    .toArray(byte[][]::new));
        }
        if (Wkb.kind(single) == Kind.POLYGON) {
            Chart chart = Chart.of(single);
            byte[] rings = new GlobeBuffer(Math.abs(metres), segments).of(Parts.boundary(chart.back(chart.wkb(0))));
            return metres > 0
                    ? unite(single, rings)
                    : Lifted.overlay(Overlays::difference, new PreparedShape(single), new PreparedShape(rings));
        }
        Coordinate[] line = Jts.coordinates(Wkb.line(single));
        Coordinate[] path =
                line.length > 2 ? line : new Coordinate[] {line[0], Arcs.along(line[0], line[1], 0.5), line[1]};
        int middle = path.length / 2;
        return unite(
                of(Jts.write(Jts.FACTORY.createLineString(Arrays.copyOf(path, middle + 1)))),
                of(Jts.write(Jts.FACTORY.createLineString(Arrays.copyOfRange(path, middle, path.length)))));
    }

    /** The parts that start nearer to one than to the other of two that lie far apart. Neighbours so stay together. */
    private static List<List<byte[]>> halves(List<byte[]> singles) {
        List<Vector> starts = singles.stream()
                .map(single -> new GlobeShape(single).paths().get(0).vector(0))
                .toList();
        Vector one = Collections.max(starts, Comparator.comparingDouble(starts.get(0)::chordSquared));
        Vector other = Collections.max(starts, Comparator.comparingDouble(one::chordSquared));
        List<List<byte[]>> halves = List.of(new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < starts.size(); i++) {
            boolean isFirst = one.equals(other)
                    ? i % 2 == 0
                    : starts.get(i).chordSquared(one) < starts.get(i).chordSquared(other);
            halves.get(isFirst ? 0 : 1).add(singles.get(i));
        }
        return halves;
    }

    private static byte[] unite(byte[]... shapes) {
        return Lifted.apply(Lift.UNION, Overlays::unaryUnion, shapes);
    }

    /** Cuts the straight lines of Mercator's map until arcs follow them. One of length L strays by L² tan(lat) / 8. */
    private static Geometry followed(Geometry shape, double deviation) {
        return JtsResults.editPaths(shape, (path, isRing) -> {
            List<Coordinate> dense = new ArrayList<>(List.of(path[0]));
            for (int i = 1; i < path.length; i++) {
                LineSegment edge = new LineSegment(path[i - 1], path[i]);
                double tangent = Math.sinh(Math.max(edge.maxY(), -edge.minY()) / WorldPoint.RHO);
                double length = WorldPoint.metres(edge.p0.x, edge.p0.y, edge.p1.x, edge.p1.y) / Arcs.MEAN_RADIUS;
                int parts = (int) Math.ceil(length * Math.sqrt(Math.min(tangent, 100) / (8 * deviation)));
                IntStream.range(1, parts).forEach(part -> dense.add(edge.pointAlong((double) part / parts)));
                dense.add(path[i]);
            }
            return dense.toArray(Coordinate[]::new);
        });
    }

    private static double deviation(double metres) {
        return angle(Math.max(0.5, STRAY * Math.abs(metres)));
    }

    private static double angle(double metres) {
        return Math.abs(metres) / Arcs.MEAN_RADIUS;
    }
}
