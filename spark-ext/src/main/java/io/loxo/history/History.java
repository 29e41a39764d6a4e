package io.loxo.history;

import io.loxo.interop.CaseClasses;
import io.loxo.interop.JavaLogicalPlan;
import io.loxo.interop.Scala;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Statistics;
import org.apache.spark.sql.execution.PlanLater;
import org.apache.spark.sql.execution.SparkPlan;
import scala.collection.immutable.Seq;

/** A table function over a batch. Its children are the pings and any zones, as {@link InputTable} gives them. */
public final class History extends JavaLogicalPlan {
    private final Search search;
    private final Attribute finding;

    public History(Search search, Attribute finding, Seq<LogicalPlan> tables) {
        super(search, finding, tables);
        this.search = search;
        this.finding = finding;
    }

    SparkPlan toPhysical() {
        return new HistoryExec(
                search,
                finding,
                Scala.seq(Scala.stream(children()).map(PlanLater::new).toList()));
    }

    @Override
    public Seq<Attribute> output() {
        return Scala.seqOf(finding);
    }

    @Override
    public AttributeSet producedAttributes() {
        return AttributeSet.apply(finding);
    }

    /** Columns are read by position, so the optimizer must prune none. */
    @Override
    public AttributeSet references() {
        return inputSet();
    }

    /** The tracks of the episodes hold nearly all the pings. The number of rows is unknown. */
    @Override
    public Statistics stats() {
        return CaseClasses.withDefaults(
                Statistics.class, children().head().stats().sizeInBytes());
    }
}
