package io.loxo.sphere.flat;

import org.locationtech.jts.geom.Coordinate;

/** A plane on which a file's edges are straight, and the way between its numbers and longitude and latitude. */
public interface FlatMap {
    /** The map whose x is the longitude and whose y is the latitude. */
    FlatMap DEGREES = new FlatMap() {
        @Override
        public Coordinate toDegrees(Coordinate point) {
            return point;
        }

        @Override
        public Coordinate fromDegrees(Coordinate place) {
            return place;
        }
    };

    Coordinate toDegrees(Coordinate point);

    Coordinate fromDegrees(Coordinate place);
}
