package io.loxo.files.kml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.files.ColumnType;
import io.loxo.files.Field;
import io.loxo.files.Reading;
import io.loxo.files.xml.ReadRows;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

/** The lengths are pyproj's, of the vertices that GDAL reads. */
class KmlReaderTest {
    @Test
    void aPauseIsNotBridged() throws IOException {
        ReadRows read = read(placemark("""
                <name>outing</name><gx:MultiTrack><gx:interpolate>0</gx:interpolate>
                <gx:Track><when>2025-03-09T07:00:00Z</when><when>2025-03-09T07:05:00Z</when>
                  <gx:coord>8.5 47.3 0</gx:coord><gx:coord>8.51 47.3 0</gx:coord></gx:Track>
                <gx:Track><when>2025-03-09T08:00:00Z</when><when>2025-03-09T08:05:00Z</when>
                  <gx:coord>8.9 47.5 0</gx:coord><gx:coord>8.9 47.51 0</gx:coord></gx:Track></gx:MultiTrack>"""));
        assertThat(read.metres()).isEqualTo(1868);
        assertThat(read.column("name")).containsExactly("outing", "outing");
        assertThat(read.column("segment")).containsExactly("0", "1");
        assertThat(read.track(1).size()).isEqualTo(2);
    }

    @Test
    void datesAreTimes() throws IOException {
        ReadRows read = read(placemark("""
                <gx:Track><when>2025-02-10</when><when>2025-02-11</when><when>2025-02-12</when>
                <gx:coord>30.1 -2.1 0</gx:coord><gx:coord>30.3 -2.4 0</gx:coord><gx:coord>30.6 -2.5 0</gx:coord>
                </gx:Track>"""));
        assertThat(read.metres()).isEqualTo(75_092);
        assertThat(read.track(0).seconds(2) - read.track(0).seconds(0)).isEqualTo(2 * 86_400);
    }

    @Test
    void everyWrapperIsACollection() throws IOException {
        String plots = polygon(shell("5,52 6,52 6,53 5,52")) + polygon(shell("7,52 8,52 8,53"));
        String both = "MULTIPOLYGON(((5 52,6 52,6 53,5 52)),((7 52,8 52,8 53,7 52)))";
        String point = "<Point><coordinates>1,2</coordinates></Point>";
        assertThat(read(placemark("<MultiPolygon>" + plots + "</MultiPolygon>")
                                + placemark(plots)
                                + placemark(polygon(shell("5,52 6,52 6,53") + shell("7,52 8,52 8,53")))
                                + placemark("<MultiPoint>" + point + "</MultiPoint>")
                                + placemark("<MultiGeometry>" + point + line("1,2,9 3,4") + "</MultiGeometry>"))
                        .shapes())
                .containsExactly(
                        both, both, both, "MULTIPOINT((1 2))", "GEOMETRYCOLLECTION(POINT(1 2),LINESTRING(1 2,3 4))");
    }

    @Test
    void htmlThatIsNotEscapedStaysInTheText() throws IOException {
        String text = "Gate is <b>locked</b> after dusk<br/><a href=\"gate.html\">More</a>";
        assertThat(read(placemark("<description>" + text + "</description>")).column("description"))
                .containsExactly(text);
    }

    @Test
    void aPartThatIsTooShortIsLeftOut() throws IOException {
        String hole = "<innerBoundaryIs><LinearRing><coordinates>1,1</coordinates></LinearRing></innerBoundaryIs>";
        ReadRows read = read(placemark("<name>slip</name>" + line("2.2,41.4,0"))
                + placemark("<MultiGeometry>" + line("1,2") + line("1,2 3,4") + "</MultiGeometry>")
                + placemark(polygon(hole + shell("0,0 4,0 4,4")))
                + placemark(polygon(shell("0,0 4,0 0,0"))));
        assertThat(read.shapes())
                .containsExactly("NULL", "MULTILINESTRING((1 2,3 4))", "POLYGON((0 0,4 0,4 4,0 0))", "NULL");
        assertThat(read.column("name")).startsWith("slip");
        assertThat(read.omissions()).hasSize(1);
    }

    @Test
    void commasMayStandBetweenPositions() throws IOException {
        for (String text : List.of(
                "-104.5,39.1,0,-104.6,39.2,0,-104.7,39.2,0",
                "-104.5,39.1, -104.6,39.2, -104.7,39.2,",
                "-104.5 , 39.1, 0\n-104.6, 39.2 ,0\t-104.7,39.2,",
                "-104.5,39.1,0,7 null,null -104.6,39.2,0,7 -104.7,39.2,0,7")) {
            assertThat(read(placemark(line(text))).shapes())
                    .as(text)
                    .containsExactly("LINESTRING(-104.5 39.1,-104.6 39.2,-104.7 39.2)");
        }
        assertThat(read(placemark(line("15,98,45,81,120,5 16,44,43,51,3,5")))
                        .rows()
                        .get(0)
                        .fault())
                .contains("decimal commas");
    }

