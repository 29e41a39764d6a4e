package io.loxo.sphere.chart;

import io.loxo.planar.prepared.EdgeVisitor;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.chart.Lens.Contact;
import io.loxo.wkb.Vertices;

/**
 * Finds how the edges of two geographies meet. It looks up the larger shape's edges near the smaller one's box, and for
 * each of those the smaller one's edges near it. Both searches use the planar indexes of the stored degrees.
 */
final class ContactSearch {
    private final PreparedShape small;
    private final FlatBounds box;

    /** Edges whose latitudes are more degrees apart than this have lenses that do not meet. */
    private final double bulges;

    private final boolean stopsAtContact;
    private final Edges ofLarge = new Edges();
    private final Edges ofSmall = new Edges();

    private boolean isNear;
    private boolean hasTouch;
    private boolean hasCrossing;
    private boolean hasDoubt;

    /** The search ends at the first sure contact if {@code stopsAtContact}, and otherwise at the first doubt. */
    ContactSearch(PreparedShape small, FlatBounds box, FlatBounds largeBox, boolean stopsAtContact) {
        this.small = small;
        this.box = box;
        this.bulges = box.bulge() + largeBox.bulge();
        this.stopsAtContact = stopsAtContact;
    }

    /** The contact that matters most. Whatever it says is true in whichever order the edges were found. */
    Contact with(PreparedShape large) {
        boolean hasStopped = ofLarge.search(large, box.west(), box.south(), box.east(), box.north());
        if (hasDoubt && !(stopsAtContact && hasStopped)) {
            return Contact.IN_DOUBT;
        }
        return hasCrossing ? Contact.CROSSING : hasTouch ? Contact.TOUCH : Contact.NONE;
    }

    /** Whether a lens of the larger shape may meet the smaller one's box. */
    boolean isNear() {
        return isNear;
    }

    private boolean searchSmall(double lon1, double lat1, double lon2, double lat2) {
        if (!ofLarge.lens.mayMeet(box)) {
            return false;
        }
        isNear = true;
        return ofSmall.search(
                small, Math.min(lon1, lon2), Math.min(lat1, lat2), Math.max(lon1, lon2), Math.max(lat1, lat2));
    }

    private boolean compare() {
        Contact contact = ofSmall.lens.with(ofLarge.lens);
        hasTouch |= contact == Contact.TOUCH;
        hasCrossing |= contact == Contact.CROSSING;
        hasDoubt |= contact == Contact.IN_DOUBT;
        return stopsAtContact ? hasTouch || hasCrossing : hasDoubt;
    }

    /** Goes through one shape's edges near a box. An index may offer more edges than that, so each is checked again. */
    private final class Edges implements EdgeVisitor {
        final Lens lens = new Lens();
        private double west;
        private double south;
        private double east;
        private double north;

        boolean search(PreparedShape shape, double minLon, double minLat, double maxLon, double maxLat) {
            west = minLon;
            south = minLat - bulges;
            east = maxLon;
            north = maxLat + bulges;
            return shape.anyEdge(west, south, east, north, this);
        }

        /** The interface's own loop is shared by all visitors, so the compiler cannot inline the test of an edge there.
         * This copy saves about a tenth of the search for neighbours, which have many edges to visit. */
        @Override
        public boolean visit(Vertices path, int from, int to) {
            double lon = path.x(from);
            double lat = path.y(from);
            for (int i = Math.min(from + 1, to); i <= to; i++) {
                double nextLon = path.x(i);
                double nextLat = path.y(i);
                if (visit(lon, lat, nextLon, nextLat)) {
                    return true;
                }
                lon = nextLon;
                lat = nextLat;
            }
            return false;
        }

        @Override
        public boolean visit(double lon1, double lat1, double lon2, double lat2) {
            return (lon1 >= west || lon2 >= west)
                    && (lon1 <= east || lon2 <= east)
                    && (lat1 >= south || lat2 >= south)
                    && (lat1 <= north || lat2 <= north)
                    && take(lon1, lat1, lon2, lat2);
        }

        @SuppressWarnings("ReferenceEquality")
        private boolean take(double lon1, double lat1, double lon2, double lat2) {
            lens.set(lon1, lat1, lon2, lat2);
            return this == ofLarge ? searchSmall(lon1, lat1, lon2, lat2) : compare();
        }
    }
}
