package io.loxo.exchange;

import io.loxo.planar.inspect.Parts;
import io.loxo.search.Cells;
import io.loxo.search.Scope;
import io.loxo.surface.Surface;
import io.loxo.wkb.Pings;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.internal.SQLConf;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A sample of an input's rows, which tells where the work lies and how many cells it needs. */
public record InputSample(List<Drawn> rows) {
    /** Indexing a row is about this many times the work of probing with one. */
    private static final double WORK_OF_INDEXING = 6;

    /** A group is rare if this many of its size fit into a cell. */
    private static final int RARE = 20;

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
            double weight) {
        private static final int WORDS = 15;

        static Drawn of(UnsafeRow row, Placement placement) {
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
                    indexedBytes(row.getSizeInBytes(), shape == null ? 0 : shape.length),
                    placement.isIndexed(),
                    1);
        }

        private static Drawn read(LongBuffer in) {
            return new Drawn(
                    readBox(in),
                    readBox(in),
                    new Scope(in.get(), readDouble(in), readDouble(in)),
                    (int) in.get(),
                    in.get(),
                    in.get() != 0,
                    readDouble(in));
        }

        private void write(LongBuffer out) {
            write(vertex, out);
            write(box, out);
            out.put(scope.group()).put(bits(scope.from())).put(bits(scope.to()));
            out.put(bytes).put(heapBytes).put(indexed ? 1 : 0).put(bits(weight));
        }

        /** A box that is missing is written as an empty one, whose east lies before its west. */
        private static void write(@Nullable Envelope box, LongBuffer out) {
            Envelope written = box == null ? new Envelope() : box;
            out.put(bits(written.getMinX())).put(bits(written.getMaxX()));
            out.put(bits(written.getMinY())).put(bits(written.getMaxY()));
        }

        private static @Nullable Envelope readBox(LongBuffer in) {
            double west = readDouble(in);
            double east = readDouble(in);
            Envelope box = new Envelope(west, east, readDouble(in), readDouble(in));
            return east < west ? null : box;
        }

        private static long bits(double value) {
            return Double.doubleToRawLongBits(value);
        }

        private static double readDouble(LongBuffer in) {
            return Double.longBitsToDouble(in.get());
        }
    }

    /** The form in which a sample travels to the driver, which would take far longer to deserialize its objects. */
    long[] toWords() {
        long[] words = new long[rows.size() * Drawn.WORDS];
        LongBuffer out = LongBuffer.wrap(words);
        rows.forEach(row -> row.write(out));
        return words;
    }

    static InputSample ofWords(long[] words) {
        List<Drawn> rows = new ArrayList<>();
        LongBuffer in = LongBuffer.wrap(words);
        while (in.hasRemaining()) {
            rows.add(Drawn.read(in));
        }
        return new InputSample(rows);
    }

    /** The same rows, each of which stands for so many times as many. */
    InputSample times(double factor) {
        return new InputSample(rows.stream()
                .map(row -> new Drawn(
                        row.vertex, row.box, row.scope, row.bytes, row.heapBytes, row.indexed, row.weight * factor))
                .toList());
    }

    double rowCount() {
        return total(row -> 1);
    }

    List<Envelope> boxes() {
        return rows.stream().map(Drawn::box).filter(Objects::nonNull).toList();
    }

    /** Of the rows that lie somewhere. NaN if there are none. */
    double shareThatPasses(Sieve sieve) {
        return total(row -> row.box != null && sieve.passes(row.box, row.scope.group()) ? 1 : 0)
                / total(row -> row.box != null ? 1 : 0);
    }

    /** About what a row takes on the heap in a cell, once its shape is prepared. */
    public static long indexedBytes(long rowBytes, long shapeBytes) {
        return ROW_OVERHEAD + rowBytes + shapeBytes * (shapeBytes < LARGE_SHAPE_BYTES ? 1 : LARGE_SHAPE_FACTOR);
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
}
