package io.loxo.testing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.shape.SpatialType;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;

/** The one SparkContext of the tests. It uses Kryo, and refuses classes that are not registered. */
public final class Spark {
    public static final Path ROOT = Path.of(System.getProperty("loxo.root")).normalize();
    public static final String LINE = System.getProperty("loxo.spark");

    private static final SparkSession BASE = SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 3)
            // With a class loader for each session, the same generated code is compiled again and again. The notebooks
            // run with that default.
            .config("spark.sql.artifact.isolation.enabled", false)
            .config("spark.sql.codegen.cache.maxEntries", 2000)
            // Each sort and aggregate clears a page, which by default has many megabytes.
            .config("spark.buffer.pageSize", "1m")
            // Spark describes each plan for its web page, even when that is off.
            .config("spark.sql.ui.explainMode", "simple")
            .config(
                    "spark.sql.warehouse.dir",
                    org.apache.spark.util.Utils.createTempDir().toString())
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.kryo.registrator", "io.loxo.kryo.LoxoKryoRegistrator," + OthersClasses.class.getName())
            .config("spark.kryo.registrationRequired", true)
            .config("spark.sql.extensions", "io.loxo.LoxoExtensions")
            .getOrCreate();

    /** How expressions are run. The first two keep Spark from folding constants, which would hide generated code. */
    public enum Mode {
        GENERATED,
        INTERPRETED,
        DEFAULT
    }

    private Spark() {}

    /** A session with its own settings and temporary views. */
    public static SparkSession session() {
        assertThat(BASE.version()).isEqualTo(LINE);
        SparkSession session = BASE.newSession();
        session.conf().set("spark.sql.codegen.fallback", false);
        return session;
    }

    public static SparkSession session(Mode mode) {
        SparkSession session = session();
        if (mode != Mode.DEFAULT) {
            String optimizer = "org.apache.spark.sql.catalyst.optimizer.";
            session.conf()
                    .set(
                            "spark.sql.optimizer.excludedRules",
                            optimizer + "ConstantFolding," + optimizer + "ConvertToLocalRelation," + optimizer
                                    + "NullPropagation");
            session.conf().set("spark.sql.codegen.wholeStage", mode == Mode.GENERATED);
            session.conf().set("spark.sql.codegen.factoryMode", mode == Mode.GENERATED ? "CODEGEN_ONLY" : "NO_CODEGEN");
        }
        return session;
    }

    /** Lets a session's tests use small fractional coordinates as World-Point units. */
    public static SparkSession inUnits(SparkSession session) {
        session.conf().set("spark.loxo.degreesCheck", "off");
        return session;
    }

    /** A session with these extensions in place of Loxo's. */
    public static SparkSession sessionWith(Consumer<SparkSessionExtensions> extend) {
        SparkConf conf = BASE.sparkContext().conf();

        conf.remove("spark.sql.extensions");
        try {
            return SparkSession.builder()
                    .withExtensions(given -> {
                        extend.accept(given);
                        return scala.runtime.BoxedUnit.UNIT;
                    })
                    .create();
        } finally {
            conf.set("spark.sql.extensions", "io.loxo.LoxoExtensions");
        }
    }

    /** A column of each of the fourteen types, under its name, with awkward digits, empty shapes and NULLs. */
    public static Dataset<Row> allTypes(SparkSession spark) {
        String ring = "((0 0, 0.1 0, 0.1 0.30000000000000004, 0 0))";
        List<String> bodies = List.of(
                "(1e-300 45.123456789012345)",
                "(0 0, 1 2)",
                ring,
                "(1 2, 3 4)",
                "((0 0, 1 2))",
                "(" + ring + ")",
                "(POINT EMPTY, POINT(1 2))");
        return spark.range(3)
                .selectExpr(SpatialType.timeless().stream()
                        .map(type ->
                                "CASE id WHEN 0 THEN %1$s '%2$s%3$s' WHEN 1 THEN TRY_CAST('%2$s EMPTY' AS %1$s) END AS %1$s"
                                        .formatted(
                                                type,
                                                type.kind(),
                                                bodies.get(type.kind().ordinal())))
                        .toArray(String[]::new));
    }

    /** Tracks with awkward digits, across longitude 180, and a NULL. */
    public static Dataset<Row> tracks(SparkSession spark) {
        return spark.range(3)
                .selectExpr(
                        "id",
                        "CASE id WHEN 0 THEN track '(0.1 0.30000000000000004 -1.5, 1 2 1774000000.000001)' WHEN 1 THEN track '(179 0 0, -179 1 60)' END AS track");
    }

    public static boolean isAtLeast(String line) {
        return LINE.compareTo(line) >= 0;
    }

    /** The rows as show() spells them, cells joined by " | ". */
    public static List<String> shown(Dataset<?> result) {
        String table = ((org.apache.spark.sql.classic.Dataset<?>) result).showString(10_000, 0, false);
        List<String> lines =
                table.lines().filter(line -> line.startsWith("|")).skip(1).toList();
        return lines.stream()
                .map(line -> Arrays.stream(line.substring(1).split("\\|"))
                        .map(String::strip)
                        .collect(joining(" | ")))
                .toList();
    }

    /** The messages of an exception and of its causes. */
    public static String messages(Throwable thrown) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .map(Throwable::getMessage)
                .collect(joining("\n"));
    }
}
