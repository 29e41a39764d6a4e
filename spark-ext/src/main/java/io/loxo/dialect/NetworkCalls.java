package io.loxo.dialect;

import io.loxo.declare.Declaration;
import io.loxo.functions.Catalog;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.Scala;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedArgumentExpression;

/** Finds the network among the arguments of a call whose function Spark has not yet looked up. */
public final class NetworkCalls {
    private static final String PARAMETER = "network";
    private static final Map<String, Integer> POSITIONS = positions();

    private NetworkCalls() {}

    /** The names of the functions that take a network, in lower case. */
    static Set<String> names() {
        return POSITIONS.keySet();
    }

    /** The call with its network changed. The same call if it has none, or if the change leaves that as it is. */
    public static Expression mapNetwork(UnresolvedFunction call, boolean prefixOnly, UnaryOperator<Expression> change) {
        String name = call.nameParts().last().toLowerCase(Locale.ROOT);
        Integer position = POSITIONS.get(name);
        if (position == null || (prefixOnly && !name.startsWith(Declaration.PREFIX))) {
            return call;
        }
        List<Expression> arguments = Scala.list(call.arguments());
        for (int i = 0; i < arguments.size(); i++) {
            if (arguments.get(i) instanceof NamedArgumentExpression named) {
                if (named.key().equalsIgnoreCase(PARAMETER)) {
                    arguments.set(i, CaseClasses.with(named, "value", change.apply(named.value())));
                }
            } else if (i == position) {
                arguments.set(i, change.apply(arguments.get(i)));
            }
        }
        return arguments.equals(Scala.list(call.arguments()))
                ? call
                : CaseClasses.with(call, "arguments", Scala.seq(arguments));
    }

    private static Map<String, Integer> positions() {
        Map<String, Integer> positions = new HashMap<>();
        for (Declaration function : Catalog.spatial()) {
            if (function.networkPosition() >= 0) {
                String name = function.name().toLowerCase(Locale.ROOT);
                positions.put(name, function.networkPosition());
                positions.put(Declaration.PREFIX + name, function.networkPosition());
            }
        }
        return Map.copyOf(positions);
    }
}
