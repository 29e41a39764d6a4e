package io.loxo.join;

import static io.loxo.join.JoinSide.INDEXED;
import static io.loxo.join.JoinSide.PROBE;
import static java.util.Objects.requireNonNull;

import io.loxo.exchange.Blocks;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.OncePerJvm;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import io.loxo.interop.Stages;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.catalyst.plans.physical.BroadcastDistribution;
import org.apache.spark.sql.catalyst.plans.physical.Distribution;
import org.apache.spark.sql.catalyst.plans.physical.IdentityBroadcastMode$;
import org.apache.spark.sql.catalyst.plans.physical.UnspecifiedDistribution$;
import org.apache.spark.sql.execution.CodegenSupport;
import org.apache.spark.sql.execution.InputAdapter;
import org.apache.spark.sql.execution.SparkPlan;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/** An index nested loop join against a side that is small enough to send to every executor, which indexes it once. */
public final class BroadcastSpatialJoinExec extends SpatialJoinExec {
    /** How the indexed side reaches the executors. */
    public enum Route {
        /** Through the driver, as Spark broadcasts any small side. */
        DRIVER,
        /** As a {@link CachedSide}. If that turns out not to fit, the join runs as a partitioned one. */
        CACHE
    }

    private final Route route;

    // The first call of broadcast sets one of these two.
    private transient volatile @Nullable BroadcastSide side;
    private transient volatile @Nullable InputAdapter partitioned;

    public BroadcastSpatialJoinExec(
            JoinSpec spec, Seq<Expression> terms, Seq<Attribute> output, Seq<SparkPlan> children, Route route) {
        super(spec, terms, output, List.of(spec, terms, output, children, route));
        this.route = route;
    }

    @Override
    public Seq<Distribution> requiredChildDistribution() {
        Distribution any = UnspecifiedDistribution$.MODULE$;
        return bySide(any, route == Route.CACHE ? any : new BroadcastDistribution(IdentityBroadcastMode$.MODULE$));
    }

    @Override
    public RDD<InternalRow> doExecute() {
        BroadcastSide indexed = broadcast(UnaryOperator.identity());
        if (indexed == null) {
            return requireNonNull(partitioned).execute();
        }
        JoinRows join = indexed.join();
        List<Expression> keys = BoundColumns.bind(keys(PROBE), input(PROBE));
        boolean readsTwice = spec.result().hasPairs() && spec.keep(INDEXED) != KeptRows.NONE;
        RDD<InternalRow> probeRows = readsTwice && !spec.inputs().probeRepeats()
                ? Blocks.keep(
                        child(PROBE).execute(), input(PROBE), joinMetrics().shuffled())
                : beside(indexed, child(PROBE).execute());
        RDD<InternalRow> probed = Rdds.mapRows(probeRows, (partition, rows) -> {
            JoinRows.Open open = join.open();
            return open.probe(
                    rows,
                    BoundColumns.projection(keys),
                    indexed.prober(),
                    join.spec().result().hasPairs(),
                    null,
                    (row, matched) -> open.alone(row, PROBE, matched));
        });
        if (spec.keep(INDEXED) == KeptRows.NONE) {
            return probed;
        }
        RDD<InternalRow> kept = keptIndexedRows(probeRows, keys, indexed, join);
        return spec.result().hasPairs() ? probed.union(kept) : kept;
    }

    /** Only all tasks together know which broadcast rows matched, so that takes a pass of its own. */
    private static RDD<InternalRow> keptIndexedRows(
            RDD<InternalRow> probeRows, List<Expression> keys, BroadcastSide indexed, JoinRows join) {
        Rdds.OnPartition<byte[]> findMatched = (partition, rows) -> {
            BitSet matched = new BitSet();
            join.open()
                    .probe(rows, BoundColumns.projection(keys), indexed.prober(), false, matched, null)
                    .forEachRemaining(none -> {});
            return List.of(matched.toByteArray()).iterator();
        };
        return Rdds.map(probeRows, false, findMatched, byte[].class)
                .toJavaRDD()
                .repartition(1)
                .mapPartitions(sets -> {
                    BitSet matched = new BitSet();
                    sets.forEachRemaining(set -> matched.or(BitSet.valueOf(set)));
                    JoinRows.Open open = join.open();
                    List<InternalRow> rows = indexed.indexed().rows();
                    return LazyIterator.<Integer, InternalRow>map(
                            IntStream.range(0, rows.size()).iterator(),
                            i -> open.alone(rows.get(i), INDEXED, matched.get(i)));
                })
                .rdd();
    }

