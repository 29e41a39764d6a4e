package io.loxo.exchange;

import io.loxo.exchange.InputSample.Drawn;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.Rdds;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.internal.SQLConf;

/**
 * Draws the {@link InputSample} of an input, and reads as little of it as it safely can.
 *
 * <p>A few partitions tell all about rows that lie in the order of their arrival, but they would miss whole countries
 * of a table that is sorted by place. So a few <em>pilot</em> partitions are read to their ends, and each other one only
 * for its first rows, its <em>head</em>. A head that is distributed as the pilots are stands for a partition of their
 * size. The partitions whose heads are not are then read in full. Whatever the sample misses can only unbalance the
 * cells, and never changes a result.
 */
record Sampler(List<Expression> columns, Placement placement, int size) implements Serializable {
    private static final int FEWEST_SAMPLES = 8000;
    private static final int SAMPLES_PER_CELL = 100;
    private static final int FEWEST_PER_PARTITION = 50;

    /** One partition in this many is a pilot, or as many as can run at once if those are more. */
    private static final int PARTITIONS_PER_PILOT = 10;

    private static final int HEAD_ROWS = 8192;

    /** A row of this size counts whether it is drawn or not. */
    private static final int HUGE_BYTES = 1 << 20;

    /** What one task has found. The sample is in the form of {@link InputSample#toWords}. */
    @SuppressWarnings("ArrayRecordComponent") // it is never compared or printed
    private record Reading(long[] sample, long rows, boolean isWhole, boolean hasHugeRows) implements Serializable {}

    /** A stream is not sampled: a second pass would count its rows twice, and repeat any update of its state. */
    static InputSample sample(SpatialExchange.Input input) {
        if (input.source() == SpatialExchange.Source.STREAM) {
            return new InputSample(List.of());
        }
        int partitions = input.rows().getNumPartitions();
        int wanted = Math.max(FEWEST_SAMPLES, SAMPLES_PER_CELL * SQLConf.get().defaultNumShufflePartitions());
        Sampler sampler = new Sampler(
                input.columns(), input.placement(), Math.max(FEWEST_PER_PARTITION, wanted / Math.max(1, partitions)));
        long pilots = input.source() == SpatialExchange.Source.SCAN
                ? Math.max(input.rows().context().defaultParallelism(), partitions / PARTITIONS_PER_PILOT)
                : partitions;
        // The pilots lie evenly among the partitions.
        IntPredicate isPilot = (IntPredicate & Serializable) partition -> partition * pilots % partitions < pilots;
        List<Reading> readings = Rdds.summarize(
                input.rows(),
                0,
                partitions,
                (task, rows) -> sampler.read(rows, isPilot.test(task) ? Long.MAX_VALUE : HEAD_ROWS, task));
        List<Reading> ofPilots = IntStream.range(0, partitions)
                .filter(isPilot)
                .mapToObj(readings::get)
                .toList();
        return sampler.complete(input, readings, ofPilots);
    }

    private InputSample complete(SpatialExchange.Input input, List<Reading> readings, List<Reading> pilots) {
        List<InputSample> parts = new ArrayList<>();
        IntStream.Builder unlike = IntStream.builder();
        double typicalRows = pilots.stream().mapToLong(Reading::rows).average().orElse(0);
        // Huge rows must all be counted, and pilots that are hardly longer than a head say nothing of a partition's
        // size.
        Distribution typical = readings.stream().allMatch(Reading::isWhole)
                        || readings.stream().anyMatch(Reading::hasHugeRows)
                        || typicalRows < 2 * HEAD_ROWS
                ? null
                : Distribution.of(InputSample.union(pilots.stream()
                        .map(pilot -> InputSample.ofWords(pilot.sample))
                        .toList()));
        for (int partition = 0; partition < readings.size(); partition++) {
            Reading reading = readings.get(partition);
            InputSample part = InputSample.ofWords(reading.sample);
            if (reading.isWhole) {
                parts.add(part);
            } else if (typical != null && typical.resembles(Distribution.of(part))) {
                parts.add(part.times(typicalRows / (double) reading.rows));
            } else {
                unlike.add(partition);
            }
        }
        int[] unread = unlike.build().toArray();
        if (unread.length > 0) {
            Rdds.summarize(input.rows(), unread, (task, rows) -> read(rows, Long.MAX_VALUE, task))
                    .forEach(reading -> parts.add(InputSample.ofWords(reading.sample)));
        }
        return InputSample.union(parts);
    }

    /**
     * Reservoir sampling, seeded by the partition. Only the rows that are drawn have their shapes computed, and Li's
     * algorithm L (1994) tells how many rows to skip before the next of them, so the others cost no random number.
     */
    private Reading read(Iterator<InternalRow> rows, long mostRows, int seed) {
        UnaryOperator<InternalRow> project = BoundColumns.projection(columns);
        SplittableRandom random = new SplittableRandom(seed);
        List<Drawn> reservoir = new ArrayList<>();
        List<Drawn> huge = new ArrayList<>();
        double chance = 1;
        long seen = 0;
        long nextDrawn = 0;
        while (seen < mostRows && rows.hasNext()) {
            InternalRow row = rows.next();
            if (row instanceof UnsafeRow packed && packed.getSizeInBytes() >= HUGE_BYTES) {
                huge.add(Drawn.of((UnsafeRow) project.apply(row), placement));
            } else if (seen++ == nextDrawn) {
                Drawn drawn = Drawn.of((UnsafeRow) project.apply(row), placement);
                if (seen <= size) {
                    reservoir.add(drawn);
                } else {
                    reservoir.set(random.nextInt(size), drawn);
                }
                nextDrawn = seen;
                if (seen >= size) {
                    chance *= Math.pow(1 - random.nextDouble(), 1.0 / size);
                    nextDrawn += (long) (Math.log(1 - random.nextDouble()) / Math.log1p(-chance));
                }
            }
        }
        InputSample sample = InputSample.union(List.of(
                new InputSample(reservoir).times(Math.max(1, (double) seen / size)), new InputSample(huge)));
        return new Reading(sample.toWords(), seen, !rows.hasNext(), !huge.isEmpty());
    }
}
