package io.loxo.crs;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.shape.LoxoException;
import io.loxo.sphere.Arcs;
import io.loxo.sphere.Vector;
import io.loxo.testing.Effort;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** A conversion tears nothing apart, the way back returns, and both stay with PROJ. */
class ContinuityTest {
    private static final double MILLIMETRE = 1e-3;

    private final Random random = new Random(28);

    /** The expected degrees are those of PROJ 9.5 without grid files. */
    @ParameterizedTest
    @CsvSource({
        "EPSG:23030, 440707.18, 4472597.43, -3.700000014, 40.399999972",
        "EPSG:26714, 500032.76, 4205606.19, -99.000000017, 38.000000035",
        "EPSG:27700, 433653.3, 344858.88, -1.499999943, 52.999999972",
        "EPSG:31467, 3478610.35, 5551573.05, 8.700000026, 50.100000013",
        "EPSG:30169, -11772.83, -33631.11, 139.700000037, 35.700000018",
        "EPSG:29193, 336670.2, 7400264.57, -46.599999999, -23.500000042",
        "EPSG:28407, 7412094.0, 6176150.95, 37.599999956, 55.699999971",
        "EPSG:31287, 471344.74, 522774.99, 14.300000029, 48.600000048",
        "EPSG:4267, -80.0002, 34.9999, -79.999981956, 35.000008514",
        "EPSG:3035, 5152827.25, 4188383.61, 24.999999928, 59.999999996",
        "ESRI:54009, 382968.15, 9015473.61, 120.000051470, 89.700000191",
        "ESRI:54029, 10187405.05, 6563279.46, 100.000000003, 49.999999987"
    })
    void awayFromTheBordersOfShiftsTheAnswerIsProjs(String system, double x, double y, double lon, double lat) {
        assertThat(metres(Crs.of(system).toDegrees(new Coordinate(x, y)), new Coordinate(lon, lat)))
                .isLessThan(2 * MILLIMETRE);
    }

    /** An everyday run takes one system of each projection and of each datum. */
    @Test
    void everySystemComesBackBothWays() {
        List<Map.Entry<String, String>> systems =
                new ArrayList<>(Tables.read("systems.tsv").entrySet());
        Collections.shuffle(systems, random);
        Set<String> seen = new HashSet<>();
        int tried = 0;
        for (Map.Entry<String, String> system : systems) {
            String[] words = system.getValue().split("\\s", -1);
            if (words.length == 1 || (seen.containsAll(List.of(words[0], words[1])) && !Effort.THOROUGH)) {
                continue;
            }
            Crs crs;
            try {
                crs = Crs.of(system.getKey());
            } catch (LoxoException refused) {
                continue;
            }
            // The centre of such a map is counted from another meridian than Greenwich's.
            if (!system.getValue().contains("+pm=") || words[1].equals("+proj=longlat")) {
                seen.addAll(List.of(words[0], words[1]));
                assertComesBack(crs, nearCentre(system.getValue()));
                tried++;
            }
        }
        assertThat(tried).isGreaterThan(400);
    }

    @ParameterizedTest
    @CsvSource({
        "ESRI:54009, -14.9, 89.64",
        "ESRI:54009, 170, -89.999",
        "ESRI:54029, 0.0024, -0.007",
        "ESRI:54029, 1e-8, -1e-8",
        "EPSG:3575, 40, 89.999",
        "EPSG:10601, -134.3, 15.2",
        "EPSG:27572, 2, 47",
        "EPSG:31281, 10, 47"
    })
    void awkwardPlacesComeBack(String system, double lon, double lat) {
        assertComesBack(Crs.of(system), new Coordinate(lon, lat));
    }

    @Test
    void whatLiesBeyondTheRimOfAnAzimuthalMapIsRefused() {
        assertThatThrownBy(() -> Crs.of(3035).toDegrees(new Coordinate(2e7, 0)))
                .hasMessageContaining("beyond the reach");
    }

    @Test
    void noBorderOfAnyShiftPartsTwoPlacesOrKeepsOneFromComingBack() {
        int borders = 0;
        for (String code : Tables.read("datums.tsv").keySet()) {
            Datum datum = requireNonNull(Datums.of(code));
            for (Shift shift : datum.shifts().size() > 1 ? datum.shifts() : List.<Shift>of()) {
                for (double outwards : new double[] {0, shift.band() / 2, shift.band()}) {
                    for (Coordinate place : onEachSide(shift.area(), outwards)) {
                        // These two are under a third of a millimetre apart.
                        Coordinate one = toWgs84(datum, place.x - 1e-9, place.y - 1e-9);
                        Coordinate other = toWgs84(datum, place.x + 1e-9, place.y + 1e-9);
                        assertThat(metres(one, other)).as(code + place).isLessThan(MILLIMETRE);
                        double[] back = {one.x, one.y};
                        datum.fromWgs84(back);
                        assertThat(metres(new Coordinate(back[0], back[1]), place))
                                .as(code + place)
                                .isLessThan(MILLIMETRE / 2);
                        borders++;
                    }
                }
            }
        }
        assertThat(borders).isGreaterThan(5000);
    }

