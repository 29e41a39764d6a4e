package io.loxo.expression;

import io.loxo.interop.Scala;
import io.loxo.planar.jts.Failure;
import io.loxo.shape.LoxoException;
import java.util.Locale;
import org.apache.spark.SparkException;
import org.apache.spark.SparkThrowable;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;

/** Gives Loxo's errors a class, such as LOXO_WRONG_GEOMETRY_TYPE, which Spark then reports as it does its own. */
public final class SpatialError {
    /** SQL's "data exception". */
    private static final String SQL_STATE = "22000";

    private SpatialError() {}

    /** Throws what a function threw, as an error that names the function. Generated code calls it too. */
    public static RuntimeException in(String function, RuntimeException thrown) {
        LoxoException failure = Failure.in(function, thrown);
        String problem =
                failure.category() == LoxoException.Category.INVALID_ARGUMENT ? "Invalid argument" : failure.problem();
        String condition = "LOXO_" + problem.toUpperCase(Locale.ROOT).replaceAll("\\W+", "_");
        throw Scala.raise(
                TaskContext.get() == null
                        ? new OnDriver(failure, condition)
                        : new InTask(failure.getMessage(), failure, condition, SQL_STATE));
    }

    private static final class OnDriver extends LoxoException implements SparkThrowable {
        private final String condition;

        OnDriver(LoxoException failure, String condition) {
            super(failure);
            this.condition = condition;
        }

        @Override
        public String getCondition() {
            return condition;
        }

        @Override
        public String getSqlState() {
            return SQL_STATE;
        }
    }

    /** Spark hands an error that has a class to the caller as it is, and callers expect a failed job's type. */
    static final class InTask extends SparkException {
        private final @Nullable String condition;
        private final @Nullable String sqlState;

        InTask(
                @Nullable String message,
                @Nullable Throwable cause,
                @Nullable String condition,
                @Nullable String sqlState) {
            super(message, cause);
            this.condition = condition;
            this.sqlState = sqlState;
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
}
