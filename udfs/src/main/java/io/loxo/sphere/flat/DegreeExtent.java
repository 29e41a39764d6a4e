package io.loxo.sphere.flat;

import io.loxo.planar.prepared.Place;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The sides of a box, in degrees. East is never less than west, so it lies beyond 180 if the box crosses there. */
record DegreeExtent(double west, double south, double east, double north) {
    /**
     * The exact extent of a geography's arcs, or null if it is empty. {@link GlobeShape#box} is quicker, but may be some
     * tens of metres too large.
     */
    static @Nullable DegreeExtent of(byte[] wkb) {
        if (Wkb.isPoint(wkb)) {
            Envelope box = GlobeShape.box(wkb);
            return box == null ? null : new DegreeExtent(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
        }
        GlobeShape shape = new GlobeShape(wkb);
        if (shape.size() == 0) {
            return null;
        }
        List<Envelope> runs = new ArrayList<>();
        Envelope all = new Envelope();
        for (GlobePath path : shape.paths()) {
            addRuns(path, runs);
            addLatitudes(path, all);
        }
        for (int pole = -90; pole <= 90; pole += 180) {
            if (shape.locate(0, pole) == Place.INSIDE) {
                all.expandToInclude(0, pole);
                runs.add(new Envelope(-180, 180, 0, 0));
            }
        }
        return withoutWidestGap(runs, all.getMinY(), all.getMaxY());
    }

    double width() {
        return east - west;
    }

    /** The share of the sphere that lies in the box. */
    double shareOfGlobe() {
        return width() / 360 * (Math.sin(Math.toRadians(north)) - Math.sin(Math.toRadians(south))) / 2;
    }

    boolean passesHemisphere() {
        return width() >= 180 && shareOfGlobe() >= 0.5 - 1e-9;
    }

    private static void addLatitudes(GlobePath path, Envelope all) {
        for (int i = 0; i < path.size(); i++) {
            all.expandToInclude(0, path.lat(i));
        }
        for (int end = 1; end < path.size(); end++) {
            double from = path.lat(end - 1);
            double to = path.lat(end);
            double bulge = Arcs.mostBulge(Math.abs(path.east(end)));
            if (Math.max(from, to) + bulge > all.getMaxY() || Math.min(from, to) - bulge < all.getMinY()) {
                double apex = Arcs.apex(path.lon(end - 1), from, path.lon(end), to);
                all.expandToInclude(0, Double.isNaN(apex) ? to : apex);
            }
        }
    }

    /** Adds the ranges of longitude that a path covers. It is cut at longitude 180, and where it turns at a pole. */
    private static void addRuns(GlobePath path, List<Envelope> runs) {
        Envelope run = new Envelope();
        runs.add(run);
        for (int i = 0; i < path.size(); i++) {
            if (Math.abs(path.lat(i)) == 90) {
                run = new Envelope();
                runs.add(run);
                // An edge reaches a pole along the meridian of its other end, so this vertex adds no longitude.
                continue;
            }
            if (!run.isNull() && Math.abs(path.lon(i) - path.lon(i - 1)) > 180) {
                double side = Math.copySign(180, path.lon(i - 1));
                run.expandToInclude(side, 0);
                run = new Envelope(-side, -side, 0, 0);
                runs.add(run);
            }
            run.expandToInclude(path.lon(i), 0);
        }
    }

    private static DegreeExtent withoutWidestGap(List<Envelope> runs, double south, double north) {
        runs.removeIf(Envelope::isNull);
        if (runs.isEmpty()) {
            return new DegreeExtent(0, south, 0, north);
        }
        runs.sort(Comparator.comparingDouble(Envelope::getMinX));
        double west = runs.get(0).getMinX();
        double reached = west;
        double gapFrom = 0;
        double gapTo = 0;
        for (Envelope run : runs) {
            if (run.getMinX() - reached > gapTo - gapFrom) {
                gapFrom = reached;
                gapTo = run.getMinX();
            }
            reached = Math.max(reached, run.getMaxX());
        }
        if (gapTo - gapFrom <= west + 360 - reached) {
            return new DegreeExtent(west, south, reached, north);
        }
        return gapTo == 180
                ? new DegreeExtent(-180, south, gapFrom, north)
                : new DegreeExtent(gapTo, south, gapFrom + 360, north);
    }
}
