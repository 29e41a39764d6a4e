package io.loxo.planar.overlay;

import io.loxo.jts.Jts;
import io.loxo.planar.inspect.Traits;
import io.loxo.planar.jts.JtsResults;
import io.loxo.planar.jtsfix.ManyRingsFixer;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;

/** The repair of polygons, for the functions that would silently lose a part of an invalid one. */
public final class ValidPolygons {
    private ValidPolygons() {}

    /** The shape with its polygons as ST_MakeValid gives them. A valid polygon comes back as the very same value. */
    public static byte[] of(byte[] wkb) {
        Kind kind = Wkb.kind(wkb);
        if (kind == Kind.GEOMETRYCOLLECTION) {
            return Wkb.collect(
                    kind, Wkb.parts(wkb).stream().map(ValidPolygons::of).toList());
        }
        return kind.single() != Kind.POLYGON || Traits.isValid(wkb)
                ? wkb
                : JtsResults.like(wkb, ManyRingsFixer.valid(Jts.read(wkb)));
    }
}
