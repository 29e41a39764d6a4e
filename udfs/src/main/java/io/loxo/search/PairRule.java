package io.loxo.search;

import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.Longitudes;
import io.loxo.sphere.chart.Lifted;
import io.loxo.sphere.prepared.GlobeShape;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** What makes two shapes a pair. One side's rows may bring a distance in metres. */
public sealed interface PairRule extends Serializable
        permits Relation, PairRule.BoxesMeet, PairRule.OnGlobe, PairRule.Near, PairRule.Nearest {
    /** The box that stands for a shape, or null if the shape matches nothing. */
    @Nullable
    Envelope box(byte[] wkb);

    /** Widens a box until it meets the box of every shape within so many metres. */
    void widen(Envelope box, double metres);

    boolean test(PreparedShape first, PreparedShape second, double metres);

    /** Whether the rule is sure to hold for a polygon and a point in its interior. */
    default boolean holdsInside(boolean polygonIsFirst) {
        return false;
    }

    /** Whether its boxes are in degrees, in the form that {@link Longitudes} gives. */
    boolean isOnGlobe();

    default boolean hasDistance() {
        return this instanceof Near || this instanceof Nearest;
    }

    /** A relation between geographies. */
    record OnGlobe(Relation relation) implements PairRule {
        @Override
        public @Nullable Envelope box(byte[] wkb) {
            Envelope box = GlobeShape.box(wkb);
            return box == null ? relation.box(wkb) : box;
        }

        @Override
        public void widen(Envelope box, double metres) {}

        @Override
        public boolean test(PreparedShape first, PreparedShape second, double metres) {
            Lifted pair = Lifted.ofPredicate(first, second);
            return relation.test(pair.prepared(0), pair.prepared(1), metres);
        }

        @Override
        public boolean holdsInside(boolean polygonIsFirst) {
            return relation.holdsInside(polygonIsFirst);
        }

        @Override
        public boolean isOnGlobe() {
            return true;
        }
    }

    /** The boxes of two shapes meet. On the globe, they hold all of the arcs. */
    record BoxesMeet(boolean isOnGlobe) implements PairRule {
        @Override
        public @Nullable Envelope box(byte[] wkb) {
            return (isOnGlobe ? Metric.GEODESIC : Metric.PLANE).box(wkb);
        }

        @Override
        public void widen(Envelope box, double metres) {}

        @Override
        public boolean test(PreparedShape first, PreparedShape second, double metres) {
            return isOnGlobe
                    ? !first.isEmpty()
                            && !second.isEmpty()
                            && Longitudes.meet(
                                    GlobeShape.of(first).box(),
                                    GlobeShape.of(second).box())
                    : first.box().intersects(second.box());
        }
    }

    /** How a distance is compared with the metres. */
    enum Comparison {
        DWITHIN,
        AT_MOST,
        BELOW
    }

    /** Within a distance. */
    record Near(Metric metric, Comparison comparison) implements PairRule {
        @Override
        public boolean isOnGlobe() {
            return metric != Metric.PLANE;
        }

        @Override
        public @Nullable Envelope box(byte[] wkb) {
            return metric.box(wkb);
        }

        @Override
        public void widen(Envelope box, double metres) {
            metric.widen(box, Double.isNaN(metres) ? Double.POSITIVE_INFINITY : Math.max(0, metres));
        }

        @Override
        public boolean test(PreparedShape first, PreparedShape second, double metres) {
            if (Double.isNaN(metres)) {
                // In Spark's comparisons NaN is above every number.
                return comparison != Comparison.DWITHIN;
            }
            return metric.isWithin(first, second, comparison == Comparison.BELOW ? Math.nextDown(metres) : metres);
        }
    }

    /**
     * The k nearest second shapes of each first one, no farther than its metres.
     *
     * @param isAmong whether the rest of the join's condition says which rows count, and not which of the k pairs stay
     */
    record Nearest(Metric metric, int k, boolean isAmong) implements PairRule {
        public Nearest(Metric metric, int k) {
            this(metric, k, false);
        }

        @Override
        public boolean isOnGlobe() {
            return metric != Metric.PLANE;
        }

        @Override
        public @Nullable Envelope box(byte[] wkb) {
            return metric.box(wkb);
        }

        @Override
        public void widen(Envelope box, double metres) {
            metric.widen(box, metres > 0 ? metres : 0);
        }

        @Override
        public boolean test(PreparedShape first, PreparedShape second, double metres) {
            return metric.isWithin(first, second, metres);
        }
    }
}
