package io.loxo.files;

import com.fasterxml.jackson.databind.JsonNode;
import io.loxo.crs.Crs;
import io.loxo.crs.Grid;
import io.loxo.shape.LoxoException;
import io.loxo.surface.SearchRegion;
import io.loxo.wkb.RawShape;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * How a query wants a file's shapes.
 *
 * @param given the system in place of the file's own, if any
 * @param densify metres, or NaN
 * @param region where the wanted shapes are, in degrees or in a grid; null for everywhere
 * @param keptGrids the systems whose shapes keep their numbers
 */
public record Reading(
        @Nullable Crs given, double densify, @Nullable SearchRegion region, KeptGrids keptGrids) {
    /** Which shapes are read as {@code projected}. All others are read as geography. */
    public enum KeptGrids {
        /** For a column of geography or of geometry. */
        NONE,
        /** While the type of the column is being found. */
        REGIONAL,
        /** For a column of the type projected, which refuses a shape that is in no grid. */
        ALL
    }

    public static final Reading PLAIN = new Reading(null, Double.NaN, null, KeptGrids.NONE);

    /** The {@link Feature#shape} for the numbers that a file holds in this system. */
    public byte[] shape(byte[] wkb, Crs system) {
        if (keptGrids == KeptGrids.ALL) {
            return projected(wkb, system);
        }
        Grid grid = keptGrids == KeptGrids.REGIONAL ? Grid.regional(system) : null;
        return grid == null ? system.toGeography(wkb, densify) : grid.label(wkb);
    }

    /** A shape for a column of the type projected. It gets the SRID of its own file, whatever other files are in. */
    public static byte[] projected(byte[] wkb, Crs system) {
        Grid grid = system.grid();
        if (grid == null) {
            throw notProjected("the shape is in " + system + ", which is no grid with an EPSG or ESRI code");
        }
        return grid.label(wkb);
    }

    public static LoxoException notProjected(String reason) {
        return new LoxoException(
                "Wrong type",
                "the schema asks for projected, but " + reason
                        + ". Ask for geography, and use ST_Transform to bring it into a grid");
    }

    /** A feature whose shape is read now. If that fails, it is a broken one. */
    public Feature feature(JsonNode properties, Supplier<@Nullable RawShape> shape, Crs system, Set<String> omissions) {
        try {
            RawShape raw = shape.get();
            if (raw != null && raw.z().length + raw.m().length > 0) {
                omissions.add(FeatureReader.Z_AND_M);
            }
            return Feature.of(
                    properties,
                    raw == null ? null : shape(raw.stored(), system),
                    () -> raw == null ? null : raw.in(system.srid()));
        } catch (LoxoException broken) {
            return Feature.broken(broken, properties, properties::toString);
        }
    }

    /** Whether a wanted shape may have all its vertices in this box of the file's index. */
    public boolean mayMeet(Envelope box, Crs system) {
        return region == null || (!box.isNull() && region.mayMeet(box, system));
    }
}
