package io.loxo.functions;

import io.loxo.crs.Grid;
import io.loxo.crs.Transforms;
import io.loxo.declare.EarthBound;
import io.loxo.declare.FollowsCoordinates;
import io.loxo.declare.JoinUse;
import io.loxo.declare.Lift;
import io.loxo.declare.Role;
import io.loxo.declare.SqlFunction;
import io.loxo.planar.build.Collecting;
import io.loxo.planar.build.Constructors;
import io.loxo.planar.build.Envelopes;
import io.loxo.planar.inspect.Parts;
import io.loxo.shape.Family;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.flat.GlobeBoxes;
import io.loxo.surface.PlanarSurface;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Functions that make shapes out of numbers and out of other shapes. */
public final class BuildingFunctions {
    private BuildingFunctions() {}

    @SqlFunction(
            signatures = "ST_Point(x: float64, y: float64) -> point",
            neverFails = true,
            aliases = "ST_MakePoint",
            description =
                    "A point in World-Point units; or, with `srid`, at these coordinates of that system. That is projected if `srid` is the constant code of a grid, and else geography. NULL if a coordinate is NaN or infinite. ST_MakePoint takes no third argument, which is a height in PostGIS.",
            examples = "ST_Point(3, 4) --> POINT(3 4)",
            join = JoinUse.POINT_OF_ORDINATES)
    @FollowsCoordinates
    public static byte @Nullable [] point(double x, double y) {
        return Constructors.point(x, y);
    }

    @SqlFunction(
            signatures = "ST_Point(x: float64, y: float64, srid: int64) -> geogpoint",
            join = JoinUse.POINT_OF_ORDINATES)
    public static byte @Nullable [] point(double x, double y, long srid) {
        byte[] point = Constructors.point(x, y);
        return point == null ? null : Transforms.ofCode(srid).toGeography(point);
    }

    @SqlFunction(
            signatures = "ST_Point(x: float64, y: float64, srid: grid) -> projected",
            join = JoinUse.POINT_OF_ORDINATES)
    public static byte @Nullable [] gridPoint(double x, double y, long srid) {
        byte[] point = Constructors.point(x, y);
        return point == null ? null : Grid.of(srid).label(point);
    }

    @SqlFunction(
            signatures = "ST_GeogPoint(lon: float64, lat: float64) -> geogpoint",
            neverFails = true,
            aliases = "ST_MakeGeogPoint",
            description = "A place on Earth, longitude first. NULL if a coordinate is NaN or infinite.",
            examples = "ST_GeogPoint(15.98, 45.81) --> POINT(15.98 45.81)",
            join = JoinUse.POINT_OF_ORDINATES)
    public static byte @Nullable [] geogPoint(double lon, double lat) {
        return Constructors.point(lon, lat);
    }

    @SqlFunction(
            signatures =
                    "ST_Line(x1: float64, y1: float64, x2: float64, y2: float64, {x: float64, y: float64}...) -> linestring",
            neverFails = true,
            description = "A line through two or more pairs of coordinates.",
            examples = "ST_Line(0, 0, 3, 4, 6, 0) --> LINESTRING(0 0,3 4,6 0)")
    public static byte @Nullable [] line(double[] xy) {
        return Constructors.line(xy);
    }

    @SqlFunction(
            signatures = "ST_GeogLine(lon1: float64, lat1: float64, lon2: float64, lat2: float64,"
                    + " {lon: float64, lat: float64}...) -> geoglinestring",
            neverFails = true,
            description = "A line through two or more longitudes and latitudes.",
            examples = "ST_GeogLine(15.98, 45.81, 16.44, 43.51) --> LINESTRING(15.98 45.81,16.44 43.51)")
    public static byte @Nullable [] geogLine(double[] lonLat) {
        return Constructors.line(lonLat);
    }

