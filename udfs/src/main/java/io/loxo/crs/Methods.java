package io.loxo.crs;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The projections that Loxo takes, and the parameters of each. The tests compare each of them with PROJ. */
final class Methods {
    /** Maps of the world that PROJ draws on a sphere, whatever the ellipsoid. */
    private static final Set<String> SPHERICAL = Set.of(
            "crast", "eck1", "eck2", "eck4", "eck5", "eck6", "gall", "mill", "qua_aut", "robin", "wag3", "wag4", "wag5",
            "fahey", "fouc", "kav5", "putp4p", "putp5", "putp5p", "weren");

    /** Added to a parameter for which Proj4J has a special case that is wrong. It moves a place by a centimetre at most. */
    private static final double NUDGE = 1e-9;

    /** The co-latitude of the axis of Krovak's cone, which is built in. */
    private static final double KROVAK_AXIS = 30.28814;

    private Methods() {}

    static MapProjection of(Parameters given, Ellipsoid figure) {
        String name = given.text("proj", "");
        MapProjection own = Formulas.of(name, given, figure);
        if (own != null) {
            return own;
        }
        if (name.equals("utm")) {
            return Proj4j.of("etmerc", utm(given), figureFor(name, figure, given), given);
        }
        if (name.equals("omerc")) {
            return obliqueMercator(given, figure);
        }
        Map<String, Double> values = values(name, given, figure);
        Ellipsoid drawnOn = figureFor(name, figure, given);
        if (SPHERICAL.contains(name) || name.matches("gnom|geos")) {
            values.remove("lon_0");
            return Proj4j.of(name, values, drawnOn, given).refined(given.number("lon_0", 0));
        }
        if (name.equals("laea")) {
            return new AzimuthalEqualArea(Proj4j.of(name, values, drawnOn, given), given, figure);
        }
        return Proj4j.of(
                name.equals("webmerc") ? "merc" : name.equals("tmerc") ? "etmerc" : name, values, drawnOn, given);
    }

    private static Map<String, Double> values(String name, Parameters given, Ellipsoid figure) {
        Map<String, Double> values = new HashMap<>();
        Consumer<String> pass = names -> Arrays.stream(names.split(" ", -1))
                .filter(given::has)
                .forEach(key -> values.put(key, given.number(key, 0)));
        pass.accept("x_0 y_0 lon_0");
        switch (name) {
            case "tmerc", "etmerc", "sterea", "somerc" -> pass.accept("lat_0 k");
            case "aea" -> Stream.of("lat_0", "lat_1", "lat_2").forEach(key -> values.put(key, given.number(key, 0)));
            case "laea", "gnom", "nzmg" -> pass.accept("lat_0");
            case "geos" -> pass.accept("h");
            case "lcc" -> {
                if (!given.has("lat_2") && given.number("lat_0", 0) != given.number("lat_1", 0)) {
                    throw given.refuse("needs a second standard parallel, or its origin on the first");
                }
                pass.accept("lat_0 k");
                values.put("lat_1", given.number("lat_1", 0) + NUDGE);
                values.put("lat_2", given.number("lat_2", given.number("lat_1", 0)) + NUDGE);
            }
            case "merc" ->
                values.put(
                        "k",
                        given.has("lat_ts")
                                ? figure.parallelRadius(given.radians("lat_ts")) / figure.a()
                                : given.number("k", 1));
            case "stere" -> {
                pass.accept("lat_0 k");
                if (Math.abs(given.number("lat_0", 0)) == 90) {
                    values.put("lat_ts", given.number("lat_ts", given.number("lat_0", 0)));
                } else if (given.number("lat_0", 0) == 0) {
                    values.put("lat_0", Math.toDegrees(NUDGE));
                }
            }
            case "krovak" -> {
                pass.accept("lat_0 k");
                if (Math.abs(given.number("alpha", KROVAK_AXIS) - KROVAK_AXIS) > 1e-5
                        || Math.abs(given.number("lat_ts", 78.5) - 78.5) > 1e-5) {
                    throw given.refuse("has another cone than Krovak's own");
                }
            }

            default -> {
                if (!SPHERICAL.contains(name) && !name.equals("webmerc")) {
                    throw given.refuse("has the projection " + Spellings.excerpt(name)
                            + ", which Loxo does not compute. Convert the data with GDAL first");
                }
            }
        }
        return values;
    }

    private static Ellipsoid figureFor(String name, Ellipsoid figure, Parameters given) {
        boolean isSphere = figure.a() == figure.b();
        if (name.equals("gnom") && !isSphere) {
            throw given.refuse("is gnomonic, which Loxo computes only on a sphere");
        }
        if (name.equals("nzmg")) {
            // The grid's series are made for the International ellipsoid, so PROJ takes that whatever the datum.
            return Ellipsoid.flattened(6_378_388, 297);
        }
        if (isSphere && name.matches("aea|e?tmerc|utm")) {
            return new Ellipsoid(figure.a(), figure.a() * (1 - NUDGE));
        }
        return name.equals("mill")
                ? Ellipsoid.sphere(figure.authalicRadius())
                : SPHERICAL.contains(name) || name.equals("webmerc") ? Ellipsoid.sphere(figure.a()) : figure;
    }

    private static Map<String, Double> utm(Parameters given) {
        double zone = given.number("zone", 0);
        if (zone < 1 || zone > 60 || zone != Math.rint(zone)) {
            throw given.refuse("needs a +zone from 1 to 60");
        }
        return Map.of("lon_0", 6 * zone - 183, "k", 0.9996, "x_0", 5e5, "y_0", given.has("south") ? 1e7 : 0);
    }

    /** Proj4J is right only about the natural origin, so a grid that counts from its centre is moved there. */
    private static MapProjection obliqueMercator(Parameters given, Ellipsoid figure) {
        if (!given.has("alpha")) {
            throw given.refuse("is an oblique Mercator with no azimuth, which Loxo does not compute");
        }
        Map<String, Double> values = new HashMap<>(Map.of(
                "lat_0",
                given.number("lat_0", 0),
                "lonc",
                given.number("lonc", 0),
                "k",
                given.number("k", 1),
                "alpha",
                given.number("alpha", 0),
                "gamma",
                given.number("gamma", given.number("alpha", 0))));
        double[] centre = {0, 0};
        if (!given.has("no_uoff")) {
            centre = new double[] {given.number("lonc", 0), given.number("lat_0", 0)};
            Proj4j.of("omerc +no_uoff", values, figure, given).forward(centre);
        }
        values.put("x_0", given.number("x_0", 0) - centre[0]);
        values.put("y_0", given.number("y_0", 0) - centre[1]);
        return Proj4j.of("omerc +no_uoff", values, figure, given);
    }
}
