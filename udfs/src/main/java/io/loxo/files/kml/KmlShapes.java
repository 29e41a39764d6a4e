package io.loxo.files.kml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.loxo.files.xml.Element;
import io.loxo.files.xml.Fixes;
import io.loxo.files.xml.XmlInput;
import io.loxo.shape.LoxoException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** KML's shapes, by way of GeoJSON's, whose parser checks them. */
record KmlShapes(XmlInput xml, Set<String> omissions) {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** Null for an element that is no shape. */
    @Nullable
    JsonNode of(Element element) {
        return switch (element.name()) {
            case "Point" ->
                shape("Point", positions(element).has(0) ? positions(element).get(0) : NODES.arrayNode());
            case "LineString", "LinearRing" -> shape("LineString", positions(element));
            case "Track" ->
                shape(
                        "LineString",
                        NODES.arrayNode()
                                .addAll(element.all("coord")
                                        .map(coord -> position(coord.text().split("\\s+", -1)))
                                        .toList()));
            case "Polygon" ->
                shape(
                        "Polygon",
                        NODES.arrayNode()
                                .addAll(Stream.concat(element.all("outerBoundaryIs"), element.all("innerBoundaryIs"))
                                        .flatMap(boundary -> boundary.all("LinearRing"))
                                        .map(this::ring)
                                        .toList()));
            case "MultiGeometry", "MultiTrack" -> collection(element);
            case "Model" -> {
                omissions.add("its three-dimensional models");
                yield null;
            }
            default -> null;
        };
    }

    /** The fixes of gx:Track elements, one after another. */
    Fixes fixes(Stream<Element> tracks) {
        Fixes fixes = new Fixes();
        tracks.forEach(track -> {
            List<Element> times = track.all("when").toList();
            List<Element> places = track.all("coord").toList();
            for (int i = 0; i < places.size(); i++) {
                if (!places.get(i).text().isEmpty()) {
                    JsonNode place = position(places.get(i).text().split("\\s+", -1));
                    fixes.add(
                            place.path(0).asDouble(Double.NaN),
                            place.path(1).asDouble(Double.NaN),
                            place.path(2).asDouble(Double.NaN),
                            times.size() == places.size()
                                    ? xml.time(times.get(i).text())
                                    : null);
                }
            }
        });
        return fixes;
    }

    private JsonNode collection(Element element) {
        List<JsonNode> members = element.children().stream()
                .flatMap(child -> Stream.ofNullable(of(child)))
                .toList();
        List<String> types = members.stream()
                .map(member -> member.path("type").asText())
                .distinct()
                .toList();
        return types.size() == 1 && types.get(0).matches("Point|LineString|Polygon")
                ? shape(
                        "Multi" + types.get(0),
                        NODES.arrayNode()
                                .addAll(members.stream()
                                        .map(member -> member.path("coordinates"))
                                        .toList()))
                : NODES.objectNode()
                        .put("type", "GeometryCollection")
                        .set("geometries", NODES.arrayNode().addAll(members));
    }

    /** Google Earth closes a ring that was left open. */
    private JsonNode ring(Element ring) {
        ArrayNode positions = positions(ring);
        JsonNode last = positions.path(positions.size() - 1);
        return positions.isEmpty()
                        || (last.path(0).equals(positions.at("/0/0"))
                                && last.path(1).equals(positions.at("/0/1")))
                ? positions
                : positions.add(positions.get(0));
    }

    private ArrayNode positions(Element shape) {
        String text = Objects.requireNonNullElse(shape.textOf("coordinates"), "")
                .replaceAll("\\s++", " ")
                .replace(" ,", ",")
                .replace(", ", ",");
        return NODES.arrayNode()
                .addAll(Arrays.stream(text.split(" ", -1))
                        .filter(tuple -> !tuple.isEmpty())
                        .map(tuple -> position(tuple.split(",", -1)))
                        .toList());
    }

    private JsonNode position(String[] numbers) {
        if (numbers.length > 3) {
            throw new LoxoException(
                    "Malformed KML", "a position has " + numbers.length + " numbers. Are these decimal commas?");
        }
        return NODES.arrayNode()
                .addAll(Arrays.stream(numbers)
                        .map(xml::number)
                        .map(NODES::numberNode)
                        .toList());
    }

    private static JsonNode shape(String type, JsonNode coordinates) {
        return NODES.objectNode().put("type", type).set("coordinates", coordinates);
    }
}
