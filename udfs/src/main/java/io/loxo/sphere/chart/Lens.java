package io.loxo.sphere.chart;

/**
 * The sliver of the flat map between an edge's straight line and its arc. Only there does it matter which of the two is
 * meant. One object serves for many edges in turn.
 *
 * <p>The lens lies between the meridians of the edge's ends. Let the edge be w radians wide and h high, with w at most
 * a quarter turn, and let T bound the tangents of its ends' latitudes. Then on each meridian the arc is within
 * <b>T (w² / 5 + h² (1 + T²) / 4)</b> radians of the straight line. The proof uses twice that a function differs from
 * its chord over an interval d by at most d² / 8 times its greatest second derivative.
 *
 * <ol>
 *   <li>On a great circle, t = tan(latitude) is a sinusoid of the longitude, so t'' = -t. Between the ends, |t| is at
 *       most T / cos(w / 2). So t is within T w² / (8 cos(w / 2)) of its chord, which is less than T w² / 5.
 *   <li>On the straight line, t has the same chord. The tangent's second derivative is at most 2 T (1 + T²), so there t
 *       is within T h² (1 + T²) / 4 of the chord.
 *   <li>Two latitudes differ by no more than their tangents do.
 * </ol>
 *
 * <p>After the share s of the interval, the difference from a chord is at most 4 s (1 - s) times that bound. So the lens
 * tapers toward its ends in the same way.
 *
 * <p>The cotangent of x is below 1 / x, which gives a T with no trigonometry. At latitude 45 the bound is 13 cm for an
 * edge of 1 km, and it grows with the square of the length.
 */
final class Lens {
    /** In degrees, a micrometre. It is hundreds of times the rounding of any of these sums. */
    static final double ROUNDING = 1e-11;

    /** The bound holds for edges of up to so many degrees of longitude. */
    static final double WIDEST_EDGE = 90;

    /** How two edges meet, whether they are straight or arcs. */
    enum Contact {
        NONE,
        /** An end of one is on the other. */
        TOUCH,
        /** They cross away from their ends. */
        CROSSING,
        /** An end of one may be in the other's lens. */
        IN_DOUBT
    }

    private double west;
    private double westLat;
    private double east;
    private double eastLat;

    /** The most degrees of latitude between the line and the arc. It is 0 if they are the same. */
    private double thickness;

    /** Takes an edge that is no wider than {@link #WIDEST_EDGE}. If it reaches a pole, it must run along a meridian or the pole. */
    void set(double lon1, double lat1, double lon2, double lat2) {
        boolean isEastward = lon1 <= lon2;
        west = isEastward ? lon1 : lon2;
        westLat = isEastward ? lat1 : lat2;
        east = isEastward ? lon2 : lon1;
        eastLat = isEastward ? lat2 : lat1;
        double highest = Math.max(Math.abs(lat1), Math.abs(lat2));
        thickness = lon1 == lon2 || highest == 0 || highest == 90
                ? 0
                : thickness(east - west, lat2 - lat1, highest) + ROUNDING;
    }

    /** The bound that is proved above, in degrees, for an edge whose ends are within so many degrees of the equator. */
    static double thickness(double width, double height, double highest) {
        double tangent = 1 / Math.toRadians(90 - highest);
        return Math.toRadians(tangent * (width * width * 0.2 + height * height * (1 + tangent * tangent) * 0.25));
    }

    /** False only if a place is on the same side of the straight line as of the arc. */
    boolean mayHold(double lon, double lat) {
        // Both sides are degrees of latitude times the square of the width. The right is positive only between the
        // ends.
        return Math.abs(cross(lon, lat)) * (east - west) < 4 * thickness * (lon - west) * (east - lon);
    }

    /** False only if the whole of the box, with its bulge, is clear of the lens. */
    boolean mayMeet(FlatBounds box) {
        // The cross product is taken at the box's middle. The rest is the most by which it can differ within the box.
        double halfWidth = (box.east() - box.west()) / 2 + ROUNDING;
        double halfHeight = (box.north() - box.south()) / 2 + box.bulge();
        return Math.abs(cross((box.west() + box.east()) / 2, (box.south() + box.north()) / 2))
                <= (east - west) * (halfHeight + thickness) + Math.abs(eastLat - westLat) * halfWidth;
    }

    /**
     * For edges that have a meridian in common. Two edges cross at most once, so they cross if the one that is farther
     * north on the westernmost of those meridians is farther south on the easternmost.
     */
    Contact with(Lens other) {
        boolean isMeridian = west == east;
        if (other.west == other.east) {
            return isMeridian ? alongOneMeridian(other) : other.with(this);
        }
        double inWest = west >= other.west ? other.northward(west, westLat) : -northward(other.west, other.westLat);
        double inEast = east <= other.east ? other.northward(east, eastLat) : -northward(other.east, other.eastLat);
        if ((inWest > 0 && inEast > 0) || (inWest < 0 && inEast < 0)) {
            return Contact.NONE;
        }
        if (Double.isNaN(inWest + inEast)) {
            return Contact.IN_DOUBT;
        }
        return inWest == 0 || inEast == 0 || (isMeridian && (west == other.west || west == other.east))
                ? Contact.TOUCH
                : Contact.CROSSING;
    }

    private Contact alongOneMeridian(Lens other) {
        return Math.min(westLat, eastLat) <= Math.max(other.westLat, other.eastLat)
                        && Math.min(other.westLat, other.eastLat) <= Math.max(westLat, eastLat)
                ? Contact.TOUCH
                : Contact.NONE;
    }

    /** Positive for a vertex north of the edge, negative for one south of it, 0 on it, and NaN if it may be in the lens. */
    private double northward(double lon, double lat) {
        if (lon == west || lon == east || thickness == 0) {
            return lat - (lon == west ? westLat : eastLat);
        }
        double cross = cross(lon, lat);
        return Math.abs(cross) > (east - west) * thickness ? cross : Double.NaN;
    }

    /** The edge's width times the degrees by which a place is north of its straight line. */
    private double cross(double lon, double lat) {
        return (east - west) * (lat - westLat) - (eastLat - westLat) * (lon - west);
    }
}
