package io.loxo.network;

import io.loxo.interop.JavaLogicalPlan;
import io.loxo.interop.Scala;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.PlanLater;
import org.apache.spark.sql.execution.SparkPlan;
import scala.collection.immutable.Seq;

/** Broadcasts the rows of {@link NetworkColumns}, and gives one row with their fingerprint. */
public final class BroadcastNetwork extends JavaLogicalPlan {
    private final String name;
    private final Attribute fingerprint;

    public BroadcastNetwork(String name, Attribute fingerprint, LogicalPlan edges) {
        super(name, fingerprint, edges);
        this.name = name;
        this.fingerprint = fingerprint;
    }

    SparkPlan toPhysical() {
        return new BroadcastNetworkExec(
                name, fingerprint, new PlanLater(children().head()));
    }

    @Override
    public Seq<Attribute> output() {
        return Scala.seqOf(fingerprint);
    }

    @Override
    public AttributeSet producedAttributes() {
        return AttributeSet.apply(fingerprint);
    }

    /** Columns are read by position, so the optimizer must prune none. */
    @Override
    public AttributeSet references() {
        return inputSet();
    }

    /** All rows of a query see one network, even if its ids come from monotonically_increasing_id. */
    @Override
    public boolean deterministic() {
        return true;
    }
}
