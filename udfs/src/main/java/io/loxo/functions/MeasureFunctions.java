package io.loxo.functions;

import io.loxo.declare.EarthBound;
import io.loxo.declare.JoinUse;
import io.loxo.declare.Lift;
import io.loxo.declare.Role;
import io.loxo.declare.SqlFunction;
import io.loxo.index.Span;
import io.loxo.planar.build.Collecting;
import io.loxo.planar.build.Constructors;
import io.loxo.planar.measure.Angles;
import io.loxo.planar.measure.Similarity;
import io.loxo.planar.measure.Sizes;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.sphere.Globe;
import io.loxo.sphere.measure.GlobeDistances;
import io.loxo.surface.PlanarSurface;
import io.loxo.surface.Surface;
import io.loxo.surface.process.Circles;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;

/** Functions that measure shapes, in metres and radians. */
public final class MeasureFunctions {
    private MeasureFunctions() {}

    @SqlFunction(
            signatures = {"ST_Area(g: [multi]polygon) -> float64", "ST_Area(g: mixedgeometry) -> float64"},
            neverFails = true,
            description = "The area in square metres; 0 if the shape is empty. Geography is measured on the ellipsoid."
                    + " In a column of mixed kinds, points and lines count 0.",
            examples = "ST_Area(polygon '((0 0, 10 0, 10 10, 0 10, 0 0))') --> 2.221703",
            role = Role.AREA,
            geography = Lift.SURFACE)
    @EarthBound
    public static double area(byte[] wkb, Surface surface) {
        return surface.area(wkb);
    }

    @SqlFunction(
            signatures = {
                "ST_Length(g: [multi]linestring | [multi]polygon) -> float64",
                "ST_Length(g: mixedgeometry) -> float64"
            },
            aliases = "ST_Length2D",
            neverFails = true,
            description = "The length of a line, the perimeter of a polygon, or the length of the path through"
                    + " World-Point coordinates, in metres. Geography is measured on the ellipsoid. In a column of"
                    + " mixed kinds, points count 0.",
            examples = {
                "ST_Length(linestring '(0 0, 1000 0)') --> 149.053797",
                "ST_Length(0, 0, 600, 800) --> 149.053797"
            },
            role = Role.LENGTH,
            geography = Lift.SURFACE)
    @EarthBound
    public static double length(byte[] wkb, Surface surface) {
        return surface.length(wkb);
    }

    @SqlFunction(
            signatures =
                    "ST_Length(x1: float64, y1: float64, x2: float64, y2: float64, {x: float64, y: float64}...) -> float64",
            neverFails = true)
    public static double length(double[] xy) {
        byte[] line = Constructors.line(xy);
        return line == null ? Double.NaN : Sizes.length(line);
    }

    @SqlFunction(
            signatures = {"ST_Perimeter(g: [multi]polygon) -> float64", "ST_Perimeter(g: mixedgeometry) -> float64"},
            aliases = "ST_Perimeter2D",
            neverFails = true,
            description = "The length of all rings, holes included, in metres. Geography is measured on the ellipsoid."
                    + " In a column of mixed kinds, points and lines count 0.",
            examples = "ST_Perimeter(polygon '((0 0, 250 0, 250 250, 0 250, 0 0))') --> 149.053797",
            geography = Lift.SURFACE)
    @EarthBound
    public static double perimeter(byte[] wkb, Surface surface) {
        return surface.length(polygonsOf(wkb));
    }

    @SqlFunction(
            signatures = {
                "ST_LengthSphere(g: [multi]linestring) -> float64",
                "ST_LengthSphere(g: mixedgeometry) -> float64"
            },
            description = "The length in metres along great circles, on a sphere of radius 6,367,444 m.",
            examples = "ST_LengthSphere(gline '(0 0, 90 0)') --> 10001957.65",
            geography = Lift.SURFACE)
    @EarthBound
    public static double lengthSphere(byte[] wkb, Surface surface) {
        return Globe.SPHERE.length(surface.toDegrees(wkb));
    }

    @SqlFunction(
            signatures = "ST_Distance(g1: anygeometry, g2: anygeometry) -> float64",
            neverFails = true,
            description = "The metres between the closest points of two shapes; NULL if either is empty. Geometry is"
                    + " measured along the straight line on the map, and geography along the geodesic.",
            examples = {
                "ST_Distance(point '(0 0)', linestring '(1000 -5, 1000 5)') --> 149.053797",
                "ST_Distance(gpoint '(179.5 0)', gpoint '(-179.5 0)') --> 111319.49"
            },
            join = JoinUse.DISTANCE,
            role = Role.DISTANCE,
            geography = Lift.SURFACE)
    @EarthBound
    public static double distance(PreparedShape a, PreparedShape b, Surface surface) {
        return surface.distance(a, b);
    }

