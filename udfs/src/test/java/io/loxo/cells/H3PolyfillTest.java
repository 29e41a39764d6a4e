package io.loxo.cells;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.uber.h3core.AreaUnit;
import com.uber.h3core.H3Core;
import com.uber.h3core.util.LatLng;
import io.loxo.functions.BufferAndHullFunctions;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.flat.Casts;
import io.loxo.surface.GlobeSurface;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

class H3PolyfillTest {
    private final H3Core h3 = H3Library.get();

    @Test
    void randomStarsAreFilledAsByH3() {
        Random random = new Random(1);
        List<LatLng> centres = new ArrayList<>(List.of(new LatLng(-17, 180), new LatLng(70, -179.999)));
        h3.getPentagons(0).forEach(pentagon -> centres.add(h3.cellToLatLng(pentagon)));
        IntStream.range(0, 30)
                .forEach(i -> centres.add(new LatLng(random.nextDouble(-75, 75), random.nextDouble(-180, 180))));
        for (LatLng centre : centres) {
            for (int resolution : new int[] {3, 8, 13}) {
                double size = 150 / Math.pow(7, resolution / 2.0);
                List<LatLng> shell = star(centre, size, random);
                List<LatLng> hole = star(centre, size / 4, random);
                assertThat(fill("POLYGON(" + text(shell) + "," + text(hole) + ")", resolution))
                        .isEqualTo(h3.polygonToCells(shell, List.of(hole), resolution).stream()
                                .mapToLong(Long::longValue)
                                .sorted()
                                .toArray());
            }
        }
    }

    @Test
    void anEdgeAcross180IsStraightInDegrees() {
        for (String east : List.of("-168", "192")) {
            long[] cells = fill("POLYGON((172 -24,E -24,E -12,172 -12,172 -24))".replace("E ", east + " "), 4);
            assertThat(cells).hasSize(1647);
            assertThat(LongStream.of(cells).map(cell -> cell % 1_000_003).sum()).isEqualTo(813_877_818);
        }
    }

    /** H3's own function fills none of these rightly, so each centre is tested by its coordinates. */
    @Test
    void capsAndWideShapesAreFilled() {
        assertThat(fill("POLYGON((-180 -80,0 -80,180 -80,180 80,0 80,-180 80,-180 -80))", 2))
                .isEqualTo(where(centre -> Math.abs(centre.lat) < 80));
        assertThat(fill("POLYGON((10 70,130 70,-110 70,10 70))", 2)).isEqualTo(where(centre -> centre.lat > 70));
        assertThat(fill("POLYGON((-180 -90,180 -90,180 -60,0 -60,-180 -60,-180 -90))", 2))
                .isEqualTo(where(centre -> centre.lat < -60));
        assertThat(fill("POLYGON((-120 0,0 0,120 0,120 9,0 9,-120 9,-120 0))", 2))
                .isEqualTo(where(centre -> Math.abs(centre.lng) < 120 && centre.lat > 0 && centre.lat < 9));
        assertThat(fill("POLYGON((-120 0,0 0,120 0,120 9,0 9,-120 9,-120 0))", 0))
                .isNotEmpty();
    }

    /** The bounding box holds a thousand million cells. The corridor is 879.3 km long, by pyproj, and 50 m wide. */
    @Test
    void aLongCorridorCostsWhatItsCellsDo() {
        byte[] corridor = BufferAndHullFunctions.buffer(
                parse("LINESTRING(2.35 48.86, 13.4 52.52)"), 25, SpatialType.ANYGEOGRAPHY, GlobeSurface.INSTANCE);
        long[] cells = H3Fills.centresIn(corridor, 12);
        assertThat(LongStream.of(cells)
                        .mapToDouble(cell -> h3.cellArea(cell, AreaUnit.m2))
                        .sum())
                .isCloseTo(879_300 * 50.0, Percentage.withPercentage(1));
    }

    private long[] where(Predicate<LatLng> isInside) {
        return h3.uncompactCells(h3.getRes0Cells(), 2).stream()
                .filter(cell -> isInside.test(h3.cellToLatLng(cell)))
                .mapToLong(Long::longValue)
                .sorted()
                .toArray();
    }

    private static List<LatLng> star(LatLng centre, double size, Random random) {
        return IntStream.range(0, 9)
                .mapToObj(i -> {
                    double radius = size * random.nextDouble(0.4, 1);
                    double angle = 2 * Math.PI * i / 9;
                    return new LatLng(
                            centre.lat + radius * Math.sin(angle),
                            Math.IEEEremainder(centre.lng + radius * Math.cos(angle), 360));
                })
                .toList();
    }

    private static String text(List<LatLng> ring) {
        return Stream.concat(ring.stream(), Stream.of(ring.get(0)))
                .map(vertex -> vertex.lng + " " + vertex.lat)
                .collect(Collectors.joining(",", "(", ")"));
    }

    private static byte[] parse(String wkt) {
        return Casts.fromText(wkt.getBytes(UTF_8), SpatialType.ANYGEOGRAPHY);
    }

    private static long[] fill(String wkt, int resolution) {
        return H3Fills.centresIn(parse(wkt), resolution);
    }
}
