package io.loxo.source.osm;

import io.loxo.expression.Notice;
import io.loxo.files.osm.Element;
import io.loxo.files.osm.PbfReader;
import io.loxo.interop.FileRows;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Scala;
import io.loxo.shape.LoxoException;
import io.loxo.source.Faults;
import io.loxo.source.HadoopFiles;
import io.loxo.source.ReadOnlyFormat;
import io.loxo.source.ReadOptions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** The format "osm", which has a row for each element of a PBF file. */
public final class OsmFormat extends ReadOnlyFormat {
    public OsmFormat() {
        super("osm");
    }

    /** Spark opens no file that is empty, so one whose download never began is refused here. */
    @Override
    protected StructType schema(SparkSession session, Map<String, String> options, List<FileStatus> files) {
        for (FileStatus file : files) {
            if (file.getLen() == 0 && !ReadOptions.of(session, options).ignoreCorruptFiles()) {
                throw Scala.analysisError("Cannot read " + file.getPath() + ": the file is empty.");
            }
        }
        return ElementRows.SCHEMA;
    }

    /** Another name may be that of a compression around the whole file. */
    @Override
    protected boolean splits(Path file) {
        return file.getName().matches("(?i).*\\.pbf");
    }

    @Override
    protected FileRows.Opener opener(
            SparkSession session,
            StructType all,
            StructType required,
            Map<String, String> given,
            Configuration hadoop) {
        ElementRows rows = new ElementRows(required);
        Broadcast<SerializableConfiguration> shared = HadoopFiles.broadcast(session, hadoop);
        FileRows.Opener opener = file -> {
            Path path = file.toPath();
            PbfReader reader = new PbfReader(
                    HadoopFiles.bytes(path, shared.value().value()),
                    file.start(),
                    splits(path) ? file.start() + file.length() : Long.MAX_VALUE);
            return FileRows.of(LazyIterator.map(new LazyIterator<>(() -> next(reader, path)), rows::of), reader);
        };
        return Faults.tellingOfIgnoredFiles(opener, ReadOptions.of(session, given), Notice.of(session));
    }

    private static @Nullable Element next(PbfReader reader, Path file) {
        try {
            return reader.next();
        } catch (LoxoException broken) {
            throw Faults.inFile(file, broken);
        } catch (IOException other) {
            throw Scala.raise(other);
        }
    }
}
