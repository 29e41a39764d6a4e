package io.loxo.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.loxo.testing.Wkt;
import io.loxo.wkb.Wkb;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;

/** Vertices at the rim of a map, at a pole, and at the border between two shifts of a datum. */
class MapRimTest {
    /** The expected degrees are PROJ's. */
    @Test
    void theRimOfRobinsonsMapIsLongitude180() {
        Crs robinson = Crs.of("+proj=robin +datum=WGS84");
        for (int side : new int[] {-1, 1}) {
            Coordinate place = robinson.toDegrees(new Coordinate(side * 12369009.583449155, 7182395.764821825));
            assertThat(place.distance(new Coordinate(side * 180, 68.96498))).isLessThan(1e-5);
        }
        assertThatThrownBy(() -> robinson.toDegrees(new Coordinate(12_400_000, 7182395)))
                .hasMessageContaining("beyond the reach");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "crast", "eck1", "eck2", "eck4", "eck5", "eck6", "gall", "mill", "moll", "qua_aut", "robin", "vandg",
                "wag3", "wag4", "wag5", "fahey", "fouc", "kav5", "putp4p", "putp5", "putp5p", "weren", "sinu",
                "eqearth", "eqc", "cea", "merc"
            })
    void aRimThatIsRoundedOutwardsComesBackOnItsOwnSide(String projection) {
        for (int centre : new int[] {0, 150}) {
            Crs map = Crs.of("+proj=" + projection + " +datum=WGS84 +lon_0=" + centre);
            for (double lat = -84.3; lat < 85; lat += 3.7) {
                for (int side : new int[] {-1, 1}) {
                    Coordinate place = new Coordinate(Math.IEEEremainder(centre + side * (180 - 1e-9), 360), lat);
                    Coordinate drawn = map.fromDegrees(place);
                    drawn.x += side * 0.05;
                    assertThat(map.toDegrees(drawn).distance(place))
                            .as("%s about %d", place, centre)
                            .isLessThan(1e-5);
                }
            }
        }
    }

    /** Mercator's map and a polar map go on without end, and UTM's does not. */
    @Test
    void aVertexFarOutIsAPlaceOnlyIfTheMapReachesIt() {
        double nearPole = 6378137 * Math.log(Math.tan(Math.toRadians(45 + 89.9999 / 2)));
        assertThat(Crs.of(3857).toDegrees(new Coordinate(2e7, nearPole)).y).isBetween(89.99989, 89.99991);
        assertThat(Crs.of(3857).toDegrees(new Coordinate(0, -242528680.9)).y).isLessThan(-89.99999);
        Coordinate farSouth = new Coordinate(10, -85);
        assertThat(Crs.of(3413).toDegrees(Crs.of(3413).fromDegrees(farSouth)).distance(farSouth))
                .isLessThan(1e-6);
        for (String northing : new String[] {"2e8", "1e12", "1.2e45"}) {
            assertThatThrownBy(() -> Crs.of(32631).followToGeography(Wkt.stored("LINESTRING(1 0, 1 " + northing + ")")))
                    .hasMessageContaining("beyond the reach");
        }
    }

    @Test
    void aVertexBetweenTwoBandsOfRobinsonsTableConverts() {
        Crs robinson = Crs.of("+proj=robin +datum=WGS84");
        Coordinate place = new Coordinate(170, 40);
        Coordinate drawn = robinson.fromDegrees(place);
        for (double south = 0; south < 3; south += 0.25) {
            assertThat(robinson.toDegrees(new Coordinate(drawn.x, drawn.y - south))
                            .distance(place))
                    .isLessThan(1e-4);
        }
    }

    @Test
    void aLatitudeThatPassesAPoleByRoundingIsThePole() {
        byte[] cap = Wkt.stored("POLYGON((0 80, 40 80, 40 90.00000000000003, 0 90.00000000000003, 0 80))");
        for (double metres : new double[] {1, Double.NaN}) {
            assertThat(Wkb.envelope(Crs.LON_LAT.read(cap, metres)).getMaxY()).isEqualTo(90);
        }
        assertThat(Wkb.y(Crs.LON_LAT.read(Wkb.point(0, -90.0000001)))).isEqualTo(-90);
    }

    /** NAD27 changes its shift at longitude -136.46, and these places lie beyond that only on WGS 84. */
    @Test
    void theWayBackTakesTheShiftOfTheWayIn() {
        Crs nad27 = Crs.of("EPSG:4267");
        for (double lon : new double[] {-136.4594, -136.459}) {
            Coordinate given = new Coordinate(lon, 58.77);
            assertThat(nad27.fromDegrees(nad27.toDegrees(given)).distance(given))
                    .isCloseTo(0, within(1e-7));
        }
    }
}
