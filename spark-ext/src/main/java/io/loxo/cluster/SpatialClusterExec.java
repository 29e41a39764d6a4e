package io.loxo.cluster;

import io.loxo.interop.BoundColumns;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.JavaSparkPlan;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Ascending$;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.MutableProjection;
import org.apache.spark.sql.catalyst.expressions.NullsFirst$;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.plans.physical.ClusteredDistribution;
import org.apache.spark.sql.catalyst.plans.physical.Distribution;
import org.apache.spark.sql.catalyst.plans.physical.UnspecifiedDistribution$;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.metric.SQLMetrics;
import scala.collection.immutable.Seq;

/** Runs DBSCAN: in one task for each group of PARTITION BY, or else by {@link CellClusters}. */
public final class SpatialClusterExec extends JavaSparkPlan {
    private final ClusterCall call;
    final SparkPlan child;

    public SpatialClusterExec(
            Density density, Expression shape, Seq<Expression> groups, Attribute label, SparkPlan child) {
        super(density, shape, groups, label, child);
        this.call = new ClusterCall(density, shape, Scala.list(groups), label);
        this.child = child;
    }

    @Override
    public Seq<Attribute> output() {
        return Scala.append(child.output(), call.label());
    }

    @Override
    public Seq<Distribution> requiredChildDistribution() {
        return Scala.seqOf(
                call.groups().isEmpty()
                        ? UnspecifiedDistribution$.MODULE$
                        : CaseClasses.withDefaults(ClusteredDistribution.class, Scala.seq(call.groups())));
    }

    @Override
    public Seq<Seq<SortOrder>> requiredChildOrdering() {
        return Scala.seqOf(Scala.seq(call.groups().stream()
                .map(key -> new SortOrder(key, Ascending$.MODULE$, NullsFirst$.MODULE$, Scala.seqOf()))
                .toList()));
    }

    @Override
    public RDD<InternalRow> doExecute() {
        List<Attribute> input = Scala.list(child.output());
        Expression bound = BoundColumns.bind(call.shape(), input);
        if (call.groups().isEmpty()) {
            RDD<InternalRow> rows = child.execute();
            WindowShapes shapes = WindowShapes.ofAll(rows, bound);
            return new CellClusters(
                            call.density().on(shapes.surface()),
                            shapes.plain(),
                            input,
                            SQLMetrics.createSizeMetric(sparkContext(), "shuffled", -1))
                    .label(rows);
        }
        // The tasks get the call, and not the whole plan.
        ClusterCall own = call;
        return Rdds.mapRows(child.execute(), (partition, rows) -> {
            LabelledRows labelled = new LabelledRows(input, 0);
            UnaryOperator<InternalRow> pack = BoundColumns.projection(BoundColumns.bind(input, input));
            MutableProjection shapeOf = MutableProjection.create(Scala.seqOf(bound));
            return LazyIterator.flatMap(Rdds.groups(rows, own.groups(), input), group -> {
                labelled.clear();
                WindowShapes shapes = new WindowShapes(bound);
                group.forEachRemaining(row ->
                        labelled.add(shapes.admit(shapeOf.apply(row).getBinary(0)), (UnsafeRow) pack.apply(row)));
                int[] labels = labelled.cluster(own.density().on(shapes.surface()), new BitSet())
                        .labels();
                return labelled.rows(number -> labels[number]);
            });
        });
    }
}