    /** The steps leave no gap, so this also finds a tear where no border is expected. */
    @ParameterizedTest
    @ValueSource(ints = {6230, 6267, 6269, 6277, 6314, 6301, 6618, 6284, 6312})
    void noStepAcrossTheAreasOfAWidespreadDatumStretchesMuch(int code) {
        Datum datum = requireNonNull(Datums.of("EPSG:" + code));
        for (Shift shift : datum.shifts()) {
            for (Coordinate border : onEachSide(shift.area(), 0)) {
                Coordinate centre = requireNonNull(shift.area().centre());
                double step = 0.02 / border.distance(centre);
                Coordinate last = null;
                Coordinate lastMoved = null;
                for (int i = -5; i < 60; i++) {
                    Coordinate place = new Coordinate(
                            border.x + i * step * (border.x - centre.x), border.y + i * step * (border.y - centre.y));
                    Coordinate moved = toWgs84(datum, place.x, place.y);
                    if (last != null && lastMoved != null && Math.abs(place.y) < 80) {
                        assertThat(metres(moved, lastMoved) / metres(place, last))
                                .as("%s", place)
                                .isBetween(0.998, 1.002);
                    }
                    last = place;
                    lastMoved = moved;
                }
            }
        }
    }

    /** The islands' shifts differ by 158 m. The expected place is what Nuku Hiva's own shift gives. */
    @Test
    void anIslandKeepsItsOwnShiftBesideAnUnrelatedOne() {
        Crs own = Crs.of("+proj=longlat +ellps=intl +towgs84=165.804,216.213,180.26,-0.6251,-0.4515,-0.0721,7.4111");
        Coordinate place = new Coordinate(-140.1, -8.92);
        assertThat(metres(Crs.of(4630).toDegrees(place), own.toDegrees(place))).isLessThan(MILLIMETRE);
    }

    private static void assertComesBack(Crs crs, Coordinate place) {
        Coordinate drawn = crs.fromDegrees(place);
        Coordinate back = crs.toDegrees(drawn);
        assertThat(metres(back, place)).as("%s at %s", crs, place).isLessThan(MILLIMETRE / 2);
        assertThat(crs.fromDegrees(back).distance(drawn))
                .as("%s at %s", crs, place)
                .isLessThan(crs.isInDegrees() ? 1e-9 : MILLIMETRE / 2);
    }

    private Coordinate nearCentre(String definition) {
        double lon = number(definition, "lon_0|lonc", 6 * number(definition, "zone", 31) - 183);
        double lat = number(definition, "lat_1", number(definition, "lat_0", 0));
        if (definition.contains("krovak")) {
            lon -= 8;
        }
        return new Coordinate(
                lon + random.nextDouble(-3, 3), Math.max(-85, Math.min(85, lat)) + random.nextDouble(-3, 3));
    }

    private static double number(String definition, String names, double absent) {
        Matcher found = Pattern.compile("\\+(?:" + names + ")=(\\S+)").matcher(definition);
        return found.find() ? Double.parseDouble(found.group(1)) : absent;
    }

    /** A seeded place on each side of a box, so many degrees of arc outside it. */
    private List<Coordinate> onEachSide(Envelope area, double outwards) {
        double lon = area.getMinX() + area.getWidth() * random.nextDouble();
        double lat = area.getMinY() + area.getHeight() * random.nextDouble();
        double across = outwards / Math.cos(Math.toRadians(lat));
        return List.of(
                new Coordinate(area.getMinX() - across, lat),
                new Coordinate(area.getMaxX() + across, lat),
                new Coordinate(lon, Math.max(-89.9, area.getMinY() - outwards)),
                new Coordinate(lon, Math.min(89.9, area.getMaxY() + outwards)));
    }

    private static Coordinate toWgs84(Datum datum, double lon, double lat) {
        double[] vertex = {lon, lat};
        datum.toWgs84(vertex);
        return new Coordinate(vertex[0], vertex[1]);
    }

    private static double metres(Coordinate one, Coordinate other) {
        return Arcs.MEAN_RADIUS * Vector.of(one).angle(Vector.of(other));
    }
}
