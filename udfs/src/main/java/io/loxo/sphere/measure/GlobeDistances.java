package io.loxo.sphere.measure;

import io.loxo.index.Boxes;
import io.loxo.index.Span;
import io.loxo.jts.Jts;
import io.loxo.planar.convert.WorldPointConversion;
import io.loxo.planar.measure.Similarity;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.prepared.IntersectionFinder;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.sphere.ChordBounds;
import io.loxo.sphere.Globe;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.GlobePoints;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.Vector;
import io.loxo.sphere.chart.Chart;
import io.loxo.sphere.chart.Lifted;
import io.loxo.sphere.prepared.ClosestArcs;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.sphere.prepared.PointToArcs;
import io.loxo.wkb.VertexMap;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** How far apart two geographies are. Points are found on the sphere, and the way between them is measured on a {@link Globe}. */
public final class GlobeDistances {
    /** A point that is on an edge misses it by up to this many metres, through rounding. */
    private static final double ROUNDING = 2e-8;

    /** More than the error of a computed distance, in metres. */
    private static final double SLACK = 1e-3;

    private static final double NO_ANGLE = -1;

    private record Unprojected(PreparedShape shape) {}

    private GlobeDistances() {}

    /** NaN if either is empty. */
    public static double distance(PreparedShape a, PreparedShape b, Globe globe) {
        return distance(a, b, globe, NO_ANGLE, Math.PI);
    }

    /** The distance on WGS 84 if it is at most so many metres. Otherwise it is that distance or NaN. */
    public static double distanceUpTo(PreparedShape a, PreparedShape b, double metres) {
        return distance(a, b, Globe.ELLIPSOID, NO_ANGLE, mostAngle(metres));
    }

    /** For geometry, on MSQL's sphere. */
    public static double ofGeometry(PreparedShape a, PreparedShape b) {
        return distance(unproject(a), unproject(b), Globe.SPHERE);
    }

    /** Exactly whether the distance on WGS 84 is at most so many metres. Most pairs are settled without it. */
    public static boolean isWithin(PreparedShape a, PreparedShape b, double metres) {
        if (a.isPoint() && b.isPoint()) {
            double latA = WorldPoint.checkLatitude(Wkb.y(a.wkb()));
            double latB = WorldPoint.checkLatitude(Wkb.y(b.wkb()));
            return Math.toRadians(Math.abs(latA - latB)) <= mostAngle(metres)
                    && Globe.isWithin(Wkb.x(a.wkb()), latA, Wkb.x(b.wkb()), latB, metres);
        }
        double enough = (metres - SLACK) * (1 / Globe.GREATEST_RADIUS);
        return distance(a, b, Globe.ELLIPSOID, enough, metres >= 0 ? mostAngle(metres) : 0) <= metres;
    }

    /** From a to b. Null if either is empty. */
    public static @Nullable Span closest(PreparedShape a, PreparedShape b) {
        if (Lifted.intersects(a, b)) {
            byte[] common = a.isPoint() ? a.wkb() : b.isPoint() ? b.wkb() : commonPoint(a, b);
            if (common != null) {
                return Span.between(Wkb.x(common), Wkb.y(common), Wkb.x(common), Wkb.y(common));
            }
        }
        if (isPlace(a) || isPlace(b)) {
            byte[] point = (isPlace(a) ? a : b).wkb();
            Span span = new PointToArcs(Wkb.x(point), WorldPoint.checkLatitude(Wkb.y(point)), NO_ANGLE, Math.PI)
                    .search(GlobeShape.of(isPlace(a) ? b : a))
                    .span();
            return span == null || isPlace(a) ? span : Span.between(span.x2(), span.y2(), span.x1(), span.y1());
        }
        return ClosestArcs.of(GlobeShape.of(a), GlobeShape.of(b));
    }

    /** What is farthest from a place is nearest to its antipode. */
    public static @Nullable Span farthest(PreparedShape a, PreparedShape b) {
        Map<Coordinate, Coordinate> given = new HashMap<>();
        byte[] opposite = VertexMap.apply(b.wkb(), vertex -> {
            Coordinate antipode = new Coordinate(vertex[0] + 180, -vertex[1] + 0.0);
            given.putIfAbsent(antipode, new Coordinate(vertex[0], vertex[1]));
            vertex[0] = antipode.x;
            vertex[1] = antipode.y;
        });
        Span near = closest(a, new PreparedShape(opposite));
        if (near == null) {
            return null;
        }
        Coordinate end = given.getOrDefault(
                new Coordinate(near.x2(), near.y2()),
                new Coordinate(Longitudes.canonical(near.x2() - 180), -near.y2()));
        return Span.between(near.x1(), near.y1(), end.x, end.y);
    }

    public static double hausdorff(PreparedShape a, PreparedShape b) {
        return Math.max(
                farthestVertex(GlobeShape.of(a), GlobeShape.of(b)), farthestVertex(GlobeShape.of(b), GlobeShape.of(a)));
    }

    public static double frechet(byte[] a, byte[] b) {
        Coordinate[] first = Jts.read(a).getCoordinates();
        Coordinate[] second = Jts.read(b).getCoordinates();
        Vector[] rows = Arrays.stream(first).map(Vector::of).toArray(Vector[]::new);
        Vector[] columns = Arrays.stream(second).map(Vector::of).toArray(Vector[]::new);
        return metres(
                Similarity.leash(first, second, (row, column) -> rows[row].chordSquared(columns[column])),
                Globe.ELLIPSOID);
    }

