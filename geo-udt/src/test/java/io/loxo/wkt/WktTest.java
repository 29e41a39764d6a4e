package io.loxo.wkt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.jts.Jts;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.testing.RandomShapes;
import io.loxo.testing.Wkt;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.io.WKTWriter;

class WktTest {
    @Property(seed = "1")
    void losslessTextReadsBackAsTheSameBytes(@ForAll Random random) {
        byte[] wkb = Jts.write(RandomShapes.of(random, 9).any());
        String text = WktWriter.lossless(wkb);
        assertThat(WktParser.parse(text, SpatialType.ANYGEOMETRY)).isEqualTo(wkb);
        assertThat(Wkt.stored(text)).as("by JTS's reader").isEqualTo(wkb);
    }

    @Property(seed = "2")
    void readsWhatJtsWrites(@ForAll Random random) {
        String text = new WKTWriter().writeFormatted(RandomShapes.of(random, 30).any());
        assertThat(WktParser.parse(text, SpatialType.ANYGEOMETRY)).isEqualTo(Wkt.stored(text));
    }

    @Property(seed = "3", tries = 20_000)
    void roundsAsBigDecimalDoes(@ForAll Random random, @ForAll @IntRange(max = 9) int decimals) {
        // Multiples of a half in the last place are the ties, and the near ties.
        double value = random.nextBoolean()
                ? random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-3, 6))
                : random.nextInt(-99_999, 99_999) / (2 * Math.pow(10, decimals));
        String expected = new BigDecimal(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
        assertThat(text(value, decimals)).isEqualTo(expected);
    }

    @Property(seed = "4", tries = 20_000)
    void everyDoubleSurvivesLosslessText(@ForAll Random random) {
        double value = random.nextBoolean()
                ? Double.longBitsToDouble(random.nextLong())
                : random.nextGaussian() * Math.pow(10, random.nextInt(-5, 17));
        if (Double.isFinite(value)) {
            assertThat(Double.parseDouble(text(value, 17))).isEqualTo(value);
            assertThat(text(value, 17)).matches("-?\\d+(\\.\\d*[1-9])?");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-0.0000001, 6, 0",
        "0.9999999, 6, 1",
        "1e21, 6, 1000000000000000000000",
        "1751392.219591, 12, 1751392.219591",
        "0.1, 17, 0.1",
        "2e23, 17, 200000000000000000000000",
        "1e-20, 99, 0.00000000000000000001",
        "0.30000000000000004, 16, 0.3",
    })
    void spellsNumbers(double value, int decimals, String expected) {
        assertThat(text(value, decimals)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "point(10 20)",
                "  POINT ( 10\t20 )\r\n",
                "\uFEFFPOINT(10 20)",
                "POINT\u00A0(10\u00A020)",
                "POINT(1e1 +2.0E1)",
                "POINT(10. 20.)",
                "POINT Z (10 20 5)",
                "POINTM(10 20 5)",
                "POINT ZM(10 20 5 6)",
                "POINT(10 20 5)",
                "POINT Z(10 20 NaN)",
                "SRID=4326;POINT(10 20)",
                "srid=0; POINT(10 20)",
                "0101000020E610000000000000000024400000000000003440",
                "\\x010100000000000000000024400000000000003440\n",
            })
    void readsTextAsPeopleWriteIt(String text) {
        assertThat(WktParser.parse(text, SpatialType.ANYGEOGRAPHY)).isEqualTo(Wkt.stored("POINT (10 20)"));
    }

    @Test
    void findsANoBreakSpaceWhereverItStands() {
        for (int before = 0; before < 16; before++) {
            for (int after = 0; after < 16; after++) {
                String text = "POINT(10 20)" + " ".repeat(before) + "\u00A0" + " ".repeat(after);
                assertThat(WktParser.parse(text, SpatialType.ANYGEOMETRY)).isEqualTo(Wkt.stored("POINT (10 20)"));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|POINT|Malformed WKT input: expected a shape's name",
                "POINT(1 2|POINT|expected ')', at character 10 of 'POINT(1 2'",
                "POINT(1 2) x|POINT|text after the shape, at character 12",
                "POINT(15,98 45,8)|POINT|decimal comma",
                "POINT(15 45,8)|POINT|decimal comma",
                "POINT(1-2)|POINT|expected a number",
                "POINT(NaN 2)|POINT|expected a finite number",
                "POINT(1e999 2)|POINT|too large",
                "POINT(0x10 2)|POINT|Malformed WKT input",
                "POINT EMPTY|POINT|Malformed WKT input: the type point cannot hold an empty point",
                "MULTIPOINT(EMPTY, (1 2))|GEOGMULTIPOINT|Malformed WKT input",
                "POINT Z(1 2)|POINT|expected 3 numbers",
                "LINESTRING(1 2)|LINESTRING|at least 2 points",
                "LINESTRING(0 0, 1 1 2 2)|LINESTRING|expected 2 numbers in each point but found 4",
                "POLYGON((0 0, 1 1, 0 0))|POLYGON|Invalid polygon ring: ring 1, which starts at (0 0), has 3 points",
                "POLYGON((0 0, 9 0, 9 9, 0 0), (5 1, 6 1, 6 2, 5 2))|POLYGON|ring 2, which starts at (5 1), is not closed",
                "POLYGON((0 0, 1 1, 0 0))|POINT|Wrong WKT type",
                "POLYGON((0 0, 1 0, 1 1, 0 0))|MULTIPOLYGON|Wrong WKT type: expected a MULTIPOLYGON but found a POLYGON",
                "CIRCULARSTRING(0 0, 1 1, 2 0)|ANYGEOMETRY|Wrong WKT type",
                "SRID=4326;POINT(1 2)|POINT|ST_GeogFromText",
                "SRID=3857;POINT(1 2)|GEOGPOINT|SRID 3857",
                "010|ANYGEOMETRY|pairs of hex digits",
            })
    void namesTheFault(String text, SpatialType type, String message) {
        assertThatThrownBy(() -> WktParser.parse(text, type))
                .isInstanceOf(LoxoException.class)
                .hasMessageContaining(message);
    }

    @Test
    void nestingStopsAtTheStatedLimit() {
        assertThatThrownBy(() -> WktParser.parse("GEOMETRYCOLLECTION(".repeat(100_000), SpatialType.ANYGEOMETRY))
                .hasMessageContaining("at most 64 levels");
    }

    private static String text(double value, int decimals) {
        return new String(new DecimalText(decimals, 0).append(value).toBytes(), UTF_8);
    }
}
