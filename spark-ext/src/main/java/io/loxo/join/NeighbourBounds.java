package io.loxo.join;

import static io.loxo.join.JoinSide.INDEXED;
import static io.loxo.join.JoinSide.PROBE;
import static java.util.Objects.requireNonNull;

import io.loxo.exchange.Partitions;
import io.loxo.exchange.Placement;
import io.loxo.interop.OncePerJvm;
import io.loxo.interop.Rdds;
import io.loxo.planar.inspect.Parts;
import io.loxo.search.Cells;
import io.loxo.search.NeighbourSample;
import io.loxo.search.PairRule;
import io.loxo.search.Scope;
import io.loxo.wkb.Wkb;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.locationtech.jts.geom.Envelope;

/**
 * Keeps a query row of a partitioned ST_KNN from going to every cell. The distance to its k-th nearest in a sample of
 * the neighbours is an upper bound on the distance to its true k-th nearest, so the row goes only to the cells that
 * have neighbours within that bound. The sample is read from the shuffled rows, which are the very rows searched.
 *
 * @param extents for each partition, the box around its neighbours
 */
record NeighbourBounds(
        PairRule.Nearest rule,
        JoinSpec spec,
        List<Envelope> extents,
        boolean onlyPoints,
        OncePerJvm<double[], NeighbourSample> sample)
        implements Serializable {
    private static final int SAMPLE_SIZE = 20_000;
    private static final int FEWEST_PER_PARTITION = 50;

    /** Adds the partitions that a query row goes to. It serves one thread. */
    interface Assigner {
        void assign(InternalRow query, long id, Partitions partitions);
    }

    private record SampledVertex(long id, double x, double y) implements Serializable {}

    private record CellSummary(Envelope extent, boolean onlyPoints, List<SampledVertex> sample)
            implements Serializable {}

    static NeighbourBounds of(RDD<InternalRow> shuffled, PairRule.Nearest rule, JoinSpec spec) {
        int partitions = shuffled.getNumPartitions();
        int size = Math.max(FEWEST_PER_PARTITION, SAMPLE_SIZE / partitions);
        List<CellSummary> cells = Rdds.summarize(shuffled, 0, partitions, (cell, rows) -> read(rows, spec, size, cell));
        // A neighbour that lies in several cells must count once.
        double[] xy = cells.stream()
                .flatMap(cell -> cell.sample.stream())
                .distinct()
                .flatMapToDouble(sampled -> DoubleStream.of(sampled.x, sampled.y))
                .toArray();
        return new NeighbourBounds(
                rule,
                spec,
                cells.stream().map(CellSummary::extent).toList(),
                cells.stream().allMatch(CellSummary::onlyPoints),
                new OncePerJvm<>(Rdds.broadcast(shuffled, xy)));
    }

    Assigner assigner(Cells cells) {
        Envelope all = new Envelope();
        extents.forEach(all::expandToInclude);
        ToDoubleFunction<byte[]> reach = sample.index(xy -> new NeighbourSample(rule, xy, all, onlyPoints))
                .reach();
        SidePlacement queries = new SidePlacement(spec, PROBE);
        return (query, id, partitions) -> {
            byte[] shape = queries.shape(query);
            Envelope box = shape == null ? null : queries.box(shape);
            if (shape == null || box == null) {
                return;
            }
            double limit = Math.min(queries.limit(query), reach.applyAsDouble(shape));
            Envelope widened = box.copy();
            rule.widen(widened, limit);
            cells.assign(rule.surface(), widened, Scope.ALL, false, id, partition -> {
                if (rule.surface().mayBeWithin(box, extents.get(partition), limit)) {
                    partitions.accept(partition);
                }
            });
        };
    }

    private static CellSummary read(Iterator<InternalRow> rows, JoinSpec spec, int size, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Placement neighbours = new SidePlacement(spec, INDEXED);
        Envelope extent = new Envelope();
        boolean onlyPoints = true;
        List<SampledVertex> reservoir = new ArrayList<>();
        for (long seen = 0; rows.hasNext(); seen++) {
            InternalRow row = rows.next();
            byte[] shape = requireNonNull(neighbours.shape(row));
            extent.expandToInclude(requireNonNull(neighbours.box(shape)));
            onlyPoints &= Wkb.isPoint(shape);
            long slot = seen < size ? seen : random.nextLong(seen + 1);
            if (slot < size) {
                Envelope vertex = requireNonNull(neighbours.box(requireNonNull(Parts.startPoint(shape))));
                SampledVertex sampled = new SampledVertex(spec.keys().id(row), vertex.getMinX(), vertex.getMinY());
                if (seen < size) {
                    reservoir.add(sampled);
                } else {
                    reservoir.set((int) slot, sampled);
                }
            }
        }
        return new CellSummary(extent, onlyPoints, reservoir);
    }
}
