package io.loxo.join;

import static io.loxo.join.JoinSide.INDEXED;
import static io.loxo.join.JoinSide.PROBE;

import io.loxo.exchange.Blocks;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.OncePerJvm;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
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
import org.apache.spark.sql.execution.SparkPlan;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/** An index nested loop join against a side that is small enough to send to every executor, which indexes it once. */
public final class BroadcastSpatialJoinExec extends SpatialJoinExec implements CodegenSupport {
    private transient @Nullable CodegenSupport parent;

    public BroadcastSpatialJoinExec(
            JoinSpec spec, Seq<Expression> terms, Seq<Attribute> output, Seq<SparkPlan> children) {
        super(spec, terms, output, List.of(spec, terms, output, children));
    }

    @Override
    public Seq<Distribution> requiredChildDistribution() {
        return bySide(UnspecifiedDistribution$.MODULE$, new BroadcastDistribution(IdentityBroadcastMode$.MODULE$));
    }

    @Override
    public RDD<InternalRow> doExecute() {
        JoinRows join = rows();
        BroadcastSide indexed = broadcastSide();
        List<Expression> keys = BoundColumns.bind(keys(PROBE), input(PROBE));
        boolean readsTwice = spec.result().hasPairs() && spec.keep(INDEXED) != KeptRows.NONE;
        RDD<InternalRow> probeRows = readsTwice && !spec.inputs().probeRepeats()
                ? Blocks.keep(
                        child(PROBE).execute(), input(PROBE), joinMetrics().shuffled())
                : child(PROBE).execute();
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
                    InternalRow[] rows = indexed.rows().data();
                    return LazyIterator.<Integer, InternalRow>map(
                            IntStream.range(0, rows.length).iterator(),
                            i -> open.alone(rows[i], INDEXED, matched.get(i)));
                })
                .rdd();
    }

    BroadcastSide broadcastSide() {
        return new BroadcastSide(
                new OncePerJvm<>(child(INDEXED).executeBroadcast()),
                BoundColumns.bind(keys(INDEXED), input(INDEXED)),
                rows());
    }

    private JoinRows rows() {
        return rows(input(PROBE), input(INDEXED));
    }

    @Override
    public boolean supportCodegen() {
        return spec.keep(INDEXED) == KeptRows.NONE && spec.restTiming() != RestTiming.DURING_SEARCH;
    }

    @Override
    public Seq<RDD<InternalRow>> inputRDDs() {
        return probeStage().inputRDDs();
    }

    @Override
    public String doProduce(CodegenContext context) {
        return probeStage().produce(context, this);
    }

    @Override
    public String doConsume(CodegenContext context, Seq<ExprCode> input, ExprCode row) {
        return new ProbeCode(this, context, Scala.list(input)).write();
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

    @Override
    public @Nullable CodegenSupport parent() {
        return parent;
    }

    @Override
    public void parent_$eq(CodegenSupport newParent) {
        parent = newParent;
    }

    private CodegenSupport probeStage() {
        return (CodegenSupport) child(PROBE);
    }
}
