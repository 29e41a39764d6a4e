package io.loxo.files.geocsv;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.loxo.crs.Crs;
import io.loxo.files.geojson.GeoJsonParser;
import io.loxo.shape.LoxoException;
import io.loxo.wkb.RawShape;
import io.loxo.wkb.Wkb;
import io.loxo.wkt.WktParser;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a column whose cells each hold a whole shape: WKT, hex WKB, GeoJSON, or OpenDataSoft's pair of degrees. */
final class ShapeCells {
    private static final String NUMBER = "([-+]?\\d++(?:\\.\\d++)?(?:[eE][-+]?\\d{1,3})?)";
    private static final Pattern PAIR =
            Pattern.compile("[(\\[]?\\s*+" + NUMBER + "\\s*+,\\s*+" + NUMBER + "\\s*+[)\\]]?");

    private final boolean isLatitudeFirst;
    private final Set<String> omissions;

    ShapeCells(String column, Set<String> omissions) {
        isLatitudeFirst = PlaceColumns.isGeoPoint(column);
        this.omissions = omissions;
    }

    /** Whether a cell looks like a GeoJSON shape, and not like any other JSON. */
    static boolean isGeoJson(String cell) {
        return isJson(cell)
                && cell.contains("\"type\"")
                && (cell.contains("\"coordinates\"") || cell.contains("\"geometries\""));
    }

    static boolean isJson(String cell) {
        return cell.startsWith("{");
    }

    static boolean isPair(String cell) {
        return PAIR.matcher(cell).matches();
    }

    @Nullable
    RawShape read(String cell) {
        if (isJson(cell)) {
            return ofGeoJson(cell);
        }
        Matcher pair = PAIR.matcher(cell);
        if (!pair.matches()) {
            return RawShape.collect((onSrid, extra) -> WktParser.parseAsWritten(cell.getBytes(UTF_8), onSrid, extra));
        }
        if (!isLatitudeFirst) {
            throw new LoxoException(
                    "Ambiguous coordinates",
                    "'" + cell + "' does not say which number is the latitude. Read the file with the format csv, "
                            + "and give the two numbers to ST_GeogPoint, the longitude first");
        }
        return RawShape.of(Wkb.finitePoint(Double.parseDouble(pair.group(2)), Double.parseDouble(pair.group(1))), 0);
    }

    private @Nullable RawShape ofGeoJson(String cell) {
        JsonNode object;
        try {
            object = GeoJsonParser.JSON.readTree(cell);
        } catch (JsonProcessingException notJson) {
            throw new LoxoException(
                    "Malformed GeoJSON input",
                    notJson.getOriginalMessage().lines().findFirst().orElse(""));
        }
        JsonNode geometry = object.path("type").asText().equalsIgnoreCase("Feature") ? object.path("geometry") : object;
        if (!object.path("properties").isEmpty()) {
            omissions.add("the properties of the GeoJSON features in its cells");
        }
        if (geometry.isNull()) {
            return null;
        }
        JsonNode crs = (geometry.has("crs") ? geometry : object).path("crs");
        if (crs.isMissingNode() || crs.isNull()) {
            return GeoJsonParser.raw(geometry, 0);
        }
        JsonNode name = crs.at("/properties/name");
        int srid = name.isTextual() ? Crs.of(name.asText()).srid() : 0;
        if (srid == 0) {
            throw new LoxoException("Wrong SRID", "the crs member " + crs + " names no system by its code");
        }
        return GeoJsonParser.raw(geometry, srid);
    }
}
