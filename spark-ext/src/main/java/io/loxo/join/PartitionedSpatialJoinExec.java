package io.loxo.join;

import static io.loxo.join.JoinSide.INDEXED;
import static io.loxo.join.JoinSide.PROBE;

import io.loxo.exchange.SpatialExchange;
import io.loxo.exchange.SpatialExchange.Input;
import io.loxo.expression.SpatialCall;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import io.loxo.search.PairRule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.physical.ClusteredDistribution;
import org.apache.spark.sql.catalyst.plans.physical.Distribution;
import org.apache.spark.sql.catalyst.plans.physical.UnspecifiedDistribution$;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.types.DataTypes;
import scala.collection.immutable.Seq;

/** A join of two large sides, which meet cell by cell after a {@link SpatialExchange}. */
public final class PartitionedSpatialJoinExec extends SpatialJoinExec {


    /** The input, if any, that Spark shuffles before the join starts, to learn its true size. */
    private final Set<JoinInput> measured;

    public PartitionedSpatialJoinExec(
            JoinSpec spec,
            Seq<Expression> terms,
            Seq<Attribute> output,
            Seq<SparkPlan> children,
            Set<JoinInput> measured) {
        super(spec, terms, output, List.of(spec, terms, output, children, measured));
        this.measured = measured;
    }

    @Override
    public Seq<Distribution> requiredChildDistribution() {
        Function<JoinSide, Distribution> of = side -> measured.contains(spec.input(side))
                ? CaseClasses.withDefaults(ClusteredDistribution.class, Scala.seqOf(key(side)))
                : UnspecifiedDistribution$.MODULE$;
        return bySide(of.apply(PROBE), of.apply(INDEXED));
    }

    @Override
    public RDD<InternalRow> doExecute() {
        Input indexed = exchangeInput(INDEXED);
        Input probe = exchangeInput(PROBE);
        SpatialExchange exchange =
                SpatialExchange.of(indexed, probe, joinMetrics().shuffled());
        JoinRows join = rows(columns(PROBE), columns(INDEXED));
        return spec.rule() instanceof PairRule.Nearest nearest
                ? new PartitionedNearestJoin(join, exchange, nearest).run(probe, indexed)
                : new PartitionedRangeJoin(join, exchange).run(probe, indexed, this::hasExtent);
    }

    private boolean hasExtent(JoinSide side) {
        return (side == spec.search().bringsMetres() && spec.rule().hasDistance()) || !SpatialCall.isPoint(shape(side));
    }

    /** A shuffled row is made of the {@link Keys}, and then of only the columns that are needed after the join. */
    private Input exchangeInput(JoinSide side) {
        List<Expression> columns = keysWithId(side);
        columns.addAll(carried(side));
        return new Input(
                child(side).execute(),
                BoundColumns.bind(columns, input(side)),
                new SidePlacement(spec, side),
                child(side).exists(node -> node.logicalLink().exists(LogicalPlan::isStreaming)));
    }

    /** The columns of a shuffled row. If the shape is a column of the side, the first key stands in for it. */
    private List<Attribute> columns(JoinSide side) {
        List<Attribute> columns = new ArrayList<>();
        keysWithId(side).forEach(key -> columns.add(BoundColumns.column("key", key.dataType())));
        columns.set(0, key(side) instanceof Attribute own ? own : BoundColumns.column("shape", DataTypes.BinaryType));
        columns.addAll(carried(side));
        return columns;
    }

    private List<Expression> keysWithId(JoinSide side) {
        List<Expression> keys = keys(side);
        if (spec.keys().id() != Keys.NONE) {
            Collections.addAll(keys, Trees.literal(0L), Literal.FalseLiteral());
        }
        return keys;
    }

    private List<Attribute> carried(JoinSide side) {
        return input(side).stream()
                .filter(column ->
                        outputSet().contains(column) || rest().references().contains(column))
                .filter(column -> !column.semanticEquals(key(side)))
                .distinct()
                .toList();
    }
}
