package io.loxo.build;

import io.loxo.catalog.Arguments;
import io.loxo.catalog.SqlFunction;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Into collections and out of them. */
public final class Collecting {
    private Collecting() {}

    @SqlFunction(
            signatures = {
                "ST_Collect(g1: anygeometry, {g: anygeometry}...) -> multi(g1)",
                "ST_Collect(g1: anygeography, {g: anygeography}...) -> multi(g1)",
                "ST_Collect(shapes: array<anygeometry | anygeography>) -> multi(shapes)"
            },
            description = "Gathers shapes unchanged: into a multi shape if they are of one dimension, and else into a"
                    + " collection. An array's NULLs are skipped, and one with no shape gives NULL.",
            examples = {
                "ST_Collect(point '(0 0)', mpoint '(1 1, 2 2)') --> MULTIPOINT((0 0),(1 1),(2 2))",
                "ST_Collect(point '(0 0)', line '(1 1, 2 2)') --> GEOMETRYCOLLECTION(POINT(0 0),LINESTRING(1 1,2 2))"
            })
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

    @SqlFunction(
            signatures = {
                "ST_CollectionExtract(g: anygeometry | anygeography, type: 1) -> multipoint(g)",
                "ST_CollectionExtract(g: anygeometry | anygeography, type: 2) -> multilinestring(g)",
                "ST_CollectionExtract(g: anygeometry | anygeography, type: 3) -> multipolygon(g)",
                "ST_CollectionExtract(g: anygeometry | anygeography, type: int64) -> any(g)"
            },
            description =
                    "The points (1), lines (2) or polygons (3) of a shape, as a multi shape. With no `type`, those"
                            + " of its highest dimension.",
            examples = "ST_CollectionExtract(ST_Collect(point '(0 0)', line '(1 1, 2 2)'), 1) --> MULTIPOINT((0 0))")
    public static byte[] extract(byte[] wkb, long type) {
        Kind kind = Kind.multiOfDimension(Arguments.between("type", type, 1, 3) - 1);
        return Wkb.collect(
                kind,
                Wkb.singles(wkb).stream()
                        .filter(single -> kind.canHold(Wkb.kind(single)))
                        .toList());
    }

    @SqlFunction(signatures = "ST_CollectionExtract(g: anygeometry | anygeography) -> multi(g)")
    public static byte[] extract(byte[] wkb) {
        OptionalInt highest = Wkb.singles(wkb).stream()
                .mapToInt(single -> Wkb.kind(single).code())
                .max();
        return highest.isPresent()
                ? extract(wkb, highest.getAsInt())
                : Wkb.empty(Wkb.kind(wkb).multi());
    }
}
