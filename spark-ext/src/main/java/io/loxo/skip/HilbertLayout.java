package io.loxo.skip;

import io.loxo.declare.Declaration;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.Scala;
import io.loxo.settings.FileOption;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.V2CreateTableAsSelectPlan;
import org.apache.spark.sql.catalyst.plans.logical.V2WriteCommand;
import org.apache.spark.sql.catalyst.util.QuotingUtils;
import org.apache.spark.sql.execution.datasources.InsertIntoHadoopFsRelationCommand;
import org.apache.spark.sql.execution.datasources.SaveIntoDataSourceCommand;
import org.apache.spark.sql.functions;

/** The writer option "hilbert": sorts what is written along the curve, so that each row group covers a small box. */
public record HilbertLayout(SparkSession session) {

    private static final String GROUP_SIZE = "parquet.block.size";
    /** About as many rows as other writers of GeoParquet put in a group. Spark's default is 128 MB. */
    private static final int GROUP_BYTES = 4 << 20;

    public LogicalPlan apply(LogicalPlan node) {
        String field = node instanceof InsertIntoHadoopFsRelationCommand || node instanceof SaveIntoDataSourceCommand
                ? "options"
                : node instanceof V2WriteCommand || node instanceof V2CreateTableAsSelectPlan ? "writeOptions" : null;
        Object given = field == null ? null : CaseClasses.field(node, field);
        if (field == null
                || given == null
                || !(CaseClasses.field(node, "query") instanceof LogicalPlan query)
                || !query.resolved()) {
            return node;
        }
        Map<String, String> options = Scala.options(given);
        String shape = options.remove(FileOption.HILBERT.key());
        if (shape == null) {
            return node;
        }
        options.putIfAbsent(GROUP_SIZE, String.valueOf(GROUP_BYTES));
        // Spark sorts by the partition columns anyway, and would lose any order that did not start with them.
        Stream<Column> folders = node instanceof InsertIntoHadoopFsRelationCommand write
                ? Scala.stream(write.partitionColumns())
                        .map(column -> functions.col(QuotingUtils.quoteIdentifier(column.name())))
                : Stream.empty();
        Column key = functions.call_function(Declaration.PREFIX + "st_hilbert", functions.expr(shape));
        LogicalPlan sorted = org.apache.spark.sql.classic.Dataset.ofRows(
                        (org.apache.spark.sql.classic.SparkSession) session, query)
                .sort(Stream.concat(folders, Stream.of(key)).toArray(Column[]::new))
                .queryExecution()
                .analyzed();
        return CaseClasses.with(CaseClasses.with(node, field, Scala.map(options)), "query", sorted);
    }
}
