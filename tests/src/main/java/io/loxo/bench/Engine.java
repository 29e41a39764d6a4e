package io.loxo.bench;

import org.apache.spark.sql.SparkSession;

/** What runs the queries. */
enum Engine {
    BARE,
    SEDONA,
    LOXO;

    private static final String KRYO = "org.apache.spark.serializer.KryoSerializer";

    SparkSession.Builder session() {
        SparkSession.Builder builder = SparkSession.builder()
                .master("local[2]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.sql.shuffle.partitions", 4);
        return switch (this) {
            case BARE -> builder;
            case SEDONA ->
                builder.config("spark.sql.extensions", "org.apache.sedona.sql.SedonaSqlExtensions")
                        .config("spark.serializer", KRYO)
                        .config("spark.kryo.registrator", "org.apache.sedona.core.serde.SedonaKryoRegistrator");
            case LOXO ->
                builder.config("spark.sql.extensions", "io.loxo.LoxoExtensions")
                        .config("spark.serializer", KRYO)
                        .config("spark.kryo.registrator", "io.loxo.kryo.LoxoKryoRegistrator");
        };
    }
}
