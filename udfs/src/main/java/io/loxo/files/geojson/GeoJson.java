package io.loxo.files.geojson;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.loxo.crs.Crs;
import io.loxo.files.Bytes;
import io.loxo.files.Feature;
import io.loxo.files.FeatureReader;
import io.loxo.files.Reading;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.Pings;
import io.loxo.wkb.RawShape;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens GeoJSON files, and makes features of their objects. */
public final class GeoJson {
    private static final ObjectMapper JSON =
            GeoJsonParser.JSON.copy().disable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    private static final int PEEKED_BYTES = 1 << 20;

    final Set<String> omissions = new LinkedHashSet<>();

    /** Reads a text that is one value. */
    final ObjectReader whole = JSON.reader().with(new LastKeyWins(omissions));

    /** Reads one value of many. */
    final ObjectReader values = whole.without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final Bytes file;
    private final @Nullable Charset charset;
    private final Reading reading;

    /** With no charset, Jackson tells UTF-8, UTF-16 and UTF-32 apart. A given system overrides the file's. */
    public GeoJson(Bytes file, @Nullable Charset charset, Reading reading) {
        this.file = file;
        this.charset = UTF_8.equals(charset) ? null : charset;
        this.reading = reading;
    }

    /** The features that start in this range of bytes. All of a file that is not one feature a line start at 0. */
    public FeatureReader open(long start, long end) throws IOException {
        String head = charset == null ? head() : "";
        boolean hasLines = hasFeatureLines(head);
        // Records of RFC 8142 may take many lines each.
        if (head.indexOf(GeoJsonLines.RECORD_SEPARATOR) == 0
                && (!hasLines || head.lastIndexOf(GeoJsonLines.RECORD_SEPARATOR) > 0)) {
            return new GeoJsonLines(this, file, start, end, GeoJsonLines.RECORD_SEPARATOR);
        }
        if (hasLines) {
            return new GeoJsonLines(this, file, start, end, '\n');
        }
        return new GeoJsonStream(this, start == 0 ? parser() : values.createParser(""));
    }

    JsonParser parser() throws IOException {
        InputStream in = file.openAt(0);
        try {
            return charset == null
                    ? values.createParser(in)
                    : values.createParser(withoutMark(new InputStreamReader(in, charset.newDecoder())));
        } catch (CharacterCodingException | CharConversionException undecodable) {
            in.close();
            throw notText();
        }
    }

    /** From a Feature or a bare geometry. {@code crs} is the member of the collection around it. */
    Feature feature(JsonNode object, JsonNode crs) {
        boolean isFeature = object.path("type").asText().equalsIgnoreCase("Feature");
        JsonNode geometry = isFeature ? object.path("geometry") : object;
        JsonNode properties = isFeature ? object.path("properties") : MissingNode.getInstance();
        if (!properties.isObject() && !isAbsent(properties) && !(properties.isArray() && properties.isEmpty())) {
            return Feature.broken("its properties are not an object", object.toString());
        }
        byte[] shape = null;
        String fault = null;
        Supplier<@Nullable RawShape> raw = () -> null;
        if (isFeature && !isAbsent(object.path(MovingPoints.MEMBER))) {
            try {
                return track(object, crs);
            } catch (LoxoException noTrack) {
                if (isAbsent(geometry)) {
                    fault = noTrack.getMessage();
                } else {
                    omissions.add("each temporalGeometry that is no track. The feature's geometry stands for it");
                }
            }
        }
        if (!isAbsent(geometry)) {
            Crs system = system(geometry, object, crs);
            try {
                shape = reading.shape(GeoJsonParser.ofGeometry(geometry), system);
                raw = () -> GeoJsonParser.raw(geometry, system.srid());
                if (hasHeight(geometry)) {
                    omissions.add(FeatureReader.Z_AND_M);
                }
            } catch (LoxoException broken) {
                fault = broken.getMessage();
            }
        }
        return new Feature(object.path("id"), properties, shape, fault, object::toString, raw);
    }

