package io.loxo.planar.coverage;

import static java.util.Objects.requireNonNull;

import io.loxo.errors.Interruption;
import io.loxo.index.BoxTree;
import io.loxo.index.Boxes;
import io.loxo.shape.Kind;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.WkbBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Makes polygons of edges that have no flaws. It keeps the walks that have a winding number of 0 on their right, and so
 * part the union from the outside. A walk that comes back to a vertex is cut there into simple rings, of which at most
 * one is a shell. The rings of a walk with no shell are holes of the innermost shell around them.
 */
final class Outlines {
    /** One closed walk. */
    private static final class Outline {
        final int[] edges;
        final Envelope box = new Envelope();
        final List<int[]> holes = new ArrayList<>();

        int @Nullable [] shell;
        double shellArea;

        /** The last outline from which a ray was cast within this one's box, and this one's winding number there. */
        @Nullable
        Outline askedBy;

        int winding;

        Outline(int[] edges) {
            this.edges = edges;
        }
    }

    private final VertexPool vertices;
    private final Edges edges;
    private final EdgeRuns runs;
    private final List<Outline> outlines;
    private final Outline[] outlineOfEdge;
    private final BoxTree outlineTree;

    /** For each vertex, its position plus one in the ring that is being followed. */
    private final int[] positions;

    Outlines(VertexPool vertices, Edges edges, EdgeRuns runs) {
        this.vertices = vertices;
        this.edges = edges;
        this.runs = runs;
        outlines =
                Walks.of(vertices, edges, runs.edges).stream().map(Outline::new).toList();
        outlineOfEdge = new Outline[edges.end()];
        positions = new int[vertices.count()];
        Boxes boxes = new Boxes(outlines.size());
        for (Outline outline : outlines) {
            for (int edge : outline.edges) {
                outlineOfEdge[edge] = outline;
                outline.box.expandToInclude(vertices.x(edges.from(edge)), vertices.y(edges.from(edge)));
            }
            boxes.add(outline.box);
        }
        outlineTree = boxes.toTree();
    }

    /** Null if no polygon is left, or mending has turned a sliver inside out. */
    byte @Nullable [] polygons() {
        List<Outline> withShells = new ArrayList<>();
        Map<Outline, List<Outline>> withoutShells = new LinkedHashMap<>();
        for (Outline outline : outlines) {
            Interruption.check();
            List<Outline> around = castRay(outline);
            int onTheRight = 0;
            for (Outline other : around) {
                onTheRight += other.winding;
            }
            if (onTheRight < 0) {
                return null;
            }
            if (onTheRight == 0) {
                cutIntoRings(outline);
                if (outline.shell != null) {
                    withShells.add(outline);
                } else {
                    withoutShells.put(outline, around);
                }
            }
        }
        withoutShells.forEach((outline, around) -> innermostShell(around).holes.addAll(outline.holes));
        return withShells.isEmpty() ? null : write(withShells);
    }

    /**
     * The outlines that wind round a point just right of one edge of this one, each with its winding number. The point
     * is infinitesimally above the edge's lower end, so the ray to the west meets no vertex, and all tests are exact.
     */
    @SuppressWarnings("ReferenceEquality")
    private List<Outline> castRay(Outline outline) {
        int edge = risingEdge(outline);
        double x = vertices.x(edges.from(edge));
        double y = vertices.y(edges.from(edge));
        List<Outline> around = new ArrayList<>();
        Envelope reach = new Envelope();
        outlineTree.anyMatch(x, y, x, y, found -> {
            Outline other = outlines.get(found);
            other.askedBy = outline;
            other.winding = 0;
            reach.expandToInclude(other.box);
            around.add(other);
            return false;
        });
        // An outline whose box misses the point cannot wind round it, so the ray need not leave the others' boxes.
        runs.tree.anyMatch(reach.getMinX(), y, x, y, run -> {
            for (int at = runs.start(run); at < runs.start(run + 1); at++) {
                int crossed = runs.edges[at];
                if (outlineOfEdge[crossed].askedBy == outline) {
                    outlineOfEdge[crossed].winding += windingWestOf(edge, crossed);
                }
            }
            return false;
        });
        around.removeIf(other -> other.winding == 0);
        return around;
    }

    private int risingEdge(Outline outline) {
        int at = 0;
        while (vertices.y(edges.to(outline.edges[at])) <= vertices.y(edges.from(outline.edges[at]))) {
            at++;
        }
        return outline.edges[at];
    }

    /** What an edge adds to the winding number just east of the start of a rising edge. */
    private int windingWestOf(int rising, int edge) {
        int start = edges.from(rising);
        boolean rises = vertices.y(edges.from(edge)) < vertices.y(edges.to(edge));
        int low = rises ? edges.from(edge) : edges.to(edge);
        int high = rises ? edges.to(edge) : edges.from(edge);
        if (vertices.y(low) > vertices.y(start) || vertices.y(high) <= vertices.y(start)) {
            return 0;
        }
        boolean isWest = low != start
                ? vertices.side(low, high, start) < 0
                : high == edges.to(rising) ? edge >= rising : vertices.side(low, high, edges.to(rising)) < 0;
        return !isWest ? 0 : rises ? -1 : 1;
    }

    private void cutIntoRings(Outline outline) {
        int[] path = new int[outline.edges.length];
        int size = 0;
        for (int i = 0; i <= path.length; i++) {
            int vertex = edges.from(outline.edges[i < path.length ? i : 0]);
            int start = positions[vertex] - 1;
            if (start >= 0) {
                int[] ring = Arrays.copyOfRange(path, start, size);
                if (vertices.isCounterClockwise(ring, 0, ring.length)) {
                    outline.shell = ring;
                    outline.shellArea = vertices.twiceArea(ring);
                } else {
                    outline.holes.add(ring);
                }
                while (size > start) {
                    positions[path[--size]] = 0;
                }
            }
            if (i < path.length) {
                path[size++] = vertex;
                positions[vertex] = size;
            }
        }
    }

    /** Of some outlines that lie within each other. */
    private static Outline innermostShell(List<Outline> around) {
        return around.stream()
                .filter(outline -> outline.shell != null)
                .min(Comparator.comparingDouble(outline -> outline.shellArea))
                .orElseThrow();
    }

    private byte[] write(List<Outline> polygons) {
        WkbBuilder wkb =
                new WkbBuilder(runs.edges.length).header(Kind.MULTIPOLYGON).count(polygons.size());
        for (Outline polygon : polygons) {
            wkb.header(Kind.POLYGON).count(1 + polygon.holes.size());
            write(requireNonNull(polygon.shell), wkb);
            polygon.holes.forEach(hole -> write(hole, wkb));
        }
        return StoredForm.orient(wkb.toBytes());
    }

    private void write(int[] ring, WkbBuilder wkb) {
        wkb.count(ring.length + 1);
        for (int vertex : ring) {
            wkb.vertex(vertices.storedX(vertex), vertices.storedY(vertex));
        }
        wkb.vertex(vertices.storedX(ring[0]), vertices.storedY(ring[0]));
    }
}
