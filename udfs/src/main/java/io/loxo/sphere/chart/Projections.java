package io.loxo.sphere.chart;

import io.loxo.index.Span;
import io.loxo.planar.prepared.Place;
import io.loxo.sphere.Cap;
import io.loxo.sphere.Globe;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.Vector;
import io.loxo.sphere.chart.Projection.Kind;
import io.loxo.sphere.prepared.ClosestArcs;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Chooses the projection for some shapes. A gnomonic one is centred on the smallest cap around them, since its
 * distortion grows without bound toward 90 degrees from the centre. A stereographic one is centred opposite a place
 * that is clear of them all.
 */
public final class Projections {
    /** Up to this cosine, 85 degrees from its centre, the gnomonic map keeps all but two of a number's digits. */
    private static final double GNOMONIC_MIN_COSINE = 0.087;

    /** A hull has no other map, and so may come this close to a whole hemisphere. */
    private static final double HULL_MIN_COSINE = 1e-6;

    /** In radians: how far the shapes should keep from the one place that the stereographic map lacks, and how far they must. */
    private static final double GOOD_CLEARANCE = 0.3;

    private static final double LEAST_CLEARANCE = 0.002;

    /** The same for a shape that is drawn on another's chart. */
    private static final double SHARED_CLEARANCE = 10 * LEAST_CLEARANCE;

    /** A box of so many degrees is small enough for its middle to serve as the centre. */
    private static final double SMALL = 3;

    private static final int CANDIDATES = 500;
    private static final double GOLDEN_ANGLE = 137.50776405;

    private Projections() {}

    /** Gnomonic if the shapes allow it, and else stereographic. */
    static Projection of(List<GlobeShape> shapes) {
        Projection gnomonic = gnomonic(shapes, GNOMONIC_MIN_COSINE);
        return gnomonic != null ? gnomonic : stereographic(shapes);
    }

    /** Whether the shapes' chart is gnomonic, and so needs no vertices added along the arcs. */
    public static boolean keepArcsStraight(List<GlobeShape> shapes) {
        return gnomonic(shapes, GNOMONIC_MIN_COSINE) != null;
    }

    /** Whether one gnomonic chart shows all the shapes. */
    public static boolean fitHemisphere(List<GlobeShape> shapes) {
        return gnomonic(shapes, HULL_MIN_COSINE) != null;
    }

    static Projection ofHemisphere(List<GlobeShape> shapes) {
        Projection gnomonic = gnomonic(shapes, HULL_MIN_COSINE);
        if (gnomonic == null) {
            throw Globe.tooLarge("the result");
        }
        return gnomonic;
    }

    /** Null if the smallest cap around the shapes has a radius whose cosine is below {@code minCosine}. */
    public static @Nullable Projection gnomonic(List<GlobeShape> shapes, double minCosine) {
        Envelope box = boxAround(shapes);
        if (box.maxExtent() < SMALL) {
            return box.isNull()
                    ? new Projection(Kind.GNOMONIC, 0, 0)
                    : new Projection(
                            Kind.GNOMONIC, (box.getMinX() + box.getMaxX()) / 2, (box.getMinY() + box.getMaxY()) / 2);
        }
        Cap cap = Cap.around(
                shapes.stream().flatMap(shape -> shape.vectors().stream()).toList());
        return cap == null || Math.cos(cap.radius()) < minCosine
                ? null
                : new Projection(Kind.GNOMONIC, cap.centre().lon(), cap.centre().lat());
    }

    private static Envelope boxAround(List<GlobeShape> shapes) {
        if (shapes.size() == 1) {
            return shapes.get(0).box();
        }
        List<Envelope> boxes = new ArrayList<>(shapes.size());
        for (GlobeShape shape : shapes) {
            boxes.add(shape.box());
        }
        return Longitudes.around(boxes);
    }

