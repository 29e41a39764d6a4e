package io.loxo.kryo;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import io.loxo.jts.Jts;
import io.loxo.types.Track;
import java.util.Arrays;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYM;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;

/**
 * Writes WKB, the SRID and the user data. It is JTS's WKB and not the stored form: the objects are the user's own, and
 * a shuffle must not turn their rings or drop their Z.
 */
final class GeometrySerializer extends Serializer<Geometry> {
    @Override
    public void write(Kryo kryo, Output output, Geometry geometry) {
        boolean hasZ = Arrays.stream(geometry.getCoordinates()).anyMatch(vertex -> !Double.isNaN(vertex.getZ()));
        byte[] wkb = new WKBWriter(hasZ ? 3 : 2).write(geometry);
        output.writeVarInt(wkb.length, true);
        output.writeBytes(wkb);
        if (geometry instanceof Track) {
            // JTS's WKB has no M, so a track's times follow it.
            Arrays.stream(geometry.getCoordinates()).forEach(ping -> output.writeDouble(ping.getM()));
        }
        output.writeVarInt(geometry.getSRID(), true);
        kryo.writeClassAndObject(output, geometry.getUserData());
    }

    @Override
    public Geometry read(Kryo kryo, Input input, Class<Geometry> type) {
        Geometry geometry;
        try {
            geometry = new WKBReader(Jts.FACTORY).read(input.readBytes(input.readVarInt(true)));
        } catch (ParseException corrupt) {
            throw new KryoException(corrupt);
        }
        if (LinearRing.class.isAssignableFrom(type)) {
            geometry = Jts.FACTORY.createLinearRing(geometry.getCoordinates());
        }
        if (Track.class.isAssignableFrom(type)) {
            geometry = new Track(Arrays.stream(geometry.getCoordinates())
                    .map(ping -> new CoordinateXYM(ping.x, ping.y, input.readDouble()))
                    .toArray(Coordinate[]::new));
        }
        kryo.reference(geometry);
        geometry.setSRID(input.readVarInt(true));
        geometry.setUserData(kryo.readClassAndObject(input));
        return geometry;
    }
}
