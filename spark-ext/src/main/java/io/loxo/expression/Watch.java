package io.loxo.expression;

import io.loxo.shape.LoxoException;
import io.loxo.sphere.flat.Antimeridian;
import io.loxo.wkb.Wkb;
import java.io.Serializable;
import org.apache.spark.SparkThrowable;
import org.locationtech.jts.geom.Envelope;

/** Looks at the shapes that pass through a call, for a mistake that would give wrong answers and no error. */
public record Watch(Subject subject, Notice notice, boolean isError) implements Serializable {
    /** How many values of each argument a task looks at. */
    public static final int SAMPLE = 4;

    /** The mistakes. */
    public enum Subject {
        /** Geometry that holds longitudes and latitudes. A sample tells. */
        DEGREES,
        /** An edge that ST_ToGeom takes the long way round. It may be in any row. */
        ACROSS_180
    }

    /** Takes how many values are still to be looked at, and gives how many are after this one. Generated code calls it too. */
    public int look(byte[] wkb, int left) {
        try {
            return subject == Subject.DEGREES ? lookForDegrees(wkb, left) : lookAcross180(wkb, left);
        } catch (LoxoException malformed) {
            if (malformed instanceof SparkThrowable) {
                throw malformed;
            }
            // Bytes that are no shape are for the call itself to refuse.
            return left - 1;
        }
    }

    private int lookAcross180(byte[] wkb, int left) {
        if (Wkb.isPoint(wkb) || !Antimeridian.isCrossed(wkb)) {
            return left;
        }
        notice.add(
                "ST_ToGeom met an edge across longitude 180, which on the flat map runs the long way round. Pass the shape through ST_SplitAtAntimeridian first, or stay with geography.");
        return 0;
    }

    private int lookForDegrees(byte[] wkb, int left) {
        Envelope box = Wkb.envelope(wkb);
        double farthestX = Math.max(-box.getMinX(), box.getMaxX());
        double farthestY = Math.max(-box.getMinY(), box.getMaxY());
        // The origin itself is what a receiver without a fix reports, in any system.
        if (box.isNull() || farthestX + farthestY == 0 || farthestX > 180 || farthestY > 90) {
            return left - 1;
        }
        String detail = "a geometry near (" + box.getMinX() + " " + box.getMinY()
                + ") seems to hold longitude and latitude, but geometry is in World-Point units, where that is within 30 m of (0, 0)."
                + " Make geography with ST_GeogPoint, ST_GeogFromText, ST_GeogFromWKB or ::geography, or set spark.loxo.coordinates=degrees."
                + " If the numbers are meant as units, set spark.loxo.degreesCheck=off.";
        if (isError) {
            throw SpatialError.in("a query", new LoxoException("Degrees taken for units", detail));
        }
        notice.add(subject.name(), "Degrees taken for units: " + detail);
        return 0;
    }
}
