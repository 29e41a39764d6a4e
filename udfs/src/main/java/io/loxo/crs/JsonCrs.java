package io.loxo.crs;

import com.fasterxml.jackson.databind.JsonNode;
import io.loxo.shape.LoxoException;
import java.util.ArrayList;
import java.util.List;

/** Reads a system from PROJJSON. */
final class JsonCrs {
    private JsonCrs() {}

    static Crs read(JsonNode given) {
        Description system = new Description();
        JsonNode crs = given;
        if (crs.has("source_crs")) {
            List<Double> numbers = new ArrayList<>();
            crs.at("/transformation/parameters")
                    .forEach(parameter -> numbers.add(parameter.path("value").asDouble(Double.NaN)));
            system.bind(
                    crs.at("/target_crs/name").asText(),
                    crs.at("/transformation/method/name").asText(),
                    numbers);
            crs = crs.path("source_crs");
        }
        JsonNode id = crs.has("id") ? crs.path("id") : crs.at("/ids/0");
        if (crs.has("components")) {
            return Codes.withHeights(
                    read(crs.at("/components/0")),
                    id.path("authority").asText(),
                    id.path("code").asText());
        }
        system.name = crs.path("name").asText();
        system.authority = id.path("authority").asText();
        system.code = id.path("code").asText();
        try {
            describe(crs, system);
        } catch (LoxoException incomplete) {
            return system.byCodeOr(incomplete);
        }
        return system.toCrs();
    }

    private static void describe(JsonNode crs, Description system) {
        boolean isProjected = crs.path("type").asText().equals("ProjectedCRS");
        JsonNode base = isProjected ? crs.path("base_crs") : crs;
        JsonNode datum = base.path(base.has("datum") ? "datum" : "datum_ensemble");
        JsonNode axes = crs.at("/coordinate_system/axis");
        if (datum.isMissingNode()
                || axes.isEmpty()
                || !(isProjected || crs.path("type").asText().equals("GeographicCRS"))) {
            throw Crs.unknown(
                    Spellings.excerpt(system.name),
                    "has no known code, and describes neither a projected system nor longitude and latitude");
        }
        system.datum = datum.path("name").asText();
        JsonNode ellipsoid = datum.path("ellipsoid");
        double a = measure(ellipsoid.path(ellipsoid.has("radius") ? "radius" : "semi_major_axis"));
        system.ellipsoid = ellipsoid.has("semi_minor_axis")
                ? new Ellipsoid(a, measure(ellipsoid.path("semi_minor_axis")))
                : Ellipsoid.flattened(a, ellipsoid.path("inverse_flattening").asDouble());
        system.meridian = datum.has("prime_meridian") ? measure(datum.at("/prime_meridian/longitude")) : 0;
        axes.forEach(axis -> system.directions.add(axis.path("direction").asText()));
        system.unit = unit(axes.at("/0/unit"));
        if (isProjected) {
            system.method = crs.at("/conversion/method/name").asText();
            for (JsonNode parameter : crs.at("/conversion/parameters")) {
                system.parameter(parameter.path("name").asText(), measure(parameter), 1, 1);
            }
        }
    }

    /** In metres or degrees, which a bare number is in already. */
    private static double measure(JsonNode node) {
        return node.isNumber() ? node.asDouble() : node.path("value").asDouble(Double.NaN) * unit(node.path("unit"));
    }

    private static double unit(JsonNode unit) {
        double factor = unit.path("conversion_factor").asDouble(Double.NaN);
        return unit.asText().matches("metre|degree|unity")
                ? 1
                : unit.path("type").asText().equals("AngularUnit") ? Math.toDegrees(factor) : factor;
    }
}
