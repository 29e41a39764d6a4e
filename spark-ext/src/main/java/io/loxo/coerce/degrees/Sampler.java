package io.loxo.coerce.degrees;

import io.loxo.interop.Cancellation;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.TryEval;
import org.apache.spark.sql.catalyst.plans.logical.EventTimeWatermark;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.Range;
import org.apache.spark.sql.execution.LocalTableScanExec;
import org.apache.spark.sql.execution.LogicalRDD;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.datasources.CatalogFileIndex;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanExecBase;
import org.apache.spark.sql.execution.datasources.v2.MicroBatchScanExec;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the first values of a column of geometry, until one of them cannot be degrees. */
final class Sampler {
    private static final Logger LOG = LoggerFactory.getLogger(Sampler.class);

    /** A column is taken for degrees once so many of its shapes, or all of them, were small. */
    private static final int SAMPLE_SIZE = 100_000;

    /** Partitions are read in waves that grow by this factor. The first wave is one partition, and mostly the last. */
    private static final int GROWTH = 4;

    private static final int MOST_REMEMBERED = 1000;

    /** What was found of sources that passed, so that later queries and a stream's later batches need no sample. */
    private static final Map<List<Object>, Evidence> PASSED = Collections.synchronizedMap(new LinkedHashMap<>() {
        @Override
        protected boolean removeEldestEntry(Map.Entry<List<Object>, Evidence> eldest) {
            return size() > MOST_REMEMBERED;
        }
    });

    /** A sample is a query too, and is not checked in its turn. */
    private static final ThreadLocal<Boolean> SAMPLING = ThreadLocal.withInitial(() -> false);

    private record Sample(Evidence evidence, int size) implements Serializable {
        boolean isComplete() {
            return evidence.isReal() || size >= SAMPLE_SIZE;
        }

        Sample and(Sample next) {
            return isComplete() ? this : new Sample(evidence.and(next.evidence), size + next.size);
        }
    }

    private final SparkSession session;
    private final @Nullable String stream;

    Sampler(SparkSession session) {
        this.session = session;
        this.stream = session.sparkContext().getLocalProperty("sql.streaming.queryId");
    }

    static boolean isSampling() {
        return SAMPLING.get();
    }

    /** The origin of numbers that enter at {@code entry}, and that {@code value} computes over these rows. */
    Origin origin(Expression entry, Expression value, LogicalPlan rows, String field) {
        if (value.foldable()) {
            return Origin.at(entry, true, () -> asConstant(evaluate(value, field)));
        }
        // A row that is malformed is for the query to refuse, and the query may well exclude it.
        Expression lenient = new TryEval(value);
        LogicalPlan source = SourceRows.of(lenient, rows);
        boolean isConstant = SourceRows.isConstant(source);
        return Origin.at(entry, isConstant, () -> {
            List<Object> key = keyOf(value, source, field);
            Evidence known = key == null ? null : PASSED.get(key);
            Evidence found = known != null ? known : judge(source, lenient, rows, field);
            if (key != null && (found.isReal() || (found == Evidence.WHOLE && stream == null))) {
                PASSED.put(key, found);
            }
            return isConstant ? asConstant(found) : found;
        });
    }

    /**
     * The source's rows can clear a column, but they only stand in for the rows that the query gives the value. So before a
     * column is taken for degrees, those are sampled too.
     */
    private Evidence judge(LogicalPlan source, Expression value, LogicalPlan rows, String field) {
        Evidence ofSource = sample(source, field);
        if (ofSource != null && ofSource != Evidence.DEGREES) {
            return ofSource;
        }
        Evidence ofQuery = sample(new Project(Scala.seqOf(SourceRows.named(value)), rows), field);
        if (ofSource != null && (ofQuery == null || ofQuery.isSmall())) {
            return ofSource;
        }
        return ofQuery == null ? Evidence.NONE : ofQuery;
    }

    /** A large constant may be only a frame around small shapes. */
    private static Evidence asConstant(Evidence found) {
        return found.isReal() ? Evidence.UNITS : found;
    }

