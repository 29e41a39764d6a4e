package io.loxo.history;

import io.loxo.expression.SpatialError;
import io.loxo.interop.Scala;
import io.loxo.shape.LoxoException;
import io.loxo.track.DistinctTimes;
import io.loxo.track.Follower;
import io.loxo.track.Ping;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Ascending$;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BaseOrdering;
import org.apache.spark.sql.catalyst.expressions.NullsFirst$;
import org.apache.spark.sql.catalyst.expressions.RowOrdering;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** One pass over a task's pings, which are sorted by id and time. It reads only as far as the next finding. */
final class SortedPings {
    /** The vehicle whose pings are being read, with a copy of its first row. */
    private record Vehicle(InternalRow first, Follower follower) {}

    private final Search search;
    private final IndexedZones.@Nullable Source zones;
    private final Iterator<InternalRow> rows;
    private final DataType idType;
    private final BaseOrdering byId;
    private final Queue<InternalRow> found = new ArrayDeque<>();

    private @Nullable Vehicle vehicle;

    SortedPings(
            Search search, IndexedZones.@Nullable Source zones, Iterator<InternalRow> rows, List<Attribute> columns) {
        Attribute id = columns.get(PingRows.ID);
        this.search = search;
        this.zones = zones;
        this.rows = rows;
        this.idType = id.dataType();
        this.byId = RowOrdering.create(
                Scala.seqOf(new SortOrder(id, Ascending$.MODULE$, NullsFirst$.MODULE$, Scala.seqOf())),
                Scala.seq(columns));
    }

    /** Null at the end. */
    @Nullable
    InternalRow nextFinding() {
        try {
            while (found.isEmpty() && rows.hasNext()) {
                add(rows.next());
            }
            if (found.isEmpty()) {
                endVehicle();
            }
            return found.poll();
        } catch (LoxoException failure) {
            throw SpatialError.in(search.function().toString(), failure);
        }
    }

    private void add(InternalRow row) {
        Vehicle current = vehicle;
        if (current == null || byId.compare(current.first, row) != 0) {
            endVehicle();
            InternalRow first = row.copy();
            Follower follower =
                    search.follower(first.get(PingRows.ID, idType), zones == null ? null : zones.get(), found::add);
            current = new Vehicle(first, new DistinctTimes(follower));
            vehicle = current;
        }
        Ping ping = PingRows.ping(row);
        if (ping != null) {
            current.follower.add(ping);
        }
    }

    private void endVehicle() {
        if (vehicle != null) {
            vehicle.follower.end();
            vehicle = null;
        }
    }
}
