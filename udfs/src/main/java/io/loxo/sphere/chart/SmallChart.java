package io.loxo.sphere.chart;

import io.loxo.index.Span;
import io.loxo.sphere.Longitudes;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;

/**
 * The vertices of one small shape on a gnomonic chart, in two arrays. It serves the functions that only choose among
 * a shape's vertices, as a hull does, or only judge them. They find each vertex's degrees again by its index, so they
 * need none of the tables and objects that make a {@link Chart} cost more than the function itself.
 *
 * <p>A shape fits if it spans at most 30 degrees each way, and keeps off the poles and longitude 180. So it has no seam,
 * no ring of it holds a pole, and each of its places has one spelling. Equal vertices get equal numbers. But a vertex
 * that lies exactly on an edge along a meridian may be rounded to either side of it.
 */
public final class SmallChart {
    private static final double MOST_DEGREES = 30;

    private final Projection projection;
    private final double[] lon;
    private final double[] lat;
    private final double[] x;
    private final double[] y;

    private SmallChart(Projection projection, double[] lon, double[] lat, int size) {
        this.projection = projection;
        this.lon = lon;
        this.lat = lat;
        x = new double[size];
        y = new double[size];
        double[] vertex = new double[2];
        for (int i = 0; i < size; i++) {
            vertex[0] = lon[i];
            vertex[1] = lat[i];
            projection.toPlane(vertex);
            x[i] = vertex[0];
            y[i] = vertex[1];
        }
    }

    /**
     * All the vertices in the order of a {@link PathCursor}, with the one that closes each ring. It is null if the shape
     * is empty or does not fit, which covers every bad coordinate.
     */
    public static @Nullable SmallChart of(byte[] wkb) {
        double[] lon = new double[Wkb.vertexCount(wkb)];
        double[] lat = new double[lon.length];
        int size = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); size += path.size()) {
            for (int i = 0; i < path.size(); i++) {
                lon[size + i] = path.x(i);
                lat[size + i] = path.y(i);
            }
        }
        return of(lon, lat, size);
    }

    /** The same for the first {@code size} places of two arrays, which are kept and not copied. */
    public static @Nullable SmallChart of(double[] lon, double[] lat, int size) {
        if (size == 0) {
            return null;
        }
        double west = lon[0];
        double east = west;
        double south = lat[0];
        double north = south;
        for (int i = 1; i < size; i++) {
            west = Math.min(west, lon[i]);
            east = Math.max(east, lon[i]);
            south = Math.min(south, lat[i]);
            north = Math.max(north, lat[i]);
        }
        return fits(west, south, east, north)
                ? new SmallChart(
                        new Projection(Projection.Kind.GNOMONIC, (west + east) / 2, (south + north) / 2),
                        lon,
                        lat,
                        size)
                : null;
    }

    /** Whether a shape whose vertices have this box of degrees fits. It does not if a side is NaN. */
    private static boolean fits(double west, double south, double east, double north) {
        return east - west <= MOST_DEGREES
                && north - south <= MOST_DEGREES
                && Longitudes.isInner(west)
                && Longitudes.isInner(east)
                && south > -90
                && north < 90;
    }

    public Projection projection() {
        return projection;
    }

    public int size() {
        return x.length;
    }

    /** Each vertex's units east of the centre. The array is the chart's own. */
    public double[] x() {
        return x;
    }

    /** Each vertex's units north of the centre. The array is the chart's own. */
    public double[] y() {
        return y;
    }

    public double lon(int vertex) {
        return lon[vertex];
    }

    public double lat(int vertex) {
        return lat[vertex];
    }

    /** Whether all lies so near the centre that the chart has one scale there, and in a margin of so many metres. */
    public boolean hasOneScale(double metres) {
        double across = 0;
        double up = 0;
        for (int i = 0; i < x.length; i++) {
            across = Math.max(across, Math.abs(x[i]));
            up = Math.max(up, Math.abs(y[i]));
        }
        return projection.hasOneScale(Span.lengthOf(across, up), metres);
    }
}
