package io.loxo.cluster;

import io.loxo.interop.Scala;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.execution.SparkPlan;

/**
 * One call of ST_ClusterDBSCAN, which the logical node hands to the operator. Their constructors still take its parts
 * one by one, since Catalyst finds a node's expressions only there.
 *
 * @param groups the keys of PARTITION BY
 * @param label the column that gets the cluster's number
 */
record ClusterCall(Density density, Expression shape, List<Expression> groups, Attribute label)
        implements Serializable {
    SparkPlan over(SparkPlan rows) {
        return new SpatialClusterExec(density, shape, Scala.seq(groups), label, rows);
    }
}
