package io.loxo.files.geojson;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.loxo.shape.Kind;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.StoredForm;
import io.loxo.wkb.Wkb;
import io.loxo.wkb.WkbBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads GeoJSON geometries. A third number in a position is dropped. */
public final class GeoJsonParser {
    public static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER, StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            // Python writes NaN for a missing property. In a position it is still refused.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();
    private static final Pattern LON_LAT = Pattern.compile("(?i).*(CRS:?84|EPSG.*[:/]4326)");
    private static final int LONGEST_EXCERPT = 60;

    private final WkbBuilder out = new WkbBuilder(4);

    private GeoJsonParser() {}

    public static byte @Nullable [] fromGeoJson(byte[] utf8) {
        try {
            return ofObject(JSON.readTree(utf8), 0);
        } catch (JsonProcessingException notJson) {
            String place = notJson.getLocation() == null
                    ? ""
                    : ", at character " + (notJson.getLocation().getByteOffset() + 1);
            throw malformed(
                    notJson.getOriginalMessage().lines().findFirst().orElse("") + place, new String(utf8, UTF_8));
        } catch (IOException undecodable) {
            throw malformed("it is not text", new String(utf8, UTF_8));
        }
    }

    /** A geometry object as a stored value, whatever its coordinates mean. */
    public static byte[] ofGeometry(JsonNode geometry) {
        GeoJsonParser parser = new GeoJsonParser();
        parser.geometry(geometry, 0);
        return StoredForm.orient(parser.out.toBytes());
    }

    /** The same with its rings as they run, and with each position's third and fourth number. */
    public static RawShape raw(JsonNode geometry, int srid) {
        byte[] stored = ofGeometry(geometry);
        List<double[][]> paths = new ArrayList<>();
        addPaths(geometry, false, paths);
        return RawShape.match(stored, paths, srid);
    }

    private static void addPaths(JsonNode part, boolean arePoints, List<double[][]> paths) {
        if (part.isObject()) {
            String type = part.path("type").asText().toLowerCase(Locale.ROOT);
            addPaths(
                    part.path(type.endsWith("collection") ? "geometries" : "coordinates"),
                    type.endsWith("point"),
                    paths);
        } else if (part.path(0).isNumber()) {
            paths.add(new double[][] {vertex(part)});
        } else if (!arePoints && part.path(0).path(0).isNumber()) {
            paths.add(IntStream.range(0, part.size())
                    .mapToObj(i -> vertex(part.path(i)))
                    .toArray(double[][]::new));
        } else {
            part.forEach(member -> addPaths(member, arePoints, paths));
        }
    }

    private static double[] vertex(JsonNode position) {
        return IntStream.range(0, 4)
                .mapToDouble(i -> position.path(i).isNumber() ? position.path(i).doubleValue() : Double.NaN)
                .toArray();
    }

    private static byte @Nullable [] ofObject(JsonNode object, int depth) {
        JsonNode crs = object.path("crs");
        if (crs.isObject()
                && !LON_LAT.matcher(crs.at("/properties/name").asText()).matches()) {
            throw new LoxoException("Wrong SRID", "the crs member " + crs + " is not longitude and latitude on WGS 84");
        }
        String type = object.path("type").asText();
        if (type.equalsIgnoreCase("FeatureCollection")
                && depth == 0
                && object.path("features").isArray()) {
            List<byte[]> shapes = new ArrayList<>();
            object.path("features")
                    .forEach(feature -> Stream.ofNullable(ofObject(feature, 1)).forEach(shapes::add));
            return Wkb.collect(Kind.GEOMETRYCOLLECTION, shapes);
        }
        if (type.equalsIgnoreCase("Feature") && depth < 2) {
            return object.path("geometry").isNull() ? null : ofObject(object.path("geometry"), 2);
        }
        return object.isNull() ? null : ofGeometry(object);
    }

    private void geometry(JsonNode geometry, int depth) {
        String type = geometry.path("type").asText();
        Kind kind = Arrays.stream(Kind.values())
                .filter(candidate -> candidate.title().equalsIgnoreCase(type))
                .findFirst()
                .orElseThrow(() -> malformed("expected an object whose \"type\" is a geometry's", geometry));
        String member = kind == Kind.GEOMETRYCOLLECTION ? "geometries" : "coordinates";
        if (!geometry.has(member)) {
            throw malformed("a " + type + " needs \"" + member + "\"", geometry);
        }
        body(kind, geometry.path(member), depth);
    }

    private void body(Kind kind, JsonNode array, int depth) {
        Wkb.checkDepth(depth);
        out.header(kind);
        if (kind == Kind.POINT) {
            if (size(array) == 0) {
                out.noVertex();
            } else {
                position(array);
            }
        } else if (kind == Kind.LINESTRING) {
            if (size(array) == 1) {
                throw malformed("a LineString needs at least 2 positions", array);
            }
            path(array);
        } else if (kind == Kind.POLYGON && size(array) == 1 && size(array.path(0)) == 0) {
            out.count(0);
        } else {
            out.count(size(array));
            array.forEach(member -> member(kind, member, depth + 1));
        }
    }

    private void member(Kind parent, JsonNode member, int depth) {
        if (parent == Kind.GEOMETRYCOLLECTION) {
            geometry(member, depth);
        } else if (parent != Kind.POLYGON) {
            body(parent.single(), member, depth);
        } else if (size(member) == 0) {
            throw new LoxoException("Invalid polygon ring", "a ring cannot be empty");
        } else {
            path(member);
        }
    }

    private void path(JsonNode positions) {
        out.count(size(positions));
        positions.forEach(this::position);
    }

    private void position(JsonNode position) {
        JsonNode x = position.path(0);
        JsonNode y = position.path(1);
        if (!x.isNumber() || !y.isNumber() || !Double.isFinite(x.doubleValue()) || !Double.isFinite(y.doubleValue())) {
            throw malformed("expected a position of two finite numbers", position);
        }
        out.vertex(x.doubleValue(), y.doubleValue());
    }

    private static int size(JsonNode array) {
        if (!array.isArray()) {
            throw malformed("expected an array", array);
        }
        return array.size();
    }

    private static LoxoException malformed(String reason, Object input) {
        String text = input.toString();
        String excerpt = text.length() > LONGEST_EXCERPT ? text.substring(0, LONGEST_EXCERPT) + "..." : text;
        return new LoxoException("Malformed GeoJSON input", reason + ", in '" + excerpt.replaceAll("\\s", " ") + "'");
    }
}
