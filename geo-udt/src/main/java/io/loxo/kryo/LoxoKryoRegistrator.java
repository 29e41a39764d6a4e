package io.loxo.kryo;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import io.loxo.shape.SpatialType;
import io.loxo.types.SpatialTypes;
import io.loxo.types.SpatialUDT;
import io.loxo.types.Track;
import java.lang.reflect.Array;
import java.util.List;
import org.apache.spark.serializer.KryoRegistrator;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericRow;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** The value for {@code spark.kryo.registrator}. It is enough for {@code spark.kryo.registrationRequired=true}. */
public final class LoxoKryoRegistrator implements KryoRegistrator {
    @Override
    public void registerClasses(Kryo kryo) {
        GeometrySerializer serializer = new GeometrySerializer();
        for (Class<?> type : List.of(
                Geometry.class,
                Point.class,
                LineString.class,
                LinearRing.class,
                Polygon.class,
                MultiPoint.class,
                MultiLineString.class,
                MultiPolygon.class,
                GeometryCollection.class)) {
            kryo.register(type, serializer);
            kryo.register(Array.newInstance(type, 0).getClass());
        }
        kryo.register(Track.class, serializer);
        kryo.register(Track[].class);
        // What shapes travel in, and Spark leaves unregistered. A Row carries its schema.
        List.of(
                        GenericRow.class,
                        GenericRowWithSchema.class,
                        GenericInternalRow.class,
                        GenericArrayData.class,
                        ArrayBasedMapData.class)
                .forEach(kryo::register);
        for (SpatialType type : SpatialType.values()) {
            kryo.register(SpatialTypes.of(type).getClass(), new TypeSerializer(type));
        }
    }

    /** A spatial type has no state, so its class says all, and nothing is read from the stream. */
    private static final class TypeSerializer extends Serializer<SpatialUDT<?>> {
        private final SpatialType type;

        TypeSerializer(SpatialType type) {
            this.type = type;
        }

        @Override
        public void write(Kryo kryo, Output output, SpatialUDT<?> udt) {}

        @Override
        public SpatialUDT<?> read(Kryo kryo, Input input, Class<SpatialUDT<?>> udt) {
            return SpatialTypes.of(type);
        }
    }
}
