package io.loxo.cells;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.uber.h3core.H3Core;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.flat.Casts;
import io.loxo.sphere.measure.GlobeDistances;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class H3CoverTest {
    private final H3Core h3 = H3Library.get();

    /** The plain way tests every cell of the globe. */
    @Test
    void theCoverIsEveryCellThatMeetsTheShape() {
        for (String wkt : List.of(
                "POLYGON((150 -30,-150 -35,-160 30,160 25,150 -30),(165 -15,-170 -15,-170 15,165 15,165 -15))",
                "POLYGON((10 60,130 65,-110 55,10 60))",
                "LINESTRING(-70 -50,10.5 64.7,100 5)",
                "GEOMETRYCOLLECTION(POINT(5 5),LINESTRING(20 0,40 0),POLYGON((-30 0,-10 0,-10 20,-30 0)))")) {
            PreparedShape shape = new PreparedShape(parse(wkt));
            long[] meeting = h3.uncompactCells(h3.getRes0Cells(), 1).stream()
                    .filter(cell -> GlobeDistances.isWithin(shape, new PreparedShape(H3Cells.boundary(cell)), 0))
                    .mapToLong(Long::longValue)
                    .sorted()
                    .toArray();
            assertThat(H3Fills.cover(shape.wkb(), 1)).as(wkt).isEqualTo(meeting);
        }
    }

    @Test
    void aCellTouchesItsNeighboursAndNoOther() {
        for (int resolution : new int[] {2, 9, 15}) {
            long cell = h3.latLngToCell(45.8, 15.9, resolution);
            assertThat(LongStream.of(H3Fills.cover(H3Cells.boundary(cell), resolution))
                            .boxed())
                    .containsExactlyInAnyOrderElementsOf(h3.gridDisk(cell, 1));
        }
    }

    @Test
    void aShapeThatFitsNoHemisphereIsCovered() {
        byte[] lune = parse("POLYGON((0 -90, 15 -90, 15 0, 15 90, 0 90, 0 0, 0 -90))");
        assertThat(H3Fills.cover(lune, 3)).contains(H3Fills.centresIn(lune, 3)).doesNotHaveDuplicates();
    }

    private static byte[] parse(String wkt) {
        return Casts.fromText(wkt.getBytes(UTF_8), SpatialType.ANYGEOGRAPHY);
    }
}
