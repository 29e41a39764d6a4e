package io.loxo.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.loxo.wkb.Pings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.jspecify.annotations.Nullable;

/** Compares meetings with a brute force, which takes its places and its distances from GeographicLib. */
class TrackPairTest {
    private static final Geodesic SPHERE = new Geodesic(1, 0);
    private static final long SECOND = 1_000_000;
    private static final long MAX_GAP = 600 * SECOND;

    /** A microsecond of the fastest flight here, and the error of a least distance. */
    private static final double METRES = 2e-3;

    /** Two tracks, and their distance at any time by the specification. */
    private record BruteForce(Pings a, Pings b, double stopMetres) {
        /** NaN if the place of either is unknown. */
        double metres(long time) {
            GeodesicData here = place(a, time);
            GeodesicData there = place(b, time);
            return here == null || there == null
                    ? Double.NaN
                    : Geodesic.WGS84.Inverse(here.lat2, here.lon2, there.lat2, there.lon2).s12;
        }

        /** Each ping, each time between two of those at which the distance is least, and a random time between them. */
        List<Approach> samples(Random random) {
            TreeSet<Long> pings = new TreeSet<>();
            List.of(a, b).forEach(track -> IntStream.range(0, track.size()).forEach(i -> pings.add(track.time(i))));
            List<Approach> samples = new ArrayList<>();
            for (long time : pings) {
                samples.add(at(time));
                Long next = pings.higher(time);
                if (next != null && !Double.isNaN(metres((time + next) / 2))) {
                    samples.add(at(random.nextLong(time, next)));
                    samples.add(least(time, next));
                }
            }
            samples.removeIf(sample -> Double.isNaN(sample.metres()));
            return samples;
        }

        /** A golden-section search. */
        Approach least(long from, long to) {
            long low = from;
            long high = to;
            Approach best = at(low + (long) (0.382 * (double) (high - low)));
            while (high - low > 4) {
                boolean isLater = high - best.time() > best.time() - low;
                Approach next = at(best.time() + (long) (0.382 * (double) ((isLater ? high : low) - best.time())));
                Approach worse = next.metres() < best.metres() ? best : next;
                best = next.metres() < best.metres() ? next : best;
                if (worse.time() < best.time()) {
                    low = worse.time();
                } else {
                    high = worse.time();
                }
            }
            return best;
        }

        private Approach at(long time) {
            return new Approach(time, metres(time));
        }

        private @Nullable GeodesicData place(Pings track, long time) {
            if (time < track.start() || time > track.end()) {
                return null;
            }
            int i = 0;
            while (track.time(i + 1) < time) {
                i++;
            }
            long duration = track.time(i + 1) - track.time(i);
            double share = (double) (time - track.time(i)) / (double) duration;
            if (share > 0 && share < 1 && duration > MAX_GAP && step(Geodesic.WGS84, track, i).s12 > stopMetres) {
                return null;
            }
            GeodesicData arc = step(SPHERE, track, i);
            return SPHERE.Direct(track.lat(i), track.lon(i), arc.azi1, share * arc.s12);
        }

        private static GeodesicData step(Geodesic globe, Pings track, int i) {
            return globe.Inverse(track.lat(i), track.lon(i), track.lat(i + 1), track.lon(i + 1));
        }
    }

    @Property(seed = "1", tries = 50)
    void drivesWithSilencesAndStopsMeetAsByBruteForce(@ForAll Random random) {
        GeodesicData town = somewhere(random);
        Pings a = drive(random, town);
        Pings b = drive(random, town);
        check(random, a, b, Math.pow(10, random.nextDouble(1.5, 3)));
    }

    @Property(seed = "2", tries = 100)
    void longFlightsMeetAsByBruteForce(@ForAll Random random) {
        GeodesicData middle = somewhere(random);
        double reach = Math.pow(10, random.nextDouble(3, 6.6));
        check(random, flight(random, middle, reach), flight(random, middle, reach), reach * random.nextDouble());
    }

    /** The chords of these arcs miss each other by up to hundreds of kilometres. */
    @Property(seed = "3", tries = 100)
    void aFlightMeetsAVehicleThatIsParkedUnderItsArc(@ForAll Random random) {
        GeodesicData parked = somewhere(random);
        double heading = random.nextDouble(360);
        double before = Math.pow(10, random.nextDouble(-4, 0.1));
        double after = before * random.nextDouble(0.1, 1);
        GeodesicData from = SPHERE.Direct(parked.lat2, parked.lon2, heading, -before);
        GeodesicData to = SPHERE.Direct(parked.lat2, parked.lon2, heading, after);
        TrackPair pair = pair(step(from, to), step(parked, parked));

        assertThat(pair.closestApproach().metres()).isCloseTo(0, within(METRES));
        assertThat((double) pair.closestApproach().time())
                .isCloseTo(36_000 * SECOND * before / (before + after), within(1e4));
        assertThat(pair.meetings(METRES)).hasSize(1);
    }

