package io.loxo.convert;

import io.loxo.catalog.SqlFunction;
import io.loxo.wkt.WktWriter;

/** Shapes as WKT and WKB. */
public final class Writers {
    private Writers() {}

    @SqlFunction(
            signatures = "ST_AsText(g: anygeometry | anygeography) -> text",
            aliases = "ST_AsWKT",
            description = "The shape as WKT, with at most 6 decimals or as many as `digits` says. From 17 on, the text"
                    + " is the shortest that reads back as the same shape.",
            examples = {
                "ST_AsText(ST_Point(1 / 3, 2)) --> POINT(0.333333 2)",
                "ST_AsText(ST_Point(1 / 3, 2), 2) --> POINT(0.33 2)"
            })
    public static byte[] asText(byte[] wkb) {
        return WktWriter.write(wkb, WktWriter.DEFAULT_DECIMALS);
    }

    @SqlFunction(signatures = "ST_AsText(g: anygeometry | anygeography, digits: int64) -> text")
    public static byte[] asText(byte[] wkb, long digits) {
        return WktWriter.write(wkb, digits);
    }

    @SqlFunction(
            signatures = "ST_AsBinary(g: anygeometry | anygeography) -> binary",
            aliases = "ST_AsWKB",
            description = "The shape as little-endian ISO WKB.",
            examples = "hex(ST_AsBinary(point '(1 2)')) --> 0101000000000000000000F03F0000000000000040")
    public static byte[] asBinary(byte[] wkb) {
        return wkb;
    }
}