    @SqlFunction(
            signatures = "ST_Polygon(x1: float64, y1: float64, x2: float64, y2: float64, x3: float64, y3: float64,"
                    + " {x: float64, y: float64}...) -> polygon",
            neverFails = true,
            description = "A polygon with three or more corners. The ring is closed and turned counter-clockwise where"
                    + " needed; its validity is not checked.",
            examples = "ST_Polygon(0, 0, 0, 3, 4, 0) --> POLYGON((0 0,4 0,0 3,0 0))")
    public static byte @Nullable [] polygon(double[] xy) {
        return Constructors.polygon(xy);
    }

    @SqlFunction(
            signatures = "ST_GeogPolygon(lon1: float64, lat1: float64, lon2: float64, lat2: float64, lon3: float64,"
                    + " lat3: float64, {lon: float64, lat: float64}...) -> geogpolygon",
            neverFails = true,
            description = "As ST_Polygon, from longitudes and latitudes.",
            examples = "ST_GeogPolygon(15, 45, 16, 45, 16, 46) --> POLYGON((15 45,16 45,16 46,15 45))")
    public static byte @Nullable [] geogPolygon(double[] lonLat) {
        return Constructors.polygon(lonLat);
    }

    @SqlFunction(
            signatures = {
                "ST_MakeLine(pt1: point, pt2: point, {pt: point}...) -> linestring",
                "ST_MakeLine(points: array<point>) -> linestring"
            },
            neverFails = true,
            description = "A line through points. Empty points and an array's NULLs are skipped; with fewer than two"
                    + " left, the result is NULL.",
            examples = "ST_MakeLine(ST_Point(0, 0), ST_Point(3, 4)) --> LINESTRING(0 0,3 4)",
            geography = Lift.SAME)
    public static byte @Nullable [] makeLine(byte[][] points) {
        return Constructors.makeLine(points);
    }

    @SqlFunction(
            signatures = {
                "ST_MakeGeogLine(pt1: geogpoint, pt2: geogpoint, {pt: geogpoint}...) -> geoglinestring",
                "ST_MakeGeogLine(points: array<geogpoint>) -> geoglinestring"
            },
            neverFails = true,
            description = "As ST_MakeLine, for geography.",
            examples = "ST_MakeGeogLine(ST_GeogPoint(15, 45), ST_GeogPoint(16, 46)) --> LINESTRING(15 45,16 46)")
    public static byte @Nullable [] makeGeogLine(byte[][] points) {
        return Constructors.makeLine(points);
    }

    @SqlFunction(
            signatures = "ST_MakePolygon(shell: linestring, {hole: linestring}...) -> polygon",
            description = "A polygon from its outer ring and any holes. Each must be closed and have at least four"
                    + " points. Rings are turned where needed; validity is not checked.",
            examples = "ST_MakePolygon(linestring '(0 0, 4 0, 0 3, 0 0)') --> POLYGON((0 0,4 0,0 3,0 0))",
            geography = Lift.SAME)
    public static byte[] makePolygon(byte[][] rings) {
        return Constructors.makePolygon(rings);
    }

    @SqlFunction(
            signatures = "ST_MakeGeogPolygon(shell: geoglinestring, {hole: geoglinestring}...) -> geogpolygon",
            description = "As ST_MakePolygon, for geography.",
            examples =
                    "ST_MakeGeogPolygon(gline '(15 45, 16 45, 16 46, 15 45)') --> POLYGON((15 45,16 45,16 46,15 45))")
    public static byte[] makeGeogPolygon(byte[][] rings) {
        return Constructors.makePolygon(rings);
    }

    @SqlFunction(
            signatures = "ST_Multi(g: anygeometry | anygeography) -> multi(g)",
            neverFails = true,
            description = "A single shape as a multi shape of one part. Any other stays as it is.",
            examples = "ST_Multi(point '(3 4)') --> MULTIPOINT((3 4))")
    public static byte[] multi(byte[] wkb) {
        return Wkb.multi(wkb);
    }

