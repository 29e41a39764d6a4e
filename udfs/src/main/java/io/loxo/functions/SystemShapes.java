package io.loxo.functions;

import io.loxo.crs.Crs;
import io.loxo.planar.build.Constructors;
import io.loxo.planar.build.Envelopes;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.Globe;
import io.loxo.sphere.flat.DegreeBox;
import io.loxo.sphere.flat.FlatEdges;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;

/** The geography of shapes that a query gives in the numbers of a coordinate system. */
final class SystemShapes {
    /** A box whose corners are more degrees of longitude apart than this may reach round the globe. */
    private static final double WIDE = 90;

    /** So many edges make up the south side of a wide box, and so many its north side. */
    private static final int PIECES = 4;

    private SystemShapes() {}

    /** A projected system's edges are straight in its grid, and are followed to a metre. Those of degrees are arcs. */
    static byte[] of(Crs crs, byte[] wkb) {
        return crs.isInDegrees() ? crs.toGeography(wkb) : crs.followToGeography(wkb);
    }

    /** The box between two corners, which follows its sides to a metre. */
    static byte @Nullable [] box(Crs crs, double minX, double minY, double maxX, double maxY) {
        byte[] box = Envelopes.makeEnvelope(minX, minY, maxX, maxY);
        if (box == null) {
            return null;
        }
        if (minX >= maxX || minY == maxY || Wkb.envelope(crs.toGeography(box)).getWidth() <= WIDE) {
            return crs.toGeography(box, FlatEdges.DEFAULT_METRES);
        }
        byte[] pieces = Constructors.polygon(ringInPieces(minX, minY, maxX, maxY));
        if (pieces == null) {
            return null;
        }
        byte[] geography = crs.toGeography(pieces, FlatEdges.DEFAULT_METRES);
        // A ring encloses its smaller side, which is the outside of a box that passes a hemisphere.
        byte[] centre = crs.toGeography(Wkb.point((minX + maxX) / 2, (minY + maxY) / 2));
        double lon = Wkb.x(centre);
        double lat = Wkb.y(centre);
        if (!DegreeBox.intersects(new PreparedShape(geography), lon, lat, lon, lat)) {
            throw Globe.tooLarge("the box");
        }
        return geography;
    }

    /** A side of over 180 degrees in one piece would be taken for the short way round the globe. */
    private static double[] ringInPieces(double minX, double minY, double maxX, double maxY) {
        double[] ring = new double[2 * (2 * PIECES + 3)];
        for (int i = 0; i <= PIECES; i++) {
            double x = i == PIECES ? maxX : minX + (maxX - minX) * i / PIECES;
            int onNorthSide = 2 * PIECES + 1 - i;
            ring[2 * i] = x;
            ring[2 * i + 1] = minY;
            ring[2 * onNorthSide] = x;
            ring[2 * onNorthSide + 1] = maxY;
        }
        ring[ring.length - 2] = minX;
        ring[ring.length - 1] = minY;
        return ring;
    }
}
