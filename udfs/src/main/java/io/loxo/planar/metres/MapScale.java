package io.loxo.planar.metres;

import org.locationtech.jts.geom.Envelope;

/** How a plane's units relate to metres. The methods are World-Point's, whose scale changes with the latitude. */
public interface MapScale {
    MapScale WORLD_POINT = new MapScale() {};

    /** For a length that is given in the plane's own units. */
    MapScale UNITS = new MapScale() {
        @Override
        public double units(double units, Envelope box) {
            return units;
        }

        @Override
        public boolean hasOneScale(Envelope box, double units) {
            return true;
        }
    };

    /** Metres as units, at the one scale that stands for a whole box. */
    default double units(double metres, Envelope box) {
        return WorldPoint.units(metres, box);
    }

    /** Whether {@link #units} will do for a box and all within so many metres of it. Only on World-Point can it be false. */
    default boolean hasOneScale(Envelope box, double metres) {
        return WorldPoint.hasOneScale(box, metres);
    }
}
