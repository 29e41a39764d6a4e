package io.loxo.functions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.SpatialType;
import java.util.List;
import org.junit.jupiter.api.Test;

/** An edge that is given in a projected system is straight in that system's grid. */
class SystemShapesTest {
    private static final byte[] SWISS_TRIANGLE =
            "POLYGON((2485000 1075000, 2834000 1075000, 2834000 1296000, 2485000 1075000))".getBytes(UTF_8);

    private static boolean holds(byte[] geography, double lon, double lat) {
        return FlatMapFunctions.intersectsBox(new PreparedShape(geography), lon, lat, lon, lat);
    }

    @Test
    void aLongEdgeStaysInPlace() {
        byte[] parsed = ParserFunctions.fromText(SWISS_TRIANGLE, 2056, SpatialType.GEOGPOLYGON);
        byte[] numbers = ParserFunctions.fromText(SWISS_TRIANGLE, SpatialType.POLYGON);
        for (byte[] triangle : List.of(parsed, requireNonNull(ProjectionFunctions.setSrid(numbers, 2056)))) {
            // By pyproj, these points lie 3 m north and 3 m south of the south side.
            assertThat(holds(triangle, 8.2041928, 45.8240673)).isTrue();
            assertThat(holds(triangle, 8.2041920, 45.8240133)).isFalse();
        }
    }
}
