package io.loxo.history;

import io.loxo.declare.Declaration;
import io.loxo.interop.TableFunctionEntry;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;

/** The table functions, with their parameters. The last parameter of each may be left out. */
public enum TableFunction {
    TRACK_EPISODES(
            List.of("pings", "metres", "period", "max_gap"),
            "The episodes of each vehicle in a table or a stream with the columns id, time and point."
                    + " The rows have the vehicle's id and the fields of ST_Episodes."),
    TRACK_VISITS(
            List.of("pings", "zones", "max_gap"),
            "When each vehicle in a table or a stream with the columns id, time and point enters and leaves the zones of"
                    + " a table with the columns id and geometry. The rows have id, zone_id, event, time and point.");

    /** Made once: Spark warns when it meets a second entry of one name, unless that is the very same. */
    private static final List<TableFunctionEntry> ENTRIES = Arrays.stream(values())
            .flatMap(function -> Stream.of("", Declaration.PREFIX).map(function::entry))
            .toList();

    @SuppressWarnings("ImmutableEnumChecker") // it comes from List.of
    final List<String> parameters;

    private final String description;

    TableFunction(List<String> parameters, String description) {
        this.parameters = parameters;
        this.description = description;
    }

    public static Stream<TableFunctionEntry> entries(boolean prefixOnly) {
        return ENTRIES.stream().filter(entry -> !prefixOnly || entry.name().startsWith(Declaration.PREFIX));
    }

    String signature() {
        return this + "(" + String.join(", ", parameters.subList(0, parameters.size() - 1)) + " [, max_gap])";
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private TableFunctionEntry entry(String prefix) {
        String usage = "\n    " + signature() + "\n    " + description + " max_gap is 10 minutes by default.";
        return TableFunctionEntry.of(
                new ExpressionInfo(
                        TableFunction.class.getName(), null, prefix + this, usage, "", "", "", "", "", "", "built-in"),
                arguments -> new CallArguments(this, arguments).toPlan());
    }
}