    /**
     * Sends the indexed side on its way, once. Null if it does not fit.
     *
     * @param apart makes of a child a plan that can run on its own
     */
    private synchronized @Nullable BroadcastSide broadcast(UnaryOperator<SparkPlan> apart) {
        if (side != null || partitioned != null) {
            return side;
        }
        List<Expression> keys = keys(INDEXED);
        List<Attribute> carried = input(INDEXED).stream()
                .filter(column ->
                        outputSet().contains(column) || rest().references().contains(column))
                .filter(column -> !column.semanticEquals(key(INDEXED)))
                .distinct()
                .toList();
        List<Expression> columns =
                BoundColumns.bind(Stream.concat(keys.stream(), carried.stream()).toList(), input(INDEXED));
        BroadcastSide.Source source = route == Route.CACHE
                ? CachedSide.ifItFits(apart.apply(child(INDEXED)).execute(), columns, spec.keys())
                : new BroadcastSide.FromDriver(new OncePerJvm<>(child(INDEXED).executeBroadcast()), columns);
        if (source == null) {
            partitioned = session().withActive(() -> asPartitioned(apart));
        } else {
            side = new BroadcastSide(source, rows(input(PROBE), named(keys, carried)));
        }
        return side;
    }

    /** The columns of an indexed row. If the shape is a column of the side, the first key stands in for it. */
    private static List<Attribute> named(List<Expression> keys, List<Attribute> carried) {
        List<Attribute> columns = new ArrayList<>();
        keys.forEach(key -> columns.add(BoundColumns.column("key", key.dataType())));
        if (keys.get(0) instanceof Attribute own) {
            columns.set(0, own);
        }
        columns.addAll(carried);
        return columns;
    }

    /** The adapter lets generated code read the rows of the other operator. */
    private InputAdapter asPartitioned(UnaryOperator<SparkPlan> apart) {
        Seq<SparkPlan> inputs = Scala.seq(Scala.stream(children()).map(apart).toList());
        SpatialJoinExec other =
                new PartitionedSpatialJoinExec(spec, Scala.seq(terms.toList()), output(), inputs, Set.of());
        other.countInto(joinMetrics());
        return new InputAdapter(other);
    }

    private static RDD<InternalRow> beside(BroadcastSide indexed, RDD<InternalRow> probeRows) {
        return indexed.source() instanceof CachedSide cached ? cached.beside(probeRows) : probeRows;
    }

    @Override
    String remark() {
        return route == Route.DRIVER ? "" : partitioned != null ? " (did not fit, so partitioned)" : " (if it fits)";
    }

    @Override
    public boolean supportCodegen() {
        return spec.keep(INDEXED) == KeptRows.NONE && spec.restTiming() != RestTiming.DURING_SEARCH;
    }

    @Override
    public Seq<RDD<InternalRow>> inputRDDs() {
        BroadcastSide indexed = broadcast(Stages::apart);
        if (indexed == null) {
            return requireNonNull(partitioned).inputRDDs();
        }
        List<RDD<InternalRow>> inputs = new ArrayList<>(Scala.list(probeStage().inputRDDs()));
        inputs.set(0, beside(indexed, inputs.get(0)));
        return Scala.seq(inputs);
    }

    @Override
    public String doProduce(CodegenContext context) {
        return broadcast(Stages::apart) == null
                ? requireNonNull(partitioned).produce(context, requireNonNull(parent()))
                : probeStage().produce(context, this);
    }

    @Override
    public String doConsume(CodegenContext context, Seq<ExprCode> input, ExprCode row) {
        return new ProbeCode(this, requireNonNull(side), context, Scala.list(input)).write();
    }

    /** The other columns are read only for rows that come out. */
    @Override
    public AttributeSet usedInputs() {
        return AttributeSet.apply(Scala.seq(terms.toList()))
                .intersect(child(PROBE).outputSet());
    }

    @Override
    public boolean needCopyResult() {
        return spec.result().hasPairs() || probeStage().needCopyResult();
    }

    private CodegenSupport probeStage() {
        return (CodegenSupport) child(PROBE);
    }
}
