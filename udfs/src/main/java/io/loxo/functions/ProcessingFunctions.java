package io.loxo.functions;

import io.loxo.declare.EarthBound;
import io.loxo.declare.Lift;
import io.loxo.declare.SqlFunction;
import io.loxo.jts.Jts;
import io.loxo.planar.inspect.Parts;
import io.loxo.planar.metres.Tolerance;
import io.loxo.planar.process.Meshes;
import io.loxo.planar.process.Networks;
import io.loxo.planar.process.Splitting;
import io.loxo.sphere.process.GlobeMesh;
import io.loxo.sphere.process.GlobeSplit;
import io.loxo.surface.PlanarSurface;
import io.loxo.surface.Surface;
import io.loxo.surface.process.RandomPoints;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.VertexMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Other functions that derive a new shape from a shape. */
public final class ProcessingFunctions {
    private static final Tolerance EXACT = new Tolerance(0, 0);

    private ProcessingFunctions() {}

    @SqlFunction(
            signatures = "ST_Centroid(g: anygeometry) -> point",
            description =
                    "The centre of mass, on the map or on the sphere, of the parts of the highest dimension; NULL if the shape is"
                            + " empty.",
            examples = "ST_Centroid(polygon '((0 0, 6 0, 0 3, 0 0))') --> POINT(2 1)",
            geography = Lift.SURFACE)
    public static byte @Nullable [] centroid(byte[] wkb, Surface surface) {
        return surface.centroid(wkb);
    }

    @SqlFunction(
            signatures = "ST_PointOnSurface(g: anygeometry) -> point",
            description = "A point that lies in the shape, which its centroid need not; NULL if it is empty.",
            examples = "ST_PointOnSurface(ST_MakeEnvelope(0, 0, 4, 2)) --> POINT(2 1)",
            geography = Lift.SURFACE)
    public static byte @Nullable [] pointOnSurface(byte[] wkb, Surface surface) {
        return surface.pointOnSurface(wkb);
    }

    @SqlFunction(
            signatures = {
                "ST_Split(g: [multi]linestring, blade: anygeometry) -> multilinestring",
                "ST_Split(g: [multi]polygon, blade: [multi]linestring) -> anygeometry"
            },
            description =
                    "Cuts lines at points, at lines or at a polygon's boundary; or cuts polygons along lines, into"
                            + " a collection. A point cuts a line that it misses only by rounding, as the result of"
                            + " ST_ClosestPoint does.",
            examples = "ST_Split(line '(0 0, 4 0)', point '(1 0)') --> MULTILINESTRING((0 0,1 0),(1 0,4 0))")
    public static byte[] split(byte[] wkb, byte[] bladeWkb) {
        return Splitting.split(wkb, bladeWkb);
    }

    @SqlFunction(
            signatures = {
                "ST_Split(g: geog[multi]linestring, blade: anygeography) -> geogmultilinestring",
                "ST_Split(g: geog[multi]polygon, blade: geog[multi]linestring) -> anygeography"
            })
    public static byte[] geogSplit(byte[] wkb, byte[] bladeWkb) {
        return GlobeSplit.split(wkb, bladeWkb);
    }

    @SqlFunction(
            signatures = "ST_Subdivide(g: anygeometry) -> array<single(g)>",
            description = "Pieces of at most `max_vertices` vertices (256 if absent) that together make the shape, for"
                    + " `explode`.",
            examples = "size(ST_Subdivide(line '(0 0, 1 1, 2 0, 3 1, 4 0, 5 1)', 5)) --> 2",
            geography = Lift.UNION)
    public static byte[][] subdivide(byte[] wkb) {
        return Splitting.subdivide(wkb, Splitting.DEFAULT_VERTICES);
    }

    @SqlFunction(
            signatures = "ST_Subdivide(g: anygeometry, max_vertices: int64) -> array<single(g)>",
            geography = Lift.UNION)
    public static byte[][] subdivide(byte[] wkb, long maxVertices) {
        return Splitting.subdivide(wkb, maxVertices);
    }

    @SqlFunction(
            signatures = "ST_LineMerge(g: [multi]linestring) -> multilinestring",
            description = "Joins lines wherever exactly two of them end at one point.",
            examples = "ST_LineMerge(mline '((0 0, 1 1), (1 1, 2 0))') --> MULTILINESTRING((0 0,1 1,2 0))",
            geography = Lift.CHART)
    public static byte[] lineMerge(byte[] wkb) {
        return Networks.lineMerge(wkb);
    }

