package io.loxo.interop;

import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.analysis.TableFunctionRegistry;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import scala.Function1;
import scala.Tuple3;
import scala.collection.immutable.Seq;

/** A table function as Spark's registries take it. */
public record TableFunctionEntry(String name, ExpressionInfo info, Function1<Seq<Expression>, LogicalPlan> builder) {
    public static TableFunctionEntry of(ExpressionInfo info, Function<List<Expression>, LogicalPlan> builder) {
        return new TableFunctionEntry(info.getName(), info, arguments -> builder.apply(Scala.list(arguments)));
    }

    public void inject(SparkSessionExtensions extensions) {
        extensions.injectTableFunction(new Tuple3<>(FunctionIdentifier.apply(name), info, builder));
        // Spark 4.0 and 4.1 refuse a permanent view over a function that the JVM's list of built-ins lacks.
        if (identifier().database().isEmpty()) {
            addTo(TableFunctionRegistry.builtin());
        }
    }

    public void addTo(TableFunctionRegistry registry) {
        registry.registerFunction(identifier(), info, builder);
    }

    /** From Spark 4.2 on a built-in has a three-part name, so the form is taken from one of Spark's own. */
    private FunctionIdentifier identifier() {
        FunctionIdentifier model = TableFunctionRegistry.functionSet().head();
        return new FunctionIdentifier(name, model.database(), model.catalog());
    }
}
