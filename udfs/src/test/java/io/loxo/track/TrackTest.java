package io.loxo.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.loxo.jts.Jts;
import io.loxo.planar.prepared.Place;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.testing.RandomShapes;
import io.loxo.wkb.Pings;
import io.loxo.wkb.Wkb;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicMask;

/** Each algorithm against its definition, by brute force on GeographicLib's distances. */
class TrackTest {
    private static final long SECOND = 1_000_000;
    private static final Gaps NO_GAPS = Gaps.longerThan(Long.MAX_VALUE);

    @Property(seed = "1", tries = 60)
    void stopsAreTheEarliestLongestRuns(@ForAll Random random) {
        Pings track = wander(random, 400);
        double metres = random.nextDouble(5, 120);
        long period = random.nextInt(20, 900) * SECOND;
        List<List<Long>> expected = new ArrayList<>();
        for (int first = 0; first < track.size(); ) {
            int last = first;
            while (last + 1 < track.size() && isNearAll(track, first, last + 1, metres)) {
                last++;
            }
            boolean isStop = track.time(last) - track.time(first) >= period;
            if (isStop) {
                expected.add(List.of(track.time(first), track.time(last)));
            }
            first = isStop ? last + 1 : first + 1;
        }
        Stops.Stop[] stops = Stops.of(track, metres, period, NO_GAPS);
        assertThat(Arrays.stream(stops).map(stop -> List.of(stop.startTime(), stop.endTime())))
                .isEqualTo(expected);
        assertThat(stops)
                .allSatisfy(stop -> assertThat(
                                metres(stop.point(), Positions.pointAt(track, stop.startTime(), NO_GAPS)))
                        .isLessThanOrEqualTo(metres));
        long stopped =
                expected.stream().mapToLong(stop -> stop.get(1) - stop.get(0)).sum();
        assertThat(Arrays.stream(Stops.trips(track, metres, period, NO_GAPS))
                        .map(Pings::new)
                        .mapToLong(trip -> trip.end() - trip.start())
                        .sum())
                .isEqualTo(track.end() - track.start() - stopped);
    }

    /** A disc just within the metres defeats every box, and two spots in turn defeat Douglas-Peucker. Quadratic work would never end. */
    @Example
    void aVanIsParkedForAMillionPings() {
        Random random = new Random(2);
        Pings.Builder disc = new Pings.Builder(0);
        Pings.Builder flicker = new Pings.Builder(0);
        for (int i = 0; i < 1_000_000; i++) {
            double radius = 4.3e-4 * Math.sqrt(random.nextDouble());
            double angle = random.nextDouble(2 * Math.PI);
            disc.add(radius * Math.cos(angle), radius * Math.sin(angle), i);
            flicker.add(i % 2 * 1e-4, 0, i);
        }
        Pings parked = new Pings(disc.toTrack());
        assertThat(Stops.of(parked, 100, 600 * SECOND, NO_GAPS))
                .singleElement()
                .satisfies(stop -> assertThat(stop.endTime() - stop.startTime()).isEqualTo(999_999 * SECOND));
        assertThat(new Pings(TimedSimplifier.simplify(parked, 100)).size()).isEqualTo(2);
        assertThat(new Pings(Jumps.drop(parked, 100)).size()).isEqualTo(1_000_000);
        assertThat(new Pings(TimedSimplifier.simplify(new Pings(flicker.toTrack()), 1)).size())
                .isEqualTo(1_000_000);
    }

    @Property(seed = "3", tries = 60)
    void aSimplerTrackIsNearAtEveryMoment(@ForAll Random random) {
        Pings track = wander(random, 300);
        double metres = random.nextDouble(60, 500);
        Pings simple = new Pings(TimedSimplifier.simplify(track, metres));
        assertThat(simple.size()).isLessThan(track.size());
        for (long time = track.start(); time <= track.end(); time += 2 * SECOND) {
            assertThat(metres(Positions.pointAt(track, time, NO_GAPS), Positions.pointAt(simple, time, NO_GAPS)))
                    .isLessThanOrEqualTo(metres);
        }
    }

    @Property(seed = "4", tries = 100)
    void theLongestPossibleChainStays(@ForAll Random random) {
        Pings clean = wander(random, 80);
        Pings.Builder noisy = new Pings.Builder(0);
        double error = 0.1;
        for (int i = 0; i < clean.size(); i++) {
            error = random.nextInt(error == 0 ? 8 : 2) == 0 ? (error == 0 ? random.nextDouble(0.05) : 0) : error;
            noisy.add(clean.lon(i) + error, clean.lat(i), clean.seconds(i));
        }
        Pings track = new Pings(noisy.toTrack());
        int[] longest = new int[track.size()];
        Arrays.setAll(
                longest,
                to -> 1
                        + IntStream.range(0, to)
                                .filter(from -> speed(track, from, to) <= 40)
                                .map(from -> longest[from])
                                .max()
                                .orElse(0));
        Pings kept = new Pings(Jumps.drop(track, 40));
        assertThat(kept.size()).isEqualTo(IntStream.of(longest).max().getAsInt());
        assertThat(IntStream.range(1, kept.size())).allMatch(ping -> speed(kept, ping - 1, ping) <= 40);
    }