    @SqlFunction(
            signatures = "ST_Polygonize(g: anygeometry) -> anygeometry",
            description = "The collection of the polygons that lines enclose. The lines must meet only at their ends,"
                    + " as ST_UnaryUnion leaves them.",
            examples = "ST_NumGeometries(ST_Polygonize(mline '((0 0, 4 0, 4 4), (4 4, 0 4, 0 0), (0 0, 4 4))')) --> 2",
            geography = Lift.CHART)
    public static byte[] polygonize(byte[] wkb) {
        return Networks.polygonize(new byte[][] {wkb});
    }

    @SqlFunction(signatures = "ST_Polygonize(shapes: array<anygeometry>) -> anygeometry", geography = Lift.CHART)
    public static byte[] polygonize(byte[][] shapes) {
        return Networks.polygonize(shapes);
    }

    @SqlFunction(
            signatures = "ST_DelaunayTriangles(g: anygeometry) -> anygeometry",
            description =
                    "The collection of the Delaunay triangles on the shape's vertices. Vertices within `tolerance`"
                            + " metres of each other count as one.",
            examples = "ST_NumGeometries(ST_DelaunayTriangles(mpoint '(0 0, 6 0, 0 6, 1 1)')) --> 3")
    public static byte[] delaunay(byte[] wkb) {
        return Meshes.delaunay(wkb, EXACT);
    }

    @SqlFunction(signatures = "ST_DelaunayTriangles(g: anygeometry, tolerance: float64) -> anygeometry")
    @EarthBound
    public static byte[] delaunay(byte[] wkb, double metres, PlanarSurface surface) {
        return Meshes.delaunay(wkb, surface.tolerance(metres, wkb));
    }

    @SqlFunction(signatures = "ST_DelaunayTriangles(g: anygeography) -> anygeography")
    public static byte[] geogDelaunay(byte[] wkb) {
        return GlobeMesh.triangles(wkb, 0);
    }

    @SqlFunction(signatures = "ST_DelaunayTriangles(g: anygeography, tolerance: float64) -> anygeography")
    public static byte[] geogDelaunay(byte[] wkb, double metres) {
        return GlobeMesh.triangles(wkb, metres);
    }

    @SqlFunction(
            signatures = "ST_VoronoiPolygons(g: anygeometry) -> anygeometry",
            description = "The collection of the cells nearest to each vertex. They fill the vertices' envelope, grown"
                    + " on each side by its longer side, and the envelope of `extend_to`. Vertices within `tolerance`"
                    + " metres of each other count as one.",
            examples = "ST_Envelope(ST_VoronoiPolygons(mpoint '(0 0, 4 0)')) --> POLYGON((-4 -4,8 -4,8 4,-4 4,-4 -4))")
    public static byte[] voronoi(byte[] wkb) {
        return Meshes.voronoi(wkb, EXACT, wkb);
    }

    @SqlFunction(signatures = "ST_VoronoiPolygons(g: anygeometry, tolerance: float64) -> anygeometry")
    @EarthBound
    public static byte[] voronoi(byte[] wkb, double metres, PlanarSurface surface) {
        return voronoi(wkb, metres, wkb, surface);
    }

    @SqlFunction(
            signatures =
                    "ST_VoronoiPolygons(g: anygeometry, tolerance: float64, extend_to: anygeometry) -> anygeometry")
    @EarthBound
    public static byte[] voronoi(byte[] wkb, double metres, byte[] extendTo, PlanarSurface surface) {
        return Meshes.voronoi(wkb, surface.tolerance(metres, wkb), extendTo);
    }

    @SqlFunction(signatures = "ST_VoronoiPolygons(g: anygeography) -> anygeography")
    public static byte[] geogVoronoi(byte[] wkb) {
        return GlobeMesh.cells(wkb, 0, wkb);
    }

    @SqlFunction(signatures = "ST_VoronoiPolygons(g: anygeography, tolerance: float64) -> anygeography")
    public static byte[] geogVoronoi(byte[] wkb, double metres) {
        return GlobeMesh.cells(wkb, metres, wkb);
    }

    @SqlFunction(
            signatures =
                    "ST_VoronoiPolygons(g: anygeography, tolerance: float64, extend_to: anygeography) -> anygeography")
    public static byte[] geogVoronoi(byte[] wkb, double metres, byte[] extendTo) {
        return GlobeMesh.cells(wkb, metres, extendTo);
    }

