package io.loxo.interop;

import java.util.List;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.ColumnarToRowExec;
import org.apache.spark.sql.execution.FilterExec;
import org.apache.spark.sql.execution.InputAdapter;
import org.apache.spark.sql.execution.ProjectExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.UnionExec;
import org.apache.spark.sql.execution.WholeStageCodegenExec;
import org.apache.spark.sql.execution.adaptive.AQEShuffleReadExec;
import org.apache.spark.sql.execution.adaptive.ShuffleQueryStageExec;

/** Looks through the wrappers that Spark puts around the stages of a physical plan. */
public final class Stages {
    private static final List<Class<?>> ROW_BY_ROW = List.of(
            WholeStageCodegenExec.class,
            InputAdapter.class,
            ColumnarToRowExec.class,
            ProjectExec.class,
            FilterExec.class,
            UnionExec.class,
            AQEShuffleReadExec.class);

    private Stages() {}

    /**
     * Runs the child of an operator that generates code as a stage of its own. Spark ends a stage only below its own
     * shuffled joins, and leaves the children of any other operator in that operator's stage.
     */
    public static RDD<InternalRow> executeApart(SparkPlan child) {
        return apart(child).execute();
    }

    /** The plan that {@link #executeApart} runs. */
    public static SparkPlan apart(SparkPlan child) {
        return child instanceof InputAdapter
                ? child
                : child.session().withActive(() -> new WholeStageCodegenExec(child, 0));
    }

    /** Whether two plans give the same rows, in columns of the same order, however these are partitioned. */
    public static boolean haveSameRows(SparkPlan one, SparkPlan other) {
        return unwrapped(one).sameResult(unwrapped(other));
    }

    /** Whether a plan hands on each row as it reads it, so that its first rows cost little. */
    public static boolean isScan(SparkPlan plan) {
        return plan.children().isEmpty()
                || (ROW_BY_ROW.contains(plan.getClass()) && plan.children().forall(Stages::isScan));
    }

    private static SparkPlan unwrapped(SparkPlan plan) {
        if (plan instanceof ShuffleQueryStageExec stage) {
            return unwrapped(((SparkPlan) stage.shuffle()).children().head());
        }
        return plan instanceof WholeStageCodegenExec
                        || plan instanceof InputAdapter
                        || plan instanceof AQEShuffleReadExec
                ? unwrapped(plan.children().head())
                : plan;
    }
}
