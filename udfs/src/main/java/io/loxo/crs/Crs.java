package io.loxo.crs;

import io.loxo.planar.convert.WorldPointConversion;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.shape.Family;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.flat.FlatEdges;
import io.loxo.sphere.flat.FlatMap;
import io.loxo.sphere.flat.MapCurvature;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.VertexMap;
import io.loxo.wkb.Wkb;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** A coordinate system, and the way from it to longitude and latitude and back. East comes first, whatever EPSG says. */
public final class Crs implements FlatMap {
    private static final Conversion AS_IT_IS =
            new Conversion(ProjString.parse("", "+proj=longlat"), new Datum(Ellipsoid.WGS84, List.of()));

    public static final Crs LON_LAT = new Crs("EPSG:4326", Family.WGS84_SRID, AS_IT_IS);
    /** Loxo's geometry. Its shapes are never converted. */
    public static final Crs WORLD_POINT = new Crs("World-Point", 0, AS_IT_IS);

    /** The numbers of {@link #LON_LAT}, under the code that a file with heights gives them. */
    static final Crs LON_LAT_HEIGHT = new Crs("EPSG:4979", 4979, AS_IT_IS);

    private static final int MOST_CACHED = 1000;
    private static final Map<String, Crs> CACHE = new ConcurrentHashMap<>();
    /** Some data runs from 0 to 360, or continues past longitude 180. */
    private static final double MOST_LONGITUDE = 540;

    private final String name;
    private final int srid;
    private final Conversion conversion;

    /** Gives the code of the same system, or 0. It may search the tables, so its answer is kept in {@link #grid}. */
    private final IntSupplier code;

    private volatile boolean knowsGrid;
    private @Nullable Grid grid;

    /** It is made on first use, since {@link #convert} makes a system for each shape. A race only makes it twice. */
    private @Nullable MapCurvature curvature;

    /** The SRID is 0 for a system that has no code. */
    Crs(String name, int srid, Conversion conversion) {
        this(name, srid, conversion, () -> srid);
    }

    Crs(String name, int srid, Conversion conversion, IntSupplier code) {
        this.code = code;
        this.name = name;
        this.srid = srid;
        this.conversion = conversion;
    }

    /** From a code in any spelling, WKT, PROJJSON or a PROJ string. */
    public static Crs of(String spelling) {
        Crs crs = CACHE.get(spelling);
        if (crs == null) {
            crs = Spellings.read(spelling);
            if (CACHE.size() >= MOST_CACHED) {
                CACHE.clear();
            }
            CACHE.put(spelling, crs);
        }
        return crs;
    }

    boolean agreesWith(Crs other) {
        return conversion.agreesWith(other.conversion);
    }

    boolean placesAlike(Crs other) {
        return conversion.placesAlike(other.conversion);
    }

    public static LoxoException unknown(String name, String reason) {
        return new LoxoException(LoxoException.Category.UNKNOWN_CRS, "Unknown CRS", name + " " + reason);
    }

    public int srid() {
        return srid;
    }

    /** The grid that this system names, or matches by its parameters. Null for degrees, and where no code fits. */
    public @Nullable Grid grid() {
        if (!knowsGrid) {
            int found = Grid.isProjected(this) ? code.getAsInt() : 0;
            try {
                grid = found == 0 ? null : Grid.of(found);
            } catch (LoxoException onlyItsOwnTextCanBeComputed) {
                grid = null;
            }
            knowsGrid = true;
        }
        return grid;
    }

    /** The length of one unit. It is NaN for a system of longitudes and latitudes. */
    double metresPerUnit() {
        return conversion.metresPerUnit();
    }

    /** The family of the shapes that {@link #read} gives. */
    public Family family() {
        return equals(WORLD_POINT) ? Family.GEOMETRY : Family.GEOGRAPHY;
    }

    /** Whether {@link #read} leaves the numbers as they are. */
    public boolean isLoxos() {
        return equals(WORLD_POINT) || equals(LON_LAT);
    }

    /** A shape in this system, as a value of its {@link #family}. */
    public byte[] read(byte[] wkb) {
        if (equals(WORLD_POINT)) {
            return wkb;
        }
        return equals(LON_LAT) ? checkDegrees(wkb) : VertexMap.apply(wkb, this::moveToDegrees);
    }

