package io.loxo.join;

import static io.loxo.join.JoinSide.PROBE;

import io.loxo.declare.JoinUse;
import io.loxo.expression.Attempt;
import io.loxo.expression.Conjuncts;
import io.loxo.expression.SpatialCall;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.JavaExpression;
import io.loxo.interop.Scala;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.catalyst.expressions.codegen.JavaCode;
import org.apache.spark.sql.types.DataTypes;

/** Writes the generated code that takes one probe row through a broadcast join. */
final class ProbeCode {
    private final BroadcastSpatialJoinExec join;
    private final CodegenContext context;
    private final List<ExprCode> input;
    private final List<Attribute> indexedColumns;

    /** The terms that are tested before the predicate. */
    private final List<Expression> early;

    private final String prober;
    private final String match;
    private final String found;

    ProbeCode(BroadcastSpatialJoinExec join, BroadcastSide indexed, CodegenContext context, List<ExprCode> input) {
        this.join = join;
        this.context = context;
        this.input = input;
        this.indexedColumns = indexed.join().indexedColumns();
        this.early = indexed.join().earlyTerms();
        String side = context.addReferenceObj("broadcastSide", indexed, BroadcastSide.class.getName());
        // The first column is the shape, which does not come from the row.
        boolean readsColumns = indexedColumns.stream()
                .skip(1)
                .anyMatch(column -> join.outputSet().contains(column)
                        || join.rest().references().contains(column));
        String create = side + ".countedProber()" + (early.isEmpty() ? "" : ".deferringTests()")
                + (readsColumns ? "" : ".withoutColumns()");
        this.prober = context.addMutableState(
                Prober.class.getName(), "prober", name -> name + " = " + create + ";", true, true);
        this.match = context.freshName("match");
        this.found = context.freshName("found");
    }

    String write() {
        Keys layout = join.spec.keys();
        List<ExprCode> keys = join.keys(PROBE).stream()
                .limit(join.spec.defersErrors() ? layout.error() : Long.MAX_VALUE)
                .map(key -> generate(key, List.of()))
                .toList();
        ExprCode shape = keys.get(0);
        String start = "%s\n%s\n%s.start(%s ? null : %s, %s);\n"
                .formatted(
                        shape.code(),
                        code(keys, layout.metres()),
                        prober,
                        shape.isNull(),
                        shape.value(),
                        value(keys, layout.metres(), "0"));
        start = tryOrdinates(start + keepError(shape));
        if (layout.hasScope()) {
            int end = layout.period() == Keys.NONE ? Keys.NONE : layout.period() + 1;
            start = "%s\n%s\n%s\nif (!%s && %s.select(%s, %s, %s)) {\n%s} else {\n%5$s.start(null, 0);\n}\n"
                    .formatted(
                            code(keys, layout.group()),
                            code(keys, layout.period()),
                            code(keys, end),
                            layout.group() == Keys.NONE
                                    ? "false"
                                    : keys.get(layout.group()).isNull(),
                            prober,
                            value(keys, layout.group(), "0L"),
                            value(keys, layout.period(), "Double.NEGATIVE_INFINITY"),
                            value(keys, end, "Double.POSITIVE_INFINITY"),
                            start);
        }
        return start + "boolean " + found + " = false;\n" + (join.spec.result().hasPairs() ? pairs() : probeRowAlone());
    }

    /** A point that is made of two columns is first looked up by those, so that most rows allocate nothing. */
    private String tryOrdinates(String start) {
        boolean isProjected = join.spec.search().isProjected();
        if (!(join.key(PROBE) instanceof SpatialCall point
                && point.kernel().join() == JoinUse.POINT_OF_ORDINATES
                && point.children().size() == (isProjected ? 3 : 2)
                && point.argument(0) instanceof Attribute
                && point.argument(1) instanceof Attribute
                && (!isProjected || point.argument(2) instanceof Literal)
                && !join.spec.rule().hasDistance())) {
            return start;
        }
        ExprCode x = generate(point.argument(0), List.of());
        ExprCode y = generate(point.argument(1), List.of());
        String srid =
                isProjected ? ", " + generate(point.argument(2), List.of()).value() : "";
        return "if (%s || %s || !%s.tryStart(%s, %s%s)) {\n%s}\n"
                .formatted(x.isNull(), y.isNull(), prober, x.value(), y.value(), srid, start);
    }

    /** A shape that could not be computed is computed once more, for the error that waits for the row's partner. */
    private String keepError(ExprCode shape) {
        if (!(join.key(PROBE) instanceof Attempt attempt)) {
            return "";
        }
        ExprCode error = generate(Attempt.errorOf(attempt.children().head()), List.of());
        return "if (%s.hasFailed(%s)) {\n%s\n%s.keepError(%s);\n}\n"
                .formatted(Attempt.class.getName(), shape.value(), error.code(), prober, error.value());
    }

