package io.loxo.sphere.prepared;

import io.loxo.planar.metres.WorldPoint;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.Vector;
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

    private final byte[] wkb;
    private final List<GlobePath> paths;
    private final int size;
    private final Envelope box;

    // Each of these has only final fields, so threads may publish it without a lock.
    private @Nullable MeridianIndex index;
    private @Nullable ArcTree tree;
    private int scans;

    public GlobeShape(byte[] wkb) {
        this.wkb = wkb;
        this.paths = new ArrayList<>(1);
        List<Envelope> boxes = new ArrayList<>(1);
        int vertices = 0;
        for (PathCursor cursor = new PathCursor(wkb); cursor.next(); ) {
            GlobePath path = GlobePath.of(cursor);
            paths.add(path);
            boxes.add(path.box());
            vertices += path.size();
        }
        this.size = vertices;
        this.box = Longitudes.around(boxes);
    }

    public static GlobeShape of(PreparedShape shape) {
        return shape.attachment(GlobeShape.class, whole -> new GlobeShape(whole.wkb()));
    }

    /** The box of any geography, without preparing a point. Null if it is empty. */
    public static @Nullable Envelope box(byte[] wkb) {
        if (Wkb.isPoint(wkb) && Longitudes.isInner(Wkb.x(wkb)) && Math.abs(Wkb.y(wkb)) < 90) {
            return new Envelope(Wkb.x(wkb), Wkb.x(wkb), Wkb.y(wkb), Wkb.y(wkb));
        }
        Envelope box = new GlobeShape(wkb).box;
        return box.isNull() ? null : box;
    }

    public byte[] wkb() {
        return wkb;
    }

    public List<GlobePath> paths() {
        return paths;
    }

    /** The number of vertices of its paths. */
    public int size() {
        return size;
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
            return NorthwardRay.atPole(paths, (int) Math.signum(lat));
        }
        if (!Longitudes.meet(box, new Envelope(lon, lon, lat, lat))) {
            return Place.OUTSIDE;
        }
        MeridianIndex stripes = index;
        if (stripes == null && size >= SMALLEST_INDEXED && scans++ >= SCANS_BEFORE_INDEX) {
            stripes = new MeridianIndex(this);
            index = stripes;
        }
        NorthwardRay ray = new NorthwardRay(lon, lat);
        if (stripes == null) {
            paths.forEach(path -> ray.pass(path, box.getMaxY() == 90 && path.isRing() && path.holdsPole(1)));
        } else {
            stripes.cast(ray, lon);
        }
        return ray.place();
    }

    public ArcTree tree() {
        ArcTree known = tree;
        if (known == null) {
            known = new ArcTree(paths, size);
            tree = known;
        }
        return known;
    }
}
