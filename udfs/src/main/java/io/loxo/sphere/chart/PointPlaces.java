package io.loxo.sphere.chart;

import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.prepared.GlobeShape;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a point lies in a shape, as a {@link Chart} of the two would show it. Real points often lie on a vertex, on a seam
 * or at a pole. A chart for each would project the whole shape anew, and repair it if it has a seam.
 */
final class PointPlaces {
    /** Whether a flat map has cut the shape, and where the poles lie once the cuts are closed. */
    private record Seams(boolean exist, Place northPole, Place southPole) {
        static final Seams NONE = new Seams(false, Place.BOUNDARY, Place.BOUNDARY);

        static Seams of(PreparedShape prepared) {
            GlobeShape shape = GlobeShape.of(prepared);
            return AxisNodes.hasSeam(shape) ? new Seams(true, besidePole(shape, 90), besidePole(shape, -90)) : NONE;
        }
    }

    private PointPlaces() {}

    /** As {@link GlobeShape#locate}, but the seam of a flat map is no boundary. */
    static Place locate(PreparedShape prepared, double lon, double lat) {
        GlobeShape shape = GlobeShape.of(prepared);
        Place place = shape.locate(lon, lat);
        if (place != Place.BOUNDARY || shape.isOrdinary()) {
            return place;
        }
        Seams seams = prepared.attachment(Seams.class, Seams::of);
        if (!seams.exist) {
            return place;
        }
        return lat == 90 ? seams.northPole : lat == -90 ? seams.southPole : shape.locateWithoutSeams(lon, lat);
    }

    /** Whether an odd number of the lines' ends lie at the point, which is the OGC's rule for their boundary. */
    static boolean isEnd(GlobeShape lines, double lon, double lat) {
        boolean isOdd = false;
        for (GlobePath line : lines.paths()) {
            isOdd ^= isAt(line, 0, lon, lat) != isAt(line, line.size() - 1, lon, lat);
        }
        return isOdd;
    }

    /** Whether the shape has a vertex anywhere but at the point. */
    static boolean reachesBeyond(GlobeShape shape, double lon, double lat) {
        for (GlobePath path : shape.paths()) {
            for (int i = 0; i < path.size(); i++) {
                if (!isAt(path, i, lon, lat)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isAt(GlobePath path, int vertex, double lon, double lat) {
        return path.lat(vertex) == lat && (Math.abs(lat) == 90 || path.lon(vertex) == Longitudes.canonical(lon));
    }

    /** Edges reach a pole along meridians. If all of those have one place right beside the pole, the pole has it too. */
    private static Place besidePole(GlobeShape shape, double pole) {
        List<Place> places = shape.paths().stream()
                .flatMapToDouble(path -> IntStream.range(0, path.size())
                        .filter(i -> path.lat(i) == pole)
                        .mapToDouble(path::lon))
                .distinct()
                .mapToObj(lon -> shape.locateWithoutSeams(lon, Math.nextAfter(pole, 0)))
                .distinct()
                .toList();
        // A point of a collection may lie at the pole with nothing around it.
        boolean isSettled = places.equals(List.of(Place.INSIDE))
                || (places.size() == 1 && shape.paths().stream().allMatch(GlobePath::isRing));
        return isSettled ? places.get(0) : Place.BOUNDARY;
    }
}
