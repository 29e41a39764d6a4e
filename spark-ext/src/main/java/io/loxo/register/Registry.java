package io.loxo.register;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.loxo.declare.Declaration;
import io.loxo.declare.Signature;
import io.loxo.dialect.DialectFunctions;
import io.loxo.dialect.Operator;
import io.loxo.expression.SessionWarnings;
import io.loxo.expression.SpatialCall;
import io.loxo.functions.Catalog;
import io.loxo.functions.GenericFunction;
import io.loxo.functions.RangeFunction;
import io.loxo.interop.BuiltIns;
import io.loxo.interop.FunctionEntry;
import io.loxo.types.SpatialTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;

/** All of Loxo's entries for a function registry. */
public final class Registry {

    /** Made once: Spark warns when it meets a second entry of one name, unless that is the very same. */
    private static final List<FunctionEntry> ENTRIES = allEntries();

    private Registry() {}

    public static void inject(SparkSessionExtensions extensions, boolean prefixOnly) {
        entries(prefixOnly).forEach(entry -> entry.inject(extensions));
        // Spark 4.0 and 4.1 refuse a permanent view over a function that the JVM's list of built-ins lacks.
        if (identifier("").database().isEmpty()) {
            register(FunctionRegistry.builtin(), entries(prefixOnly).filter(entry -> !BuiltIns.has(entry.name())));
        }
    }

    public static void addTo(FunctionRegistry registry, boolean prefixOnly) {
        register(registry, entries(prefixOnly));
    }

    private static void register(FunctionRegistry registry, Stream<FunctionEntry> entries) {
        entries.forEach(entry -> registry.registerFunction(identifier(entry.name()), entry.info(), entry.builder()));
    }

    /** From Spark 4.2 on a built-in has a three-part name, so the form is taken from one of Spark's own. */
    private static FunctionIdentifier identifier(String name) {
        FunctionIdentifier model = FunctionRegistry.functionSet().head();
        return new FunctionIdentifier(name, model.database(), model.catalog());
    }

    private static Stream<FunctionEntry> entries(boolean prefixOnly) {
        return ENTRIES.stream().filter(entry -> !prefixOnly || entry.name().startsWith(Declaration.PREFIX));
    }

    private static List<FunctionEntry> allEntries() {
        // Loading the class registers the JTS classes, which beans and Spark 4.0's rows need.
        requireNonNull(SpatialTypes.POINT);
        List<FunctionEntry> entries = new ArrayList<>();
        for (Declaration function : Catalog.all()) {
            boolean generic = isGeneric(function);
            for (String name : function.names()) {
                String plain = name.toLowerCase(Locale.ROOT);
                String prefixed = Declaration.PREFIX + plain;
                Function<List<Expression>, Expression> builder = builder(function, name);
                entries.add(FunctionEntry.of(describe(function, prefixed), builder));
                if (!generic || !GenericCalls.staysSparks(plain)) {
                    entries.add(FunctionEntry.of(
                            describe(function, plain),
                            generic ? builder : SpatialCalls.orSparks(function, plain, builder)));
                }
            }
        }
        DialectFunctions.builders()
                .forEach((name, builder) -> entries.add(
                        plain(name, "What Loxo's parser writes for a cast or a literal of its dialect.", builder)));
        entries.add(plain(
                Operator.FUNCTION, "What Loxo's parser writes for an operator of its dialect.", OperatorCalls::build));
        entries.add(plain(
                SessionWarnings.FUNCTION,
                "The latest warnings of this session's queries, by their numbers.",
                arguments -> SessionWarnings.of(SparkSession.active()).asLiteral()));
        return List.copyOf(entries);
    }

    private static Function<List<Expression>, Expression> builder(Declaration function, String name) {
        if (function.group().equals(Catalog.RANGES)) {
            return arguments -> RangeCalls.build(
                    RangeFunction.valueOf(function.name()), NamedArguments.inOrder(function, arguments));
        }
        return isGeneric(function)
                ? arguments -> GenericCalls.build(
                        GenericFunction.valueOf(function.name()), NamedArguments.inOrder(function, arguments))
                : arguments -> SpatialCalls.build(function, name, arguments);
    }

    /** Spark computes a generic function, so it has no method. */
    private static boolean isGeneric(Declaration function) {
        return function.signatures().get(0).method() == null;
    }

    private static FunctionEntry plain(String name, String usage, Function<List<Expression>, Expression> builder) {
        return FunctionEntry.of(info(name, usage, ""), builder);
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
