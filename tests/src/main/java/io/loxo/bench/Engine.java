package io.loxo.bench;

import java.util.List;
import org.apache.spark.sql.SparkSession;

/** What runs the queries. */
enum Engine {
    BARE("bare"),
    SEDONA("Sedona"),
    DUCKDB("DuckDB"),
    SEDONADB("SedonaDB"),
    LOXO("Loxo");

    static final List<Engine> PEERS = List.of(SEDONA, DUCKDB, SEDONADB);

    private static final String KRYO = "org.apache.spark.serializer.KryoSerializer";

    private final String title;

    Engine(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    SparkSession.Builder session() {
        SparkSession.Builder builder = SparkSession.builder()
                .master("local[2]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.sql.shuffle.partitions", 4);
        return switch (this) {
            case BARE -> builder;
            case DUCKDB, SEDONADB -> throw new IllegalStateException(title + " does not run on Spark");
            case SEDONA ->
                builder.config("spark.sql.extensions", "org.apache.sedona.sql.SedonaSqlExtensions")
                        // Its DBSCAN needs one.
                        .config(
                                "spark.checkpoint.dir",
                                org.apache.spark.util.Utils.createTempDir().toString())
                        .config("spark.serializer", KRYO)
                        .config("spark.kryo.registrator", "org.apache.sedona.core.serde.SedonaKryoRegistrator");
            case LOXO ->
                builder.config("spark.sql.extensions", "io.loxo.LoxoExtensions")
                        .config("spark.serializer", KRYO)
                        .config("spark.kryo.registrator", "io.loxo.kryo.LoxoKryoRegistrator");
        };
    }
}
