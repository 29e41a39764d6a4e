package io.loxo.interop;

import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.EvalMode;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataType;
import scala.Option;
import scala.runtime.BoxedUnit;

/** Spark's own casts, by what they do with a value that does not fit. */
public enum SparkCast {
    /** By the session's rules. */
    SESSION,
    /** Fails, whatever the session says. */
    ANSI,
    /** Gives NULL. */
    TRY,
    /** Without ANSI's checks, whatever the session says. */
    LEGACY;

    /** By the session's rules; the expression itself if it has that type. */
    public static Expression ifNeeded(Expression value, DataType type) {
        return value.dataType().equals(type) ? value : SESSION.of(value, type);
    }

    public Cast of(Expression value, DataType type) {
        return inZone(value, type, SQLConf.get().sessionLocalTimeZone());
    }

    /** Text that names no time zone is in this one. */
    public Cast inZone(Expression value, DataType type, String zone) {
        return new Cast(
                value,
                type,
                Option.apply(zone),
                switch (this) {
                    case SESSION -> EvalMode.fromSQLConf(SQLConf.get());
                    case ANSI -> EvalMode.ANSI();
                    case TRY -> EvalMode.TRY();
                    case LEGACY -> EvalMode.LEGACY();
                });
    }

    /** Spark leaves a cast out of a column's name unless the user wrote it. */
    public Cast asWritten(Expression value, DataType type) {
        Cast cast = of(value, type);
        cast.setTagValue(Cast.USER_SPECIFIED_CAST(), BoxedUnit.UNIT);
        return cast;
    }
}
