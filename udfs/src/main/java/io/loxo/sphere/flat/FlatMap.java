package io.loxo.sphere.flat;

import org.locationtech.jts.geom.Coordinate;

/** A plane on which a file's edges are straight, and the way between its numbers and longitude and latitude. */
public interface FlatMap {
    /** The map whose x is the longitude and whose y is the latitude. */
    FlatMap DEGREES = new FlatMap() {
        private final MapCurvature curvature = new MapCurvature(this);

        @Override
        public Coordinate toDegrees(Coordinate point) {
            return point;
        }

        @Override
        public Coordinate fromDegrees(Coordinate place) {
            return place;
        }

        @Override
        public boolean isSmoothAround(double lon, double lat, double degrees) {
            return true;
        }

        @Override
        public MapCurvature curvature() {
            return curvature;
        }
    };

    Coordinate toDegrees(Coordinate point);

    Coordinate fromDegrees(Coordinate place);

    /** False if the map may have a kink, too slight for samples to find, within so many degrees of longitude and latitude. */
    boolean isSmoothAround(double lon, double lat, double degrees);

    /** The map keeps one, since it is filled as it is used. */
    MapCurvature curvature();
}
