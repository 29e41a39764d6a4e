package io.loxo.roads.match;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loxo.roads.Network;
import io.loxo.roads.match.MapMatch.Entry;
import io.loxo.sphere.Globe;
import io.loxo.track.Gaps;
import io.loxo.wkb.Pings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Seeded drives through generated towns. */
class RandomDrivesTest {
    private static final int SIDE = 12;
    private static final int SEEDS = System.getenv("LOXO_THOROUGH") == null ? 60 : 3000;

    private record Street(long id, int from, int to, boolean oneway, long noTurnTo) {}

    /** A crooked grid. Street 2n leads east from junction n, and street 2n + 1 north. Its one-way streets all lead those ways. */
    private static final class Grid {
        final double[][] junctions = new double[SIDE * SIDE][];
        final List<Street> streets = new ArrayList<>();

        Grid(Random random, double block, double missingShare) {
            for (int n = 0; n < junctions.length; n++) {
                int row = n / SIDE;
                junctions[n] = new double[] {
                    block * (n % SIDE + random.nextDouble(0.4)), block * (row + random.nextDouble(0.4))
                };
                for (int north = 0; north < 2; north++) {
                    int to = n + (north == 1 ? SIDE : 1);
                    if ((north == 1 ? row : n % SIDE) < SIDE - 1 && random.nextDouble() >= missingShare) {
                        long banned = random.nextInt(5) == 0 ? 2L * to + 1 - north : -1;
                        streets.add(new Street(2L * n + north, n, to, random.nextInt(3) == 0, banned));
                    }
                }
            }
        }

        Town town() {
            Town town = new Town(179.99);
            for (Street street : streets) {
                double[] a = junctions[street.from];
                double[] b = junctions[street.to];
                town.add(street.id, street.oneway, new long[] {street.noTurnTo}, a[0], a[1], b[0], b[1]);
            }
            return town;
        }

        Street street(long id) {
            return streets.stream().filter(street -> street.id == id).findAny().orElseThrow();
        }

        /** A lawful way from the south-west corner to the border. */
        List<Street> way(Random random) {
            List<Street> way = new ArrayList<>();
            long banned = -1;
            for (int at = 0; at % SIDE < SIDE - 1 && at / SIDE < SIDE - 1; ) {
                long id = 2L * at + random.nextInt(2);
                Street next = street(id == banned ? id ^ 1 : id);
                way.add(next);
                banned = next.noTurnTo;
                at = next.to;
            }
            return way;
        }
    }

    @Test
    void noisyDrivesAreMatchedToTheirStreets() {
        for (int period : new int[] {1, 5, 30}) {
            int driven = 0;
            int wrong = 0;
            for (int seed = 0; seed < SEEDS; seed++) {
                Random random = new Random(seed);
                Grid grid = new Grid(random, 300, 0);
                List<Street> way = grid.way(random);
                double[] corners = new double[2 * way.size() + 2];
                System.arraycopy(grid.junctions[0], 0, corners, 0, 2);
                for (int i = 0; i < way.size(); i++) {
                    System.arraycopy(grid.junctions[way.get(i).to], 0, corners, 2 * i + 2, 2);
                }
                List<double[]> pings = Town.drive(0, period, corners);
                for (double[] ping : pings) {
                    double noise = random.nextInt(100) == 0 ? 200 : 8;
                    ping[0] += noise * random.nextGaussian();
                    ping[1] += noise * random.nextGaussian();
                }
                Town town = grid.town();
                Entry[] entries = MapMatch.match(town.network(), town.track(pings), 10);
                assertConsistent(grid, town.track(pings), entries);
                // The pings may stop before the last street, and noise may move an end a little into another.
                List<Long> found = new ArrayList<>();
                Arrays.stream(entries).filter(entry -> entry.metres() > 30).forEach(entry -> found.add(entry.edgeId()));
                for (int i = 0; i < way.size(); i++) {
                    wrong += found.remove(way.get(i).id) || i == way.size() - 1 ? 0 : 1;
                }
                wrong += found.size();
                driven += way.size();
            }
            // At 30 s a ping comes once a block, so the street round an outlier is a guess.
            assertTrue(
                    wrong <= driven * (period < 30 ? 0.005 : 0.03), wrong + " of " + driven + " at " + period + " s");
        }
    }

