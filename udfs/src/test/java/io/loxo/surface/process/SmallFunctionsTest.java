package io.loxo.surface.process;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.loxo.functions.CoverageFunctions;
import io.loxo.functions.ProcessingFunctions;
import io.loxo.index.Span;
import io.loxo.jts.Jts;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.surface.GlobeSurface;
import io.loxo.surface.GridSurface;
import io.loxo.surface.Surface;
import io.loxo.surface.coverage.Parcels;
import io.loxo.testing.Wkt;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** ST_RemoveHoles, ST_SquareGrid, and ST_Split at a computed point. */
class SmallFunctionsTest {
    private static final Surface METRES = GridSurface.of(32618);

    @Test
    void anIslandGoesWithItsHoleAndOnlyThen() {
        String lake = "(1 1, 1 5, 5 5, 5 1, 1 1)";
        String pond = "(6 6, 6 8, 8 8, 8 6, 6 6)";
        String shell = "(0 0, 9 0, 9 9, 0 9, 0 0)";
        String inLake = "((1 1, 3 2, 2 3, 1 1))";
        String inPond = "((6.5 6.5, 7 6.5, 7 7, 6.5 6.5))";
        String outside = "((9 9, 10 9, 10 10, 9 9))";
        byte[] all = Wkt.stored(
                "MULTIPOLYGON(%s, (%s, %s, %s), %s, %s)".formatted(inLake, shell, lake, pond, inPond, outside));
        assertThat(CoverageFunctions.removeHoles(all, 4, METRES)).isEqualTo(all);
        byte[] withLake = Wkt.stored("MULTIPOLYGON(%s, (%s, %s), %s)".formatted(inLake, shell, lake, outside));
        assertThat(CoverageFunctions.removeHoles(all, 4.1, METRES)).isEqualTo(withLake);
        // The pond has four square degrees, which is 49,000 km² there.
        assertThat(CoverageFunctions.removeHoles(all, 4.8e10, GlobeSurface.INSTANCE))
                .isEqualTo(all);
        assertThat(CoverageFunctions.removeHoles(all, 5e10, GlobeSurface.INSTANCE))
                .isEqualTo(withLake);
        assertThat(CoverageFunctions.removeHoles(all, METRES))
                .isEqualTo(Wkt.stored("MULTIPOLYGON((%s), %s)".formatted(shell, outside)));
    }

    @Test
    void theSquaresAreThoseThatJtsSaysIntersect() {
        for (String wkt : List.of(
                "POINT(-10 20)",
                "LINESTRING(-43 -17, 38 41)",
                "POLYGON((-40 -40, 45 -35, 0 48, -40 -40), (-15 -25, 0 20, 22 -25, -15 -25))")) {
            Geometry shape = Wkt.jts(wkt);
            List<Envelope> expected = new ArrayList<>();
            for (int y = -60; y < 60; y += 10) {
                for (int x = -60; x < 60; x += 10) {
                    expected.add(new Envelope(x, x + 10, y, y + 10));
                }
            }
            expected.removeIf(square -> !shape.intersects(Jts.FACTORY.toGeometry(square)));
            assertThat(List.of(squares(wkt, 10))).map(Wkb::envelope).isEqualTo(expected);
        }
    }

    @Test
    void theLimitCountsTheSquaresAndNotTheBox() {
        assertThat(squares("MULTIPOINT(0.5 0.5, 1000000.5 1000000.5)", 1).length)
                .isEqualTo(2);
        assertThatThrownBy(() -> squares("POLYGON((0 0, 2000 0, 0 2000, 0 0))", 1))
                .hasMessageContaining("2,000,000 squares");
        assertThatThrownBy(() -> squares("POINT(5 5)", 1e-200)).hasMessageContaining("too small");
    }

    @Test
    void theClosestPointSplitsALineOnEverySurface() {
        Random random = new Random(1);
        for (Parcels block : Parcels.BLOCKS) {
            for (int i = 0; i < 30; i++) {
                double size = block.size() * Math.pow(10, -random.nextInt(4));
                double x = block.x() + size * random.nextDouble();
                byte[] line = Wkb.segment(x, block.y(), x + size, block.y() + size * random.nextDouble(0.5));
                assertSplits(line, Wkb.point(x + size / 2, block.y() + size / 3), block.surface());
            }
        }
        assertSplits(Wkt.stored("LINESTRING(0 0, 100 30, -160 -20, -60 10)"), Wkb.point(45, 40), GlobeSurface.INSTANCE);
    }

    @Test
    void aPointBesideAVertexCutsAtTheVertexAndAMillimetreOffCutsNothing() {
        byte[] line = Wkt.stored("LINESTRING(500000 4600000, 500010 4600010, 500020 4600000)");
        assertThat(ProcessingFunctions.split(line, Wkb.point(500010, Math.nextDown(4600010.0))))
                .isEqualTo(Wkt.stored(
                        "MULTILINESTRING((500000 4600000, 500010 4600010), (500010 4600010, 500020 4600000))"));
        assertThat(ProcessingFunctions.split(line, Wkb.point(500005, 4600005.001)))
                .isEqualTo(Wkb.multi(line));
        assertThat(Wkb.parts(ProcessingFunctions.geogSplit(Wkb.segment(10, 0, 11, 0), Wkb.point(10.5, 1e-8))))
                .hasSize(1);
    }

    private static void assertSplits(byte[] line, byte[] near, Surface surface) {
        Span closest = requireNonNull(surface.closest(new PreparedShape(line), new PreparedShape(near)));
        byte[] point = Wkb.point(closest.x1(), closest.y1());
        List<byte[]> pieces = Wkb.parts(
                surface == GlobeSurface.INSTANCE
                        ? ProcessingFunctions.geogSplit(line, point)
                        : ProcessingFunctions.split(line, point));
        assertThat(pieces).hasSize(2);
        assertThat(Wkb.point(
                        Wkb.line(pieces.get(1)).x(0), Wkb.line(pieces.get(1)).y(0)))
                .isEqualTo(point);
        assertThat(Wkb.vertexCount(pieces.get(0)) + Wkb.vertexCount(pieces.get(1)))
                .isEqualTo(Wkb.vertexCount(line) + 2);
    }

    private static byte[][] squares(String wkt, double metres) {
        return CoverageFunctions.squareGrid(new PreparedShape(Wkt.stored(wkt)), metres, METRES);
    }
}
