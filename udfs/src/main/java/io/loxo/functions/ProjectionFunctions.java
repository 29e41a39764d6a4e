package io.loxo.functions;

import io.loxo.crs.Crs;
import io.loxo.crs.Grid;
import io.loxo.crs.GridCasts;
import io.loxo.crs.Transforms;
import io.loxo.declare.EarthBound;
import io.loxo.declare.JoinUse;
import io.loxo.declare.Role;
import io.loxo.declare.SqlFunction;
import io.loxo.declare.WithSrid;
import io.loxo.planar.convert.WorldPointConversion;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.shape.Family;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.flat.Casts;
import io.loxo.surface.Surface;
import io.loxo.wkb.Ewkb;
import io.loxo.wkb.Wkb;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Functions between World-Point, degrees, metres and other coordinate systems. */
public final class ProjectionFunctions {
    private ProjectionFunctions() {}

    @SqlFunction(
            signatures = "ST_ToGeog(g: anygeometry) -> geog(g)",
            description =
                    "Converts each vertex from World-Point units to longitude and latitude. A projected shape is converted as by `::geography`.",
            examples = "ST_ToGeog(point '(67108864 0)') --> POINT(90 0)",
            join = JoinUse.UNITS_TO_DEGREES)
    @EarthBound
    public static byte[] toGeog(byte[] wkb) {
        return WorldPointConversion.toGeog(wkb);
    }

    @SqlFunction(signatures = "ST_ToGeog(g: projected) -> anygeography", join = JoinUse.GRID_TO_DEGREES)
    @WithSrid
    public static byte[] gridToGeog(byte[] stored) {
        return GridCasts.toGeography(stored);
    }

    @SqlFunction(
            signatures = "ST_ToGeom(g: anygeography) -> geom(g)",
            description =
                    "Converts each vertex from longitude and latitude to World-Point units. Edges become"
                            + " straight on the Mercator map. One across longitude 180 is an error: see ST_SplitAtAntimeridian.",
            examples = "ST_ToGeom(gpoint '(90 0)') --> POINT(67108864 0)",
            join = JoinUse.DEGREES_TO_UNITS)
    public static byte[] toGeom(byte[] wkb) {
        return Casts.toGeom(wkb);
    }

    @SqlFunction(
            signatures = "ST_SetSRID(g: anygeometry, srid: int64) -> geog(g)",
            description =
                    "Reads the numbers of a shape as coordinates of this system, and converts nothing. The constant code of a grid gives a projected shape. Any other `srid` gives the geography there, which follows the long edges of a grid to a metre. Geography in degrees takes only 4326, and stays as it is.",
            examples = "ST_SetSRID(ST_Point(500000, 0), 32633) --> SRID=32633;POINT(500000 0)",
            join = JoinUse.NUMBERS_OF_SYSTEM)
    public static byte @Nullable [] setSrid(byte[] wkb, long srid) {
        return SystemShapes.of(Transforms.ofCode(srid), wkb);
    }

    @SqlFunction(signatures = "ST_SetSRID(g: anygeography, srid: int64) -> same(g)", join = JoinUse.NUMBERS_OF_SYSTEM)
    public static byte[] geogSetSrid(byte[] wkb, long srid) {
        if (srid != Family.WGS84_SRID) {
            throw new LoxoException(
                    "Wrong SRID",
                    "geography is always in 4326. Read numbers of " + srid
                            + " with ST_Point(x, y, srid), ST_GeomFromText(wkt, srid) or ST_Transform");
        }
        return wkb;
    }

    @SqlFunction(signatures = "ST_SetSRID(g: anygeometry | projected, srid: grid) -> projected")
    @WithSrid
    public static byte[] gridSetSrid(byte[] shape, long srid) {
        return Grid.of(srid).label(Ewkb.hasSrid(shape) ? Ewkb.withoutSrid(shape) : shape);
    }

    /** Where spark.loxo.coordinates is "degrees", the parsers give geography whatever their numbers are. */
    @SqlFunction(signatures = "ST_SetSRID(g: anygeography, srid: grid) -> projected", role = Role.READS_NUMBERS)
    public static byte[] geogSetGrid(byte[] wkb, long srid) {
        if (new Envelope(-180, 180, -90, 90).covers(Wkb.envelope(wkb))) {
            throw new LoxoException(
                    "Wrong SRID",
                    "geography is always in 4326, and ST_SetSRID converts nothing. To put its degrees into the grid, write"
                            + " ST_Transform(g, " + srid + ")");
        }
        return Grid.of(srid).label(wkb);
    }

    @SqlFunction(
            signatures = "ST_SRID(g: anygeography) -> int64",
            neverFails = true,
            description = "4326 for geography, the code of its grid for a projected shape, and 0 for geometry.",
            examples = "ST_SRID(gpoint '(15 45)') --> 4326")
    public static long geogSrid(byte[] wkb) {
        return Family.WGS84_SRID;
    }

