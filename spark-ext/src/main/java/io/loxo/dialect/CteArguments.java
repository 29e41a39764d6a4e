package io.loxo.dialect;

import io.loxo.functions.TableFunction;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.Scala;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.analysis.UnresolvedRelation;
import org.apache.spark.sql.catalyst.analysis.UnresolvedTableValuedFunction;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.FunctionTableSubqueryArgumentExpression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NamedArgumentExpression;
import org.apache.spark.sql.catalyst.expressions.ScalarSubquery;
import org.apache.spark.sql.catalyst.plans.logical.UnresolvedWith;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Lets a table function, or a function on a network, take a common table expression by its name in quotes. Spark substitutes those before any rule of
 * an extension runs, so the name would find a table that the expression hides. Each such argument therefore becomes
 * {@code TABLE(name)} or a subquery as soon as it is parsed, and Spark's own rules of scope then apply.
 */
final class CteArguments {
    private static final Set<String> FUNCTIONS = Arrays.stream(TableFunction.values())
            .filter(function -> function.input() == TableFunction.Input.PINGS)
            .flatMap(function -> function.names().stream())
            .collect(Collectors.toUnmodifiableSet());

    private static final Pattern CALL = Pattern.compile(
            Stream.concat(FUNCTIONS.stream(), NetworkCalls.names().stream()).collect(Collectors.joining("|")),
            Pattern.CASE_INSENSITIVE);

    private CteArguments() {}

    static Object rewrite(String sql, Object parsed) {
        return CALL.matcher(sql).find() ? CaseClasses.mapUp(parsed, UnresolvedWith.class, CteArguments::in) : parsed;
    }

    private static Object in(UnresolvedWith query) {
        List<String> names = CaseClasses.firstOfEach(query.cteRelations(), String.class);
        Object withNetworks = CaseClasses.mapUp(
                query,
                UnresolvedFunction.class,
                call -> NetworkCalls.mapNetwork(
                        call, /* prefixOnly= */ false, network -> asSubquery(ScalarSubquery.class, network, names)));
        return CaseClasses.mapUp(withNetworks, UnresolvedTableValuedFunction.class, call -> {
            if (!FUNCTIONS.contains(call.name().last().toLowerCase(Locale.ROOT))) {
                return call;
            }
            List<Expression> arguments = Scala.stream(call.functionArgs())
                    .map(argument -> asSubquery(FunctionTableSubqueryArgumentExpression.class, argument, names))
                    .toList();
            return CaseClasses.with(call, "functionArgs", Scala.seq(arguments));
        });
    }

    private static Expression asSubquery(Class<? extends Expression> type, Expression argument, List<String> names) {
        if (argument instanceof NamedArgumentExpression named) {
            return CaseClasses.with(named, "value", asSubquery(type, named.value(), names));
        }
        if (!(argument instanceof Literal literal && literal.value() instanceof UTF8String text)) {
            return argument;
        }
        String name = unquoted(text.toString().strip());
        if (names.stream().noneMatch(name::equalsIgnoreCase)) {
            return argument;
        }
        return CaseClasses.withDefaults(
                type,
                new UnresolvedRelation(Scala.seqOf(name), CaseInsensitiveStringMap.empty(), /* isStreaming= */ false));
    }

    private static String unquoted(String name) {
        return name.matches("`.+`") ? name.substring(1, name.length() - 1).replace("``", "`") : name;
    }
}
