package io.loxo.crs;

import io.loxo.convert.Projection;
import io.loxo.earth.WorldPoint;
import io.loxo.shape.Family;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.VertexMap;
import io.loxo.wkb.Wkb;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.ConcurrentHashMap;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/** A coordinate system, and the way from it to longitude and latitude and back. East comes first, whatever EPSG says. */
public final class Crs {
    public static final Crs LON_LAT = new Crs("EPSG:4326", Family.WGS84_SRID, "+proj=longlat +datum=WGS84");
    /** Loxo's geometry. Its shapes are never converted. */
    public static final Crs WORLD_POINT = new Crs("World-Point", 0, "");

    private static final String UNKNOWN = "Unknown CRS";
    private static final int MOST_CACHED = 1000;
    private static final Map<String, Crs> CACHE = new ConcurrentHashMap<>();
    /** Real boundaries overshoot the poles by a rounding error. */
    private static final double MOST_LATITUDE = 90.000001;
    /** Some data runs from 0 to 360, or continues past longitude 180. */
    private static final double MOST_LONGITUDE = 540;

    private record Transforms(
            CoordinateReferenceSystem own, CoordinateTransform toLonLat, CoordinateTransform fromLonLat) {}

    private final String name;
    private final int srid;
    /** Some of Proj4J's projections compute in their fields. */
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<Transforms> transforms;

    private Crs(String name, int srid, String definition) {
        this.name = name;
        this.srid = srid;
        this.transforms = ThreadLocal.withInitial(() -> {
            CoordinateReferenceSystem own = new CRSFactory().createFromParameters(name, definition);
            if (own.getProjection() instanceof org.locationtech.proj4j.proj.MercatorProjection mercator
                    && mercator.getTrueScaleLatitude() != 0) {
                // Proj4J ignores a Mercator's standard parallel, so it is given as the scale at the equator.
                double sin = Math.sin(mercator.getTrueScaleLatitude());
                mercator.setScaleFactor(Math.sqrt(
                        (1 - sin * sin) / (1 - mercator.getEllipsoid().getEccentricitySquared() * sin * sin)));
            }
            CoordinateReferenceSystem lonLat = new CRSFactory().createFromParameters("", "+proj=longlat +datum=WGS84");
            CoordinateTransformFactory factory = new CoordinateTransformFactory();
            return new Transforms(own, factory.createTransform(own, lonLat), factory.createTransform(lonLat, own));
        });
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

    /** From a PROJ string. The SRID is 0 for a system that has no EPSG code. */
    static Crs define(String name, int srid, String definition) {
        Crs crs = new Crs(name, srid, definition);
        try {
            crs.transforms.get();
        } catch (Proj4jException | IllegalArgumentException | NoSuchElementException unsupported) {
            throw unknown(name, "is not supported (" + unsupported.getMessage() + ")");
        }
        return crs;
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
        return checkDegrees(equals(LON_LAT) ? wkb : VertexMap.apply(wkb, this::toLonLat));
    }

    /** A shape in this system, as geography. */
    public byte[] toGeography(byte[] wkb) {
        return equals(WORLD_POINT) ? Projection.toGeog(wkb) : read(wkb);
    }

    /** The system that a value's own SRID names. */
    public static Crs of(int srid) {
        return of(String.valueOf(srid));
    }

    /** A geography in this system. */
    byte[] write(byte[] geography) {
        if (isLoxos()) {
            return equals(LON_LAT) ? geography : Projection.toGeom(geography);
        }
        return VertexMap.apply(
                geography, vertex -> move(vertex, transforms.get().fromLonLat(), true));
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

    /** Proj4J moves whatever lies beyond the edge of a projected map onto that edge, so the way back is checked there. */
    private void toLonLat(double[] vertex) {
        Transforms both = transforms.get();
        double x = vertex[0];
        double y = vertex[1];
        move(vertex, both.toLonLat(), both.own().isGeographic());
        double fromMiddle =
                WorldPoint.wrapLongitude(vertex[0] - both.own().getProjection().getProjectionLongitudeDegrees());
        if (!both.own().isGeographic() && Math.abs(fromMiddle) > 180 - 1e-9) {
            double[] back = vertex.clone();
            move(back, both.fromLonLat(), true);
            if (Math.abs(x) - Math.abs(back[0]) > 1) {
                throw outOfRange(x, y);
            }
        }
    }

    /** A longitude beyond 180 goes in as the same meridian within it, and keeps its whole turns if it comes out as one. */
    private void move(double[] vertex, CoordinateTransform transform, boolean fromDegrees) {
        if (fromDegrees) {
            checkDegrees(vertex[0], vertex[1]);
        }
        double x = fromDegrees ? WorldPoint.wrapLongitude(vertex[0]) : vertex[0];
        ProjCoordinate moved = new ProjCoordinate();
        try {
            transform.transform(new ProjCoordinate(x, vertex[1]), moved);
        } catch (Proj4jException | IllegalStateException outside) {
            throw outOfRange(vertex[0], vertex[1]);
        }
        if (!Double.isFinite(moved.x + moved.y)) {
            throw outOfRange(vertex[0], vertex[1]);
        }
        boolean staysDegrees = fromDegrees && transform.getTargetCRS().isGeographic();
        vertex[0] = staysDegrees ? moved.x + 360 * Math.rint((vertex[0] - moved.x) / 360) : moved.x;
        vertex[1] = moved.y;
    }

    private LoxoException outOfRange(double x, double y) {
        return new LoxoException("Invalid coordinate", "(" + x + " " + y + ") is beyond the reach of " + name);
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

    private static void checkDegrees(double lon, double lat) {
        if (Math.abs(lon) > MOST_LONGITUDE || Math.abs(lat) > MOST_LATITUDE) {
            throw new LoxoException(
                    "Invalid coordinate",
                    "(" + lon + " " + lat
                            + ") is not a longitude and a latitude. If the numbers are projected, give their crs; if not, were the two swapped?");
        }
    }
}
