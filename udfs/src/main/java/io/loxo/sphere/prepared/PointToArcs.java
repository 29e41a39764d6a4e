package io.loxo.sphere.prepared;

import io.loxo.index.Span;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.LocalPlace;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.SmallAngles;
import io.loxo.sphere.Vector;
import io.loxo.wkb.PathCursor;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * One search for the point of a shape's edges that is nearest to a place on the sphere. That point is called the foot.
 *
 * <p>The vertices are turned into unit vectors in the place's own frame of east, north and up. This approximates nothing,
 * and needs only the sines of the differences in longitude and latitude, which for a near vertex are a few terms of a
 * series. So a shape needs no preparation. Distances are compared by their versine, 1 - cos, which is how far a point
 * lies below the place in that frame.
 *
 * <p>A scan and a search of the {@link ArcTree} find the same foot, bit for bit: both compute each edge alike, and of
 * equally near feet both keep the first along the shape.
 */
public final class PointToArcs {
    /** A shape with fewer vertices is scanned as quickly as its tree is searched. */
    private static final int SMALLEST_INDEXED = 32;

    /** More than the rounding of a chord, between the frame of the tree and that of the place. */
    private static final double ROUNDING = 1e-14;

    private static final int NONE = -1;

    private final double givenLon;
    private final double lon;
    private final double lat;
    private final double sinLat;
    private final double cosLat;
    private final double enough;

    /** The vertex that was passed last, as it is stored and in the frame. */
    private double lastLon;

    private double lastLat;
    private double lastEast;
    private double lastNorth;
    private double lastVersine;

    private double best;

    /** Where the best foot is along the shape: twice a vertex's number, or one less on the edge that ends there. */
    private long position = NONE;

    /** For a foot at a vertex, the vertex. On an edge, the longitude or latitude that the whole edge has, or NaN. */
    private double footLon;

    private double footLat;

    /** The direction of a foot on an edge. */
    private double footEast;

    private double footNorth;
    private double footUp;

    /** Any foot within {@code enough} radians will do, and none beyond {@code limit} radians is wanted. */
    public PointToArcs(double lon, double lat, double enough, double limit) {
        this.givenLon = lon;
        this.lon = Longitudes.canonical(lon);
        this.lat = lat;
        this.sinLat = SmallAngles.sinDegrees(lat);
        this.cosLat = SmallAngles.cosDegrees(lat);
        this.enough = enough < 0 ? -1 : SmallAngles.versine(Math.min(Math.PI, enough));
        this.best = limit >= Math.PI ? Double.MAX_VALUE : SmallAngles.versine(limit);
    }

    /** Reads the edges in place. The caller has checked the shape, and none of its edges meets a pole. */
    public PointToArcs scan(byte[] wkb) {
        int number = 0;
        for (PathCursor path = new PathCursor(wkb); path.next(); ) {
            for (int i = 0; i < path.size(); i++) {
                pass(path.x(i), path.y(i), number++, i > 0);
            }
        }
        return this;
    }

    public PointToArcs search(GlobeShape shape) {
        ArcTree tree = shape.size() < SMALLEST_INDEXED ? null : shape.treeIfOftenSearched();
        if (tree != null) {
            Vector place = Vector.of(lon, lat);
            visit(tree, ArcTree.ROOT, place, tree.gapSquared(ArcTree.ROOT, place));
            return this;
        }
        if (shape.isOrdinary()) {
            return scan(shape.wkb());
        }
        int number = 0;
        for (GlobePath path : shape.paths()) {
            for (int i = 0; i < path.size(); i++) {
                Coordinate vertex = path.given(i);
                pass(vertex.x, vertex.y, number++, i > 0);
            }
        }
        return this;
    }

    public boolean hasFoundEnough() {
        return position != NONE && best <= enough;
    }

    /** From the place to the foot, or null if none is within the limit. A vertex comes back as it is stored. */
    public @Nullable Span span() {
        if (position == NONE) {
            return null;
        }
        if (position % 2 == 0) {
            return Span.between(givenLon, lat, footLon, footLat);
        }
        // The foot's distance from the globe's axis, and the part of it that lies in the plane of the place's meridian.
        double outward = footUp * cosLat - footNorth * sinLat;
        double extra = Span.lengthOf(outward, footEast) - outward;
        double east = Math.toDegrees(SmallAngles.atan2(footEast, outward));
        double north = Math.toDegrees(SmallAngles.atan2(footNorth - extra * sinLat, footUp + extra * cosLat));
        return Span.between(
                givenLon,
                lat,
                WorldPoint.wrapLongitude(Double.isNaN(footLon) ? lon + east : footLon),
                Double.isNaN(footLat) ? Math.max(-90, Math.min(90, lat + north)) : footLat);
    }

