package io.loxo.planar.jts;

import java.lang.reflect.Field;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.locationtech.jts.planargraph.Node;
import org.locationtech.jts.planargraph.PlanarGraph;

/**
 * The polygons that noded lines enclose, with clockwise shells.
 *
 * <p>JTS's Polygonizer walks a hash set of edges, whose order changes from call to call. With it change the order of the
 * polygons, the vertex at which each ring starts and, where lines cross, the shell that gets a hole. JTS has no way to
 * choose that order, so the set is replaced by one that lists the edges by their nodes, from west to east.
 */
public final class Faces {
    private static final Field GRAPH = field(Polygonizer.class, "graph");
    private static final Field DIRECTED_EDGES = field(PlanarGraph.class, "dirEdges");

    private Faces() {}

    /** A ring that is not valid is left out. */
    public static List<Geometry> of(Collection<Geometry> lines) {
        return inOrder(new Polygonizer(), lines);
    }

    /** For lines whose rings are known to be valid. It saves the check of each ring. */
    public static List<Geometry> ofValidRings(Collection<Geometry> lines) {
        Polygonizer polygonizer = new Polygonizer();
        polygonizer.setCheckRingsValid(false);
        return inOrder(polygonizer, lines);
    }

    private static List<Geometry> inOrder(Polygonizer polygonizer, Collection<Geometry> lines) {
        polygonizer.add(lines);
        try {
            if (GRAPH.get(polygonizer) instanceof PlanarGraph graph) {
                Set<Object> edges = new LinkedHashSet<>();
                for (Object node : graph.getNodes()) {
                    List<?> outgoing = ((Node) node).getOutEdges().getEdges();
                    edges.addAll(outgoing);
                }
                DIRECTED_EDGES.set(graph, edges);
            }
        } catch (IllegalAccessException hidden) {
            throw new LinkageError("JTS's Polygonizer", hidden);
        }
        return JtsParts.parts(polygonizer.getGeometry(), Dimension.A);
    }

    private static Field field(Class<?> owner, String name) {
        try {
            Field field = owner.getDeclaredField(name);
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException missing) {
            throw new LinkageError(owner.getName() + " has no field " + name, missing);
        }
    }
}