    @SqlFunction(
            signatures = {
                "ST_DistanceSphere(g1: [multi]point, g2: [multi]point) -> float64",
                "ST_DistanceSphere(g1: anygeography, g2: anygeography) -> float64"
            },
            description = "The least great-circle distance in metres, on a sphere of radius 6,367,444 m.",
            examples = "ST_DistanceSphere(gpoint '(0 0)', gpoint '(0 90)') --> 10001957.65",
            join = JoinUse.SPHERE_DISTANCE)
    @EarthBound
    public static double distanceSphere(PreparedShape a, PreparedShape b, Surface surface) {
        return surface.sphereMetric().distance(a, b);
    }

    @SqlFunction(
            signatures = "ST_MaxDistance(g1: anygeometry, g2: anygeometry) -> float64",
            neverFails = true,
            description = "The metres between the farthest points of two shapes: the length of ST_LongestLine.",
            examples = "ST_MaxDistance(point '(0 0)', linestring '(10 0, 1000 0)') --> 149.053797",
            geography = Lift.SURFACE)
    @EarthBound
    public static double maxDistance(PreparedShape a, PreparedShape b, Surface surface) {
        return surface.metres(surface.farthest(a, b));
    }

    @SqlFunction(
            signatures = "ST_LongestLine(g1: anygeometry, g2: anygeometry) -> linestring",
            neverFails = true,
            description = "The line from g1 to g2 between their farthest points; NULL if either is empty.",
            examples = "ST_LongestLine(point '(0 0)', linestring '(10 0, 1000 0)') --> LINESTRING(0 0,1000 0)",
            geography = Lift.SURFACE)
    public static byte @Nullable [] longestLine(PreparedShape a, PreparedShape b, Surface surface) {
        return line(surface.farthest(a, b));
    }

    @SqlFunction(
            signatures = "ST_ShortestLine(g1: anygeometry, g2: anygeometry) -> linestring",
            neverFails = true,
            description = "The line from g1 to g2 between their closest points; NULL if either is empty.",
            examples = "ST_ShortestLine(point '(1 5)', line '(0 0, 4 0)') --> LINESTRING(1 5,1 0)",
            geography = Lift.SURFACE)
    public static byte @Nullable [] shortestLine(PreparedShape a, PreparedShape b, Surface surface) {
        return line(surface.closest(a, b));
    }

    @SqlFunction(
            signatures = "ST_ClosestPoint(g1: anygeometry, g2: anygeometry) -> point",
            neverFails = true,
            description = "The point of g1 that is closest to g2; NULL if either is empty.",
            examples = "ST_ClosestPoint(line '(0 0, 4 0)', point '(1 5)') --> POINT(1 0)",
            geography = Lift.SURFACE)
    public static byte @Nullable [] closestPoint(PreparedShape a, PreparedShape b, Surface surface) {
        return start(surface.closest(a, b));
    }

    @SqlFunction(
            signatures = "ST_Azimuth(p1: point, p2: point) -> float64",
            neverFails = true,
            description = "The direction from p1 to p2, in radians clockwise from north; NULL if they are the same."
                    + " For geography, the heading at the start of the geodesic.",
            examples = "degrees(ST_Azimuth(point '(0 0)', point '(-5 0)')) --> 270")
    public static double azimuth(byte[] from, byte[] to) {
        return Angles.azimuth(from, to);
    }

    @SqlFunction(signatures = "ST_Azimuth(p1: geogpoint, p2: geogpoint) -> float64")
    public static double geodesicAzimuth(byte[] from, byte[] to) {
        return Angles.withinTurn(Globe.azimuth(Wkb.x(from), Wkb.y(from), Wkb.x(to), Wkb.y(to)));
    }

    @SqlFunction(
            signatures = {
                "ST_Angle(p1: point, p2: point) -> float64",
                "ST_Angle(l1: linestring, l2: linestring) -> float64"
            },
            description = "The clockwise angle in radians: at the origin from p1 to p2; at p2 from p1 to p3; from the"
                    + " vector p1-p2 to p3-p4; or between the start-to-end vectors of two lines. NULL where a vector has"
                    + " no length, or two of the points around a corner are the same.",
            examples = "degrees(ST_Angle(point '(0 10)', point '(0 0)', point '(10 0)')) --> 90")
    public static double angle(byte[] a, byte[] b) {
        return Angles.angle(a, b);
    }

    @SqlFunction(signatures = "ST_Angle(p1: point, p2: point, p3: point) -> float64")
    public static double angle(byte[] from, byte[] corner, byte[] to) {
        return Angles.angle(from, corner, to);
    }

    @SqlFunction(signatures = "ST_Angle(p1: point, p2: point, p3: point, p4: point) -> float64")
    public static double angle(byte[] from1, byte[] to1, byte[] from2, byte[] to2) {
        return Angles.angle(from1, to1, from2, to2);
    }

    @SqlFunction(
            signatures = "ST_Project(p: point, metres: float64, azimuth: float64) -> point",
            description =
                    "The point at a distance and an azimuth in radians: along the geodesic for geography, and along a"
                            + " straight line of the map for geometry.",
            examples = "ST_Project(point '(0 0)', TO_METERS(10, 0), pi() / 2) --> POINT(10 0)")
    @EarthBound
    public static byte @Nullable [] project(byte[] point, double metres, double azimuth, PlanarSurface surface) {
        return Angles.project(point, metres, azimuth, surface);
    }

