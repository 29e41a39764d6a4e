package io.loxo.wkb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.loxo.jts.Jts;
import io.loxo.shape.LoxoException;
import io.loxo.shape.SpatialType;
import io.loxo.testing.RandomShapes;
import io.loxo.wkt.WktWriter;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequences;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ByteOrderValues;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;

class WkbTest {
    private static final String POINT_1_2 = "0101000000000000000000F03F0000000000000040";

    @Property(seed = "1")
    void storedFormIsWhatJtsWritesAfterTurningRings(@ForAll Random random) throws ParseException {
        Geometry shape = RandomShapes.of(random, 9).any();
        Geometry turned = shape.copy();
        turned.apply((GeometryFilter) part -> {
            if (part instanceof Polygon polygon && !polygon.isEmpty()) {
                turn(polygon.getExteriorRing(), true);
                IntStream.range(0, polygon.getNumInteriorRing()).forEach(i -> turn(polygon.getInteriorRingN(i), false));
            }
        });
        assertThat(new WKBReader().read(Jts.write(shape)).toText()).isEqualTo(turned.toText());
        assertThat(Jts.read(Jts.write(shape)).equalsExact(turned)).isTrue();
    }

    @Property(seed = "2")
    void everyByteOrderAndDimensionGivesTheSameBytes(
            @ForAll Random random, @ForAll boolean bigEndian, @ForAll boolean withZ) {
        Geometry shape = RandomShapes.of(random, 9).any();
        byte[] foreign = new WKBWriter(
                        withZ ? 3 : 2, bigEndian ? ByteOrderValues.BIG_ENDIAN : ByteOrderValues.LITTLE_ENDIAN)
                .write(shape);
        byte[] before = foreign.clone();
        assertThat(WkbParser.parse(foreign, SpatialType.ANYGEOMETRY)).isEqualTo(Jts.write(shape));
        assertThat(foreign).as("the input is left alone").isEqualTo(before);
    }

    @Property(seed = "3")
    void storedFormParsesToItselfWithoutACopy(@ForAll Random random) {
        byte[] stored = Jts.write(
                random.nextBoolean()
                        ? RandomShapes.of(random, 9).tangle()
                        : RandomShapes.of(random, 9).concrete());
        assertThat(WkbParser.parse(stored, SpatialType.ANYGEOMETRY)).isSameAs(stored);
    }

    @Property(seed = "4")
    void aSliverIsTurnedByItsExactArea(@ForAll Random random) {
        double x = random.nextDouble(1e7);
        double y = random.nextDouble(1e7);
        Coordinate[] ring = {
            new Coordinate(0.1, 0.1),
            new Coordinate(x, y),
            new Coordinate(0.1 + (x - 0.1) * 3, 0.1 + (y - 0.1) * 3),
            new Coordinate(0.1, 0.1)
        };
        Coordinate[] stored =
                Jts.read(Jts.write(Jts.FACTORY.createPolygon(ring))).getCoordinates();
        assertThat(Orientation.index(stored[0], stored[1], stored[2])).isNotEqualTo(Orientation.CLOCKWISE);
    }

    @Property(seed = "5")
    void scansAgreeWithJts(@ForAll Random random) {
        Geometry shape = RandomShapes.of(random, 9).any();
        byte[] wkb = Jts.write(shape);
        assertThat(Wkb.vertexCount(wkb)).isEqualTo(shape.getNumPoints());
        assertThat(Wkb.envelope(wkb)).isEqualTo(shape.getEnvelopeInternal());
        assertThat(Wkb.isEmpty(wkb)).isEqualTo(shape.isEmpty());
        assertThat(Wkb.kind(wkb).title()).isEqualTo(shape.getGeometryType());
        assertThat(Wkb.parts(wkb))
                .containsExactlyElementsOf(IntStream.range(0, shape.getNumGeometries())
                        .mapToObj(i -> Jts.write(shape.getGeometryN(i)))
                        .toList());
    }

