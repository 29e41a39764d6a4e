package io.loxo.search;

import io.loxo.planar.prepared.PreparedShape;
import io.loxo.surface.Metric;
import io.loxo.surface.SearchRegion;
import io.loxo.surface.Surface;
import io.loxo.wkb.Pings;
import io.loxo.wkb.Wkb;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The spatial predicate of a join, which makes two shapes a pair. The rows of one side may bring a distance in metres. */
public sealed interface PairRule extends Serializable {
    /** The surface on which the rule's boxes lie. */
    Surface surface();

    boolean test(PreparedShape first, PreparedShape second, double metres);

    default Metric metric() {
        return surface();
    }

    /** The box that stands for a shape, or null if the shape matches nothing. */
    default @Nullable Envelope box(byte[] wkb) {
        return metric().box(wkb);
    }

    /**
     * The box under which an index keeps a shape. It lies within the shape's {@link #box}, and meets that of every shape that
     * the rule can pair with it.
     */
    default @Nullable Envelope indexedBox(byte[] wkb) {
        return box(wkb);
    }

    /** Widens a box until it meets the box of every shape that the rule can pair with it. */
    default void widen(Envelope box, double metres) {}

    /** Whether the rule is sure to hold for a polygon and a point in its interior. */
    default boolean holdsInside(boolean polygonIsFirst) {
        return false;
    }

    default boolean hasDistance() {
        return this instanceof Near || this instanceof Alike || this instanceof Nearest;
    }

    /** Where the shapes lie that the rule can pair with this one, in the coordinates of the rule's boxes. */
    default SearchRegion regionAround(byte[] wkb, double metres) {
        Envelope box = box(wkb);
        if (box == null) {
            return SearchRegion.NOWHERE;
        }
        widen(box, metres);
        // An empty shape has a box only because it equals other empty ones, and a file may hold those anywhere.
        return !Pings.isTrack(wkb) && Wkb.isEmpty(wkb)
                ? SearchRegion.EVERYWHERE
                : surface().region(box);
    }

    /** The shapes stand in a topological relation. */
    record Related(Surface surface, Relation relation) implements PairRule {
        @Override
        public @Nullable Envelope box(byte[] wkb) {
            Envelope box = surface.box(wkb);
            if (box != null) {
                surface.spreadAtPoles(box);
            }
            // Empty shapes equal each other, so they are sent to one place to meet.
            return box == null && relation == Relation.EQUALS ? new Envelope(0, 0, 0, 0) : box;
        }

        /** A time zone touches the poles, and would otherwise be a candidate for every shape on the globe. */
        @Override
        public @Nullable Envelope indexedBox(byte[] wkb) {
            Envelope box = box(wkb);
            return box == null ? null : surface.narrowAtPoles(box, wkb);
        }

        @Override
        public boolean test(PreparedShape first, PreparedShape second, double metres) {
            return relation == Relation.INTERSECTS
                    ? surface.intersects(first, second)
                    : surface.test(relation, first, second);
        }

        @Override
        public boolean holdsInside(boolean polygonIsFirst) {
            return relation.holdsInside(polygonIsFirst);
        }
    }

    /** The boxes of the shapes meet. */
    record BoxesMeet(Surface surface) implements PairRule {
        @Override
        public boolean test(PreparedShape first, PreparedShape second, double metres) {
            return surface.boxesMeet(first, second);
        }
    }

    /** How a distance is compared with the metres. */
    enum Comparison {
        DWITHIN,
        AT_MOST,
        BELOW
    }

    /** The shapes are within a distance of each other. */
    record Near(Metric metric, Comparison comparison) implements PairRule {
        @Override
        public Surface surface() {
            return metric.surface();
        }

        @Override
        public void widen(Envelope box, double metres) {
            surface().widen(box, reach(metres));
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
     * The Hausdorff or the Fréchet distance of the shapes may be within the metres. The rest of the join's condition must say
     * whether it is.
     */
    record Alike(Surface surface) implements PairRule {
        @Override
        public void widen(Envelope box, double metres) {
            surface.widen(box, reach(metres));
        }

        @Override
        public boolean test(PreparedShape first, PreparedShape second, double metres) {
            return !Double.isFinite(metres) || Resemblance.isPossible(surface, first, second, reach(metres));
        }
    }

    /** How far a limit on a distance reaches. In Spark's comparisons NaN is above every number. */
    private static double reach(double metres) {
        return Double.isNaN(metres) ? Double.POSITIVE_INFINITY : Math.max(0, metres);
    }

    /**
     * The second shape is among the k nearest of the first, and no farther than the first one's metres.
     *
     * @param isAmong whether the rest of the join's condition says which rows count, and not which of the k pairs stay
     */
    record Nearest(Surface surface, int k, boolean isAmong) implements PairRule {
        public Nearest(Surface surface, int k) {
            this(surface, k, false);
        }

        @Override
        public void widen(Envelope box, double metres) {
            surface.widen(box, metres > 0 ? metres : 0);
        }

        @Override
        public boolean test(PreparedShape first, PreparedShape second, double metres) {
            return surface.isWithin(first, second, metres);
        }
    }
}
