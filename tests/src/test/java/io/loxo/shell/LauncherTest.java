package io.loxo.shell;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.loxo.testing.Spark;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The ./loxo command, as a process, from another folder. It always runs the Spark that the jar is built against. */
@Tag("launcher")
class LauncherTest {
    private record Run(int exit, String out, String err) {}

    @TempDir
    Path elsewhere;

    @Test
    void quickStartAgreesWithAnAtlas() throws Exception {
        Run run = loxo("", "-f", Spark.ROOT.resolve("notebooks/quickstart.sql").toString());
        assertThat(run.err).isEmpty();
        assertThat(run.exit).isZero();
        // The CIA World Factbook's total areas, and the geodesic from London to New York.
        assertThat(number(run.out, "Brazil")).isCloseTo(8_515_770, withinPercentage(1));
        assertThat(number(run.out, "Australia")).isCloseTo(7_741_220, withinPercentage(1));
        assertThat(number(run.out, "New York City")).isCloseTo(5_585, withinPercentage(0.2));
        // GeoNames says which country each town is in. The simplified borders misplace only a few.
        long hungarian = Files.readAllLines(Spark.ROOT.resolve("notebooks/data/places.csv")).stream()
                .filter(town -> town.contains(",HU,"))
                .count();
        assertThat(number(run.out.substring(run.out.indexOf("places_in")), "Hungary"))
                .isCloseTo(hungarian, withinPercentage(3));
        try (Stream<Path> litter = Files.list(elsewhere)) {
            assertThat(litter.map(file -> file.getFileName().toString())).containsExactlyInAnyOrder("out", "err", "in");
        }
    }

    @Test
    void runsScriptsInOrderAndStopsAtAnError() throws Exception {
        Path folder = Files.createDirectory(elsewhere.resolve("today's maps"));
        Files.writeString(folder.resolve("towns.csv"), "Čakovec\n");
        Path script = Files.writeString(
                folder.resolve("a.sql"),
                "\uFEFF-- a comment; with a semicolon\r\nCREATE TEMP VIEW t USING csv OPTIONS (path '${loxo.dir}/towns.csv');\r\n"
                        + "SELECT _c0, ';' FROM t;\r\nSELECT ST_PointFromText('POINT(' || id) FROM range(1);\r\nSELECT 'unreached';",
                StandardCharsets.UTF_16LE);
        Run run = loxo(
                "",
                "--master",
                "local[1]",
                "--conf",
                "spark.x=7",
                "-e",
                "SELECT point '(10 20)', ${spark.x} * 6, 'ž'",
                "-f",
                script.toString());
        assertThat(run.out)
                .containsSubsequence("|POINT(10 20)", "|42", "|ž", "|Čakovec|;")
                .doesNotContain("unreached");
        assertThat(run.err.lines())
                .singleElement()
                .asString()
                .contains("a.sql:4", "Malformed WKT input in ST_PointFromText");
        assertThat(run.exit).isEqualTo(1);
    }

    @Test
    void readsStandardInputAndWithPrefixOnlyRegistersNoPlainName() throws Exception {
        Run run = loxo(
                "SHOW FUNCTIONS LIKE '*st_point';\nSELECT loxo_st_point(1, 2);\nSELECT loxo_st_area(loxo_st_point(1, 2))",
                "--conf=spark.loxo.prefixOnly=true");
        assertThat(run.out).contains("|loxo_st_point", "|POINT(1 2)").doesNotContain("|st_point");
        assertThat(run.err).startsWith("Error: ST_Area cannot take (point).").doesNotContain("\tat ");
        assertThat(run.exit).isEqualTo(1);
    }

    @Test
    @EnabledIfSystemProperty(named = "loxo.spark", matches = "4\\.0\\..*")
    void deltaComesInThroughSparkJars() throws Exception {
        List<String> jars = new ArrayList<>();
        for (String name : List.of("io.delta.sql.DeltaSparkSessionExtension", "io.delta.storage.LogStore")) {
            jars.add(Class.forName(name)
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toString());
        }
        Run run = loxo(
                "CREATE TABLE t USING delta AS SELECT gpoint '(16 46)' AS g; SELECT g FROM t",
                "--conf=spark.jars=" + String.join(",", jars),
                "--conf=spark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension",
                "--conf=spark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog",
                "--conf=spark.databricks.delta.snapshotPartitions=1");
        assertThat(run.out).as(run.err).contains("|POINT(16 46)");
    }

    @Test
    void refusesABadCommandLine() throws Exception {
        assertThat(loxo("", "-f", "absent.sql")).isEqualTo(new Run(2, "", "Error: There is no file absent.sql\n"));
        assertThat(loxo("", "--nonsense").err).contains("Unknown option --nonsense", "Usage");
    }

    private static double number(String tables, String row) {
        Matcher cell = Pattern.compile("(?m)^\\|" + row + " *\\|([\\d.]+)").matcher(tables);
        assertThat(cell.find()).as("a row for %s in %s", row, tables).isTrue();
        return Double.parseDouble(cell.group(1));
    }

    private Run loxo(String input, String... arguments) throws Exception {
        // Through a script, since this JVM's locale may not be able to pass every letter as an argument.
        String command = Stream.concat(Stream.of(Spark.ROOT.resolve("loxo").toString()), Arrays.stream(arguments))
                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                .collect(joining(" "));
        Path in = Files.writeString(elsewhere.resolve("in"), command + " <<'END'\n" + input + "\nEND\n");
        ProcessBuilder launcher = new ProcessBuilder("bash", in.toString());
        launcher.environment().put("LOXO_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:MetaspaceSize=256m");
        Process process = launcher.directory(elsewhere.toFile())
                .redirectOutput(elsewhere.resolve("out").toFile())
                .redirectError(elsewhere.resolve("err").toFile())
                .start();
        return new Run(
                process.waitFor(),
                Files.readString(elsewhere.resolve("out")),
                Files.readString(elsewhere.resolve("err")));
    }
}
