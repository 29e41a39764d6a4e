package io.loxo.shell;

import io.loxo.dialect.Tokens;
import io.loxo.shape.LoxoException;
import java.nio.file.Path;
import java.util.Set;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Runs statements, and prints their results and errors. */
final class Runner {
    /** Where a script's own folder is, for paths that must work from any other: {@code '${loxo.dir}/data.csv'}. */
    private static final String FOLDER_VARIABLE = "loxo.dir";
    /** The one column of EXPLAIN, DESCRIBE FUNCTION and SHOW CREATE TABLE, whose lines a table would run together. */
    private static final Set<String> TEXT_COLUMNS = Set.of("plan", "function_desc", "createtab_stmt");

    private final SparkSession spark;
    private final int maxRows;

    Runner(SparkSession spark, int maxRows) {
        this.spark = spark;
        this.maxRows = maxRows;
    }

    /** Stops at the first statement that fails, and says whether none did. */
    boolean run(Script script) {
        Path file = script.file();
        String folder = Tokens.quote(String.valueOf(
                file == null
                        ? Path.of("").toAbsolutePath()
                        : file.toAbsolutePath().getParent()));
        spark.conf().set(FOLDER_VARIABLE, folder.substring(1, folder.length() - 1));
        for (Statements.Statement statement : Statements.split(script.sql()).all()) {
            try {
                print(spark.sql(statement.sql()));
            } catch (Exception | StackOverflowError failure) {
                String place = file == null ? "" : " in the statement at " + file + ":" + statement.line();
                System.err.println("Error" + place + ": " + message(failure));
                return false;
            }
        }
        return true;
    }

    void cancel() {
        spark.sparkContext().cancelAllJobs();
    }

    /** The message of the cause that says most. A failed job's own has the executor's stack trace in it. */
    static String message(Throwable failure) {
        if (failure instanceof AnalysisException analysis) {
            return analysis instanceof org.apache.spark.sql.catalyst.parser.ParseException
                    ? String.valueOf(analysis.getMessage()).strip()
                    : analysis.getSimpleMessage();
        }
        if (failure instanceof StackOverflowError) {
            return "The statement is nested too deeply.";
        }
        String own = String.valueOf(failure.getMessage());
        Throwable cause = failure.getCause();
        if (cause == null || failure instanceof LoxoException) {
            return failure.getMessage() == null ? failure.toString() : own.split("\n\\s+at ", 2)[0];
        }
        boolean namesFile = failure instanceof SparkThrowable error
                && String.valueOf(error.getCondition()).startsWith("FAILED_READ_FILE");
        return namesFile ? own + "\n" + message(cause) : message(cause);
    }

    private void print(Dataset<Row> result) {
        String[] columns = result.columns();
        if (columns.length == 1 && TEXT_COLUMNS.contains(columns[0]) && result.isLocal()) {
            result.collectAsList().forEach(row -> System.out.println(row.get(0)));
        } else if (columns.length > 0) {
            result.show(maxRows, false);
        }
    }
}
