package io.loxo.history;

import io.loxo.interop.JavaSparkPlan;
import io.loxo.interop.Scala;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.plans.physical.Distribution;
import org.apache.spark.sql.catalyst.plans.physical.UnspecifiedDistribution$;
import org.apache.spark.sql.execution.SparkPlan;
import scala.collection.immutable.Seq;

/** Broadcasts the zones of a micro-batch, hands them to the function of the stateful operator, and then runs that. */
public final class LiveZonesExec extends JavaSparkPlan {
    private final LiveVehicles function;
    private final SparkPlan vehicles;
    private final SparkPlan zones;

    public LiveZonesExec(LiveVehicles function, SparkPlan vehicles, SparkPlan zones) {
        super(function, vehicles, zones);
        this.function = function;
        this.vehicles = vehicles;
        this.zones = zones;
    }

    @Override
    public Seq<Attribute> output() {
        return vehicles.output();
    }

    @Override
    public Seq<Distribution> requiredChildDistribution() {
        return Scala.seqOf(UnspecifiedDistribution$.MODULE$, IndexedZones.BROADCAST);
    }

    @Override
    public RDD<InternalRow> doExecute() {
        function.use(IndexedZones.Source.of(zones));
        return vehicles.execute();
    }
}
