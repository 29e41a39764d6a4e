package io.loxo.files.osm.roads;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Finds where roads meet, which is where they share a node. Two nodes at one place stay apart, as those of a bridge and
 * the road under it must. But if a way leads from one straight to the other, they become one node with the lower id, since
 * an edge between them would have no length and dropping it would break the road.
 */
public final class Junctions {
    private Junctions() {}

    /** All the uses of nodes at one place, now with their roles. */
    public static List<RoadNode> at(List<RoadNode> place) {
        if (place.size() == 1) {
            return place;
        }
        List<RoadNode> uses = new ArrayList<>(place);
        uses.sort(Comparator.comparingLong(RoadNode::way).thenComparingInt(RoadNode::position));
        Map<Long, Long> merged = new HashMap<>();
        for (int i = 1; i < uses.size(); i++) {
            if (followsPrevious(uses, i)) {
                long one = root(merged, uses.get(i - 1).node());
                long other = root(merged, uses.get(i).node());
                if (one != other) {
                    merged.put(Math.max(one, other), Math.min(one, other));
                }
            }
        }
        List<RoadNode> result = new ArrayList<>();
        uses.stream()
                .collect(Collectors.groupingBy(use -> root(merged, use.node())))
                .forEach((node, own) -> result.addAll(asOneNode(node, own)));
        return result;
    }

    private static List<RoadNode> asOneNode(long node, List<RoadNode> uses) {
        int visits = 0;
        for (int i = 0; i < uses.size(); i++) {
            visits += followsPrevious(uses, i) ? 0 : 1;
        }
        RoadNode.Role role = uses.stream().anyMatch(use -> use.role() == RoadNode.Role.BARRIER)
                ? RoadNode.Role.BARRIER
                : visits > 1 ? RoadNode.Role.JUNCTION : RoadNode.Role.VERTEX;
        List<Restriction> restrictions = uses.stream()
                .flatMap(use -> use.restrictions().stream())
                .distinct()
                .toList();
        return uses.stream()
                .map(use -> new RoadNode(use.way(), use.position(), node, use.lon(), use.lat(), role, restrictions))
                .toList();
    }

    private static boolean followsPrevious(List<RoadNode> uses, int i) {
        return i > 0
                && uses.get(i).way() == uses.get(i - 1).way()
                && uses.get(i).position() == uses.get(i - 1).position() + 1;
    }

    private static long root(Map<Long, Long> merged, long node) {
        long root = node;
        for (Long lower = merged.get(root); lower != null; lower = merged.get(root)) {
            root = lower;
        }
        return root;
    }
}
