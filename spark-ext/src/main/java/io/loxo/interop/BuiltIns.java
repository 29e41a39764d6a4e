package io.loxo.interop;

import java.util.List;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.expressions.Expression;

/** Spark's own functions, as they were before Loxo replaced any. */
public final class BuiltIns {
    private BuiltIns() {}

    public static boolean has(String name) {
        return FunctionRegistry.expressions().contains(name);
    }

    public static Expression call(String name, List<Expression> arguments) {
        return FunctionRegistry.expressions().apply(name)._2().apply(Scala.seq(arguments));
    }
}
