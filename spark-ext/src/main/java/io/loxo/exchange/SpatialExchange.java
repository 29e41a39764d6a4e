package io.loxo.exchange;

import io.loxo.interop.BoundColumns;
import io.loxo.interop.Rdds;
import io.loxo.search.Cells;
import io.loxo.search.Scope;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A division of space into cells, and the shuffle of rows to them. Inputs of one exchange meet in the same cells. */
public final class SpatialExchange implements Serializable {
    /** A row's id is its task's number, followed by so many bits for its own number within the task. */
    private static final int ROW_BITS = 36;

    private static final int CELLS_PER_GRID_SLICE = 32;

    /** Where an input's rows come from, which says how it can be sampled. */
    public enum Source {
        /** The first rows of a partition cost far less than all of them. */
        SCAN,
        /** A partition may be sorted, grouped or joined before its first row comes. */
        COMPUTED,
        STREAM
    }

    /** Rows, and the bound expressions that make of each the row that is placed and sent. */
    public record Input(RDD<InternalRow> rows, List<Expression> columns, Placement placement, Source source) {
        public Input placedBy(Placement other) {
            return new Input(rows, columns, other, source);
        }
    }

    /** An input, and how to send it. Ids follow the order of the rows, so if they are used, a retry must see that order again. */
    public record Shipment(Input input, boolean usesIds, Routers routers) {}

    /** The rows of two inputs, in a partition for each cell. */
    public record Shuffled(RDD<InternalRow> indexed, RDD<InternalRow> streamed) {}

    /** Finds a row's cells by its {@link Placement}. It serves one task. */
    public interface Assigner {
        /** Adds the partitions of the cells that a row meets. True if it goes to all because its place is unknown. */
        boolean assign(InternalRow row, long id, Partitions partitions);
    }

    /** Chooses the partitions for the rows of one task. */
    public interface Router {
        /** Adds the row's partitions. The first of them gets the row, and the others what is returned. */
        UnsafeRow route(UnsafeRow row, long id, Partitions partitions);
    }

    /** Makes the router of each task. */
    public interface Routers extends Function<Assigner, Router>, Serializable {}

    private record Samples(InputSample indexed, InputSample streamed) {}

    private final Cells cells;
    private final SQLMetric shuffledBytes;

    /** On the driver, if two inputs were sampled. */
    private final transient @Nullable Samples samples;

    /** Null if the rows have no grids, or if all the rows of a group meet in one cell. */
    private final @Nullable GridCheck grids;

    /** On the driver: the blocks of each input that has been sent, without any partitions beyond the check's. */
    private final transient List<RDD<InternalRow>> sent = new ArrayList<>();

    private SpatialExchange(Cells cells, SQLMetric shuffledBytes, @Nullable Samples samples, boolean checksGrids) {
        this.cells = cells;
        this.grids =
                checksGrids ? new GridCheck(cells.partitions(), 1 + cells.partitions() / CELLS_PER_GRID_SLICE) : null;
        this.shuffledBytes = shuffledBytes;
        this.samples = samples;
    }

    /** Cuts cells of about equal work for one input. */
    public static SpatialExchange of(Input input, SQLMetric shuffledBytes) {
        InputSample sample = Sampler.sample(input);
        return new SpatialExchange(new Cells(sample.samples(), sample.cellsWanted()), shuffledBytes, null, false);
    }

    /**
     * Cuts cells of about equal work, and enough of them for the index of each cell to be small.
     *
     * @param streamed null if the indexed rows are also the ones that search the index
     */
    public static SpatialExchange of(Input indexed, @Nullable Input streamed, SQLMetric shuffledBytes) {
        InputSample sample = Sampler.sample(indexed);
        int wanted = sample.cellsWanted();
        // A hash spreads rare groups evenly in both inputs, which saves a pass over the larger one.
        if (sample.hasOnlyRareGroups(wanted)) {
            return new SpatialExchange(Cells.byHash(wanted), shuffledBytes, null, false);
        }
        Samples samples = streamed == null ? null : new Samples(sample, Sampler.sample(streamed));
        InputSample all = samples == null ? sample : InputSample.union(List.of(samples.streamed, sample));
        int fewest = indexed.rows.context().defaultParallelism();
        return new SpatialExchange(
                all.cut(indexed.placement.surface(), wanted, fewest),
                shuffledBytes,
                samples,
                indexed.placement.hasGrids());
    }

    public Cells cells() {
        return cells;
    }

    public RDD<InternalRow> send(Shipment shipment) {
        return send(shipment, Sieve.NONE);
    }