    @Property(seed = "6", tries = 5000)
    void damagedBytesGiveAValueOrALoxoError(@ForAll Random random) {
        byte[] whole = Jts.write(RandomShapes.of(random, 5).any());
        whole[random.nextInt(whole.length)] = (byte) random.nextInt();
        byte[] damaged = Arrays.copyOf(whole, random.nextBoolean() ? whole.length : random.nextInt(whole.length + 9));
        Throwable parsing = catchThrowable(() -> Jts.read(WkbParser.parse(damaged, SpatialType.ANYGEOMETRY)));
        Throwable printing = catchThrowable(() -> WktWriter.lossless(damaged));
        Throwable scanning = catchThrowable(() -> Wkb.envelope(damaged));
        assertThat(Stream.of(parsing, printing, scanning).filter(Objects::nonNull))
                .allMatch(LoxoException.class::isInstance);
    }

    @ParameterizedTest
    @CsvSource({
        "ISO Z, 01E9030000000000000000F03F00000000000000400000000000000840",
        "ISO M, 01D1070000000000000000F03F00000000000000400000000000000840",
        "ISO ZM, 01B90B0000000000000000F03F000000000000004000000000000008400000000000001040",
        "PostGIS M, 0101000040000000000000F03F00000000000000400000000000000840",
        "PostGIS SRID, 0101000020E6100000000000000000F03F0000000000000040",
    })
    void dropsWhatIsNotXy(String form, String hex) {
        assertThat(parse(hex, SpatialType.GEOGPOINT)).as(form).asHexString().isEqualTo(POINT_1_2);
    }

    @Test
    void negativeZeroBecomesZero() {
        assertThat(parse("010100000000000000000000800000000000000080", SpatialType.POINT))
                .asHexString()
                .isEqualTo("0101000000" + "00".repeat(16));
    }

    @Test
    void oneRingOfNoPointsIsAnEmptyPolygon() {
        assertThat(parse("01030000000100000000000000", SpatialType.POLYGON))
                .asHexString()
                .isEqualTo("010300000000000000");
    }

    @ParameterizedTest
    @CsvSource({
        "'', POINT, Malformed WKB input: the input ends too soon",
        "0102000000FFFFFF7F, LINESTRING, a count of 2147483647 does not fit the 0 bytes that remain",
        "0107000000FFFFFFFF, ANYGEOMETRY, a count of 4294967295",
        "0101000000000000000000F03F000000000000004000, POINT, 1 bytes follow the shape",
        "0101000000000000000000F07F0000000000000040, POINT, NaN or infinite",
        "0101000000000000000000F87F000000000000F87F, POINT, Malformed WKB input: the type point cannot hold an empty point",
        "010200000001000000000000000000F03F0000000000000040, LINESTRING, at least 2 points",
        "0101000000000000000000F03F0000000000000040, MULTIPOINT, Wrong WKB type",
        "010400000001000000010200000000000000, MULTIPOINT, a MULTIPOINT cannot hold a LINESTRING",
        "010800000000000000, ANYGEOMETRY, Wrong WKB type: curves",
        "016300000000000000, ANYGEOMETRY, unknown type code 99",
        "303130313030, POINT, FromText",
        "0101000020E6100000000000000000F03F0000000000000040, POINT, ST_GeogFromWKB",
        "0101000020110F0000000000000000F03F0000000000000040, GEOGPOINT, SRID 3857",
        "01030000000100000001000000000000000000F03F0000000000000040, POLYGON, Invalid polygon ring",
    })
    void namesTheFault(String hex, SpatialType type, String message) {
        assertThatThrownBy(() -> parse(hex, type))
                .isInstanceOf(LoxoException.class)
                .hasMessageContaining(message);
    }

    @Test
    void nestingStopsAtTheStatedLimit() {
        String level = "010700000001000000";
        assertThat(Wkb.vertexCount(parse(level.repeat(64) + POINT_1_2, SpatialType.ANYGEOMETRY)))
                .isEqualTo(1);
        assertThatThrownBy(() -> parse(level.repeat(65) + POINT_1_2, SpatialType.ANYGEOMETRY))
                .hasMessageContaining("at most 64 levels");
        assertThatThrownBy(() -> Jts.read(HexFormat.of().parseHex(level.repeat(100_000) + POINT_1_2)))
                .hasMessageContaining("at most 64 levels");
    }

    private static byte[] parse(String hex, SpatialType type) {
        return WkbParser.parse(HexFormat.of().parseHex(hex), type);
    }

    private static void turn(LinearRing ring, boolean counterClockwise) {
        if (Orientation.isCCW(ring.getCoordinateSequence()) != counterClockwise) {
            CoordinateSequences.reverse(ring.getCoordinateSequence());
        }
    }
}
