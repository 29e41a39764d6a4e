package io.loxo.join;

import io.loxo.exchange.GroupGrids;
import io.loxo.expression.SpatialError;
import io.loxo.expression.WaitingError;
import io.loxo.interop.Cancellation;
import io.loxo.search.Cells;
import io.loxo.search.Cursor;
import io.loxo.search.Scope;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.Ewkb;
import java.util.BitSet;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.jspecify.annotations.Nullable;

/** Finds the indexed rows that match one probe row after another, in one task. Generated code calls it too. */
public final class Prober {
    private static final int CANDIDATES_PER_CHECK = 1024;
    private static final InternalRow NO_COLUMNS = InternalRow.empty();

    private final IndexedRows indexed;
    private final PackedRows rows;
    private final Cursor cursor;
    private final JoinSpec spec;
    private final boolean isProjected;

    /** The grid whose points are first looked up by their ordinates, or {@link Ewkb#NO_SRID}. */
    private final int gridOfPoints;

    private @Nullable GroupGrids grids;
    private long selectedGroup = Scope.ALL.group();
    private @Nullable InternalRow probeError;
    private boolean readsRows = true;
    private @Nullable UnsafeRow reused;
    private int item;
    private long probes;
    private long nextCheck;

    /** Java has no instruction to prefetch, and the compiler drops a read whose value goes nowhere. */
    @SuppressWarnings("UnusedVariable")
    private int prefetched;

    Prober(IndexedRows indexed, Cells.Region region, JoinSpec spec) {
        this.spec = spec;
        this.isProjected = spec.search().isProjected();
        this.gridOfPoints = spec.rule().hasDistance() ? Ewkb.NO_SRID : indexed.onlySrid();
        this.rows = indexed.rows();
        this.cursor = indexed.index().cursor(region);
        this.indexed = indexed;
    }

    /** Sets the probe row's scope. False if nothing can match there, so that its shape need not be computed. */
    public boolean select(long group, double from, double to) {
        selectedGroup = group;
        return cursor.select(group, from, to);
    }

    /** Starts the search for a row, given the columns of its {@link Keys}. */
    void start(InternalRow key) {
        Keys keys = spec.keys();
        Scope scope = keys.scope(key);
        start(
                !keys.hasScope() || select(scope.group(), scope.from(), scope.to()) ? keys.shape(key) : null,
                keys.metres(key));
        probeError = keys.error(key);
    }

    /** After {@link #start}: why the probe row's shape could not be computed. */
    public void keepError(@Nullable InternalRow error) {
        probeError = error;
    }

    /** Limits the search to the rows that pass a test, which spares the others their exact test. */
    void among(java.util.function.Predicate<InternalRow> counts) {
        cursor.among(item -> counts.test(rows.get(item)));
    }

    /** From now on a row from {@link #next} matches only if it {@link #passesTest}, so cheaper terms can go first. */
    public Prober deferringTests() {
        cursor.deferTests();
        return this;
    }

    /** For a caller that reads no column from the rows: from now on {@link #next} gives an empty one, and fetches none. */
    public Prober withoutColumns() {
        readsRows = false;
        return this;
    }

    /** For a caller that is done with each row before it asks for the next: from now on they are all one object. */
    Prober reusingRow() {
        reused = rows.newRow();
        return this;
    }

    public boolean passesTest() {
        try {
            return cursor.passesTest();
        } catch (RuntimeException thrown) {
            throw SpatialError.in(spec.search().function(), thrown);
        }
    }

    /** For a pair that has passed the rest of the condition: fails now, if one of its shapes is bad. */
    public void confirm() {
        byte[] bad = cursor.badShape();
        if (bad == null) {
            return;
        }
        InternalRow error = probeError == null ? indexed.error(item) : probeError;
        if (error != null) {
            WaitingError.raise(error);
        }
        try {
            spec.rule().box(bad);
        } catch (LoxoException refused) {
            throw SpatialError.in(spec.search().function(), refused);
        }
        throw new IllegalStateException(spec.search().function() + " refused a shape, and then took it");
    }

    /** Starts the search for a point that is given by its ordinates. If this gives false, {@link #start} must be called. */
    public boolean tryStart(double x, double y) {
        probes++;
        probeError = null;
        return cursor.tryStart(x, y);
    }

    /** The same for a point in a grid. */
    public boolean tryStart(double x, double y, long srid) {
        return srid == gridOfPoints && tryStart(x, y);
    }

    public void start(byte @Nullable [] stored, double metres) {
        if (!isProjected || stored == null) {
            search(stored, metres);
        } else if (!tryStart(stored)) {
            startInGrid(stored, metres);
        }
    }

    /** One look-up settles most points, which then need no copy without their SRID. */
    private boolean tryStart(byte[] stored) {
        return gridOfPoints != Ewkb.NO_SRID
                && Ewkb.isPointIn(stored, gridOfPoints)
                && tryStart(Ewkb.x(stored), Ewkb.y(stored));
    }

    /** A shape in another grid than its group's is refused, wherever its numbers lie. */
    private void startInGrid(byte[] stored, double metres) {
        JoinSpec.Search search = spec.search();
        int srid = search.srid(stored);
        if (srid != indexed.onlySrid() && srid != Ewkb.NO_SRID) {
            grids = grids == null ? indexed.grids(spec) : grids;
            try {
                grids.check(selectedGroup, srid);
            } catch (LoxoException refused) {
                throw SpatialError.in(search.function(), refused);
            }
        }
        search(search.plain(stored), search.bringsMetres() == JoinSide.PROBE ? search.limit(srid, metres) : metres);
    }

    private void search(byte @Nullable [] wkb, double metres) {
        probes++;
        probeError = null;
        try {
            cursor.start(wkb, metres);
        } catch (RuntimeException thrown) {
            throw SpatialError.in(spec.search().function(), thrown);
        }
        // The rows of several neighbours are fetched together, so that the processor overlaps its waits for memory.
        for (int others = 0; cursor.upcoming(others) != Cursor.END; others++) {
            prefetched += rows.prefetch(cursor.upcoming(others));
        }
    }

    /** The next row that the predicate matches; null after the last. */
    public @Nullable InternalRow next(@Nullable BitSet skipped) {
        if (probes + cursor.candidates() >= nextCheck) {
            nextCheck = probes + cursor.candidates() + CANDIDATES_PER_CHECK;
            Cancellation.check();
        }
        try {
            item = cursor.next(skipped);
        } catch (RuntimeException thrown) {
            throw SpatialError.in(spec.search().function(), thrown);
        }
        return item == Cursor.END
                ? null
                : readsRows ? rows.get(item, reused == null ? rows.newRow() : reused) : NO_COLUMNS;
    }

    /** The shape of the row that {@link #next} gave last. A large one is the same array each time, so a function above the join prepares it once. */
    public byte @Nullable [] shape() {
        return item == Cursor.END ? null : indexed.shape(item);
    }

    /** The number of the row that {@link #next} gave last. */
    int item() {
        return item;
    }

    Cursor cursor() {
        return cursor;
    }
}
