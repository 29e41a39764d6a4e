package io.loxo.roads.route;

import io.loxo.shape.Kind;
import io.loxo.wkb.WkbBuilder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;

/**
 * Outlines the reached points of a grid by marching squares. Each vertex lies halfway between a reached point and a neighbour
 * that is not. Only one ring passes there, and only once, so rings never touch and the multipolygon is valid as it is.
 *
 * <p>The rows are scanned from west to east. A new ring that is met on entering the area is a shell. One that is met on leaving
 * it is a hole, of the polygon that was entered last.
 */
final class Contours {
    // Directions are numbered counter-clockwise.
    private static final int EAST = 0;
    private static final int WEST = 2;
    private static final int DIRECTIONS = 4;

    private final ReachGrid grid;
    private final int[] moves;
    private final List<List<List<Coordinate>>> polygons = new ArrayList<>();

    /** The polygon of each point that has a traced ring to its west. */
    private final Map<Integer, Integer> entries = new HashMap<>();

    /** The points that have a traced ring to their east. */
    private final BitSet exits = new BitSet();

    private Contours(ReachGrid grid) {
        this.grid = grid;
        moves = new int[] {1, grid.width(), -1, -grid.width()};
    }

    static byte[] of(ReachGrid grid) {
        Contours contours = new Contours(grid);
        contours.scan();
        return contours.toMultiPolygon();
    }

    private void scan() {
        int polygon = 0;
        for (int point = 0; point < grid.size(); point++) {
            if (!grid.isReached(point)) {
                continue;
            }
            if (!grid.isReached(point - 1)) {
                polygon = entries.getOrDefault(point, polygons.size());
                if (polygon == polygons.size()) {
                    polygons.add(new ArrayList<>(List.of(trace(point, WEST, polygon))));
                }
            }
            if (!grid.isReached(point + 1) && !exits.get(point)) {
                polygons.get(polygon).add(trace(point, EAST, polygon));
            }
        }
    }

    /** Follows a ring with the area on its left, from a reached point and the direction in which the ring passes it. */
    private List<Coordinate> trace(int start, int startSide, int polygon) {
        List<Coordinate> ring = new ArrayList<>();
        int point = start;
        int side = startSide;
        int lastStep = 0;
        do {
            if (side == WEST) {
                entries.put(point, polygon);
            } else if (side == EAST) {
                exits.set(point);
            }
            int inside = point;
            int outside = point + moves[side];
            int ahead = (side + 1) % DIRECTIONS;
            if (grid.isReached(outside + moves[ahead])) {
                point = outside + moves[ahead];
                side = (side + DIRECTIONS - 1) % DIRECTIONS;
            } else if (grid.isReached(inside + moves[ahead])) {
                point = inside + moves[ahead];
            } else {
                side = ahead;
            }
            // A vertex between two equal steps is no corner.
            int step = 2 * point + moves[side] - inside - outside;
            if (step != lastStep) {
                ring.add(grid.between(inside, outside));
            }
            lastStep = step;
        } while (point != start || side != startSide);
        ring.add(ring.get(0));
        return ring;
    }

    private byte[] toMultiPolygon() {
        WkbBuilder wkb =
                new WkbBuilder(entries.size()).header(Kind.MULTIPOLYGON).count(polygons.size());
        for (List<List<Coordinate>> rings : polygons) {
            wkb.header(Kind.POLYGON).count(rings.size());
            for (List<Coordinate> ring : rings) {
                wkb.count(ring.size());
                ring.forEach(vertex -> wkb.vertex(vertex.x, vertex.y));
            }
        }
        return wkb.toBytes();
    }
}
