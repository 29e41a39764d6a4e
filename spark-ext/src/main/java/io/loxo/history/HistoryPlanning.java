package io.loxo.history;

import io.loxo.functions.TableFunction;
import io.loxo.interop.BoundColumns;
import io.loxo.interop.Projections;
import io.loxo.interop.Scala;
import io.loxo.interop.StatefulGroups;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.GetStructField;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkStrategy;
import org.apache.spark.sql.types.StructType;
import scala.collection.immutable.Seq;

/** Turns the calls of table functions into the nodes of a batch or of a stream, and plans those. */
public final class HistoryPlanning extends SparkStrategy {
    /**
     * The analyzer's rule. The nodes give each row as one struct, and a projection takes it apart. Spark can give the
     * columns of a projection new ids, as it must when the result is joined with itself.
     */
    static LogicalPlan resolve(LogicalPlan node) {
        if (!(node instanceof UnresolvedHistory call && call.childrenResolved())) {
            return node;
        }
        TableFunction function = call.search.function();
        List<LogicalPlan> tables = new ArrayList<>();
        for (LogicalPlan table : Scala.list(call.children())) {
            tables.add(tables.isEmpty() ? InputTable.pings(function, table) : InputTable.zones(function, table));
        }
        StructType columns = call.search.columns(
                tables.stream().map(table -> table.output().head().dataType()).toList());
        Attribute finding = BoundColumns.column("finding", columns);
        List<NamedExpression> fields = IntStream.range(0, columns.size())
                .<NamedExpression>mapToObj(i -> Projections.named(
                        new GetStructField(finding, i, Scala.option(null)),
                        columns.apply(i).name()))
                .toList();
        return new Project(
                Scala.seq(fields),
                tables.get(0).isStreaming()
                        ? stream(call.search, finding, tables)
                        : new History(call.search, finding, Scala.seq(tables)));
    }

    @Override
    public Seq<SparkPlan> apply(LogicalPlan node) {
        if (node instanceof History history) {
            return Scala.seqOf(history.toPhysical());
        }
        return node instanceof LiveZones zones ? Scala.seqOf(zones.toPhysical()) : Scala.seqOf();
    }

    private static LogicalPlan stream(Search search, Attribute finding, List<LogicalPlan> tables) {
        LogicalPlan pings = tables.get(0);
        LogicalPlan vehicles =
                StatefulGroups.of(pings, pings.output().apply(PingRows.ID), new LiveVehicles(search), finding);
        return tables.size() == 1 ? vehicles : new LiveZones(search, vehicles, tables.get(1));
    }
}
