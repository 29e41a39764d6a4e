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
     * Picks the code or the definition by which a file gives its system; an empty text is one that it does not give.
     * Programs make up codes for systems of their own, so the definition serves where the code is unknown. Null if the
     * file gives neither.
     */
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

    /** The system of a {@link #spelling} that a file must give. */
    public static Crs known(@Nullable String spelling, String owner) {
        if (spelling == null) {
            throw Crs.unknown(owner, "does not say which it is in");
        }
        return Crs.of(spelling);
    }

    public Feature feature(JsonNode properties, Supplier<@Nullable RawShape> shape) {
        Feature track = areTracks ? track(properties, shape) : null;
        return track != null ? track : reading.feature(properties, shape, system, omissions);
    }

    /** Tracks are geography in any system. */
    public CommonGrid grid(boolean hasShapes) {
        return CommonGrid.of(areTracks ? Crs.LON_LAT : system, hasShapes);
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
