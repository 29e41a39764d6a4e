package io.loxo.interop;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.function.Function;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.jspecify.annotations.Nullable;
import scala.Function1;

/** What a reader hands to Spark: rows or batches of one file. It closes at its end, or at the latest with its task. */
public final class FileRows extends scala.collection.AbstractIterator<Object> implements Closeable {
    private Iterator<?> rows;
    private Closeable close;

    private FileRows(Iterator<?> rows, Closeable close) {
        this.rows = rows;
        this.close = close;
    }

    /** Opens one file on an executor. */
    public interface Opener extends Serializable {
        FileRows open(PartitionedFile file) throws IOException;
    }

    public static FileRows of(Iterator<?> rows, Closeable close) {
        return new FileRows(rows, close);
    }

    /** From one of Spark's own readers. */
    public static Opener opener(Function1<PartitionedFile, scala.collection.Iterator<InternalRow>> reader) {
        return file -> {
            scala.collection.Iterator<InternalRow> rows = reader.apply(file);
            return of(Scala.iterator(rows), rows instanceof Closeable own ? own : () -> {});
        };
    }

    public static FileRows none() {
        return of(Collections.emptyIterator(), () -> {});
    }

    /** In the form that Spark asks a file format for. Spark passes batches off as rows in the same way. */
    @SuppressWarnings({"unchecked", "rawtypes"})
    public static Function1<PartitionedFile, scala.collection.Iterator<InternalRow>> reader(Opener opener) {
        return (Function1<PartitionedFile, scala.collection.Iterator<InternalRow>> & Serializable) file -> {
            try {
                FileRows rows = opener.open(file);
                // Spark may wrap the iterator, and then does not close it after a LIMIT or a failure.
                if (TaskContext.get() != null) {
                    Rdds.atTaskEnd(rows::close);
                }
                return (scala.collection.Iterator) rows;
            } catch (IOException failure) {
                throw Scala.raise(failure);
            }
        };
    }

    /** The results that are not null. */
    public FileRows convert(Function<Object, @Nullable Object> convert, Runnable atEnd) {
        return of(LazyIterator.map(items(), convert), () -> {
            atEnd.run();
            close();
        });
    }

    public Iterator<Object> items() {
        return new LazyIterator<>(() -> hasNext() ? next() : null);
    }

    @Override
    public boolean hasNext() {
        if (rows.hasNext()) {
            return true;
        }
        close();
        return false;
    }

    @Override
    public Object next() {
        return rows.next();
    }

    @Override
    public void close() {
        // A task holds on to every file that it has opened, so a closed one lets go of its reader.
        Closeable once = close;
        close = () -> {};
        rows = Collections.emptyIterator();
        try {
            once.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
