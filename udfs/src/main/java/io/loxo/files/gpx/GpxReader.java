package io.loxo.files.gpx;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.loxo.crs.Crs;
import io.loxo.files.Bytes;
import io.loxo.files.Feature;
import io.loxo.files.Field;
import io.loxo.files.Layer;
import io.loxo.files.LayerReader;
import io.loxo.files.Reading;
import io.loxo.files.xml.Element;
import io.loxo.files.xml.Fixes;
import io.loxo.files.xml.XmlInput;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One layer of a file: its tracks, a row for each segment; its routes; its waypoints; or the points of its tracks. */
public final class GpxReader implements LayerReader {
    private static final String FORMAT = "GPX";
    private static final List<String> LAYERS = List.of("tracks", "routes", "waypoints", "track_points");
    /** The element of each layer's rows. */
    private static final List<String> ROWS = List.of("trkseg", "rte", "wpt", "trkpt");

    private static final Set<String> WORDS = Set.of("name", "cmt", "desc", "src", "sym", "type", "fix");
    private static final Set<String> MEASURES =
            Set.of("ele", "speed", "course", "hdop", "vdop", "pdop", "sat", "magvar", "geoidheight");

    private final XmlInput xml;
    private final Reading reading;
    private final String row;
    private final Set<String> omissions = new LinkedHashSet<>();
    /** The words of the track or route that is being read. */
    private ObjectNode heading = JsonNodeFactory.instance.objectNode();

    private @Nullable Fixes path;
    private @Nullable String fault;
    private long tracks = -1;
    private long segments;
    private long count;

    /** With no layer named, it is the first of them that the file has. */
    public GpxReader(Bytes file, @Nullable String layer, Reading reading) throws IOException {
        this.reading = reading;
        if (layer != null && !LAYERS.contains(layer.toLowerCase(Locale.ROOT))) {
            throw new LoxoException("No such layer", "give the option layer as one of " + LAYERS);
        }
        List<String> present = layer == null ? present(file) : List.of(layer.toLowerCase(Locale.ROOT));
        present.stream().skip(1).forEach(other -> omissions.add("its " + other + ", which the option layer reads"));
        row = ROWS.get(present.isEmpty() ? 0 : LAYERS.indexOf(present.get(0)));
        xml = new XmlInput(file.openAt(0), FORMAT);
        if (!"gpx".equals(xml.nextStart())) {
            xml.close();
            throw new LoxoException("Malformed " + FORMAT, "it does not start with <gpx>");
        }
    }

    @Override
    public Layer survey() {
        Map<String, Field> fields = new LinkedHashMap<>(Map.of("name", new Field("name", Field.Type.TEXT)));
        SpatialType shapes = null;
        for (Feature feature = next(); feature != null; feature = next()) {
            shapes = Layer.widen(shapes, feature.geography());
            feature.properties().properties().forEach(value -> {
                Field.Type type = value.getKey().equals("time")
                        ? Field.Type.TIMESTAMP
                        : value.getValue().isLong()
                                ? Field.Type.INT64
                                : value.getValue().isNumber() ? Field.Type.FLOAT64 : Field.Type.TEXT;
                fields.merge(
                        value.getKey(),
                        new Field(value.getKey(), type),
                        (a, b) -> a.equals(b) ? a : new Field(a.name(), Field.Type.TEXT));
            });
        }
        return new Layer(List.copyOf(fields.values()), shapes, true);
    }

    @Override
    public @Nullable Feature next() {
        for (String name = xml.nextStart(); name != null; name = xml.nextStart()) {
            Feature done = name.equals("trkseg") || xml.path().size() <= 2 ? endPath() : null;
            if (name.equals("trk") || name.equals("rte")) {
                heading = JsonNodeFactory.instance.objectNode();
                tracks += name.equals("trk") ? 1 : 0;
                segments = -1;
            } else if (name.equals("trkseg")) {
                segments++;
            } else if (xml.path().size() > 1) {
                Feature point = take(xml.path().size() > 2, xml.element());
                done = done == null ? point : done;
            }
            if (name.equals(row) && !name.endsWith("pt")) {
                path = new Fixes();
                heading = name.equals("rte")
                        ? heading
                        : heading.deepCopy().put("track", tracks).put("segment", segments);
            }
            if (done != null) {
                count++;
                return done;
            }
        }
        return endPath();
    }

