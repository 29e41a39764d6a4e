package io.loxo.planar.jts;

import io.loxo.planar.metres.WorldPoint;
import io.loxo.shape.LoxoException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.TopologyException;

/** Turns whatever a function threw into an error that names the function and the cause. */
public final class Failure {
    private static final Pattern PLACE = Pattern.compile(" \\(longitude [^()]*\\)");

    private Failure() {}

    /** An error of a call on a grid, whose numbers {@link #place} took for World-Point units. It keeps only the numbers. */
    public static RuntimeException withoutPlace(RuntimeException thrown) {
        if (thrown instanceof TopologyException topology && topology.getCoordinate() != null) {
            return new TopologyException(topology.getMessage());
        }
        return thrown instanceof LoxoException known
                ? known.reworded(detail -> PLACE.matcher(detail).replaceAll(""))
                : thrown;
    }

    public static LoxoException in(String function, RuntimeException thrown) {
        if (thrown instanceof LoxoException known) {
            return known.in(function);
        }
        String detail = thrown instanceof TopologyException topology
                ? thrown.getMessage() + (topology.getCoordinate() == null ? "" : " " + place(topology.getCoordinate()))
                        + ". Repair the shape with ST_MakeValid"
                : "the shape could not be processed (" + thrown
                        + "). ST_IsValid checks it, and ST_MakeValid repairs it";
        LoxoException failure = new LoxoException("Invalid geometry", detail).in(function);
        failure.initCause(thrown);
        return failure;
    }

    /** A place in World-Point units, in words that let a person find it on a map. */
    public static String place(Coordinate units) {
        return String.format(
                Locale.ROOT,
                "(longitude %.6f, latitude %.6f)",
                WorldPoint.longitude(units.x),
                WorldPoint.latitude(units.y));
    }
}
