package io.loxo.declare;

import static java.util.stream.Collectors.joining;

import io.loxo.declare.ValueType.Plain;
import io.loxo.declare.ValueType.Spatial;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.shape.SpatialType;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The message for a call that no signature takes. A fix is offered only if the call would resolve after it. */
public final class Mismatch {
    private record Fix(UnaryOperator<ValueType> change, String advice) {}

    private static final String PERIOD = "A timeperiod is written as tp '10min', or as INTERVAL 10 MINUTES.";

    private static final Fix TO_PLANE = onShapes(
            type -> SpatialType.of(Family.GEOMETRY, type.kind()),
            "It works on a flat map, so wrap the geography in ST_ToGeom.");

    /** ST_ToGeom alone would leave the other arguments in units that their author did not mean. */
    private static final String TO_PLANE_WITH_NUMBERS = "It works on a plane, in the shape's own numbers."
            + " If its other arguments are in degrees, as in PostGIS, write %1$s(g::binary::anygeometry, ...)::geography."
            + " To work on the Mercator map, write ST_ToGeog(%1$s(ST_ToGeom(g), ...)), and give each length as"
            + " TO_WORLD(metres, lat) and each place as TO_WPX(lon), TO_WPY(lat).";

    private static final Fix TO_GLOBE = onShapes(
            type -> type == SpatialType.TRACK ? type : SpatialType.of(Family.GEOGRAPHY, type.kind()),
            Family.TO_GEOGRAPHY);

    /** Points have no edges that a conversion could bend, so a predicate is exact on the other shape's own map. */
    private static final String POINTS_TO_PLANE =
            "If the geometry is in World-Point units, as a tile is, wrap the geography's points in ST_ToGeom, so that the"
                    + " geometry keeps its straight edges. If its numbers are degrees, make it with ST_GeogFromText or"
                    + " ST_MakeGeogEnvelope, or add ::geography where it is made or read, before anything is computed from it.";

    private static final String DROP_TRANSFORM =
            "ST_Transform gives a shape only for 4326, or for a projected system whose code is a constant. Else it gives WKB"
                    + " or WKT, for export. If the systems are projected, cast that to projected. If not, drop the ST_Transform and"
                    + " pass the geography itself: lengths and radii are in metres already, and areas in square metres.";

    /** These come first where a call has a projected shape, beside which the others' advice would mislead. */
    private static final List<Fix> BESIDE_PROJECTED = List.of(
            new Fix(
                    type -> type.mapShapes(shape -> shape.family() == Family.GEOMETRY ? SpatialType.PROJECTED : shape),
                    Family.TO_PROJECTED),
            toShape(
                    Plain.TEXT,
                    "Parse the text first, with ST_GeomFromText(wkt, srid). For degrees, that SRID is 4326."));

    private static final Fix TO_GRID = onShapes(
            type -> SpatialType.PROJECTED, "It works in a grid, so put the shape into one with ST_Transform(g, srid).");

    private static final List<Fix> FIXES = List.of(
            TO_GLOBE,
            TO_PLANE,
            new Fix(type -> type == Plain.TEXT ? Plain.BINARY : type, "Use the FromText function, or unhex the text."),
            new Fix(type -> type == Plain.BINARY ? Plain.TEXT : type, "Use the FromWKB function for bytes."),
            toShape(
                    Plain.TEXT,
                    "Parse the text first: with ST_GeogFromText if it is in degrees, and with ST_GeomFromText if in World-Point units."),
            toShape(
                    Plain.BINARY,
                    "Parse the bytes first: with ST_GeogFromWKB if they are in degrees, and with ST_GeomFromWKB if in World-Point units."
                            + " If they have the SRID of a grid, cast them to projected."),
            onShapes(SpatialType::multi, "Wrap the shape in ST_Multi."),
            onShapes(SpatialType::single, "Pass its parts one by one, with ST_GeometryN or explode(ST_Dump(g))."),
            onShapes(Mismatch::boundary, "Pass the polygon's ST_Boundary."),
            new Fix(
                    type -> type == Plain.INT64 || type == Plain.FLOAT64 ? Plain.TIMESTAMP : type,
                    "Make the number a time, with timestamp_seconds or timestamp_millis."),
            new Fix(
                    type -> type.shapes() != null && type.shapes().kind() != Kind.POLYGON
                            ? new Spatial(SpatialType.TRACK)
                            : type,
                    "ST_Track_Agg makes a track from points and times."),
            new Fix(
                    type -> type instanceof Spatial ? Plain.BINARY : type,
                    "It takes WKB. Shapes have no Z or M, and the reader option rawColumn keeps those of a file."),
            new Fix(type -> type == Plain.FLOAT64 ? Plain.INT64 : type, "Cast the whole number to BIGINT."),
            new Fix(
                    type -> isNative(type) ? new Spatial(SpatialType.ANYGEOGRAPHY) : type,
                    "Cast Spark's own type to anygeography, to projected if it is in a grid, or to anygeometry if its SRID is 0."));

