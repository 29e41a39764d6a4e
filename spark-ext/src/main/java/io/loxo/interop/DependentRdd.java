package io.loxo.interop;

import org.apache.spark.Dependency;
import org.apache.spark.NarrowDependency;
import org.apache.spark.OneToOneDependency;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import scala.collection.immutable.Seq;

/**
 * The rows of one RDD, for tasks that may also read any partition of another. The scheduler must know of that other one,
 * so that it can redo the shuffles behind it when an executor is lost.
 */
public final class DependentRdd<T> extends RDD<T> {
    private final RDD<T> rows;

    public DependentRdd(RDD<T> rows, RDD<?> other) {
        super(
                rows.context(),
                Scala.<Dependency<?>>seqOf(new OneToOneDependency<>(rows), new Anywhere<>(other)),
                rows.elementClassTag());
        this.rows = rows;
    }

    @Override
    public Partition[] getPartitions() {
        return rows.partitions();
    }

    @Override
    public scala.collection.Iterator<T> compute(Partition partition, TaskContext task) {
        return rows.iterator(partition, task);
    }

    /** Spark uses the parents of a partition only to place its task, and this RDD should have no say in that. */
    private static final class Anywhere<T> extends NarrowDependency<T> {
        Anywhere(RDD<T> rdd) {
            super(rdd);
        }

        @Override
        public Seq<Object> getParents(int partition) {
            return Scala.seqOf();
        }
    }
}
