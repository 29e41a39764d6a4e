package io.loxo.exchange;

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
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.internal.SQLConf;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * What one pass over an input tells: a sample of where its rows lie, and an estimate of their size.
 *
 * @param extents the sampled rows that may reach into several cells
 * @param bytes about what the rows take in a shuffle, and {@code heapBytes} what they would take if they were indexed
 */
public record InputSample(List<Cells.Sample> samples, List<Extent> extents, double bytes, double heapBytes)
        implements Serializable {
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

    /** The objects and array slots behind one indexed row. */
    private static final int ROW_OVERHEAD = 320;
    /** A shape that is large enough gets indexes of its own, of about this many times its bytes. */
    private static final int LARGE_SHAPE_FACTOR = 6;

    private static final int LARGE_SHAPE_BYTES = 256;

    /** The box by which a row goes to its cells, and the bytes of all the rows that it stands for. */
    record Extent(Envelope box, Scope scope, double bytes, boolean indexed) implements Serializable {}

    private record Drawn(
            @Nullable Envelope vertex, @Nullable Envelope box, Scope scope, int bytes, long heapBytes) {}

    /** A stream is not sampled: a second pass would count its rows twice, and repeat any update of its state. */
    static InputSample of(SpatialExchange.Input input) {
        if (input.isStream()) {
            return sum(List.of());
        }
        int wanted = Math.max(SAMPLES, SAMPLES_PER_CELL * SQLConf.get().defaultNumShufflePartitions());
        int size =
                Math.max(FEWEST_PER_PARTITION, wanted / Math.max(1, input.rows().getNumPartitions()));
        List<Expression> columns = input.columns();
        Placement placement = input.placement();
        return sum(Rdds.collect(
                input.rows(),
                (task, rows) -> List.of(ofTask(rows, BoundColumns.projection(columns), placement, size, task))
                        .iterator()));
    }

    /** About what a row takes on the heap once it is indexed. */
    public static long indexedBytes(UnsafeRow row, byte @Nullable [] shape) {
        long shapeBytes = shape == null ? 0 : shape.length;
        return ROW_OVERHEAD
                + row.getSizeInBytes()
                + shapeBytes * (shapeBytes < LARGE_SHAPE_BYTES ? 1 : LARGE_SHAPE_FACTOR);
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

    InputSample and(InputSample other) {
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
        for (Extent extent : extents) {
            int[] copies = {-1};
            cells.assign(rule, extent.box, extent.scope, extent.indexed, 0, partition -> copies[0]++);
            copied += copies[0] * extent.bytes;
        }
        return copied;
    }

    private static InputSample sum(List<InputSample> parts) {
        return new InputSample(
                parts.stream().flatMap(part -> part.samples.stream()).toList(),
                parts.stream().flatMap(part -> part.extents.stream()).toList(),
                parts.stream().mapToDouble(InputSample::bytes).sum(),
                parts.stream().mapToDouble(InputSample::heapBytes).sum());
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
        boolean indexed = placement.isIndexed();
        return ofDrawn(reservoir, Math.max(1, (double) seen / size), indexed).and(ofDrawn(huge, 1, indexed));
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
        return new Drawn(place, box, placement.scope(row), row.getSizeInBytes(), indexedBytes(row, shape));
    }

    private static InputSample ofDrawn(List<Drawn> rows, double rowsPerSample, boolean indexed) {
        List<Cells.Sample> samples = new ArrayList<>();
        List<Extent> extents = new ArrayList<>();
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
                extents.add(new Extent(row.box, row.scope, rowsPerSample * row.bytes, indexed));
            }
        }
        return new InputSample(
                samples,
                extents,
                rowsPerSample * rows.stream().mapToDouble(Drawn::bytes).sum(),
                rowsPerSample * rows.stream().mapToDouble(Drawn::heapBytes).sum());
    }
}
