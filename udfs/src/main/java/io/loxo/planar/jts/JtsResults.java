package io.loxo.planar.jts;

import io.loxo.errors.Arguments;
import io.loxo.jts.Jts;
import io.loxo.planar.metres.Tolerance;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.Wkb;
import java.util.function.BiFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.util.GeometryEditor;

/** Brings what JTS returns to the kind that a function has promised. */
public final class JtsResults {
    private JtsResults() {}

    /** JTS unwraps a multi shape of one part, and its empty results are of any kind. */
    public static byte[] like(byte[] input, Geometry result) {
        Kind kind = Wkb.kind(input);
        if (result.isEmpty()) {
            return Wkb.empty(kind);
        }
        return kind.hasParts() ? Wkb.multi(Jts.write(result)) : Jts.write(result);
    }

    /** As {@link #like}, for a result that may have fallen into pieces, and so may have been promised as multi. */
    public static byte[] as(SpatialType type, byte[] input, Geometry result) {
        return StoredForm.convert(like(input, result), type, "Wrong geometry type");
    }

    /** Rewrites each line and ring. One that gets no vertices is dropped, and with a shell its polygon. */
    public static Geometry editPaths(Geometry shape, BiFunction<Coordinate[], Boolean, Coordinate[]> editLineOrRing) {
        return new GeometryEditor(Jts.FACTORY).edit(shape, new GeometryEditor.CoordinateOperation() {
            @Override
            public Coordinate[] edit(Coordinate[] path, Geometry owner) {
                return path.length < 2 ? path : editLineOrRing.apply(path, owner instanceof LinearRing);
            }
        });
    }

    public static LoxoException beyondArithmetic() {
        return new LoxoException(
                "Invalid coordinate", "the distances within the shape are too large or too small to compute");
    }

    public static Tolerance tolerance(double metres, byte[] wkb) {
        return Tolerance.of(Arguments.notNegative("tolerance", metres), Wkb.envelope(wkb));
    }
}