    @SqlFunction(signatures = "ST_SRID(g: anygeometry) -> int64", neverFails = true)
    public static long srid(byte[] wkb) {
        return 0;
    }

    @SqlFunction(signatures = "ST_SRID(g: projected) -> int64", neverFails = true, role = Role.GRID_CODE)
    @WithSrid
    public static long gridSrid(byte[] stored) {
        return Ewkb.srid(stored);
    }

    @SqlFunction(
            signatures = "TO_WPX(lon: float64) -> float64",
            neverFails = true,
            description = "The World-Point x of a longitude.",
            examples = "TO_WPX(90) --> 67108864",
            join = JoinUse.LONGITUDE_TO_X)
    public static double toWpx(double lon) {
        return WorldPoint.x(lon);
    }

    @SqlFunction(
            signatures = "TO_WPY(lat: float64) -> float64",
            description = "The World-Point y of a latitude.",
            examples = "TO_WPY(85.0511287798066) --> 134217728",
            join = JoinUse.LATITUDE_TO_Y)
    public static double toWpy(double lat) {
        return WorldPoint.y(lat);
    }

    @SqlFunction(
            signatures = "TO_LON(x: float64) -> float64",
            neverFails = true,
            description = "The longitude of a World-Point x.",
            examples = "TO_LON(67108864) --> 90")
    public static double toLon(double x) {
        return WorldPoint.longitude(x);
    }

    @SqlFunction(
            signatures = "TO_LAT(y: float64) -> float64",
            neverFails = true,
            description = "The latitude of a World-Point y.",
            examples = "TO_LAT(134217728) --> 85.051129")
    public static double toLat(double y) {
        return WorldPoint.latitude(y);
    }

    @SqlFunction(
            signatures = "TO_METERS(units: float64, lat: float64) -> float64",
            description = "A length in World-Point units as metres, at a latitude in degrees.",
            examples = "TO_METERS(2000, 60) --> 149.053797")
    public static double toMeters(double units, double lat) {
        return WorldPointConversion.toMeters(units, lat);
    }

    @SqlFunction(
            signatures = "TO_WORLD(metres: float64, lat: float64) -> float64",
            description = "A length in metres as World-Point units, at a latitude in degrees.",
            examples = "TO_WORLD(149.053797, 60) --> 2000")
    public static double toWorld(double metres, double lat) {
        return WorldPointConversion.toWorld(metres, lat);
    }

    @SqlFunction(
            signatures = "ST_Transform(x: float64, y: float64, source_crs: crs) -> geogpoint",
            description =
                    "Converts between coordinate systems, such as `'EPSG:3765'` or `3765`; east or longitude comes first. Numbers, WKT and WKB become geography, from `source_crs` or else from their own SRID. With a `target_crs` they stay numbers, WKT or WKB, the last two with its SRID. A shape becomes projected for the constant code of a grid, and geography for 4326; for any other target, or a column of them, it becomes such WKB. With `source_crs`, a shape's numbers are read as that system's. A track becomes WKB with its times as M, and any other shape is cut where a map of the world is cut. See [files](files.md#coordinate-systems).",
            examples = {
                "ST_Transform(gpoint '(15 0)', 32633) --> SRID=32633;POINT(500000 0)",
                "ST_Transform(500000, 0, 'EPSG:32633') --> POINT(15 0)",
                "ST_Transform('SRID=32633;POINT(500000 0)') --> POINT(15 0)",
                "ST_Transform(180, 0, 'EPSG:4326', 'EPSG:3857')[0] / pi() --> 6378137"
            })
    public static byte @Nullable [] transformNumbers(double x, double y, String source) {
        return Double.isFinite(x) && Double.isFinite(y) ? Crs.of(source).toGeography(Wkb.point(x, y)) : null;
    }

    @SqlFunction(
            signatures = "ST_Transform(x: float64, y: float64, source_crs: crs, target_crs: crs) -> array<float64>")
    public static double @Nullable [] transformNumbers(double x, double y, String source, String target) {
        byte[] geography = transformNumbers(x, y, source);
        if (geography == null) {
            return null;
        }
        byte[] point = Crs.of(target).write(geography);
        return new double[] {Wkb.x(point), Wkb.y(point)};
    }

    @SqlFunction(signatures = "ST_Transform(wkt: text) -> anygeography")
    public static byte[] transformText(byte[] wkt) {
        return Transforms.ofText(wkt);
    }

    @SqlFunction(signatures = "ST_Transform(wkt: text, source_crs: crs) -> anygeography")
    public static byte[] transformText(byte[] wkt, String source) {
        return Transforms.ofText(wkt, source);
    }

    @SqlFunction(signatures = "ST_Transform(wkt: text, source_crs: crs, target_crs: crs) -> text", role = Role.EXPORT)
    public static String transformText(byte[] wkt, String source, String target) {
        return Transforms.ofText(wkt, source, target);
    }

    @SqlFunction(signatures = "ST_Transform(wkb: binary) -> anygeography")
    public static byte[] transformBinary(byte[] wkb) {
        return Transforms.ofBinary(wkb);
    }

