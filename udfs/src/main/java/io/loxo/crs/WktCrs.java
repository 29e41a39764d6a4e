package io.loxo.crs;

import io.loxo.shape.LoxoException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a system from WKT 2, or from WKT 1 in GDAL's form or ESRI's. */
final class WktCrs {
    private static final String[] UNITS = {"UNIT", "LENGTHUNIT", "ANGLEUNIT"};
    private static final String PROJECTED = "PROJCS|PROJCRS|PROJECTEDCRS";
    private static final String GEOGRAPHIC = "(BASE)?(GEOGCS|GEOGCRS|GEODCRS|GEOGRAPHICCRS|GEODETICCRS)";

    private WktCrs() {}

    static Crs read(WktNode crs) {
        if (crs.keyword().matches("COMPD_CS|COMPOUNDCRS|SOURCECRS")
                && !crs.children().isEmpty()) {
            Crs flat = read(crs.children().get(0));
            return crs.find("AUTHORITY", "ID")
                    .map(id -> Codes.withHeights(flat, id.name(), id.value(1)))
                    .orElse(flat);
        }
        Description system = new Description();
        WktNode own = crs;
        if (crs.keyword().equals("BOUNDCRS")
                && !crs.child("SOURCECRS").children().isEmpty()) {
            own = crs.child("SOURCECRS").children().get(0);
            if (own.keyword().equals("COMPOUNDCRS")) {
                return read(own);
            }
            WktNode shift = crs.child("ABRIDGEDTRANSFORMATION");
            List<Double> numbers = new ArrayList<>(shift.all("PARAMETER").stream()
                    .filter(node -> node.values().size() > 1)
                    .map(node -> node.number(1))
                    .toList());
            if (numbers.size() == 7) {
                // The abridged form gives the scale as a factor.
                numbers.set(6, (numbers.get(6) - 1) * 1e6);
            }
            system.bind(
                    crs.child("TARGETCRS").children().stream()
                            .map(WktNode::name)
                            .findFirst()
                            .orElse(""),
                    shift.child("METHOD").name(),
                    numbers);
        }
        system.name = own.name();
        own.find("AUTHORITY", "ID").ifPresent(id -> {
            system.authority = id.name();
            system.code = id.value(1);
        });
        try {
            describe(own, system);
        } catch (LoxoException incomplete) {
            return system.byCodeOr(incomplete);
        }
        return system.toCrs();
    }

    private static void describe(WktNode crs, Description system) {
        boolean isProjected = crs.keyword().matches(PROJECTED);
        WktNode base = isProjected ? crs.child("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS") : crs;
        boolean isFlat = isProjected
                || crs.find("CS")
                        .map(axes -> axes.name().equalsIgnoreCase("ellipsoidal"))
                        .orElse(true);
        if (!base.keyword().matches(GEOGRAPHIC)
                || !isFlat
                || crs.find("DERIVINGCONVERSION").isPresent()) {
            throw Crs.unknown(
                    Spellings.excerpt(crs.name()), "is neither a projected system nor plain longitude and latitude");
        }
        WktNode datum = base.child("DATUM", "ENSEMBLE", "GEODETICDATUM");
        WktNode ellipsoid = datum.child("SPHEROID", "ELLIPSOID");
        system.datum = datum.name();
        system.ellipsoid = Ellipsoid.flattened(ellipsoid.number(1) * unit(ellipsoid, 1), ellipsoid.number(2));
        datum.find("TOWGS84")
                .ifPresent(shift ->
                        system.shift = IntStream.range(0, shift.values().size())
                                .mapToObj(shift::number)
                                .toList());
        double degree = Math.toRadians(1);
        double radians = unit(base, degree);
        // GDAL and ESRI give the meridian in degrees, whatever the system's unit.
        base.find("PRIMEM", "PRIMEMERIDIAN")
                .ifPresent(meridian -> system.meridian = meridian.number(1)
                        * unit(meridian, base.keyword().equals("GEOGCS") ? degree : radians)
                        / degree);
        crs.all("AXIS").forEach(axis -> system.directions.add(axis.value(1)));
        double axisUnit =
                unit(crs, crs.find("AXIS").map(axis -> unit(axis, Double.NaN)).orElse(Double.NaN));
        if (!(axisUnit > 0)) {
            throw Crs.unknown(Spellings.excerpt(crs.name()), "lacks its UNIT");
        }
        system.unit = isProjected ? axisUnit : axisUnit / degree;
        if (isProjected) {
            WktNode conversion = crs.find("CONVERSION").orElse(crs);
            system.method = conversion.child("PROJECTION", "METHOD").name();
            if (conversion.equals(crs)
                    && system.method.equalsIgnoreCase("Orthographic")
                    && system.ellipsoid.a() != system.ellipsoid.b()) {
                // WKT 1 has one name for the spherical form and the ellipsoidal one. Only ESRI always means the first.
                system.method =
                        datum.name().startsWith("D_") ? "Orthographic Spherical" : "Orthographic, of an unstated form";
            }
            for (WktNode parameter : conversion.all("PARAMETER")) {
                system.parameter(
                        parameter.name(),
                        parameter.number(1),
                        unit(parameter, axisUnit),
                        unit(parameter, radians) / degree);
            }
        }
    }

    /** In metres or in radians. */
    private static double unit(WktNode node, double absent) {
        return node.find(UNITS).map(unit -> unit.number(1)).orElse(absent);
    }
}
