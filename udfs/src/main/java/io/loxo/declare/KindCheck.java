package io.loxo.declare;

import static java.util.stream.Collectors.joining;

import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.List;

/** The check, row by row, of an {@code anygeometry} or {@code anygeography} argument where only some kinds will do. */
public final class KindCheck {
    private static final int MULTI_KINDS = Kind.MULTIPOINT.bit() | Kind.MULTILINESTRING.bit() | Kind.MULTIPOLYGON.bit();
    private static final int CONCRETE_KINDS =
            MULTI_KINDS | Kind.POINT.bit() | Kind.LINESTRING.bit() | Kind.POLYGON.bit();

    private KindCheck() {}

    static boolean passesAll(int kinds) {
        return (kinds & CONCRETE_KINDS) == CONCRETE_KINDS || (kinds & Kind.GEOMETRYCOLLECTION.bit()) != 0;
    }

    /** The value, if it is of one of these kinds. A collection of one dimension passes as that multi kind. */
    public static byte[] admit(byte[] wkb, int kinds, int position) {
        return (Wkb.kind(wkb).bit() & kinds) != 0 ? wkb : admitCollection(wkb, kinds, position);
    }

    public static byte[][] admit(byte[][] shapes, int kinds, int position) {
        return Arrays.stream(shapes).map(wkb -> admit(wkb, kinds, position)).toArray(byte[][]::new);
    }

    public static ShapesWithNulls admit(ShapesWithNulls array, int kinds, int position) {
        return new ShapesWithNulls(Arrays.stream(array.shapes())
                .map(wkb -> wkb == null ? null : admit(wkb, kinds, position))
                .toArray(byte[][]::new));
    }

    private static byte[] admitCollection(byte[] wkb, int kinds, int position) {
        Kind found = Wkb.kind(wkb);
        List<Kind> taken = Arrays.stream(Kind.values())
                .filter(kind -> (kind.bit() & kinds) != 0)
                .toList();
        if (found == Kind.GEOMETRYCOLLECTION) {
            if ((kinds & MULTI_KINDS) == MULTI_KINDS) {
                return wkb;
            }
            List<byte[]> singles = Wkb.singles(wkb);
            for (Kind kind : taken) {
                if (kind.hasParts() && singles.stream().allMatch(single -> kind.canHold(Wkb.kind(single)))) {
                    return Wkb.collect(kind, singles);
                }
            }
        }
        throw new LoxoException(
                "Wrong geometry type",
                "argument " + position + " is a " + found + ", and must be a "
                        + taken.stream().map(Kind::name).collect(joining(" or "))
                        + (taken.contains(found.single())
                                ? ". Take its parts with ST_Dump or ST_GeometryN"
                                : ". Keep the parts of one kind with ST_CollectionExtract, or filter the rows on ST_GeometryType"));
    }
}
