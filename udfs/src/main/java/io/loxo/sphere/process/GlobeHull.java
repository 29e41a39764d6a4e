package io.loxo.sphere.process;

import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.process.MonotoneChain;
import io.loxo.shape.Kind;
import io.loxo.sphere.Globe;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.Hemisphere;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.Vector;
import io.loxo.sphere.chart.SmallChart;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The convex hull of geography. It depends on the vertices alone, so they are projected into two arrays, with no chart
 * of their edges. Any gnomonic projection that shows them all gives the same corners, since it keeps arcs straight.
 * Vertices that fit no hemisphere have the whole globe as their hull, which no polygon can hold.
 *
 * <p>The ring starts at its least longitude and latitude, so that it does not depend on the order of the vertices.
 */
public final class GlobeHull {
    /** A hull needs no good centre, since rounding a projected vertex turns its direction no more near the rim. */
    private static final double SHARE_OF_BEST = 0.25;

    private final double[] lon;
    private final double[] lat;

    private GlobeHull(byte[][] shapes) {
        int count = 0;
        for (byte[] shape : shapes) {
            count += Wkb.isPoint(shape) && !Double.isNaN(Wkb.x(shape)) ? 1 : Wkb.vertexCount(shape);
        }
        lon = new double[count];
        lat = new double[count];
        int at = 0;
        for (byte[] shape : shapes) {
            for (PathCursor path = new PathCursor(shape); path.next(); at += path.size()) {
                for (int i = 0; i < path.size(); i++) {
                    lon[at + i] = path.x(i);
                    lat[at + i] = path.y(i);
                }
            }
        }
    }

    /** The hull of one shape. It refuses a ring that encloses nothing, as every function of a shape does. */
    public static byte[] of(byte[] wkb) {
        GlobeHull hull = new GlobeHull(new byte[][] {wkb});
        SmallChart chart = SmallChart.of(hull.lon, hull.lat, hull.lon.length);
        for (PathCursor path = new PathCursor(wkb); chart == null && path.next(); ) {
            if (path.isRing()) {
                GlobePath.of(path);
            }
        }
        return hull.polygon(chart);
    }

    /** The hull of the vertices of some shapes, among which may be earlier hulls. */
    public static byte[] ofVertices(byte[][] shapes) {
        GlobeHull hull = new GlobeHull(shapes);
        return hull.polygon(SmallChart.of(hull.lon, hull.lat, hull.lon.length));
    }

    private byte[] polygon(@Nullable SmallChart chart) {
        if (lon.length == 0) {
            return Wkb.empty(Kind.POLYGON);
        }
        return ring(chart == null ? cornersAnywhere() : corners(chart.x(), chart.y()));
    }

    /** For vertices that lie far apart, across longitude 180 or at a pole. */
    private int[] cornersAnywhere() {
        Vector[] places = new Vector[lon.length];
        for (int i = 0; i < places.length; i++) {
            Wkb.checkFinite(lon[i], lat[i]);
            places[i] = Vector.of(lon[i], WorldPoint.checkLatitude(lat[i]));
        }
        Vector up = Hemisphere.around(places, SHARE_OF_BEST);
        if (up == null) {
            throw Globe.tooLarge("the result");
        }
        Vector east = (Math.abs(up.z()) < 0.9 ? new Vector(0, 0, 1) : new Vector(1, 0, 0))
                .cross(up)
                .unit();
        Vector north = up.cross(east);
        double[] x = new double[places.length];
        double[] y = new double[places.length];
        for (int i = 0; i < places.length; i++) {
            double scale = 1 / places[i].dot(up);
            x[i] = scale * places[i].dot(east);
            y[i] = scale * places[i].dot(north);
        }
        int[] corners = corners(x, y);
        Arrays.setAll(corners, i -> easternmostSpelling(corners[i], x, y));
        return corners;
    }

    /** Without the corners that lie on a side along a meridian or the equator, which only rounding made stand out. */
    private int[] corners(double[] x, double[] y) {
        int[] corners = MonotoneChain.corners(x, y);
        int kept = 0;
        for (int i = 0, before = corners[corners.length - 1]; i < corners.length; i++) {
            int corner = corners[i];
            int after = corners[i + 1 < corners.length ? i + 1 : 0];
            boolean isOnSide = shareAnAxis(before, corner, after)
                    && (x[before] - x[corner]) * (x[after] - x[corner])
                                    + (y[before] - y[corner]) * (y[after] - y[corner])
                            < 0;
            if (!isOnSide) {
                corners[kept++] = corner;
                before = corner;
            }
        }
        return kept == corners.length ? corners : Arrays.copyOf(corners, kept);
    }

    private boolean shareAnAxis(int before, int corner, int after) {
        return (isOnMeridianOf(corner, before) && isOnMeridianOf(corner, after))
                || (lat[corner] == 0 && lat[before] == 0 && lat[after] == 0);
    }

    private boolean isOnMeridianOf(int vertex, int other) {
        return Longitudes.canonical(lon[vertex]) == Longitudes.canonical(lon[other]) || Math.abs(lat[other]) == 90;
    }

    /** A place on longitude 180 or at a pole can be written in several ways, and the choice must not depend on their order. */
    private int easternmostSpelling(int corner, double[] x, double[] y) {
        int best = corner;
        boolean hasSpellings = !Longitudes.isInner(lon[corner]) || Math.abs(lat[corner]) == 90;
        for (int i = 0; hasSpellings && i < x.length; i++) {
            best = x[i] == x[corner] && y[i] == y[corner] && lon[i] > lon[best] ? i : best;
        }
        return best;
    }

    /** Fewer than three corners give a flat polygon of four points. */
    private byte[] ring(int[] corners) {
        int first = 0;
        for (int i = 1; i < corners.length; i++) {
            int corner = corners[i];
            int least = corners[first];
            first = lon[corner] < lon[least] || (lon[corner] == lon[least] && lat[corner] < lat[least]) ? i : first;
        }
        int start = corners[first];
        int size = Math.max(StoredForm.SMALLEST_RING, corners.length + 1);
        WkbBuilder ring = new WkbBuilder(size + 1).header(Kind.POLYGON).count(1).count(size);
        ring.vertex(lon[start], lat[start]);
        if (corners.length < 3) {
            int end = corners[corners.length - 1 - first];
            // An edge from -180 to 180 would make it a flat map's band around the globe.
            double endLon = Longitudes.canonical(lon[end]) == Longitudes.canonical(lon[start]) ? lon[start] : lon[end];
            return ring.vertex(endLon, lat[end])
                    .vertex(endLon, lat[end])
                    .vertex(lon[start], lat[start])
                    .toBytes();
        }
        for (int i = first + 1; i <= first + corners.length; i++) {
            int corner = corners[i < corners.length ? i : i - corners.length];
            ring.vertex(lon[corner], lat[corner]);
        }
        return StoredForm.orient(ring.toBytes());
    }
}
