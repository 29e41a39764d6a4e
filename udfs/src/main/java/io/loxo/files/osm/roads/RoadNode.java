package io.loxo.files.osm.roads;

import io.loxo.files.osm.WayNode;
import java.util.List;

/**
 * One use of a node by a road.
 *
 * @param restrictions those whose via node this is
 */
public record RoadNode(
        long way, int position, long node, double lon, double lat, Role role, List<Restriction> restrictions)
        implements WayNode {
    /** A later role outranks an earlier one. */
    public enum Role {
        VERTEX,
        JUNCTION,
        BARRIER
    }

    boolean startsRestriction() {
        return restrictions.stream().anyMatch(restriction -> restriction.from().contains(way));
    }
}
