package io.loxo.roads.match;

import static io.loxo.roads.match.Town.drive;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loxo.roads.match.MapMatch.Entry;
import io.loxo.shape.LoxoException;
import io.loxo.track.Gaps;
import io.loxo.wkb.Pings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each case is drawn in metres and driven at 10 m/s, so the expected lengths and times can be read from the drawing. */
class MapMatchTest {
    /** A main road of three edges, with a side street at each junction. */
    private static Town street(double lon) {
        return new Town(lon)
                .road(1, 0, 0, 500, 0)
                .road(2, 1000, 0, 750, 0, 500, 0)
                .road(3, 1000, 0, 1500, 0)
                .road(4, 500, 0, 500, 400)
                .road(5, 1000, 0, 1000, 400);
    }

    private static Entry[] match(Town town, List<double[]> pings) {
        return MapMatch.match(town.network(), town.track(pings), 10);
    }

    static String way(Entry[] entries) {
        return Arrays.stream(entries)
                .map(entry -> entry.edgeId() == null ? "off" : (entry.forward() ? "+" : "-") + entry.edgeId())
                .collect(Collectors.joining(" "));
    }

    static double metres(Entry[] entries) {
        return Arrays.stream(entries).mapToDouble(Entry::metres).sum();
    }

    private static void assertEntry(Entry entry, double metres, double start, double end) {
        assertEquals(metres, entry.metres(), 0.1);
        assertEquals(start, entry.startTime() / 1e6 - Town.EPOCH, 0.01);
        assertEquals(end, entry.endTime() / 1e6 - Town.EPOCH, 0.01);
    }

    @Test
    void theEndsCountOnlyThePartTravelledAndTimesAreInterpolated() {
        for (double lon : new double[] {0, 179.993}) {
            for (int period : new int[] {1, 5, 30, 60, 120}) {
                Entry[] entries = match(street(lon), drive(0, period, 130, 3, 1330, 3));
                assertEquals("+1 -2 +3", way(entries));
                assertEntry(entries[0], 370, 0, 37);
                assertEntry(entries[1], 500, 37, 87);
                assertEntry(entries[2], 330, 87, 120);
            }
        }
    }

    @Test
    void anOutlierIsPassedOverWhereverItFalls() {
        for (double[] place : new double[][] {{500, 300}, {1000, 200}, {700, 90}, {9e5, 9e5}}) {
            for (int ping = 0; ping <= 24; ping++) {
                List<double[]> pings = drive(0, 5, 130, 0, 1330, 0);
                System.arraycopy(place, 0, pings.get(ping), 0, 2);
                Entry[] entries = match(street(0), pings);
                assertEquals("+1 -2 +3", way(entries), "ping " + ping);
                assertEquals(ping % 24 == 0 ? 1150 : 1200, metres(entries), 0.1);
            }
        }
    }

    @Test
    void matchingGoesOnAfterAMissingRoad() {
        Town town = new Town(0).road(1, 0, 0, 900, 0).road(2, 2100, 0, 3000, 0);
        for (int period : new int[] {1, 5, 30}) {
            Entry[] entries = match(town, drive(0, period, 0, 0, 3000, 0));
            assertEquals("+1 off +2", way(entries));
            assertEquals(1200, entries[1].metres(), 50);
            assertEquals(3000, metres(entries), 1);
        }
    }

    @Test
    void aTrackFarFromEveryRoadIsOneEntryWithoutItsSpikes() {
        List<double[]> pings = drive(0, 5, 0, 9000, 1000, 9000);
        pings.get(7)[1] += 3000;
        for (Town town : List.of(street(0), new Town(0))) {
            Entry[] entries = match(town, pings);
            assertEquals("off", way(entries));
            assertEntry(entries[0], 1000, 0, 100);
        }
    }

