package io.loxo.files.osm.roads;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Turns the restrictions at one node into pairs of edges. A restriction's ways should end at its via node. If one runs
 * through the node in both directions, nothing says which side is meant, and the restriction is not applied.
 */
public final class Turns {
    /** An end of an edge at a via node, with whether traffic arrives and leaves by it, and all that node's restrictions. */
    public record End(
            long node,
            long edge,
            long way,
            boolean startsWay,
            boolean arrives,
            boolean leaves,
            List<Restriction> restrictions) {}

    /** The edge {@code to} must not follow the edge {@code from}. */
    public record Ban(long from, long to) {}

    private Turns() {}

    /** {@code ends} are all those at one node. */
    public static List<Ban> banned(List<End> ends) {
        List<Ban> bans = new ArrayList<>();
        for (Restriction restriction : ends.get(0).restrictions()) {
            for (long way : restriction.from()) {
                List<Long> arriving = edges(ends, end -> end.arrives() && end.way() == way);
                for (long from : ifClear(arriving, way, ends)) {
                    List<Long> closed =
                            restriction.isOnly() ? allBut(restriction, ends) : named(restriction, ends, way, from);
                    closed.forEach(to -> bans.add(new Ban(from, to)));
                }
            }
        }
        return bans;
    }

    /** If the one way on is not in the network, the restriction is dropped, since it would make a trap. */
    private static List<Long> allBut(Restriction restriction, List<End> ends) {
        Predicate<End> isAllowed = end -> restriction.to().contains(end.way());
        return ends.stream().anyMatch(isAllowed.and(End::leaves))
                ? edges(ends, isAllowed.negate().and(End::leaves))
                : List.of();
    }

    private static List<Long> named(Restriction restriction, List<End> ends, long fromWay, long fromEdge) {
        List<Long> closed = new ArrayList<>();
        for (long way : restriction.to()) {
            List<Long> leaving = edges(ends, end -> end.leaves() && end.way() == way);
            // From a way to itself is a U-turn, and never going on along it.
            ifClear(leaving, way, ends).stream()
                    .filter(to -> way != fromWay || to == fromEdge)
                    .forEach(closed::add);
        }
        return closed;
    }

    /** A way that starts at the node and has a second edge there is a loop, and both its ends are meant. */
    private static List<Long> ifClear(List<Long> edges, long way, List<End> ends) {
        return edges.size() == 1 || ends.stream().anyMatch(end -> end.way() == way && end.startsWay())
                ? edges
                : List.of();
    }

    private static List<Long> edges(List<End> ends, Predicate<End> wanted) {
        return ends.stream().filter(wanted).map(End::edge).distinct().toList();
    }
}
