package io.loxo.source.osm;

import static io.loxo.source.osm.PbfFiles.blobHeader;
import static io.loxo.source.osm.PbfFiles.block;
import static io.loxo.source.osm.PbfFiles.field;
import static io.loxo.source.osm.PbfFiles.header;
import static io.loxo.source.osm.PbfFiles.join;
import static io.loxo.source.osm.PbfFiles.zigzag;
import static io.loxo.source.osm.PbfFiles.zlib;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.files.osm.Element;
import io.loxo.files.osm.PbfReader;
import io.loxo.shape.LoxoException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PbfReaderTest {
    private static final List<Element> ELEMENTS = PbfFiles.parse("""
            n-5 -179.9999999,-89.1234567 name=Čakovec~東京 empty=
            n12000000000 1.5,42.5
            n3 180,90 a=b
            w7 3,12000000000,-5,3 highway=road
            w-8 3
            r9 w7@outer,n3@,r9@self type=x
            """);

    @ParameterizedTest
    @EnumSource(PbfFiles.Style.class)
    void twoRangesShareTheElementsWhereverTheyMeet(PbfFiles.Style style) throws IOException {
        byte[] file = PbfFiles.of(ELEMENTS, style, 2);
        for (int split = 0; split <= file.length; split++) {
            List<Element> both = read(file, 0, split);
            both.addAll(read(file, split, file.length));
            assertThat(both.stream().map(PbfReaderTest::comparable))
                    .containsExactlyElementsOf(
                            ELEMENTS.stream().map(PbfReaderTest::comparable).toList());
        }
    }

    @Test
    void offsetsGranularityAndUnpackedNumbersAreRead() throws IOException {
        byte[] node = field(1, field(1, zigzag(1)), field(8, zigzag(2_000)), field(9, zigzag(-3_000)));
        byte[] way = field(
                3, field(1, 2), field(8, zigzag(5)), field(8, zigzag(1)), field(8, zigzag(1)), field(8, zigzag(-4)));
        List<Element> elements = read(data(join(
                field(2, node),
                field(2, way),
                field(17, 1_000_000),
                field(19, 40_000_000_000L),
                field(20, -1_000_000_000L))));
        assertThat(elements.get(0)).isEqualTo(new Element.Node(1, Map.of(), -4, 42));
        assertThat(((Element.Way) elements.get(1)).nodes()).containsExactly(5, 6, 7, 3);
    }

    @Test
    void aFileThatEndsWithinABlockIsCutOff() {
        byte[] file = PbfFiles.of(ELEMENTS, PbfFiles.Style.ZLIB_AND_DENSE, ELEMENTS.size());
        for (int length = 1; length < file.length; length++) {
            if (length != header("OsmSchema-V0.6", "DenseNodes").length) {
                assertRefused(Arrays.copyOf(file, length), "Cut-off OSM file");
            }
        }
    }

    @Test
    void errorsNameTheirCause() {
        byte[] some = field(17, 100);
        assertRefused(new byte[0], "it is empty");
        assertRefused("<?xml version='1.0'?>".getBytes(UTF_8), "If it is XML");
        assertRefused(block("OSMData", field(1, some)), "does not start with an OSMHeader");
        assertRefused(header("HistoricalInformation"), "history file");
        assertRefused(header("Teleports"), "unknown feature 'Teleports'");
        assertRefused(block("OSMHeader", field(1, field(5, "LocationsOnWays".getBytes(UTF_8)))), "LocationsOnWays");
        Map.of(4, "LZMA", 5, "bzip2", 6, "LZ4", 7, "Zstandard")
                .forEach((number, name) -> assertRefused(join(header(), block("OSMData", field(number, some))), name));
        assertRefused(join(header(), block("OSMDatb", field(1, some))), "'OSMDatb' is not OSMData");
        assertRefused(join(header(), blobHeader("OSMData", (32 << 20) + 1)), "allows 32 MiB");
        assertRefused(join(header(), block("OSMData", zlib(some, 1L << 40))), "allows 32 MiB");
        assertRefused(join(header(), new byte[] {0, 1, 0, 1}), "allows 64 KiB");
        assertRefused(join(header(), block("OSMData", zlib(some, some.length - 1))), "does not unpack");
        assertRefused(join(header(), block("OSMData", zlib(some, some.length + 1))), "does not unpack");
        byte[] wrongChecksum = join(header(), block("OSMData", zlib(some, some.length)));
        wrongChecksum[wrongChecksum.length - 1]++;
        assertRefused(wrongChecksum, "in the block at byte " + header().length);
        assertRefused(PbfFiles.of(PbfFiles.parse("n4 0,91"), PbfFiles.Style.ZLIB_AND_DENSE, 1), "node 4 is at");
        assertRefused(data(field(2, field(3, field(1, 1), field(2, 7), field(3, 7)))), "text number 7");
    }

    @Test
    void randomDamageGivesElementsOrLoxosError() throws IOException {
        Random random = new Random(1);
        byte[] file = PbfFiles.of(ELEMENTS, PbfFiles.Style.RAW_AND_PLAIN, 6);
        int refused = 0;
        for (int i = 0; i < 3000; i++) {
            byte[] damaged = file.clone();
            damaged[random.nextInt(file.length)] = (byte) random.nextInt();
            try {
                read(damaged);
            } catch (LoxoException error) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1500, 2999);
    }

    private static Object comparable(Element element) {
        return element instanceof Element.Way way
                ? List.of(way.id(), way.tags(), Arrays.toString(way.nodes()))
                : element;
    }

    private static byte[] data(byte[] block) {
        return join(header(), block("OSMData", field(1, block)));
    }

    private static void assertRefused(byte[] file, String cause) {
        assertThatThrownBy(() -> read(file)).isInstanceOf(LoxoException.class).hasMessageContaining(cause);
    }

    private static List<Element> read(byte[] file) throws IOException {
        return read(file, 0, Long.MAX_VALUE);
    }

    private static List<Element> read(byte[] file, long start, long end) throws IOException {
        List<Element> elements = new ArrayList<>();
        try (PbfReader reader = new PbfReader(offset -> new ByteArrayInputStream(file), start, end)) {
            for (Element element = reader.next(); element != null; element = reader.next()) {
                elements.add(element);
            }
        }
        return elements;
    }
}
