package io.loxo.files.kml;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.loxo.crs.Crs;
import io.loxo.files.Bytes;
import io.loxo.files.Feature;
import io.loxo.files.Field;
import io.loxo.files.Layer;
import io.loxo.files.LayerReader;
import io.loxo.files.Reading;
import io.loxo.files.geojson.GeoJsonParser;
import io.loxo.files.xml.Element;
import io.loxo.files.xml.XmlInput;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.wkb.RawShape;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every placemark of a file, with the name of the folder that it is in. No link is followed. */
public final class KmlReader implements LayerReader {
    private static final Map<String, Field.Type> TYPES = Map.of(
            "int",
            Field.Type.INT64,
            "uint",
            Field.Type.INT64,
            "short",
            Field.Type.INT32,
            "ushort",
            Field.Type.INT32,
            "float",
            Field.Type.FLOAT64,
            "double",
            Field.Type.FLOAT64,
            "bool",
            Field.Type.BOOL);

    private final Documents documents;
    private final @Nullable String layer;
    private final Reading reading;
    private final Set<String> omissions = new LinkedHashSet<>();
    private final Map<String, Field.Type> declared = new HashMap<>();
    /** The names of the folders around the place that has been reached, by their depth. */
    private final NavigableMap<Integer, String> folders = new TreeMap<>();

    private @Nullable XmlInput xml;
    private long count;

    /** A layer is a folder's name. */
    public KmlReader(Bytes file, long size, @Nullable String layer, Reading reading) throws IOException {
        this.layer = layer;
        this.reading = reading;
        documents = new Documents(file, size);
    }

    @Override
    public Layer survey() throws IOException {
        Set<String> names = new LinkedHashSet<>(List.of("name", "folder"));
        SpatialType shapes = null;
        for (Feature feature = next(); feature != null; feature = next()) {
            shapes = Layer.widen(shapes, feature.geography());
            feature.properties().fieldNames().forEachRemaining(names::add);
        }
        if (layer != null && count == 0) {
            throw new LoxoException("No such layer", "no placemark is in a folder called " + layer);
        }
        return new Layer(
                names.stream()
                        .map(name -> new Field(name, declared.getOrDefault(name, Field.Type.TEXT)))
                        .toList(),
                shapes,
                true);
    }

    @Override
    public @Nullable Feature next() throws IOException {
        for (String name = nextStart(); name != null; name = nextStart()) {
            XmlInput in = requireNonNull(xml);
            List<String> path = in.path();
            folders.tailMap(path.size(), true).clear();
            if (name.equals("name") && path.size() > 1 && path.get(1).matches("Folder|Document")) {
                folders.put(path.size() - 1, in.element().text());
            } else if (name.equals("Schema")) {
                in.element()
                        .all("SimpleField")
                        .forEach(field -> declared.merge(
                                field.attribute("name"),
                                TYPES.getOrDefault(field.attribute("type"), Field.Type.TEXT),
                                (a, b) -> a == b ? a : Field.Type.TEXT));
            } else if (name.matches("GroundOverlay|PhotoOverlay|NetworkLink")) {
                in.element();
                omissions.add("its pictures, and what its links lead to");
            } else if (name.equals("Placemark") && (layer == null || folders.containsValue(layer))) {
                count++;
                return placemark(in.element(), new KmlShapes(in, omissions));
            }
        }
        return null;
    }

    @Override
    public Set<String> omissions() {
        return omissions;
    }

    @Override
    public String place() {
        return "placemark " + count;
    }

    @Override
    public void close() throws IOException {
        documents.close();
    }

    private @Nullable String nextStart() throws IOException {
        String name = xml == null ? null : xml.nextStart();
        if (name != null) {
            return name;
        }
        InputStream document = documents.next();
        xml = document == null ? null : new XmlInput(document, "KML");
        name = xml == null ? null : xml.nextStart();
        if (xml != null && !String.valueOf(name).matches("kml|Document|Folder|Placemark")) {
            throw new LoxoException("Malformed KML", "it does not start with <kml>");
        }
        return name;
    }

    private Feature placemark(Element placemark, KmlShapes shapes) {
        ObjectNode values = JsonNodeFactory.instance
                .objectNode()
                .put("folder", folders.isEmpty() ? null : folders.lastEntry().getValue());
        placemark.children().stream()
                .filter(child -> child.name().matches("name|description|address|phoneNumber"))
                .forEach(child -> values.put(child.name(), child.text()));
        // KML's times may be a bare year, so they stay text.
        placemark.children().stream()
                .filter(child -> child.name().matches("TimeStamp|TimeSpan"))
                .flatMap(time -> time.children().stream())
                .forEach(child -> values.put(child.name(), child.text()));
        placemark.below("Data").forEach(data -> put(values, data.attribute("name"), data.textOf("value")));
        placemark.below("SimpleData").forEach(data -> put(values, data.attribute("name"), data.text()));
        try {
            if (placemark.all("Track").count() + placemark.all("MultiTrack").count() > 0) {
                return shapes.fixes(placemark.below("Track")).feature(values, reading, omissions);
            }
            JsonNode shape = placemark.children().stream()
                    .flatMap(child -> Stream.ofNullable(shapes.of(child)))
                    .findFirst()
                    .orElse(null);
            RawShape raw = shape == null ? null : GeoJsonParser.raw(shape, 0);
            // Google Earth gives every place on the ground a height of 0.
            boolean isOnGround = raw == null || DoubleStream.of(raw.z()).allMatch(height -> !(Math.abs(height) > 0));
            return reading.feature(values, () -> raw, Crs.LON_LAT, isOnGround ? new HashSet<>() : omissions);
        } catch (LoxoException broken) {
            return new Feature(
                    MissingNode.getInstance(), values, null, broken.getMessage(), values::toString, () -> null);
        }
    }

    private void put(ObjectNode values, String name, @Nullable String value) {
        boolean isAbsent =
                value == null || (value.isEmpty() && declared.getOrDefault(name, Field.Type.TEXT) != Field.Type.TEXT);
        values.put(
                values.has(name) && !values.path(name).asText().equals(value) ? name + "__2" : name,
                isAbsent ? null : value);
    }
}
