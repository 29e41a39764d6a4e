package io.loxo.coerce;

import io.loxo.coerce.degrees.WrittenRows;
import io.loxo.expression.Pending;
import io.loxo.interop.Scala;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.analysis.UnresolvedInlineTable;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;

/**
 * Widens the columns of VALUES. Spark refuses mixed types the moment that all cells are resolved, before an extension's
 * rule has its turn, so one cell is held back until the columns are widened.
 */
public final class InlineTables {
    private static final Pattern LOXO_FUNCTION = Pattern.compile("(?i)(loxo_|try_st_|st_).*");

    private InlineTables() {}

    public static LogicalPlan hold(LogicalPlan node) {
        if (!(node instanceof UnresolvedInlineTable table) || isHeld(table)) {
            return node;
        }
        return mapCells(table, cell -> cell.exists(InlineTables::mayBeSpatial) ? new Pending(cell) : cell);
    }

    static LogicalPlan release(LogicalPlan node) {
        if (!(node instanceof UnresolvedInlineTable held) || !isHeld(held)) {
            return node;
        }
        UnresolvedInlineTable table = mapCells(held, cell -> cell instanceof Pending pending ? pending.child() : cell);
        if (!table.expressionsResolved()) {
            return node;
        }
        UnresolvedInlineTable widened = withRows(table, Widening.widenColumns(rows(table), "VALUES"));
        WrittenRows.keep(widened, rows(widened));
        return widened;
    }

    private static boolean mayBeSpatial(Expression expression) {
        return expression instanceof UnresolvedFunction function
                && LOXO_FUNCTION.matcher(function.nameParts().last()).matches();
    }

    private static boolean isHeld(UnresolvedInlineTable table) {
        return table.rows().exists(row -> row.exists(cell -> cell instanceof Pending));
    }

    private static UnresolvedInlineTable mapCells(UnresolvedInlineTable table, UnaryOperator<Expression> map) {
        return withRows(
                table,
                rows(table).stream().map(row -> row.stream().map(map).toList()).toList());
    }

    private static List<List<Expression>> rows(UnresolvedInlineTable table) {
        return Scala.stream(table.rows()).map(Scala::list).toList();
    }

    private static UnresolvedInlineTable withRows(UnresolvedInlineTable table, List<List<Expression>> rows) {
        return new UnresolvedInlineTable(
                table.names(),
                Scala.seq(rows.stream().map(Scala::<Expression>seq).toList()));
    }
}
