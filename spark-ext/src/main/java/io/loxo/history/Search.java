package io.loxo.history;

import io.loxo.functions.TableFunction;
import io.loxo.track.Follower;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** What one call of a table function looks for in each vehicle's pings, and the rows that it makes of it. */
public sealed interface Search extends Serializable permits EpisodeSearch, VisitSearch {
    TableFunction function();

    /** The columns of the result, given the type of the column id in each of the call's tables. */
    StructType columns(List<DataType> ids);

    /**
     * A new follower of one vehicle.
     *
     * @param zones null for a function that takes none
     */
    Follower follower(Object id, @Nullable IndexedZones zones, Consumer<InternalRow> found);
}
