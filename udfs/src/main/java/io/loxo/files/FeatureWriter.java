package io.loxo.files;

import io.loxo.crs.Definition;
import io.loxo.shape.Kind;
import io.loxo.wkb.RawShape;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes one layer into a local folder. Nothing there is whole before {@link #finish}. */
public interface FeatureWriter extends Closeable {
    /** Starts a layer. Its files are named "layer", each with its own extension. */
    interface Factory {
        FeatureWriter create(java.nio.file.Path folder, String name, List<Field> fields, Set<String> warnings)
                throws IOException;
    }

    /** Says that the shapes are tracks, whose M is the time. A format that can note this reads them back as tracks. */
    default void declareTracks() {}

    /** Each field's value is a Boolean, a Long, a Double, a String, a byte[], a LocalDate, an Instant or a LocalDateTime. */
    void write(List<@Nullable Object> values, @Nullable RawShape shape) throws IOException;

    /** {@code kind} is the column's, for a layer that has no shape. */
    void finish(Definition system, Kind kind) throws IOException;
}
