package io.loxo.files.kml;

import io.loxo.files.kml.Coordinates.Position;
import io.loxo.files.xml.Element;
import io.loxo.files.xml.Fixes;
import io.loxo.shape.Kind;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The shapes of placemarks. A part that has too few positions to be a shape is left out, and the rest is kept. */
final class KmlShapes {
    /** Only the first two are KML's own. Programs that convert from other formats write the others. */
    private static final Set<String> COLLECTIONS = Set.of(
            "MultiGeometry", "MultiTrack", "MultiPoint", "MultiLineString", "MultiPolygon", "GeometryCollection");

    private static final Set<String> SINGLES = Set.of("Point", "LineString", "LinearRing", "Polygon", "Track", "Model");
    private static final double[] NONE = {};

    private final Set<String> omissions;

    KmlShapes(Set<String> omissions) {
        this.omissions = omissions;
    }

    /** Null if the placemark has no shape. Several shapes side by side are taken as one collection. */
    @Nullable
    RawShape of(Element placemark) {
        List<RawShape> shapes = members(placemark);
        RawShape shape = shapes.size() == 1 ? shapes.get(0) : collect(shapes);
        return shape == null ? null : RawShape.of(shape.flat(), shape.z(), NONE);
    }

    /**
     * The paths of a placemark whose shapes are all {@code gx:Track}s; none for any other placemark. The recording was
     * paused between them, so they are not joined. GDAL does not join them either, even where gx:interpolate is set.
     */
    List<Fixes> tracks(Element placemark) {
        return singles(placemark).allMatch(single -> single.name().equals("Track"))
                ? singles(placemark).map(this::fixes).toList()
                : List.of();
    }

    private Fixes fixes(Element track) {
        Fixes fixes = new Fixes(omissions);
        List<Element> times = track.all("when").toList();
        List<Element> places = track.all("coord").toList();
        boolean isTimed = times.size() == places.size();
        if (!isTimed && !times.isEmpty()) {
            omissions.add("the times of a track that has more or fewer of them than positions");
        }
        if (track.below("SimpleArrayData").findAny().isPresent()) {
            omissions.add("the readings along its tracks, such as heart rates");
        }
        for (int i = 0; i < places.size(); i++) {
            // KML allows an empty position, for a moment at which only a sensor was read.
            if (!places.get(i).text().isEmpty()) {
                Position place = Coordinates.ofTrack(places.get(i).text());
                fixes.add(
                        place.lon(),
                        place.lat(),
                        place.height(),
                        isTimed ? times.get(i).text() : null);
            }
        }
        return fixes;
    }

    private static Stream<Element> singles(Element parent) {
        return parent.children().stream()
                .flatMap(child -> COLLECTIONS.contains(child.name()) ? singles(child) : Stream.of(child))
                .filter(child -> SINGLES.contains(child.name()));
    }

    private List<RawShape> members(Element parent) {
        return parent.children().stream()
                .flatMap(child -> Stream.ofNullable(shape(child)))
                .toList();
    }

    private @Nullable RawShape shape(Element element) {
        return switch (element.name()) {
            case "Point" -> point(positions(element));
            case "LineString", "LinearRing" -> line(positions(element));
            case "Polygon" -> polygons(element);
            case "Track" -> {
                omissions.add("the times of a track that shares its placemark with other shapes");
                yield line(element.all("coord")
                        .map(coord -> Coordinates.ofTrack(coord.text()))
                        .filter(place -> !Double.isNaN(place.lon() + place.lat()))
                        .toList());
            }
            case "Model" -> {
                omissions.add("its three-dimensional models");
                yield null;
            }
            default -> COLLECTIONS.contains(element.name()) ? collect(members(element)) : null;
        };
    }

    private @Nullable RawShape point(List<Position> positions) {
        if (positions.isEmpty()) {
            return null;
        }
        if (positions.size() > 1) {
            omissions.add("the positions of a point after its first");
        }
        Position place = positions.get(0);
        return new RawShape(Wkb.point(place.lon(), place.lat()), new double[] {place.height()}, NONE, 0);
    }