    @Property(seed = "5", tries = 60)
    void aTrackIsInItsZoneExactlyDuringItsVisits(@ForAll Random random) {
        Pings track = wander(random, 200);
        int middle = random.nextInt(track.size());
        GlobeShape zone =
                new GlobeShape(Jts.write(RandomShapes.around(random, track.lon(middle), track.lat(middle), 0.01, 30)
                        .ofDimension(2)));
        List<Pings> visits =
                Arrays.stream(Visits.of(track, zone, NO_GAPS)).map(Pings::new).toList();
        for (long time = track.start() + 1234; time <= track.end(); time += SECOND) {
            long now = time;
            byte[] point = Positions.pointAt(track, time, NO_GAPS);
            assertThat(visits.stream().anyMatch(visit -> visit.start() <= now && now <= visit.end()))
                    .isEqualTo(zone.locate(Wkb.x(point), Wkb.y(point)) != Place.OUTSIDE);
        }
        assertThat(IntStream.range(1, visits.size()))
                .allMatch(i -> visits.get(i - 1).end() < visits.get(i).start());
    }

    /** Flights of up to thousands of kilometres between pings, where the steps are far from straight. */
    @Property(seed = "6", tries = 60)
    void noMomentIsCloserThanTheClosestApproach(@ForAll Random random) {
        double reach = Math.pow(10, random.nextDouble(-3, 1.3));
        double lat = random.nextDouble(-69, 69);
        Supplier<Pings> flight = () -> {
            Pings.Builder track = new Pings.Builder(0);
            IntStream.range(0, 5)
                    .forEach(i -> track.add(
                            180 + random.nextDouble(-reach, reach),
                            lat + random.nextDouble(-reach, reach),
                            100 * i + random.nextInt(90)));
            return new Pings(track.toTrack());
        };
        Pings a = flight.get();
        Pings b = flight.get();
        Approach closest = Approach.of(a, b);
        assertThat(metres(Positions.pointAt(a, closest.time(), NO_GAPS), Positions.pointAt(b, closest.time(), NO_GAPS)))
                .isCloseTo(closest.metres(), within(1e-3));
        for (long time = Math.max(a.start(), b.start()); time <= Math.min(a.end(), b.end()); time += SECOND / 4) {
            assertThat(metres(Positions.pointAt(a, time, NO_GAPS), Positions.pointAt(b, time, NO_GAPS)))
                    .isGreaterThan(closest.metres() * (1 - 1e-5) - 1e-3);
        }
    }

    /** Drives and waits in turn: at longitude 180, near a pole, or anywhere. */
    private static Pings wander(Random random, int count) {
        double lon = random.nextBoolean() ? 180 : random.nextDouble(-180, 180);
        double lat = random.nextInt(5) == 0 ? 89 : random.nextDouble(-80, 80);
        double seconds = 1.7e9;
        double speed = 0;
        double heading = 0;
        Pings.Builder track = new Pings.Builder(0);
        for (int i = 0; i < count; i++) {
            speed = random.nextInt(speed == 0 ? 90 : 15) == 0 ? (speed == 0 ? random.nextDouble(20) : 0) : speed;
            heading += random.nextGaussian() * 20;
            double step = random.nextInt(1, 20_000) / 1000.0;
            GeodesicData next = Geodesic.WGS84.Direct(lat, lon, heading, speed * step);
            lon = next.lon2;
            lat = next.lat2;
            seconds += step;
            GeodesicData seen = Geodesic.WGS84.Direct(lat, lon, random.nextDouble(360), random.nextDouble(15));
            track.add(seen.lon2, seen.lat2, seconds);
        }
        return new Pings(track.toTrack());
    }

    private static boolean isNearAll(Pings track, int first, int ping, double metres) {
        return IntStream.range(first, ping).allMatch(other -> metres(track, other, ping) <= metres);
    }

    private static double speed(Pings track, int from, int to) {
        return metres(track, from, to) / (track.seconds(to) - track.seconds(from));
    }

    private static double metres(Pings track, int a, int b) {
        return metres(Wkb.point(track.lon(a), track.lat(a)), Wkb.point(track.lon(b), track.lat(b)));
    }

    private static double metres(byte[] a, byte[] b) {
        return Geodesic.WGS84.Inverse(Wkb.y(a), Wkb.x(a), Wkb.y(b), Wkb.x(b), GeodesicMask.DISTANCE).s12;
    }
}
