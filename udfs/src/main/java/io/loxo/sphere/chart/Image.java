package io.loxo.sphere.chart;

import io.loxo.errors.Interruption;
import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsResults;
import io.loxo.planar.jtsfix.ManyRingsFixer;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.GlobePath;
import io.loxo.sphere.Vector;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;

/**
 * One shape as a chart shows it, with the table that leads from its vertices back to degrees.
 *
 * @param added the vertices, in degrees, that were added only to make straight edges follow arcs
 */
record Image(PreparedShape planar, VertexTable vertices, Set<Coordinate> added) {
    /** Longer arcs are always halved, since the middle alone says little of their course. In radians. */
    private static final double LONGEST_UNSPLIT = 0.02;

    /** Each vertex is projected, and nothing else is done. */
    static Image ofVertices(byte[] wkb, Projection projection, Set<Coordinate> added) {
        VertexTable vertices = new VertexTable(Wkb.vertexCount(wkb));
        return new Image(new PreparedShape(vertices.project(wkb, projection)), vertices, added);
    }

    /** The image keeps within {@code maxDeviation} radians of the arcs, and has no seams. */
    static Image of(GlobeShape shape, Projection projection, AxisNodes nodes, double maxDeviation) {
        boolean isStraight = projection.kind() == Projection.Kind.GNOMONIC || maxDeviation >= Math.PI;
        Image image;
        if (isStraight && !needsNodes(shape, nodes)) {
            image = ofVertices(shape.wkb(), projection, Set.of());
        } else {
            Set<Coordinate> added = new HashSet<>();
            Iterator<GlobePath> paths = shape.paths().stream()
                    .filter(path -> path.role() != PathCursor.Role.POINT)
                    .iterator();
            Geometry noded = JtsResults.editPaths(Jts.read(shape.wkb()), (given, isRing) -> {
                List<Coordinate> path = withNodes(paths.next(), nodes);
                List<Coordinate> dense = new ArrayList<>(List.of(path.get(0)));
                for (int i = 1; i < path.size(); i++) {
                    if (!isStraight) {
                        densify(path.get(i - 1), path.get(i), projection, maxDeviation, dense, added);
                    }
                    dense.add(path.get(i));
                }
                return dense.size() < given.length && dense.size() < StoredForm.SMALLEST_RING
                        ? given
                        : dense.toArray(Coordinate[]::new);
            });
            image = ofVertices(JtsResults.like(shape.wkb(), noded), projection, added);
        }
        return AxisNodes.hasSeam(shape) ? image.repaired() : image;
    }

    Image repaired() {
        return new Image(
                new PreparedShape(JtsResults.like(planar.wkb(), ManyRingsFixer.valid(Jts.read(planar.wkb())))),
                vertices,
                added);
    }

    private static boolean needsNodes(GlobeShape shape, AxisNodes nodes) {
        if (shape.isOrdinary() && nodes.isEmpty()) {
            return false;
        }
        for (GlobePath path : shape.paths()) {
            for (int end = 1; end < path.size(); end++) {
                if (Math.abs(path.lat(end)) == 90 || !nodes.within(path, end).isEmpty()) {
                    return true;
                }
            }
        }
        return false;
    }

    private static List<Coordinate> withNodes(GlobePath path, AxisNodes nodes) {
        List<Coordinate> noded = new ArrayList<>(List.of(path.given(0)));
        for (int end = 1; end < path.size(); end++) {
            noded.addAll(nodes.within(path, end));
            noded.add(path.given(end));
        }
        return noded;
    }

    /** Halves an arc until the map's straight lines follow it. An edge gets the same vertices in either direction. */
    private static void densify(
            Coordinate from,
            Coordinate to,
            Projection projection,
            double maxDeviation,
            List<Coordinate> dense,
            Set<Coordinate> added) {
        Vector a = projection.fromDegrees(from.x, from.y);
        Vector b = projection.fromDegrees(to.x, to.y);
        Coordinate flat = LineSegment.midPoint(projection.toPlane(a), projection.toPlane(b));
        double length = a.angle(b);
        boolean isForward = a.x() < b.x() || (a.x() == b.x() && a.y() < b.y());
        if (length > LONGEST_UNSPLIT
                || (length > maxDeviation
                        && Arcs.gap(projection.fromPlane(flat.x, flat.y).unit(), isForward ? a : b, isForward ? b : a)
                                > maxDeviation)) {
            Interruption.check();
            Coordinate middle = Arcs.along(from, to, 0.5);
            densify(from, middle, projection, maxDeviation, dense, added);
            dense.add(middle);
            added.add(middle);
            densify(middle, to, projection, maxDeviation, dense, added);
        }
    }
}
