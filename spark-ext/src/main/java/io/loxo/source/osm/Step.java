package io.loxo.source.osm;

import java.io.Serializable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.parser.CatalystSqlParser$;
import org.apache.spark.sql.classic.ExpressionUtils;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** A function that only the plans of this package call. It is a record or an enum, so that Spark finds equal plans to be equal. */
public interface Step extends Serializable {
    DataType type();

    @Nullable
    Object apply(InternalRow arguments);

    /** A call with these arguments, which are SQL and are separated by commas. */
    default Column of(String arguments) {
        return ExpressionUtils.column(
                new StepCall(this, CatalystSqlParser$.MODULE$.parseExpression("struct(" + arguments + ")")));
    }
}
