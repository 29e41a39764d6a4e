package io.loxo.shape;

import org.jspecify.annotations.Nullable;

/** What a single value is. The numbers are WKB's type codes. */
public enum Kind {
    POINT(1, "Point"),
    LINESTRING(2, "LineString"),
    POLYGON(3, "Polygon"),
    MULTIPOINT(4, "MultiPoint"),
    MULTILINESTRING(5, "MultiLineString"),
    MULTIPOLYGON(6, "MultiPolygon"),
    GEOMETRYCOLLECTION(7, "GeometryCollection");

    private static final Kind[] BY_CODE = values();

    private final int code;
    private final String title;

    Kind(int code, String title) {
        this.code = code;
        this.title = title;
    }

    public static @Nullable Kind ofCode(int code) {
        return code >= 1 && code <= BY_CODE.length ? BY_CODE[code - 1] : null;
    }

    /** The multi kind that holds parts of this dimension. */
    public static Kind multiOfDimension(int dimension) {
        return BY_CODE[dimension].multi();
    }

    public int code() {
        return code;
    }

    /** The name in mixed case, as GeoJSON and ST_GeometryType spell it. */
    public String title() {
        return title;
    }

    /** This kind's place in a set of kinds that is held as an int. */
    public int bit() {
        return 1 << code;
    }

    public boolean hasParts() {
        return code >= MULTIPOINT.code;
    }

    public Kind multi() {
        return switch (this) {
            case POINT -> MULTIPOINT;
            case LINESTRING -> MULTILINESTRING;
            case POLYGON -> MULTIPOLYGON;
            default -> this;
        };
    }

    public Kind single() {
        return switch (this) {
            case MULTIPOINT -> POINT;
            case MULTILINESTRING -> LINESTRING;
            case MULTIPOLYGON -> POLYGON;
            default -> this;
        };
    }

    public boolean canHold(Kind part) {
        return this == GEOMETRYCOLLECTION || (hasParts() && part == single());
    }
}
