package io.loxo.crs;

import io.loxo.shape.LoxoException;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds the code of a projected system that is given only by its parameters, as a Shapefile's .prj gives it.
 *
 * <p>A name proves nothing, because people edit a parameter and leave the name. So each numbered system on the same datum
 * projects a few places, and it matches if it gives them the same numbers. The name only chooses among those that match.
 */
final class GridMatch {
    /** Files round their parameters. The two kinds of foot part by 20 times as much within a degree. */
    private static final double SAME_METRES = 0.01;

    /** Two published shifts for one datum and area differ by some metres. This is five, in degrees. */
    private static final double SAME_SHIFT = 4.5e-5;

    /** In degrees east and north of a system's middle. */
    private static final double[][] PLACES = {{1, 1}, {-2, 0.5}, {0.5, -2}};

    private GridMatch() {}

    /** The answer is 0 if no numbered system is the same. */
    static int code(String name, String datumName, Conversion own) {
        Set<Integer> same = Datums.codes(datumName).stream()
                .flatMap(datum -> matchesOn(datum, own).stream())
                .collect(Collectors.toSet());
        if (same.size() < 2) {
            return same.stream().findFirst().orElse(0);
        }
        // Where the name says nothing, a current system of EPSG's whose axes run east and north is the usual one.
        return Definition.of(same).stream()
                .min(Comparator.<Definition, Boolean>comparing(system -> !hasName(system, name))
                        .thenComparing(system -> system.wkt().contains("(deprecated)"))
                        .thenComparing(system -> !system.authority().equals("EPSG"))
                        .thenComparing(system -> !system.wkt().contains("EAST],AXIS[")))
                .map(Definition::code)
                .orElse(0);
    }

    private static List<Integer> matchesOn(String datumCode, Conversion own) {
        Datum datum = Datums.of(datumCode);
        if (datum == null || !isPlacedAlike(own, datum)) {
            return List.of();
        }
        return Codes.onDatum(datumCode).entrySet().stream()
                .filter(system -> projectsAlike(own.unshifted(), system.getValue(), datum))
                .map(system -> Codes.number(system.getKey()))
                .toList();
    }

    /** A text may bring a shift of its own, which the code must not replace by a very different one. */
    private static boolean isPlacedAlike(Conversion own, Datum datum) {
        if (!own.datum().ellipsoid().isNear(datum.ellipsoid())) {
            return false;
        }
        if (own.datum().isSameAs(datum)) {
            return true;
        }
        double[] ours = own.nearMiddle(0, 0);
        own.datum().toWgs84(ours);
        List<Helmert> published = datum.shifts().isEmpty()
                ? List.of(Helmert.NONE)
                : datum.shifts().stream().map(Shift::helmert).toList();
        return published.stream().anyMatch(shift -> {
            double[] theirs = own.nearMiddle(0, 0);
            shift.toWgs84(theirs, datum.ellipsoid());
            double east = (ours[0] - theirs[0]) * Math.cos(Math.toRadians(ours[1]));
            return Math.hypot(east, ours[1] - theirs[1]) < SAME_SHIFT;
        });
    }

    private static boolean projectsAlike(Conversion own, String projString, Datum datum) {
        try {
            Conversion other = new Conversion(ProjString.parse("", projString), datum).unshifted();
            for (double[] place : PLACES) {
                double[] ours = own.nearMiddle(place[0], place[1]);
                double[] theirs = ours.clone();
                own.fromLonLat(ours);
                other.fromLonLat(theirs);
                if (!(Math.hypot(ours[0] - theirs[0], ours[1] - theirs[1]) * own.metresPerUnit() < SAME_METRES)) {
                    return false;
                }
            }
            return true;
        } catch (LoxoException cannotBeComputed) {
            return false;
        }
    }

    private static boolean hasName(Definition system, String name) {
        return List.of(system.esriWkt(), system.wkt()).stream()
                .map(wkt -> wkt.split("\"", 3))
                .anyMatch(parts -> parts.length == 3 && Tables.key(parts[1]).equals(Tables.key(name)));
    }
}
