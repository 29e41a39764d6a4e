package io.loxo.register;

import io.loxo.interop.Scala;
import java.util.List;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.expressions.Expression;

/** Spark's own functions, as they were before Loxo replaced any. */
final class BuiltIns {
    private BuiltIns() {}

    static boolean has(String name) {
        return FunctionRegistry.expressions().contains(name);
    }

    static Expression call(String name, List<Expression> arguments) {
        return FunctionRegistry.expressions().apply(name)._2().apply(Scala.seq(arguments));
    }
}
