package io.loxo.files.osm.features;

import io.loxo.crs.Crs;
import io.loxo.files.osm.Element;
import io.loxo.files.osm.WayNode;
import io.loxo.jts.Jts;
import io.loxo.shape.Kind;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/** The geography of ways and relations. It is null where the file holds too little to draw anything. */
public final class Shapes {
    public record Vertex(int position, double lon, double lat) implements WayNode {}

    /** A member of a relation, with its point or its {@link #line}, or with null if the file lacks it. */
    @SuppressWarnings("ArrayRecordComponent") // WKB
    public record Part(int position, Element.Member member, byte @Nullable [] shape) {}

    private Shapes() {}

    /** A linestring, or a multilinestring if nodes are missing from the middle of the way. */
    public static byte @Nullable [] line(long way, List<Vertex> vertices) {
        List<byte[]> lines = new ArrayList<>();
        for (List<Vertex> run : WayNode.runs(way, vertices)) {
            if (run.size() > 1) {
                WkbBuilder line =
                        new WkbBuilder(run.size()).header(Kind.LINESTRING).count(run.size());
                run.forEach(vertex -> line.vertex(vertex.lon(), vertex.lat()));
                lines.add(line.toBytes());
            }
        }
        return lines.size() == 1 ? lines.get(0) : collect(Kind.MULTILINESTRING, lines);
    }

    /** {@code nodes} are all the ids that the way lists. */
    public static byte[] ofWay(Map<String, String> tags, long[] nodes, byte[] line) {
        if (nodes[0] != nodes[nodes.length - 1] || Wkb.vertexCount(line) < nodes.length || !AreaTags.isArea(tags)) {
            return line;
        }
        LineString outline = (LineString) Jts.read(line);
        if (outline.getNumPoints() > 3) {
            Polygon plain = Jts.FACTORY.createPolygon(outline.getCoordinates());
            if (plain.isValid()) {
                return geography(plain);
            }
        }
        List<Polygon> polygons = Rings.evenOdd(Rings.of(List.of(outline)).closed());
        return polygons.isEmpty() ? line : geography(Jts.FACTORY.buildGeometry(polygons));
    }

    /** {@code members} are the nodes and ways of the relation, in any order. */
    public static byte @Nullable [] ofRelation(Map<String, String> tags, List<Part> members) {
        List<Part> parts =
                members.stream().sorted(Comparator.comparingInt(Part::position)).toList();
        List<Part> ways = parts.stream()
                .filter(part -> part.member().kind() == Element.Kind.WAY)
                .toList();
        return switch (tags.getOrDefault("type", "")) {
            case "multipolygon", "boundary" -> area(ways);
            case "route", "multilinestring" ->
                collect(Kind.MULTILINESTRING, singles(ways.stream()).toList());
            default -> collect(Kind.GEOMETRYCOLLECTION, singles(parts.stream()).toList());
        };
    }

    private static byte @Nullable [] area(List<Part> members) {
        Set<Long> seen = new HashSet<>();
        List<Part> ways =
                members.stream().filter(way -> seen.add(way.member().id())).toList();
        Rings rings = Rings.of(lines(ways, way -> true));
        // Roles are often wrong, so they count only where nesting cannot tell a shell from a hole.
        if (!rings.open().isEmpty() || ways.stream().anyMatch(way -> way.shape() == null)) {
            rings = withoutStrayHoles(ways);
        }
        List<Polygon> polygons = Rings.evenOdd(rings.closed());
        if (polygons.isEmpty()) {
            return collect(Kind.MULTILINESTRING, singles(ways.stream()).toList());
        }
        byte[] area = geography(Jts.FACTORY.createMultiPolygon(polygons.toArray(Polygon[]::new)));
        return rings.open().isEmpty()
                ? area
                : Wkb.collect(
                        Kind.GEOMETRYCOLLECTION,
                        Stream.concat(Stream.of(area), rings.open().stream().map(Jts::write))
                                .toList());
    }

    /** A hole whose shell is not whole would pass for a shell, so it is kept as a line. */
    private static Rings withoutStrayHoles(List<Part> ways) {
        Predicate<Part> isInner = way -> way.member().role().equals("inner");
        Rings outer = Rings.of(lines(ways, isInner.negate()));
        Rings inner = Rings.of(lines(ways, isInner));
        List<PreparedGeometry> shells = outer.closed().stream()
                .flatMap(ring -> Rings.evenOdd(List.of(ring)).stream())
                .map(PreparedGeometryFactory::prepare)
                .toList();
        List<LinearRing> closed = new ArrayList<>(outer.closed());
        List<LineString> open = new ArrayList<>(outer.open());
        open.addAll(inner.open());
        for (LinearRing hole : inner.closed()) {
            if (shells.stream().anyMatch(shell -> shell.covers(hole))) {
                closed.add(hole);
            } else {
                open.add(hole);
            }
        }
        return new Rings(closed, open);
    }

    private static List<LineString> lines(List<Part> ways, Predicate<Part> wanted) {
        return singles(ways.stream().filter(wanted))
                .map(line -> (LineString) Jts.read(line))
                .toList();
    }

    private static Stream<byte[]> singles(Stream<Part> parts) {
        return parts.flatMap(part -> part.shape() == null ? Stream.empty() : Wkb.singles(part.shape()).stream());
    }

    private static byte @Nullable [] collect(Kind kind, List<byte[]> parts) {
        return parts.isEmpty() ? null : Wkb.collect(kind, parts);
    }

    private static byte[] geography(Geometry area) {
        return Crs.LON_LAT.toGeography(Jts.write(area));
    }
}