    private static Object code(List<ExprCode> keys, int position) {
        return position == Keys.NONE ? "" : keys.get(position).code();
    }

    private static Object value(List<ExprCode> keys, int position, String absent) {
        return position == Keys.NONE ? absent : keys.get(position).value();
    }

    /** An outer join goes round once more, with a row of NULLs, so that the code downstream is written only once. */
    private String pairs() {
        String more = context.freshName("more");
        String nulls = context.addReferenceObj(
                "nulls", new GenericInternalRow(indexedColumns.size()), InternalRow.class.getName());
        return """
                for (boolean %1$s = true; %1$s; ) {
                  InternalRow %2$s = %3$s.next(null);
                  if (%2$s != null) {
                    %4$s
                  } else {
                    if (%5$s) break;
                    %2$s = %6$s;
                    %1$s = false;
                  }
                  %7$s
                }
                """.formatted(
                        more,
                        match,
                        prober,
                        checkRest(),
                        join.spec.keep(PROBE) == KeptRows.NONE ? "true" : found,
                        nulls,
                        emit(readIndexed()));
    }

    private String probeRowAlone() {
        KeptRows keep = join.spec.keep(PROBE);
        return """
                while (!%1$s) {
                  InternalRow %2$s = %3$s.next(null);
                  if (%2$s == null) break;
                  %4$s
                }
                if (%5$s) {
                  %6$s
                }
                """.formatted(
                        found,
                        match,
                        prober,
                        checkRest(),
                        keep == KeptRows.ALL ? "true" : keep == KeptRows.MATCHED ? found : "!" + found,
                        emit(List.of()));
    }

    private String checkRest() {
        List<ExprCode> indexed = readIndexed();
        String first = early.isEmpty()
                ? ""
                : "%s\nif (!%s.passesTest()) continue;".formatted(check(Conjuncts.and(early), indexed), prober);
        return "%s\n%s\n%s\n%s = true;"
                .formatted(
                        first,
                        check(join.rest(), indexed),
                        join.spec.defersErrors() ? prober + ".confirm();" : "",
                        found);
    }

    private String check(Expression condition, List<ExprCode> indexed) {
        String columns =
                join.evaluateRequiredVariables(Scala.seq(indexedColumns), Scala.seq(indexed), condition.references());
        ExprCode holds = generate(condition, indexed);
        return "%s\n%s\nif (%s || !%s) continue;".formatted(columns, holds.code(), holds.isNull(), holds.value());
    }

    private String emit(List<ExprCode> indexed) {
        List<ExprId> ids = columns().stream().map(Attribute::exprId).toList();
        List<ExprCode> all = variables(indexed);
        List<ExprCode> result = Scala.stream(join.output())
                .map(column -> ids.indexOf(column.exprId()))
                .map(position -> position < 0
                        ? ExprCode.forNonNullValue(JavaCode.variable(found, DataTypes.BooleanType))
                        : all.get(position))
                .toList();
        return join.metricTerm(context, JoinMetrics.OUTPUT) + ".add(1);\n"
                + join.consume(context, Scala.seq(result), null);
    }

    /** The first column is the shape. */
    private List<ExprCode> readIndexed() {
        context.currentVars_$eq(null);
        context.INPUT_ROW_$eq(match);
        boolean mayBeNulls = join.spec.keep(PROBE) == KeptRows.UNMATCHED;
        return IntStream.range(0, indexedColumns.size())
                .mapToObj(i -> i == 0
                        ? indexedShape()
                        : new BoundReference(
                                        i,
                                        indexedColumns.get(i).dataType(),
                                        indexedColumns.get(i).nullable() || mayBeNulls)
                                .genCode(context))
                .toList();
    }

    private ExprCode indexedShape() {
        String shape = context.freshName("shape");
        String isNull = context.freshName("isNull");
        return JavaExpression.code(
                ExprCode.apply(JavaCode.isNullVariable(isNull), JavaCode.variable(shape, DataTypes.BinaryType)),
                "byte[] %1$s = %2$s.shape();\nboolean %3$s = %1$s == null;".formatted(shape, prober, isNull));
    }

    private ExprCode generate(Expression expression, List<ExprCode> indexed) {
        context.INPUT_ROW_$eq(null);
        context.currentVars_$eq(Scala.seq(variables(indexed)));
        return BoundColumns.bind(expression, columns()).genCode(context);
    }

    private List<ExprCode> variables(List<ExprCode> indexed) {
        return Stream.concat(input.stream(), indexed.stream()).toList();
    }

    private List<Attribute> columns() {
        return Stream.concat(join.input(PROBE).stream(), indexedColumns.stream())
                .toList();
    }
}
