package io.loxo.crs;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a system such as {@code +proj=utm +zone=33 +datum=WGS84}. */
final class ProjString {
    private static final Set<String> IDLE =
            Set.of("no_defs", "wktext", "type", "title", "vunits", "vto_meter", "geoidgrids", "geoid_crs");

    private static final Map<String, String> DATUM_CODES = Map.of(
            "WGS84",
            "6326",
            "GGRS87",
            "6121",
            "NAD83",
            "6269",
            "NAD27",
            "6267",
            "potsdam",
            "6314",
            "carthage",
            "6223",
            "hermannskogel",
            "6312",
            "ire65",
            "6299",
            "nzgd49",
            "6272",
            "OSGB36",
            "6277");

    private ProjString() {}

    static Crs read(String text) {
        String name = Spellings.excerpt(text);
        Parameters given = parse(name, text);
        if (!given.text("nadgrids", "@null").equals("@null")) {
            throw given.refuse("needs a grid file, and Loxo reads none. Give +towgs84 in its place");
        }
        return new Crs(name, 0, new Conversion(given, datum(name, given)));
    }

    static Parameters parse(String name, String text) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String word : text.strip().replaceAll("\\s*=\\s*", "=").split("\\s+", -1)) {
            String[] halves = word.replaceFirst("^\\+", "").split("=", 2);
            values.putIfAbsent(
                    halves[0].equals("k_0") ? "k" : halves[0].equals("no_off") ? "no_uoff" : halves[0],
                    halves.length == 1 ? "" : halves[1]);
        }
        values.keySet().removeAll(IDLE);
        return new Parameters(name, values);
    }

    /** A string that gives only an old ellipsoid does not say where that lies. With +nadgrids=@null it asks for no shift. */
    private static Datum datum(String name, Parameters given) {
        Datum named = Datums.of("EPSG:" + DATUM_CODES.get(given.text("datum", "WGS84")));
        if (named == null) {
            throw given.refuse("has a +datum that Loxo does not know. Give +ellps and +towgs84 in its place");
        }
        Ellipsoid ellipsoid = named.ellipsoid();
        if (given.has("ellps")) {
            var known = new org.locationtech.proj4j.Registry().getEllipsoid(given.text("ellps", ""));
            if (known == null) {
                throw given.refuse("has an +ellps that Loxo does not know. Give +a and +rf in its place");
            }
            ellipsoid = new Ellipsoid(known.getA(), known.getB());
        }
        ellipsoid = Conversion.figure(given, ellipsoid);
        boolean hasShift = given.has("towgs84");
        if (given.has("nadgrids")) {
            return new Datum(ellipsoid, List.of());
        }
        if (!hasShift && given.text("datum", "WGS84").equals("WGS84")) {
            return Datums.placed(name, new Datum(ellipsoid, List.of()));
        }
        return new Datum(
                ellipsoid,
                !hasShift
                        ? named.shifts()
                        : List.of(Shift.everywhere(
                                Arrays.stream(given.text("towgs84", "").split(",", -1))
                                        .map(part -> given.parse("towgs84", part))
                                        .toList())));
    }
}
