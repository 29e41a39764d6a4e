package io.loxo.join;

import io.loxo.search.Cells;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Numbers the rows of one task, and sends each to the partitions of its cells. */
final class CellRouter {
    /** A row's id is its task's number, then its own within the task. */
    private static final int ROW_BITS = 36;

    private final JoinSpec spec;
    private final Keys keys;
    private final boolean indexed;
    private final Cells cells;
    private final Neighbourhoods.@Nullable Router seekers;
    private final int task;
    private final boolean usesIds;
    private final List<Integer> partitions = new ArrayList<>();
    private long nextId;

    CellRouter(
            JoinSpec spec,
            boolean indexed,
            Cells cells,
            @Nullable Neighbourhoods neighbourhoods,
            int task,
            boolean usesIds) {
        this.spec = spec;
        this.keys = spec.keys();
        this.indexed = indexed;
        this.cells = cells;
        this.seekers = neighbourhoods == null ? null : neighbourhoods.router(cells);
        this.task = task;
        this.usesIds = usesIds;
        this.nextId = (long) task << ROW_BITS;
    }

    void send(UnsafeRow row, ObjIntConsumer<UnsafeRow> shuffle) {
        long id = nextId++;
        partitions.clear();
        byte[] shape = keys.shape(row);
        int home = keys.group() == Keys.NONE || shape == null ? -1 : cells.partitionOf(row.getLong(keys.group()));
        Envelope box = shape == null || home >= 0 ? null : Shuffle.box(spec, shape);
        boolean isBad = box != null && Shuffle.isBad(box);
        if (home >= 0) {
            partitions.add(home);
        } else if (shape != null && box != null) {
            addCells(row, shape, box, id);
        }
        if (partitions.isEmpty() && spec.keep(indexed).keeps(false)) {
            partitions.add(task % cells.partitions());
        }
        // Zeros compress better than ids that nobody reads.
        keys.mark(row, usesIds ? id : 0, partitions.size() > 1 && !isBad);
        UnsafeRow later = isBad ? withoutVote(row) : row;
        for (int i = 0; i < partitions.size(); i++) {
            shuffle.accept(i == 0 ? row : later, partitions.get(i));
        }
    }

    private void addCells(UnsafeRow row, byte[] shape, Envelope box, long id) {
        if (seekers != null) {
            seekers.route(shape, box, keys.metres(row), id, partitions::add);
        } else {
            cells.assign(
                    spec.rule(), Shuffle.reach(spec, box, row, indexed), keys.scope(row), indexed, id, partitions::add);
        }
    }

    private UnsafeRow withoutVote(UnsafeRow row) {
        UnsafeRow copy = row.copy();
        keys.mark(copy, Shuffle.NO_VOTE, true);
        return copy;
    }
}