    @SqlFunction(signatures = "ST_Transform(wkb: binary, source_crs: crs) -> anygeography")
    public static byte[] transformBinary(byte[] wkb, String source) {
        return Transforms.ofBinary(wkb, source);
    }

    @SqlFunction(
            signatures = "ST_Transform(wkb: binary, source_crs: crs, target_crs: crs) -> binary",
            role = Role.EXPORT)
    public static byte[] transformBinary(byte[] wkb, String source, String target) {
        return Transforms.ofGeography(Transforms.ofBinary(wkb, source), target);
    }

    @SqlFunction(signatures = "ST_Transform(g: track, target_crs: crs) -> binary", role = Role.EXPORT)
    public static byte[] trackTransform(byte[] track, String target) {
        return Transforms.ofTrack(track, target);
    }

    @SqlFunction(
            signatures = {
                "ST_Transform(g: anygeography, target_crs: crs) -> binary",
                "ST_Transform(g: anygeometry, target_crs: crs) -> binary"
            },
            role = Role.EXPORT)
    @EarthBound
    public static byte[] transform(byte[] wkb, String target, Surface surface) {
        return Transforms.ofGeography(surface.toDegrees(wkb), target);
    }

    @SqlFunction(signatures = "ST_Transform(g: anygeometry | anygeography, target_crs: grid) -> projected")
    @EarthBound
    public static byte[] toGrid(byte[] wkb, long srid, Surface surface) {
        Grid grid = Grid.of(srid);
        byte[] degrees = surface.toDegrees(wkb);
        return grid.isRegional()
                ? grid.label(grid.crs().followFromGeography(degrees))
                : Transforms.between(degrees, Crs.LON_LAT, grid.crs());
    }

    @SqlFunction(signatures = "ST_Transform(g: projected, target_crs: grid) -> projected")
    @WithSrid
    public static byte[] gridToGrid(byte[] stored, long srid) {
        return Transforms.between(
                Ewkb.withoutSrid(stored),
                Grid.of(Ewkb.srid(stored)).crs(),
                Grid.of(srid).crs());
    }

    @SqlFunction(signatures = "ST_Transform(g: projected, target_crs: crs) -> binary", role = Role.EXPORT)
    @WithSrid
    public static byte[] gridTransform(byte[] stored, String target) {
        return Transforms.between(
                Ewkb.withoutSrid(stored), Grid.of(Ewkb.srid(stored)).crs(), Transforms.labelled(target));
    }

    @SqlFunction(signatures = "ST_Transform(g: projected, srid: 4326) -> anygeography", join = JoinUse.GRID_TO_DEGREES)
    @WithSrid
    public static byte[] gridTransform(byte[] stored, long srid) {
        return GridCasts.toGeography(stored);
    }

    @SqlFunction(signatures = "ST_Transform(g: projected) -> anygeography", join = JoinUse.GRID_TO_DEGREES)
    @WithSrid
    public static byte[] gridTransform(byte[] stored) {
        return GridCasts.toGeography(stored);
    }

    @SqlFunction(
            signatures =
                    "ST_Transform(g: anygeometry | anygeography | projected, source_crs: crs, target_crs: grid) -> projected",
            role = Role.READS_NUMBERS)
    @WithSrid
    public static byte[] numbersToGrid(byte[] shape, String source, long srid) {
        Crs crs = Crs.of(source);
        return Transforms.between(
                Transforms.numbersIn(crs, shape), crs, Grid.of(srid).crs());
    }

    @SqlFunction(
            signatures =
                    "ST_Transform(g: anygeometry | anygeography | projected, source_crs: crs, srid: 4326) -> geog(g)",
            role = Role.READS_NUMBERS)
    @WithSrid
    public static byte[] numbersToGeography(byte[] shape, String source, long srid) {
        Crs crs = Crs.of(source);
        return SystemShapes.of(crs, Transforms.numbersIn(crs, shape));
    }

    @SqlFunction(
            signatures =
                    "ST_Transform(g: anygeometry | anygeography | projected, source_crs: crs, target_crs: crs) -> binary",
            role = Role.EXPORT)
    @WithSrid
    public static byte[] numbersToBinary(byte[] shape, String source, String target) {
        Crs crs = Crs.of(source);
        return Transforms.between(Transforms.numbersIn(crs, shape), crs, Transforms.labelled(target));
    }

    @SqlFunction(signatures = "ST_Transform(g: track, srid: 4326) -> track")
    public static byte[] trackTransform(byte[] track, long srid) {
        return track;
    }

    @SqlFunction(
            signatures = {
                "ST_Transform(g: anygeography, srid: 4326) -> same(g)",
                "ST_Transform(g: anygeometry, srid: 4326) -> geog(g)"
            })
    @EarthBound
    public static byte[] transform(byte[] wkb, long srid, Surface surface) {
        return surface.toDegrees(wkb);
    }
}
