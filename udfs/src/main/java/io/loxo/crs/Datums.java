package io.loxo.crs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a datum by name, since the .prj of a Shapefile has no code. */
final class Datums {
    /** A record of Proj4J's table: EPSG's code and name first, and ESRI's name last. */
    private static final Pattern RECORD = Pattern.compile("(?s)(6\\d{3}),(\"[^\"]*\"|[^,]*),.*,([^,]*)");
    /** EPSG numbers a datum's system of longitude and latitude this much below the datum. */
    private static final int CODE_OFFSET = 2000;

    private static final Map<String, Integer> SYSTEMS = load();

    private Datums() {}

    static boolean isWgs84(String name) {
        return key(name).matches("wgs(19)?84|worldgeodeticsystem1984(ensemble)?");
    }

    /** The PROJ parameters of the ellipsoid and the shift, or null for a name that the table lacks. */
    static @Nullable String parameters(String name) {
        Integer code = SYSTEMS.get(key(name));
        String definition = code == null ? null : Codes.definition("EPSG:" + code);
        return definition == null ? null : definition.replaceAll("\\+(proj|pm)=\\S+ ", "");
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("^\"?d_|[^a-z0-9]", "");
    }

    private static Map<String, Integer> load() {
        try (InputStream table = requireNonNull(Datums.class.getResourceAsStream("/proj4/gdal_datum.csv"))) {
            Map<String, Integer> systems = new HashMap<>();
            for (String line : new String(table.readAllBytes(), UTF_8).split("\n(?=\\d{4},)", -1)) {
                Matcher datum = RECORD.matcher(line);
                if (datum.matches()) {
                    int system = Integer.parseInt(datum.group(1)) - CODE_OFFSET;
                    systems.putIfAbsent(key(datum.group(2)), system);
                    systems.putIfAbsent(key(datum.group(3)), system);
                }
            }
            systems.remove("");
            return systems;
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