    /** As {@link #read}, with vertices added until the arcs follow this system's straight edges to so many metres, if that is not NaN. */
    public byte[] read(byte[] wkb, double metres) {
        return equals(WORLD_POINT) ? wkb : toGeography(wkb, metres);
    }

    /** As {@link #toGeography(byte[])}, with the vertices that {@link #read(byte[], double)} adds. */
    public byte[] toGeography(byte[] wkb, double metres) {
        if (Double.isNaN(metres) || Wkb.isPoint(wkb)) {
            return toGeography(wkb);
        }
        if (isInDegrees()) {
            // Any datum's degrees have the same border and the same straight edges, but for a small shift.
            byte[] dense = FlatEdges.fromDegrees(checkDegrees(wkb), metres);
            return equals(LON_LAT) ? dense : toGeography(dense);
        }
        byte[] places = VertexMap.inSameOrder(wkb, this::moveToDegrees);
        return FlatEdges.joinsTwoPlaces(places) ? places : FlatEdges.fromMap(wkb, places, this, metres);
    }

    /**
     * A shape in this grid, as geography whose arcs follow its straight edges to a metre. A file leaves a line of two points
     * alone, but this does not: such a line may be a pipe, or the border of a parcel.
     */
    public byte[] followToGeography(byte[] wkb) {
        return followToGeography(wkb, FlatEdges.DEFAULT_METRES);
    }

    public byte[] followToGeography(byte[] wkb, double metres) {
        return FlatEdges.fromMap(wkb, VertexMap.inSameOrder(wkb, this::moveToDegrees), this, metres);
    }

    /** A geography in this grid, with straight edges that follow its arcs to a metre, in a line of two points too. */
    public byte[] followFromGeography(byte[] geography) {
        return alongArcs(geography, FlatEdges.DEFAULT_METRES);
    }

    /**
     * Geography as a file in this system must hold it to mean the same place: cut where the map is cut, and with vertices
     * added until the straight edges follow the arcs to so many metres, if that is not NaN.
     */
    public byte[] toFile(byte[] geography, double metres) {
        if (isInDegrees()) {
            return write(FlatEdges.toDegrees(geography, metres));
        }
        if (Double.isNaN(metres)) {
            return writeInPieces(geography);
        }
        return FlatEdges.joinsTwoPlaces(geography) && !isCut(geography)
                ? write(geography)
                : alongArcs(geography, metres);
    }

    private byte[] alongArcs(byte[] given, double metres) {
        if (Wkb.isPoint(given)) {
            return write(given);
        }
        byte[] geography = withoutSeam(given);
        if (!isCut(geography)) {
            return write(FlatEdges.alongArcs(geography, this, metres));
        }
        WorldMapCut cut = new WorldMapCut(conversion);
        // The cut is made on a map in degrees, whose edges must follow the arcs first.
        return write(FlatEdges.alongArcs(cut.split(FlatEdges.alongArcs(geography, DEGREES, metres)), this, metres));
    }

    /** A geography in this system, in pieces if it lies across the cut of a map of the world. */
    byte[] writeInPieces(byte[] given) {
        byte[] geography = withoutSeam(given);
        return write(isCut(geography) ? new WorldMapCut(conversion).split(geography) : geography);
    }

    private byte[] withoutSeam(byte[] geography) {
        return isLoxos() || Wkb.isPoint(geography) ? geography : new WorldMapCut(conversion).closeOtherCut(geography);
    }

    private boolean isCut(byte[] geography) {
        return !isLoxos() && new WorldMapCut(conversion).crosses(geography);
    }

    /** A shape in this system, in another. No vertex is added to follow an edge, and on one datum no shift is applied. */
    public byte[] convert(byte[] wkb, Crs target) {
        return conversion.sharesShiftsWith(target.conversion)
                ? target.unshifted().writeInPieces(unshifted().toGeography(wkb))
                : target.writeInPieces(toGeography(wkb));
    }

    /** This system, with its datum's degrees in the place of those of WGS 84. */
    private Crs unshifted() {
        return new Crs(name, srid, conversion.unshifted());
    }

    /** Whether the numbers are longitudes and latitudes, on any datum. */
    public boolean isInDegrees() {
        return !equals(WORLD_POINT) && conversion.isInDegrees();
    }

