package io.loxo.files;

import java.io.Closeable;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The features of a file. A fault that spoils one comes as a {@link Feature}; one that spoils the rest is thrown. */
public interface FeatureReader extends Closeable {
    public String Z_AND_M = "Z and M, since Loxo's shapes have two dimensions. The option rawColumn keeps them";

    /** Null after the last. */
    @Nullable
    Feature next() throws IOException;

    /** What has been left out of the features so far, each in words for a warning. */
    public Set<String> omissions();

    /** Where the last one stands, such as "feature 12". */
    String place();
}
