package io.loxo.surface;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.crs.Crs;
import io.loxo.testing.Effort;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** A box of a file's own numbers is never skipped while it holds a wanted place. */
class SearchRegionTest {
    /** Each case is a system, a place near which the boxes lie, and their greatest size in its units. */
    @ParameterizedTest
    @CsvSource({
        "EPSG:27700, -2, 54, 6e5",
        "EPSG:2263, -74, 41, 3e6",
        "EPSG:3035, 10, 65, 2.9e6",
        "EPSG:5070, -96, 40, 2.9e6",
        "EPSG:3031, 0, -90, 2.9e6",
        "EPSG:3413, 0, 90, 2.9e6",
        "EPSG:3978, -95, 80, 2e6",
        "EPSG:32633, 15, 84, 1e6",
        "EPSG:3460, 180, -17, 1e6",
        "EPSG:3338, 180, 52, 2e6",
        "EPSG:3857, 170, 70, 1e6"
    })
    void aBoxMeetsEachPlaceOnItsSides(String name, double lon, double lat, double most) {
        Crs system = Crs.of(name);
        Coordinate near = system.fromDegrees(new Coordinate(lon, lat));
        Random random = new Random(1);
        for (int i = 0; i < (Effort.THOROUGH ? 20_000 : 400); i++) {
            double size = most * Math.pow(10, -random.nextDouble(4));
            double x = near.x + size * random.nextDouble(-1, 0.5);
            double y = near.y + size * random.nextDouble(-1, 0.5);
            Envelope box = new Envelope(x, x + size * random.nextDouble(0.5), y, y + size * random.nextDouble(0.5));
            double along = random.nextDouble();
            int side = random.nextInt(2);
            Coordinate place = system.toDegrees(
                    i % 2 == 0
                            ? new Coordinate(x + along * box.getWidth(), y + side * box.getHeight())
                            : new Coordinate(x + side * box.getWidth(), y + along * box.getHeight()));
            assertThat(at(place.x, place.y).mayMeet(box, system))
                    .as("%s in %s", place, box)
                    .isTrue();
        }
    }

    /** In Fiji's grid, this box lies across longitude 180 at latitude 17° south. The other reaches 1° from the South Pole. */
    @Test
    void latitudeSkipsAcrossLongitude180AndRoundAPole() {
        Envelope fiji = new Envelope(2_100_000, 2_160_000, 3_990_000, 4_010_000);
        assertThat(at(-179.9, -17).mayMeet(fiji, Crs.of(3460))).isTrue();
        assertThat(at(-179.9, -18).mayMeet(fiji, Crs.of(3460))).isFalse();
        Envelope pole = new Envelope(-1e5, 1e5, -1e5, 1e5);
        assertThat(at(77, -90).mayMeet(pole, Crs.of(3031))).isTrue();
        assertThat(at(77, -85).mayMeet(pole, Crs.of(3031))).isFalse();
    }

    /** EPSG:7405 is Britain's grid with heights. */
    @Test
    void numbersAreComparedOnlyWithinOneGrid() {
        SearchRegion british = at(0, 0).inGrid(27700);
        Envelope far = new Envelope(5, 6, 5, 6);
        assertThat(british.mayMeet(far, Crs.of(27700))).isFalse();
        assertThat(british.mayMeet(far, Crs.of(7405))).isFalse();
        assertThat(british.mayMeet(far, Crs.of(2263))).isTrue();
        assertThat(british.union(at(0, 0).inGrid(2263))).isEqualTo(SearchRegion.EVERYWHERE);
    }

    private static SearchRegion at(double x, double y) {
        return new SearchRegion(List.of(new Envelope(x, x, y, y)), false);
    }
}
