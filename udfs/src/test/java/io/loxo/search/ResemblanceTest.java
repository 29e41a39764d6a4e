package io.loxo.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.loxo.functions.MeasureFunctions;
import io.loxo.jts.Jts;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.surface.GlobeSurface;
import io.loxo.surface.GridSurface;
import io.loxo.surface.PlanarSurface;
import io.loxo.surface.Surface;
import io.loxo.surface.WorldPointSurface;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The rule of a join on a similarity lets a pair through at exactly its distance. */
class ResemblanceTest {
    /** The lines may span many latitudes, so that the longest span in units is not the longest in metres. */
    @Property(seed = "1", tries = 500)
    void onThePlane(@ForAll Random random) {
        double size = Math.pow(10, random.nextDouble(2, 8.2));
        Coordinate[] line = around(random, new Coordinate(0, random.nextDouble(-1e8, 1e8)), size);
        PreparedShape a = prepared(line);
        PreparedShape b = prepared(shaken(random, line, size * random.nextDouble(0.3)));
        for (PlanarSurface surface : List.<PlanarSurface>of(WorldPointSurface.INSTANCE, GridSurface.of(2263))) {
            assertPasses(surface, a, b, MeasureFunctions.hausdorff(a, b, surface));
            assertPasses(surface, a, b, MeasureFunctions.frechet(a.wkb(), b.wkb(), surface));
        }
    }

    @Property(seed = "2", tries = 500)
    void onTheGlobe(@ForAll Random random) {
        double size = Math.pow(10, random.nextDouble(-4, 1.7));
        Coordinate middle = new Coordinate(90 * random.nextInt(-2, 5), 30 * random.nextInt(-3, 4));
        Coordinate[] line = around(random, middle, size);
        PreparedShape b = prepared(withinPoles(shaken(random, line, size * random.nextDouble(0.3))));
        PreparedShape a = prepared(withinPoles(line));
        assertPasses(GlobeSurface.INSTANCE, a, b, MeasureFunctions.geogHausdorff(a, b));
        assertPasses(GlobeSurface.INSTANCE, a, b, MeasureFunctions.geogFrechet(a.wkb(), b.wkb()));
    }

    private static void assertPasses(Surface surface, PreparedShape a, PreparedShape b, double metres) {
        PairRule rule = new PairRule.Alike(surface);
        assertThat(rule.test(a, b, metres)).isTrue();
        Envelope reach = rule.box(a.wkb());
        rule.widen(reach, metres);
        assertThat(surface.pieces(reach))
                .anyMatch(piece -> surface.pieces(rule.box(b.wkb())).stream().anyMatch(piece::intersects));
    }

    private static Coordinate[] around(Random random, Coordinate middle, double size) {
        return shaken(
                random,
                Stream.generate(() -> middle).limit(random.nextInt(2, 6)).toArray(Coordinate[]::new),
                size);
    }

    private static Coordinate[] shaken(Random random, Coordinate[] line, double size) {
        return Stream.of(line)
                .map(vertex -> new Coordinate(
                        vertex.x + size * random.nextDouble(-1, 1), vertex.y + size * random.nextDouble(-1, 1)))
                .toArray(Coordinate[]::new);
    }

    private static Coordinate[] withinPoles(Coordinate[] line) {
        return Stream.of(line)
                .map(vertex -> new Coordinate(vertex.x, Math.max(-90, Math.min(90, vertex.y))))
                .toArray(Coordinate[]::new);
    }

    private static PreparedShape prepared(Coordinate[] line) {
        return new PreparedShape(Jts.write(Jts.FACTORY.createLineString(line)));
    }
}
