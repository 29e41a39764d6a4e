package io.loxo.files;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;

/** The features of a file whose columns have types. */
public abstract class LayerReader implements FeatureReader {
    protected final Set<String> omissions = new LinkedHashSet<>();

    /** It may read all the features to learn this, so none can be read after it. */
    public abstract Layer survey() throws IOException;

    @Override
    public final Set<String> omissions() {
        return omissions;
    }
}
