package io.loxo.crs;

import io.loxo.planar.convert.WorldPointConversion;
import io.loxo.shape.Family;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.flat.FlatEdges;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.VertexMap;
import io.loxo.wkb.Wkb;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.locationtech.jts.geom.Coordinate;

/** A coordinate system, and the way from it to longitude and latitude and back. East comes first, whatever EPSG says. */
public final class Crs {
    private static final Conversion AS_IT_IS =
            new Conversion(ProjString.parse("", "+proj=longlat"), new Datum(Ellipsoid.WGS84, List.of()));

    public static final Crs LON_LAT = new Crs("EPSG:4326", Family.WGS84_SRID, AS_IT_IS);
    /** Loxo's geometry. Its shapes are never converted. */
    public static final Crs WORLD_POINT = new Crs("World-Point", 0, AS_IT_IS);

    private static final String UNKNOWN = "Unknown CRS";
    private static final int MOST_CACHED = 1000;
    private static final Map<String, Crs> CACHE = new ConcurrentHashMap<>();
    /** Real boundaries overshoot the poles by a rounding error. */
    private static final double MOST_LATITUDE = 90.000001;
    /** Some data runs from 0 to 360, or continues past longitude 180. */
    private static final double MOST_LONGITUDE = 540;

    private final String name;
    private final int srid;
    private final Conversion conversion;

    /** The SRID is 0 for a system that has no code. */
    Crs(String name, int srid, Conversion conversion) {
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

    public static LoxoException unknown(String name, String reason) {
        return new LoxoException(UNKNOWN, name + " " + reason);
    }

    /** Whether naming the system would have prevented this error. */
    public static boolean isUnknown(Exception error) {
        return error instanceof LoxoException
                && String.valueOf(error.getMessage()).startsWith(UNKNOWN);
    }

    public int srid() {
        return srid;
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
        return checkDegrees(equals(LON_LAT) ? wkb : VertexMap.apply(wkb, vertex -> move(vertex, true)));
    }

    /** As {@link #read}, with vertices added until the arcs follow this system's straight edges to so many metres, if that is not NaN. */
    public byte[] read(byte[] wkb, double metres) {
        return read(equals(WORLD_POINT) ? wkb : densified(wkb, metres));
    }

    public byte[] toGeography(byte[] wkb, double metres) {
        return toGeography(densified(wkb, metres));
    }

    private byte[] densified(byte[] wkb, double metres) {
        if (Double.isNaN(metres)) {
            return wkb;
        }
        return equals(LON_LAT)
                ? FlatEdges.densify(wkb, metres)
                : FlatEdges.densify(
                        wkb,
                        vertex -> {
                            byte[] place = toGeography(Wkb.point(vertex.x, vertex.y));
                            return new Coordinate(Wkb.x(place), Wkb.y(place));
                        },
                        metres);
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
        if (given != 0 && given != srid) {
            throw new LoxoException("Wrong SRID", "the input has SRID " + given + ", and is read as " + name);
        }
    }

    @Override
    public String toString() {
        return name;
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

    private static byte[] checkDegrees(byte[] wkb) {
        if (Wkb.isPoint(wkb)) {
            checkDegrees(Wkb.x(wkb), Wkb.y(wkb));
            return wkb;
        }
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                checkDegrees(path.x(i), path.y(i));
            }
        }
        return wkb;
    }

    static void checkDegrees(double lon, double lat) {
        if (Math.abs(lon) > MOST_LONGITUDE || Math.abs(lat) > MOST_LATITUDE) {
            throw new LoxoException(
                    "Invalid coordinate",
                    "(" + lon + " " + lat
                            + ") is not a longitude and a latitude. If the numbers are projected, give their crs; if not, were the two swapped?");
        }
    }
}
