package io.loxo.crs;

import static java.util.Map.entry;

import io.loxo.planar.metres.WorldPoint;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** The steps between a system's numbers and WGS 84: its axes, its unit, its projection, its prime meridian and its datum. */
final class Conversion {
    private static final Map<String, Double> METRES = Map.ofEntries(
            entry("m", 1.0),
            entry("km", 1000.0),
            entry("dm", 0.1),
            entry("cm", 0.01),
            entry("mm", 0.001),
            entry("kmi", 1852.0),
            entry("in", 0.0254),
            entry("ft", 0.3048),
            entry("yd", 0.9144),
            entry("mi", 1609.344),
            entry("fath", 1.8288),
            entry("ch", 20.1168),
            entry("link", 0.201168),
            entry("us-in", 100 / 3937.0),
            entry("us-ft", 1200 / 3937.0),
            entry("us-yd", 3600 / 3937.0),
            entry("us-ch", 79200 / 3937.0),
            entry("us-mi", 6336000 / 3937.0),
            entry("ind-yd", 0.91439523),
            entry("ind-ft", 0.30479841),
            entry("ind-ch", 20.11669506));

    private static final Map<String, String> MERIDIANS = Map.ofEntries(
            entry("greenwich", "0"),
            entry("lisbon", "9d07'54.862\"W"),
            entry("paris", "2d20'14.025\"E"),
            entry("bogota", "74d04'51.3\"W"),
            entry("madrid", "3d41'16.58\"W"),
            entry("rome", "12d27'8.4\"E"),
            entry("bern", "7d26'22.5\"E"),
            entry("jakarta", "106d48'27.79\"E"),
            entry("ferro", "17d40'W"),
            entry("brussels", "4d22'4.71\"E"),
            entry("stockholm", "18d3'29.8\"E"),
            entry("athens", "23d42'58.815\"E"),
            entry("oslo", "10d43'22.5\"E"),
            entry("copenhagen", "12d34'40.35\"E"));

    /** More than the numbers of any grid in its own area. The greatest false easting is 64,500 km. */
    private static final double FAR_METRES = 1e8;

    private final Datum datum;
    private final double meridian;

    /** Null for longitude and latitude. */
    private final @Nullable MapProjection projection;

    private final boolean northFirst;

    /** The metres or degrees to the east, and to the north, in one unit along that axis. */
    private final double eastUnit;

    private final double northUnit;
    private final Coordinate middle;

    Conversion(Parameters given, Datum datum) {
        this.datum = datum;
        Ellipsoid figure = figure(given, datum.ellipsoid());
        if (!figure.isEarth()) {
            throw given.refuse("is not on an ellipsoid of the earth's size");
        }
        String named = given.text("pm", "0");
        meridian = given.parse("pm", MERIDIANS.getOrDefault(named, named));
        projection = given.text("proj", "").matches("longlat|latlong|lonlat|latlon") ? null : Methods.of(given, figure);
        double metres = given.number(
                "to_meter", METRES.getOrDefault(given.text("units", "m").replace("degrees", "m"), Double.NaN));
        double unit = projection == null ? given.number("to_degree", 1) : metres;
        String axes = given.text("axis", "enu");
        if (!(unit > 0) || !axes.matches("([ew][ns]|[ns][ew])[ud]")) {
            throw given.refuse("has a unit or axes that Loxo does not know");
        }
        northFirst = axes.matches("[ns].*");
        eastUnit = axes.contains("w") ? -unit : unit;
        northUnit = axes.contains("s") ? -unit : unit;
        given.refuseUnread();
        middle = new Coordinate(
                meridian + given.number("lon_0", given.number("lonc", 0)),
                given.number("lat_1", given.number("lat_0", 0)));
    }

    private Conversion(Conversion model, Datum datum) {
        this.datum = datum;
        meridian = model.meridian;
        projection = model.projection;
        northFirst = model.northFirst;
        eastUnit = model.eastUnit;
        northUnit = model.northUnit;
        middle = model.middle;
    }

    /** The same steps, which end at the datum's own degrees. */
    Conversion unshifted() {
        return new Conversion(this, new Datum(datum.ellipsoid(), List.of()));
    }

    /** Whether both have shifts to WGS 84, and the same ones. */
    boolean sharesShiftsWith(Conversion other) {
        return !datum.shifts().isEmpty() && datum.isSameAs(other.datum);
    }

