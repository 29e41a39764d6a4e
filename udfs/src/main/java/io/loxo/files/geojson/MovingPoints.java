package io.loxo.files.geojson;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.Pings;
import io.loxo.wkb.RawShape;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Tracks as OGC's Moving Features JSON has them: a feature's member "temporalGeometry" of the type MovingPoint. */
public final class MovingPoints {
    static final String MEMBER = "temporalGeometry";

    private MovingPoints() {}

    /** The member for a line whose M are seconds since 1970. */
    public static String member(RawShape track) {
        StringJoiner times = new StringJoiner("\",\"", "[\"", "\"]");
        for (double seconds : track.m()) {
            times.add(
                    Instant.EPOCH.plus(Pings.micros(seconds), ChronoUnit.MICROS).toString());
        }
        return "\"" + MEMBER + "\":{\"type\":\"MovingPoint\",\"datetimes\":" + times + ",\"coordinates\":"
                + GeoJsonWriter.coordinates(track) + ",\"interpolation\":\"Linear\"}";
    }

    /** The member's line, with its times as M. */
    static RawShape parse(JsonNode moving, int srid) {
        if (!moving.path("type").asText().equalsIgnoreCase("MovingPoint")) {
            throw noTrack("its type is " + moving.path("type") + ", and only a MovingPoint is read");
        }
        if (!moving.path("interpolation").asText("Linear").equalsIgnoreCase("Linear")) {
            throw noTrack("its interpolation is " + moving.path("interpolation") + ", and a track's is Linear");
        }
        JsonNode times = moving.path("datetimes");
        if (times.size() < 2 || times.size() != moving.path("coordinates").size()) {
            throw noTrack("it needs at least two coordinates, and as many datetimes");
        }
        RawShape line = GeoJsonParser.raw(
                JsonNodeFactory.instance
                        .objectNode()
                        .put("type", "LineString")
                        .set("coordinates", moving.path("coordinates")),
                srid);
        double[] seconds = IntStream.range(0, times.size())
                .mapToDouble(i -> seconds(times.path(i)))
                .toArray();
        return new RawShape(line.flat(), line.z(), seconds, srid);
    }

    /** The standard allows a text with a time zone, and a number of milliseconds since 1970. */
    private static double seconds(JsonNode time) {
        if (time.isNumber()) {
            return time.doubleValue() / 1000;
        }
        try {
            Instant instant = OffsetDateTime.parse(time.asText()).toInstant();
            return BigDecimal.valueOf(instant.getNano(), 9)
                    .add(BigDecimal.valueOf(instant.getEpochSecond()))
                    .doubleValue();
        } catch (DateTimeException malformed) {
            throw noTrack(time + " is not a time with a zone, such as \"2026-03-29T02:30:00Z\"");
        }
    }

    private static LoxoException noTrack(String reason) {
        return new LoxoException("Invalid track", "the " + MEMBER + " is no track: " + reason);
    }
}
