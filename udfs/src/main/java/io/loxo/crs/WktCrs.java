package io.loxo.crs;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A system from its WKT: by its code where it has a known one, and else from the parameters of WKT 1, ESRI's or GDAL's. */
final class WktCrs {
    private static final Map<String, String> PROJECTIONS = Map.ofEntries(
            Map.entry("transverse_mercator", "tmerc"),
            Map.entry("gauss_kruger", "tmerc"),
            Map.entry("lambert_conformal_conic", "lcc"),
            Map.entry("lambert_conformal_conic_1sp", "lcc"),
            Map.entry("lambert_conformal_conic_2sp", "lcc"),
            Map.entry("albers", "aea"),
            Map.entry("albers_conic_equal_area", "aea"),
            Map.entry("lambert_azimuthal_equal_area", "laea"),
            Map.entry("mercator", "merc"),
            Map.entry("mercator_1sp", "merc"),
            Map.entry("mercator_2sp", "merc"),
            Map.entry("double_stereographic", "sterea"),
            Map.entry("oblique_stereographic", "sterea"),
            Map.entry("stereographic", "stere"),
            Map.entry("stereographic_north_pole", "stere +lat_0=90"),
            Map.entry("stereographic_south_pole", "stere +lat_0=-90"),
            Map.entry("hotine_oblique_mercator_azimuth_center", "somerc"),
            Map.entry("krovak", "krovak"),
            Map.entry("cassini", "cass"),
            Map.entry("cassini_soldner", "cass"),
            Map.entry("new_zealand_map_grid", "nzmg"));

    private static final Map<String, String> PARAMETERS = Map.ofEntries(
            Map.entry("false_easting", "x_0"),
            Map.entry("false_northing", "y_0"),
            Map.entry("scale_factor", "k_0"),
            Map.entry("central_meridian", "lon_0"),
            Map.entry("longitude_of_center", "lon_0"),
            Map.entry("longitude_of_origin", "lon_0"),
            Map.entry("latitude_of_origin", "lat_0"),
            Map.entry("latitude_of_center", "lat_0"),
            Map.entry("standard_parallel_1", "lat_1"),
            Map.entry("standard_parallel_2", "lat_2"),
            Map.entry("azimuth", "alpha"),
            Map.entry("rectified_grid_angle", "gamma"));
    /** Krovak's projection has these built in, with its axes to the east and the north. */
    private static final Map<String, Double> KROVAK =
            Map.of("pseudo_standard_parallel_1", 78.5, "x_scale", -1.0, "y_scale", 1.0, "xy_plane_rotation", 90.0);

    private static final double WGS84_RADIUS = 6378137;
    private static final double WGS84_FLATTENING = 298.25722;

    private WktCrs() {}

    static Crs read(WktNode crs) {
        if (crs.keyword().matches("COMPD_CS|COMPOUNDCRS|BOUNDCRS|SOURCECRS")
                && !crs.children().isEmpty()) {
            return read(crs.children().get(0));
        }
        boolean isWkt1 = crs.keyword().matches("PROJCS|GEOGCS");
        WktNode id = crs.find("AUTHORITY", "ID").orElse(null);
        if (id != null && (!isWkt1 || (id.name().equals("EPSG") && Codes.definition("EPSG:" + id.value(1)) != null))) {
            return Codes.find(id.name(), id.value(1));
        }
        String name = Spellings.excerpt(crs.name());
        if (crs.name().equals(Crs.WORLD_POINT.toString())) {
            return Crs.WORLD_POINT;
        }
        if (!isWkt1) {
            throw Crs.unknown(name, "names no EPSG code");
        }
        if (crs.keyword().equals("PROJCS")) {
            return projected(name, crs);
        }
        if (Math.abs(degreesPerUnit(crs) - 1) > 1e-9) {
            throw Crs.unknown(name, "is not in degrees");
        }
        return Datums.isWgs84(crs.child("DATUM").name()) && crs.child("PRIMEM").number(1) == 0
                ? Crs.LON_LAT
                : Codes.placed(name, 0, "+proj=longlat " + datum(crs));
    }