    private static Evidence evaluate(Expression constant, String field) {
        try {
            return Evidence.of(constant.eval(null), constant.dataType(), field);
        } catch (Exception forTheQuery) {
            Cancellation.rethrow(forTheQuery);
            return Evidence.NONE;
        }
    }

    /** Null if the plan cannot run apart from its query, as the inside of a correlated subquery cannot. */
    private @Nullable Evidence sample(LogicalPlan plan, String field) {
        SAMPLING.set(true);
        try {
            SparkPlan physical = plan(plan);
            return physical == null ? null : read(physical, field).evidence;
        } catch (Exception failure) {
            Cancellation.rethrow(failure);
            LOG.debug("A column of geometry could not be sampled", failure);
            return null;
        } catch (AssertionError noPlan) {
            // Spark's planner says in this way that a node, such as dropDuplicatesWithinWatermark, runs only in a
            // stream.
            LOG.debug("A column of geometry could not be planned", noPlan);
            return null;
        } finally {
            SAMPLING.remove();
        }
    }

    /** Null for a stream, unless the plan is one batch of it. Other rows of a stream never end. */
    private @Nullable SparkPlan plan(LogicalPlan plan) {
        if (!plan.isStreaming()) {
            return Trees.executed(session, plan);
        }
        if (stream == null) {
            return null;
        }
        // Only a stream can plan a watermark, which changes no row.
        LogicalPlan rows =
                plan.transformUp(Scala.rewrite(node -> node instanceof EventTimeWatermark mark ? mark.child() : node));
        SparkPlan batch = QueryExecution.prepareExecutedPlan(
                (org.apache.spark.sql.classic.SparkSession) session,
                session.sessionState().optimizer().execute(rows));
        return batch.exists(node -> node instanceof DataSourceV2ScanExecBase && !(node instanceof MicroBatchScanExec))
                ? null
                : batch;
    }

    private static Sample read(SparkPlan plan, String field) {
        DataType type = plan.output().head().dataType();
        if (plan instanceof LocalTableScanExec local) {
            return read(Scala.iterator(local.rows().iterator()), type, field);
        }
        RDD<InternalRow> rows = plan.execute();
        Sample sample = new Sample(Evidence.NONE, 0);
        for (int from = 0, to; from < rows.getNumPartitions() && !sample.isComplete(); from = to) {
            to = Math.min(rows.getNumPartitions(), Math.max(1, GROWTH * from));
            List<Sample> wave = Rdds.summarize(rows, from, to, (partition, input) -> read(input, type, field));
            sample = wave.stream().reduce(sample, Sample::and);
        }
        return sample;
    }

    private static Sample read(Iterator<InternalRow> rows, DataType type, String field) {
        Sample sample = new Sample(Evidence.NONE, 0);
        while (!sample.isComplete() && rows.hasNext()) {
            InternalRow row = rows.next();
            Evidence found = Evidence.of(row.isNullAt(0) ? null : row.get(0, type), type, field);
            sample = sample.and(new Sample(found, found == Evidence.NONE ? 0 : 1));
        }
        return sample;
    }

    /**
     * What a verdict is remembered by, or null if the source may change unseen. It holds hashes, since a plan would keep
     * its data alive. All batches of a stream are one column, so a later batch of stray rows fails nothing.
     */
    private @Nullable List<Object> keyOf(Expression value, LogicalPlan source, String field) {
        if (stream != null) {
            return List.of(stream, value.sql(), field);
        }
        List<Long> sizes =
                Scala.stream(source.collectLeaves()).map(Sampler::sizeOf).toList();
        return sizes.contains(-1L) ? null : List.of(source.semanticHash(), sizes, field);
    }

    /** The bytes of a table of files, 0 for rows that never change, and -1 for any other source. */
    private static long sizeOf(LogicalPlan leaf) {
        HadoopFsRelation files = Trees.files(leaf);
        if (files != null && !(files.location() instanceof CatalogFileIndex)) {
            return files.sizeInBytes();
        }
        return leaf instanceof Range || leaf instanceof LogicalRDD ? 0 : -1;
    }
}
