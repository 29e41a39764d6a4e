package io.loxo.files;

import com.fasterxml.jackson.databind.JsonNode;
import io.loxo.crs.Crs;
import io.loxo.shape.LoxoException;
import io.loxo.surface.SearchRegion;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * How a query wants a file's shapes.
 *
 * @param given the system in place of the file's own, if any
 * @param densify metres, or NaN
 * @param region where the wanted shapes are, in degrees; null for everywhere
 */
public record Reading(
        @Nullable Crs given, double densify, @Nullable SearchRegion region) {
    public static final Reading PLAIN = new Reading(null, Double.NaN, null);

    /** A feature whose shape is read now. If that fails, it is a broken one. */
    public Feature feature(JsonNode properties, Supplier<@Nullable RawShape> shape, Crs system, Set<String> omissions) {
        try {
            RawShape raw = shape.get();
            if (raw != null && raw.z().length + raw.m().length > 0) {
                omissions.add(FeatureReader.Z_AND_M);
            }
            return Feature.of(
                    properties,
                    raw == null ? null : system.toGeography(raw.stored(), densify),
                    () -> raw == null ? null : raw.in(system.srid()));
        } catch (LoxoException broken) {
            return Feature.broken(broken, properties, properties::toString);
        }
    }

    /** Whether a wanted shape may have all its vertices in this box of the file's index. */
    public boolean mayMeet(Envelope box, Crs system) {
        if (region == null || box.isNull()) {
            return region == null;
        }
        try {
            return region.meetsEdgesWithin(system.equals(Crs.LON_LAT) ? box : degrees(box, system));
        } catch (LoxoException offTheMap) {
            return true;
        }
    }

    /** From nine of its points, with a margin for how its sides bend between them, and for a step between two shifts of a datum. */
    private static Envelope degrees(Envelope box, Crs system) {
        Envelope degrees = new Envelope();
        for (int column = 0; column <= 2; column++) {
            for (int row = 0; row <= 2; row++) {
                byte[] place = system.toGeography(Wkb.finitePoint(
                        box.getMinX() + box.getWidth() * column / 2, box.getMinY() + box.getHeight() * row / 2));
                degrees.expandToInclude(Wkb.x(place), Wkb.y(place));
            }
        }
        degrees.expandBy(degrees.maxExtent() / 4 + 0.002);
        return degrees;
    }
}
