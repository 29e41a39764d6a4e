package io.loxo.expression;

import io.loxo.interop.Scala;
import org.apache.spark.SparkException;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * An error that waits in a column of its own until its row is known to count. The column holds three texts: the error's
 * class, such as LOXO_MALFORMED_WKT_INPUT, its SQLSTATE and its message. No object is ever rebuilt from a column's bytes.
 */
public final class WaitingError extends SparkException {
    public static final StructType TYPE = new StructType()
            .add("condition", DataTypes.StringType)
            .add("sqlState", DataTypes.StringType)
            .add("message", DataTypes.StringType);

    private static final long serialVersionUID = 1L;
    private static final int CONDITION = 0;
    private static final int SQL_STATE = 1;
    private static final int MESSAGE = 2;

    private final @Nullable String condition;
    private final @Nullable String sqlState;

    private WaitingError(InternalRow kept) {
        super(kept.getString(MESSAGE));
        condition = kept.isNullAt(CONDITION) ? null : kept.getString(CONDITION);
        sqlState = kept.isNullAt(SQL_STATE) ? null : kept.getString(SQL_STATE);
    }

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
        throw Scala.raise(new WaitingError(kept));
    }

    @Override
    public @Nullable String getCondition() {
        return condition;
    }

    @Override
    public @Nullable String getSqlState() {
        return sqlState;
    }
}
