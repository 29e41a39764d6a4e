package io.loxo.join;

import static io.loxo.join.JoinSide.INDEXED;
import static io.loxo.join.JoinSide.PROBE;

import io.loxo.exchange.SpatialExchange;
import io.loxo.exchange.SpatialExchange.Input;
import io.loxo.exchange.SpatialExchange.Source;
import io.loxo.expression.SpatialCall;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.Scala;
import io.loxo.interop.Stages;
import io.loxo.interop.Trees;
import io.loxo.search.PairRule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.physical.ClusteredDistribution;
import org.apache.spark.sql.catalyst.plans.physical.Distribution;
import org.apache.spark.sql.catalyst.plans.physical.UnspecifiedDistribution$;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.types.DataTypes;
import scala.collection.immutable.Seq;

/**
 * A join of two large sides, which meet cell by cell after a {@link SpatialExchange}. A range join starts a stage of
 * generated code, as Spark's own shuffled joins do, so the operators above it read each pair where it lies.
 */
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
        return execute(SparkPlan::execute, JoinRows.Form.PROJECTED);
    }

    @Override
    public boolean supportCodegen() {
        return spec.restTiming() == RestTiming.ANY_TIME;
    }

    @Override
    public Seq<RDD<InternalRow>> inputRDDs() {
        return Scala.seqOf(execute(Stages::executeApart, JoinRows.Form.UNPROJECTED));
    }

    @Override
    public String doProduce(CodegenContext context) {
        return new ResultCode(shuffledRows(), context).write(this);
    }

    /** The loop stops after each row, before the next takes its place. */
    @Override
    public boolean needCopyResult() {
        return false;
    }

    @Override
    public boolean canCheckLimitNotReached() {
        return true;
    }

    private RDD<InternalRow> execute(Function<SparkPlan, RDD<InternalRow>> read, JoinRows.Form form) {
        JoinRows join = shuffledRows();
        Input indexed = exchangeInput(INDEXED, read);
        if (isSelfJoin()) {
            Keys probeKeys = spec.keys().period() == Keys.NONE
                    ? spec.keys()
                    : spec.keys().withPeriodAt(indexed.columns().size() - 2);
            Input both = indexed.placedBy(new SelfPlacement(new SidePlacement(spec, INDEXED), probeKeys));
            SpatialExchange exchange =
                    SpatialExchange.of(both, null, joinMetrics().shuffled());
            return checked(
                    new PartitionedRangeJoin(join, probeKeys, exchange, form).runWithItself(both, this::hasExtent),
                    exchange);
        }
        Input probe = exchangeInput(PROBE, read);
        SpatialExchange exchange =
                SpatialExchange.of(indexed, probe, joinMetrics().shuffled());
        return checked(
                spec.rule() instanceof PairRule.Nearest nearest
                        ? new PartitionedNearestJoin(join, exchange, nearest).run(probe, indexed)
                        : new PartitionedRangeJoin(join, spec.keys(), exchange, form)
                                .run(probe, indexed, this::hasExtent),
                exchange);
    }

    private RDD<InternalRow> checked(RDD<InternalRow> results, SpatialExchange exchange) {
        exchange.checkGrids(spec.search().function());
        return results;
    }

    private boolean hasExtent(JoinSide side) {
        return (side == spec.search().bringsMetres() && spec.rule().hasDistance()) || !SpatialCall.isPoint(shape(side));
    }

    /** Whether one shuffled row can serve both sides: they have the same rows, shapes and groups, and a constant distance. */
    private boolean isSelfJoin() {
        if (spec.restTiming() != RestTiming.ANY_TIME
                || !terms.metres().foldable()
                || spec.search().bringsMetres() != INDEXED
                || !Stages.haveSameRows(child(PROBE), child(INDEXED))) {
            return false;
        }
        List<Expression> ofProbe = BoundColumns.bind(keys(PROBE), input(PROBE));
        List<Expression> ofIndexed = BoundColumns.bind(keys(INDEXED), input(INDEXED));
        return IntStream.of(0, spec.keys().group())
                .filter(key -> key != Keys.NONE)
                .allMatch(key -> ofProbe.get(key).semanticEquals(ofIndexed.get(key)));
    }

    /**
     * A shuffled row is made of the {@link Keys}, and then of only the columns that are needed after the join. In a
     * self-join it ends with its period as a probe row.
     */
    private Input exchangeInput(JoinSide side, Function<SparkPlan, RDD<InternalRow>> read) {
        List<Expression> columns = keysWithId(side);
        columns.addAll(carried(side));
        List<Expression> bound = new ArrayList<>(BoundColumns.bind(columns, input(side)));
        bound.addAll(probePeriod());
        SparkPlan child = child(side);
        Source source = child.exists(node -> node.logicalLink().exists(LogicalPlan::isStreaming))
                ? Source.STREAM
                : Stages.isScan(child) ? Source.SCAN : Source.COMPUTED;
        return new Input(read.apply(child), bound, new SidePlacement(spec, side), source);
    }

    private List<Expression> probePeriod() {
        int start = spec.keys().period();
        return start != Keys.NONE && isSelfJoin()
                ? BoundColumns.bind(keys(PROBE).subList(start, start + 2), input(PROBE))
                : List.of();
    }

    private JoinRows shuffledRows() {
        return rows(columns(PROBE), columns(INDEXED));
    }

    /** The columns of a shuffled row. If the shape is a column of the side, the first key stands in for it. */
    private List<Attribute> columns(JoinSide side) {
        List<Attribute> columns = new ArrayList<>();
        keysWithId(side).forEach(key -> columns.add(BoundColumns.column("key", key.dataType())));
        columns.set(0, key(side) instanceof Attribute own ? own : BoundColumns.column("shape", DataTypes.BinaryType));
        columns.addAll(carried(side));
        probePeriod().forEach(end -> columns.add(BoundColumns.column("key", end.dataType())));
        return columns;
    }

    private List<Expression> keysWithId(JoinSide side) {
        List<Expression> keys = keys(side);
        if (spec.keys().id() != Keys.NONE) {
            Collections.addAll(keys, Trees.literal(0L), Literal.FalseLiteral());
        }
        return keys;
    }

    /** A row of a self-join carries the columns that either side needs. */
    private List<Attribute> carried(JoinSide side) {
        List<JoinSide> served = isSelfJoin() ? List.of(PROBE, INDEXED) : List.of(side);
        List<Attribute> input = input(side);
        return IntStream.range(0, input.size())
                .filter(position -> served.stream().anyMatch(each -> isCarried(position, each)))
                .mapToObj(input::get)
                .toList();
    }

    private boolean isCarried(int position, JoinSide side) {
        List<Attribute> input = input(side);
        Attribute column = input.get(position);
        return (outputSet().contains(column) || rest().references().contains(column))
                && !column.semanticEquals(key(side))
                && input.indexOf(column) == position;
    }
}
