package io.loxo.cells;

import com.uber.h3core.H3Core;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * H3's native library. It is loaded by the first call that needs it, so all else works where it cannot be.
 *
 * <p>The native code finds H3's classes by name, so the jar cannot rename them, and another jar's copy may come first on
 * the class path. Sedona's holds H3 4.1.1. Loxo therefore calls only the methods that 4.1.1 has.
 */
final class H3Library {
    private static volatile @Nullable H3Core loaded;

    private H3Library() {}

    static H3Core get() {
        H3Core h3 = loaded;
        try {
            if (h3 == null) {
                h3 = H3Core.newInstance();
                loaded = h3;
            }
            return h3;
        } catch (IOException | LinkageError | RuntimeException failure) {
            // A checked exception, so that no TRY_ function takes it for a bad row and gives NULL.
            throw H3Library.<RuntimeException>unchecked(new IOException(
                    "The H3 functions cannot load their native library on " + System.getProperty("os.name") + " "
                            + System.getProperty("os.arch") + ": " + failure
                            + ". It is unpacked into java.io.tmpdir, which must be writable and allow programs to run. Loxo's other functions do not need it.",
                    failure));
        }
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private static <E extends Exception> E unchecked(Exception thrown) throws E {
        throw (E) thrown;
    }
}
