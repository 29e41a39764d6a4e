package io.loxo.sphere.flat;

import io.loxo.planar.build.Envelopes;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.Globe;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import net.sf.geographiclib.Constants;
import org.jspecify.annotations.Nullable;

/**
 * Boxes of meridians and parallels, as polygons of geography.
 *
 * <p>A meridian is a great circle, so one edge serves for each of the western and eastern sides. A parallel is not: an arc
 * between two of its points bulges toward the pole. The southern and northern sides are therefore halved until each arc
 * stays within a metre of its parallel. Halving gives the same vertices to two boxes that share a side.
 */
public final class GlobeBoxes {
    /** In radians. It is a little under a metre, so that a writer which allows a metre adds no more vertices. */
    private static final double STRAY = 0.85 / Globe.GREATEST_RADIUS;

    /** No edge is wider than this many degrees, so that it cannot be taken for the other way round the globe. */
    private static final double WIDEST_EDGE = 90;

    /** A tenth of a millimetre, in degrees. It keeps rounding from putting a shape outside its envelope. */
    private static final double MARGIN = 1e-9;

    /** The margin of a box so large that predicates follow its arcs only to a decimetre. It is 0.25 m, in degrees. */
    private static final double WIDE_MARGIN = 2.25e-6;

    /** A box whose width and height add up to fewer degrees than this fits a hemisphere with room to spare. */
    private static final double WIDE = 120;

    private GlobeBoxes() {}

    /** If east is less than west, the box runs across longitude 180, and its longitudes go on beyond 180. */
    public static byte @Nullable [] of(double west, double south, double east, double north) {
        double unwrapped = east < west ? east + 360 : east;
        DegreeExtent box = new DegreeExtent(west, Math.min(south, north), unwrapped, Math.max(south, north));
        // A world box is fine for a flat map. As with a latitude beyond a pole, it fails where it is used on the globe.
        if (!Double.isFinite(west + east)
                || !(box.south() >= -90 && box.north() <= 90)
                || (box.width() == 360 && box.passesHemisphere())) {
            return Envelopes.makeEnvelope(west, south, unwrapped, north);
        }
        if (box.width() > 360 || box.width() < 0) {
            throw new LoxoException(
                    "Invalid coordinate", "longitudes " + west + " and " + east + " are over 360 degrees apart");
        }
        return polygon(box, edges(box, box.south(), STRAY), edges(box, box.north(), STRAY), false);
    }

    /** The box between two opposite corners. If they are given from east to west, it takes the shorter way. */
    public static byte @Nullable [] betweenCorners(double lon1, double lat1, double lon2, double lat2) {
        return lon1 > lon2 && lon1 - lon2 <= 180 ? of(lon2, lat1, lon1, lat2) : of(lon1, lat1, lon2, lat2);
    }

    /** The narrowest box that covers the shape. A point is its own envelope, and an empty shape has none. */
    public static byte @Nullable [] envelope(byte[] wkb) {
        if (Wkb.isPoint(wkb) && !Wkb.isEmpty(wkb)) {
            return wkb;
        }
        DegreeExtent extent = DegreeExtent.of(wkb);
        return extent == null ? null : covering(extent);
    }

    /** The envelope, grown by so many metres to the east and west, and by so many to the north and south. */
    public static byte @Nullable [] expand(byte[] wkb, double dx, double dy) {
        DegreeExtent extent = DegreeExtent.of(wkb);
        if (!Double.isFinite(dx + dy)) {
            return null;
        }
        if (extent == null) {
            return Wkb.empty(Kind.POLYGON);
        }
        double south = northward(extent.south(), -dy);
        double north = northward(extent.north(), dy);
        // A circle round a point of the highest latitude spans the most longitudes, and all of them if it holds a pole.
        double highest = Math.toRadians(Math.max(extent.north(), -extent.south()));
        double sine = Math.sin(Math.min(Math.PI / 2, Math.abs(dx) / Constants.WGS84_a)) / Math.cos(highest);
        double across = Math.copySign(sine < 1 ? Math.toDegrees(Math.asin(sine)) : 180, dx);
        boolean goesRound = extent.width() == 360 || extent.width() + 2 * across >= 360;
        if (south > north || (!goesRound && extent.width() + 2 * across < 0)) {
            return Wkb.empty(Kind.POLYGON);
        }
        return covering(
                goesRound
                        ? new DegreeExtent(-180, south, 180, north)
                        : new DegreeExtent(extent.west() - across, south, extent.east() + across, north));
    }

    /** As {@link #of}, with all longitudes within 180 degrees either way. */
    static byte[] wrapped(DegreeExtent box) {
        return polygon(box, edges(box, box.south(), STRAY), edges(box, box.north(), STRAY), true);
    }

