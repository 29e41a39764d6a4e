package io.loxo.inspect;

import io.loxo.catalog.SqlFunction;
import io.loxo.jts.Jts;
import io.loxo.wkb.Wkb;
import org.locationtech.jts.operation.valid.IsValidOp;

/** What kind of shape a value is. */
public final class Traits {
    private Traits() {}

    @SqlFunction(
            signatures = "ST_GeometryType(g: anygeometry | anygeography) -> text",
            description = "The kind of the shape: Point, LineString, Polygon, MultiPoint, MultiLineString,"
                    + " MultiPolygon or GeometryCollection.",
            examples = "ST_GeometryType(mpolygon 'EMPTY') --> MultiPolygon")
    public static String geometryType(byte[] wkb) {
        return Wkb.kind(wkb).title();
    }

    @SqlFunction(
            signatures = "ST_NPoints(g: anygeometry | anygeography) -> int64",
            description = "The number of vertices, counting the one that closes each ring.",
            examples = "ST_NPoints(polygon '((0 0, 4 0, 0 3, 0 0))') --> 4")
    public static long nPoints(byte[] wkb) {
        return Wkb.vertexCount(wkb);
    }

    @SqlFunction(
            signatures = "ST_IsValid(g: anygeometry | anygeography) -> bool",
            description = "Whether the shape meets the OGC rules: no ring crosses itself or another, holes lie inside"
                    + " their shell, and parts do not overlap. Geography is judged on the flat map of its degrees.",
            examples = "ST_IsValid(polygon '((0 0, 4 4, 4 0, 0 4, 0 0))') --> false")
    public static boolean isValid(byte[] wkb) {
        return IsValidOp.isValid(Jts.read(wkb));
    }
}
