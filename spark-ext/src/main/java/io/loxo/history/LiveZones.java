package io.loxo.history;

import io.loxo.interop.JavaLogicalPlan;
import io.loxo.interop.StatefulGroups;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Statistics;
import org.apache.spark.sql.execution.PlanLater;
import org.apache.spark.sql.execution.SparkPlan;
import scala.collection.immutable.Seq;

/**
 * Keeps the zones in the plan of a stream, beside the stateful node that needs them but can have no such child. Spark thus
 * plans and reads them for each micro-batch, as it does the static side of a join. The rows are those of the stateful node.
 */
public final class LiveZones extends JavaLogicalPlan {
    private final Search search;
    private final LogicalPlan vehicles;
    private final LogicalPlan zones;

    public LiveZones(Search search, LogicalPlan vehicles, LogicalPlan zones) {
        super(search, vehicles, zones);
        this.search = search;
        this.vehicles = vehicles;
        this.zones = zones;
    }

    /** Each micro-batch gets a function of its own, so that no two share their zones or keep an old broadcast alive. */
    SparkPlan toPhysical() {
        LiveVehicles function = new LiveVehicles(search);
        return new LiveZonesExec(
                function, new PlanLater(StatefulGroups.withFunction(vehicles, function)), new PlanLater(zones));
    }

    @Override
    public Seq<Attribute> output() {
        return vehicles.output();
    }

    /** The optimizer must prune no column, and so puts no projection above the stateful node. */
    @Override
    public AttributeSet references() {
        return inputSet();
    }

    @Override
    public Statistics stats() {
        return vehicles.stats();
    }
}
