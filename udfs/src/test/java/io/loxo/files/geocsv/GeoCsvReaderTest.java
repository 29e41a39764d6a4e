package io.loxo.files.geocsv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.univocity.parsers.csv.CsvParserSettings;
import io.loxo.files.Cell;
import io.loxo.files.ColumnType;
import io.loxo.files.Feature;
import io.loxo.files.Reading;
import io.loxo.sphere.flat.FlatEdges;
import io.loxo.wkb.Wkb;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** CSV files as people save them, read without Spark. */
class GeoCsvReaderTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"Big Joe,16,45\nc,17,45\nd,18,45\n",
                "\"Big Joe,16,45\n\"c\",17,45\nd,18,45\n",
                "\"Big Joe,16,45\nc,17,45",
                "\"Big Joe,16,45",
                "b,16,\"45\n"
            })
    void aQuoteThatIsNeverClosedNamesItsLine(String rest) {
        for (String end : List.of("\n", "\r\n", "\r")) {
            assertThatThrownBy(() -> features(("name,lon,lat\na,15,45\n" + rest).replace("\n", end)))
                    .hasMessageContaining("quote opens in line 3");
        }
    }

    @Test
    void quotesThatSwallowNoRowAreRead() throws IOException {
        String rows = "5\" pipe,1,2\n\"Big\" Joe,1,2\n\"a\n\"\"b\"\"\",1,2\n\" c \",1,2\n d ,1,2\n\"\",1,2\n,1,2";
        assertThat(features("name,lon,lat\n" + rows))
                .extracting(feature -> feature.properties().path("name").textValue())
                .containsExactly("5\" pipe", "\"Big\" Joe", "a\n\"b\"", " c ", "d", "", null);
    }

    @Test
    void onlyAMarkOrTheOptionNamesAnotherEncodingThanUtf8() throws IOException {
        // The first two bytes add up to those of the mark of UTF-16.
        assertThat(features(",район,lon,lat\n0,а,15,45\n")
                        .get(0)
                        .properties()
                        .path("район")
                        .asText())
                .isEqualTo("а");
        byte[] western = "name,lon,lat\nKöln,7,51\n".getBytes(ISO_8859_1);
        assertThatThrownBy(() -> open(western, Map.of())).hasMessageContainingAll("not UTF-8", "option encoding");
        try (GeoCsvReader reader = open(western, Map.of("encoding", "cp1252"))) {
            assertThat(Objects.requireNonNull(reader.next())
                            .properties()
                            .path("name")
                            .asText())
                    .isEqualTo("Köln");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            n,lon,lat/"1,234.5",15.5,45/"12,345",15,45/7,15,45 | FLOAT64 | 1234.5 12345 7
            n;lon;lat/1.234,5;15,5;45/12.345;15;45/7,5;15;45   | FLOAT64 | 1234.5 12345 7.5
            n;lon;lat/1 234,5;15,5;45/1'234;15;45              | FLOAT64 | 1234.5 1234
            n;lon;lat/1,234;15;45                              | TEXT    | 1,234
            n;lon;lat/1,234;15.5;45                            | TEXT    | 1,234
            n,lon,lat/385 123 456,15.5,45                      | TEXT    | 385 123 456
            n,lon,lat/#NV,15,45/9,15,45                        | INT64   | 9
            n,lon,lat/km,degrees_east,degrees_north/9,15,45    | INT64   | 9
            n;lon;lat/m3;[°];[°]/9;15;45                       | INT64   | 9
            n,lon,lat/(km),-,/9,15,45                          | INT64   | 9
            """)
    void numbersAreReadInTheFilesStyle(String rows, ColumnType type, String plain) throws IOException {
        String text = rows.replace('/', '\n');
        try (GeoCsvReader reader = open(text.getBytes(UTF_8), Map.of())) {
            assertThat(reader.survey().fields()).startsWith(type.field("n"));
        }
        List<String> values = new ArrayList<>();
        for (Feature feature : features(text)) {
            assertThat(Wkb.y(Objects.requireNonNull(feature.shape()))).isEqualTo(45);
            JsonNode cell = feature.properties().path("n");
            values.add(((Cell) cell).plain());
        }
        assertThat(String.join(" ", values).strip()).isEqualTo(plain);
    }

    @Test
    void timesAsGdalWritesThemAreTimes() throws IOException {
        String text = "day,seen,X,Y\n2020/03/14,2020/03/14 10:00:00.5+01,15,45\n";
        try (GeoCsvReader reader = open(text.getBytes(UTF_8), Map.of())) {
            assertThat(reader.survey().fields())
                    .startsWith(ColumnType.DATE.field("day"), ColumnType.TIMESTAMP.field("seen"));
        }
    }

    @Test
    void aRowWithNoPlaceIsKeptAndOneWithAWrongPlaceIsBroken() throws IOException {
        List<Feature> rows = features("lon,lat\n15,45\n#DIV/0!,45\nunknown,unknown\n15,4x5\n");
        assertThat(rows).extracting(row -> row.shape() != null).containsExactly(true, false, false, false);
        assertThat(rows).extracting(row -> row.fault() != null).containsExactly(false, false, false, true);
    }

    @Test
    void onlyTextThatWouldRunIsEscaped() {
        assertThat(List.of("=1+1", " =A1", "\t=A1", "+A1", "-2+3", "@SUM(A1)", "+1 2+A1", "'=1+1"))
                .allSatisfy(text -> assertThat(Formulas.escape(text)).isEqualTo("'" + text))
                .allSatisfy(text -> assertThat(Formulas.unescape("'" + text)).isEqualTo(text));
        assertThat(List.of("+385 1 234", "+1 (555) 123-4567", "'s-Hertogenbosch", "-5.5", "-", "a=b", "'", ""))
                .allSatisfy(text -> assertThat(Formulas.escape(text)).isEqualTo(text))
                .allSatisfy(text -> assertThat(Formulas.unescape(text)).isEqualTo(text));
    }

    private static List<Feature> features(String text) throws IOException {
        List<Feature> features = new ArrayList<>();
        try (GeoCsvReader reader = open(text.getBytes(UTF_8), Map.of())) {
            for (Feature feature = reader.next(); feature != null; feature = reader.next()) {
                features.add(feature);
            }
        }
        return features;
    }

    static GeoCsvReader open(byte[] file, Map<String, String> given) throws IOException {
        CsvOptions options = new CsvOptions(
                GeoCsvReaderTest::dialect,
                null,
                null,
                null,
                given.containsKey("encoding") ? Charset.forName(given.get("encoding")) : null,
                true,
                new CsvOptions.Columns(given.get("lonColumn"), given.get("latColumn"), given.get("wktColumn")),
                Reading.PLAIN,
                given.containsKey("densify") ? Double.NaN : FlatEdges.DEFAULT_METRES);
        return new GeoCsvReader(offset -> new ByteArrayInputStream(file), options);
    }

    private static CsvParserSettings dialect(String separator) {
        CsvParserSettings settings = new CsvParserSettings();
        settings.getFormat().setDelimiter(separator);
        settings.setCommentProcessingEnabled(false);
        settings.setReadInputOnSeparateThread(false);
        return settings;
    }
}