    /** The feature's plain geometry, if it has one, is there for the programs that know no tracks. */
    private Feature track(JsonNode feature, JsonNode crs) {
        JsonNode moving = feature.path(MovingPoints.MEMBER);
        Crs system = system(moving, feature, crs);
        RawShape raw = MovingPoints.parse(moving, system.srid());
        byte[] track = Pings.of(system.toGeography(raw.flat()), raw.m());
        if (raw.z().length > 0) {
            omissions.add(FeatureReader.Z_AND_M);
        }
        if (!feature.path("temporalProperties").isEmpty()) {
            omissions.add("the temporalProperties of its features");
        }
        JsonNode plain = feature.path("geometry");
        if (!isAbsent(plain) && !plain.path("coordinates").equals(moving.path("coordinates"))) {
            omissions.add("the geometry of each feature that also has a temporalGeometry");
        }
        return new Feature(feature.path("id"), feature.path("properties"), track, null, feature::toString, () -> raw);
    }

    static LoxoException notText() {
        return new LoxoException("Malformed GeoJSON file", "it is not text in the encoding that it is read in");
    }

    static String describe(IOException notJson) {
        String reason = String.valueOf(notJson.getMessage()).lines().findFirst().orElse("");
        return "it is not JSON (" + reason.replaceAll(" \\((for \\w+ starting|start marker) at .*", "") + ")"
                + (reason.contains("UTF-") ? ", or needs the option encoding" : "");
    }

    /** The crs member that is nearest to the shape counts. */
    private Crs system(JsonNode shape, JsonNode feature, JsonNode ofCollection) {
        JsonNode member =
                shape.has("crs") ? shape.path("crs") : feature.has("crs") ? feature.path("crs") : ofCollection;
        Crs given = reading.given();
        if (given != null || isAbsent(member)) {
            return given == null ? Crs.LON_LAT : given;
        }
        JsonNode name = Stream.of("", "/properties/name", "/properties/code", "/properties/href")
                .map(member::at)
                .filter(node -> node.isTextual() || node.isInt())
                .findFirst()
                .orElseThrow(() -> Crs.unknown("the crs member " + member, "names no system"));
        return Crs.of(name.asText());
    }

    private String head() throws IOException {
        try (InputStream in = file.openAt(0)) {
            return new String(in.readNBytes(PEEKED_BYTES), UTF_8);
        }
    }

    /** Whether it starts with a line that is a whole feature, or, where that one is broken, goes on with one. */
    private static boolean hasFeatureLines(String head) {
        List<String> lines = Arrays.stream(head.split("\n", -1))
                .map(GeoJsonLines::strip)
                .filter(line -> !line.isEmpty())
                .limit(2)
                .toList();
        return !lines.isEmpty()
                && !lines.get(0).contains("\"features\"")
                && !lines.get(0).matches("\\[.*|\\{")
                && lines.stream().anyMatch(GeoJson::isWholeFeature);
    }

    /** Judged by the first position. */
    private static boolean hasHeight(JsonNode part) {
        if (part.isObject()) {
            return hasHeight(part.path(part.has("coordinates") ? "coordinates" : "geometries"));
        }
        return part.path(0).isNumber() ? part.size() > 2 : part.has(0) && hasHeight(part.path(0));
    }

    private static boolean isWholeFeature(String line) {
        try {
            JsonNode object = JSON.readTree(line);
            return object.has("geometry") || object.has(MovingPoints.MEMBER) || object.has("coordinates");
        } catch (JsonProcessingException partial) {
            return false;
        }
    }

    private static boolean isAbsent(JsonNode node) {
        return node.isNull() || node.isMissingNode();
    }

    private static Reader withoutMark(Reader text) throws IOException {
        PushbackReader reader = new PushbackReader(text);
        int first = reader.read();
        if (first >= 0 && first != '\uFEFF') {
            reader.unread(first);
        }
        return reader;
    }
}
