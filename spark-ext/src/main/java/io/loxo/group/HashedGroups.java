package io.loxo.group;

import io.loxo.expression.SpatialAggregate;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.Projections;
import io.loxo.interop.Scala;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.XxHash64;
import org.apache.spark.sql.catalyst.expressions.aggregate.Final$;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.aggregate.ObjectHashAggregateExec;

/**
 * Speeds up the sort that follows the shuffle in a GROUP BY with several keys. Spark's sorter caches only the first key, and
 * must fetch both rows whenever that ties. With a hash of all keys put first, only the rows of one group tie.
 */
public final class HashedGroups {
    private HashedGroups() {}

    /** A step that has the hash is left alone, since that key is no column. */
    public static SparkPlan rewrite(SparkPlan node) {
        if (!(node instanceof ObjectHashAggregateExec step
                && !step.isStreaming()
                && step.groupingExpressions().size() > 1
                && step.groupingExpressions().forall(key -> key instanceof Attribute)
                && step.aggregateExpressions().forall(one -> one.mode().equals(Final$.MODULE$))
                && step.aggregateExpressions().exists(one -> one.aggregateFunction() instanceof SpatialAggregate))) {
            return node;
        }
        List<NamedExpression> keys = Scala.list(step.groupingExpressions());
        // The hash only orders the groups, so it can do without the keys that Spark does not hash, such as maps.
        List<Expression> hashable = keys.stream()
                .map(Expression.class::cast)
                .filter(key -> new XxHash64(Scala.seqOf(key)).resolved())
                .toList();
        if (hashable.isEmpty()) {
            return node;
        }
        Expression hash = new XxHash64(Scala.seq(hashable));
        List<NamedExpression> all = Stream.concat(Stream.of(Projections.named(hash, "hash")), keys.stream())
                .toList();
        return CaseClasses.with(step, "groupingExpressions", Scala.seq(all));
    }
}
