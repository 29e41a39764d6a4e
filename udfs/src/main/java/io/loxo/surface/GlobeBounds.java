package io.loxo.surface;

import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.ChordBounds;
import io.loxo.sphere.Globe;
import io.loxo.sphere.measure.GlobeDistances;
import org.locationtech.jts.geom.Envelope;

/** The bounds of one search for the nearest on the globe. Chords give most, and trigonometry those that chords leave open. */
final class GlobeBounds implements Surface.LowerBounds {
    /** A sharp bound below this share of the limit cannot belong to a point that ties with the limit. */
    private static final double CLOSE_CALL = 0.99;

    private final PreparedShape shape;
    private final Envelope box;
    private final ChordBounds chords;
    private final double sharpWithin;
    private double limit;

    GlobeBounds(PreparedShape shape, Envelope box) {
        this.shape = shape;
        this.box = box;
        this.chords = new ChordBounds(box);
        this.sharpWithin = chords.sharpWithin();
    }

    @Override
    public void limitTo(double metres) {
        limit = metres;
    }

    @Override
    public double toBox(double minLon, double minLat, double maxLon, double maxLat, boolean isTight) {
        double bound = chords.toBox(minLon, minLat, maxLon, maxLat);
        // A box with no extent may hold a whole branch of duplicates, which only their exact distance can rule out.
        boolean isOpen =
                limit > sharpWithin || (minLon == maxLon && minLat == maxLat && bound + 1 > CLOSE_CALL * limit);
        return isTight && isOpen && bound <= limit
                ? Math.max(bound, Globe.ELLIPSOID.bound(box, minLon, minLat, maxLon, maxLat, limit))
                : bound;
    }

    @Override
    public double distanceTo(PreparedShape other) {
        return GlobeDistances.distanceUpTo(shape, other, limit);
    }
}
