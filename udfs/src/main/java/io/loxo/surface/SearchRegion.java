package io.loxo.surface;

import static java.util.stream.Collectors.joining;

import io.loxo.crs.Crs;
import io.loxo.crs.DegreeBounds;
import io.loxo.crs.Grid;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Longitudes;
import io.loxo.wkb.Ewkb;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Envelope;

/**
 * A few boxes, whose sides may be infinite. A scan may skip a shape whose own box meets none of them.
 *
 * @param isForArcs whether a shape's own box is the one around its arcs on the globe, and not around its vertices
 * @param srid the grid whose numbers the boxes have. It is {@link Ewkb#NO_SRID} for degrees and World-Point units.
 */
public record SearchRegion(List<Envelope> boxes, boolean isForArcs, int srid) implements Serializable {
    private static final int MOST_BOXES = 8;
    private static final double FAR = Double.POSITIVE_INFINITY;
    /** Covers the rounding of a conversion between degrees and units: a tenth of a millimetre. */
    private static final double SLACK_DEGREES = 1e-9;

    public static final SearchRegion NOWHERE = new SearchRegion(List.of(), false);
    public static final SearchRegion EVERYWHERE = new SearchRegion(List.of(new Envelope(-FAR, FAR, -FAR, FAR)), false);

    public SearchRegion(List<Envelope> boxes, boolean isForArcs) {
        this(boxes, isForArcs, Ewkb.NO_SRID);
    }

    /** The same boxes, as numbers of a grid. */
    public SearchRegion inGrid(int grid) {
        return new SearchRegion(boxes, false, grid);
    }

    /** From a box in the form that {@link Longitudes} gives. */
    public static SearchRegion onGlobe(Envelope box) {
        return new SearchRegion(Longitudes.pieces(box), true);
    }

    /** Adds the other ways to store these places: longitudes beyond 180, and any longitude at a pole. */
    public SearchRegion withWrappedLongitudes() {
        if (!isForArcs || boxes.isEmpty()) {
            return this;
        }
        Envelope all = new Envelope();
        boxes.forEach(all::expandToInclude);
        List<Envelope> wrapped = new ArrayList<>(boxes);
        wrapped.add(new Envelope(-FAR, -180 + SLACK_DEGREES, all.getMinY(), all.getMaxY()));
        wrapped.add(new Envelope(180 - SLACK_DEGREES, FAR, all.getMinY(), all.getMaxY()));
        DoubleStream.of(all.getMinY(), all.getMaxY())
                .filter(lat -> Math.abs(lat) == 90)
                .forEach(pole -> wrapped.add(new Envelope(-FAR, FAR, pole, pole)));
        return new SearchRegion(wrapped, true);
    }

    /** Whether it may meet a line or a polygon whose vertices all lie in a box of degrees. */
    public boolean meetsEdgesWithin(Envelope vertices) {
        return meets(aroundArcs(vertices));
    }

    private static Envelope aroundArcs(Envelope vertices) {
        // A box so wide may stand for a shape that lies across longitude 180, or round a pole.
        boolean isWide = !(vertices.getWidth() < 180);
        double bulge = isWide ? 180 : Arcs.mostBulge(vertices.getWidth());
        double south = vertices.getMinY() < 0 ? Math.max(-90, vertices.getMinY() - bulge) : vertices.getMinY();
        double north = vertices.getMaxY() > 0 ? Math.min(90, vertices.getMaxY() + bulge) : vertices.getMaxY();
        return new Envelope(isWide ? -FAR : vertices.getMinX(), isWide ? FAR : vertices.getMaxX(), south, north);
    }

    /**
     * Whether a wanted shape may have all its vertices in a box of a file's own numbers. The region is in degrees or in a
     * grid. A file in another grid is never skipped: the query must see its shapes, to refuse them.
     */
    public boolean mayMeet(Envelope box, Crs system) {
        if (srid != Ewkb.NO_SRID) {
            Grid grid = system.grid();
            return grid == null || grid.srid() != srid || meets(box);
        }
        if (system.equals(Crs.LON_LAT)) {
            return meetsEdgesWithin(box);
        }
        Envelope degrees = DegreeBounds.of(box, system);
        if (degrees == null) {
            return true;
        }
        Envelope arcs = aroundArcs(degrees);
        boolean crosses180 = arcs.getMinX() <= -180 || arcs.getMaxX() >= 180;
        return meets(crosses180 ? new Envelope(-FAR, FAR, arcs.getMinY(), arcs.getMaxY()) : arcs);
    }

    /** Past a few boxes, a new one is merged with the one that it enlarges least. Boxes of unlike numbers bound nothing. */
    public SearchRegion union(SearchRegion other) {
        if (srid != other.srid) {
            return equals(NOWHERE) ? other : other.equals(NOWHERE) ? this : EVERYWHERE;
        }
        List<Envelope> all = new ArrayList<>(boxes);
        for (Envelope box : other.boxes) {
            Envelope nearest = all.stream()
                    .min(Comparator.comparingDouble(own -> span(merge(own, box)) - span(own)))
                    .orElse(null);
            if (nearest != null && (all.size() >= MOST_BOXES || nearest.intersects(box))) {
                all.set(all.indexOf(nearest), merge(nearest, box));
            } else {
                all.add(box);
            }
        }
        return new SearchRegion(all, isForArcs || other.isForArcs, srid);
    }

    public boolean meets(Envelope box) {
        return boxes.stream().anyMatch(box::intersects);
    }

    public SearchRegion toDegrees() {
        return map(
                (x, side) -> WorldPoint.longitude(x) + side * slack(WorldPoint.longitude(x)),
                (y, side) -> WorldPoint.latitude(y) + side * SLACK_DEGREES);
    }

    public SearchRegion toUnits() {
        return map((lon, side) -> WorldPoint.x(lon + side * slack(lon)), (lat, side) -> {
            double wider = lat + side * SLACK_DEGREES;
            return Math.abs(wider) >= 90 ? Math.copySign(FAR, wider) : WorldPoint.y(wider);
        });
    }

    @Override
    public String toString() {
        return boxes.stream()
                .map(box ->
                        "[" + box.getMinX() + " " + box.getMinY() + ", " + box.getMaxX() + " " + box.getMaxY() + "]")
                .collect(joining(" or ", "", srid == Ewkb.NO_SRID ? "" : " in SRID " + srid));
    }

    /** Each function takes an ordinate, and -1 or 1 for the side that it bounds. */
    private SearchRegion map(DoubleBinaryOperator x, DoubleBinaryOperator y) {
        return new SearchRegion(
                boxes.stream()
                        .map(box -> new Envelope(
                                x.applyAsDouble(box.getMinX(), -1),
                                x.applyAsDouble(box.getMaxX(), 1),
                                y.applyAsDouble(box.getMinY(), -1),
                                y.applyAsDouble(box.getMaxY(), 1)))
                        .toList(),
                isForArcs);
    }

    private static double slack(double lon) {
        return Double.isInfinite(lon) ? 0 : SLACK_DEGREES + 4 * Math.ulp(lon);
    }

    private static Envelope merge(Envelope a, Envelope b) {
        Envelope both = a.copy();
        both.expandToInclude(b);
        return both;
    }

    private static double span(Envelope box) {
        return box.getWidth() + box.getHeight();
    }
}
