package io.loxo.join;

import static java.util.Objects.requireNonNull;

import io.loxo.inspect.Parts;
import io.loxo.interop.Pull;
import io.loxo.interop.Rdds;
import io.loxo.search.Cells;
import io.loxo.wkb.Wkb;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.internal.SQLConf;
import org.locationtech.jts.geom.Envelope;
import scala.collection.immutable.Seq;

/**
 * What one pass over a side tells: a sample of where its rows are, and their size.
 *
 * @param heapBytes about what the rows would take if they were indexed
 */
record Survey(List<Cells.Sample> samples, double heapBytes, boolean onlyPoints) implements Serializable {
    private static final int SAMPLES = 20_000;
    private static final int SAMPLES_PER_CELL = 100;
    private static final int FEWEST_PER_PARTITION = 50;
    /** Indexing a row is about this many times the work of probing with one. */
    private static final double WORK_OF_INDEXING = 2;

    static Survey of(RDD<InternalRow> side, Seq<Expression> columns, JoinSpec spec, boolean indexed) {
        int wanted = Math.max(SAMPLES, SAMPLES_PER_CELL * SQLConf.get().defaultNumShufflePartitions());
        int size = Math.max(FEWEST_PER_PARTITION, wanted / Math.max(1, side.getNumPartitions()));
        List<Survey> tasks = Rdds.collect(
                side,
                (partition, rows) -> List.of(
                                ofTask(Pull.map(rows, Keys.projection(columns)::apply), spec, indexed, size, partition))
                        .iterator());
        return new Survey(
                tasks.stream().flatMap(task -> task.samples.stream()).toList(),
                tasks.stream().mapToDouble(Survey::heapBytes).sum(),
                tasks.stream().allMatch(Survey::onlyPoints));
    }

    /** The x and y of each sample in turn. Each is a vertex of a row's shape, in the coordinates of the rule's boxes. */
    double[] vertices() {
        return samples.stream()
                .flatMapToDouble(sample -> DoubleStream.of(sample.x(), sample.y()))
                .toArray();
    }

    /** Reservoir sampling, seeded by the partition. */
    private static Survey ofTask(Iterator<InternalRow> rows, JoinSpec spec, boolean indexed, int size, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Envelope[] places = new Envelope[size];
        long seen = 0;
        long bytes = 0;
        boolean onlyPoints = true;
        while (rows.hasNext()) {
            UnsafeRow row = (UnsafeRow) rows.next();
            byte[] shape = Keys.shape(row);
            bytes += Pieces.heapBytes(row, shape);
            if (shape != null && !Wkb.isEmpty(shape)) {
                onlyPoints &= Wkb.isPoint(shape);
                long slot = seen < size ? seen : random.nextLong(seen + 1);
                seen++;
                if (slot < size) {
                    places[(int) slot] = requireNonNull(Shuffle.box(spec, requireNonNull(Parts.startPoint(shape))));
                }
            }
        }
        double weight = Math.max(1, (double) seen / size) * (indexed ? WORK_OF_INDEXING : 1);
        return new Survey(
                Arrays.stream(places)
                        .limit(seen)
                        .map(place -> new Cells.Sample(place.getMinX(), place.getMinY(), weight, indexed))
                        .toList(),
                (double) bytes,
                onlyPoints);
    }
}
