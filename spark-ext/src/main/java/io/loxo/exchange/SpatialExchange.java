package io.loxo.exchange;

import io.loxo.interop.BoundColumns;
import io.loxo.search.Cells;
import io.loxo.search.Scope;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.locationtech.jts.geom.Envelope;

/** A division of space into cells, and the shuffle of rows to them. Inputs of one exchange meet in the same cells. */
public record SpatialExchange(Cells cells, SQLMetric shuffledBytes) implements Serializable {
    /** A row's id is its task's number, followed by so many bits for its own number within the task. */
    private static final int ROW_BITS = 36;

    /** Rows, and the bound expressions that make of each the row that is placed and sent. */
    public record Input(RDD<InternalRow> rows, List<Expression> columns, Placement placement, boolean isStream) {}

    /** Chooses the partitions for the rows of one task. */
    public interface Router {
        /** Adds the row's partitions to the list. The first of them gets the row, and the others what is returned. */
        UnsafeRow route(UnsafeRow row, long id, List<Integer> partitions);
    }

    /** Makes the router of each task. */
    public interface Routers extends Supplier<Router>, Serializable {}

    /** Cuts cells of about equal work for one input. */
    public static SpatialExchange of(Input input, SQLMetric shuffledBytes) {
        InputSample sample = InputSample.of(input);
        return new SpatialExchange(new Cells(sample.samples(), sample.cellsWanted()), shuffledBytes);
    }

    /** Cuts cells of about equal work for two inputs, and enough of them for the index of each cell to be small. */
    public static SpatialExchange of(Input indexed, Input streamed, SQLMetric shuffledBytes) {
        InputSample sample = InputSample.of(indexed);
        int wanted = sample.cellsWanted();
        int fewest = indexed.rows.context().defaultParallelism();
        // A hash spreads rare groups evenly in both inputs, which saves a pass over the larger one.
        Cells cells = sample.hasOnlyRareGroups(wanted)
                ? Cells.byHash(wanted)
                : InputSample.union(List.of(InputSample.of(streamed), sample))
                        .cut(indexed.placement.surface(), wanted, fewest);
        return new SpatialExchange(cells, shuffledBytes);
    }

    /** Shuffles an input. Ids follow the order of the rows, so if they are used, a retry must see that order again. */
    public RDD<InternalRow> send(Input input, boolean usesIds, Routers routers) {
        List<Expression> columns = input.columns;
        boolean keepsEveryRow = input.placement.keepsEveryRow();
        return Blocks.shuffle(input.rows, usesIds, cells.partitions(), columns.size(), shuffledBytes, task -> {
            UnaryOperator<InternalRow> project = BoundColumns.projection(columns);
            Router router = routers.get();
            List<Integer> partitions = new ArrayList<>();
            long[] nextId = {(long) task << ROW_BITS};
            return (original, send) -> {
                UnsafeRow row = (UnsafeRow) project.apply(original);
                partitions.clear();
                UnsafeRow replica = router.route(row, nextId[0]++, partitions);
                if (partitions.isEmpty() && keepsEveryRow) {
                    partitions.add(task % cells.partitions());
                }
                for (int i = 0; i < partitions.size(); i++) {
                    send.accept(i == 0 ? row : replica, partitions.get(i));
                }
            };
        });
    }

    /** Adds the partitions of the cells that a row meets. True if it goes to all because its place is unknown. */
    public boolean assign(Placement placement, InternalRow row, long id, List<Integer> partitions) {
        byte[] shape = placement.shape(row);
        if (shape == null) {
            return false;
        }
        Scope scope = placement.scope(row);
        int ofGroup = cells.partitionOf(scope.group());
        if (ofGroup >= 0) {
            partitions.add(ofGroup);
            return false;
        }
        Envelope box = placement.box(shape);
        if (box == null) {
            return false;
        }
        boolean isEverywhere = Placement.isEverywhere(box);
        placement.widen(box, row);
        cells.assign(placement.surface(), box, scope, placement.isIndexed(), id, partitions::add);
        return isEverywhere;
    }
}
