package io.loxo.expression;

import io.loxo.interop.Scala;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * An error that waits in a column of its own until its row is known to count. The column holds three texts: the error's
 * class, such as LOXO_MALFORMED_WKT_INPUT, its SQLSTATE and its message. No object is ever rebuilt from a column's bytes.
 */
public final class WaitingError {
    public static final StructType TYPE = new StructType()
            .add("condition", DataTypes.StringType)
            .add("sqlState", DataTypes.StringType)
            .add("message", DataTypes.StringType);

    private static final int CONDITION = 0;
    private static final int SQL_STATE = 1;
    private static final int MESSAGE = 2;

    private WaitingError() {}

    /** The column's value for an exception. The message also gives any cause that it does not yet mention. */
    static InternalRow keep(Exception thrown) {
        SparkThrowable known = thrown instanceof SparkThrowable error ? error : null;
        StringBuilder message = new StringBuilder(String.valueOf(known == null ? thrown : thrown.getMessage()));
        for (Throwable cause = thrown.getCause(); cause != null; cause = cause.getCause()) {
            if (message.indexOf(String.valueOf(cause.getMessage())) < 0) {
                message.append("\nCaused by: ").append(cause);
            }
        }
        return new GenericInternalRow(new Object[] {
            UTF8String.fromString(known == null ? null : known.getCondition()),
            UTF8String.fromString(known == null ? null : known.getSqlState()),
            UTF8String.fromString(message.toString())
        });
    }

    /** Throws the error that a value of {@link #TYPE} describes. Generated code calls it too. */
    @SuppressWarnings("DoNotCallSuggester")
    public static boolean raise(InternalRow kept) {
        String condition = kept.isNullAt(CONDITION) ? null : kept.getString(CONDITION);
        String sqlState = kept.isNullAt(SQL_STATE) ? null : kept.getString(SQL_STATE);
        throw Scala.raise(new SpatialError.InTask(kept.getString(MESSAGE), null, condition, sqlState));
    }
}
