package io.loxo.history;

import io.loxo.interop.BoundColumns;
import io.loxo.interop.CaseClasses;
import io.loxo.interop.JavaSparkPlan;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Rdds;
import io.loxo.interop.Scala;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Ascending$;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.NullsFirst$;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.plans.physical.ClusteredDistribution;
import org.apache.spark.sql.catalyst.plans.physical.Distribution;
import org.apache.spark.sql.execution.SparkPlan;
import scala.collection.immutable.Seq;

/** Has Spark shuffle the pings by id and sort them by id and time, and follows each vehicle through them. */
public final class HistoryExec extends JavaSparkPlan {
    private final Search search;
    private final Attribute finding;

    public HistoryExec(Search search, Attribute finding, Seq<SparkPlan> tables) {
        super(search, finding, tables);
        this.search = search;
        this.finding = finding;
    }

    @Override
    public Seq<Attribute> output() {
        return Scala.seqOf(finding);
    }

    /** Columns are read by position, so all of them are used. */
    @Override
    public AttributeSet references() {
        return inputSet();
    }

    @Override
    public Seq<Distribution> requiredChildDistribution() {
        Distribution byVehicle =
                CaseClasses.withDefaults(ClusteredDistribution.class, Scala.seqOf(pingColumn(PingRows.ID)));
        return hasZones() ? Scala.seqOf(byVehicle, IndexedZones.BROADCAST) : Scala.seqOf(byVehicle);
    }

    @Override
    public Seq<Seq<SortOrder>> requiredChildOrdering() {
        Seq<SortOrder> byTime = Scala.seqOf(rising(PingRows.ID), rising(PingRows.TIME));
        return hasZones() ? Scala.seqOf(byTime, Scala.seqOf()) : Scala.seqOf(byTime);
    }

    @Override
    public RDD<InternalRow> doExecute() {
        // The tasks get these parts, and not the whole plan.
        Search wanted = search;
        List<Attribute> input = Scala.list(children().head().output());
        List<Attribute> output = Scala.list(output());
        IndexedZones.Source zones =
                hasZones() ? IndexedZones.Source.of(children().last()) : null;
        return Rdds.mapRows(children().head().execute(), (partition, rows) -> {
            UnaryOperator<InternalRow> pack = BoundColumns.projection(BoundColumns.bind(output, output));
            return LazyIterator.map(
                    new LazyIterator<>(new SortedPings(wanted, zones, rows, input)::nextFinding),
                    found -> pack.apply(new GenericInternalRow(new Object[] {found})));
        });
    }

    private boolean hasZones() {
        return children().size() > 1;
    }

    private Attribute pingColumn(int position) {
        return children().head().output().apply(position);
    }

    private SortOrder rising(int position) {
        return new SortOrder(pingColumn(position), Ascending$.MODULE$, NullsFirst$.MODULE$, Scala.seqOf());
    }
}