    private static Crs projected(String name, WktNode crs) {
        String method = crs.child("PROJECTION").name().toLowerCase(Locale.ROOT);
        if (method.equals("mercator_auxiliary_sphere") || crs.name().matches("(?i).*(Pseudo|Web).Mercator.*")) {
            return Codes.find("EPSG", "3857");
        }
        String projection = PROJECTIONS.get(method);
        if (projection == null) {
            throw Crs.unknown(name, "names no EPSG code, and its projection " + method + " is not read without one");
        }
        Map<String, Double> parameters = parameters(name, crs);
        if (projection.equals("krovak")
                && !crs.find("AXIS")
                        .map(axis -> axis.value(1).equalsIgnoreCase("EAST"))
                        .orElse(true)) {
            throw Crs.unknown(name, "has axes to the south and the west");
        }
        if (projection.equals("lcc") && !parameters.containsKey("lat_1")) {
            parameters.put("lat_1", parameters.getOrDefault("lat_0", 0.0));
        } else if (projection.matches("merc|stere .*")) {
            Optional.ofNullable(parameters.remove("lat_1")).ifPresent(parallel -> parameters.put("lat_ts", parallel));
        } else if (projection.equals("somerc") && parameters.getOrDefault("alpha", 0.0) != 90) {
            throw Crs.unknown(
                    name, "names no EPSG code, and of the oblique Mercators only the Swiss form is read without one");
        }
        String values = parameters.entrySet().stream()
                .map(parameter -> "+" + parameter.getKey() + "=" + plain(parameter.getValue()))
                .collect(joining(" "));
        return Codes.placed(
                name,
                0,
                "+proj=" + projection + " " + values + " +to_meter="
                        + plain(crs.child("UNIT").number(1)) + " " + datum(crs.child("GEOGCS")));
    }

    /** In degrees and metres. */
    private static Map<String, Double> parameters(String name, WktNode crs) {
        Map<String, Double> parameters = new TreeMap<>();
        for (WktNode parameter : crs.children()) {
            if (!parameter.keyword().equals("PARAMETER")) {
                continue;
            }
            String given = parameter.name().toLowerCase(Locale.ROOT);
            String key = PARAMETERS.get(given);
            if (key != null) {
                double unit = key.matches("[xy]_0")
                        ? crs.child("UNIT").number(1)
                        : key.equals("k_0") ? 1 : degreesPerUnit(crs.child("GEOGCS"));
                parameters.put(key, parameter.number(1) * (Math.abs(unit - 1) < 1e-12 ? 1 : unit));
            } else if (!Objects.equals(KROVAK.get(given), parameter.number(1))) {
                throw Crs.unknown(name, "names no EPSG code, and its parameter " + given + " is not read without one");
            }
        }
        return parameters;
    }

    private static String datum(WktNode geographic) {
        WktNode datum = geographic.child("DATUM");
        double meridian = geographic.child("PRIMEM").number(1);
        String named = datum.find("TOWGS84").isPresent() ? null : Datums.parameters(datum.name());
        return (named == null ? ellipsoid(datum) : named) + (meridian == 0 ? "" : "+pm=" + plain(meridian) + " ");
    }

    private static String ellipsoid(WktNode datum) {
        double radius = datum.child("SPHEROID").number(1);
        double flattening = datum.child("SPHEROID").number(2);
        String shift = datum.find("TOWGS84")
                .map(node -> "+towgs84="
                        + IntStream.range(0, node.values().size())
                                .mapToObj(i -> plain(node.number(i)))
                                .collect(joining(","))
                        + " ")
                .orElse("");
        if (radius == WGS84_RADIUS && Math.abs(flattening - WGS84_FLATTENING) < 1e-4) {
            return "+ellps=GRS80 " + shift;
        }
        return "+a=" + plain(radius) + " +b=" + plain(flattening == 0 ? radius : radius - radius / flattening) + " "
                + shift;
    }

    private static double degreesPerUnit(WktNode geographic) {
        return Math.toDegrees(geographic.child("UNIT").number(1));
    }

    /** Proj4J takes the E of an exponent for "east". */
    private static String plain(double value) {
        return String.format(Locale.ROOT, "%.15f", value);
    }
}