    @SqlFunction(
            signatures = "ST_MakeEnvelope(xmin: float64, ymin: float64, xmax: float64, ymax: float64) -> polygon",
            neverFails = true,
            aliases = "ST_PolygonFromEnvelope",
            description =
                    "The rectangle between two corners, in World-Point units; or, with `srid`, in that system. It is projected for the constant code of a grid, and else the geography that follows its sides to a metre. For degrees those are parallels and meridians. `::geography` or `ST_SetSRID` right around the call gives the same.",
            examples = "ST_MakeEnvelope(0, 0, 4, 3) --> POLYGON((0 0,4 0,4 3,0 3,0 0))",
            role = Role.BOX)
    @FollowsCoordinates
    public static byte @Nullable [] makeEnvelope(double minX, double minY, double maxX, double maxY, SpatialType type) {
        return type.family() == Family.GEOGRAPHY
                ? GlobeBoxes.betweenCorners(minX, minY, maxX, maxY)
                : Envelopes.makeEnvelope(minX, minY, maxX, maxY);
    }

    @SqlFunction(
            signatures =
                    "ST_MakeEnvelope(xmin: float64, ymin: float64, xmax: float64, ymax: float64, srid: int64) -> geogpolygon",
            role = Role.BOX_IN_SYSTEM)
    public static byte @Nullable [] makeEnvelope(double minX, double minY, double maxX, double maxY, long srid) {
        return srid == Family.WGS84_SRID
                ? GlobeBoxes.betweenCorners(minX, minY, maxX, maxY)
                : SystemShapes.box(Transforms.ofCode(srid), minX, minY, maxX, maxY);
    }

    @SqlFunction(
            signatures =
                    "ST_MakeEnvelope(xmin: float64, ymin: float64, xmax: float64, ymax: float64, srid: grid) -> projected")
    public static byte @Nullable [] gridEnvelope(double minX, double minY, double maxX, double maxY, long srid) {
        byte[] box = Envelopes.makeEnvelope(minX, minY, maxX, maxY);
        return box == null ? null : Grid.of(srid).label(box);
    }

    @SqlFunction(
            signatures =
                    "ST_MakeGeogEnvelope(west: float64, south: float64, east: float64, north: float64) -> geogpolygon",
            description = "The box between two meridians and two parallels, which it follows to a metre. If east is"
                    + " less than west, it runs across longitude 180, and its longitudes go on beyond 180.",
            examples =
                    "ST_MakeGeogEnvelope(15, 45, 15.01, 45.02) --> POLYGON((15 45,15.01 45,15.01 45.02,15 45.02,15 45))")
    public static byte @Nullable [] makeGeogEnvelope(double west, double south, double east, double north) {
        return GlobeBoxes.of(west, south, east, north);
    }

    @SqlFunction(
            signatures = {
                "ST_Envelope(g: point) -> same(g)",
                "ST_Envelope(g: multipoint | [multi]linestring | [multi]polygon) -> polygon"
            },
            neverFails = true,
            description = "The rectangle around the shape's vertices, which may be flat; NULL if it is empty. A point"
                    + " is its own envelope. For geography it is the box of meridians and parallels that covers the"
                    + " arcs, across longitude 180 where that is shorter.",
            examples = "ST_Envelope(line '(0 3, 4 0)') --> POLYGON((0 0,4 0,4 3,0 3,0 0))")
    public static byte @Nullable [] envelope(byte[] wkb) {
        return Wkb.isPoint(wkb) && !Wkb.isEmpty(wkb) ? wkb : Envelopes.of(Wkb.envelope(wkb));
    }

    @SqlFunction(
            signatures = {
                "ST_Envelope(g: geogpoint) -> same(g)",
                "ST_Envelope(g: geogmultipoint | geog[multi]linestring | geog[multi]polygon) -> geogpolygon"
            })
    public static byte @Nullable [] geogEnvelope(byte[] wkb) {
        return GlobeBoxes.envelope(wkb);
    }

    @SqlFunction(
            signatures = "ST_Expand(g: anygeometry, metres: float64) -> polygon",
            description =
                    "The shape's envelope, grown on each side by metres. East and west they are counted at its highest"
                            + " latitude, so that it holds all that is so near the shape. Empty if nothing is left of it.",
            examples = "ST_Expand(point '(0 0)', TO_METERS(2, 0)) --> POLYGON((-2 -2,2 -2,2 2,-2 2,-2 -2))")
    @EarthBound
    public static byte @Nullable [] expand(byte[] wkb, double metres, PlanarSurface surface) {
        return Envelopes.expand(wkb, metres, metres, surface);
    }

