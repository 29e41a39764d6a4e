package io.loxo.coerce;

import io.loxo.declare.Lift;
import io.loxo.declare.Role;
import io.loxo.expression.SpatialCall;
import io.loxo.interop.Scala;
import io.loxo.interop.Trees;
import io.loxo.shape.Kind;
import io.loxo.types.SpatialTypes;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.analysis.AnalysisContext;
import org.apache.spark.sql.catalyst.expressions.ArrayContains;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.CreateArray;
import org.apache.spark.sql.catalyst.expressions.EqualNullSafe;
import org.apache.spark.sql.catalyst.expressions.EqualTo;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ILike;
import org.apache.spark.sql.catalyst.expressions.In;
import org.apache.spark.sql.catalyst.expressions.Like;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Lower;
import org.apache.spark.sql.catalyst.expressions.StartsWith;
import org.apache.spark.sql.catalyst.expressions.Upper;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Union;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Refuses to compare the kind of a shape with another engine's name for it. PostGIS says ST_Polygon and DuckDB says
 * POLYGON where ST_GeometryType says Polygon, so a ported filter would match no row and give no error.
 */
final class KindNames {
    private static final String PREFIX = "ST_";
    private static final int ANY_GRID = 32631;

    private KindNames() {}

    /** Checks one expression of a node. CASE, NULLIF and the negations consist of these comparisons too. */
    static Expression check(Expression test, LogicalPlan node) {
        boolean isExact = test instanceof EqualTo
                || test instanceof EqualNullSafe
                || test instanceof In
                || test instanceof ArrayContains;
        if (!isExact && !(test instanceof Like || test instanceof ILike || test instanceof StartsWith)) {
            return test;
        }
        // A view was checked when it was made. One that an earlier release stored must still open.
        if (AnalysisContext.get().nestedViewDepth() > 0) {
            return test;
        }
        List<Expression> operands = Scala.stream(test.children())
                .flatMap(operand ->
                        operand instanceof CreateArray ? Scala.stream(operand.children()) : Stream.of(operand))
                .toList();
        List<String> texts = operands.stream()
                .filter(operand -> operand instanceof Literal literal && literal.value() instanceof UTF8String)
                .map(Expression::toString)
                .toList();
        for (String text : texts) {
            if (hasPrefix(text) || (isExact && kindOf(text) != null)) {
                operands.forEach(operand -> check(text, texts, spellingOf(operand, node), operand));
            }
        }
        return test;
    }

    private static void check(
            String text, List<String> beside, @Nullable Function<Kind, String> spelling, Expression operand) {
        Kind kind = kindOf(text);
        // A list that has both spellings was written for both engines, and is right.
        if (spelling == null || (kind != null && beside.contains(spelling.apply(kind)))) {
            return;
        }
        throw Scala.analysisError(operand.sql() + " is never '" + text + "'. Write "
                + (kind == null
                        ? "the name without " + PREFIX + ", such as '" + spelling.apply(Kind.POLYGON)
                        : "'" + spelling.apply(kind))
                + "'.");
    }

    /** How a value spells each kind, or null if it is not the kind of a shape. */
    private static @Nullable Function<Kind, String> spellingOf(Expression value, LogicalPlan node) {
        if (value instanceof SpatialCall call && call.kernel().role() == Role.KIND_NAME) {
            // The function itself says how, when it is given an empty shape of that kind.
            boolean isOnGrid = call.kernel().lift() == Lift.GRID;
            return kind -> String.valueOf(call.withNewChildren(Scala.seqOf(
                            isOnGrid
                                    ? new Literal(Wkb.withSrid(Wkb.empty(kind), ANY_GRID), SpatialTypes.PROJECTED)
                                    : new Literal(Wkb.empty(kind), SpatialTypes.ANYGEOMETRY)))
                    .eval(null));
        }
        if (value instanceof Upper || value instanceof Lower) {
            Function<Kind, String> inner = spellingOf(value.children().head(), node);
            return inner == null
                    ? null
                    : inner.andThen(name ->
                            value instanceof Upper ? name.toUpperCase(Locale.ROOT) : name.toLowerCase(Locale.ROOT));
        }
        return value instanceof Attribute column && column.resolved() ? spellingOfColumn(column, node) : null;
    }

    private static @Nullable Function<Kind, String> spellingOfColumn(Attribute column, LogicalPlan node) {
        for (LogicalPlan child : Scala.list(node.children())) {
            // The other inputs of a union may hold any text.
            if (child.resolved()
                    && !(child instanceof Union)
                    && child.outputSet().contains(column)) {
                Expression defined = Trees.definition(column, child);
                return defined == null ? spellingOfColumn(column, child) : spellingOf(defined, child);
            }
        }
        return null;
    }

    private static @Nullable Kind kindOf(String text) {
        String name = hasPrefix(text) ? text.substring(PREFIX.length()) : text;
        return Arrays.stream(Kind.values())
                .filter(kind -> kind.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    private static boolean hasPrefix(String text) {
        return text.regionMatches(true, 0, PREFIX, 0, PREFIX.length());
    }
}
