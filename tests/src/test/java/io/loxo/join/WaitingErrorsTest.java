package io.loxo.join;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.loxo.testing.Spark;
import io.loxo.types.SpatialTypes;
import io.loxo.types.Track;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkException;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.CoordinateXYM;

/** An error that waits for a row's partner has a column of its own, so no bytes of a shape are ever taken for one. */
class WaitingErrorsTest {
    private static final List<String> HINTS = List.of("BROADCAST(a)", "BROADCAST(b)", "MERGE(a)");

    private final SparkSession spark = Spark.session();

    @TempDir
    Path folder;

    /** The bytes are Java's serialized form of the text "hi". */
    @Test
    void serializedBytesInAColumnOfShapesAreMalformedWkb() {
        spark.sql("SELECT 1L AS k, X'ACED00057400026869' AS g").write().parquet(folder + "/bytes");
        spark.read()
                .schema(new StructType().add("k", "bigint").add("g", SpatialTypes.POINT))
                .parquet(folder + "/bytes")
                .createOrReplaceTempView("a");
        spark.sql("SELECT id AS k, ST_Point(id, 0) AS g FROM range(3)").createOrReplaceTempView("b");
        for (String hint : HINTS) {
            assertThat(Spark.messages(catchThrowable(join(hint, "a.g")::collect)))
                    .as(hint)
                    .contains("Malformed WKB input");
        }
    }

    @Test
    void aWaitingErrorKeepsItsClassAndItsMessage() {
        spark.sql("SELECT id AS k, id - 1 AS divisor FROM range(3)").createOrReplaceTempView("a");
        spark.sql("SELECT id AS k, ST_Point(id, 0) AS g FROM range(3)").createOrReplaceTempView("b");
        for (String hint : HINTS) {
            assertThatThrownBy(join(hint, "ST_Point(1000 / divisor, 0)")::collect)
                    .as(hint)
                    .hasMessageContaining("Division by zero")
                    .isInstanceOfSatisfying(
                            SparkException.class,
                            error -> assertThat(List.of(error.getCondition(), error.getSqlState()))
                                    .containsExactly("DIVIDE_BY_ZERO", "22012"));
        }
    }

    @Test
    void kryoCarriesTracksAndTypesWithoutJavasSerialization() {
        Kryo kryo = new KryoSerializer(spark.sparkContext().getConf()).newKryo();
        Track track = new Track(new CoordinateXYM(179, 0.1, -1.5), new CoordinateXYM(-179, 1, 1774000000.000001));
        for (Object value : List.of(track, SpatialTypes.TRACK)) {
            assertThat(kryo.getSerializer(value.getClass())).isNotInstanceOf(JavaSerializer.class);
        }
        Output bytes = new Output(1000);
        kryo.writeClassAndObject(bytes, track);
        kryo.writeClassAndObject(bytes, SpatialTypes.TRACK);
        Input read = new Input(bytes.toBytes());
        assertThat(((Track) kryo.readClassAndObject(read)).getCoordinates())
                .extracting(ping -> List.of(ping.x, ping.y, ping.getM()))
                .containsExactly(List.of(179.0, 0.1, -1.5), List.of(-179.0, 1.0, 1774000000.000001));
        assertThat(kryo.readClassAndObject(read)).isEqualTo(SpatialTypes.TRACK);
    }

    private Dataset<Row> join(String hint, String shape) {
        return spark.sql(
                "SELECT /*+ %s */ a.k FROM a JOIN b ON a.k = b.k AND ST_Intersects(%s, b.g)".formatted(hint, shape));
    }
}