    @Test
    void anyTrackHasAConsistentMatchWhateverTheOrderOfTheRows() {
        for (int seed = 0; seed < 5 * SEEDS; seed++) {
            Random random = new Random(seed);
            double block = new double[] {8, 60, 300}[seed % 3];
            Grid grid = new Grid(random, block, 0.2);
            Town town = grid.town();
            Pings track = town.track(wander(random, block));
            double accuracy = new double[] {0.1, 10, 10, 80}[random.nextInt(4)];
            Network network = town.network();
            Entry[] entries = MapMatch.match(network, track, accuracy);
            assertConsistent(grid, track, entries);
            Collections.shuffle(grid.streets, random);
            assertArrayEquals(
                    MapMatch.snap(network, track, accuracy),
                    MapMatch.snap(grid.town().network(), track, accuracy));
        }
    }

    /** Pings that heed no road, with repeats, jumps, bursts and silences. */
    private static List<double[]> wander(Random random, double block) {
        List<double[]> pings = new ArrayList<>();
        double[] at = {block * SIDE / 2, block * SIDE / 2, 0};
        double period = new double[] {0.001, 1, 5, 60, 900}[random.nextInt(5)];
        double stride = new double[] {0, 5, 30, 150}[random.nextInt(4)];
        for (int left = 2 + random.nextInt(1 << random.nextInt(8)); left > 0; left--) {
            at[0] += stride * random.nextGaussian();
            at[1] += stride * random.nextGaussian();
            at[2] += period * (random.nextInt(30) == 0 ? 700 : 1);
            double jump = random.nextInt(15) == 0 ? Math.pow(10, random.nextInt(2, 7)) : 0;
            pings.add(new double[] {at[0] + jump, at[1] - jump, at[2]});
        }
        return pings;
    }

    private static void assertConsistent(Grid grid, Pings track, Entry[] entries) {
        Gaps gaps = Gaps.of(track);
        List<Long> silences = new ArrayList<>();
        for (int ping = 0; ping + 1 < track.size(); ping++) {
            if (gaps.isSilent(track, ping)) {
                silences.add(track.time(ping) + 1);
            }
        }
        assertTrue(entries.length > 0 || silences.size() == track.size() - 1);
        for (int i = 0; i < entries.length; i++) {
            Entry entry = entries[i];
            assertTrue(track.start() <= entry.startTime() && entry.endTime() <= track.end());
            assertTrue(silences.stream().noneMatch(time -> entry.startTime() < time && time < entry.endTime()));
            assertTrue(entry.edgeId() == null || entry.forward() || !grid.street(entry.edgeId()).oneway);
            if (entry.track() != null) {
                Pings part = new Pings(entry.track());
                assertEquals(entry.startTime(), part.start());
                assertEquals(entry.endTime(), part.end());
                double metres = Globe.ELLIPSOID.length(Pings.lineOf(entry.track()));
                assertEquals(metres, entry.metres(), 0.01 + metres * 1e-5);
            }
            Entry before = entries[Math.max(0, i - 1)];
            if (i > 0 && silences.stream().noneMatch(time -> before.endTime() < time && time < entry.startTime())) {
                assertFollows(grid, before, entry);
            }
        }
    }

    private static void assertFollows(Grid grid, Entry before, Entry entry) {
        assertEquals(before.endTime(), entry.startTime());
        if (before.track() != null && entry.track() != null) {
            Pings from = new Pings(before.track());
            Pings to = new Pings(entry.track());
            int last = from.size() - 1;
            assertEquals(0, Globe.ELLIPSOID.metres(from.lon(last), from.lat(last), to.lon(0), to.lat(0)), 0.2);
        }
        assertTrue(before.edgeId() != null || entry.edgeId() != null);
        if (before.edgeId() != null && entry.edgeId() != null) {
            Street from = grid.street(before.edgeId());
            Street to = grid.street(entry.edgeId());
            if (from.id == to.id) {
                assertEquals(before.forward(), !entry.forward());
            } else {
                assertEquals(before.forward() ? from.to : from.from, entry.forward() ? to.from : to.to);
                assertTrue(from.noTurnTo != to.id);
            }
        }
    }
}
