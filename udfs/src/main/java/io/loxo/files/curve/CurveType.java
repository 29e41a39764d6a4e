package io.loxo.files.curve;

import io.loxo.shape.Kind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The types of shape that Loxo has no kind for. WKB and FlatGeobuf give them the same codes. */
public enum CurveType {
    CIRCULARSTRING(8, Kind.LINESTRING),
    COMPOUNDCURVE(9, Kind.LINESTRING),
    CURVEPOLYGON(10, Kind.POLYGON),
    MULTICURVE(11, Kind.MULTILINESTRING),
    MULTISURFACE(12, Kind.MULTIPOLYGON),
    CURVE(13, Kind.LINESTRING),
    SURFACE(14, Kind.POLYGON),
    POLYHEDRALSURFACE(15, Kind.MULTIPOLYGON),
    TIN(16, Kind.MULTIPOLYGON),
    TRIANGLE(17, Kind.POLYGON);

    private final int code;
    private final Kind kind;

    CurveType(int code, Kind kind) {
        this.code = code;
        this.kind = kind;
    }

    public static @Nullable CurveType ofCode(int code) {
        return Arrays.stream(values())
                .filter(type -> type.code == code)
                .findFirst()
                .orElse(null);
    }

    /** The kind that a shape of this code is read as, whether it is a curve or not. Null for an unknown code. */
    public static @Nullable Kind kindOf(int code) {
        Kind plain = Kind.ofCode(code);
        CurveType curve = plain == null ? ofCode(code) : null;
        return curve == null ? plain : curve.kind;
    }

    public Kind kind() {
        return kind;
    }
}
