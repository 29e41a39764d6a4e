package io.loxo.planar.jtsfix;

import io.loxo.errors.Interruption;
import io.loxo.jts.Jts;
import io.loxo.planar.jts.JtsParts;
import io.loxo.planar.prepared.IntersectionFinder;
import io.loxo.planar.prepared.PreparedShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Dimension;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.Puntal;
import org.locationtech.jts.noding.snap.SnappingNoder;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.union.UnaryUnionOp;
import org.locationtech.jts.operation.union.UnionStrategy;

/**
 * JTS's OverlayNG, kept from its scans: of a whole line or a whole row of rings for each point, and of all shells for each
 * hole.
 */
public final class Overlayer {
    private static final UnionStrategy UNION = new UnionStrategy() {
        @Override
        public Geometry union(Geometry a, Geometry b) {
            return overlay(a, b, OverlayNG.UNION);
        }

        @Override
        public boolean isFloatingPrecision() {
            return true;
        }
    };

    private Overlayer() {}

    /** One of OverlayNG's operations. Polygons must be valid. Where many only touch, the lines of contact are left out. */
    public static Geometry overlay(Geometry a, Geometry b, int operation) {
        if (operation == OverlayNG.INTERSECTION && !(a instanceof Puntal) && b instanceof Puntal) {
            return overlay(b, a, operation);
        }
        if (a instanceof Puntal
                && !(b instanceof Puntal)
                && (operation == OverlayNG.INTERSECTION || operation == OverlayNG.DIFFERENCE)) {
            return Jts.FACTORY.buildGeometry(
                    points(a, b, operation == OverlayNG.INTERSECTION).toList());
        }
        if (a instanceof Polygonal
                && b instanceof Polygonal
                && a.getNumGeometries() + b.getNumGeometries() > Clusters.MANY) {
            return byCluster(relevant(a, b, operation), relevant(b, a, operation), operation);
        }
        return whole(a, b, operation);
    }

    /** The intersection, with the lines and points where polygons only touch, however many rings they have. */
    public static Geometry fullIntersection(Geometry a, Geometry b) {
        if (!(a instanceof Polygonal && b instanceof Polygonal)) {
            return overlay(a, b, OverlayNG.INTERSECTION);
        }
        Geometry first = Jts.FACTORY.buildGeometry(relevant(a, b, OverlayNG.INTERSECTION));
        Geometry second = Jts.FACTORY.buildGeometry(relevant(b, a, OverlayNG.INTERSECTION));
        if (first.isEmpty() || second.isEmpty()) {
            return Jts.FACTORY.createPolygon();
        }
        if (!ManyRings.suits(first, second, OverlayNG.INTERSECTION)) {
            return byJts(first, second, OverlayNG.INTERSECTION);
        }
        Geometry area = overlay(first, second, OverlayNG.INTERSECTION);
        Geometry contacts = byJts(first.getBoundary(), second.getBoundary(), OverlayNG.INTERSECTION);
        List<Geometry> parts = new ArrayList<>(JtsParts.parts(area, Dimension.A));
        // Outlines that cross do so at a corner of the area. They touch only at a vertex of one of them.
        Set<Coordinate> vertices = new HashSet<>(Arrays.asList(first.getCoordinates()));
        vertices.addAll(Arrays.asList(second.getCoordinates()));
        points(contacts, area, false)
                .filter(point -> vertices.contains(point.getCoordinate()))
                .forEach(parts::add);
        Geometry lines = Jts.FACTORY.buildGeometry(JtsParts.parts(contacts, Dimension.L));
        if (!lines.isEmpty()) {
            parts.addAll(
                    JtsParts.parts(area.isEmpty() ? lines : byJts(lines, area, OverlayNG.DIFFERENCE), Dimension.L));
        }
        return Jts.FACTORY.buildGeometry(parts);
    }

    /** Parts beyond the other's box add nothing to an intersection. */
    private static List<Geometry> relevant(Geometry area, Geometry other, int operation) {
        return JtsParts.parts(area, Dimension.A).stream()
                .filter(part -> operation != OverlayNG.INTERSECTION
                        || part.getEnvelopeInternal().intersects(other.getEnvelopeInternal()))
                .toList();
    }

