package io.loxo.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.RawShape;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One record of a file.
 *
 * @param id a missing node if it has none
 * @param properties an object, or a missing node
 * @param shape a value of geography, or one of {@code projected}, which alone has an SRID
 * @param fault why it is broken, if it is. It then holds what could still be read
 * @param text the record as the file has it
 * @param raw its shape as the file has it
 */
public record Feature(
        JsonNode id,
        JsonNode properties,
        @SuppressWarnings("ArrayRecordComponent") byte @Nullable [] shape,
        @Nullable String fault,
        Supplier<String> text,
        Supplier<@Nullable RawShape> raw) {
    public static Feature of(JsonNode properties, byte @Nullable [] shape, Supplier<@Nullable RawShape> raw) {
        return new Feature(MissingNode.getInstance(), properties, shape, null, properties::toString, raw);
    }

    public static Feature broken(String fault, String text) {
        return new Feature(MissingNode.getInstance(), MissingNode.getInstance(), null, fault, () -> text, () -> null);
    }

    /** A feature whose shape cannot be read. */
    public static Feature broken(LoxoException fault, JsonNode properties, Supplier<String> text) {
        return new Feature(MissingNode.getInstance(), properties, null, fault.getMessage(), text, () -> null);
    }

    public Feature withId(JsonNode own) {
        return new Feature(own, properties, shape, fault, text, raw);
    }
}