    @SqlFunction(
            signatures = "ST_Reverse(g: anygeometry) -> same(g)",
            neverFails = true,
            description = "Reverses the direction of each line. Points have none, and a polygon's rings always keep"
                    + " their orientation.",
            examples = "ST_Reverse(linestring '(0 0, 3 4, 6 0)') --> LINESTRING(6 0,3 4,0 0)",
            geography = Lift.SAME)
    public static byte[] reverse(byte[] wkb) {
        byte[] reversed = wkb.clone();
        for (PathCursor path = new PathCursor(reversed); path.next(); ) {
            if (path.role() == PathCursor.Role.LINE) {
                path.reverse();
            }
        }
        return reversed;
    }

    @SqlFunction(
            signatures = "ST_FlipCoordinates(g: anygeometry | anygeography) -> same(g)",
            description = "Swaps x and y: the cure for data that has latitude first.",
            examples = "ST_FlipCoordinates(gpoint '(45.81 15.98)') --> POINT(15.98 45.81)")
    public static byte[] flipCoordinates(byte[] wkb) {
        return VertexMap.apply(wkb, (x, y) -> y, (x, y) -> x);
    }

    @SqlFunction(
            signatures = "ST_BuildArea(g: anygeometry) -> anygeometry",
            geography = Lift.CHART,
            description = "The area that lines or rings enclose, with inner rings as holes; NULL if they enclose none."
                    + " The lines must meet only at their ends.",
            examples = "ST_NRings(ST_BuildArea(mline '((0 0, 9 0, 0 9, 0 0), (1 1, 2 1, 1 2, 1 1))')) --> 2")
    public static byte @Nullable [] buildArea(byte[] wkb) {
        return Networks.buildArea(wkb);
    }

    @SqlFunction(
            signatures = "ST_TriangulatePolygon(g: [multi]polygon) -> anygeometry",
            description = "The collection of the constrained Delaunay triangles that make up the polygons.",
            examples = "ST_NumGeometries(ST_TriangulatePolygon(ST_MakeEnvelope(0, 0, 4, 3))) --> 2")
    public static byte[] triangulatePolygon(byte[] wkb) {
        return Meshes.triangulate(wkb);
    }

    @SqlFunction(signatures = "ST_TriangulatePolygon(g: geog[multi]polygon) -> anygeography")
    public static byte[] geogTriangulatePolygon(byte[] wkb) {
        return GlobeMesh.ofPolygons(wkb);
    }

    @SqlFunction(
            signatures = "ST_LineSegments(g: anygeometry | anygeography) -> array<linestring(g)>",
            neverFails = true,
            description = "Each edge of the lines and rings, for `explode`.",
            examples = "ST_LineSegments(line '(0 0, 1 1, 2 0)')[1] --> LINESTRING(1 1,2 0)")
    public static byte[][] lineSegments(byte[] wkb) {
        return Parts.segments(wkb);
    }

    @SqlFunction(
            signatures = "ST_Normalize(g: anygeometry | anygeography) -> same(g)",
            description = "The shape with its parts and vertices in a fixed order, so that `=` holds for shapes that"
                    + " differ only in that.",
            examples = "ST_Normalize(line '(5 5, 0 0)') --> LINESTRING(0 0,5 5)")
    public static byte[] normalize(byte[] wkb) {
        return Jts.write(Jts.read(wkb).norm());
    }

    @SqlFunction(
            signatures = "ST_Force2D(g: anygeometry | anygeography) -> same(g)",
            neverFails = true,
            aliases = "ST_Force_2D",
            description = "The shape itself, which has two dimensions already. A track becomes its line.",
            examples = "ST_Force2D(track '(0 0 0, 1 1 60)') --> LINESTRING(0 0,1 1)")
    public static byte[] force2D(byte[] wkb) {
        return wkb;
    }

    @SqlFunction(
            signatures = "ST_GeneratePoints(g: [multi]polygon | geog[multi]polygon, count: int64) -> multipoint(g)",
            description = "So many points, spread at random and evenly over the square metres. Without `seed`, the"
                    + " shape is its own seed.",
            examples = "ST_NumGeometries(ST_GeneratePoints(ST_MakeEnvelope(0, 0, 4, 3), 5)) --> 5")
    public static byte[] generatePoints(byte[] wkb, long count, Surface surface) {
        return generatePoints(wkb, count, Arrays.hashCode(wkb), surface);
    }

    @SqlFunction(
            signatures =
                    "ST_GeneratePoints(g: [multi]polygon | geog[multi]polygon, count: int64, seed: int64) -> multipoint(g)")
    public static byte[] generatePoints(byte[] wkb, long count, long seed, Surface surface) {
        return RandomPoints.in(wkb, count, seed, surface);
    }
}
