package io.loxo.crs;

import io.loxo.planar.metres.WorldPoint;

/** Between degrees and a map's metres. Both ways change a vertex in place, to NaN if it is off the map. */
interface MapProjection {
    void forward(double[] vertex);

    void inverse(double[] vertex);

    /** Where Newton's method starts. It may be a place on the rim for a vertex that lies beyond it. */
    default void guess(double[] vertex) {
        inverse(vertex);
    }

    /**
     * This projection, which must be centred on longitude 0, turned to a central meridian. Its inverse is found by Newton's
     * method on the way forward.
     */
    default MapProjection refined(double centralMeridian) {
        MapProjection rough = this;
        return new MapProjection() {
            @Override
            public void forward(double[] vertex) {
                vertex[0] = WorldPoint.wrapLongitude(vertex[0] - centralMeridian);
                rough.forward(vertex);
            }

            @Override
            public void inverse(double[] vertex) {
                Newton.invert(rough, vertex);
                vertex[0] += centralMeridian;
            }
        };
    }
}
