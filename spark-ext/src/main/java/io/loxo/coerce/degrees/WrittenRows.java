package io.loxo.coerce.degrees;

import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.trees.TreeNodeTag;

/**
 * The cells of a VALUES as the user wrote them. Spark computes them during analysis, after which a typed literal, a
 * constructor and a computed shape would all look alike. It does carry a node's tags over to the table that it makes.
 */
public final class WrittenRows {
    private static final TreeNodeTag<List<List<Expression>>> CELLS = new TreeNodeTag<>("loxo.writtenRows");

    private WrittenRows() {}

    public static void keep(LogicalPlan table, List<List<Expression>> rows) {
        if (rows.stream().flatMap(List::stream).anyMatch(cell -> cell.exists(DegreesCheck::involvesGeometry))) {
            table.setTagValue(CELLS, rows);
        }
    }

    /** No rows for any other node. */
    static List<List<Expression>> of(LogicalPlan node) {
        List<List<Expression>> rows = node.getTagValue(CELLS).getOrElse(List::of);
        boolean fits = !rows.isEmpty()
                && node.children().isEmpty()
                && rows.get(0).size() == node.output().size();
        return fits ? rows : List.of();
    }
}
