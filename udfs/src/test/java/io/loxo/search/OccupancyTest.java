package io.loxo.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.shape.Family;
import io.loxo.sphere.Longitudes;
import io.loxo.surface.Surface;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.locationtech.jts.geom.Envelope;

class OccupancyTest {
    private static final Surface GLOBE = Surface.of(Family.GEOGRAPHY);

    /** The grid comes from other boxes than are marked, as it does if the sample misses some. */
    @Property(seed = "1", tries = 300)
    void aBoxThatMeetsAMarkedOnePasses(@ForAll Random random) {
        double size = Math.pow(10, random.nextDouble(-7, 1));
        double reach = size * random.nextDouble(1, 300);
        Envelope around = box(random.nextBoolean() ? 180 : 0, random.nextBoolean() ? 0 : 89, reach, reach);
        Occupancy.Grid grid =
                Occupancy.Grid.of(boxes(random.nextInt(9), around, size, random), random.nextDouble(1e4), List.of());
        Occupancy occupancy = new Occupancy(GLOBE, grid, new long[grid.words()]);
        List<Envelope> marked = boxes(30, around, size, random);
        marked.forEach(box -> occupancy.mark(box, 7));
        for (Envelope box : boxes(300, around, size, random)) {
            if (marked.stream().anyMatch(other -> meet(box, other))) {
                assertThat(occupancy.mayMeet(box, 7)).as("%s", box).isTrue();
            }
        }
        for (Envelope box : marked) {
            assertThat(occupancy.mayMeet(box(box.getMinX(), box.getMaxY(), 0, 0), 7))
                    .isTrue();
        }
    }

    /** The boxes meet 4% of the squares, and the hash adds at most a sixth of the others. */
    @Example
    void mostOtherPointsDoNotPass() {
        Random random = new Random(2);
        List<Envelope> lots = Stream.generate(() -> box(random.nextDouble(), random.nextDouble(), 1e-3, 1e-3))
                .limit(10_000)
                .toList();
        Occupancy.Grid grid = Occupancy.Grid.of(lots, lots.size(), List.of());
        Occupancy occupancy = new Occupancy(GLOBE, grid, new long[grid.words()]);
        lots.forEach(box -> occupancy.mark(box, 0));
        occupancy.mark(box(50, 50, 10, 10), 0);
        assertThat(Stream.generate(() -> box(random.nextDouble(), random.nextDouble(), 0, 0))
                        .limit(10_000)
                        .filter(point -> occupancy.mayMeet(point, 0))
                        .count())
                .isLessThan(2100);
    }

    @Example
    void aBoxWithoutBoundsMeetsAllOfItsGroup() {
        Occupancy.Grid grid = Occupancy.Grid.of(List.of(box(0, 0, 1e-6, 1e-6)), 1, List.of());
        Occupancy occupancy = new Occupancy(GLOBE, grid, new long[grid.words()]);
        occupancy.mark(Cells.everywhere().box(), 1);
        assertThat(occupancy.mayMeet(box(-170, 80, 0, 0), 1)).isTrue();
        assertThat(occupancy.mayMeet(Cells.everywhere().box(), 1)).isTrue();
        assertThat(occupancy.mayMeet(box(-170, 80, 0, 0), 2)).isFalse();
    }

    /** Most are of about this size, and some are points or far larger. */
    private static List<Envelope> boxes(int count, Envelope around, double size, Random random) {
        return Stream.generate(() -> {
                    double side = random.nextInt(5) == 0 ? 0 : size * (random.nextInt(9) == 0 ? 200 : 2);
                    return Longitudes.normalize(box(
                            around.getMinX() + around.getWidth() * random.nextDouble(-1, 1),
                            around.getMinY() + around.getHeight() * random.nextDouble(-1, 1),
                            side * random.nextDouble(),
                            side * random.nextDouble()));
                })
                .limit(count)
                .toList();
    }

    private static boolean meet(Envelope one, Envelope other) {
        return GLOBE.pieces(one).stream()
                .anyMatch(piece -> GLOBE.pieces(other).stream().anyMatch(piece::intersects));
    }

    private static Envelope box(double west, double south, double width, double height) {
        return new Envelope(west, west + width, south, south + height);
    }
}
