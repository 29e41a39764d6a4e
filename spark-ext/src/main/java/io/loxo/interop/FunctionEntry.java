package io.loxo.interop;

import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import scala.Function1;
import scala.Tuple3;
import scala.collection.immutable.Seq;

/** A function as Spark's registries take it. */
public record FunctionEntry(String name, ExpressionInfo info, Function1<Seq<Expression>, Expression> builder) {
    public static FunctionEntry of(ExpressionInfo info, Function<List<Expression>, Expression> builder) {
        return new FunctionEntry(info.getName(), info, arguments -> builder.apply(Scala.list(arguments)));
    }

    public void inject(SparkSessionExtensions extensions) {
        extensions.injectFunction(new Tuple3<>(FunctionIdentifier.apply(name), info, builder));
    }
}
