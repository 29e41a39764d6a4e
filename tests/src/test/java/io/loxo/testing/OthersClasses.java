package io.loxo.testing;

import com.esotericsoftware.kryo.Kryo;
import java.util.stream.Stream;
import org.apache.spark.serializer.KryoRegistrator;

/** What Spark's own schema inference, its file sink and Delta send, and do not register. */
public final class OthersClasses implements KryoRegistrator {
    @Override
    public void registerClasses(Kryo kryo) {

        Stream.of(
                        "types.BinaryType$",
                        "types.DoubleType$",
                        "types.FloatType$",
                        "types.IntegerType$",
                        "types.LongType$",
                        "types.TimestampType$",
                        "execution.streaming.SinkFileStatus",
                        "execution.streaming.sinks.SinkFileStatus",
                        "delta.actions.AddFile",
                        "delta.stats.DeltaFileStatistics")
                .map(name -> "org.apache.spark.sql." + name)
                .filter(org.apache.spark.util.Utils::classIsLoadable)
                .forEach(name -> kryo.register(org.apache.spark.util.Utils.classForName(name, true, false)));
    }
}
