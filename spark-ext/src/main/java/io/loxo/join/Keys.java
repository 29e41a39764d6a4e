package io.loxo.join;

import io.loxo.expression.WaitingError;
import io.loxo.search.Scope;
import java.io.Serializable;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.jspecify.annotations.Nullable;

/**
 * The positions of the key columns, which a join computes for each row and puts before the row's own columns. The shape
 * is always the first. {@link #NONE} marks a key that this join does not need.
 *
 * @param period the start of the row's period, which is followed by its end
 * @param error the {@link WaitingError} of a shape that could not be computed
 * @param id the id that the exchange gave the row, which is followed by whether the row is replicated
 */
public record Keys(int metres, int group, int period, int error, int id) implements Serializable {
    static final int NONE = -1;

    public static Keys of(boolean hasMetres, boolean hasGroup, boolean hasPeriod, boolean hasError, boolean hasId) {
        int group = hasMetres ? 2 : 1;
        int period = group + (hasGroup ? 1 : 0);
        int error = period + (hasPeriod ? 2 : 0);
        return new Keys(
                hasMetres ? 1 : NONE,
                hasGroup ? group : NONE,
                hasPeriod ? period : NONE,
                hasError ? error : NONE,
                hasId ? error + (hasError ? 1 : 0) : NONE);
    }

    boolean hasScope() {
        return group != NONE || period != NONE;
    }

    /** Null for a row that matches nothing. */
    byte @Nullable [] shape(InternalRow row) {
        return row.isNullAt(0) || (group != NONE && row.isNullAt(group)) || !isInTime(row) ? null : row.getBinary(0);
    }

    /** False for a row that has no period although the join has a window. */
    boolean isInTime(InternalRow row) {
        return period == NONE || !(Double.isNaN(row.getDouble(period)) || Double.isNaN(row.getDouble(period + 1)));
    }

    /** The same keys, but for a period that lies elsewhere in the row. */
    Keys withPeriodAt(int position) {
        return new Keys(metres, group, position, error, id);
    }

    double metres(InternalRow row) {
        return metres == NONE ? 0 : row.getDouble(metres);
    }

    Scope scope(InternalRow row) {
        return !hasScope()
                ? Scope.ALL
                : Scope.of(
                        group == NONE ? 0 : row.getLong(group),
                        period == NONE ? Scope.ALL.from() : row.getDouble(period),
                        period == NONE ? Scope.ALL.to() : row.getDouble(period + 1));
    }

    /** A copy of the row's waiting error, or null if it has none. */
    @Nullable
    InternalRow error(InternalRow row) {
        return error == NONE || row.isNullAt(error)
                ? null
                : row.getStruct(error, WaitingError.TYPE.size()).copy();
    }

    long id(InternalRow row) {
        return row.getLong(id);
    }

    boolean isReplicated(InternalRow row) {
        return row.getBoolean(id + 1);
    }

    UnsafeRow mark(UnsafeRow row, long number, boolean isReplicated) {
        if (id != NONE) {
            row.setLong(id, number);
            row.setBoolean(id + 1, isReplicated);
        }
        return row;
    }
}
