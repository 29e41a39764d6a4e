package io.loxo.skip;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.interop.Scala;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.FileSourceScanExec;

/** Shows how much a query reads, and that skipping leaves its answer alone. */
final class SkippedScans {
    private SkippedScans() {}

    /** The rows that came from files, but for those of the small table, whose first column is the zone. */
    static long rowsRead(Dataset<Row> query) {
        query.collect();
        return Scala.list(query.queryExecution().executedPlan().collectLeaves()).stream()
                .filter(leaf -> leaf instanceof FileSourceScanExec
                        && !leaf.schema().names()[0].equals("zone"))
                .mapToLong(scan -> scan.metrics().apply("numOutputRows").value())
                .sum();
    }

    /** Gives the query's rows, as text. */
    static List<String> assertUnchanged(SparkSession session, String sql) {
        List<String> whole = rows(session, sql, false);
        assertThat(rows(session, sql, true)).isEqualTo(whole);
        return whole;
    }

    private static List<String> rows(SparkSession session, String sql, boolean skips) {
        session.conf().set("spark.loxo.skipping", skips);
        return session.sql(sql).collectAsList().stream()
                .map(Row::toString)
                .sorted()
                .toList();
    }
}
