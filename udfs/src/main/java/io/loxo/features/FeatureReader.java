package io.loxo.features;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The features of a file. A fault that spoils one comes as a {@link Feature}; one that spoils the rest is thrown. */
public interface FeatureReader extends Closeable {
    /** Null after the last. */
    @Nullable
    Feature next() throws IOException;

    /** Where the last one stands, such as "feature 12". */
    String place();
}
