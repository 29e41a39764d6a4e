package io.loxo.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.loxo.jts.Jts;
import io.loxo.wkt.WktWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.precision.GeometryPrecisionReducer;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/** Writes the files of notebooks/data. */
public final class QuickstartData {
    private static final Set<String> WHOLE_COUNTRIES = Set.of("HR", "SI", "BA", "AT", "HU");
    /** Name and country; in the US, the state too. */
    private static final Set<String> CITIES = Set.of(
            "Amsterdam,NL",
            "Athens,GR",
            "Auckland,NZ",
            "Beijing,CN",
            "Belgrade,RS",
            "Berlin,DE",
            "Buenos Aires,AR",
            "Cairo,EG",
            "Cape Town,ZA",
            "Chicago,US,IL",
            "Denver,US,CO",
            "Honolulu,US,HI",
            "Istanbul,TR",
            "Lagos,NG",
            "Lisbon,PT",
            "London,GB",
            "Los Angeles,US,CA",
            "Madrid,ES",
            "Mexico City,MX",
            "Mumbai,IN",
            "Nairobi,KE",
            "New York City,US,NY",
            "Oslo,NO",
            "Paris,FR",
            "Prague,CZ",
            "Reykjavík,IS",
            "Rome,IT",
            "San Francisco,US,CA",
            "São Paulo,BR",
            "Singapore,SG",
            "Sydney,AU",
            "Tokyo,JP",
            "Toronto,CA",
            "Warsaw,PL");

    private QuickstartData() {}

    public static void main(String[] args) throws IOException {
        Path sources = Path.of(args[0]);
        Path data = Path.of(args[1]);
        writeRegions(
                TopoJson.read(sources.resolve("world-atlas/countries-50m.json"), "countries"),
                0.04,
                2,
                data.resolve("countries.csv"));
        writeRegions(
                TopoJson.read(sources.resolve("us-atlas/states-10m.json"), "states"),
                0.01,
                3,
                data.resolve("us_states.csv"));
        Stream<String> places = Town.readAll(sources).stream()
                .filter(place -> WHOLE_COUNTRIES.contains(place.country()) || CITIES.contains(key(place)))
                .map(place -> quote(place.name()) + "," + place.country() + "," + place.lon() + "," + place.lat());
        write(data.resolve("places.csv"), "name,country,lon,lat", places);
    }

    private static String key(Town place) {
        return place.name() + "," + place.country() + (place.country().equals("US") ? "," + place.region() : "");
    }

    private static void writeRegions(List<Region> regions, double degrees, int decimals, Path file) throws IOException {
        PrecisionModel grid = new PrecisionModel(Math.pow(10, decimals));
        Stream<String> rows = regions.stream().flatMap(region -> {
            // Small countries keep their detail, or they would lose much of their area.
            double tolerance = Math.min(degrees, Math.sqrt(region.shape().getArea()) / 200);
            Geometry shape = GeometryPrecisionReducer.reduce(
                    TopologyPreservingSimplifier.simplify(region.shape(), tolerance), grid);
            String wkt = new String(WktWriter.write(Jts.write(shape), decimals), UTF_8);
            return shape.isEmpty() ? Stream.empty() : Stream.of(quote(region.name()) + "," + quote(wkt));
        });
        write(file, "name,wkt", rows);
    }

    private static String quote(String field) {
        return field.contains(",") || field.contains("\"") ? "\"" + field.replace("\"", "\"\"") + "\"" : field;
    }

    private static void write(Path file, String header, Stream<String> rows) throws IOException {
        Files.writeString(file, rows.sorted().collect(joining("\n", header + "\n", "\n")));
    }
}