    private @Nullable RawShape line(List<Position> positions) {
        return isLongEnough(positions, 2)
                ? withPaths(new WkbBuilder(positions.size()).header(Kind.LINESTRING), List.of(positions))
                : null;
    }

    /** Some programs write several outer rings in one Polygon. Each starts a polygon, and takes the holes after it. */
    private @Nullable RawShape polygons(Element element) {
        List<List<List<Position>>> polygons = new ArrayList<>(List.of(new ArrayList<>()));
        boolean hasShell = false;
        for (Element boundary : element.children()) {
            for (Element ring : boundary.all("LinearRing").toList()) {
                boolean isShell = boundary.name().equals("outerBoundaryIs");
                if (isShell && hasShell) {
                    polygons.add(new ArrayList<>());
                }
                hasShell |= isShell;
                List<List<Position>> rings = polygons.get(polygons.size() - 1);
                rings.add(isShell ? 0 : rings.size(), closed(positions(ring)));
            }
        }
        if (!hasShell) {
            if (element.below("coordinates").anyMatch(ring -> !ring.text().isEmpty())) {
                omissions.add("the polygons that have no outer ring");
            }
            return null;
        }
        List<RawShape> shapes = polygons.stream()
                .filter(rings -> isLongEnough(rings.get(0), StoredForm.SMALLEST_RING))
                .map(this::polygon)
                .toList();
        return shapes.size() == 1 ? shapes.get(0) : collect(shapes);
    }

    private RawShape polygon(List<List<Position>> rings) {
        List<List<Position>> kept = rings.stream()
                .filter(ring -> isLongEnough(ring, StoredForm.SMALLEST_RING))
                .toList();
        return withPaths(new WkbBuilder(kept.get(0).size()).header(Kind.POLYGON).count(kept.size()), kept);
    }

    /** Google Earth closes a ring that was left open. */
    private static List<Position> closed(List<Position> ring) {
        if (ring.isEmpty()) {
            return ring;
        }
        Position first = ring.get(0);
        Position last = ring.get(ring.size() - 1);
        return first.lon() == last.lon() && first.lat() == last.lat()
                ? ring
                : Stream.concat(ring.stream(), Stream.of(first)).toList();
    }

    private boolean isLongEnough(List<Position> path, int least) {
        if (!path.isEmpty() && path.size() < least) {
            omissions.add("the lines of one position, and the rings of fewer than three");
        }
        return path.size() >= least;
    }

    private List<Position> positions(Element shape) {
        return Coordinates.parse(Objects.requireNonNullElse(shape.textOf("coordinates"), ""), omissions);
    }

    private static RawShape withPaths(WkbBuilder wkb, List<List<Position>> paths) {
        DoubleStream.Builder heights = DoubleStream.builder();
        for (List<Position> path : paths) {
            wkb.count(path.size());
            for (Position position : path) {
                wkb.vertex(position.lon(), position.lat());
                heights.add(position.height());
            }
        }
        return new RawShape(wkb.toBytes(), heights.build().toArray(), NONE, 0);
    }

    /** Members of one kind make a multi shape. */
    private static @Nullable RawShape collect(List<RawShape> members) {
        if (members.isEmpty()) {
            return null;
        }
        Kind first = Wkb.kind(members.get(0).flat());
        boolean isUniform = !first.hasParts() && members.stream().allMatch(member -> Wkb.kind(member.flat()) == first);
        byte[] flat = Wkb.collect(
                isUniform ? first.multi() : Kind.GEOMETRYCOLLECTION,
                members.stream().map(RawShape::flat).toList());
        double[] heights = members.stream()
                .flatMapToDouble(member -> DoubleStream.of(member.z()))
                .toArray();
        return new RawShape(flat, heights, NONE, 0);
    }
}
