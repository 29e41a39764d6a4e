package io.loxo.bench;

import java.util.List;

/**
 * One query, which gives one number. G stands for ST_GeomFromWKB.
 *
 * @param target the least that Sedona's time over Loxo's may be
 * @param tolerance how far the two answers may differ, relatively; NaN where their units or spellings differ
 */
record Workload(String name, double target, double tolerance, String loxo, String sedona, String bare) {
    private static final double OTHER_UNITS = Double.NaN;
    private static final double ROUNDING = 1e-9;
    private static final String TWO_POINTS = "sum(length(wkb) + length(wkb2)) FROM pings";
    private static final String PARCELS = "sum(length(wkb)) FROM parcels";

    static final List<Workload> ALL = List.of(
            same("distance-wkb", 2, OTHER_UNITS, "sum(ST_Distance(G(wkb), G(wkb2))) FROM pings", TWO_POINTS),
            same(
                    "distance-xy",
                    2,
                    OTHER_UNITS,
                    "sum(ST_Distance(ST_Point(x, y), ST_Point(x2, y2))) FROM pings",
                    "sum(x + y + x2 + y2) FROM pings"),
            same("length", 2.5, OTHER_UNITS, "sum(ST_Length(ST_MakeLine(G(wkb), G(wkb2)))) FROM pings", TWO_POINTS),
            same("area", 2, OTHER_UNITS, "sum(ST_Area(G(wkb))) FROM parcels", PARCELS),
            same("translate", 3, 0, "sum(length(ST_AsBinary(ST_Translate(G(wkb), 5, 7)))) FROM parcels", PARCELS),
            same("centroid", 3, ROUNDING, "sum(ST_X(ST_Centroid(G(wkb)))) FROM parcels", PARCELS),
            same(
                    "from-text",
                    3,
                    0,
                    "sum(ST_NPoints(ST_GeomFromText(wkt))) FROM texts",
                    "sum(octet_length(wkt)) FROM texts"),
            same(
                    "as-text",
                    3,
                    OTHER_UNITS,
                    "sum(octet_length(ST_AsText(G(wkb)))) FROM parcels WHERE id % 4 = 0",
                    PARCELS + " WHERE id % 4 = 0"),
            new Workload(
                    "buffer",
                    1,
                    0,
                    "sum(ST_NPoints(ST_Buffer(G(wkb), metres))) FROM parcels WHERE id % 10 = 0",
                    "sum(ST_NPoints(ST_Buffer(G(wkb), " + Tables.BUFFER_UNITS + "))) FROM parcels WHERE id % 10 = 0",
                    PARCELS + " WHERE id % 10 = 0"),
            same(
                    "intersection",
                    1,
                    0,
                    "sum(ST_NPoints(ST_Intersection(G(wkb), ST_Translate(G(wkb), 30000, 20000)))) FROM parcels WHERE id % 10 = 0",
                    PARCELS + " WHERE id % 10 = 0"),
            same(
                    "geofence",
                    10,
                    0,
                    "count(*) FROM pings WHERE id % 1000 = 0 AND ST_Intersects((SELECT G(wkb) FROM countries ORDER BY length(wkb) DESC LIMIT 1), G(wkb))",
                    "sum(length(wkb)) FROM pings WHERE id % 1000 = 0"));

    /** The workloads with these names; all of them if there are no names. */
    static List<Workload> named(List<String> names) {
        List<String> known = ALL.stream().map(Workload::name).toList();
        if (!known.containsAll(names)) {
            throw new IllegalArgumentException("The workloads are " + String.join(", ", known));
        }
        return ALL.stream()
                .filter(workload -> names.isEmpty() || names.contains(workload.name))
                .toList();
    }

    String sql(Engine engine) {
        String query = engine == Engine.LOXO ? loxo : engine == Engine.SEDONA ? sedona : bare;
        return "SELECT " + query.replaceAll("\\bG\\(", "ST_GeomFromWKB(");
    }

    private static Workload same(String name, double target, double tolerance, String query, String bare) {
        return new Workload(name, target, tolerance, query, query, bare);
    }
}
