package io.loxo.history;

import io.loxo.declare.Declaration;
import io.loxo.functions.TableFunction;
import io.loxo.interop.PlanRule;
import io.loxo.interop.Scala;
import io.loxo.interop.TableFunctionEntry;
import io.loxo.source.osm.OsmTables;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;

/** Loxo's entries for a registry of table functions, and the analyzer's rule that their calls need. */
public final class TableFunctions {
    public static final PlanRule RULE = PlanRule.analyzer("ResolveHistories", HistoryPlanning::resolve);

    /** Made once: Spark warns when it meets a second entry of one name, unless that is the very same. */
    private static final List<TableFunctionEntry> ENTRIES = Arrays.stream(TableFunction.values())
            .flatMap(function -> function.names().stream().map(name -> entry(function, name)))
            .toList();

    private TableFunctions() {}

    public static Stream<TableFunctionEntry> entries(boolean prefixOnly) {
        return ENTRIES.stream().filter(entry -> !prefixOnly || entry.name().startsWith(Declaration.PREFIX));
    }

    private static TableFunctionEntry entry(TableFunction function, String name) {
        String usage = "\n    " + function.signature() + "\n    " + function.description();
        Class<?> owner = function.input() == TableFunction.Input.PINGS ? HistoryExec.class : OsmTables.class;
        return TableFunctionEntry.of(
                new ExpressionInfo(owner.getName(), null, name, usage, "", "", "", "", "", "", "built-in"),
                arguments -> build(function, arguments));
    }

    private static LogicalPlan build(TableFunction function, List<Expression> arguments) {
        if (!SparkSession.active()
                .sessionState()
                .analyzer()
                .extendedResolutionRules()
                .contains(RULE)) {
            throw Scala.analysisError(function + " needs a session that was started with Loxo. Set"
                    + " spark.sql.extensions=io.loxo.LoxoExtensions, or call spark.newSession() after enabling Loxo.");
        }
        return new CallArguments(function, arguments).toPlan();
    }
}