    private static void check(Random random, Pings a, Pings b, double metres) {
        TrackPair pair = TrackPair.of(new IndexedTrack(a), new IndexedTrack(b), Gaps.longerThan(MAX_GAP));
        checkClosest(pair.closestApproach(), new BruteForce(a, b, 200), random);

        BruteForce truth = new BruteForce(a, b, Math.max(200, metres));
        List<Meeting> meetings = pair.meetings(metres);
        assertThat(pair.comeWithin(metres)).isEqualTo(!meetings.isEmpty());
        List<Approach> samples = truth.samples(random);
        for (Approach sample : samples) {
            assertThat(meetings.stream().filter(meeting -> holds(sample.time(), meeting)))
                    .as("%s in %s", sample, meetings)
                    .hasSize(sample.metres() <= metres ? 1 : 0);
        }
        for (Meeting meeting : meetings) {
            checkMeeting(meeting, truth, samples, metres);
        }
        assertThat(meetings).isSortedAccordingTo(Comparator.comparing(Meeting::startTime));
    }

    private static void checkClosest(@Nullable Approach closest, BruteForce truth, Random random) {
        List<Approach> samples = truth.samples(random);
        assertThat(closest == null).isEqualTo(samples.isEmpty());
        if (closest != null) {
            assertThat(truth.metres(closest.time())).isCloseTo(closest.metres(), within(1e-4));
            samples.forEach(sample -> assertThat(sample.metres()).isGreaterThan(lowered(closest.metres())));
        }
    }

    private static void checkMeeting(Meeting meeting, BruteForce truth, List<Approach> samples, double metres) {
        for (long time : List.of(meeting.startTime(), meeting.endTime())) {
            assertThat(truth.metres(time)).isLessThan(metres + 1e-4);
        }
        for (long time : List.of(meeting.startTime() - 1, meeting.endTime() + 1)) {
            assertThat(truth.metres(time) < metres - 1e-4)
                    .as("outside %s", meeting)
                    .isFalse();
        }
        double least = samples.stream()
                .filter(sample -> holds(sample.time(), meeting))
                .mapToDouble(Approach::metres)
                .min()
                .orElseThrow();
        assertThat(meeting.metres()).isCloseTo(least, within(least - lowered(least)));
        samples.stream()
                .filter(sample -> sample.time() < meeting.endTime() && holds(sample.time(), meeting))
                .forEach(sample -> assertThat(truth.metres(sample.time() + 1)).isNotNaN());
    }

    private static double lowered(double metres) {
        return metres * (1 - 1e-6) - METRES;
    }

    private static boolean holds(long time, Meeting meeting) {
        return meeting.startTime() <= time && time <= meeting.endTime();
    }

    private static TrackPair pair(Pings a, Pings b) {
        return TrackPair.of(new IndexedTrack(a), new IndexedTrack(b));
    }

    /** On longitude 180, on a pole, or anywhere. */
    private static GeodesicData somewhere(Random random) {
        double lat = random.nextInt(4) == 0 ? (random.nextBoolean() ? 90 : -90) : random.nextDouble(-89, 89);
        return SPHERE.Direct(lat, random.nextBoolean() ? 180 : random.nextDouble(-180, 180), 0, 0);
    }

    /** It stays near a town. Its times are whole tens of seconds, so that two drives often share one. */
    private static Pings drive(Random random, GeodesicData town) {
        Pings.Builder track = new Pings.Builder(0);
        GeodesicData place = near(random, town, 500);
        long seconds = 1_700_000_000 + 10 * random.nextInt(50);
        for (int left = 2 + random.nextInt(70); left > 0; left--) {
            track.add(place.lon2 + 360 * random.nextInt(-1, 2), place.lat2, (double) seconds);
            boolean isGap = random.nextInt(12) == 0;
            seconds += isGap ? 10 * random.nextInt(60, 150) : 10 * random.nextInt(1, 9);
            place = random.nextInt(isGap ? 2 : 25) == 0 ? near(random, town, 900) : near(random, place, 150);
        }
        return new Pings(track.toTrack());
    }

    private static Pings flight(Random random, GeodesicData middle, double reach) {
        Pings.Builder track = new Pings.Builder(0);
        for (int i = 0; i < 6; i++) {
            GeodesicData place = near(random, middle, reach);
            track.add(place.lon2, place.lat2, 500 * i + random.nextDouble(200));
        }
        return new Pings(track.toTrack());
    }

    /** Ten hours, which is no gap in a track that has no other step. */
    private static Pings step(GeodesicData from, GeodesicData to) {
        return new Pings(new Pings.Builder(2)
                .add(from.lon2, from.lat2, 0)
                .add(to.lon2, to.lat2, 36_000)
                .toTrack());
    }

    private static GeodesicData near(Random random, GeodesicData place, double metres) {
        return Geodesic.WGS84.Direct(place.lat2, place.lon2, random.nextDouble(360), random.nextDouble(metres));
    }
}
