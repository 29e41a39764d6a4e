package io.loxo.join;

import io.loxo.search.Cursor;
import java.io.Serializable;
import java.util.Map;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.apache.spark.sql.execution.metric.SQLMetrics$;

/** What the Spark UI shows of a join. */
record JoinMetrics(
        SQLMetric output,
        SQLMetric candidates,
        SQLMetric matches,
        SQLMetric indexTime,
        SQLMetric shuffled,
        SQLMetric spilled)
        implements Serializable {
    static final String OUTPUT = "numOutputRows";

    static JoinMetrics create(SparkContext context) {
        SQLMetrics$ create = SQLMetrics$.MODULE$;
        return new JoinMetrics(
                create.createMetric(context, "number of output rows"),
                create.createMetric(context, "candidate pairs"),
                create.createMetric(context, "matching pairs"),
                create.createNanoTimingMetric(context, "time to build the index", -1),
                create.createSizeMetric(context, "shuffled data size", -1),
                create.createSizeMetric(context, "spill size", -1));
    }

    Map<String, SQLMetric> byName() {
        return Map.of(
                OUTPUT,
                output,
                "candidates",
                candidates,
                "matches",
                matches,
                "indexTime",
                indexTime,
                "dataSize",
                shuffled,
                "spillSize",
                spilled);
    }

    void count(Cursor cursor) {
        candidates.add(cursor.candidates());
        matches.add(cursor.matches());
    }
}
