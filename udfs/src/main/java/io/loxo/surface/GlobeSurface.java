package io.loxo.surface;

import io.loxo.declare.Lift;
import io.loxo.index.Span;
import io.loxo.planar.convert.Drawing;
import io.loxo.planar.convert.Sketch;
import io.loxo.planar.measure.LinearReferencing;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Geocentric;
import io.loxo.sphere.Globe;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.Vector;
import io.loxo.sphere.chart.BentEdges;
import io.loxo.sphere.chart.Chart;
import io.loxo.sphere.chart.GlobeValidity;
import io.loxo.sphere.chart.Lifted;
import io.loxo.sphere.flat.FlatOutline;
import io.loxo.sphere.measure.ArcEdges;
import io.loxo.sphere.measure.GlobeCentroid;
import io.loxo.sphere.measure.GlobeDistances;
import io.loxo.sphere.measure.GlobeInteriorPoint;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.sphere.process.GlobeBuffer;
import io.loxo.sphere.process.GlobeDetail;
import io.loxo.sphere.process.GlobeUnion;
import io.loxo.sphere.process.StyledBuffer;
import io.loxo.wkb.Pings;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The globe of geography. Edges are arcs, and boxes are in degrees, in the form that {@link Longitudes} describes. */
public enum GlobeSurface implements Surface {
    INSTANCE;

    /** More than the rounding error of a computed point of an arc. */
    private static final double ROUNDING_DEGREES = 1e-10;

    private static final double ROUNDING_METRES = 1e-6;

    private static final Deviation DEVIATION =
            (x1, y1, x2, y2) -> FlatOutline.deviation(x1, y1, x2, y2) + ROUNDING_DEGREES;

    @Override
    public @Nullable Envelope box(byte[] wkb) {
        return GlobeShape.box(Pings.withoutTime(wkb));
    }

    /** A point at a pole or on longitude 180 can be written in several ways, so it needs a computed box. */
    @Override
    public boolean isOwnBox(double lon, double lat) {
        return Longitudes.isInner(lon) && Math.abs(lat) < 90;
    }

    @Override
    public List<Envelope> pieces(Envelope box) {
        return Double.isInfinite(box.getMaxX()) ? List.of(box) : Longitudes.pieces(box);
    }

    @Override
    public void spreadAtPoles(Envelope box) {
        if (reachesPole(box)) {
            box.init(-180, 180, box.getMinY(), box.getMaxY());
        }
    }

    @Override
    public Envelope narrowAtPoles(Envelope box, byte[] wkb) {
        return reachesPole(box) ? GlobeShape.narrowBox(Pings.withoutTime(wkb)) : box;
    }

    private static boolean reachesPole(Envelope box) {
        return box.getMinY() == -90 || box.getMaxY() == 90;
    }

    @Override
    public SearchRegion region(Envelope box) {
        return SearchRegion.onGlobe(box);
    }

    /** A box that reaches a pole goes all the way around. */
    @Override
    public void widen(Envelope box, double metres) {
        double angle = (1.001 * metres + ROUNDING_METRES) / Globe.ELLIPSOID.leastRadius();
        double south = box.getMinY() - Math.toDegrees(angle);
        double north = box.getMaxY() + Math.toDegrees(angle);
        double highest = Math.toRadians(Math.max(box.getMaxY(), -box.getMinY()));
        double across = south <= -90 || north >= 90
                ? 360
                : Math.toDegrees(Math.asin(Math.min(1, Math.sin(angle) / Math.cos(highest))));
        box.init(box.getMinX() - across, box.getMaxX() + across, Math.max(-90, south), Math.min(90, north));
        Longitudes.normalize(box);
    }

    @Override
    public Outline outline(PreparedShape shape) {
        return new Outline(FlatOutline.of(shape).lines(), FlatOutline.MAX_DEVIATION, DEVIATION);
    }

    @Override
    public @Nullable Deviation deviationWithin(Envelope box) {
        boolean isClear = isOwnBox(box.getMinX(), box.getMinY()) && isOwnBox(box.getMaxX(), box.getMaxY());
        return isClear && box.getWidth() < 180 ? DEVIATION : null;
    }

    @Override
    public boolean boxesMeet(PreparedShape a, PreparedShape b) {
        return !a.isEmpty()
                && !b.isEmpty()
                && Longitudes.meet(GlobeShape.of(a).box(), GlobeShape.of(b).box());
    }

    @Override
    public Place locate(PreparedShape shape, double lon, double lat) {
        return GlobeShape.of(shape).locate(lon, lat);
    }

    @Override
    public boolean test(BiPredicate<PreparedShape, PreparedShape> planar, PreparedShape a, PreparedShape b) {
        Lifted pair = Lifted.ofPredicate(a, b);
        return planar.test(pair.prepared(0), pair.prepared(1));
    }

    @Override
    public boolean intersects(PreparedShape a, PreparedShape b) {
        return Lifted.intersects(a, b);
    }

    @Override
    public double distance(PreparedShape a, PreparedShape b) {
        return GlobeDistances.distance(a, b, Globe.ELLIPSOID);
    }

    @Override
    public boolean isWithin(PreparedShape a, PreparedShape b, double metres) {
        return GlobeDistances.isWithin(a, b, metres);
    }

    @Override
    public double area(byte[] wkb) {
        return Globe.area(BentEdges.repaired(wkb));
    }

    @Override
    public double length(byte[] wkb) {
        return Globe.ELLIPSOID.length(wkb);
    }

