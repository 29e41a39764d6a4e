package io.loxo.join;

import io.loxo.interop.BoundColumns;
import io.loxo.interop.Rdds;
import io.loxo.planar.inspect.Parts;
import io.loxo.search.Cells;
import io.loxo.search.PairRule;
import io.loxo.search.Scope;
import io.loxo.wkb.Pings;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.internal.SQLConf;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * What one pass over a side tells: a sample of where its rows are, and their size.
 *
 * @param spreads the sampled rows that may reach into several cells
 * @param bytes about what the rows take in a shuffle, and {@code heapBytes} what they would take if they were indexed
 */
public record SideSample(List<Cells.Sample> samples, List<Spread> spreads, double bytes, double heapBytes)
        implements Serializable {
    static final SideSample NONE = new SideSample(List.of(), List.of(), 0, 0);

    private static final int SAMPLES = 20_000;
    private static final int SAMPLES_PER_CELL = 100;
    private static final int FEWEST_PER_PARTITION = 50;

    /** Indexing a row is about this many times the work of probing with one. */
    private static final double WORK_OF_INDEXING = 6;

    /** A group is rare if this many of its size fit into a cell. */
    private static final int RARE = 20;

    /** A row of this size counts whether it is drawn or not. */
    private static final int HUGE_BYTES = 1 << 20;

    /** The copies of rows that meet several cells may take this many times the bytes of all rows, and a little more. */
    private static final int COPIES_FACTOR = 2;

    private static final int COPIES_ALLOWANCE = 16 << 20;

    /** The box by which a row goes to its cells, and the bytes of all the rows that it stands for. */
    record Spread(Envelope box, Scope scope, double bytes, boolean indexed) implements Serializable {}

    private record Drawn(
            @Nullable Envelope vertex, @Nullable Envelope box, Scope scope, int bytes, long heapBytes) {}

    static SideSample of(RDD<InternalRow> side, List<Expression> columns, JoinSpec spec, boolean indexed) {
        int wanted = Math.max(SAMPLES, SAMPLES_PER_CELL * SQLConf.get().defaultNumShufflePartitions());
        int size = Math.max(FEWEST_PER_PARTITION, wanted / Math.max(1, side.getNumPartitions()));
        return sum(Rdds.collect(
                side,
                (partition, rows) -> List.of(
                                ofTask(rows, BoundColumns.projection(columns), spec, indexed, size, partition))
                        .iterator()));
    }

    /** Cells of about equal work for the shapes of one table. */
    public static Cells cellsOf(RDD<InternalRow> rows, Expression shape, String function, PairRule rule) {
        JoinSpec alone = new JoinSpec(
                "",
                function,
                rule,
                Keys.of(false, false, false, false, false),
                false,
                KeptRows.NONE,
                KeptRows.NONE,
                true,
                true,
                false,
                false);
        SideSample sample = of(rows, List.of(shape), alone, true);
        return new Cells(sample.samples, sample.cellsWanted());
    }

    int cellsWanted() {
        long partitionBytes = (Long) SQLConf.get().getConf(SQLConf.ADVISORY_PARTITION_SIZE_IN_BYTES());
        return (int) Math.max(SQLConf.get().defaultNumShufflePartitions(), heapBytes / partitionBytes);
    }

    /** Whether each group is so small a part of these rows that cuts between groups will balance so many cells. */
    boolean hasOnlyRareGroups(int cells) {
        Map<Long, Long> counts = samples.stream()
                .collect(Collectors.groupingBy(sample -> sample.scope().group(), Collectors.counting()));
        return !samples.isEmpty() && Collections.max(counts.values()) * RARE * cells < samples.size();
    }

    SideSample and(SideSample other) {
        return sum(List.of(this, other));
    }

    /** As many cells as are wanted, or fewer where huge or far-reaching rows would be copied to too many of them. */
    Cells cut(PairRule rule, int wanted, int fewest) {
        Cells cells = new Cells(samples, wanted);
        return wanted > fewest && copiedBytes(rule, cells) > COPIES_FACTOR * bytes + COPIES_ALLOWANCE
                ? cut(rule, Math.max(fewest, wanted / 2), fewest)
                : cells;
    }

    private double copiedBytes(PairRule rule, Cells cells) {
        double copied = 0;
        for (Spread spread : spreads) {
            int[] copies = {-1};
            cells.assign(rule, spread.box, spread.scope, spread.indexed, 0, partition -> copies[0]++);
            copied += copies[0] * spread.bytes;
        }
        return copied;
    }

    private static SideSample sum(List<SideSample> parts) {
        return new SideSample(
                parts.stream().flatMap(part -> part.samples.stream()).toList(),
                parts.stream().flatMap(part -> part.spreads.stream()).toList(),
                parts.stream().mapToDouble(SideSample::bytes).sum(),
                parts.stream().mapToDouble(SideSample::heapBytes).sum());
    }

    /** Reservoir sampling, seeded by the partition. Only the rows that are drawn have their shapes computed. */
    private static SideSample ofTask(
            Iterator<InternalRow> rows,
            UnaryOperator<InternalRow> project,
            JoinSpec spec,
            boolean indexed,
            int size,
            int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Drawn> reservoir = new ArrayList<>();
        List<Drawn> huge = new ArrayList<>();
        long seen = 0;
        while (rows.hasNext()) {
            InternalRow row = rows.next();
            if (row instanceof UnsafeRow packed && packed.getSizeInBytes() >= HUGE_BYTES) {
                huge.add(draw((UnsafeRow) project.apply(row), spec, indexed));
            } else if (seen++ < size) {
                reservoir.add(draw((UnsafeRow) project.apply(row), spec, indexed));
            } else {
                long slot = (long) (random.nextDouble() * (double) seen);
                if (slot < size) {
                    reservoir.set((int) slot, draw((UnsafeRow) project.apply(row), spec, indexed));
                }
            }
        }
        return ofDrawn(reservoir, Math.max(1, (double) seen / size), indexed).and(ofDrawn(huge, 1, indexed));
    }

    private static Drawn draw(UnsafeRow row, JoinSpec spec, boolean indexed) {
        byte[] shape = spec.keys().shape(row);
        Envelope box = shape == null ? null : Shuffle.box(spec, shape);
        byte[] vertex =
                shape == null || box == null || Shuffle.isBad(box) ? null : Parts.startPoint(Pings.withoutTime(shape));
        if (box != null && (spec.rule() instanceof PairRule.Near || spec.isAmong())) {
            Shuffle.reach(spec, box, row, indexed);
        }
        return new Drawn(
                vertex == null ? null : Shuffle.box(spec, vertex),
                box,
                spec.keys().scope(row),
                row.getSizeInBytes(),
                Pieces.heapBytes(row, shape));
    }

    private static SideSample ofDrawn(List<Drawn> rows, double rowsPerSample, boolean indexed) {
        List<Cells.Sample> samples = new ArrayList<>();
        List<Spread> spreads = new ArrayList<>();
        for (Drawn row : rows) {
            if (row.vertex != null && row.box != null) {
                samples.add(new Cells.Sample(
                        row.vertex.getMinX(),
                        row.vertex.getMinY(),
                        row.box,
                        row.scope,
                        rowsPerSample * (indexed ? WORK_OF_INDEXING : 1),
                        indexed));
            }
            if (row.box != null && (row.box.maxExtent() > 0 || !row.scope.equals(Scope.ALL))) {
                spreads.add(new Spread(row.box, row.scope, rowsPerSample * row.bytes, indexed));
            }
        }
        return new SideSample(
                samples,
                spreads,
                rowsPerSample * rows.stream().mapToDouble(Drawn::bytes).sum(),
                rowsPerSample * rows.stream().mapToDouble(Drawn::heapBytes).sum());
    }
}