    @Test
    void aSilentGapHasNoEntry() {
        List<double[]> pings = drive(0, 5, 100, 0, 400, 0);
        pings.add(new double[] {750, 0, 2000});
        pings.addAll(drive(4000, 5, 1100, 0, 1400, 0));
        Entry[] entries = match(street(0), pings);
        assertEquals("+1 +3", way(entries));
        assertEntry(entries[0], 300, 0, 30);
        assertEntry(entries[1], 300, 4000, 4030);
        assertEquals(1, silentGaps(street(0), pings));
    }

    @Test
    void aSteadyDriveDoesNotBecomeAGapWhenItIsSnapped() {
        double[] xy = new double[204];
        for (int vertex = 0; vertex < 102; vertex++) {
            xy[2 * vertex] = vertex <= 100 ? 10 * vertex : 40_000;
        }
        Town town = new Town(0).road(1, xy);
        assertEquals(0, silentGaps(town, drive(0, 5, 0, 0, 36_000, 0)));
        assertEquals(0, silentGaps(town, drive(0, 900, 0, 0, 36_000, 0)));
    }

    private static long silentGaps(Town town, List<double[]> pings) {
        Pings snapped = new Pings(MapMatch.snap(town.network(), town.track(pings), 10));
        assertEquals(Town.EPOCH + pings.get(pings.size() - 1)[2], snapped.seconds(snapped.size() - 1));
        Gaps gaps = Gaps.of(snapped);
        return IntStream.range(0, snapped.size() - 1)
                .filter(ping -> gaps.isSilent(snapped, ping))
                .count();
    }

