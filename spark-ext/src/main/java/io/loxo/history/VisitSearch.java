package io.loxo.history;

import static java.util.Objects.requireNonNull;

import io.loxo.functions.TableFunction;
import io.loxo.track.Follower;
import io.loxo.track.Gaps;
import io.loxo.track.VisitFinder;
import io.loxo.types.SpatialTypes;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** A call of track_visits. */
record VisitSearch(Gaps gaps) implements Search {
    private static final UTF8String ENTER = UTF8String.fromString("enter");
    private static final UTF8String EXIT = UTF8String.fromString("exit");

    @Override
    public TableFunction function() {
        return TableFunction.TRACK_VISITS;
    }

    @Override
    public StructType columns(List<DataType> ids) {
        return new StructType()
                .add("id", ids.get(0))
                .add("zone_id", ids.get(1))
                .add("event", DataTypes.StringType)
                .add("time", DataTypes.TimestampType)
                .add("point", SpatialTypes.GEOGPOINT);
    }

    @Override
    public Follower follower(Object id, @Nullable IndexedZones zones, Consumer<InternalRow> found) {
        IndexedZones indexed = requireNonNull(zones);
        return new VisitFinder(
                indexed.index(),
                gaps,
                crossing -> found.accept(new GenericInternalRow(new Object[] {
                    id,
                    indexed.id(crossing.zone()),
                    crossing.isEntry() ? ENTER : EXIT,
                    crossing.time(),
                    crossing.point()
                })));
    }
}
