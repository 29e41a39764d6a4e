package io.loxo.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.loxo.testing.Answers;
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
 * {@code -Dloxo.sql=casts,errors} runs only those files.
 */
class SqlFilesTest {
    private static final Pattern CASE = Pattern.compile("(?m)^(?!--|$)((?s:.*?));\\n((?:--[>!?] .*\\n)*)");

    @TestFactory
    Stream<DynamicTest> cases() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        try (Stream<Path> files = Files.list(Spark.ROOT.resolve("tests/src/test/resources/sql"))) {
            for (Path file : files.filter(SqlFilesTest::isChosen).sorted().toList()) {
                String text = Files.readString(file);
                for (Spark.Mode mode : text.startsWith("-- Default mode only")
                        ? List.of(Spark.Mode.DEFAULT)
                        : List.of(Spark.Mode.values())) {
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

    private static boolean isChosen(Path file) {
        String chosen = System.getProperty("loxo.sql", "");
        return chosen.isEmpty()
                || List.of(chosen.split(","))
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
