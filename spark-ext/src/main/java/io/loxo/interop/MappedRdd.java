package io.loxo.interop;

import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.DeterministicLevel;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/** A function of each partition. Spark's own can be told that order matters only through a private, changing method. */
final class MappedRdd<T> extends RDD<T> {
    private final boolean orderSensitive;
    private final Rdds.OnPartition<T> function;

    MappedRdd(RDD<InternalRow> rows, boolean orderSensitive, Rdds.OnPartition<T> function, ClassTag<T> type) {
        super(rows, type);
        this.orderSensitive = orderSensitive;
        this.function = function;
    }

    @Override
    public Partition[] getPartitions() {
        return rows().partitions();
    }

    @Override
    public scala.collection.Iterator<T> compute(Partition partition, TaskContext task) {
        return CollectionConverters.asScala(
                function.apply(partition.index(), CollectionConverters.asJava(rows().iterator(partition, task))));
    }

    @Override
    public scala.Enumeration.Value getOutputDeterministicLevel() {
        return orderSensitive && rows().outputDeterministicLevel().equals(DeterministicLevel.UNORDERED())
                ? DeterministicLevel.INDETERMINATE()
                : super.getOutputDeterministicLevel();
    }

    private RDD<InternalRow> rows() {
        return firstParent(ClassTag.apply(InternalRow.class));
    }
}