    /** The ellipsoid as these parameters change it. */
    static Ellipsoid figure(Parameters given, Ellipsoid base) {
        double a = given.number("a", base.a());
        boolean keepsShape = !given.has("a") || given.has("ellps") || given.has("datum");
        double flattening =
                given.number("f", 1 - Math.sqrt(1 - given.number("es", keepsShape ? base.eccentricitySquared() : 0)));
        Ellipsoid figure = given.has("rf")
                ? Ellipsoid.flattened(a, given.number("rf", 0))
                : new Ellipsoid(a, given.number("b", a - a * flattening));
        return given.has("R")
                ? Ellipsoid.sphere(given.number("R", 0))
                : given.has("R_A") ? Ellipsoid.sphere(figure.authalicRadius()) : figure;
    }

    /** Both change the vertex in place, to NaN if it is off the map. */
    void toLonLat(double[] vertex) {
        double first = vertex[0];
        vertex[0] = eastUnit * (northFirst ? vertex[1] : first);
        vertex[1] = northUnit * (northFirst ? first : vertex[1]);
        if (projection != null) {
            invert(projection, vertex);
        } else {
            Crs.checkDegrees(vertex[0], vertex[1]);
        }
        vertex[0] += meridian;
        datum.toWgs84(vertex);
        if (projection != null && Math.abs(vertex[0]) > 180 + 1e-9) {
            vertex[0] = WorldPoint.wrapLongitude(vertex[0]);
        }
    }

    /**
     * Some inverses are periodic, and give a place for a northing of any size. An edge to such a vertex would wind round the
     * globe without end. So a vertex that is far out must project back to itself, unless it is a pole, which may lie at infinity.
     */
    private static void invert(MapProjection projection, double[] vertex) {
        double x = vertex[0];
        double y = vertex[1];
        projection.inverse(vertex);
        double reach = Math.abs(x) + Math.abs(y);
        if (reach > FAR_METRES && Math.abs(vertex[1]) < 89.999) {
            double[] back = vertex.clone();
            projection.forward(back);
            if (!(Math.abs(back[0] - x) + Math.abs(back[1] - y) < reach / 100)) {
                vertex[0] = Double.NaN;
            }
        }
    }

    void fromLonLat(double[] vertex) {
        datum.fromWgs84(vertex);
        vertex[0] -= meridian;
        if (projection != null) {
            vertex[0] = WorldPoint.wrapLongitude(vertex[0]);
            projection.forward(vertex);
        }
        double east = vertex[0] / eastUnit;
        double north = vertex[1] / northUnit;
        vertex[0] = northFirst ? north : east;
        vertex[1] = northFirst ? east : north;
    }

    /** Whether its numbers are a longitude from Greenwich and a latitude, in degrees and in that order. */
    boolean isInDegrees() {
        return projection == null && meridian == 0 && !northFirst && eastUnit == 1 && northUnit == 1;
    }

    /** NaN for longitude and latitude. */
    double metresPerUnit() {
        return projection == null ? Double.NaN : Math.abs(eastUnit);
    }

    Datum datum() {
        return datum;
    }

    /** The longitude and latitude so many degrees east and north of the system's middle, kept clear of the poles. */
    double[] nearMiddle(double east, double north) {
        return new double[] {middle.x + east, Math.max(-80, Math.min(80, middle.y + north))};
    }

    double centralMeridian() {
        return middle.x;
    }

    /** Whether the two give a few places the same numbers, to about a tenth of a metre. */
    boolean placesAlike(Conversion other) {
        double tolerance = (projection == null ? 1e-6 : 0.1) / Math.abs(eastUnit);
        for (double[] place : List.of(nearMiddle(1, 1), nearMiddle(-2, 0.5), nearMiddle(0.5, -2))) {
            double[] theirs = place.clone();
            fromLonLat(place);
            other.fromLonLat(theirs);
            if (!(Math.hypot(place[0] - theirs[0], place[1] - theirs[1]) < tolerance)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the two give the same numbers the same place, but for what another shift of the datum may do. */
    boolean agreesWith(Conversion other) {
        double[] place = nearMiddle(1, 1);
        double[] back = place.clone();
        fromLonLat(back);
        if (other.projection == null && projection != null) {
            return false;
        }
        other.toLonLat(back);
        return Math.hypot(WorldPoint.wrapLongitude(back[0] - place[0]), back[1] - place[1]) < 0.02;
    }
}