    /** The cosine of the angle from the centre to the shape's farthest vertex. */
    public static double reach(Projection projection, GlobeShape shape) {
        double least = 1;
        for (GlobePath path : shape.paths()) {
            for (int i = 0; i < path.size(); i++) {
                least = Math.min(
                        least, projection.fromDegrees(path.lon(i), path.lat(i)).z());
            }
        }
        return least;
    }

    /** Whether a projection that was chosen for other shapes serves this one too. */
    static boolean shows(Projection projection, GlobeShape shape) {
        // The cosine of the angle from the centre changes by no more than the angle does, so the box settles most
        // shapes.
        Envelope box = shape.box();
        double least = box.isNull()
                ? -1
                : projection.fromDegrees(box.getMinX(), box.getMinY()).z()
                        - Math.toRadians(box.getWidth() + box.getHeight());
        return projection.kind() == Kind.GNOMONIC
                ? least > GNOMONIC_MIN_COSINE || reach(projection, shape) > GNOMONIC_MIN_COSINE
                : least > -Math.cos(SHARED_CLEARANCE) || clearance(shape, antipode(projection)) > SHARED_CLEARANCE;
    }

    /** The place that a stereographic map lacks. */
    static Coordinate antipode(Projection projection) {
        Coordinate centre = projection.toDegrees(new Coordinate(0, 0));
        return new Coordinate(centre.x + 180, -centre.y);
    }

    static boolean isInShell(GlobeShape shape, Coordinate place) {
        return Longitudes.meet(shape.box(), new Envelope(new Coordinate(Longitudes.canonical(place.x), place.y)))
                && Wkb.singles(shape.wkb()).stream()
                        .filter(single -> Wkb.kind(single) == io.loxo.shape.Kind.POLYGON)
                        .anyMatch(polygon -> new GlobeShape(shell(polygon)).locate(place.x, place.y) != Place.OUTSIDE);
    }

    /** Tries places that are spread evenly over the globe, along a Fibonacci spiral, from the clearest on. */
    private static Projection stereographic(List<GlobeShape> shapes) {
        GlobeShape all = shapes.size() == 1
                ? shapes.get(0)
                : new GlobeShape(Wkb.collect(
                        io.loxo.shape.Kind.GEOMETRYCOLLECTION,
                        shapes.stream().map(GlobeShape::wkb).toList()));
        double best = LEAST_CLEARANCE;
        Coordinate antipode = null;
        for (int i = 0; i < CANDIDATES && best < GOOD_CLEARANCE; i++) {
            // This stride is prime to the count, and jumps far at each step.
            int turn = i * 191 % CANDIDATES;
            Coordinate place = new Coordinate(
                    Longitudes.canonical(turn * GOLDEN_ANGLE),
                    Math.toDegrees(Math.asin((2 * turn + 1.0) / CANDIDATES - 1)));
            if (all.locate(place.x, place.y) == Place.OUTSIDE && gap(all, place) > best && !isInShell(all, place)) {
                best = gap(all, place);
                antipode = place;
            }
        }
        if (antipode == null) {
            throw Globe.tooLarge("the shapes together cover the globe, and the result");
        }
        return new Projection(Kind.STEREOGRAPHIC, antipode.x + 180, -antipode.y);
    }

    /** The radians from a place to a shape; 0 within a shell, even in one of its holes. */
    private static double clearance(GlobeShape shape, Coordinate place) {
        return isInShell(shape, place) ? 0 : gap(shape, place);
    }

    private static double gap(GlobeShape shape, Coordinate place) {
        Span span = ClosestArcs.of(new GlobeShape(Wkb.point(place.x, place.y)), shape);
        return span == null ? Math.PI : Vector.of(place).angle(Vector.of(span.x2(), span.y2()));
    }

    private static byte[] shell(byte[] polygon) {
        PathCursor shell = new PathCursor(polygon);
        shell.next();
        return new WkbBuilder(shell.size())
                .header(io.loxo.shape.Kind.POLYGON)
                .count(1)
                .path(shell)
                .toBytes();
    }
}
