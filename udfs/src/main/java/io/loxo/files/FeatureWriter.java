package io.loxo.files;

import io.loxo.crs.Definition;
import io.loxo.shape.Kind;
import io.loxo.wkb.RawShape;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes one layer into a local folder. Nothing there is whole before {@link #finish}. */
public abstract class FeatureWriter implements Closeable {
    /** Starts a layer. Its files are named "layer", each with its own extension. */
    public interface Factory extends Serializable {
        FeatureWriter create(Path folder, String name, List<Field> fields, Set<String> warnings) throws IOException;
    }

    protected final Path folder;
    protected final List<Field> fields;
    protected final Set<String> warnings;
    protected final Summary summary = new Summary();
    protected boolean hasTracks;

    protected FeatureWriter(Path folder, List<Field> fields, Set<String> warnings) {
        this.folder = folder;
        this.fields = fields;
        this.warnings = warnings;
    }

    /** Says that the shapes are tracks, whose M is the time. A format that can note this reads them back as tracks. */
    public void declareTracks() {
        hasTracks = true;
    }

    /** Each field's value is a Boolean, a Long, a Double, a String, a byte[], a LocalDate, an Instant or a LocalDateTime. */
    public abstract void write(List<@Nullable Object> values, @Nullable RawShape shape) throws IOException;

    /** {@code kind} is the column's, for a layer that has no shape. */
    public abstract void finish(Definition system, Kind kind) throws IOException;
}