    @Test
    void aValueThatMisfitsItsSchemaRefusesNothing() throws IOException {
        String document = """
                <Schema name='Well' parent='Placemark'><SimpleField name='depth' type='int'/>
                  <SimpleField name='year' type='short'/></Schema>
                <Well><depth>3.5</depth><year>unknown</year></Well>
                <Placemark><ExtendedData><SchemaData><SimpleData name='depth'>4</SimpleData>
                  <SimpleData name='year'>1999</SimpleData></SchemaData></ExtendedData></Placemark>""";
        assertThat(read(document).omissions()).singleElement().asString().contains("year");
        try (KmlReader reader = open(kml(document))) {
            assertThat(reader.survey().fields())
                    .extracting(Field::type)
                    .containsExactly(ColumnType.TEXT, ColumnType.TEXT, ColumnType.FLOAT64, ColumnType.INT32);
        }
    }

    @Test
    void anArchiveMayGiveItsSizesAfterItsBytes() throws IOException {
        byte[] archive = streamed(kml(placemark("<name>mill</name>")));
        assertThat(ReadRows.drain(open(archive)).column("name")).containsExactly("mill");
        byte[] damaged = new String(archive, ISO_8859_1).replace("mill", "hill").getBytes(ISO_8859_1);
        assertThatThrownBy(() -> ReadRows.drain(open(damaged))).hasMessageContaining("damaged");
    }

    /** The properties give an older Java the limits that Java 24 has by default. */
    @Test
    void escapedHtmlMeetsNoLimitOfTheParser() throws IOException {
        List<String> limits = List.of("jdk.xml.totalEntitySizeLimit", "jdk.xml.maxGeneralEntitySizeLimit");
        limits.forEach(limit -> System.setProperty(limit, "100000"));
        try {
            String row = placemark("<description>" + "&lt;td&gt;".repeat(100) + "</description>");
            assertThat(read(row.repeat(1000)).column("description"))
                    .hasSize(1000)
                    .containsOnly("<td>".repeat(100));
        } finally {
            limits.forEach(System::clearProperty);
        }
    }

    /** A zip of one uncompressed entry with a data descriptor, laid out as in PKWARE's APPNOTE, section 4.3. */
    private static byte[] streamed(byte[] content) {
        CRC32 checksum = new CRC32();
        checksum.update(content);
        byte[] name = "doc.kml".getBytes(UTF_8);
        ByteBuffer zip = ByteBuffer.allocate(content.length + 128).order(ByteOrder.LITTLE_ENDIAN);
        zip.putInt(0x04034b50).putShort((short) 20).putShort((short) 8).put(new byte[18]);
        zip.putInt(name.length).put(name).put(content);
        zip.putInt(0x08074b50)
                .putInt((int) checksum.getValue())
                .putInt(content.length)
                .putInt(content.length);
        int directory = zip.position();
        zip.putInt(0x02014b50)
                .putShort((short) 20)
                .putShort((short) 20)
                .putShort((short) 8)
                .put(new byte[6]);
        zip.putInt((int) checksum.getValue()).putInt(content.length).putInt(content.length);
        zip.putShort((short) name.length).put(new byte[16]).put(name);
        int size = zip.position() - directory;
        zip.putInt(0x06054b50).putInt(0).putShort((short) 1).putShort((short) 1);
        zip.putInt(size).putInt(directory).putShort((short) 0);
        byte[] bytes = new byte[zip.position()];
        zip.get(0, bytes);
        return bytes;
    }

    private static String placemark(String content) {
        return "<Placemark>" + content + "</Placemark>";
    }

    private static String line(String positions) {
        return "<LineString><coordinates>" + positions + "</coordinates></LineString>";
    }

    private static String shell(String positions) {
        return "<outerBoundaryIs><LinearRing><coordinates>" + positions
                + "</coordinates></LinearRing></outerBoundaryIs>";
    }

    private static String polygon(String rings) {
        return "<Polygon>" + rings + "</Polygon>";
    }

    private static byte[] kml(String content) {
        return ("<kml><Document>" + content + "</Document></kml>").getBytes(UTF_8);
    }

    private static KmlReader open(byte[] file) throws IOException {
        return new KmlReader(offset -> new ByteArrayInputStream(file), file.length, null, Reading.PLAIN);
    }

    private static ReadRows read(String content) throws IOException {
        return ReadRows.drain(open(kml(content)));
    }
}
