package io.loxo.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/** One engine's JVM. For each line of SQL that it reads, it writes a line with the seconds and the answer. */
public final class Contestant {
    private Contestant() {}

    /** The engine, and the folder of the tables. */
    public static void main(String[] args) throws IOException {
        try (SparkSession spark = Engine.valueOf(args[0]).session().getOrCreate();
                Stream<Path> tables = Files.list(Path.of(args[1]))) {
            tables.forEach(table -> spark.read()
                    .parquet(table.toString())
                    .createOrReplaceTempView(table.getFileName().toString()));
            new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(sql -> {
                long start = System.nanoTime();
                Number answer = spark.sql(sql).collectAsList().get(0).getAs(0);
                System.out.println((System.nanoTime() - start) / 1e9 + " " + answer);
            });
        }
    }
}
