package io.loxo.crs;

import io.loxo.shape.LoxoException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What WKT or PROJJSON says of a system, as its reader fills it in, and the way from their names to PROJ's. */
final class Description {
    /** For each start of a PROJ string, the names of its method in EPSG's words, GDAL's and ESRI's. */
    private static final Map<String, String> METHODS = byName(
            "tmerc: Transverse Mercator, Gauss Kruger, Transverse Mercator Complex, Transverse Mercator 3D",
            "tmerc +axis=wsu: Transverse Mercator South Orientated",
            "lcc: Lambert Conformal Conic, Lambert Conformal Conic 1SP, Lambert Conformal Conic 2SP, Lambert Conic Conformal 1SP",
            "lcc: Lambert Conic Conformal 2SP, Lambert Conic Conformal 2SP Michigan",
            "aea: Albers, Albers Conic Equal Area, Albers Equal Area",
            "laea: Lambert Azimuthal Equal Area",
            "laea +R_A: Lambert Azimuthal Equal Area Spherical",
            "merc: Mercator, Mercator 1SP, Mercator 2SP, Mercator variant A, Mercator variant B",
            "webmerc: Popular Visualisation Pseudo Mercator, Mercator Auxiliary Sphere",
            "sterea: Double Stereographic, Oblique Stereographic",
            "stere: Stereographic",
            "polar: Polar Stereographic, Polar Stereographic variant A, Polar Stereographic variant B",
            "polar: Stereographic North Pole, Stereographic South Pole",
            "omerc: Hotine Oblique Mercator Azimuth Center, Hotine Oblique Mercator variant B, Rectified Skew Orthomorphic Center",
            "omerc +no_uoff: Hotine Oblique Mercator, Hotine Oblique Mercator variant A",
            "omerc +no_uoff: Hotine Oblique Mercator Azimuth Natural Origin, Rectified Skew Orthomorphic Natural Origin",
            "krovak: Krovak, Krovak North Orientated",
            "cass: Cassini, Cassini Soldner",
            "nzmg: New Zealand Map Grid",
            "poly: Polyconic, American Polyconic",
            "eqdc: Equidistant Conic",
            "eqc: Equirectangular, Plate Carree, Equidistant Cylindrical, Equidistant Cylindrical Spherical",
            "cea: Cylindrical Equal Area, Lambert Cylindrical Equal Area",
            "cea +R_A: Lambert Cylindrical Equal Area Spherical",
            "cea +lat_ts=30: Behrmann",
            "aeqd: Azimuthal Equidistant, Modified Azimuthal Equidistant",
            "ortho: Orthographic",
            "ortho +f=0: Orthographic Spherical",
            "col_urban: Colombia Urban, IGAC Plano Cartesiano",
            "sinu: Sinusoidal",
            "eqearth: Equal Earth",
            "moll: Mollweide",
            "robin: Robinson",
            "gall: Gall Stereographic",
            "eck1: Eckert I",
            "eck2: Eckert II",
            "eck4: Eckert IV",
            "eck5: Eckert V",
            "eck6: Eckert VI");

    private static final Map<String, String> PARAMETERS = byName(
            "x_0: False easting, Easting at false origin, Easting at projection centre",
            "y_0: False northing, Northing at false origin, Northing at projection centre",
            "h_0: Projection plane origin height, Height",
            "k: Scale factor, Scale factor at natural origin, Scale factor on initial line, Scale factor at projection centre",
            "k: Scale factor on pseudo standard parallel, Ellipsoid scaling factor",
            "lon_0: Central meridian, Longitude of center, Longitude of origin, Longitude of natural origin",
            "lon_0: Longitude of false origin, Longitude of projection centre",
            "lat_0: Latitude of origin, Latitude of center, Latitude of natural origin, Latitude of false origin, Latitude of projection centre",
            "lat_1: Standard parallel 1, Latitude of 1st standard parallel, Latitude of standard parallel",
            "lat_2: Standard parallel 2, Latitude of 2nd standard parallel",
            "lat_ts: Pseudo standard parallel 1, Latitude of pseudo standard parallel",
            "alpha: Azimuth, Azimuth of initial line, Azimuth at projection centre, Co-latitude of cone axis",
            "gamma: Rectified grid angle, Angle from Rectified to Skew Grid, XY Plane Rotation",
            "x_scale: X Scale",
            "y_scale: Y Scale",
            "sphere_type: Auxiliary Sphere Type");

