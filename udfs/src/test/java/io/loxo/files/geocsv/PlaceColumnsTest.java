package io.loxo.files.geocsv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.files.Feature;
import io.loxo.sphere.flat.Casts;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which columns of a CSV file give the places. In these files a slash ends a row, and an apostrophe is a quote. */
class PlaceColumnsTest {
    private static final String POINT = "{''coordinates'': [15, 45], ''type'': ''Point''}";
    private static final String LINE = "g/'{''type'':''LineString'',''coordinates'':[[0,60],[10,60],[10,61]]}'";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "X,Y,X,Y/15,45,15,45",
                "x coordinate,y coordinate,Location/15,45,'(45, 15)'",
                "COORD_Y;COORD_X/45;15",
                "X-Koordinate,Y-Koordinate/15,45",
                "x coordinate,y coordinate,x,y/1,2,15,45",
                "x coordinate,y coordinate,place/500000,4000000,POINT(15 45)",
                "geo_point_2d ,geo_shape /'1, 2 ','" + POINT + "'",
                "name;Geo Point/a;45, 15",
                "tags;.geo/'{''type'': 1}';'{''type'': ''Feature'', ''geometry'': " + POINT + "}'",
                "lon,lat,geometry/15,45,'{''type'':''Point'',''coordinates'':[1,2]}'"
            })
    void thePlaceIsFoundWithoutOptions(String file) throws IOException {
        assertThat(shape(file, Map.of())).isEqualTo("POINT(15 45)");
    }

    @Test
    void theAdviceForRepeatedNamesCanBeFollowed() throws IOException {
        String file = "X,Y,X,Y/1,2,15,45";
        assertThatThrownBy(() -> first(file, Map.of())).hasMessageContainingAll("[X, X__3, Y, Y__4]", "lonColumn");
        assertThat(shape(file, Map.of("lonColumn", "X", "latColumn", "Y"))).isEqualTo("POINT(1 2)");
        assertThat(shape(file, Map.of("lonColumn", "x__3", "latColumn", "y__4")))
                .isEqualTo("POINT(15 45)");
        assertThatThrownBy(() -> first(file, Map.of("wktColumn", "shape"))).hasMessageContaining("columns [shape]");
    }

    @Test
    void theOrderOfAPairIsNotGuessed() throws IOException {
        assertThat(first("place/'(45, 15)'", Map.of("wktColumn", "place")).fault())
                .contains("which number is the latitude");
    }

    @Test
    void geoJsonKeepsItsStraightEdgesAndItsSystem() throws IOException {
        assertThat(shape(LINE, Map.of())).contains(",5 60,");
        assertThat(shape(LINE, Map.of("densify", "false"))).isEqualTo("LINESTRING(0 60,10 60,10 61)");
        String utm = "g/'{''type'':''Point'',''coordinates'':[500000,0],"
                + "''crs'':{''type'':''name'',''properties'':{''name'':''EPSG:32633''}}}'";
        assertThat(shape(utm, Map.of())).matches("POINT\\((15|14\\.9{9}\\d*|15\\.0{9}\\d*) 0\\)");
        assertThat(first("g/'{''type'':'", Map.of("wktColumn", "g")).fault()).contains("Malformed GeoJSON");
    }

    private static String shape(String file, Map<String, String> given) throws IOException {
        Feature row = first(file, given);
        assertThat(row.fault()).isNull();
        return new String(Casts.toText(requireNonNull(row.shape())), UTF_8);
    }

    private static Feature first(String file, Map<String, String> given) throws IOException {
        byte[] bytes = file.replace('/', '\n').replace('\'', '"').getBytes(UTF_8);
        try (GeoCsvReader reader = GeoCsvReaderTest.open(bytes, given)) {
            return requireNonNull(reader.next());
        }
    }
}
