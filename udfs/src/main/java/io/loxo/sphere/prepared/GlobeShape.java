package io.loxo.sphere.prepared;

import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.Vector;
import io.loxo.sphere.VertexBox;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A geography, with its box and the indexes built for it so far. Threads may share one: a race only repeats work. */
public final class GlobeShape {
    private static final int SCANS_BEFORE_INDEX = 16;
    private static final int SMALLEST_INDEXED = 32;
    private static final int SCANS_BEFORE_TREE = 4;

    private final byte[] wkb;
    private final Envelope box;
    private final boolean isOrdinary;

    // Each of these has only final fields, so threads may publish it without a lock.
    private @Nullable List<GlobePath> paths;
    private @Nullable MeridianIndex index;
    private @Nullable ArcTree tree;

    private @Nullable Place northPole;
    private @Nullable Place southPole;
    private int size;
    private int scans;
    private int edgeScans;

    /** Refuses bad coordinates and edges. An ordinary shape has none, so its paths wait until they are needed. */
    public GlobeShape(byte[] wkb) {
        Envelope ofVertices = VertexBox.of(wkb);
        this.wkb = wkb;
        this.isOrdinary = ofVertices != null;
        if (ofVertices == null) {
            List<GlobePath> checked = pathsOf(wkb);
            this.paths = checked;
            this.box = boxAround(checked);
        } else {
            this.box = ofVertices;
        }
    }

    public static GlobeShape of(PreparedShape shape) {
        return shape.attachment(GlobeShape.class, whole -> new GlobeShape(whole.wkb()));
    }

    /** The box of any geography, without preparing a point. Null if it is empty. */
    public static @Nullable Envelope box(byte[] wkb) {
        if (Wkb.isPoint(wkb) && Longitudes.isInner(Wkb.x(wkb)) && Math.abs(Wkb.y(wkb)) < 90) {
            return new Envelope(Wkb.x(wkb), Wkb.x(wkb), Wkb.y(wkb), Wkb.y(wkb));
        }
        Envelope box = VertexBox.of(wkb);
        if (box == null) {
            box = boxAround(pathsOf(wkb));
        }
        return box.isNull() ? null : box;
    }

    /** The box around the {@linkplain GlobePath#narrowBox narrow boxes} of a geography's paths. */
    public static Envelope narrowBox(byte[] wkb) {
        return Longitudes.around(pathsOf(wkb).stream().map(GlobePath::narrowBox).toList());
    }

    private static List<GlobePath> pathsOf(byte[] wkb) {
        List<GlobePath> paths = new ArrayList<>(1);
        for (PathCursor cursor = new PathCursor(wkb); cursor.next(); ) {
            paths.add(GlobePath.of(cursor));
        }
        return paths.size() == 1 ? List.of(paths.get(0)) : List.copyOf(paths);
    }

    private static Envelope boxAround(List<GlobePath> paths) {
        List<Envelope> boxes = new ArrayList<>(paths.size());
        paths.forEach(path -> boxes.add(path.box()));
        return Longitudes.around(boxes);
    }

    public byte[] wkb() {
        return wkb;
    }

    /** Whether it is ordinary as {@link VertexBox} defines it, so that its stored numbers can be used as they are. */
    public boolean isOrdinary() {
        return isOrdinary;
    }

    public List<GlobePath> paths() {
        List<GlobePath> known = paths;
        if (known == null) {
            known = pathsOf(wkb);
            paths = known;
        }
        return known;
    }

    /** The number of vertices of its paths. */
    public int size() {
        int known = size;
        if (known == 0) {
            known = isOrdinary
                    ? Wkb.vertexCount(wkb)
                    : paths().stream().mapToInt(GlobePath::size).sum();
            size = known;
        }
        return known;
    }

    /** In the form that {@link Longitudes} gives. It holds all of the arcs, and the caller must not change it. */
    public Envelope box() {
        return box;
    }

    public List<Vector> vectors() {
        return tree().vertices();
    }

    /** INSIDE a polygon, or else BOUNDARY on any ring, line or point. A seam between two parts is a boundary here. */
    public Place locate(double givenLon, double lat) {
        double lon = Longitudes.canonical(givenLon);
        if (box.isNull() || WorldPoint.checkLatitude(lat) < box.getMinY() || lat > box.getMaxY()) {
            return Place.OUTSIDE;
        }
        if (Math.abs(lat) == 90) {
            return locatePole(lat > 0);
        }
        return Longitudes.meet(box, new Envelope(lon, lon, lat, lat))
                ? cast(lon, lat).place()
                : Place.OUTSIDE;
    }

    /** For a point off the poles that {@link #locate} finds on a boundary: its place once the seams are closed. */
    public Place locateWithoutSeams(double givenLon, double lat) {
        return cast(Longitudes.canonical(givenLon), lat).placeWithoutSeams();
    }

    private Place locatePole(boolean isNorth) {
        Place known = isNorth ? northPole : southPole;
        if (known == null) {
            known = NorthwardRay.atPole(paths(), isNorth ? 1 : -1);
            if (isNorth) {
                northPole = known;
            } else {
                southPole = known;
            }
        }
        return known;
    }

    private NorthwardRay cast(double lon, double lat) {
        MeridianIndex stripes = index;
        if (stripes == null && size() >= SMALLEST_INDEXED && scans++ >= SCANS_BEFORE_INDEX) {
            stripes = new MeridianIndex(this);
            index = stripes;
        }
        NorthwardRay ray = new NorthwardRay(lon, lat);
        if (stripes == null) {
            paths().forEach(path -> ray.pass(path, box.getMaxY() == 90 && path.isRing() && path.holdsPole(1)));
        } else {
            stripes.cast(ray, lon);
        }
        return ray;
    }

    /** The tree, or null while the shape has been searched too seldom to pay for one. */
    @Nullable
    ArcTree treeIfOftenSearched() {
        return tree != null || edgeScans++ >= SCANS_BEFORE_TREE ? tree() : null;
    }

    public ArcTree tree() {
        ArcTree known = tree;
        if (known == null) {
            known = new ArcTree(paths(), size());
            tree = known;
        }
        return known;
    }
}
