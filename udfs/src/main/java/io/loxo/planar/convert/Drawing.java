package io.loxo.planar.convert;

import io.loxo.planar.metres.Tolerance;
import io.loxo.planar.prepared.PreparedShape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Some shapes on a plane, where planar code can work on them. Geography is drawn on a chart, and geometry is its own drawing. */
public interface Drawing {
    /** What the planar code needs a drawing to show truly. */
    enum Of {
        /** The vertices alone. */
        VERTICES,
        /** The vertices, and how the edges between them lie to each other. */
        EDGES,
        /** Circles, which must stay circles. */
        CIRCLES,
        /** Circles, and the inside of polygons. */
        CIRCLES_IN_POLYGONS
    }

    PreparedShape shape(int position);

    default byte[] wkb(int position) {
        return shape(position).wkb();
    }

    /** So many metres, wherever on the drawing they are measured. */
    Tolerance tolerance(double metres);

    /** Whether a straight line of any length on the drawing is an edge on the surface. */
    boolean keepsEdgesStraight();

    /** A planar result in the shapes' own coordinates. */
    byte[] back(byte[] planar);

    /** A computed point in the shapes' own coordinates. */
    Coordinate back(Coordinate point);

    default byte @Nullable [] backOrNull(byte @Nullable [] planar) {
        return planar == null ? null : back(planar);
    }
}
