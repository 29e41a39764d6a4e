package io.loxo.aggregate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.loxo.sphere.Globe;
import io.loxo.sphere.chart.GlobeValidity;
import io.loxo.surface.GlobeSurface;
import io.loxo.testing.Wkt;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Unions of polygons that together fit no hemisphere. */
class GlobeUnionTest {
    @Test
    void polygonsThatCrossOrHoldOrTouchEachOtherBecomeOne() {
        byte[][] shapes = {
            // These two cross, and neither holds a vertex of the other.
            quad(-5, -1, 5, 1), quad(-1, -5, 1, 5),
            quad(100, 10, 120, 30), quad(105, 15, 106, 16),
            quad(175, -20, 180, -15), quad(-180, -20, -175, -15),
            quad(-100, 40, -99, 41), quad(-98.999, 40, -98, 41)
        };
        byte[] union = GroupUnion.of(shapes, GlobeSurface.INSTANCE);
        assertThat(Wkb.singles(union)).hasSize(5);
        assertThat(GlobeValidity.holds(union)).isTrue();
        assertThat(GlobeValidity.holds(
                        Wkb.collect(Wkb.kind(union), List.of(shapes).subList(0, 4))))
                .isFalse();
    }

    @Test
    void aChainAroundMostOfTheGlobeHasTheAreaOfItsLinksForAnyPartitioning() {
        List<byte[]> links = new ArrayList<>();
        for (int west = -150; west < 150; west += 2) {
            links.add(quad(west, 1, west + 2, 2));
        }
        byte[][] all = links.toArray(byte[][]::new);
        byte[] union = GroupUnion.of(all, GlobeSurface.INSTANCE);
        assertThat(Wkb.singles(union)).hasSize(1);
        assertThat(area(union)).isCloseTo(all.length * area(all[0]), withinPercentage(1e-6));
        byte[][] partials = {
            GroupUnion.partial(Arrays.copyOfRange(all, 40, all.length), GlobeSurface.INSTANCE),
            GroupUnion.partial(Arrays.copyOfRange(all, 0, 40), GlobeSurface.INSTANCE)
        };
        assertThat(GroupUnion.of(partials, GlobeSurface.INSTANCE)).isEqualTo(union);
    }

    private static double area(byte[] polygon) {
        PathCursor shell = new PathCursor(polygon);
        shell.next();
        return Globe.ringArea(shell);
    }

    private static byte[] quad(double west, double south, double east, double north) {
        return Wkt.stored(
                "POLYGON((%1$s %2$s, %3$s %2$s, %3$s %4$s, %1$s %4$s, %1$s %2$s))".formatted(west, south, east, north));
    }
}
