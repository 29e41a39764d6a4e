package io.loxo.cells;

import io.loxo.errors.Arguments;
import io.loxo.planar.metres.WorldPoint;
import io.loxo.shape.LoxoException;
import io.loxo.sphere.flat.GlobeBoxes;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.Wkb;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Geohashes: the world halved again and again, in longitude and latitude by turns, five halvings to a character. */
public final class GeoHashes {
    private static final String DIGITS = "0123456789bcdefghjkmnpqrstuvwxyz";
    private static final int BITS = 5;
    private static final int LONGEST = 20;

    private final double[] low = {-180, -90};
    private final double[] high = {180, 90};
    private int axis;

    private GeoHashes() {}

    public static @Nullable String ofGeography(byte[] wkb) {
        Envelope box = Wkb.envelope(wkb);
        if (box.isNull()) {
            return null;
        }
        String southWest = encode(box.getMinX(), box.getMinY(), LONGEST);
        int differs = Arrays.mismatch(
                southWest.toCharArray(),
                encode(box.getMaxX(), box.getMaxY(), LONGEST).toCharArray());
        return differs < 0 ? southWest : southWest.substring(0, differs);
    }

    public static @Nullable String ofGeography(byte[] wkb, long length) {
        Envelope box = Wkb.envelope(wkb);
        if (box.getWidth() > 180) {
            // The middle of the vertices of a shape across longitude 180 lies on the other side of the globe.
            Envelope arcs = new GlobeShape(wkb).box();
            if (arcs.getWidth() < box.getWidth()) {
                box.init(arcs.getMinX(), arcs.getMaxX(), box.getMinY(), box.getMaxY());
            }
        }
        return ofMiddle(box, length);
    }

    /** For the box of a shape on a flat map, in degrees. */
    public static @Nullable String ofMiddle(Envelope box, long length) {
        int characters = Arguments.between("length", length, 1, LONGEST);
        return box.isNull() ? null : encode(box.centre().x, box.centre().y, characters);
    }

    public static byte @Nullable [] cell(String geohash) {
        Envelope cell = decode(geohash);
        return GlobeBoxes.of(cell.getMinX(), cell.getMinY(), cell.getMaxX(), cell.getMaxY());
    }

    public static byte[] middle(String geohash) {
        Coordinate middle = decode(geohash).centre();
        return Wkb.point(middle.x, middle.y);
    }

    /** Clockwise from the north. Beyond a pole there is none. */
    public static String[] neighbours(String geohash) {
        Envelope cell = decode(geohash);
        int length = Arguments.between("geohash's length", geohash.strip().length(), 1, LONGEST);
        int[] east = {0, 1, 1, 1, 0, -1, -1, -1};
        return IntStream.range(0, east.length)
                .mapToObj(i -> new Coordinate(
                        cell.centre().x + east[i] * cell.getWidth(),
                        cell.centre().y + east[(i + 2) % east.length] * cell.getHeight()))
                .filter(place -> Math.abs(place.y) < 90)
                .map(place -> encode(place.x, place.y, length))
                .toArray(String[]::new);
    }

    private static String encode(double lon, double lat, int length) {
        double[] place = {WorldPoint.wrapLongitude(lon), WorldPoint.checkLatitude(lat)};
        GeoHashes cell = new GeoHashes();
        char[] hash = new char[length];
        for (int i = 0; i < length; i++) {
            int digit = 0;
            for (int bit = 0; bit < BITS; bit++) {
                boolean upper = place[cell.axis] >= cell.midpoint();
                digit = 2 * digit + (upper ? 1 : 0);
                cell.halve(upper);
            }
            hash[i] = DIGITS.charAt(digit);
        }
        return new String(hash);
    }

    private static Envelope decode(String geohash) {
        String hash = geohash.strip().toLowerCase(Locale.ROOT);
        GeoHashes cell = new GeoHashes();
        for (int i = 0; i < hash.length(); i++) {
            int digit = DIGITS.indexOf(hash.charAt(i));
            if (digit < 0) {
                throw new LoxoException(
                        "Malformed geohash",
                        "'" + hash.charAt(i) + "', at character " + (i + 1) + ", is not one of " + DIGITS);
            }
            for (int bit = BITS - 1; bit >= 0; bit--) {
                cell.halve((digit >> bit & 1) == 1);
            }
        }
        return new Envelope(cell.low[0], cell.high[0], cell.low[1], cell.high[1]);
    }

    private double midpoint() {
        return (low[axis] + high[axis]) / 2;
    }

    private void halve(boolean keepUpper) {
        double midpoint = midpoint();
        (keepUpper ? low : high)[axis] = midpoint;
        axis = 1 - axis;
    }
}
