package io.loxo.source;

import io.loxo.expression.Notice;
import io.loxo.interop.FileRows;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Scala;
import io.loxo.shape.LoxoException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.QueryPlanningTracker;
import org.apache.spark.sql.catalyst.trees.CurrentOrigin;
import org.jspecify.annotations.Nullable;

/** The broken records of one file, or of one task's piece of it. */
public final class Faults {

    public static final String OTHER_MODES =
            ". With the option mode, PERMISSIVE reads such records with NULLs, and DROPMALFORMED leaves them out";

    private final String file;
    private final ReadOptions.Mode mode;
    private final Notice notice;
    private long count;
    private String first = "";

    public Faults(Object file, ReadOptions.Mode mode, Notice notice) {
        this.notice = notice;
        this.file = file.toString();
        this.mode = mode;
    }

    /** An error that spoils a whole file, with the file's name and, where it would help, the option to give. */
    public static LoxoException inFile(Object file, Exception cause) {
        String advice = cause instanceof LoxoException own && own.category() == LoxoException.Category.UNKNOWN_CRS
                ? ". Say what the coordinates are with the option crs, such as 'EPSG:4326'"
                : "";
        return new LoxoException(
                "Cannot read " + file,
                (cause instanceof LoxoException ? cause.getMessage() : cause.toString()) + advice,
                cause);
    }

    /** In {@code FROM format.`path`}, Spark hides any error but one of analysis behind an error of its own. */
    public static <T extends @Nullable Object> T whileInferring(Supplier<T> inference) {
        try {
            return inference.get();
        } catch (Exception failure) {
            Throwable own = Stream.iterate((Throwable) failure, Objects::nonNull, Throwable::getCause)
                    .filter(LoxoException.class::isInstance)
                    .findFirst()
                    .orElse(null);
            // Only that syntax reads files while the analyzer stands at a line of a query's text.
            if (own != null
                    && QueryPlanningTracker.get().isDefined()
                    && CurrentOrigin.get().line().isDefined()) {
                throw Scala.analysisError(String.valueOf(own.getMessage()));
            }
            throw failure;
        }
    }

    /** Spark's ignoreCorruptFiles passes over the rest of a file that fails, and says so only in the executor's log. */
    public static FileRows.Opener tellingOfIgnoredFiles(FileRows.Opener opener, ReadOptions options, Notice notice) {
        if (!options.ignoreCorruptFiles()) {
            return opener;
        }
        return file -> {
            FileRows rows = telling(file.toPath(), notice, () -> opener.open(file));
            return FileRows.of(
                    new LazyIterator<>(() -> telling(file.toPath(), notice, () -> rows.hasNext() ? rows.next() : null)),
                    rows);
        };
    }

    static void tellOfIgnoredFile(Object file, Notice notice, Exception failure) {
        notice.add(
                file.toString(),
                "With ignoreCorruptFiles, some or all of " + file + " is left out: " + failure.getMessage());
    }

    private static <T extends @Nullable Object> T telling(Object file, Notice notice, Callable<T> step) {
        try {
            return step.call();
        } catch (Exception failure) {
            tellOfIgnoredFile(file, notice, failure);
            throw Scala.raise(failure);
        }
    }

    /** Fails, or says whether the record stays, with NULL for what could not be read. */
    public boolean keep(String place, @Nullable String fault) {
        if (mode == ReadOptions.Mode.FAILFAST) {
            throw new LoxoException("Cannot read " + place + " of " + file, fault + OTHER_MODES);
        }
        if (count++ == 0) {
            first = place + ": " + fault;
        }
        return mode == ReadOptions.Mode.PERMISSIVE;
    }

    /** One warning for all that were let through. */
    public void report() {
        if (count > 0) {
            notice.add("Broken records in " + file + ": " + count
                    + (mode == ReadOptions.Mode.PERMISSIVE ? " read with NULLs" : " left out") + ". The first is "
                    + first);
        }
        count = 0;
    }
}