    /** A box whose sides all err outwards. */
    private static byte[] covering(DegreeExtent box) {
        boolean isWide = box.width() + box.north() - box.south() > WIDE;
        double margin = isWide ? WIDE_MARGIN : MARGIN;
        double deviation = isWide ? STRAY - Math.toRadians(margin) : STRAY;
        int southEdges = edges(box, box.south(), deviation);
        int northEdges = edges(box, box.north(), deviation);
        // Predicates are exact on a meridian and on the equator, so a side there needs no margin if the box has an
        // area.
        boolean isFlat = box.south() == box.north();
        double south = box.south() == 0 && !isFlat ? 0 : below(box.south(), box.width() / southEdges, margin);
        double north = box.north() == 0 && !isFlat ? 0 : -below(-box.north(), box.width() / northEdges, margin);
        double aside = isWide || box.width() == 0 || box.east() > 180 ? margin : 0;
        DegreeExtent grown = box.width() + 2 * aside >= 360
                ? new DegreeExtent(-180, south, 180, north)
                : new DegreeExtent(
                        box.west() == -180 ? -180 : box.west() - aside,
                        south,
                        box.east() == 180 ? 180 : box.east() + aside,
                        north);
        return polygon(grown, southEdges, northEdges, true);
    }

    /** The latitude for the ends of an arc of this width, such that all of the arc lies south of a parallel. */
    private static double below(double lat, double width, double margin) {
        double ends = lat <= 0
                ? lat
                : Math.toDegrees(Math.atan(Math.tan(Math.toRadians(lat)) * Math.cos(Math.toRadians(width) / 2)));
        return Math.max(-90, ends - margin);
    }

    /** The latitude that lies so many metres north of another. It stops at the poles. */
    private static double northward(double lat, double metres) {
        double pole = Math.copySign(90, metres);
        boolean mayReachPole = Math.abs(metres) >= Math.toRadians(Math.abs(pole - lat)) * Globe.ELLIPSOID.leastRadius();
        if (mayReachPole && Math.abs(metres) >= Globe.ELLIPSOID.metres(0, lat, 0, pole)) {
            return pole;
        }
        return metres == 0 ? lat : Wkb.y(Globe.project(0, lat, metres, 0));
    }

    /** Into how many edges a side of the box is cut, so that none bulges by more than so many radians. */
    private static int edges(DegreeExtent box, double lat, double deviation) {
        double sine = Math.sin(Math.toRadians(Math.abs(lat)));
        double cosine = Math.cos(Math.toRadians(lat));
        int edges = 1;
        while (true) {
            double width = box.width() / edges;
            // The middle of the arc lies at atan(tan(lat) / cos(width / 2)). This is the tangent of its rise.
            double quarter = Math.sin(Math.toRadians(width) / 4);
            double sag = 2 * quarter * quarter;
            if (width <= WIDEST_EDGE && sine * cosine * sag / (1 - sag * cosine * cosine) <= deviation) {
                return edges;
            }
            edges *= 2;
        }
    }

    private static byte[] polygon(DegreeExtent box, int southEdges, int northEdges, boolean wraps) {
        if (box.passesHemisphere()) {
            throw new LoxoException(
                    "Too large",
                    "the box would pass a hemisphere, and a ring of geography encloses the smaller side of the globe."
                            + " ST_IntersectsBox and ST_Clip take a box of any size");
        }
        // No one arc joins the two poles, so such a side gets a vertex on the equator.
        boolean isTall = box.north() - box.south() > 179;
        int vertices = southEdges + northEdges + (isTall ? 5 : 3);
        WkbBuilder ring =
                new WkbBuilder(vertices + 1).header(Kind.POLYGON).count(1).count(vertices);
        for (int i = 0; i <= southEdges; i++) {
            ring.vertex(longitude(box, i, southEdges, wraps), box.south());
        }
        if (isTall) {
            ring.vertex(longitude(box, 1, 1, wraps), 0);
        }
        for (int i = northEdges; i >= 0; i--) {
            ring.vertex(longitude(box, i, northEdges, wraps), box.north());
        }
        if (isTall) {
            ring.vertex(longitude(box, 0, 1, wraps), 0);
        }
        return StoredForm.orient(
                ring.vertex(longitude(box, 0, 1, wraps), box.south()).toBytes());
    }

    private static double longitude(DegreeExtent box, int vertex, int edges, boolean wraps) {
        double lon = vertex == edges ? box.east() : box.west() + box.width() * vertex / edges;
        return wraps ? WorldPoint.wrapLongitude(lon) : lon;
    }
}
