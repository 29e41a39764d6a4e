package io.loxo.sphere;

import static io.loxo.sphere.VertexBox.NARROW;
import static io.loxo.sphere.VertexBox.SLACK;

import io.loxo.planar.metres.WorldPoint;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.PathCursor.Role;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.Wkb;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;

/**
 * A point, line or ring of a geography, checked and with canonical longitudes. It reaches a pole only along a meridian,
 * and turns there by an edge of no length along latitude 90. So every other edge has one latitude for each longitude.
 */
public final class GlobePath {
    private static final double TURN = 2 * Math.PI;

    private final Role role;
    private final double[] lon;
    private final double[] lat;

    /** The longitudes as they are stored. */
    private final double[] given;

    private GlobePath(Role role, double[] given, double[] lat) {
        this.role = role;
        this.given = given;
        this.lat = lat;
        double[] canonical = given;
        for (int i = 0; i < given.length; i++) {
            if (!Longitudes.isInner(given[i])) {
                canonical = canonical == given ? given.clone() : canonical;
                canonical[i] = Longitudes.canonical(given[i]);
            }
        }
        this.lon = canonical;
    }

    public static GlobePath of(PathCursor path) {
        double[] given = new double[path.size()];
        double[] lat = new double[given.length];
        for (int i = 0; i < given.length; i++) {
            Wkb.checkFinite(path.x(i), path.y(i));
            given[i] = path.x(i) + 0.0;
            lat[i] = WorldPoint.checkLatitude(path.y(i)) + 0.0;
        }
        if (path.isRing()) {
            checkEnclosesSomething(path);
        }
        GlobePath plain = new GlobePath(path.role(), given, lat);
        return plain.meetsPole() ? plain.turnedAtPoles() : plain;
    }

    /** Whether a ring is a flat map's box or band that goes right round. On the globe it lies on one meridian. */
    public static boolean isBand(Vertices ring) {
        boolean spans = false;
        for (int i = 1; i < ring.size(); i++) {
            spans |= Math.abs(ring.x(i) - ring.x(i - 1)) > 360 - SLACK;
        }
        return spans
                && IntStream.range(0, ring.size())
                        .allMatch(i -> Longitudes.canonical(ring.x(i)) == Longitudes.canonical(ring.x(0)));
    }

    public static void checkEnclosesSomething(Vertices ring) {
        if (isBand(ring)) {
            throw new LoxoException(
                    "Ring encloses nothing",
                    "an edge that spans 360 degrees has no length on the globe. Test against a box of degrees with ST_IntersectsBox, or take the shape as a flat map's with ST_ToGeom");
        }
    }

    public Role role() {
        return role;
    }

    public boolean isRing() {
        return role == Role.SHELL || role == Role.HOLE;
    }

    public int size() {
        return lon.length;
    }

    public double lon(int vertex) {
        return lon[vertex];
    }

    public double lat(int vertex) {
        return lat[vertex];
    }

    /** A vertex as it is stored. */
    public Coordinate given(int vertex) {
        return new Coordinate(given[vertex], lat[vertex]);
    }

    public Vector vector(int vertex) {
        return Vector.of(lon[vertex], lat[vertex]);
    }

    /** The degrees eastward of the edge that ends at this vertex. */
    public double east(int end) {
        return Longitudes.between(lon[end - 1], lon[end]);
    }

    /** How often a ring goes eastward round the globe's axis. */
    public int turns() {
        int turns = 0;
        for (int i = 1; i < size(); i++) {
            turns += lon[i] - lon[i - 1] < -180 ? 1 : lon[i] - lon[i - 1] > 180 ? -1 : 0;
        }
        return turns;
    }

    /** Whether a ring has its smaller side on its left. */
    public boolean isCounterClockwise() {
        return Math.IEEEremainder(sweptFromNorth(), 2 * TURN) >= 0;
    }

    /** Whether a ring's smaller side holds a pole: the north for 1, and the south for -1. */
    public boolean holdsPole(int pole) {
        boolean circles = turns() % 2 != 0;
        boolean holdsNorth = (circles || spansHalfTurn()) && (Math.abs(sweptFromNorth()) > TURN) != circles;
        return holdsNorth != (pole < 0 && circles);
    }

    /** The box around all its points, and those of a ring's smaller side, in the form that {@link Longitudes} gives. */
    public Envelope box() {
        Envelope box = narrowBox();
        boolean isPolar = size() > 1 && (box.getMinY() == -90 || box.getMaxY() == 90);
        return isPolar ? new Envelope(-180, 180, box.getMinY(), box.getMaxY()) : box;
    }

