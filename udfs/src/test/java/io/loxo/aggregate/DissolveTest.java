package io.loxo.aggregate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.loxo.jts.Jts;
import io.loxo.planar.inspect.Parts;
import io.loxo.planar.overlay.Overlays;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.chart.GlobeIntersection;
import io.loxo.surface.GlobeSurface;
import io.loxo.surface.GridSurface;
import io.loxo.surface.Surface;
import io.loxo.surface.coverage.Parcels;
import io.loxo.testing.Wkt;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;

/** The pieces of an overlay must unite to the polygons that they were cut from. */
class DissolveTest {
    @Test
    void anOverlayDissolvesByEitherLayerWithNoSliversInAnyPartitioning() {
        Random random = new Random(1);
        for (Parcels block : Parcels.BLOCKS) {
            Surface surface = block.surface();
            byte[][] zones = block.cut(2, random);
            byte[][] parcels = block.cut(5, random);
            byte[][][] pieces = Arrays.stream(zones)
                    .map(zone -> Arrays.stream(parcels)
                            .map(parcel -> surface.overlay(
                                    both -> Overlays.intersection(
                                            new PreparedShape(both[0]), new PreparedShape(both[1])),
                                    new byte[][] {zone, parcel}))
                            .toArray(byte[][]::new))
                    .toArray(byte[][][]::new);
            for (int zone = 0; zone < zones.length; zone++) {
                assertUnitesTo(zones[zone], List.of(pieces[zone]), surface, random);
            }
            for (int i = 0; i < parcels.length; i++) {
                int parcel = i;
                assertUnitesTo(
                        parcels[i],
                        Arrays.stream(pieces).map(row -> row[parcel]).toList(),
                        surface,
                        random);
            }
            assertUnitesTo(
                    block.cut(0, random)[0],
                    Arrays.stream(pieces).flatMap(Arrays::stream).toList(),
                    surface,
                    random);
        }
    }

    @Test
    void aPolygonThatZonesFromPoleToPoleHaveCutDissolvesAgain() {
        byte[] county =
                Wkt.stored("POLYGON((-90.3 38.66, -89.6 38.65, -89.7 39, -89.8 38.8, -90.4 39.1, -90.3 38.66))");
        List<byte[]> pieces = Stream.of(-105, -90)
                .map(west -> Wkt.stored("POLYGON((%1$s -89, %2$s -89, %2$s 0, %2$s 89, %1$s 89, %1$s 0, %1$s -89))"
                        .formatted(west, west + 15)))
                .map(zone -> GlobeIntersection.of(new PreparedShape(county), new PreparedShape(zone)))
                .toList();
        assertUnitesTo(county, pieces, GlobeSurface.INSTANCE, new Random(1));
        for (byte[] piece : pieces) {
            for (Coordinate vertex : Jts.read(piece).getCoordinates()) {
                PreparedShape point = new PreparedShape(Wkb.point(vertex.x, vertex.y));
                assertThat(GlobeSurface.INSTANCE.distance(point, new PreparedShape(Parts.boundary(county))))
                        .isLessThan(1e-6);
            }
        }
    }

    @Test
    void aHoleOfASquareMillimetreStays() {
        byte[][] halves = {
            Wkt.stored("POLYGON((500000 4600000, 500010 4600000, 500010 4600005, 500009.999 4600005,"
                    + " 500009.999 4600005.001, 500010 4600005.001, 500010 4600010, 500000 4600010, 500000 4600000))"),
            Wkt.stored("POLYGON((500010 4600000, 500020 4600000, 500020 4600010, 500010 4600010, 500010 4600000))")
        };
        assertThat(Parts.countRings(GroupUnion.of(halves, GridSurface.of(32618))))
                .isEqualTo(2);
    }

    private static void assertUnitesTo(byte[] whole, List<byte[]> pieces, Surface surface, Random random) {
        List<byte[]> rows = new ArrayList<>(pieces);
        rows.removeIf(Wkb::isEmpty);
        Collections.shuffle(rows, random);
        for (int tasks : new int[] {1, Math.min(3, rows.size())}) {
            byte[][] partials = IntStream.range(0, tasks)
                    .mapToObj(task -> rows.subList(task * rows.size() / tasks, (task + 1) * rows.size() / tasks))
                    .map(part -> GroupUnion.partial(part.toArray(byte[][]::new), surface))
                    .toArray(byte[][]::new);
            byte[] union = GroupUnion.of(partials, surface);
            assertThat(Parts.countRings(union)).isEqualTo(1);
            // A crack adds its length to the outline.
            assertThat(surface.length(union)).isCloseTo(surface.length(whole), withinPercentage(1e-4));
        }
    }
}
