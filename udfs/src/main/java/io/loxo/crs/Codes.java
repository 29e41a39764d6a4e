package io.loxo.crs;

import io.loxo.shape.Family;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.io.Proj4FileReader;

/** The systems of Proj4J's EPSG and ESRI tables. */
final class Codes {
    private static final Map<String, String> SAME_AS = Map.of(
            "CRS84", "4326", "CRS84H", "4326", "4979", "4326", "CRS83", "4269", "CRS27", "4267", "900913", "3857",
            "102100", "3857", "102113", "3857");
    private static final int FIRST_ESRI_CODE = 37000;

    /** A known shift to WGS 84, an ellipsoid of the satellite age, or a sphere, which takes degrees as they are. */
    private static final Pattern PLACED =
            Pattern.compile("\\+(towgs84|datum|nadgrids)=|\\+ellps=(GRS80|WGS84)|\\+a=(\\S+) \\+b=\\3 ");

    /** Proj4J's table lacks the direction of their axes. */
    private static final Set<Integer> SOUTH_WEST_KROVAK = Set.of(2065, 5513);

    private Codes() {}

    static Crs find(String authority, String given) {
        String code = SAME_AS.getOrDefault(given.toUpperCase(Locale.ROOT), given);
        if (code.equals(String.valueOf(Family.WGS84_SRID))) {
            return Crs.LON_LAT;
        }
        if (!code.matches("\\d{1,7}") || !authority.matches("(?i)EPSG|ESRI|SRID|OGC|null")) {
            throw Crs.unknown(authority + ":" + code, "is not an EPSG or ESRI code");
        }
        int srid = Integer.parseInt(code);
        String name = (srid < FIRST_ESRI_CODE ? "EPSG:" : "ESRI:") + srid;
        String definition = definition(name);
        if (definition == null) {
            throw Crs.unknown(name, "is not in Proj4J's table. Its PROJ string or its WKT 1 will do in its place");
        }
        return placed(name, srid, definition);
    }

    /** The PROJ string of a name such as EPSG:4326, or null. */
    static @Nullable String definition(String name) {
        String[] parameters = new Proj4FileReader().getParameters(name);
        return parameters == null ? null : String.join(" ", parameters) + " ";
    }

    static Crs placed(String name, int srid, String definition) {
        if (definition.contains("+proj=geocent")) {
            throw Crs.unknown(name, "has three dimensions, and Loxo has two");
        }
        if (SOUTH_WEST_KROVAK.contains(srid) || isMiscomputed(definition)) {
            throw Crs.unknown(name, "has a projection that Proj4J computes wrongly. Convert the data with GDAL first");
        }
        if (!PLACED.matcher(definition).find()) {
            throw Crs.unknown(name, "has no known shift to WGS 84. Give it as a PROJ string with +towgs84");
        }
        return Crs.define(name, srid, mend(definition));
    }

    /** Spells out what Proj4J would take otherwise than PROJ does. */
    static String mend(String given) {
        // Without its grid, NAD27 would not be shifted at all. This is EPSG's mean shift for the United States.
        String definition = given.replace("+datum=NAD27", "+ellps=clrk66 +towgs84=-8,160,176")
                .replace("+type=crs", "")
                .strip();
        String origin = parameter(definition, "lat_0");
        boolean polar = parameter(definition, "proj").equals("stere") && origin.matches("-?90(\\.0*)?");
        return polar && parameter(definition, "lat_ts").isEmpty() ? definition + " +lat_ts=" + origin : definition;
    }

    /** The polyconic is computed on a sphere, and a skewed grid is not turned about its centre. */
    private static boolean isMiscomputed(String definition) {
        return parameter(definition, "proj").equals("poly")
                || (parameter(definition, "proj").equals("omerc")
                        && !definition.contains("+no_uoff")
                        && !parameter(definition, "alpha").equals(parameter(definition, "gamma")));
    }

    private static String parameter(String definition, String name) {
        Matcher value = Pattern.compile("\\+" + name + "=(\\S+)").matcher(definition);
        return value.find() ? value.group(1) : "";
    }
}
