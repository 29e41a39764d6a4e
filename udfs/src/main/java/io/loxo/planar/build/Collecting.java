package io.loxo.planar.build;

import io.loxo.errors.Arguments;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Into collections and out of them. */
public final class Collecting {
    private Collecting() {}

    public static byte @Nullable [] collect(byte[][] shapes) {
        if (shapes.length == 0) {
            return null;
        }
        Kind kind = Wkb.kind(shapes[0]).multi();
        if (kind == Kind.GEOMETRYCOLLECTION
                || Arrays.stream(shapes).anyMatch(shape -> Wkb.kind(shape).multi() != kind)) {
            byte[] collection = Wkb.collect(Kind.GEOMETRYCOLLECTION, Arrays.asList(shapes));
            Wkb.checkNesting(collection);
            return collection;
        }
        return Wkb.collect(
                kind,
                Arrays.stream(shapes)
                        .flatMap(shape -> Wkb.parts(shape).stream())
                        .toList());
    }

    public static byte[] extract(byte[] wkb, long type) {
        Kind kind = Kind.multiOfDimension(Arguments.between("type", type, 1, 3) - 1);
        return Wkb.collect(
                kind,
                Wkb.singles(wkb).stream()
                        .filter(single -> kind.canHold(Wkb.kind(single)))
                        .toList());
    }
}