    String name = "";
    String authority = "";
    String code = "";
    String datum = "";
    Ellipsoid ellipsoid = Ellipsoid.WGS84;
    double meridian;
    List<Double> shift = List.of();

    /** Null for longitude and latitude. */
    @Nullable
    String method;

    /** The metres or the degrees in one unit of the axes. */
    double unit = 1;

    final List<String> directions = new ArrayList<>();
    private final Map<String, Double> values = new HashMap<>();

    /** The two units are those of a length in metres, and of an angle in degrees. */
    void parameter(String given, double value, double metres, double degrees) {
        String key = PARAMETERS.getOrDefault(Tables.key(given), Spellings.excerpt(given));
        double factor = key.matches("[xyh]_0") ? metres : key.matches("l.*|alpha|gamma") ? degrees : 1;
        values.put(key, Math.abs(factor - 1) < 1e-12 ? value : value * factor);
    }

    /** Takes the shift that a bound system brings, if it is one of Helmert's to WGS 84. */
    void bind(String target, String how, List<Double> numbers) {
        if (isWgs84(target) && how.matches("(?i)(Geocentric translations|Position Vector|Coordinate Frame).*")) {
            boolean turnsFrame = Tables.key(how).startsWith("coordinateframe");
            shift = IntStream.range(0, numbers.size())
                    .mapToObj(i -> turnsFrame && i / 3 == 1 ? -numbers.get(i) : numbers.get(i))
                    .toList();
        }
    }

    /** For text that gives little more than a code. */
    Crs byCodeOr(LoxoException incomplete) {
        Crs byCode = name.equals(Crs.WORLD_POINT.toString()) ? Crs.WORLD_POINT : Codes.lookUp(authority, code);
        if (byCode == null) {
            throw incomplete;
        }
        return byCode;
    }

    /** A code knows its datum best. But text that was edited may keep a code that is no longer true. */
    Crs toCrs() {
        if (name.equals(Crs.WORLD_POINT.toString())) {
            return Crs.WORLD_POINT;
        }
        Crs byCode = Codes.lookUp(authority, code);
        if (byCode == null) {
            return byParameters();
        }
        Crs described;
        try {
            described = byParameters();
        } catch (LoxoException unread) {
            return byCode;
        }
        // Web Mercator is often written as a plain Mercator, with only the code or a remark to say otherwise.
        if (byCode.srid() != 3857 && byCode.srid() != 3785 && !described.agreesWith(byCode)) {
            throw Crs.unknown(
                    Spellings.excerpt(name),
                    "has the code " + byCode + " and the parameters of another system. Give the one that is meant");
        }
        return byCode;
    }

    private Crs byParameters() {
        String title = Spellings.excerpt(name);
        boolean isPlainUnit = Math.abs(unit - 1) < 1e-9;
        if (method == null && isWgs84(datum) && meridian == 0 && isPlainUnit && axes().equals("enu")) {
            return Crs.LON_LAT;
        }
        String start = method == null
                ? "longlat +to_degree=" + (isPlainUnit ? 1 : unit)
                : projection(title, method) + " +to_meter=" + unit;
        if (start.startsWith("webmerc")
                && isPlainUnit
                && meridian == 0
                && ellipsoid.a() == Ellipsoid.WGS84.a()
                && values.values().stream().allMatch(value -> value == 0)) {
            return Codes.find("EPSG", "3857");
        }
        Parameters parameters = ProjString.parse(title, "+proj=" + start + " +pm=" + meridian + " +axis=" + axes());
        Datum placed = shift.isEmpty()
                ? Datums.named(datum, ellipsoid)
                : new Datum(ellipsoid, List.of(Shift.everywhere(shift)));
        Conversion conversion = new Conversion(parameters, Datums.placed(title, placed));
        return new Crs(title, 0, conversion, () -> GridMatch.code(name, datum, conversion));
    }

