package io.loxo.sphere;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A spherical cap: the places within an angle of a centre. It is to the sphere what a disc is to the plane. */
public record Cap(Vector centre, double radius) {
    /** In squared chords. It keeps a place on the rim from counting as outside. */
    private static final double SLACK = 1e-14;

    /** Welzl's algorithm takes about ten tests for each place, and far more only if no hemisphere holds them. */
    private static final int MOST_TESTS_PER_PLACE = 200;

    private static final int SAMPLE = 100;

    /** The smallest cap around some places, by Welzl's algorithm. Null if they are in no one hemisphere. */
    public static @Nullable Cap around(List<Vector> given) {
        List<Vector> places = new ArrayList<>(given);
        Collections.shuffle(places, new Random(0));
        // Failing is costly, and a sample nearly always shows that the places are too far apart.
        if (places.size() > 10 * SAMPLE && around(places.subList(0, SAMPLE)) == null) {
            return null;
        }
        long[] testsLeft = {MOST_TESTS_PER_PLACE * (places.size() + 100L)};
        Vector centre = centre(places, List.of(), testsLeft);
        double farthest =
                places.stream().mapToDouble(centre::chordSquared).max().orElse(0);
        return testsLeft[0] > 0 && farthest < 2 ? new Cap(centre, 2 * Math.asin(Math.sqrt(farthest) / 2)) : null;
    }

    /** Of the smallest cap that holds the places, and has these others on its rim. */
    private static Vector centre(List<Vector> places, List<Vector> rim, long[] testsLeft) {
        Vector centre = rim.isEmpty() ? places.get(0) : through(rim);
        double reach = rim.isEmpty() ? 0 : centre.chordSquared(rim.get(0));
        for (int i = 0; i < places.size() && rim.size() < 3 && testsLeft[0]-- > 0; i++) {
            Vector place = places.get(i);
            if (centre.chordSquared(place) > reach + SLACK) {
                centre = centre(
                        places.subList(0, i),
                        Stream.concat(rim.stream(), Stream.of(place)).toList(),
                        testsLeft);
                reach = centre.chordSquared(place);
            }
        }
        return centre;
    }

    private static Vector through(List<Vector> rim) {
        Vector a = rim.get(0);
        if (rim.size() < 3) {
            return a.plus(rim.get(rim.size() - 1)).unit();
        }
        Vector normal = rim.get(1).minus(a).cross(rim.get(2).minus(a)).unit();
        return normal.dot(a) < 0 ? normal.times(-1) : normal;
    }
}