    private Mismatch() {}

    public static String describe(Declaration function, List<ValueType> arguments) {
        return describe(function, arguments, advice(function, arguments));
    }

    /** The message for a call that is given the result of ST_Transform in place of a shape. */
    public static String describeTransformed(Declaration function, List<ValueType> arguments) {
        return describe(function, arguments, " " + DROP_TRANSFORM);
    }

    private static String describe(Declaration function, List<ValueType> arguments, String advice) {
        String given = arguments.stream().map(ValueType::toString).collect(joining(", ", "(", ")"));
        String taken = function.signatures().stream().map(Signature::text).collect(joining("\n  ", "\n  ", ""));
        return function.name() + " cannot take " + given + "." + advice + " It takes:" + taken;
    }

    /** Whether this is the GEOMETRY or GEOGRAPHY of Spark 4.1 and later. */
    public static boolean isNative(ValueType type) {
        return type instanceof ValueType.Other other && other.name().matches("geo(metry|graphy)\\b.*");
    }

    private static String advice(Declaration function, List<ValueType> arguments) {
        if (function.signatures().stream().noneMatch(signature -> signature.takesCount(arguments.size()))) {
            return " No form of it has " + arguments.size() + (arguments.size() == 1 ? " argument." : " arguments.");
        }
        boolean hasProjected = arguments.stream().anyMatch(type -> type.shapes() == SpatialType.PROJECTED);
        boolean needsGrid = function.signatures().stream()
                .allMatch(signature -> signature.parameter(0).shapes().equals(Set.of(SpatialType.PROJECTED)));
        List<Fix> first = hasProjected ? BESIDE_PROJECTED : needsGrid ? List.of(TO_GRID) : List.of();
        return Stream.concat(first.stream(), FIXES.stream())
                .filter(fix -> resolves(function, arguments, fix))
                .map(fix -> " " + wording(fix, function, arguments))
                .findFirst()
                .orElse(lacksPeriod(function, arguments) ? " " + PERIOD : "");
    }

    private static boolean lacksPeriod(Declaration function, List<ValueType> arguments) {
        return function.signatures().stream()
                .filter(signature -> signature.takesCount(arguments.size()))
                .anyMatch(signature -> IntStream.range(0, arguments.size())
                        .anyMatch(i -> signature.parameter(i).plain() == Plain.TIMEPERIOD
                                && arguments.get(i) != Plain.TIMEPERIOD));
    }

    private static String wording(Fix fix, Declaration function, List<ValueType> arguments) {
        if (arguments.stream().anyMatch(type -> type.shapes() == null)) {
            return fix.equals(TO_PLANE) ? TO_PLANE_WITH_NUMBERS.formatted(function.name()) : fix.advice();
        }
        return fix.equals(TO_GLOBE) && testsPointsAgainstEdges(function, arguments) ? POINTS_TO_PLANE : fix.advice();
    }

    /** Whether this is a predicate of geography's points and of geometry that may have edges. */
    private static boolean testsPointsAgainstEdges(Declaration function, List<ValueType> arguments) {
        Overload onPlane = Overload.resolve(
                function, arguments.stream().map(TO_PLANE.change()).toList());
        return onPlane != null
                && onPlane.result() == Plain.BOOL
                && arguments.stream()
                        .map(ValueType::shapes)
                        .allMatch(type -> type != null
                                && (type.family() == Family.GEOGRAPHY)
                                        == (type.kind().single() == Kind.POINT));
    }

    /** What is parsed into a shape may be of either family, so it is tried as both. */
    private static boolean resolves(Declaration function, List<ValueType> arguments, Fix fix) {
        return Arrays.stream(Family.values()).anyMatch(family -> {
            List<ValueType> fixed = arguments.stream()
                    .map(type -> type instanceof Plain && fix.change().apply(type) instanceof Spatial parsed
                            ? new Spatial(SpatialType.of(family, parsed.type().kind()))
                            : fix.change().apply(type))
                    .toList();
            return Overload.resolve(function, fixed) != null;
        });
    }

    private static Fix onShapes(UnaryOperator<SpatialType> change, String advice) {
        return new Fix(type -> type instanceof Spatial shape ? new Spatial(change.apply(shape.type())) : type, advice);
    }

    private static Fix toShape(Plain from, String advice) {
        return new Fix(type -> type == from ? new Spatial(SpatialType.ANYGEOMETRY) : type, advice);
    }

    private static SpatialType boundary(SpatialType type) {
        return type.kind().single() == Kind.POLYGON ? SpatialType.of(type.family(), Kind.MULTILINESTRING) : type;
    }
}
