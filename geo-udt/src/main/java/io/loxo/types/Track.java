package io.loxo.types;

import io.loxo.jts.Jts;
import io.loxo.wkb.Pings;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYM;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;

/**
 * A track, as user code sees it: a JTS line of longitudes and latitudes, whose M is seconds since 1970. It has a class of its own,
 * since Spark 4.0 finds the type of a row's value by its class.
 */
public final class Track extends LineString {
    private static final long serialVersionUID = 1L;

    /** From coordinates that have an M, such as {@code CoordinateXYM}. */
    public Track(Coordinate... pings) {
        super(Jts.FACTORY.getCoordinateSequenceFactory().create(pings), Jts.FACTORY);
    }

    static Track read(byte[] track) {
        Pings pings = new Pings(track);
        return new Track(IntStream.range(0, pings.size())
                .mapToObj(i -> new CoordinateXYM(pings.lon(i), pings.lat(i), pings.seconds(i)))
                .toArray(Coordinate[]::new));
    }

    static byte[] write(Geometry line) {
        return Pings.of(
                Jts.write(line),
                Arrays.stream(line.getCoordinates())
                        .mapToDouble(Coordinate::getM)
                        .toArray());
    }
}
