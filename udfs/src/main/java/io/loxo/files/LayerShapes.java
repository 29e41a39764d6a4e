package io.loxo.files;

import com.fasterxml.jackson.databind.JsonNode;
import io.loxo.crs.Crs;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.Pings;
import io.loxo.wkb.RawShape;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes the features of a GeoPackage's or a FlatGeobuf's layer.
 *
 * @param areTracks whether the layer says that the M of its lines is the time. In other layers M is any measure
 */
public record LayerShapes(Reading reading, Crs system, boolean areTracks, Set<String> omissions) {
    /**
     * The system that a file gives by a code, by a definition or by both; an empty text is one that it does not give.
     * Programs make up codes for systems of their own, so the definition serves where the code is unknown. Null if the
     * file gives neither.
     */
    public static @Nullable Crs system(String code, String definition) {
        String spelling = spelling(code, definition);
        return spelling == null ? null : Crs.of(spelling);
    }

    /** Whichever of the two gives the {@link #system}. */
    public static @Nullable String spelling(String code, String definition) {
        if (code.isEmpty()) {
            return definition.isEmpty() ? null : definition;
        }
        try {
            Crs.of(code);
            return code;
        } catch (LoxoException unknownCode) {
            if (definition.isEmpty()) {
                throw unknownCode;
            }
            return definition;
        }
    }

    public Feature feature(JsonNode properties, Supplier<@Nullable RawShape> shape) {
        Feature track = areTracks ? track(properties, shape) : null;
        return track != null ? track : reading.feature(properties, shape, system, omissions);
    }

    /** Null for a shape that is no track, such as one that another program has added to the layer. */
    private @Nullable Feature track(JsonNode properties, Supplier<@Nullable RawShape> shape) {
        try {
            RawShape raw = shape.get();
            if (raw == null) {
                return null;
            }
            byte[] track = Pings.of(system.toGeography(raw.flat()), raw.m());
            if (raw.z().length > 0) {
                omissions.add(FeatureReader.Z_AND_M);
            }
            return Feature.of(properties, track, () -> raw.in(system.srid()));
        } catch (LoxoException noTrack) {
            return null;
        }
    }
}
