package io.loxo.source;

import io.loxo.expression.Notice;
import io.loxo.files.Bytes;
import io.loxo.interop.Scala;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.CodecStreams;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.Utils;

/** Files through Hadoop's API, on the driver and on executors. */
public final class HadoopFiles {

    /** Up to this many files are looked at on the driver, which is quicker than a job. */
    private static final int MOST_ON_DRIVER = 8;

    /** Finds something out about one file. */
    public interface Survey<T> extends Serializable {
        T of(Path file, Configuration hadoop) throws IOException;
    }

    private interface SurveyTask<T> extends Function<Iterator<String>, List<T>>, Serializable {}

    private HadoopFiles() {}

    public static Broadcast<SerializableConfiguration> broadcast(SparkSession session, Configuration hadoop) {
        return JavaSparkContext.fromSparkContext(session.sparkContext())
                .broadcast(new SerializableConfiguration(hadoop));
    }

    public static Configuration configuration(SparkSession session, ReadOptions options) {
        return session.sessionState().newHadoopConfWithOptions(Scala.map(options.options()));
    }

    /** The distinct findings, in the order of the files. Empty files have none. */
    public static <T extends Serializable> List<T> survey(
            SparkSession session,
            ReadOptions options,
            List<FileStatus> files,
            boolean readsWholeFiles,
            Survey<T> survey) {
        List<String> paths = files.stream()
                .filter(file -> file.getLen() > 0)
                .map(file -> file.getPath().toUri().toString())
                .sorted()
                .toList();
        SerializableConfiguration hadoop = new SerializableConfiguration(configuration(session, options));
        Notice notice = Notice.of(session);
        SurveyTask<T> task = some -> {
            Set<T> found = new LinkedHashSet<>();
            while (some.hasNext()) {
                Path file = new Path(java.net.URI.create(some.next()));
                try {
                    found.add(survey.of(file, hadoop.value()));
                } catch (IOException | RuntimeException failure) {
                    if (!options.ignoreCorruptFiles()) {
                        throw Faults.inFile(file, failure);
                    }
                    Faults.tellOfIgnoredFile(file, notice, failure);
                }
            }
            return new ArrayList<>(found);
        };
        if (paths.size() <= (readsWholeFiles ? 1 : MOST_ON_DRIVER)) {
            return task.apply(paths.iterator());
        }
        JavaSparkContext context = JavaSparkContext.fromSparkContext(session.sparkContext());
        ClassLoader loader = HadoopFiles.class.getClassLoader();
        // As bytes, so that a Kryo that requires registration need not know the class.
        List<byte[]> findings = context.parallelize(paths, Math.min(paths.size(), 4 * context.defaultParallelism()))
                .mapPartitions(
                        some -> List.of(Utils.serialize(task.apply(some))).iterator())
                .collect();
        return findings.stream()
                .flatMap(bytes -> Utils.<List<T>>deserialize(bytes, loader).stream())
                .distinct()
                .toList();
    }

    public static boolean isCompressed(Path file, Configuration hadoop) {
        return new CompressionCodecFactory(hadoop).getCodec(file) != null;
    }

    /** The offsets of a compressed file count its unpacked bytes, and all those before one are read to reach it. */
    public static Bytes bytes(Path file, Configuration hadoop) {
        return offset -> {
            boolean isFromStart = offset == 0 || isCompressed(file, hadoop);
            InputStream in = isFromStart
                    ? CodecStreams.createInputStream(hadoop, file)
                    : file.getFileSystem(hadoop).open(file);
            try {
                if (!isFromStart && in instanceof FSDataInputStream seekable) {
                    seekable.seek(offset);
                } else {
                    in.skipNBytes(offset);
                }
                return in;
            } catch (IOException beyondEnd) {
                in.close();
                throw beyondEnd;
            }
        };
    }
}