    private String projection(String title, String given) {
        String start = METHODS.get(Tables.key(given));
        if (start == null) {
            throw Crs.unknown(
                    title,
                    "has the projection " + Spellings.excerpt(given)
                            + ", which Loxo does not read from text. Its code may do, or convert the data with GDAL");
        }
        if (start.equals("merc") && name.matches("(?i).*((Pseudo|Web).Mercator|Google).*")) {
            start = "webmerc";
        } else if (start.equals("lcc") && !values.containsKey("lat_1")) {
            values.put("lat_1", values.getOrDefault("lat_0", 0.0));
        } else if (start.matches("merc|eqc|cea.*")) {
            rename("lat_1", "lat_ts");
        } else if (start.equals("polar")) {
            rename("lat_0", "lat_ts");
            rename("lat_1", "lat_ts");
            start = "stere +lat_0="
                    + Math.copySign(
                            90, values.getOrDefault("lat_ts", Tables.key(given).contains("south") ? -1.0 : 1.0));
        } else if (start.equals("omerc") && isRightAngle("alpha", 0) && isRightAngle("gamma", 90)) {
            values.keySet().removeAll(List.of("alpha", "gamma"));
            start = "somerc";
        } else if (start.startsWith("omerc")) {
            rename("lon_0", "lonc");
        } else if (start.equals("krovak")
                && directions.isEmpty()
                && !values.containsKey("x_scale")
                && !name.matches("(?i).*East.North.*")) {
            throw Crs.unknown(title, "does not say whether Krovak's axes run east and north, or south and west");
        } else if (start.equals("krovak") && values.containsKey("x_scale")) {
            // ESRI turns and mirrors the axes by parameters.
            boolean eastNorth = values.remove("x_scale", -1.0) && values.remove("gamma", 90.0);
            start += eastNorth || !values.remove("x_scale", 1.0) ? "" : " +axis=swu";
            values.remove("y_scale", 1.0);
        }
        return values.entrySet().stream()
                .map(value -> " +" + value.getKey().replaceAll("\\s", "_") + "=" + value.getValue())
                .collect(Collectors.joining("", start, ""));
    }

    /** It needs no table, so a file in plain longitude and latitude loads none. */
    private static boolean isWgs84(String datumName) {
        return Tables.key(datumName).matches("wgs(19)?84|worldgeodeticsystem1984(ensemble)?");
    }

    private boolean isRightAngle(String key, double absent) {
        return Math.abs(values.getOrDefault(key, absent) - 90) < 1e-9;
    }

    private void rename(String from, String to) {
        Optional.ofNullable(values.remove(from)).ifPresent(value -> values.put(to, value));
    }

    /** East comes first, as in GDAL. Around a pole both axes are said to point north, or both south. */
    private String axes() {
        String initials = directions.stream()
                .limit(2)
                .map(direction -> Tables.key(direction + "?").replaceAll("(?<=.).*", ""))
                .collect(Collectors.joining());
        return initials.matches("|ne|nn|ss|oo|on|oe") ? "enu" : initials + "u";
    }

    private static Map<String, String> byName(String... lines) {
        Map<String, String> byName = new HashMap<>();
        for (String line : lines) {
            String[] halves = line.split(": ", 2);
            Arrays.stream(halves[1].split(", ", -1)).forEach(spelling -> byName.put(Tables.key(spelling), halves[0]));
        }
        return byName;
    }
}
