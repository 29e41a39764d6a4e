package io.loxo.shape;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The sixteen SQL types, without Spark. */
public enum SpatialType {
    POINT(Family.GEOMETRY, Kind.POINT),
    LINESTRING(Family.GEOMETRY, Kind.LINESTRING),
    POLYGON(Family.GEOMETRY, Kind.POLYGON),
    MULTIPOINT(Family.GEOMETRY, Kind.MULTIPOINT),
    MULTILINESTRING(Family.GEOMETRY, Kind.MULTILINESTRING),
    MULTIPOLYGON(Family.GEOMETRY, Kind.MULTIPOLYGON),
    ANYGEOMETRY(Family.GEOMETRY, Kind.GEOMETRYCOLLECTION),
    GEOGPOINT(Family.GEOGRAPHY, Kind.POINT),
    GEOGLINESTRING(Family.GEOGRAPHY, Kind.LINESTRING),
    GEOGPOLYGON(Family.GEOGRAPHY, Kind.POLYGON),
    GEOGMULTIPOINT(Family.GEOGRAPHY, Kind.MULTIPOINT),
    GEOGMULTILINESTRING(Family.GEOGRAPHY, Kind.MULTILINESTRING),
    GEOGMULTIPOLYGON(Family.GEOGRAPHY, Kind.MULTIPOLYGON),
    ANYGEOGRAPHY(Family.GEOGRAPHY, Kind.GEOMETRYCOLLECTION),
    /** A geoglinestring with a time at each vertex, and a stored form of its own. */
    TRACK(Family.GEOGRAPHY, Kind.LINESTRING),
    /** The one type of its family. It holds any kind of shape, and stores the SRID with it. */
    PROJECTED(Family.PROJECTED, Kind.GEOMETRYCOLLECTION);

    private static final Map<String, SpatialType> BY_NAME = indexNames();

    private final Family family;
    private final Kind kind;

    SpatialType(Family family, Kind kind) {
        this.family = family;
        this.kind = kind;
    }

    /** The narrowest type that holds this kind: for a collection, the family's {@code any} type. */
    public static SpatialType of(Family family, Kind kind) {
        return Arrays.stream(values())
                .filter(type -> type.family == family && (type.kind == kind || type == PROJECTED))
                .findFirst()
                .orElseThrow();
    }

    /** The types that store plain WKB: all but track and projected. */
    public static List<SpatialType> timeless() {
        return Arrays.stream(values())
                .filter(type -> type != TRACK && type != PROJECTED)
                .toList();
    }

    /** The type with this name or alias, in any letter case. */
    public static @Nullable SpatialType named(String name) {
        return BY_NAME.get(name.toLowerCase(Locale.ROOT));
    }

    /** The names and all their aliases. */
    public static Set<String> names() {
        return BY_NAME.keySet();
    }

    public Family family() {
        return family;
    }

    /** The kind of every value; for an {@code any} type, the one kind that only it holds. */
    public Kind kind() {
        return kind;
    }

    public boolean isAny() {
        return kind == Kind.GEOMETRYCOLLECTION;
    }

    public SpatialType multi() {
        return of(family, kind.multi());
    }

    public SpatialType single() {
        return of(family, kind.single());
    }

    public SpatialType any() {
        return of(family, Kind.GEOMETRYCOLLECTION);
    }

    /** The narrowest type that holds both, or null across families. */
    public @Nullable SpatialType widen(SpatialType other) {
        if (family != other.family) {
            return null;
        }
        if (this == other) {
            return this;
        }
        return kind == other.kind ? of(family, kind) : multi() == other.multi() ? multi() : any();
    }

    /** The name that Loxo prints. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static Map<String, SpatialType> indexNames() {
        Map<String, SpatialType> names =
                new HashMap<>(Map.of(TRACK.toString(), TRACK, PROJECTED.toString(), PROJECTED));
        for (SpatialType type : timeless()) {
            names.put(type.toString(), type);
            List<String> prefixes = type.family == Family.GEOMETRY ? List.of("") : List.of("g", "geo", "geog");
            for (String prefix : prefixes) {
                spellings(type.kind).forEach(spelling -> names.put(prefix + spelling, type));
            }
        }
        return Map.copyOf(names);
    }

    private static List<String> spellings(Kind kind) {
        return switch (kind) {
            case POINT -> List.of("point");
            case LINESTRING -> List.of("linestring", "line");
            case POLYGON -> List.of("polygon");
            case MULTIPOINT -> List.of("multipoint", "mpoint");
            case MULTILINESTRING -> List.of("multilinestring", "mline", "multiline", "mlinestring");
            case MULTIPOLYGON -> List.of("multipolygon", "mpolygon");
            case GEOMETRYCOLLECTION -> List.of();
        };
    }
}
