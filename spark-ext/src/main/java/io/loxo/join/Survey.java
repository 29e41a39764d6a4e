package io.loxo.join;

import io.loxo.inspect.Parts;
import io.loxo.interop.Rdds;
import io.loxo.search.Cells;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.internal.SQLConf;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import scala.collection.immutable.Seq;

/**
 * What one pass over a side tells: a sample of where its rows are, and their size.
 *
 * @param heapBytes about what the rows would take if they were indexed
 */
record Survey(List<Cells.Sample> samples, double heapBytes) implements Serializable {
    private static final int SAMPLES = 20_000;
    private static final int SAMPLES_PER_CELL = 100;
    private static final int FEWEST_PER_PARTITION = 50;
    /** Indexing a row is about this many times the work of probing with one. */
    private static final double WORK_OF_INDEXING = 6;

    static Survey of(RDD<InternalRow> side, Seq<Expression> columns, JoinSpec spec, boolean indexed) {
        int wanted = Math.max(SAMPLES, SAMPLES_PER_CELL * SQLConf.get().defaultNumShufflePartitions());
        int size = Math.max(FEWEST_PER_PARTITION, wanted / Math.max(1, side.getNumPartitions()));
        List<Survey> tasks = Rdds.collect(
                side,
                (partition, rows) -> List.of(ofTask(rows, Keys.projection(columns), spec, indexed, size, partition))
                        .iterator());
        return new Survey(
                tasks.stream().flatMap(task -> task.samples.stream()).toList(),
                tasks.stream().mapToDouble(Survey::heapBytes).sum());
    }

    /** The x and y of each sample in turn. Each is a vertex of a row's shape, in the coordinates of the rule's boxes. */
    double[] vertices() {
        return samples.stream()
                .flatMapToDouble(sample -> DoubleStream.of(sample.x(), sample.y()))
                .toArray();
    }

    /** Reservoir sampling, seeded by the partition. Only the rows that are drawn have their shapes computed. */
    private static Survey ofTask(
            Iterator<InternalRow> rows,
            UnaryOperator<InternalRow> project,
            JoinSpec spec,
            boolean indexed,
            int size,
            int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        @Nullable Envelope[] places = new Envelope[size];
        long[] bytes = new long[size];
        long seen = 0;
        for (; rows.hasNext(); seen++) {
            InternalRow next = rows.next();
            long slot = seen < size ? seen : (long) (random.nextDouble() * (double) (seen + 1));
            if (slot < size) {
                UnsafeRow row = (UnsafeRow) project.apply(next);
                byte[] shape = Keys.shape(row);
                byte[] vertex = shape == null ? null : Parts.startPoint(shape);
                places[(int) slot] = vertex == null ? null : Shuffle.box(spec, vertex);
                bytes[(int) slot] = Pieces.heapBytes(row, shape);
            }
        }
        double rowsPerSample = Math.max(1, (double) seen / size);
        double weight = rowsPerSample * (indexed ? WORK_OF_INDEXING : 1);
        return new Survey(
                Arrays.stream(places)
                        .filter(Objects::nonNull)
                        .map(place -> new Cells.Sample(place.getMinX(), place.getMinY(), weight, indexed))
                        .toList(),
                rowsPerSample * (double) Arrays.stream(bytes).sum());
    }
}