    /** As {@link #box}, but a path that only touches a pole keeps to its own longitudes. */
    public Envelope narrowBox() {
        Envelope box = new Envelope(lon[0], lon[0], lat[0], lat[0]);
        double unwrapped = lon[0];
        for (int i = 1; i < size(); i++) {
            double width = Math.abs(east(i));
            unwrapped += east(i);
            box.expandToInclude(unwrapped, lat[i]);
            double farthest = lat[i] + lat[i - 1] > 0 ? Math.max(lat[i], lat[i - 1]) : Math.min(lat[i], lat[i - 1]);
            double apex = width < NARROW
                    ? farthest + Math.copySign(Arcs.mostBulge(width), farthest)
                    : Arcs.apex(lon[i - 1], lat[i - 1], lon[i], lat[i]);
            if (!Double.isNaN(apex)) {
                box.expandToInclude(unwrapped, apex);
            }
        }
        box.expandBy(size() > 1 ? SLACK + size() * Math.ulp(360.0) : 0);
        boolean mayHoldPole = isRing() && box.getWidth() >= 180;
        double south = mayHoldPole && holdsPole(-1) ? -90 : Math.max(-90, box.getMinY());
        double north = mayHoldPole && holdsPole(1) ? 90 : Math.min(90, box.getMaxY());
        boolean isPolar = mayHoldPole && (south == -90 || north == 90);
        return Longitudes.normalize(
                new Envelope(isPolar ? -180 : box.getMinX(), isPolar ? 180 : box.getMaxX(), south, north));
    }

    private boolean spansHalfTurn() {
        double east = 0;
        double least = 0;
        double most = 0;
        for (int i = 1; i < size(); i++) {
            east += east(i);
            least = Math.min(least, east);
            most = Math.max(most, east);
        }
        return most - least >= 180;
    }

    /** The area between the edges and the north pole, on a sphere of radius 1. An edge that runs west counts as less. */
    private double sweptFromNorth() {
        double fromEquator = 0;
        double before = Math.tan(Math.toRadians(lat[0]) / 2);
        for (int i = 1; i < size(); i++) {
            double after = Math.tan(Math.toRadians(lat[i]) / 2);
            fromEquator +=
                    2 * SmallAngles.atan2(Math.tan(Math.toRadians(east(i)) / 2) * (before + after), 1 + before * after);
            before = after;
        }
        return TURN * turns() - fromEquator;
    }

    private boolean meetsPole() {
        for (int i = 0; i < size(); i++) {
            if (isPole(i) || (i > 0 && Math.abs(lon[i] - lon[i - 1]) == 180)) {
                return true;
            }
        }
        return false;
    }

    private boolean isPole(int vertex) {
        return Math.abs(lat[vertex]) == 90;
    }

    private GlobePath turnedAtPoles() {
        CoordinateList turned = new CoordinateList();
        for (int i = 0; i < size(); i++) {
            boolean isOverPole = i > 0 && Math.abs(lon[i] - lon[i - 1]) == 180 && !isPole(i) && !isPole(i - 1);
            if (i > 0 && lat[i] == -lat[i - 1] && (isOverPole || isPole(i))) {
                throw new LoxoException(
                        "Edge between antipodes",
                        "no one arc is the shortest from (" + given[i - 1] + " " + lat[i - 1] + ") to (" + given[i]
                                + " " + lat[i] + "). Add a vertex between them, as ST_DensifyFlat does");
            }
            if (i > 0 && (isOverPole || isPole(i) != isPole(i - 1))) {
                double pole = Math.copySign(90, lat[i] + lat[i - 1]);
                turned.add(new Coordinate(given[isPole(i - 1) ? i : i - 1], pole), false);
                turned.add(new Coordinate(given[isPole(i) ? i - 1 : i], pole), false);
            }
            if (!isPole(i)) {
                turned.add(given(i), true);
            }
        }
        if (turned.isEmpty()) {
            return new GlobePath(role, new double[size()], lat);
        }
        if (isRing()) {
            turned.closeRing();
        }
        return new GlobePath(
                role,
                turned.stream().mapToDouble(vertex -> vertex.x).toArray(),
                turned.stream().mapToDouble(vertex -> vertex.y).toArray());
    }
}
