package io.loxo.network;

import io.loxo.interop.BoundColumns;
import io.loxo.interop.JavaSparkPlan;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import io.loxo.shape.LoxoException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.execution.SparkPlan;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/** Reads a network, broadcasts it unless the same rows have been broadcast before, and gives its key in {@link KnownNetworks}. */
public final class BroadcastNetworkExec extends JavaSparkPlan {
    /** Spark runs subqueries side by side, and the driver may have room to collect only one large network at a time. */
    private static final Object LARGE_NETWORKS = new Object();

    private final String name;
    private final Attribute fingerprint;

    /** Keeps the network known for as long as this plan exists. */
    @SuppressWarnings("UnusedVariable")
    private transient @Nullable SharedNetwork network;

    /** What was read of some partitions. It has no blocks if they were only measured. */
    private record Rows(Tally tally, List<byte[]> blocks) implements Serializable {
        Rows() {
            this(new Tally(), new ArrayList<>());
        }
    }

    public BroadcastNetworkExec(String name, Attribute fingerprint, SparkPlan edges) {
        super(name, fingerprint, edges);
        this.name = name;
        this.fingerprint = fingerprint;
    }

    @Override
    public Seq<Attribute> output() {
        return Scala.seqOf(fingerprint);
    }

    /** Columns are read by position, so all of them are used. */
    @Override
    public AttributeSet references() {
        return inputSet();
    }

    @Override
    public RDD<InternalRow> doExecute() {
        InternalRow key = BoundColumns.projection(
                        List.of(Trees.literal(share(children().head().execute()))))
                .apply(InternalRow.empty());
        return JavaSparkContext.fromSparkContext(sparkContext())
                .parallelize(List.of(key), 1)
                .rdd();
    }

    private String share(RDD<InternalRow> edges) {
        Tally measured = read(edges, name, /* keepsBlocks= */ false).tally();
        network = KnownNetworks.find(key(measured));
        if (network != null) {
            return key(measured);
        }
        NetworkBudget budget = NetworkBudget.of(sparkContext());
        try {
            budget.check(measured);
        } catch (LoxoException tooLarge) {
            throw NetworkLiteral.failure(name, tooLarge);
        }
        if (!budget.isTight(measured)) {
            return broadcast(edges);
        }
        synchronized (LARGE_NETWORKS) {
            network = KnownNetworks.find(key(measured));
            if (network != null) {
                return key(measured);
            }
            KnownNetworks.release();
            return broadcast(edges);
        }
    }

    private String broadcast(RDD<InternalRow> edges) {
        // A source may have changed since it was measured, so the key is that of the rows that are sent.
        Rows rows = read(edges, name, /* keepsBlocks= */ true);
        network = KnownNetworks.add(
                key(rows.tally()),
                new SharedNetwork(Rdds.broadcast(edges, rows.blocks().toArray(byte[][]::new))));
        return key(rows.tally());
    }

    /** A broadcast ends with its context, and a JVM may start another. */
    private String key(Tally tally) {
        return sparkContext().startTime() + "-" + tally.fingerprint();
    }

    private static Rows read(RDD<InternalRow> edges, String name, boolean keepsBlocks) {
        Rows all = new Rows();
        for (Rows part : Rdds.summarize(
                edges, 0, edges.getNumPartitions(), (partition, rows) -> pack(rows, name, keepsBlocks))) {
            all.tally().add(part.tally());
            all.blocks().addAll(part.blocks());
        }
        return all;
    }

    private static Rows pack(Iterator<InternalRow> rows, String name, boolean keepsBlocks) {
        Rows packed = new Rows();
        Iterator<Edge> edges = LazyIterator.map(rows, row -> {
            try {
                Edge edge = Edge.of(row);
                packed.tally().add(edge);
                return edge;
            } catch (LoxoException invalid) {
                throw NetworkLiteral.failure(name, invalid);
            }
        });
        PackedEdges.pack(edges, block -> {
            packed.tally().addPacked(block);
            if (keepsBlocks) {
                packed.blocks().add(block);
            }
        });
        return packed;
    }
}
