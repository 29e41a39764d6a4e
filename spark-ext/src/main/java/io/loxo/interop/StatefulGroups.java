package io.loxo.interop;

import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoder;
import org.apache.spark.sql.catalyst.encoders.ExpressionEncoder;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.CreateStruct;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.FlatMapGroupsWithState;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalGroupState;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.streaming.GroupState;
import org.apache.spark.sql.streaming.GroupStateTimeout;
import org.apache.spark.sql.streaming.OutputMode;
import org.apache.spark.sql.types.DataTypes;
import scala.Function3;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Spark's flatMapGroupsWithState in append mode, with a timeout in event time and a state of bytes. Keys, rows and results
 * stay in Catalyst's own form, so a key of any type needs no encoder.
 */
public final class StatefulGroups {
    /** What to do with one key in one micro-batch. */
    public interface OnGroup extends Serializable {
        Iterator<InternalRow> apply(Object key, Iterator<InternalRow> rows, GroupState<byte[]> state);
    }

    private record Adapter(OnGroup function)
            implements Function3<
                            Object,
                            scala.collection.Iterator<Object>,
                            LogicalGroupState<Object>,
                            scala.collection.Iterator<Object>>,
                    Serializable {
        @Override
        @SuppressWarnings({"unchecked", "rawtypes"})
        public scala.collection.Iterator<Object> apply(
                Object key, scala.collection.Iterator<Object> rows, LogicalGroupState<Object> state) {
            return CollectionConverters.asScala(
                    (Iterator) function.apply(key, (Iterator) Scala.iterator(rows), (GroupState) state));
        }
    }

    private StatefulGroups() {}

    /** The new plan has the one column {@code result}, a struct that holds each row that the function gives. */
    @SuppressWarnings("unchecked")
    public static LogicalPlan of(LogicalPlan rows, Attribute key, OnGroup function, Attribute result) {
        Seq<Attribute> keys = Scala.seqOf(key);
        LogicalPlan noInitialState = CaseClasses.withDefaults(
                LocalRelation.class, Scala.seqOf(BoundColumns.column("value", DataTypes.BinaryType)));
        return new FlatMapGroupsWithState(
                new Adapter(function),
                key,
                CreateStruct.apply(Scala.<Expression>seq(Scala.list(rows.output()))),
                keys,
                rows.output(),
                result,
                ExpressionEncoder.apply((AgnosticEncoder<Object>) (Object) Encoders.BINARY()),
                OutputMode.Append(),
                /* isMapGroupsWithState= */ false,
                GroupStateTimeout.EventTimeTimeout(),
                /* hasInitialState= */ false,
                keys,
                rows.output(),
                key,
                noInitialState,
                rows);
    }

    /** A copy of a plan that {@link #of} made, with another function. */
    public static LogicalPlan withFunction(LogicalPlan groups, OnGroup function) {
        return CaseClasses.with(groups, "func", new Adapter(function));
    }
}
