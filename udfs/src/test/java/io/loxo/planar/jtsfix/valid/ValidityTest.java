package io.loxo.planar.jtsfix.valid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.locationtech.jts.operation.valid.TopologyValidationError.DISCONNECTED_INTERIOR;
import static org.locationtech.jts.operation.valid.TopologyValidationError.HOLE_OUTSIDE_SHELL;
import static org.locationtech.jts.operation.valid.TopologyValidationError.NESTED_HOLES;
import static org.locationtech.jts.operation.valid.TopologyValidationError.NESTED_SHELLS;
import static org.locationtech.jts.operation.valid.TopologyValidationError.SELF_INTERSECTION;

import io.loxo.jts.Jts;
import io.loxo.testing.RandomShapes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

class ValidityTest {
    private static final int VALID = -1;

    @Test
    void theBrokenRuleIsJtss() {
        Random random = new Random(1);
        Set<Integer> met = new HashSet<>();
        for (int i = 0; i < 60_000; i++) {
            Geometry area = i % 100 == 0
                    ? RandomShapes.patchwork(random, 10, random.nextDouble())
                    : Jts.FACTORY.createMultiPolygon(Stream.generate(() -> polygon(random))
                            .limit(1 + random.nextInt(2))
                            .toArray(Polygon[]::new));
            int rule = rule(Validity.faultByIndex(area));
            if (rule == ruleByJts(area)) {
                met.add(rule);
            } else {
                // JTS stops at two rings that touch twice. If edges also cross, several rules are broken.
                assertThat(List.of(rule, ruleByJts(area))).as("%s", area).doesNotContain(VALID);
                assertThat(edgesCross(area)).as("%s", area).isTrue();
            }
        }
        assertThat(met)
                .contains(
                        VALID,
                        SELF_INTERSECTION,
                        HOLE_OUTSIDE_SHELL,
                        NESTED_HOLES,
                        NESTED_SHELLS,
                        DISCONNECTED_INTERIOR);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MULTIPOLYGON(((0 0,9 0,9 9,0 9,0 0),(1 1,7 1,7 7,1 7,1 1)),((1 4,4 1,7 4,1 4)))",
                "MULTIPOLYGON(((0 0,9 0,9 9,0 9,0 0)),((0 4,4 0,9 4,0 4)))",
                "MULTIPOLYGON(((0 0,1 0,1 1,0 1,0 0)),((0 0.3,0.7 0,1 0.9,0 0.3)))",
                "MULTIPOLYGON(((-1 -1,2 -1,2 2,-1 2,-1 -1),(0 0,1 0,1 1,0 1,0 0)),((0 0.3,0.3 0,1 0.4,0 0.3)))",
                "MULTIPOLYGON(((0.1 0.1,1.1 0.1,1.1 1.3,0.1 1.3,0.1 0.1)),((0.1 0.7,0.7 0.1,1.1 0.2,0.1 0.7)))",
                "POLYGON((0 0,9 0,9 9,0 9,0 0),(4 4,1 1,3 1,4 4),(4 4,5 1,7 1,4 4),(4 4,4 9,3 7,4 4))",
                "POLYGON((-4 -4,9 -4,9 9,-4 9,-4 -4),(0 0,-4 1,-3 2,0 0),(-0 -0,9 1,8 2,-0 -0))",
                "POLYGON((0 0,9 0,9 9,0 9,0 0),(0 4,0 4,2 2,2 6,0 4,0 4),EMPTY)",
                "MULTIPOLYGON(EMPTY,((0 0,1e308 0,0 9,0 0),(1 1,2 1,1 2,1 1)))",
                "POLYGON((0 0,9 0,9 9,0 9,0 0),(1 1,NaN 1,1 2,1 1))"
            })
    void oddRingsAreJudgedAsByJts(String wkt) throws ParseException {
        Geometry area = new WKTReader().read(wkt);
        assertThat(rule(Validity.faultByIndex(area))).isEqualTo(ruleByJts(area));
    }

    @Test
    void oneStrayHoleAmongManyIsNamedInACollectionToo() {
        LinearRing[] holes =
                IntStream.range(0, 500).mapToObj(i -> box(3 * i + 1, 1, 1, 1)).toArray(LinearRing[]::new);
        assertThat(Validity.holds(Jts.FACTORY.createPolygon(box(0, 0, 1500, 3), holes)))
                .isTrue();
        Geometry tooShort = Jts.FACTORY.createPolygon(box(0, 0, 1497, 3), holes);
        assertThat(Validity.fault(Jts.FACTORY.createGeometryCollection(new Geometry[] {tooShort})))
                .hasValueSatisfying(fault -> {
                    assertThat(fault.getErrorType()).isEqualTo(HOLE_OUTSIDE_SHELL);
                    assertThat(fault.getCoordinate()).isEqualTo(new Coordinate(1498, 1));
                });
    }

    private static boolean edgesCross(Geometry area) {
        List<Polygon> rings = new ArrayList<>();
        area.apply((GeometryComponentFilter) part -> {
            if (part instanceof LinearRing ring) {
                rings.add(Jts.FACTORY.createPolygon(ring));
            }
        });
        if (!rings.stream().allMatch(Polygon::isValid)) {
            return true;
        }
        return IntStream.range(0, rings.size())
                .anyMatch(i -> rings.subList(0, i).stream()
                        .anyMatch(other -> other.overlaps(rings.get(i)) || other.relate(rings.get(i), "****1****")));
    }

    /** On so small a grid, rings often touch. */
    private static Polygon polygon(Random random) {
        if (random.nextInt(3) == 0) {
            return Jts.FACTORY.createPolygon(triangle(random));
        }
        return Jts.FACTORY.createPolygon(
                random.nextInt(4) == 0 ? triangle(random) : box(0, 0, 6, 6),
                Stream.generate(() -> triangle(random)).limit(random.nextInt(4)).toArray(LinearRing[]::new));
    }

    private static LinearRing triangle(Random random) {
        int size = random.nextInt(2, 8);
        int x = random.nextInt(8 - size);
        int y = random.nextInt(8 - size);
        Coordinate[] ring = new Coordinate[4];
        for (int i = 0; i < 3; i++) {
            ring[i] = new Coordinate(x + random.nextInt(size), y + random.nextInt(size));
        }
        ring[3] = ring[0];
        return Jts.FACTORY.createLinearRing(ring);
    }

    private static LinearRing box(int x, int y, int width, int height) {
        return ((Polygon) Jts.FACTORY.toGeometry(new Envelope(x, x + width, y, y + height))).getExteriorRing();
    }

    private static int ruleByJts(Geometry area) {
        return rule(Optional.ofNullable(new IsValidOp(area).getValidationError()));
    }

    private static int rule(Optional<TopologyValidationError> fault) {
        return fault.map(TopologyValidationError::getErrorType).orElse(VALID);
    }
}
