package io.loxo.join;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.testing.Effort;
import io.loxo.testing.EveryPair;
import io.loxo.testing.JoinTables;
import io.loxo.testing.Spark;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The partitioned join in a JVM of its own, where Spark grants less memory than one cell's rows take. */
class SpillTest {
    @Test
    void aCellThatDoesNotFitIsJoinedInPieces(@TempDir Path folder) throws Exception {
        List<String> command =
                new ArrayList<>(List.of(ProcessHandle.current().info().command().orElseThrow()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        Stream.of("loxo.root", "loxo.spark", "log4j2.configurationFile")
                .forEach(name -> command.add("-D" + name + "=" + System.getProperty(name)));
        command.addAll(List.of(
                "-Dspark.memory.fraction=0.02",
                "-Dspark.memory.storageFraction=0",
                "-cp",
                System.getProperty("java.class.path"),
                SpillTest.class.getName()));
        Path log = folder.resolve("log");
        Process jvm = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(jvm.waitFor(10, TimeUnit.MINUTES)).isTrue();
            assertThat(jvm.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            jvm.destroyForcibly();
        }
    }

    public static void main(String[] args) {
        SparkSession spark = Spark.session();
        JoinTables.create(spark, JoinTables.World.GRID, 8);
        // The condition reads a megabyte of padding in each row, so the join has to carry it.
        for (String side : List.of("a", "b")) {
            spark.table(side)
                    .selectExpr("*", "binary(repeat(char(65 + id % 3), 1000000 + id)) pad")
                    .createOrReplaceTempView(side);
        }
        spark.conf().set("spark.sql.shuffle.partitions", 2);
        String padded = " AND (length(a.pad) + length(b.pad)) % 5 > 0";
        EveryPair narrow = EveryPair.of(spark, "ST_Intersects(a.g, b.g) AND (a.id + b.id) % 5 > 0");
        EveryPair pairs = new EveryPair(spark, "ST_Intersects(a.g, b.g)" + padded, narrow.rows());
        for (String type : Effort.THOROUGH ? EveryPair.JOIN_TYPES : List.of("FULL", "LEFT SEMI")) {
            assertThat(EveryPair.metric(pairs.check("MERGE(a)", type), "spillSize"))
                    .as(type)
                    .isPositive();
        }
        String nearest = "SELECT /*+ %s */ a.id, ST_Distance(a.g, b.g) FROM a LEFT JOIN b ON ST_KNN(a.g, b.g, 2)";
        Dataset<Row> spilled = spark.sql(nearest.formatted("MERGE(a)") + " AND length(a.pad) + length(b.pad) > 0");
        assertThat(EveryPair.ids(spilled)).isEqualTo(EveryPair.ids(spark.sql(nearest.formatted("BROADCAST(b)"))));
        assertThat(EveryPair.metric(spilled, "spillSize")).isPositive();
        spark.table("a").createOrReplaceTempView("b");
        EveryPair ownPairs = new EveryPair(
                spark,
                pairs.condition(),
                EveryPair.of(spark, narrow.condition()).rows());
        assertThat(EveryPair.metric(ownPairs.check("MERGE(a)", "INNER"), "spillSize"))
                .isPositive();
        spark.stop();
    }
}
