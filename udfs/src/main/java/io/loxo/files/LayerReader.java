package io.loxo.files;

import java.io.IOException;

/** The features of a file whose columns have types. */
public interface LayerReader extends FeatureReader {
    /** It may read all the features to learn this, so none can be read after it. */
    Layer survey() throws IOException;
}
