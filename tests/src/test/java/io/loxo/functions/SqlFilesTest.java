package io.loxo.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.loxo.testing.Answers;
import io.loxo.testing.Effort;
import io.loxo.testing.Spark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the files under resources/sql. Each statement ends with ";" and is followed by its rows ("--> "), or by words of
 * its error: "--! " when it runs, "--? " when it is analysed. With none of these, it must give no rows.
 * {@code -Dloxo.sql=casts,errors} runs only those files, in every mode. Otherwise an everyday run gives each file one
 * mode, which differs from one Spark line to the next, so the three lines of {@code .ci/run} try them all.
 */
class SqlFilesTest {
    private static final String CHOSEN = System.getProperty("loxo.sql", "");
    private static final Pattern CASE = Pattern.compile("(?m)^(?!--|$)((?s:.*?));\\n((?:--[>!?] .*\\n)*)");

    @TestFactory
    Stream<DynamicTest> cases() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        try (Stream<Path> files = Files.list(Spark.ROOT.resolve("tests/src/test/resources/sql"))) {
            int turn = Spark.isAtLeast("4.3") ? 2 : Spark.isAtLeast("4.1") ? 1 : 0;
            for (Path file : files.filter(SqlFilesTest::isChosen).sorted().toList()) {
                String text = Files.readString(file);
                for (Spark.Mode mode : modes(text, turn++)) {
                    SparkSession spark = Spark.session(mode);
                    CASE.matcher(text)
                            .results()
                            .forEach(found -> tests.add(dynamicTest(
                                    file.getFileName() + " " + mode + " " + found.group(1),
                                    () -> check(
                                            spark,
                                            found.group(1),
                                            found.group(2).lines().toList()))));
                }
            }
        }
        return tests.stream();
    }

    private static List<Spark.Mode> modes(String text, int turn) {
        if (text.startsWith("-- Default mode only")) {
            return List.of(Spark.Mode.DEFAULT);
        }
        List<Spark.Mode> all = List.of(Spark.Mode.values());
        return CHOSEN.isEmpty() ? Effort.share(all, 1, turn) : all;
    }

    private static boolean isChosen(Path file) {
        return CHOSEN.isEmpty()
                || List.of(CHOSEN.split(","))
                        .contains(file.getFileName().toString().replace(".sql", ""));
    }

    private static void check(SparkSession spark, String sql, List<String> answer) {
        List<String> expected =
                answer.stream().map(line -> line.substring("--> ".length())).toList();
        if (answer.isEmpty() || answer.get(0).startsWith("-->")) {
            Answers.assertRows(
                    org.junit.jupiter.api.Assertions.assertDoesNotThrow(() -> Spark.shown(spark.sql(sql)), sql),
                    expected);
        } else if (answer.get(0).startsWith("--?")) {
            assertThatThrownBy(() -> spark.sql(sql))
                    .isInstanceOf(AnalysisException.class)
                    .hasMessageContainingAll(expected.toArray(String[]::new));
        } else {
            Throwable thrown = catchThrowable(() -> spark.sql(sql).collectAsList());
            assertThat(thrown).isNotNull().isNotInstanceOf(AnalysisException.class);
            assertThat(Spark.messages(thrown)).contains(expected);
        }
    }
}