    private static Geometry whole(Geometry a, Geometry b, int operation) {
        return a instanceof Polygonal && b instanceof Polygonal && ManyRings.suits(a, b, operation)
                ? ManyRings.overlay(a, b, operation)
                : byJts(a, b, operation);
    }

    /** OverlayNG on the whole shapes, which keeps the lines and points where polygons only touch. */
    public static Geometry byJts(Geometry a, Geometry b, int operation) {
        Interruption.check();
        return Noding.attempt(a, b, noder -> OverlayNG.overlay(a, b, operation, noder))
                .orElseGet(() -> OverlayNGRobust.overlay(a, b, operation));
    }

    /** The union of any shapes, whose polygons must each be valid. */
    public static Geometry union(List<Geometry> shapes) {
        Geometry all = Jts.FACTORY.createGeometryCollection(shapes.toArray(Geometry[]::new));
        if (IntStream.range(Dimension.P, all.getDimension()).noneMatch(all::hasDimension)) {
            return ofOneDimension(shapes);
        }
        // JTS would join the dimensions by its older overlay, which is quadratic where it has to snap.
        Geometry lines = ofOneDimension(JtsParts.parts(all, Dimension.L));
        Geometry area = ofOneDimension(JtsParts.parts(all, Dimension.A));
        Geometry solid = lines.isEmpty() ? area : area.isEmpty() ? lines : unite(lines, area);
        List<Geometry> parts = new ArrayList<>(points(all, solid, false).toList());
        parts.addAll(JtsParts.parts(solid, Dimension.L));
        parts.addAll(JtsParts.parts(solid, Dimension.A));
        return Jts.FACTORY.buildGeometry(parts);
    }

    private static Geometry unite(Geometry lines, Geometry area) {
        if (!ManyRings.suits(lines, area, OverlayNG.UNION)) {
            return byJts(lines, area, OverlayNG.UNION);
        }
        return Jts.FACTORY.createGeometryCollection(new Geometry[] {
            byJts(lines, area, OverlayNG.DIFFERENCE), ManyRings.overlay(lines, area, OverlayNG.UNION)
        });
    }

    private static Geometry ofOneDimension(List<Geometry> shapes) {
        UnaryUnionOp operation = new UnaryUnionOp(shapes, Jts.FACTORY);
        operation.setUnionFunction(UNION);
        return operation.union();
    }

    /** The distinct points of a shape that are on another, or that are off it. */
    private static Stream<Geometry> points(Geometry shape, Geometry other, boolean on) {
        PreparedShape indexed = new PreparedShape(Jts.write(other));
        return JtsParts.parts(shape, Dimension.P).stream()
                .map(Geometry::getCoordinate)
                .filter(point -> IntersectionFinder.covers(indexed, point.x, point.y) == on)
                .collect(Collectors.toCollection(TreeSet::new))
                .stream()
                .map(Jts.FACTORY::createPoint);
    }

    private static Geometry byCluster(List<Geometry> first, List<Geometry> second, int operation) {
        List<Geometry> all = Stream.concat(first.stream(), second.stream()).toList();
        List<Geometry> result = new ArrayList<>();
        for (List<Integer> cluster : Clusters.ofTwo(all, first.size())) {
            List<Geometry> a =
                    cluster.stream().filter(i -> i < first.size()).map(all::get).toList();
            List<Geometry> b = cluster.stream()
                    .filter(i -> i >= first.size())
                    .map(all::get)
                    .toList();
            if (!a.isEmpty() && !b.isEmpty()) {
                result.addAll(JtsParts.parts(
                        whole(Jts.FACTORY.buildGeometry(a), Jts.FACTORY.buildGeometry(b), operation), Dimension.A));
            } else if (operation != OverlayNG.INTERSECTION) {
                result.addAll(a);
                result.addAll(operation == OverlayNG.DIFFERENCE ? List.of() : b);
            }
        }
        return result.isEmpty() ? Jts.FACTORY.createPolygon() : Jts.FACTORY.buildGeometry(result);
    }

    /** A shape's parts snapped together where they are within so many units. It may throw a TopologyException. */
    public static Geometry snapTogether(Geometry shape, double units) {
        return OverlayNG.overlay(shape, Jts.FACTORY.createPolygon(), OverlayNG.UNION, new SnappingNoder(units));
    }
}