    private void visit(ArcTree tree, int node, Vector place, double gapSquared) {
        // A versine is half the square of its chord. The margin lets the best chord be longer by the rounding.
        if (!(gapSquared / 2 <= best + 3 * ROUNDING * Math.min(1, Math.sqrt(best) + ROUNDING)) || hasFoundEnough()) {
            return;
        }
        if (tree.isLeaf(node)) {
            int first = tree.first(node);
            int last = tree.end(tree.after(node) - 1);
            for (int number = first; number <= last; number++) {
                Coordinate vertex = tree.given(number);
                pass(vertex.x, vertex.y, number, number > first && tree.end(number - 1) == number);
            }
            return;
        }
        double left = tree.gapSquared(2 * node, place);
        double right = tree.gapSquared(2 * node + 1, place);
        int nearer = left <= right ? 2 * node : 2 * node + 1;
        visit(tree, nearer, place, Math.min(left, right));
        visit(tree, nearer ^ 1, place, Math.max(left, right));
    }

    /** Tries a vertex, and the edge to it from the one before. */
    private void pass(double vertexLon, double vertexLat, int number, boolean endsEdge) {
        LocalPlace vertex = LocalPlace.of(
                sinLat, cosLat, Longitudes.between(lon, Longitudes.canonical(vertexLon)), vertexLat - lat);
        double east = vertex.east();
        double north = vertex.north();
        double versine = vertex.drop();
        if (isBetter(versine, 2L * number)) {
            best = versine;
            position = 2L * number;
            footLon = vertexLon;
            footLat = vertexLat;
        }
        if (endsEdge && improvesOnEdge(east, north, versine, 2L * number - 1)) {
            footLon = Longitudes.canonical(lastLon) == Longitudes.canonical(vertexLon) ? lastLon : Double.NaN;
            footLat = lastLat == 0 && vertexLat == 0 ? 0 : Double.NaN;
        }
        lastLon = vertexLon;
        lastLat = vertexLat;
        lastEast = east;
        lastNorth = north;
        lastVersine = versine;
    }

    /**
     * The place P projects onto the plane of an edge AB in the direction (P·A - P·B A·B) A + (P·B - P·A A·B) B. That lies
     * between the ends if both weights are positive. Unlike a projection along the edge's normal, this sum stays on the
     * edge however short the edge is and however the weights are rounded.
     */
    private boolean improvesOnEdge(double east, double north, double versine, long along) {
        double fall = versine - lastVersine;
        double ofEdge =
                ((east - lastEast) * (east - lastEast) + (north - lastNorth) * (north - lastNorth) + fall * fall) / 2;
        double weightOfStart = ofEdge * (1 - versine) + fall;
        double weightOfEnd = ofEdge * (1 - lastVersine) - fall;
        // Which weight is negative is too random to predict, so one branch tests both.
        if (!(Math.min(weightOfStart, weightOfEnd) > 0)) {
            return false;
        }
        double toEast = weightOfStart * lastEast + weightOfEnd * east;
        double toNorth = weightOfStart * lastNorth + weightOfEnd * north;
        double up = weightOfStart * (1 - lastVersine) + weightOfEnd * (1 - versine);
        double acrossSquared = toEast * toEast + toNorth * toNorth;
        double length = Math.sqrt(acrossSquared + up * up);
        double ofFoot = acrossSquared / (length * (length + up));
        if (!isBetter(ofFoot, along)) {
            return false;
        }
        best = ofFoot;
        position = along;
        footEast = toEast;
        footNorth = toNorth;
        footUp = up;
        return true;
    }

    /** A vertex wins a tie with an edge, since it comes back as it is stored. */
    private boolean isBetter(double versine, long along) {
        return versine < best || (versine == best && (along % 2 == position % 2 ? along < position : along % 2 == 0));
    }
}
