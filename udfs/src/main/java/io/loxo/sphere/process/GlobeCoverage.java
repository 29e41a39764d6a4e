package io.loxo.sphere.process;

import io.loxo.planar.coverage.Coverage;
import io.loxo.planar.coverage.Plane;
import io.loxo.sphere.Hemisphere;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.Vector;
import io.loxo.sphere.chart.Projection;
import io.loxo.wkb.PathCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Unites a coverage of geography with no chart, whose tables would cost more than the union does. Neighbours are matched
 * by their stored degrees, so each place must have one spelling. Polygons that reach longitude 180 or a pole, or fit no
 * hemisphere, are therefore left to a chart, on which their shared edges are dropped in the same way.
 */
final class GlobeCoverage implements Plane {
    /** Up to this cosine, 85 degrees from its centre, the gnomonic map keeps all but two of a number's digits. */
    private static final double LEAST_COSINE = 0.087;

    /** One vertex in so many helps to choose the centre. */
    private static final int STRIDE = 32;

    private static final double SHARE_OF_BEST = 0.9;

    private final Projection projection;
    private boolean showsAll = true;

    private GlobeCoverage(Vector centre) {
        projection = new Projection(Projection.Kind.GNOMONIC, centre.lon(), centre.lat());
    }

    /** As {@link Coverage#union}, and also null if the polygons need a chart. */
    static byte @Nullable [] union(byte[][] polygons, double tolerance, Function<byte[], byte[]> repair) {
        List<Vector> sample = new ArrayList<>();
        for (byte[] polygon : polygons) {
            for (PathCursor ring = new PathCursor(polygon); ring.next(); ) {
                for (int i = 0; i < ring.size(); i++) {
                    if (!(Longitudes.isInner(ring.x(i)) && Math.abs(ring.y(i)) < 90)) {
                        return null;
                    }
                    if (i % STRIDE == 0) {
                        sample.add(Vector.of(ring.x(i), ring.y(i)));
                    }
                }
            }
        }
        Vector centre = Hemisphere.around(sample.toArray(Vector[]::new), SHARE_OF_BEST);
        if (centre == null) {
            return null;
        }
        GlobeCoverage plane = new GlobeCoverage(centre);
        byte[] union = Coverage.union(polygons, plane, tolerance, repair);
        return plane.showsAll ? union : null;
    }

    /** A vertex that the sample missed may lie too far out. It is drawn anywhere, and the result is thrown away. */
    @Override
    public void project(double[] vertex) {
        Vector place = projection.fromDegrees(vertex[0], vertex[1]);
        if (place.z() < LEAST_COSINE) {
            showsAll = false;
            return;
        }
        Coordinate image = projection.toPlane(place);
        vertex[0] = image.x;
        vertex[1] = image.y;
    }

    @Override
    public void unproject(double[] vertex) {
        projection.toDegrees(vertex);
    }
}
