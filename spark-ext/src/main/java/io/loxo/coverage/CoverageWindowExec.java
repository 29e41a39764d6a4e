package io.loxo.coverage;

import io.loxo.interop.BoundColumns;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.JavaSparkPlan;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import io.loxo.interop.Spools;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Ascending$;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.NullsFirst$;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.plans.physical.AllTuples$;
import org.apache.spark.sql.catalyst.plans.physical.ClusteredDistribution;
import org.apache.spark.sql.catalyst.plans.physical.Distribution;
import org.apache.spark.sql.catalyst.plans.physical.Partitioning;
import org.apache.spark.sql.execution.ExternalAppendOnlyUnsafeRowArray;
import org.apache.spark.sql.execution.SparkPlan;
import scala.collection.immutable.Seq;

/** Computes each coverage in one task. Its shapes are held in memory, and its rows wait on disk where needed. */
public final class CoverageWindowExec extends JavaSparkPlan {
    final SparkPlan child;

    private final CoverageMethod method;
    private final Expression shape;
    private final List<Expression> groups;
    private final Attribute result;

    public CoverageWindowExec(
            CoverageMethod method, Expression shape, Seq<Expression> groups, Attribute result, SparkPlan child) {
        super(method, shape, groups, result, child);
        this.method = method;
        this.shape = shape;
        this.groups = Scala.list(groups);
        this.result = result;
        this.child = child;
    }

    @Override
    public Seq<Attribute> output() {
        return Scala.append(child.output(), result);
    }

    @Override
    public Partitioning outputPartitioning() {
        return child.outputPartitioning();
    }

    @Override
    public Seq<Distribution> requiredChildDistribution() {
        return Scala.seqOf(
                groups.isEmpty()
                        ? AllTuples$.MODULE$
                        : CaseClasses.withDefaults(ClusteredDistribution.class, Scala.seq(groups)));
    }

    @Override
    public Seq<Seq<SortOrder>> requiredChildOrdering() {
        return Scala.seqOf(Scala.seq(groups.stream()
                .map(key -> new SortOrder(key, Ascending$.MODULE$, NullsFirst$.MODULE$, Scala.seqOf()))
                .toList()));
    }

    @Override
    public RDD<InternalRow> doExecute() {
        // The tasks get these parts, and not the whole plan.
        List<Attribute> input = Scala.list(child.output());
        List<Attribute> output = Scala.list(output());
        Expression bound = BoundColumns.bind(shape, input);
        List<Expression> keys = groups;
        CoverageMethod function = method;
        return Rdds.mapRows(child.execute(), (partition, rows) -> {
            UnaryOperator<InternalRow> pack = BoundColumns.projection(BoundColumns.bind(input, input));
            UnaryOperator<InternalRow> shapeOf = BoundColumns.projection(List.of(bound));
            UnaryOperator<InternalRow> finish = BoundColumns.projection(BoundColumns.bind(output, output));
            ExternalAppendOnlyUnsafeRowArray waiting = Spools.create();
            Rdds.atTaskEnd(waiting::clear);
            return LazyIterator.flatMap(
                    Rdds.groups(rows, keys, input),
                    group -> LazyIterator.map(
                            withResults(LazyIterator.map(group, pack), function, shapeOf, waiting), finish));
        });
    }

    private static Iterator<InternalRow> withResults(
            Iterator<InternalRow> packed,
            CoverageMethod function,
            UnaryOperator<InternalRow> shapeOf,
            ExternalAppendOnlyUnsafeRowArray waiting) {
        waiting.clear();
        CoverageMethod.Members members = function.new Members();
        IntStream.Builder shapeCounts = IntStream.builder();
        packed.forEachRemaining(row -> {
            waiting.add((UnsafeRow) row);
            byte[] stored = shapeOf.apply(row).getBinary(0);
            shapeCounts.add(stored == null ? 0 : 1);
            if (stored != null) {
                members.add(stored);
            }
        });
        Iterator<byte[]> results = Arrays.asList(members.results()).iterator();
        PrimitiveIterator.OfInt shapesOfRow = shapeCounts.build().iterator();
        InternalRow last = new GenericInternalRow(1);
        JoinedRow both = new JoinedRow();
        return LazyIterator.map(Scala.iterator(waiting.generateIterator()), row -> {
            last.update(0, shapesOfRow.nextInt() == 0 ? null : results.next());
            return both.apply(row, last);
        });
    }
}