    /**
     * Shuffles both inputs, and may drop streamed rows whose boxes meet no indexed row's. Spark may compute the indexed
     * rows again after the streamed ones have been dropped, so they must be the same rows each time.
     */
    public Shuffled sendSifted(Shipment indexed, Shipment streamed) {
        // To mark a box costs more than to look one up, so it pays only if the streamed rows are the more.
        if (samples == null || samples.streamed.rowCount() <= samples.indexed.rowCount()) {
            return new Shuffled(send(indexed), send(streamed));
        }
        OccupancyFilter filter = OccupancyFilter.of(indexed.input, samples.indexed, samples.streamed, partitions());
        RDD<InternalRow> blocks = sendBlocks(indexed, filter::marker, partitions() + filter.slices());
        return new Shuffled(rowsOfCells(blocks, indexed), send(streamed, filter.collect(blocks, samples.streamed)));
    }

    /**
     * Once the inputs have been sent: refuses rows of one group that lie in different grids, unless they meet in a cell,
     * which can then see that itself. A single input is compared with itself.
     */
    public void checkGrids(String function) {
        if (grids != null) {
            grids.run(sent.get(0), sent.get(sent.size() - 1), function);
        }
    }

    private RDD<InternalRow> send(Shipment shipment, Sieve.Maker sieves) {
        return rowsOfCells(sendBlocks(shipment, sieves, partitions()), shipment);
    }

    /** The cells' partitions, and then those of the check of grids. */
    private int partitions() {
        return cells.partitions() + (grids == null ? 0 : grids.slices());
    }

    private RDD<InternalRow> rowsOfCells(RDD<InternalRow> blocks, Shipment shipment) {
        return Blocks.unpack(first(blocks, cells.partitions()), shipment.input.columns.size());
    }

    private static RDD<InternalRow> first(RDD<InternalRow> blocks, int partitions) {
        return blocks.getNumPartitions() == partitions ? blocks : Rdds.firstPartitions(blocks, partitions);
    }

    private RDD<InternalRow> sendBlocks(Shipment shipment, Sieve.Maker sieves, int partitions) {
        List<Expression> columns = shipment.input.columns;
        Placement placement = shipment.input.placement;
        Routers routers = shipment.routers;
        RDD<InternalRow> blocks = Blocks.send(
                shipment.input.rows,
                shipment.usesIds,
                partitions,
                shuffledBytes,
                task -> new CellSender(task, columns, placement, sieves.make(), routers));
        sent.add(first(blocks, partitions()));
        return blocks;
    }

    /** Sends the rows of one task to their cells. */
    private final class CellSender implements Blocks.Sender, Assigner {
        private final UnaryOperator<InternalRow> project;
        private final Placement placement;
        private final Sieve sieve;
        private final Router router;
        private final Partitions routed = new Partitions();
        private final GridCheck.@Nullable Reporter reporter = grids == null ? null : grids.new Reporter();

        /** The partition of the rows that must arrive although they lie nowhere, or -1 if they need not. */
        private final int ofPlaceless;

        private long nextId;

        CellSender(int task, List<Expression> columns, Placement placement, Sieve sieve, Routers routers) {
            this.project = BoundColumns.projection(columns);
            this.placement = placement;
            this.sieve = sieve;
            this.ofPlaceless = placement.keepsEveryRow() ? task % cells.partitions() : -1;
            this.nextId = (long) task << ROW_BITS;
            this.router = routers.apply(this);
        }

        @Override
        public void send(InternalRow original, ObjIntConsumer<UnsafeRow> send) {
            UnsafeRow row = (UnsafeRow) project.apply(original);
            routed.clear();
            UnsafeRow replica = router.route(row, nextId++, routed);
            if (reporter != null) {
                reporter.see(placement.scope(row).group(), placement.srid(row), send);
            }
            if (routed.size() == 0 && ofPlaceless >= 0) {
                routed.accept(ofPlaceless);
            }
            for (int i = 0; i < routed.size(); i++) {
                send.accept(i == 0 ? row : replica, routed.get(i));
            }
        }

        @Override
        public void finish(ObjIntConsumer<UnsafeRow> send) {
            sieve.finish(send);
        }

        @Override
        public boolean assign(InternalRow row, long id, Partitions partitions) {
            byte[] shape = placement.shape(row);
            if (shape == null) {
                return false;
            }
            Scope scope = placement.scope(row);
            int ofGroup = cells.partitionOf(scope.group());
            if (ofGroup >= 0) {
                partitions.accept(ofGroup);
                return false;
            }
            Envelope box = placement.box(shape);
            if (box == null) {
                return false;
            }
            boolean isEverywhere = Placement.isEverywhere(box);
            placement.widen(box, row);
            if (sieve.passes(box, scope.group())) {
                cells.assign(placement.surface(), box, scope, placement.isIndexed(), id, partitions);
            }
            return isEverywhere;
        }
    }
}
