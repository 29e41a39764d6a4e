package io.loxo.exchange;

import io.loxo.interop.BoundColumns;
import io.loxo.interop.Rdds;
import io.loxo.planar.inspect.Parts;
import io.loxo.search.Cells;
import io.loxo.search.Scope;
import io.loxo.surface.Surface;
import io.loxo.wkb.Pings;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.internal.SQLConf;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A sample of an input's rows, which tells where the work lies and how many cells it needs. */
public record InputSample(List<Drawn> rows) implements Serializable {
    private static final int SAMPLES = 20_000;
    private static final int SAMPLES_PER_CELL = 100;
    private static final int FEWEST_PER_PARTITION = 50;

    /** Indexing a row is about this many times the work of probing with one. */
    private static final double WORK_OF_INDEXING = 6;

    /** A group is rare if this many of its size fit into a cell. */
    private static final int RARE = 20;

    /** A row of this size counts whether it is drawn or not. */
    private static final int HUGE_BYTES = 1 << 20;

    /** Replicas may take this many times the bytes of all rows, and a little more. */
    private static final int REPLICA_FACTOR = 2;

    private static final int REPLICA_ALLOWANCE = 16 << 20;

    /** The objects and array slots behind one indexed row. */
    private static final int ROW_OVERHEAD = 320;
    /** A shape that is large enough gets indexes of its own, of about this many times its bytes. */
    private static final int LARGE_SHAPE_FACTOR = 6;

    private static final int LARGE_SHAPE_BYTES = 256;

    /** A sampled row. {@code weight} is the number of rows that it stands for, and {@code box} is widened. */
    record Drawn(
            @Nullable Envelope vertex,
            @Nullable Envelope box,
            Scope scope,
            int bytes,
            long heapBytes,
            boolean indexed,
            double weight)
            implements Serializable {
        Drawn standingFor(double count) {
            return new Drawn(vertex, box, scope, bytes, heapBytes, indexed, count);
        }
    }

    /** A stream is not sampled: a second pass would count its rows twice, and repeat any update of its state. */
    static InputSample of(SpatialExchange.Input input) {
        if (input.isStream()) {
            return new InputSample(List.of());
        }
        int wanted = Math.max(SAMPLES, SAMPLES_PER_CELL * SQLConf.get().defaultNumShufflePartitions());
        int size =
                Math.max(FEWEST_PER_PARTITION, wanted / Math.max(1, input.rows().getNumPartitions()));
        List<Expression> columns = input.columns();
        Placement placement = input.placement();
        Rdds.Summary<InputSample> draw =
                (task, rows) -> ofTask(rows, BoundColumns.projection(columns), placement, size, task);
        return union(Rdds.summarize(input.rows(), 0, input.rows().getNumPartitions(), draw));
    }

    /** About what a row takes on the heap once it is indexed. */
    public static long indexedBytes(UnsafeRow row, byte @Nullable [] shape) {
        long shapeBytes = shape == null ? 0 : shape.length;
        return ROW_OVERHEAD
                + row.getSizeInBytes()
                + shapeBytes * (shapeBytes < LARGE_SHAPE_BYTES ? 1 : LARGE_SHAPE_FACTOR);
    }

    /** Where the work lies, for cutting cells. */
    List<Cells.Sample> samples() {
        List<Cells.Sample> samples = new ArrayList<>();
        for (Drawn row : rows) {
            if (row.vertex != null && row.box != null) {
                double work = row.weight * (row.indexed ? WORK_OF_INDEXING : 1);
                samples.add(new Cells.Sample(
                        row.vertex.getMinX(), row.vertex.getMinY(), row.box, row.scope, work, row.indexed));
            }
        }
        return samples;
    }

    int cellsWanted() {
        long partitionBytes = (Long) SQLConf.get().getConf(SQLConf.ADVISORY_PARTITION_SIZE_IN_BYTES());
        return (int) Math.max(SQLConf.get().defaultNumShufflePartitions(), total(Drawn::heapBytes) / partitionBytes);
    }

    /** Whether each group is so small a part of these rows that cuts between groups will balance so many cells. */
    boolean hasOnlyRareGroups(int cells) {
        List<Cells.Sample> samples = samples();
        Map<Long, Long> counts = samples.stream()
                .collect(Collectors.groupingBy(sample -> sample.scope().group(), Collectors.counting()));
        return !samples.isEmpty() && Collections.max(counts.values()) * RARE * cells < samples.size();
    }

    static InputSample union(List<InputSample> parts) {
        return new InputSample(
                parts.stream().flatMap(part -> part.rows.stream()).toList());
    }

    /** As many cells as are wanted, or fewer where huge or far-reaching rows would be replicated too often. */
    Cells cut(Surface surface, int wanted, int fewest) {
        Cells cells = new Cells(samples(), wanted);
        double allowed = REPLICA_FACTOR * total(Drawn::bytes) + REPLICA_ALLOWANCE;
        return wanted > fewest && total(row -> (double) row.bytes * replicas(row, surface, cells)) > allowed
                ? cut(surface, Math.max(fewest, wanted / 2), fewest)
                : cells;
    }

    /** The replicas of a plain point do not count, since fewer cells would not help its hot spot. */
    private static int replicas(Drawn row, Surface surface, Cells cells) {
        if (row.box == null || (row.box.maxExtent() == 0 && row.scope.equals(Scope.ALL))) {
            return 0;
        }
        int[] partitions = {0};
        cells.assign(surface, row.box, row.scope, row.indexed, 0, partition -> partitions[0]++);
        return partitions[0] - 1;
    }

    /** An estimate of a sum over the whole input. */
    private double total(ToDoubleFunction<Drawn> value) {
        return rows.stream()
                .mapToDouble(row -> row.weight * value.applyAsDouble(row))
                .sum();
    }

    /** Reservoir sampling, seeded by the partition. Only the rows that are drawn have their shapes computed. */
    private static InputSample ofTask(
            Iterator<InternalRow> rows, UnaryOperator<InternalRow> project, Placement placement, int size, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Drawn> reservoir = new ArrayList<>();
        List<Drawn> huge = new ArrayList<>();
        long seen = 0;
        while (rows.hasNext()) {
            InternalRow row = rows.next();
            if (row instanceof UnsafeRow packed && packed.getSizeInBytes() >= HUGE_BYTES) {
                huge.add(draw((UnsafeRow) project.apply(row), placement));
            } else if (seen++ < size) {
                reservoir.add(draw((UnsafeRow) project.apply(row), placement));
            } else {
                long slot = (long) (random.nextDouble() * (double) seen);
                if (slot < size) {
                    reservoir.set((int) slot, draw((UnsafeRow) project.apply(row), placement));
                }
            }
        }
        double weight = Math.max(1, (double) seen / size);
        reservoir.replaceAll(row -> row.standingFor(weight));
        return union(List.of(new InputSample(reservoir), new InputSample(huge)));
    }

    private static Drawn draw(UnsafeRow row, Placement placement) {
        byte[] shape = placement.shape(row);
        Envelope box = shape == null ? null : placement.box(shape);
        byte[] vertex = shape == null || box == null || Placement.isEverywhere(box)
                ? null
                : Parts.startPoint(Pings.withoutTime(shape));
        if (box != null) {
            placement.widen(box, row);
        }
        Envelope place = vertex == null ? null : placement.box(vertex);
        return new Drawn(
                place,
                box,
                placement.scope(row),
                row.getSizeInBytes(),
                indexedBytes(row, shape),
                placement.isIndexed(),
                1);
    }
}
