package io.loxo.history;

import static io.loxo.functions.TableFunction.MAX_GAP;
import static java.util.Objects.requireNonNull;

import io.loxo.files.osm.roads.Profile;
import io.loxo.functions.TableFunction;
import io.loxo.interop.Scala;
import io.loxo.interop.SparkCast;
import io.loxo.interop.Trees;
import io.loxo.source.osm.OsmTables;
import io.loxo.track.Gaps;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.catalyst.analysis.UnresolvedRelation;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.FunctionTableSubqueryArgumentExpression;
import org.apache.spark.sql.catalyst.expressions.NamedArgumentExpression;
import org.apache.spark.sql.catalyst.parser.CatalystSqlParser$;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.apache.spark.unsafe.types.UTF8String;

/** Reads and checks the arguments of one call of a table function, on pings or on OpenStreetMap. */
final class CallArguments {
    private final TableFunction function;
    private final List<String> parameters;
    private final Map<String, Expression> byName = new HashMap<>();

    CallArguments(TableFunction function, List<Expression> given) {
        this.function = function;
        this.parameters = function.parameters();
        if (given.size() > parameters.size()) {
            throw misfit("has too many arguments");
        }
        for (int i = 0; i < given.size(); i++) {
            if (given.get(i) instanceof NamedArgumentExpression named) {
                put(named.key().toLowerCase(Locale.ROOT), named.value());
            } else if (i > 0 && given.get(i - 1) instanceof NamedArgumentExpression) {
                throw misfit("has an argument without a name after one with a name");
            } else {
                put(parameters.get(i), given.get(i));
            }
        }
        for (String parameter : function.required()) {
            if (!byName.containsKey(parameter)) {
                throw misfit("lacks the argument " + parameter);
            }
        }
    }

    LogicalPlan toPlan() {
        Gaps gaps = Gaps.longerThan(byName.containsKey(MAX_GAP) ? period(MAX_GAP) : Gaps.USUAL_MAX_GAP);
        return switch (function) {
            case TRACK_EPISODES ->
                new UnresolvedHistory(new EpisodeSearch(metres(), period("period"), gaps), Scala.seqOf(table("pings")));
            case TRACK_VISITS ->
                new UnresolvedHistory(new VisitSearch(gaps), Scala.seqOf(table("pings"), table("zones")));
            case OSM_FEATURES -> OsmTables.features(path());
            case OSM_ROADS -> OsmTables.roads(path(), byName.containsKey("profile") ? profile() : Profile.CAR);
        };
    }

    private String path() {
        String path = text("path");
        if (path.isEmpty()) {
            throw invalid("path", "the path of a file as a constant text");
        }
        return path;
    }

    private Profile profile() {
        Profile profile = Profile.named(text("profile"));
        if (profile == null) {
            throw invalid("profile", "'car', 'bike' or 'foot'");
        }
        return profile;
    }

    /** Empty for anything but a constant text. */
    private String text(String parameter) {
        Expression value = argument(parameter);
        return value.dataType() instanceof StringType && Trees.constant(value) instanceof UTF8String text
                ? text.toString()
                : "";
    }

    private void put(String parameter, Expression value) {
        if (!parameters.contains(parameter)) {
            throw misfit("has the unknown argument " + parameter);
        }
        if (byName.put(parameter, value) != null) {
            throw misfit("has the argument " + parameter + " twice");
        }
    }

    private LogicalPlan table(String parameter) {
        Expression value = argument(parameter);
        if (value instanceof FunctionTableSubqueryArgumentExpression table) {
            if (table.hasRepartitioning() || table.orderByExpressions().nonEmpty()) {
                throw Scala.analysisError(function + " groups the pings by id and sorts them by time itself."
                        + " Drop the clauses after TABLE(...).");
            }
            return table.plan();
        }
        if (value.dataType() instanceof StringType && Trees.constant(value) instanceof UTF8String name) {
            return new UnresolvedRelation(
                    CatalystSqlParser$.MODULE$.parseMultipartIdentifier(name.toString()),
                    CaseInsensitiveStringMap.empty(),
                    /* isStreaming= */ false);
        }
        throw invalid(parameter, "the name of a table or a view in quotes, or TABLE(...)");
    }

    private double metres() {
        Expression value = argument("metres");
        if (value.dataType() instanceof NumericType
                && Trees.constant(SparkCast.ifNeeded(value, DataTypes.DoubleType)) instanceof Double metres
                && metres >= 0
                && Double.isFinite(metres)) {
            return metres;
        }
        throw invalid("metres", "a constant number that is not negative");
    }

    private long period(String parameter) {
        Expression value = argument(parameter);
        if (value.dataType() instanceof DayTimeIntervalType
                && Trees.constant(value) instanceof Long micros
                && micros > 0) {
            return micros;
        }
        throw invalid(parameter, "a constant period that is positive, such as INTERVAL 5 MINUTES or tp '5min'");
    }

    private Expression argument(String parameter) {
        return requireNonNull(byName.get(parameter));
    }

    private RuntimeException invalid(String parameter, String rule) {
        Expression value = argument(parameter);
        return Scala.analysisError("The argument " + parameter + " of " + function + " must be " + rule + ", and is "
                + (value instanceof FunctionTableSubqueryArgumentExpression ? "a table" : value.sql()) + ".");
    }

    private RuntimeException misfit(String fault) {
        return Scala.analysisError(
                "This call of " + function + " " + fault + ". The form is " + function.signature() + ".");
    }
}
