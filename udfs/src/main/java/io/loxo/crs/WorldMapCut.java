package io.loxo.crs;

import io.loxo.planar.metres.WorldPoint;
import io.loxo.shape.Kind;
import io.loxo.sphere.flat.Antimeridian;
import io.loxo.sphere.process.Seams;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.VertexMap;
import io.loxo.wkb.Wkb;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The meridian opposite a map's centre. A map of the world is cut there, and so must be the shapes that lie across it. */
record WorldMapCut(Conversion map) {
    /** In degrees, a tenth of a millimetre. */
    private static final double BESIDE_CUT = 1e-9;

    /** A national grid or a polar map has no cut: it shows both sides of that meridian together, or neither. */
    boolean crosses(byte[] geography) {
        if (Wkb.kind(geography).single() == Kind.POINT
                || staysNearCentre(geography)
                || !Antimeridian.needsSplit(fromCentre(geography))) {
            return false;
        }
        double lat = Wkb.envelope(geography).centre().y;
        double[] west = {map.centralMeridian() + 179.9, lat};
        double[] east = {map.centralMeridian() - 179.9, lat};
        double[] beside = {map.centralMeridian() + 179.7, lat};
        Stream.of(west, east, beside).forEach(map::fromLonLat);
        return Math.hypot(west[0] - east[0], west[1] - east[1])
                > 10 * Math.hypot(west[0] - beside[0], west[1] - beside[1]);
    }

    /** A geography that {@link #crosses} the cut, in pieces that the map shows rightly. */
    byte[] split(byte[] geography) {
        double centre = map.centralMeridian();
        // Rounding must not carry a vertex on the cut to the other side of the map.
        double border = centre == 0 ? 180 : 180 - BESIDE_CUT;
        return VertexMap.apply(
                Antimeridian.split(fromCentre(geography)),
                (lon, lat) -> WorldPoint.wrapLongitude(Math.max(-border, Math.min(border, lon)) + centre),
                (lon, lat) -> lat);
    }

    /** The geography without its cut at longitude 180, unless this map is cut there too. */
    byte[] closeOtherCut(byte[] geography) {
        OptionalDouble lat = Seams.latitude(geography);
        if (lat.isEmpty()) {
            return geography;
        }
        double[] west = {180 - BESIDE_CUT, lat.getAsDouble()};
        double[] east = {BESIDE_CUT - 180, lat.getAsDouble()};
        Stream.of(west, east).forEach(map::fromLonLat);
        // A system of degrees has no metres, and always keeps the cut.
        boolean isWhole = Math.hypot(west[0] - east[0], west[1] - east[1]) * map.metresPerUnit() < 1;
        return isWhole ? Seams.close(geography) : geography;
    }

    /** Within a quarter turn of the centre, no edge is wide enough to go round the back. */
    private boolean staysNearCentre(byte[] geography) {
        double centre = map.centralMeridian();
        for (PathCursor path = new PathCursor(geography); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                if (!(Math.abs(path.x(i) - centre) < 90)) {
                    return false;
                }
            }
        }
        return true;
    }

    private byte[] fromCentre(byte[] geography) {
        double centre = map.centralMeridian();
        return centre == 0
                ? geography
                : VertexMap.apply(geography, (lon, lat) -> WorldPoint.wrapLongitude(lon - centre), (lon, lat) -> lat);
    }
}
