package io.loxo.join;

import static java.util.Objects.requireNonNull;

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
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.locationtech.jts.geom.Envelope;

/**
 * Where the neighbours of a partitioned ST_KNN lie, so that a seeker goes only to the cells that may hold its nearest.
 * It is read from the shuffled rows, and so describes the very rows that are searched.
 *
 * @param extents for each partition, the box around its neighbours
 */
record Neighbourhoods(
        PairRule.Nearest rule, List<Envelope> extents, boolean onlyPoints, OncePerJvm<double[], NeighbourSample> sample)
        implements Serializable {
    private static final int SAMPLE_SIZE = 20_000;
    private static final int FEWEST_PER_PARTITION = 50;

    /** For one thread: gives the partitions that a seeker goes to. */
    interface Router {
        void route(byte[] shape, Envelope box, double metres, long turn, IntConsumer partitions);
    }

    private record SampledVertex(long id, double x, double y) implements Serializable {}

    private record Cell(Envelope extent, boolean onlyPoints, List<SampledVertex> sample) implements Serializable {}

    static Neighbourhoods of(RDD<InternalRow> shuffled, JoinSpec spec) {
        int size = Math.max(FEWEST_PER_PARTITION, SAMPLE_SIZE / shuffled.getNumPartitions());
        List<Cell> cells = Rdds.collect(
                shuffled,
                (partition, rows) -> List.of(read(rows, spec, size, partition)).iterator());
        // A neighbour that lies in several cells must count once.
        double[] xy = cells.stream()
                .flatMap(cell -> cell.sample.stream())
                .distinct()
                .flatMapToDouble(sampled -> DoubleStream.of(sampled.x, sampled.y))
                .toArray();
        return new Neighbourhoods(
                (PairRule.Nearest) spec.rule(),
                cells.stream().map(Cell::extent).toList(),
                cells.stream().allMatch(Cell::onlyPoints),
                new OncePerJvm<>(Rdds.broadcast(shuffled, xy)));
    }

    Router router(Cells cells) {
        Envelope all = new Envelope();
        extents.forEach(all::expandToInclude);
        ToDoubleFunction<byte[]> reach = sample.index(xy -> new NeighbourSample(rule, xy, all, onlyPoints))
                .reach();
        return (shape, box, metres, turn, partitions) -> {
            double limit = Math.min(metres, reach.applyAsDouble(shape));
            Envelope widened = box.copy();
            rule.widen(widened, limit);
            cells.assign(rule, widened, Scope.ALL, false, turn, partition -> {
                if (rule.metric().mayBeWithin(box, extents.get(partition), limit)) {
                    partitions.accept(partition);
                }
            });
        };
    }

    private static Cell read(Iterator<InternalRow> rows, JoinSpec spec, int size, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Envelope extent = new Envelope();
        boolean onlyPoints = true;
        List<SampledVertex> reservoir = new ArrayList<>();
        for (long seen = 0; rows.hasNext(); seen++) {
            InternalRow row = rows.next();
            byte[] shape = requireNonNull(spec.keys().shape(row));
            extent.expandToInclude(requireNonNull(Shuffle.box(spec, shape)));
            onlyPoints &= Wkb.isPoint(shape);
            long slot = seen < size ? seen : random.nextLong(seen + 1);
            if (slot < size) {
                Envelope vertex = requireNonNull(Shuffle.box(spec, requireNonNull(Parts.startPoint(shape))));
                SampledVertex sampled = new SampledVertex(spec.keys().id(row), vertex.getMinX(), vertex.getMinY());
                if (seen < size) {
                    reservoir.add(sampled);
                } else {
                    reservoir.set((int) slot, sampled);
                }
            }
        }
        return new Cell(extent, onlyPoints, reservoir);
    }
}
