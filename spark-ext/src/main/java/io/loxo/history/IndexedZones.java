package io.loxo.history;

import io.loxo.interop.BoundColumns;
import io.loxo.interop.OncePerJvm;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.track.ZoneIndex;
import io.loxo.track.Zones;
import io.loxo.wkb.Wkb;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.plans.physical.BroadcastDistribution;
import org.apache.spark.sql.catalyst.plans.physical.Distribution;
import org.apache.spark.sql.catalyst.plans.physical.IdentityBroadcastMode$;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.types.DataType;

/**
 * The zones of one JVM. A follower knows a zone by bytes, which are a hash of the id's type and then an UnsafeRow of the id.
 * Checkpoints hold those bytes, so a vehicle can leave a zone that has since been deleted.
 */
public final class IndexedZones {
    /** What an operator must ask of the plan of its zones. */
    static final Distribution BROADCAST = new BroadcastDistribution(IdentityBroadcastMode$.MODULE$);

    private static final int ID = 0;
    private static final int SHAPE = 1;

    /** The zones as a task gets them. Spark drops the broadcast, and each JVM its index, once the plan is unreachable. */
    record Source(OncePerJvm<InternalRow[], IndexedZones> rows, DataType idType) implements Serializable {
        static Source of(SparkPlan zones) {
            return new Source(
                    new OncePerJvm<>(zones.executeBroadcast()),
                    zones.output().apply(ID).dataType());
        }

        IndexedZones get() {
            return rows.index(all -> new IndexedZones(all, idType));
        }
    }

    private final DataType idType;
    private final int typeHash;
    private final Zones index;

    private IndexedZones(InternalRow[] rows, DataType idType) {
        this.idType = idType;
        this.typeHash = idType.catalogString().hashCode();
        UnaryOperator<InternalRow> idOnly = BoundColumns.projection(List.of(new BoundReference(ID, idType, true)));
        List<Zones.Part> parts = new ArrayList<>();
        for (InternalRow row : rows) {
            byte[] shape = row.getBinary(SHAPE);
            if (!Wkb.isEmpty(shape)) {
                checkPolygon(row, shape);
                byte[] id = ((UnsafeRow) idOnly.apply(row)).getBytes();
                ByteBuffer key = ByteBuffer.allocate(Integer.BYTES + id.length);
                parts.add(new Zones.Part(key.putInt(typeHash).put(id).flip(), new GlobeShape(shape)));
            }
        }
        this.index = new ZoneIndex(parts);
    }

    Zones index() {
        return index;
    }

    /** The value of a zone's id, from the bytes by which followers know it. */
    @SuppressWarnings("ByteBufferBackingArray") // each key wraps a whole array
    Object id(ByteBuffer key) {
        if (key.getInt(0) != typeHash) {
            throw new LoxoException(
                    "Unreadable state",
                    "the zones' id is now " + idType.catalogString() + ", and had another type when the checkpoint"
                            + " was written. Cast it to that type, or start the stream with a new checkpoint");
        }
        byte[] bytes = Arrays.copyOfRange(key.array(), Integer.BYTES, key.limit());
        UnsafeRow row = new UnsafeRow(1);
        row.pointTo(bytes, bytes.length);
        return row.get(0, idType);
    }

    private void checkPolygon(InternalRow row, byte[] shape) {
        if (Wkb.kind(shape).single() != Kind.POLYGON) {
            throw new LoxoException(
                    "Wrong geometry type",
                    "the zone " + new Literal(row.get(ID, idType), idType).sql() + " is a "
                            + Wkb.kind(shape).title()
                            + ", and must be a polygon or a multipolygon. ST_Buffer makes a zone around a point or a line");
        }
    }
}