    @SqlFunction(signatures = "ST_Project(p: geogpoint, metres: float64, azimuth: float64) -> geogpoint")
    public static byte @Nullable [] geodesicProject(byte[] point, double metres, double azimuth) {
        byte[] end = Globe.project(Wkb.x(point), Wkb.y(point), metres, azimuth);
        return Constructors.point(Wkb.x(end), Wkb.y(end));
    }

    @SqlFunction(
            signatures = "ST_HausdorffDistance(g1: anygeometry, g2: anygeometry) -> float64",
            join = JoinUse.SIMILARITY,
            description = "The metres from the vertex of either shape that is farthest from the other's points and"
                    + " edges. ST_Segmentize makes it finer.",
            examples = "ST_HausdorffDistance(line '(0 0, 500 0)', line '(0 0, 1500 0)') --> 149.053797")
    @EarthBound
    public static double hausdorff(PreparedShape a, PreparedShape b, PlanarSurface surface) {
        return surface.metres(Similarity.hausdorff(a, b));
    }

    @SqlFunction(
            signatures = "ST_HausdorffDistance(g1: anygeography, g2: anygeography) -> float64",
            join = JoinUse.SIMILARITY)
    public static double geogHausdorff(PreparedShape a, PreparedShape b) {
        return GlobeDistances.hausdorff(a, b);
    }

    @SqlFunction(
            signatures = "ST_FrechetDistance(g1: anygeometry, g2: anygeometry) -> float64",
            join = JoinUse.SIMILARITY,
            description = "The metres of the shortest leash with which the vertices of both shapes can be walked in"
                    + " order. Its time is the product of their counts.",
            examples = "ST_FrechetDistance(line '(0 0, 1000 0)', line '(1000 0, 0 0)') --> 149.053797")
    @EarthBound
    public static double frechet(byte[] a, byte[] b, PlanarSurface surface) {
        return surface.metres(Similarity.frechet(a, b));
    }

    @SqlFunction(
            signatures = "ST_FrechetDistance(g1: anygeography, g2: anygeography) -> float64",
            join = JoinUse.SIMILARITY)
    public static double geogFrechet(byte[] a, byte[] b) {
        return GlobeDistances.frechet(a, b);
    }

    @SqlFunction(
            signatures = "ST_DistanceSpheroid(g1: anygeography, g2: anygeography) -> float64",
            description = "Another engine's name for ST_Distance of geography.",
            examples = "ST_DistanceSpheroid(gpoint '(0 0)', gpoint '(1 0)') --> 111319.49",
            join = JoinUse.DISTANCE)
    public static double distanceSpheroid(PreparedShape a, PreparedShape b, Surface surface) {
        return surface.distance(a, b);
    }

    @SqlFunction(
            signatures = {
                "ST_LengthSpheroid(g: geog[multi]linestring | geog[multi]polygon) -> float64",
                "ST_LengthSpheroid(g: mixedgeography) -> float64"
            },
            description = "Another engine's name for ST_Length of geography.",
            examples = "ST_LengthSpheroid(gline '(0 0, 1 0)') --> 111319.49")
    public static double lengthSpheroid(byte[] wkb, Surface surface) {
        return surface.length(wkb);
    }

    @SqlFunction(
            signatures = {
                "ST_AreaSpheroid(g: geog[multi]polygon) -> float64",
                "ST_AreaSpheroid(g: mixedgeography) -> float64"
            },
            description = "Another engine's name for ST_Area of geography.",
            examples = "round(8 * ST_AreaSpheroid(gpolygon '((0 0, 90 0, 0 90, 0 0))') / 1e12, 3) --> 510.066")
    public static double areaSpheroid(byte[] wkb, Surface surface) {
        return surface.area(wkb);
    }

    private static byte[] polygonsOf(byte[] wkb) {
        return Wkb.kind(wkb).single() == Kind.POLYGON ? wkb : Collecting.extract(wkb, Kind.POLYGON.code());
    }

    private static byte @Nullable [] line(@Nullable Span span) {
        return span == null ? null : span.toLine();
    }

    private static byte @Nullable [] start(@Nullable Span span) {
        return span == null ? null : Wkb.point(span.x1(), span.y1());
    }

    @SqlFunction(
            signatures = "ST_MinimumClearance(g: anygeometry) -> float64",
            description = "The least metres by which a vertex must move to meet another vertex or an edge; infinite if"
                    + " there is none to meet.",
            examples = "ST_MinimumClearance(polygon '((0 0, 9 0, 5 2, 0 0))') / TO_METERS(1, 0) --> 2",
            geography = Lift.SURFACE)
    @EarthBound
    public static double minimumClearance(byte[] wkb, Surface surface) {
        return Circles.clearance(wkb, surface);
    }
}
