package io.loxo.functions;

import io.loxo.crs.Crs;
import io.loxo.crs.Grid;
import io.loxo.crs.Transforms;
import io.loxo.declare.Aggregation;
import io.loxo.declare.Declaration;
import io.loxo.declare.Example;
import io.loxo.declare.FollowsCoordinates;
import io.loxo.declare.Signature;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.shape.SpatialType;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.WkbParser;
import io.loxo.wkt.WktParser;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The FromText and FromWKB functions: a few methods and a table, for the fourteen types and their TRY_ forms. */
public final class ParserFunctions {
    private ParserFunctions() {}

    @FollowsCoordinates
    public static byte[] fromText(byte[] wkt, SpatialType type) {
        return WktParser.parse(wkt, type);
    }

    @FollowsCoordinates
    public static byte[] fromWkb(byte[] wkb, SpatialType type) {
        return WkbParser.parse(wkb, type);
    }

    public static byte[] fromText(byte[] wkt, long srid, SpatialType type) {
        Crs crs = Transforms.ofCode(srid);
        return StoredForm.convert(
                SystemShapes.of(crs, WktParser.parseAny(wkt, crs::checkSrid)), type, "Wrong WKT type");
    }

    /** The type projected does not say which kind a parser promises, so each kind has a method. */
    public static byte[] gridGeomFromText(byte[] wkt, long srid) {
        return inGrid(wkt, srid, SpatialType.ANYGEOMETRY);
    }

    public static byte[] gridPointFromText(byte[] wkt, long srid) {
        return inGrid(wkt, srid, SpatialType.POINT);
    }

    public static byte[] gridLineFromText(byte[] wkt, long srid) {
        return inGrid(wkt, srid, SpatialType.LINESTRING);
    }

    public static byte[] gridPolygonFromText(byte[] wkt, long srid) {
        return inGrid(wkt, srid, SpatialType.POLYGON);
    }

    public static byte[] gridMPointFromText(byte[] wkt, long srid) {
        return inGrid(wkt, srid, SpatialType.MULTIPOINT);
    }

    public static byte[] gridMLineFromText(byte[] wkt, long srid) {
        return inGrid(wkt, srid, SpatialType.MULTILINESTRING);
    }

    public static byte[] gridMPolyFromText(byte[] wkt, long srid) {
        return inGrid(wkt, srid, SpatialType.MULTIPOLYGON);
    }

    private static byte[] inGrid(byte[] wkt, long srid, SpatialType type) {
        Grid grid = Grid.of(srid);
        byte[] wkb = WktParser.parseAny(wkt, given -> {
            if (given != srid) {
                grid.crs().checkSrid(given);
            }
        });
        return grid.label(StoredForm.convert(wkb, type, "Wrong WKT type"));
    }

    public static List<Declaration> declarations(String group) {
        List<Declaration> all = new ArrayList<>();
        for (SpatialType type : SpatialType.timeless()) {
            String sample = sample(type.kind());
            String takes = type.isAny() ? "any shape" : "a " + type.kind() + ", and no other kind,";
            String units = type.family() == Family.GEOMETRY ? "in World-Point units" : "in longitude and latitude";
            Declaration text = declare(
                    group,
                    type,
                    "FromText(wkt: text)",
                    "fromText",
                    "Reads " + takes + " " + units + " from WKT" + (type.isAny() ? " or from WKB in hex." : ".")
                            + (type.family() == Family.GEOMETRY
                                    ? " With `srid` the numbers are that system's, as for ST_Point."
                                    : ""),
                    "'" + sample + "'");
            Declaration bytes = declare(
                    group,
                    type,
                    "FromWKB(wkb: binary)",
                    "fromWkb",
                    "Reads " + takes + " " + units + " from WKB.",
                    "ST_AsBinary('" + sample + "'::" + type + ")");
            Collections.addAll(all, text, text.tryForm("'nonsense'"), bytes, bytes.tryForm("x'00'"));
        }
        return all;
    }

    private static Declaration declare(
            String group, SpatialType type, String suffix, String method, String description, String argument) {
        Signature signature = Signature.parse(
                "ST_" + stem(type) + suffix + " -> " + type, method(method, byte[].class, SpatialType.class));
        List<Signature> signatures = new ArrayList<>(List.of(signature));
        if (type.family() == Family.GEOMETRY && method.equals("fromText")) {
            signatures.add(Signature.parse(
                    signature.name() + "(wkt: text, srid: int64) -> " + SpatialType.of(Family.GEOGRAPHY, type.kind()),
                    method(method, byte[].class, long.class, SpatialType.class)));
            signatures.add(Signature.parse(
                    signature.name() + "(wkt: text, srid: grid) -> projected",
                    method("grid" + stem(type) + "FromText", byte[].class, long.class)));
        }
        Example example = new Example(signature.name() + "(" + argument + ")", sample(type.kind()));
        return new Declaration(
                signature.name(),
                aliases(type, method.equals("fromText")),
                group,
                description,
                signatures,
                List.of(example),
                false,
                Aggregation.NONE);
    }

    private static String stem(SpatialType type) {
        String family = type.family() == Family.GEOGRAPHY ? "Geog" : "";
        return switch (type.kind()) {
            case POINT -> family + "Point";
            case LINESTRING -> family + "Line";
            case POLYGON -> family + "Polygon";
            case MULTIPOINT -> family + "MPoint";
            case MULTILINESTRING -> family + "MLine";
            case MULTIPOLYGON -> family + "MPoly";
            case GEOMETRYCOLLECTION -> family.isEmpty() ? "Geom" : family;
        };
    }

    /** The spellings of PostGIS and Sedona. */
    private static List<String> aliases(SpatialType type, boolean ofText) {
        return switch (type) {
            case ANYGEOMETRY ->
                ofText
                        ? List.of("ST_GeomFromWKT", "ST_GeometryFromText", "ST_GeomFromEWKT")
                        : List.of("ST_GeomFromEWKB");
            case ANYGEOGRAPHY ->
                ofText
                        ? List.of("ST_GeogFromWKT", "ST_GeographyFromText", "ST_GeogFromEWKT")
                        : List.of("ST_GeogFromEWKB");
            case LINESTRING -> List.of(ofText ? "ST_LineStringFromText" : "ST_LineStringFromWKB");
            default -> List.of();
        };
    }

    private static String sample(Kind kind) {
        return kind
                + switch (kind) {
                    case POINT -> "(3 4)";
                    case LINESTRING -> "(0 0,3 4)";
                    case POLYGON -> "((0 0,4 0,0 3,0 0))";
                    case MULTIPOINT -> "((0 0),(3 4))";
                    case MULTILINESTRING -> "((0 0,3 4),(5 5,6 6))";
                    case MULTIPOLYGON -> "(((0 0,4 0,0 3,0 0)))";
                    case GEOMETRYCOLLECTION -> "(POINT(3 4),LINESTRING(0 0,3 4))";
                };
    }

    private static Method method(String name, Class<?>... parameters) {
        try {
            return ParserFunctions.class.getMethod(name, parameters);
        } catch (NoSuchMethodException impossible) {
            throw new LinkageError(name, impossible);
        }
    }
}