    @Override
    public Coordinate toDegrees(Coordinate point) {
        double[] vertex = {point.x, point.y};
        moveToDegrees(vertex);
        return new Coordinate(vertex[0], vertex[1]);
    }

    @Override
    public Coordinate fromDegrees(Coordinate place) {
        byte[] point = write(Wkb.point(place.x, place.y));
        return new Coordinate(Wkb.x(point), Wkb.y(point));
    }

    @Override
    public boolean isSmoothAround(double lon, double lat, double degrees) {
        return conversion.datum().hasOneShiftAround(lon, lat, degrees);
    }

    @Override
    public MapCurvature curvature() {
        MapCurvature known = curvature;
        if (known == null) {
            known = new MapCurvature(this);
            curvature = known;
        }
        return known;
    }

    /** A shape in this system, as geography. */
    public byte[] toGeography(byte[] wkb) {
        return equals(WORLD_POINT) ? WorldPointConversion.toGeog(wkb) : read(wkb);
    }

    /** The system that a value's own SRID names. */
    public static Crs of(int srid) {
        return of(String.valueOf(srid));
    }

    /** A geography in this system. */
    public byte[] write(byte[] geography) {
        if (isLoxos()) {
            return equals(LON_LAT) ? geography : WorldPointConversion.toGeom(geography);
        }
        return VertexMap.apply(checkDegrees(geography), vertex -> move(vertex, false));
    }

    /** Refuses a value whose own SRID says another system. */
    public void checkSrid(int given) {
        if (given != 0 && given != srid && !(isLonLat() && (given == LON_LAT.srid || given == LON_LAT_HEIGHT.srid))) {
            throw new LoxoException("Wrong SRID", "the input has SRID " + given + ", and is read as " + name);
        }
    }

    /** Longitude and latitude on WGS 84 are one system, with heights or without. Any other equals only itself. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Crs crs && (isLonLat() ? crs.isLonLat() : this == other);
    }

    @Override
    public int hashCode() {
        return isLonLat() ? Family.WGS84_SRID : srid;
    }

    private boolean isLonLat() {
        return srid == Family.WGS84_SRID || srid == LON_LAT_HEIGHT.srid;
    }

    @Override
    public String toString() {
        return name;
    }

    private void moveToDegrees(double[] vertex) {
        if (equals(WORLD_POINT)) {
            vertex[0] = WorldPoint.longitude(vertex[0]);
            vertex[1] = WorldPoint.latitude(vertex[1]);
            return;
        }
        if (!isLonLat()) {
            move(vertex, true);
        }
        checkDegrees(vertex[0], vertex[1]);
        vertex[1] = Math.max(-90, Math.min(90, vertex[1]));
    }

    private void move(double[] vertex, boolean toLonLat) {
        double x = vertex[0];
        double y = vertex[1];
        if (toLonLat) {
            conversion.toLonLat(vertex);
        } else {
            conversion.fromLonLat(vertex);
        }
        if (!Double.isFinite(vertex[0] + vertex[1])) {
            throw new LoxoException("Invalid coordinate", "(" + x + " " + y + ") is beyond the reach of " + name);
        }
    }

    /** Refuses numbers that are no degrees, and moves a latitude that passes a pole by a rounding error onto that pole. */
    private static byte[] checkDegrees(byte[] wkb) {
        boolean passesPole = false;
        if (Wkb.isPoint(wkb)) {
            checkDegrees(Wkb.x(wkb), Wkb.y(wkb));
            passesPole = Math.abs(Wkb.y(wkb)) > 90;
        } else {
            for (PathCursor path = new PathCursor(wkb); path.next(); ) {
                for (int i = 0; i < path.size(); i++) {
                    double lat = path.y(i);
                    checkDegrees(path.x(i), lat);
                    passesPole |= Math.abs(lat) > 90;
                }
            }
        }
        return passesPole
                ? VertexMap.apply(wkb, (lon, lat) -> lon, (lon, lat) -> Math.max(-90, Math.min(90, lat)))
                : wkb;
    }

    static void checkDegrees(double lon, double lat) {
        if (Math.abs(lon) > MOST_LONGITUDE || Math.abs(lat) > FlatEdges.MOST_LATITUDE) {
            throw new LoxoException(
                    "Invalid coordinate",
                    "(" + lon + " " + lat
                            + ") is not a longitude and a latitude. If the numbers are projected, give their crs; if not, were the two swapped?");
        }
    }
}
