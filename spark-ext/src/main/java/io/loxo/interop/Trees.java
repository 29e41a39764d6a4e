package io.loxo.interop;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Literal$;
import org.apache.spark.sql.catalyst.expressions.RuntimeReplaceable;
import org.apache.spark.sql.catalyst.plans.logical.AnalysisHelper$;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.trees.TreeNode;
import org.apache.spark.sql.execution.CommandExecutionMode;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Map;
import scala.collection.immutable.Seq;

/** What many rules ask of Catalyst's trees, and do to them. */
public final class Trees {
    private Trees() {}

    public static <T extends TreeNode<T>> T withChild(T parent, int position, T child) {
        List<T> children = Scala.list(parent.children());
        children.set(position, child);
        return parent.withNewChildren(Scala.seq(children));
    }

    /** A constant of the SQL type that goes with the value's Java type. */
    public static Literal literal(Object value) {
        return Literal$.MODULE$.apply(value);
    }

    /** Null for a value that is NULL or is no constant. Some of Spark's functions can be computed only once replaced. */
    public static @Nullable Object constant(Expression value) {
        Expression replaced = value.transformDown(Scala.rewrite(Trees::replaced));
        return replaced.foldable() ? replaced.eval(null) : null;
    }

    private static Expression replaced(Expression value) {
        return value instanceof RuntimeReplaceable standIn ? replaced(standIn.replacement()) : value;
    }

    /** Rewrites each node from the leaves up. Unlike the analyzer's own transforms, it also enters what has been analyzed. */
    public static LogicalPlan transformWithSubqueries(LogicalPlan plan, UnaryOperator<LogicalPlan> onNode) {
        return AnalysisHelper$.MODULE$.allowInvokingTransformsInAnalyzer(
                () -> (LogicalPlan) plan.transformUpWithSubqueries(Scala.rewrite(onNode)));
    }

    /** Whether any part of one node's own expressions passes a test. */
    public static boolean holds(LogicalPlan node, Predicate<Expression> test) {
        return node.expressions().exists(expression -> expression.exists(test::test));
    }

    /** The expression from which a node computes a column, or null if it does not compute that column. */
    public static @Nullable Expression definition(Attribute column, LogicalPlan node) {
        for (Expression defined : Scala.list(node.expressions())) {
            if (defined instanceof Alias alias && alias.exprId().equals(column.exprId())) {
                return alias.child();
            }
        }
        return null;
    }

    /** The files that a node scans, or null if it is no scan of files. */
    public static @Nullable HadoopFsRelation files(LogicalPlan node) {
        return node instanceof LogicalRelation scan && scan.relation() instanceof HadoopFsRelation files ? files : null;
    }

    /** The same scan of these files, by another format. */
    public static LogicalPlan withFormat(
            LogicalPlan scan, HadoopFsRelation files, FileFormat format, Map<String, String> options) {
        return CaseClasses.with(
                scan,
                "relation",
                files.copy(
                        files.location(),
                        files.partitionSchema(),
                        files.dataSchema(),
                        files.bucketSpec(),
                        format,
                        options,
                        files.sparkSession()));
    }

    public static LogicalPlan table(Seq<Attribute> columns, List<InternalRow> rows) {
        return CaseClasses.with(CaseClasses.withDefaults(LocalRelation.class, columns), "data", Scala.seq(rows));
    }

    /** Plans a query of a rule's own. */
    public static SparkPlan executed(SparkSession session, LogicalPlan plan) {
        return session.sessionState()
                .executePlan(plan, CommandExecutionMode.ALL())
                .executedPlan();
    }
}