    @SqlFunction(signatures = "ST_Expand(g: anygeometry, dx: float64, dy: float64) -> polygon")
    @EarthBound
    public static byte @Nullable [] expand(byte[] wkb, double dx, double dy, PlanarSurface surface) {
        return Envelopes.expand(wkb, dx, dy, surface);
    }

    @SqlFunction(signatures = "ST_Expand(g: anygeography, metres: float64) -> geogpolygon")
    public static byte @Nullable [] geogExpand(byte[] wkb, double metres) {
        return GlobeBoxes.expand(wkb, metres, metres);
    }

    @SqlFunction(signatures = "ST_Expand(g: anygeography, dx: float64, dy: float64) -> geogpolygon")
    public static byte @Nullable [] geogExpand(byte[] wkb, double dx, double dy) {
        return GlobeBoxes.expand(wkb, dx, dy);
    }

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
        return Collecting.collect(shapes);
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
        return Collecting.extract(wkb, type);
    }

    @SqlFunction(signatures = "ST_CollectionExtract(g: anygeometry | anygeography) -> multi(g)")
    public static byte[] extract(byte[] wkb) {
        OptionalInt highest = Wkb.singles(wkb).stream()
                .mapToInt(single -> Wkb.kind(single).code())
                .max();
        return highest.isPresent()
                ? Collecting.extract(wkb, highest.getAsInt())
                : Wkb.empty(Wkb.kind(wkb).multi());
    }

    @SqlFunction(
            signatures = "ST_AddPoint(g: linestring, p: point) -> linestring",
            description = "The line with one more vertex: at its end, or at a position that counts from 1 or back from"
                    + " -1. NULL if that is out of range, or the result is no line.",
            examples = "ST_AddPoint(line '(0 0, 4 0)', point '(2 3)', 2) --> LINESTRING(0 0,2 3,4 0)",
            geography = Lift.SAME)
    public static byte @Nullable [] addPoint(byte[] line, byte[] point) {
        return addPoint(line, point, -1);
    }

    @SqlFunction(
            signatures = "ST_AddPoint(g: linestring, p: point, position: int64) -> linestring",
            geography = Lift.SAME)
    public static byte @Nullable [] addPoint(byte[] line, byte[] point, long position) {
        return edit(line, position, 1, (points, index) -> points.add(index, point));
    }

    @SqlFunction(
            signatures = "ST_SetPoint(g: linestring, position: int64, p: point) -> linestring",
            description = "The line with one vertex replaced. The position counts from 1, or back from -1; NULL if it"
                    + " is out of range.",
            examples = "ST_SetPoint(line '(0 0, 4 0)', 1, point '(2 3)') --> LINESTRING(2 3,4 0)",
            geography = Lift.SAME)
    public static byte @Nullable [] setPoint(byte[] line, long position, byte[] point) {
        return edit(line, position, 0, (points, index) -> points.set(index, point));
    }

    @SqlFunction(
            signatures = "ST_RemovePoint(g: linestring, position: int64) -> linestring",
            description = "The line without one vertex. The position counts from 1, or back from -1; NULL if it is out"
                    + " of range, or only one vertex would be left.",
            examples = "ST_RemovePoint(line '(0 0, 2 3, 4 0)', 2) --> LINESTRING(0 0,4 0)",
            geography = Lift.SAME)
    public static byte @Nullable [] removePoint(byte[] line, long position) {
        return edit(line, position, 0, List::remove);
    }

    /** Changes one vertex of a line, which grows by {@code added}. A position out of range gives null. */
    private static byte @Nullable [] edit(byte[] line, long position, int added, ObjIntConsumer<List<byte[]>> edit) {
        List<byte[]> points = new ArrayList<>(Arrays.asList(Parts.dumpPoints(line)));
        int index = Parts.index(position, points.size() + added);
        if (index < 0) {
            return null;
        }
        edit.accept(points, index);
        return Constructors.makeLine(points.toArray(byte[][]::new));
    }
}
