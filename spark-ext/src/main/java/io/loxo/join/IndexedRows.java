package io.loxo.join;

import static io.loxo.join.JoinSide.INDEXED;

import io.loxo.exchange.GroupGrids;
import io.loxo.expression.SpatialError;
import io.loxo.search.GroupedIndex;
import io.loxo.search.JoinIndex;
import io.loxo.search.PairRule;
import io.loxo.search.ShapeIndex;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.Ewkb;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.jspecify.annotations.Nullable;

/** The rows of the indexed side, or a batch of them, with their index. Each row starts with its {@link Keys}. */
final class IndexedRows {
    /** The heap that a row's group and period take, and its part of a group's own index. */
    private static final int SCOPE_BYTES = 200;

    private static final int SEVERAL_GRIDS = Integer.MIN_VALUE;

    private final PackedRows rows;

    /** A copy of each large shape. A small one is read from its row each time. */
    private final byte[] @Nullable [] largeShapes;

    /** Spares a side of only small shapes a wait for memory at each look among the large ones. */
    private boolean hasLargeShapes;

    private final Map<Integer, InternalRow> errors = new HashMap<>();
    private final long[] ranks;
    private final JoinIndex index;

    /** The SRID that all the shapes share, if they do. */
    private int onlySrid = Ewkb.NO_SRID;

    /** Null until a probe row has another SRID than that. */
    private @Nullable GroupGrids grids;

    /** Takes the pages that {@link PackedRows#pack} made. */
    IndexedRows(Iterator<byte[]> pages, JoinRows join) {
        rows = new PackedRows(pages, join.indexedColumns().size());
        largeShapes = new byte[rows.size()][];
        ranks = new long[join.spec().rule() instanceof PairRule.Nearest ? rows.size() : 0];
        long start = System.nanoTime();
        try {
            index = build(join);
        } catch (LoxoException refused) {
            throw SpatialError.in(join.spec().search().function(), refused);
        } finally {
            join.metrics().indexTime().add(System.nanoTime() - start);
        }
    }

    /** The most heap that a row comes to take here. */
    static long heapBytes(UnsafeRow row, Keys keys) {
        // The low half of a binary field's word is its length.
        int shapeBytes = row.isNullAt(0) ? 0 : (int) row.getLong(0);
        return PackedRows.ROW_OVERHEAD
                + row.getSizeInBytes()
                + ShapeIndex.heapBytes(shapeBytes)
                + (keys.hasScope() ? SCOPE_BYTES + (long) shapeBytes : 0);
    }

    PackedRows rows() {
        return rows;
    }

    JoinIndex index() {
        return index;
    }

    /** Each row's {@link TieRanks rank} in a join on nearest neighbours; empty in any other. */
    long[] ranks() {
        return ranks;
    }

    /** The SRID that all the shapes share, or {@link Ewkb#NO_SRID} if they have none or several. */
    int onlySrid() {
        return onlySrid == SEVERAL_GRIDS ? Ewkb.NO_SRID : onlySrid;
    }

    /** The grids of each group, which are gathered when a probe row first needs them. */
    synchronized GroupGrids grids(JoinSpec spec) {
        if (grids == null) {
            grids = new GroupGrids();
            for (InternalRow row : rows) {
                int srid = spec.search().srid(spec.keys().shape(row));
                if (srid != Ewkb.NO_SRID) {
                    grids.add(spec.keys().scope(row).group(), srid);
                }
            }
        }
        return grids;
    }

    /** The stored shape of a row that has one. */
    byte[] shape(int row) {
        byte[] large = hasLargeShapes ? largeShapes[row] : null;
        return large == null ? rows.get(row).getBinary(0) : large;
    }

    /** The waiting error of a row whose shape could not be computed. */
    @Nullable
    InternalRow error(int row) {
        return errors.get(row);
    }

    private JoinIndex build(JoinRows join) {
        JoinSpec spec = join.spec();
        Keys keys = spec.keys();
        TieRanks ties = ranks.length == 0 ? null : new TieRanks(join);
        JoinIndex.Builder builder = keys.group() == Keys.NONE
                ? newShapeIndex(spec, rows.size())
                : new GroupedIndex.Builder(() -> newShapeIndex(spec, 0));
        JoinSpec.Search search = spec.search();
        for (int number = 0; number < rows.size(); number++) {
            InternalRow row = rows.get(number);
            byte[] shape = keys.shape(row);
            InternalRow error = keys.error(row);
            if (error != null) {
                errors.put(number, error);
            }
            if (shape != null && ShapeIndex.isLarge(shape.length)) {
                largeShapes[number] = shape;
                hasLargeShapes = true;
            }
            if (shape != null && ties != null) {
                ranks[number] = ties.of(shape, row);
            }
            int srid = search.srid(shape);
            if (srid != Ewkb.NO_SRID) {
                onlySrid = onlySrid == Ewkb.NO_SRID || onlySrid == srid ? srid : SEVERAL_GRIDS;
            }
            builder.add(
                    shape == null ? null : search.plain(shape), search.limit(srid, keys.metres(row)), keys.scope(row));
        }
        return builder.build();
    }

    private ShapeIndex.Builder newShapeIndex(JoinSpec spec, int expectedRows) {
        JoinSpec.Search search = spec.search();
        ShapeIndex.Builder builder = new ShapeIndex.Builder(
                        spec.rule(), search.firstArgument() == INDEXED, search.bringsMetres() == INDEXED)
                .reading(row -> search.plain(shape(row)), expectedRows)
                .ranked(row -> ranks[row]);
        return spec.keys().period() == Keys.NONE ? builder : builder.timed();
    }
}
