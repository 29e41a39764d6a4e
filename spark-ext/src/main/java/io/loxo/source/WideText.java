package io.loxo.source;

import io.loxo.interop.Scala;
import io.loxo.settings.FileOption;
import io.loxo.shape.LoxoException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.util.SerializableConfiguration;
import scala.Function1;
import scala.collection.Iterator;

/** Spark cuts text into lines at single bytes, which garbles UTF-16. Such a file is told by its mark, and read whole. */
final class WideText {
    private static final String WHOLE_FILES = "multiLine";

    /** One of Spark's readers, for some options. */
    interface Readers
            extends Function<
                    scala.collection.immutable.Map<String, String>,
                    Function1<PartitionedFile, Iterator<InternalRow>>> {}

    private WideText() {}

    static FileRows.Opener opener(
            Readers readers,
            boolean isCsv,
            scala.collection.immutable.Map<String, String> given,
            Broadcast<SerializableConfiguration> hadoop) {
        Map<String, String> options = FileOption.copy(given);
        Function1<PartitionedFile, Iterator<InternalRow>> plain = readers.apply(given);
        if (!isCsv && Boolean.parseBoolean(options.get(WHOLE_FILES))) {
            // Jackson tells the encoding of a whole file itself.
            return file -> FileRows.of(plain.apply(file));
        }
        options.put(WHOLE_FILES, "true");
        options.put(FileOption.ENCODING.key(), "UTF-16");
        Function1<PartitionedFile, Iterator<InternalRow>> wide = isCsv ? readers.apply(Scala.map(options)) : null;
        return file -> {
            if (!isWide(file, hadoop.value().value())) {
                return FileRows.of(plain.apply(file));
            }
            if (wide == null) {
                throw new LoxoException(
                        "Cannot read " + file.toPath(),
                        "it is UTF-16, which Spark does not read as lines of JSON. Save it as UTF-8");
            }
            return file.start() == 0 ? FileRows.of(wide.apply(file)) : FileRows.none();
        };
    }

    private static boolean isWide(PartitionedFile file, Configuration hadoop) throws IOException {
        try (InputStream in = HadoopFiles.bytes(file.toPath(), hadoop).openAt(0)) {
            int mark = in.read() << Byte.SIZE | in.read();
            return mark == 0xFFFE || mark == 0xFEFF;
        }
    }
}