    private static List<double[]> parked(Random random, double x, int start, int period, int count) {
        List<double[]> pings = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double noise = random.nextInt(100) == 0 ? 150 : 8;
            pings.add(new double[] {x + noise * random.nextGaussian(), noise * random.nextGaussian(), start + i * period
            });
        }
        return pings;
    }

    @Test
    void jitterAddsNoMetresAndNoUTurns() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            int period = new int[] {1, 5, 30, 60}[seed % 4];
            double x = seed % 3 == 0 ? 500 : 700;
            Entry[] alone = match(street(0), parked(random, x, 0, period, 200));
            assertEquals(1, alone.length, "seed " + seed);
            assertEquals(0, metres(alone), "seed " + seed);

            List<double[]> pings = drive(0, 5, x - 400, 0, x, 0);
            pings.addAll(parked(random, x, 45, period, 200));
            pings.addAll(drive(45 + 200 * period, 5, x, 0, x + 700, 0));
            Entry[] entries = match(street(0), pings);
            assertEquals("+1 -2 +3", way(entries), "seed " + seed);
            assertEquals(1100, metres(entries), 0.1);
        }
    }

    @Test
    void aVanThatIsParkedAgainNearbyMovesOnlySoFar() {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            int period = new int[] {1, 5, 30}[seed % 3];
            List<double[]> pings = parked(random, 1030, 0, period, 3000);
            pings.addAll(parked(random, 1055, 3000 * period, period, 3000));
            Town town = street(0).oneway(6, 1000, 0, 1030, 15, 1060, 15, 1060, -15, 1030, -15, 1000, 0);
            assertEquals(25, metres(match(town, pings)), 25, "seed " + seed);
        }
    }

    @Test
    void aPauseInThePingsIsNoLicenceForADetour() {
        // The pings drift from the one road to the other, and the way between the two is 500 m long.
        Town town = new Town(0).road(1, 0, 0, 500, 0).road(2, 500, 0, 1000, 0);
        town.road(3, 500, 0, 500, -250, 530, -250, 530, -25, 1000, -25);
        List<double[]> pings = drive(0, 3, 110, 0, 500, 0);
        pings.addAll(drive(130, 3, 530, -20, 710, -20));
        assertEquals("+1 +2", way(match(town, pings)));
    }

    @Test
    void aWalkIsNoStand() {
        List<double[]> pings = drive(0, 0.1, 100, 0, 400, 0);
        pings.forEach(ping -> ping[2] *= 10);
        assertEntry(match(street(0), pings)[0], 300, 0, 300);
    }

    @Test
    void aSpiralRampIsNoStand() {
        // Three laps of 25 m radius, which drift by a few metres, between two straight stretches.
        int corners = 3 * 24;
        double[] xy = new double[2 * (corners + 3)];
        xy[0] = -300;
        for (int i = 0; i <= corners; i++) {
            xy[2 * i + 2] = 0.1 * i + 25 * Math.sin(i * Math.PI / 12);
            xy[2 * i + 3] = 25 - 25 * Math.cos(i * Math.PI / 12);
        }
        xy[xy.length - 2] = 300;
        Entry[] entries = match(new Town(0).oneway(1, xy), drive(0, 1, xy));
        assertEquals("+1", way(entries));
        assertEquals(600 + 3 * 2 * Math.PI * 25, metres(entries), 20);
    }

    @Test
    void aRealUTurnIsFound() {
        for (int period : new int[] {1, 5, 30}) {
            Entry[] entries = match(street(0), drive(0, period, 200, 0, 800, 0, 200, 0));
            assertEquals("+1 -2 +2 -1", way(entries));
            // At 1 s, the median and the thinning may cut 30 m off the tip.
            assertEquals(1200, metres(entries), period == 1 ? 60.1 : 0.1);
            assertEquals(
                    "+1 +4 -4 -2", way(match(street(0), drive(0, period, 200, 0, 500, 0, 500, 300, 500, 0, 800, 0))));
        }
    }

    @Test
    void aOneWayEdgeIsNotDrivenBackwards() {
        Town town = new Town(0).oneway(1, 0, 0, 1000, 0).oneway(2, 1000, 15, 0, 15);
        assertEquals("+2", way(match(town, drive(0, 5, 900, 0, 100, 0))));
        assertEquals("off", way(match(new Town(0).oneway(1, 0, 0, 1000, 0), drive(0, 5, 900, 0, 100, 0))));
    }

    @Test
    void aForbiddenTurnIsNotTaken() {
        List<double[]> pings = drive(0, 60, 200, 0, 500, 0, 500, 300);
        for (boolean forbidden : new boolean[] {false, true}) {
            Town town = new Town(0)
                    .add(1, false, new long[] {forbidden ? 2 : 99}, 0, 0, 500, 0)
                    .road(2, 500, 0, 500, 60)
                    .road(3, 500, 60, 500, 500)
                    .oneway(4, 500, 0, 540, 0, 540, 60, 500, 60);
            assertEquals(forbidden ? "+1 +4 +3" : "+1 +2 +3", way(match(town, pings)));
        }
    }

    @Test
    void eachLapOfARingIsAnEntry() {
        Town town = new Town(0).oneway(1, 0, 0, 300, 0, 300, 300, 0, 300, 0, 0);
        Entry[] entries = match(town, drive(0, 5, 120, 0, 300, 0, 300, 300, 0, 300, 0, 0, 300, 0, 300, 120));
        assertEquals("+1 +1", way(entries));
        assertEntry(entries[0], 1080, 0, 108);
        assertEntry(entries[1], 420, 108, 150);
    }

    @Test
    void theAccuracyMustBePositive() {
        Town town = street(0);
        for (double accuracy : new double[] {0, -1, Double.NaN}) {
            LoxoException error = assertThrows(
                    LoxoException.class,
                    () -> MapMatch.match(town.network(), town.track(drive(0, 5, 0, 0, 100, 0)), accuracy));
            assertTrue(error.getMessage().contains("accuracy"));
        }
    }

    @Test
    void aWiderAccuracyReachesFurtherRoads() {
        Town town = new Town(0).road(1, 0, 0, 3000, 0);
        Pings track = town.track(drive(0, 30, 0, 80, 3000, 80));
        assertEquals("off", way(MapMatch.match(town.network(), track, 10)));
        assertFalse(way(MapMatch.match(town.network(), track, 50)).contains("off"));
    }
}
