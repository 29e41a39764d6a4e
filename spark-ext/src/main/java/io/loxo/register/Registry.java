package io.loxo.register;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.loxo.catalog.Declaration;
import io.loxo.catalog.Signature;
import io.loxo.dialect.DialectFunctions;
import io.loxo.expression.SpatialCall;
import io.loxo.functions.Catalog;
import io.loxo.functions.GenericFunction;
import io.loxo.interop.Scala;
import io.loxo.types.SpatialTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import scala.Function1;
import scala.Tuple3;
import scala.collection.immutable.Seq;

/** All of Loxo's entries for a function registry. */
public final class Registry {
    private record Entry(String name, ExpressionInfo info, Function<List<Expression>, Expression> builder) {
        Function1<Seq<Expression>, Expression> scalaBuilder() {
            return arguments -> builder.apply(Scala.list(arguments));
        }
    }

    private Registry() {}

    public static void inject(SparkSessionExtensions extensions, boolean prefixOnly) {
        List<Entry> entries = entries(prefixOnly);
        entries.forEach(entry -> extensions.injectFunction(
                new Tuple3<>(FunctionIdentifier.apply(entry.name()), entry.info(), entry.scalaBuilder())));
        allowInViews(entries);
    }

    public static void addTo(FunctionRegistry registry, boolean prefixOnly) {
        register(registry, entries(prefixOnly));
    }

    public static boolean isIn(FunctionRegistry registry) {
        return registry.lookupFunction(identifier(DialectFunctions.CAST))
                .exists(info -> info.getClassName().equals(SpatialCall.class.getName()));
    }

    /**
     * Spark 4.0 and 4.1 refuse a permanent view over a function that the JVM's list of built-ins lacks. Sessions without
     * Loxo copy that list, so it gets only names that Spark does not have, and they lead to a message.
     */
    private static void allowInViews(List<Entry> entries) {
        FunctionRegistry builtIn = FunctionRegistry.builtin();
        if (identifier(DialectFunctions.CAST).database().isEmpty()) {
            register(
                    builtIn,
                    entries.stream()
                            .filter(entry -> !builtIn.functionExists(identifier(entry.name())))
                            .map(entry -> new Entry(
                                    entry.name(),
                                    new ExpressionInfo(Registry.class.getName(), entry.name()),
                                    arguments -> {
                                        throw Scala.analysisError(
                                                entry.name() + " is Loxo's, and Loxo is not loaded in this session."
                                                        + " Set spark.sql.extensions=io.loxo.LoxoExtensions, or call Loxo.enable(spark).");
                                    }))
                            .toList());
        }
    }

    private static void register(FunctionRegistry registry, List<Entry> entries) {
        FunctionIdentifier model = identifier("");
        entries.forEach(entry -> registry.registerFunction(
                new FunctionIdentifier(entry.name(), model.database(), model.catalog()),
                entry.info(),
                entry.scalaBuilder()));
    }

    /** From Spark 4.2 on a built-in has a three-part name, so the form is taken from one of Spark's own. */
    private static FunctionIdentifier identifier(String name) {
        FunctionIdentifier model = FunctionRegistry.functionSet().head();
        return new FunctionIdentifier(name, model.database(), model.catalog());
    }

    private static List<Entry> entries(boolean prefixOnly) {
        // Loading the class registers the JTS classes, which beans and Spark 4.0's rows need.
        requireNonNull(SpatialTypes.POINT);
        List<Entry> entries = new ArrayList<>();
        for (Declaration function : Catalog.all()) {
            for (String name : function.names()) {
                String plain = name.toLowerCase(Locale.ROOT);
                String prefixed = Declaration.PREFIX + plain;
                boolean generic = Catalog.generic().contains(function);
                Function<List<Expression>, Expression> builder = generic
                        ? arguments -> GenericCalls.build(GenericFunction.valueOf(function.name()), arguments)
                        : arguments -> SpatialCalls.build(function, name, arguments);
                entries.add(new Entry(prefixed, describe(function, prefixed), builder));
                if (!prefixOnly && !(generic && GenericCalls.staysSparks(plain))) {
                    entries.add(new Entry(
                            plain,
                            describe(function, plain),
                            generic ? builder : SpatialCalls.orSparks(function, plain, builder)));
                }
            }
        }
        DialectFunctions.builders()
                .forEach((name, builder) -> entries.add(new Entry(
                        name,
                        info(name, "What Loxo's parser writes for a cast or a literal of its dialect.", ""),
                        builder)));
        return entries;
    }

    private static ExpressionInfo describe(Declaration function, String name) {
        String usage =
                function.signatures().stream().map(Signature::text).collect(joining("\n    ", "\n    ", "\n    "))
                        + function.description();
        String examples = function.examples().stream()
                .map(example -> "      > " + example.query() + ";\n       " + example.result() + "\n")
                .collect(joining("", "\n    Examples:\n", "  "));
        return info(name, usage, examples);
    }

    private static ExpressionInfo info(String name, String usage, String examples) {
        return new ExpressionInfo(
                SpatialCall.class.getName(), null, name, usage, "", examples, "", "", "", "", "built-in");
    }
}