    @Override
    public Set<String> omissions() {
        return omissions;
    }

    @Override
    public String place() {
        return "feature " + count;
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }

    /** Gives the element's row, if it is a point that is one. */
    private @Nullable Feature take(boolean isInPath, Element element) {
        try {
            if (element.name().equals(row)) {
                return point(element);
            }
            if (path != null && element.name().matches("trkpt|rtept")) {
                String time = element.textOf("time");
                path.add(
                        xml.number(element.attribute("lon")),
                        xml.number(element.attribute("lat")),
                        height(element),
                        time == null || row.equals("rte") ? null : xml.time(time));
            } else if (isInPath && WORDS.contains(element.name())) {
                heading.put(element.name(), element.text());
            }
            return null;
        } catch (LoxoException broken) {
            fault = broken.getMessage();
            return element.name().equals(row) ? Feature.broken(String.valueOf(fault), element.toString()) : null;
        }
    }

    private Feature point(Element point) {
        ObjectNode values = JsonNodeFactory.instance.objectNode();
        if (row.equals("trkpt")) {
            values.put("track", tracks)
                    .put("segment", segments)
                    .put("track_name", heading.path("name").textValue());
        }
        for (Element child : point.children()) {
            if (child.name().equals("time")) {
                values.put(
                        "time",
                        Instant.EPOCH
                                .plus(xml.time(child.text()), ChronoUnit.MICROS)
                                .toString());
            } else if (MEASURES.contains(child.name()) && !child.text().isEmpty()) {
                values.put(child.name(), xml.number(child.text()));
            } else if (WORDS.contains(child.name())) {
                values.put(child.name(), child.text());
            } else if (child.name().equals("extensions")) {
                addLeaves(child, values);
            }
        }
        byte[] place = Wkb.finitePoint(xml.number(point.attribute("lon")), xml.number(point.attribute("lat")));
        double[] z = DoubleStream.of(height(point)).filter(Double::isFinite).toArray();
        // The height is a column, so nothing is left out.
        return reading.feature(values, () -> new RawShape(place, z, new double[0], 0), Crs.LON_LAT, new HashSet<>());
    }

    /** Heart rates and the like. */
    private static void addLeaves(Element extension, ObjectNode values) {
        for (Element child : extension.children()) {
            if (!child.children().isEmpty()) {
                addLeaves(child, values);
            } else if (!values.has(child.name()) && child.text().matches("-?\\d{1,15}(\\.\\d+)?")) {
                values.put(child.name(), Double.parseDouble(child.text()));
            } else if (!values.has(child.name())) {
                values.put(child.name(), child.text());
            }
        }
    }

    private double height(Element point) {
        String height = point.textOf("ele");
        return height == null || height.isEmpty() ? Double.NaN : xml.number(height);
    }

    private @Nullable Feature endPath() {
        Fixes ended = path;
        String problem = fault;
        path = null;
        fault = null;
        try {
            return ended == null
                    ? null
                    : problem != null
                            ? Feature.broken(problem, heading.toString())
                            : ended.feature(heading, reading, omissions);
        } catch (LoxoException broken) {
            return Feature.broken(String.valueOf(broken.getMessage()), heading.toString());
        }
    }

    private static List<String> present(Bytes file) throws IOException {
        Set<String> seen = new HashSet<>();
        try (XmlInput xml = new XmlInput(file.openAt(0), FORMAT)) {
            Stream.generate(xml::nextStart)
                    .takeWhile(Objects::nonNull)
                    .filter(ROWS::contains)
                    .forEach(seen::add);
        }
        return IntStream.range(0, LAYERS.size() - 1)
                .filter(i -> seen.contains(ROWS.get(i)))
                .mapToObj(LAYERS::get)
                .toList();
    }
}