    @Override
    public double metres(@Nullable Span span) {
        return GlobeDistances.metres(span, Globe.ELLIPSOID);
    }

    @Override
    public @Nullable Span closest(PreparedShape a, PreparedShape b) {
        return GlobeDistances.closest(a, b);
    }

    @Override
    public @Nullable Span farthest(PreparedShape a, PreparedShape b) {
        return GlobeDistances.farthest(a, b);
    }

    @Override
    public LinearReferencing along(byte[] line) {
        return ArcEdges.along(line);
    }

    @Override
    public byte @Nullable [] centroid(byte[] wkb) {
        return GlobeCentroid.of(wkb);
    }

    @Override
    public byte @Nullable [] pointOnSurface(byte[] wkb) {
        return GlobeInteriorPoint.of(wkb);
    }

    @Override
    public byte[] toDegrees(byte[] wkb) {
        return wkb;
    }

    @Override
    public Coordinate toDegrees(double lon, double lat) {
        return new Coordinate(lon, lat);
    }

    @Override
    public Coordinate pointIn(Envelope box, double across, double up) {
        return new Coordinate(
                WorldPoint.wrapLongitude(box.getMinX() + across * box.getWidth()),
                Arcs.latitudeByArea(box.getMinY(), box.getMaxY(), up));
    }

    /** Users of PostGIS repair a polygon with a radius of 0. For geometry, MSQL's manual rules that out. */
    @Override
    public byte @Nullable [] buffer(byte[] wkb, double metres, StyledBuffer style, SpatialType result) {
        byte[] shape = metres == 0 ? BentEdges.valid(wkb) : wkb;
        return style.isPlain(shape, metres)
                ? GlobeBuffer.buffer(wkb, metres, style.segments(), result)
                : style.ofGeography(shape, metres);
    }

    @Override
    public byte[] withValidPolygons(byte[] wkb) {
        return BentEdges.valid(wkb);
    }

    @Override
    public Drawing draw(Drawing.Of what, PreparedShape... shapes) {
        return switch (what) {
            case VERTICES ->
                Chart.ofVertices(Stream.of(shapes).map(PreparedShape::wkb).toArray(byte[][]::new));
            case EDGES -> Chart.ofEdges(shapes[0].wkb());
            case CIRCLES -> Chart.ofCircles(shapes[0].wkb());
            case CIRCLES_IN_POLYGONS -> Chart.ofCircles(BentEdges.repaired(shapes[0].wkb()));
        };
    }

    @Override
    public Sketch sketch(Drawing.Of what, byte[] wkb, double metres) {
        Sketch small = GlobeDetail.sketch(what, wkb, metres);
        return small != null ? small : Surface.super.sketch(what, wkb, metres);
    }

    @Override
    public double triangleArea(Coordinate a, Coordinate b, Coordinate c) {
        return Arcs.triangleArea(a, b, c);
    }

    @Override
    public boolean isValid(byte[] wkb) {
        return GlobeValidity.holds(wkb);
    }

    @Override
    public boolean isSimple(byte[] wkb) {
        return GlobeValidity.isSimple(wkb);
    }

    @Override
    public String validityReason(byte[] wkb) {
        return GlobeValidity.reason(wkb);
    }

    @Override
    public byte[] overlay(Function<byte[][], byte[]> planar, byte[][] shapes) {
        return Lifted.apply(Lift.OVERLAY, planar, shapes);
    }

    @Override
    public byte[] unite(Function<byte[][], byte[]> planar, byte[][] singles) {
        return new GlobeUnion(planar).of(singles);
    }

    @Override
    public double storageError() {
        return GlobeUnion.STORAGE_ERROR;
    }

    @Override
    public Metric sphereMetric() {
        return SphereMetric.OF_GEOGRAPHY;
    }

    @Override
    public boolean mayBeWithin(Envelope from, Envelope to, double metres) {
        return !to.isNull()
                && !(Globe.ELLIPSOID.bound(from, to.getMinX(), to.getMinY(), to.getMaxX(), to.getMaxY(), metres)
                        > metres);
    }

    /** Points that are closest on the sphere may be a hundredth farther apart on the ellipsoid than some others. */
    @Override
    public double mostMetres(byte[] wkb, Envelope others, double metres, double units) {
        return metres * Globe.GREATEST_RADIUS / Globe.ELLIPSOID.leastRadius() + 1e-3;
    }

    @Override
    public LowerBounds boundsFrom(PreparedShape shape, Envelope box) {
        return new GlobeBounds(shape, box);
    }

    @Override
    public Embedding embedding(double metres) {
        double radius = Globe.ELLIPSOID.leastRadius();
        double chord = 2 * radius * Math.sin(Math.min(1, metres / radius / 2));
        return new Chords(Math.max(0, chord - ROUNDING_METRES), metres + ROUNDING_METRES);
    }

    /** The ellipsoid in geocentric metres. A gap is a chord, which is never longer than the way along the surface. */
    private record Chords(double near, double far) implements Embedding {
        @Override
        public Vector position(double lon, double lat) {
            return Geocentric.of(lon, WorldPoint.checkLatitude(lat));
        }

        @Override
        public double bulge(double sides) {
            return sides * sides / Globe.ELLIPSOID.leastRadius();
        }

        @Override
        public double nearGap(double minY, double maxY) {
            return near;
        }

        @Override
        public double farGap(double minY, double maxY) {
            return far;
        }
    }
}