    /** NaN for none. */
    public static double metres(@Nullable Span span, Globe globe) {
        double metres = span == null ? Double.NaN : globe.metres(span.x1(), span.y1(), span.x2(), span.y2());
        return metres < ROUNDING ? 0 : metres;
    }

    /** It may give 0 for shapes within {@code enough} radians, and NaN for those beyond {@code limit} radians. */
    private static double distance(PreparedShape a, PreparedShape b, Globe globe, double enough, double limit) {
        if (a.isPoint() && b.isPoint()) {
            return globe.metres(Wkb.x(a.wkb()), Wkb.y(a.wkb()), Wkb.x(b.wkb()), Wkb.y(b.wkb()));
        }
        if (arePoints(a, b)) {
            boolean firstIsLarger = a.wkb().length > b.wkb().length;
            return (firstIsLarger ? a : b)
                    .attachment(GlobePoints.class, shape -> new GlobePoints(shape.wkb()))
                    .distance((firstIsLarger ? b : a).wkb(), globe);
        }
        boolean isFromA = isPlace(a);
        if (!isFromA && !isPlace(b)) {
            return betweenShapes(a, b, globe, enough, limit);
        }
        byte[] point = (isFromA ? a : b).wkb();
        double metres = PointDistances.between(Wkb.x(point), Wkb.y(point), isFromA ? b : a, globe, enough, limit);
        // Whether a point is exactly on an edge is for the predicate to say.
        return metres > 0 && metres < SLACK && Lifted.intersects(a, b) ? 0 : metres;
    }

    private static double betweenShapes(PreparedShape a, PreparedShape b, Globe globe, double enough, double limit) {
        GlobeShape first = GlobeShape.of(a);
        GlobeShape second = GlobeShape.of(b);
        boolean isLimited = limit < Math.PI;
        if (isLimited && isBeyond(first.box(), second.box(), limit)) {
            return Double.NaN;
        }
        if (Lifted.intersects(a, b)) {
            return 0;
        }
        if (isLimited && isSmallAndOrdinary(a) && isSmallAndOrdinary(b)) {
            // Most such pairs are clearly near enough or too far, and then need no trees.
            double some = PointDistances.fromAnyVertex(a, b, globe, enough, limit);
            some = Double.isNaN(some) ? PointDistances.fromAnyVertex(b, a, globe, enough, limit) : some;
            if (Double.isNaN(some) || (some == 0 && enough > 0)) {
                return some;
            }
        }
        return metres(ClosestArcs.of(first, second, enough, limit), globe);
    }

    private static boolean isBeyond(Envelope from, Envelope to, double limit) {
        return from.isNull()
                || to.isNull()
                || Math.toRadians(Boxes.gap(from.getMinY(), from.getMaxY(), to.getMinY(), to.getMaxY())) > limit
                || new ChordBounds(from).toBox(to.getMinX(), to.getMinY(), to.getMaxX(), to.getMaxY())
                        > limit * Globe.GREATEST_RADIUS;
    }

    private static boolean isSmallAndOrdinary(PreparedShape shape) {
        return PointDistances.isSmall(shape) && GlobeShape.of(shape).isOrdinary();
    }

    /** Points that are more radians apart on the sphere are more than so many metres apart on WGS 84. */
    private static double mostAngle(double metres) {
        return (metres + SLACK) / Globe.ELLIPSOID.leastRadius();
    }

    /** Whether it is a point, and neither empty nor infinite. */
    private static boolean isPlace(PreparedShape shape) {
        return shape.isPoint() && Double.isFinite(Wkb.x(shape.wkb()) + Wkb.y(shape.wkb()));
    }

    private static double farthestVertex(GlobeShape from, GlobeShape to) {
        double farthest = to.size() == 0 ? Double.NaN : 0;
        for (GlobePath path : from.paths()) {
            for (int i = 0; i < path.size(); i++) {
                // A vertex with any point nearer than the farthest so far needs no exact distance.
                PointToArcs search =
                        new PointToArcs(path.lon(i), path.lat(i), farthest / Globe.GREATEST_RADIUS, Math.PI).search(to);
                if (!search.hasFoundEnough()) {
                    farthest = Math.max(farthest, metres(search.span(), Globe.ELLIPSOID));
                }
            }
        }
        return farthest;
    }

    private static byte @Nullable [] commonPoint(PreparedShape a, PreparedShape b) {
        Chart chart = Chart.of(a, b);
        Coordinate common = IntersectionFinder.find(chart.shape(0), chart.shape(1));
        return common == null ? null : chart.back(Wkb.point(common.x, common.y));
    }

    private static boolean arePoints(PreparedShape a, PreparedShape b) {
        return Wkb.kind(a.wkb()).single() == Kind.POINT && Wkb.kind(b.wkb()).single() == Kind.POINT;
    }

    private static PreparedShape unproject(PreparedShape geometry) {
        return geometry.isPoint()
                ? new PreparedShape(WorldPointConversion.toGeog(geometry.wkb()))
                : geometry.attachment(
                                Unprojected.class,
                                shape -> new Unprojected(new PreparedShape(WorldPointConversion.toGeog(shape.wkb()))))
                        .shape();
    }
}
