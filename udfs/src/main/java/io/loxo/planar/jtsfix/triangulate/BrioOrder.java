package io.loxo.planar.jtsfix.triangulate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.shape.fractal.HilbertCode;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;

/**
 * The order in which a {@link DelaunayMesh} takes its sites. From west to east, a coast would flip ever more edges. So they come in
 * random rounds that double in size, each along a Hilbert curve.
 */
final class BrioOrder {
    /** So many sites go from west to east, and so break ties between diagonals as PostGIS does. */
    private static final int FIRST_ROUND = 1000;

    private BrioOrder() {}

    static List<Coordinate> inRounds(List<Coordinate> sites) {
        List<Coordinate> order = new ArrayList<>(sites);
        Collections.shuffle(order, new Random(0));
        order.subList(0, Math.min(FIRST_ROUND, order.size())).sort(Coordinate::compareTo);
        Envelope box = DelaunayTriangulationBuilder.envelope(sites);
        double scale = HilbertCode.maxOrdinate(HilbertCode.MAX_LEVEL - 1) / box.maxExtent();
        record Keyed(Coordinate site, int key) {}
        for (int from = FIRST_ROUND; from < order.size(); from *= 2) {
            List<Coordinate> round = order.subList(from, Math.min(2 * from, order.size()));
            Collections.copy(
                    round,
                    round.stream()
                            .map(site -> new Keyed(
                                    site,
                                    HilbertCode.encode(
                                            HilbertCode.MAX_LEVEL - 1, (int) ((site.x - box.getMinX()) * scale), (int)
                                                    ((site.y - box.getMinY()) * scale))))
                            .sorted(Comparator.comparingInt(Keyed::key))
                            .map(Keyed::site)
                            .toList());
        }
        return order;
    }
}
