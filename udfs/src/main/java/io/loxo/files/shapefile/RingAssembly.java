package io.loxo.files.shapefile;

import static java.util.Objects.requireNonNull;

import io.loxo.index.BoxTree;
import io.loxo.index.Boxes;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.Vertices;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes polygons of a Shapefile's loose rings. A ring is a hole of the smallest ring around it, if that is a shell. Holes
 * should run counter-clockwise, but writers get that wrong, so one that does not must lie inside with all its vertices.
 */
final class RingAssembly {
    private static final class Ring {
        final Vertices path;
        final PreparedShape area;
        final double clockwiseArea;
        final List<Ring> holes = new ArrayList<>();

        Ring(Vertices path) {
            this.path = path;
            this.area = new PreparedShape(new WkbBuilder(path.size())
                    .header(Kind.POLYGON)
                    .count(1)
                    .path(path)
                    .toBytes());
            double twice = 0;
            for (int i = 1; i < path.size(); i++) {
                twice += (path.x(i) - path.x(i - 1)) * (path.y(i) + path.y(i - 1) - 2 * path.y(0));
            }
            this.clockwiseArea = twice / 2;
        }

        double size() {
            return Math.abs(clockwiseArea);
        }
    }

    private RingAssembly() {}

    static List<byte[]> assemble(List<byte[]> lines) {
        List<Ring> rings = new ArrayList<>();
        Boxes boxes = new Boxes(lines.size());
        for (byte[] line : lines) {
            StoredForm.checkRing(Wkb.line(line), rings.size() + 1);
            rings.add(new Ring(Wkb.line(line)));
            boxes.add(Wkb.envelope(line));
        }
        BoxTree tree = boxes.toTree();
        Map<Ring, Ring> shells = new HashMap<>();
        rings.stream().sorted(Comparator.comparingDouble(Ring::size).reversed()).forEach(ring -> {
            List<Ring> around = new ArrayList<>();
            double x = ring.path.x(0);
            double y = ring.path.y(0);
            tree.anyMatch(x, y, x, y, other -> !around.add(rings.get(other)));
            around.stream()
                    .sorted(Comparator.comparingDouble(Ring::size))
                    .filter(other -> other.size() > ring.size() && encloses(other, ring))
                    .findFirst()
                    .filter(smallest -> !shells.containsKey(smallest))
                    .ifPresent(shell -> shells.put(ring, shell));
        });
        rings.stream()
                .filter(shells::containsKey)
                .forEach(hole -> requireNonNull(shells.get(hole)).holes.add(hole));
        return rings.stream()
                .filter(ring -> !shells.containsKey(ring))
                .map(RingAssembly::polygon)
                .toList();
    }

    private static boolean encloses(Ring outer, Ring inner) {
        boolean inside = false;
        Vertices path = inner.path;
        // The middles of the edges decide for a ring whose vertices all lie on the outer one.
        for (int half = 0; half < 2 * path.size() - 1; half++) {
            int from = half / 2;
            int to = (half + 1) / 2;
            Place place = outer.area.locate(path.x(from) / 2 + path.x(to) / 2, path.y(from) / 2 + path.y(to) / 2);
            inside |= place == Place.INSIDE;
            if (place == Place.OUTSIDE && (from == to || !inside)) {
                return false;
            }
            if (inside && inner.clockwiseArea < 0 && outer.clockwiseArea > 0) {
                return true;
            }
        }
        return inside;
    }

    private static byte[] polygon(Ring shell) {
        WkbBuilder polygon = new WkbBuilder(shell.path.size())
                .header(Kind.POLYGON)
                .count(1 + shell.holes.size())
                .path(shell.path);
        shell.holes.forEach(hole -> polygon.path(hole.path));
        return StoredForm.orient(polygon.toBytes());
    }
}
