package io.loxo.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.loxo.track.Episode.State;
import io.loxo.wkb.Pings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;

/** Trackers that sleep and fall silent, against the definitions by brute force on GeographicLib's distances. */
class EpisodesTest {
    private static final long SECOND = 1_000_000;
    private static final long MAX_GAP = 600 * SECOND;
    private static final Gaps GAPS = Gaps.longerThan(MAX_GAP);

    private record Span(State state, long start, long end) {
        static Span of(Episode episode) {
            return new Span(
                    episode.state(), episode.start().time(), episode.end().time());
        }
    }

    @Property(seed = "1", tries = 100)
    void episodesCoverTheTrackAndFollowTheirDefinition(@ForAll Random random) {
        List<Ping> pings = history(random, 300);
        double metres = random.nextDouble(5, 300);
        long period = random.nextInt(20, 600) * SECOND;
        List<Episode> episodes = Stops.episodes(track(pings), metres, period, GAPS);

        assertThat(episodes.stream().map(Span::of)).isEqualTo(byDefinition(pings, metres, period));
        assertThat(episodes.get(0).start()).isEqualTo(pings.get(0));
        assertThat(episodes.get(episodes.size() - 1).end()).isEqualTo(pings.get(pings.size() - 1));
        assertThat(IntStream.range(1, episodes.size()))
                .allMatch(i -> episodes.get(i - 1).end().equals(episodes.get(i).start()));
        for (Episode episode : episodes) {
            int first = pings.indexOf(episode.start());
            int last = pings.indexOf(episode.end());
            double length = IntStream.range(first, last)
                    .mapToDouble(i -> metres(pings.get(i), pings.get(i + 1)))
                    .sum();
            assertThat(episode.metres()).isCloseTo(episode.state() == State.STOPPED ? 0 : length, within(1e-3));
            assertThat(episode.track())
                    .isEqualTo(episode.state() == State.MOVING ? track(pings).slice(first, last) : null);
        }
    }

    /** The state goes through its bytes at each watermark. The pings come shuffled, repeated and with stray twins. */
    @Property(seed = "2", tries = 150)
    void aLiveHistoryGivesTheClosedEpisodesOfTheBatch(@ForAll Random random) {
        List<Ping> pings = new ArrayList<>();
        for (Ping ping : history(random, 300)) {
            pings.addAll(Collections.nCopies(random.nextInt(10) == 0 ? 2 : 1, ping));
            if (random.nextInt(10) == 0) {
                pings.add(new Ping(ping.lon(), ping.lat() - random.nextDouble(0.001), ping.seconds()));
            }
        }
        double metres = random.nextDouble(5, 300);
        long period = random.nextInt(20, 2000) * SECOND;
        List<Episode> batch = new ArrayList<>();
        Follower whole = new DistinctTimes(new EpisodeFinder(metres, period, GAPS, batch::add));
        pings.forEach(whole::add);
        int closed = batch.size();
        whole.end();

        List<Episode> live = new ArrayList<>();
        byte[] state = null;
        long end = pings.get(pings.size() - 1).time();
        int sent = 0;
        for (long watermark = pings.get(0).time(); watermark < end + 4000 * SECOND; ) {
            watermark += random.nextLong(900 * SECOND);
            int from = sent;
            long horizon = watermark + random.nextLong(300 * SECOND);
            while (sent < pings.size() && pings.get(sent).time() <= horizon) {
                sent++;
            }
            List<Ping> arrived = new ArrayList<>(pings.subList(from, sent));
            Collections.shuffle(arrived, random);
            LiveHistory history = new LiveHistory(new EpisodeFinder(metres, period, GAPS, live::add), state);
            assertThat(arrived).allMatch(history::add);
            history.advanceTo(watermark);
            assertThat(history.deadline()).isGreaterThan(watermark);
            assertThat(history.add(Ping.at(0, 0, watermark))).isFalse();
            state = history.state();
        }
        assertThat(live).hasSizeBetween(closed, batch.size());
        assertThat(live).usingRecursiveComparison().isEqualTo(batch.subList(0, live.size()));
    }

    @Example
    void aTripIsCertainOnceItsTrackerHasBeenQuietForAGap() {
        List<Episode> found = new ArrayList<>();
        LiveHistory history = new LiveHistory(new EpisodeFinder(50, 300 * SECOND, GAPS, found::add), null);
        history.add(new Ping(0, 0, 0));
        history.add(new Ping(0.01, 0, 60));
        history.advanceTo(660 * SECOND - 1);
        assertThat(found).isEmpty();
        assertThat(history.deadline()).isEqualTo(660 * SECOND);
        history.advanceTo(660 * SECOND);
        assertThat(found.stream().map(Span::of)).containsExactly(new Span(State.MOVING, 0, 60 * SECOND));
    }

    @Example
    void aVanThatIsParkedForAMonthHasASmallState() {
        Random random = new Random(3);
        byte[] state = null;
        List<Episode> found = new ArrayList<>();
        for (int day = 0; day < 30; day++) {
            LiveHistory history = new LiveHistory(new EpisodeFinder(100, 300 * SECOND, GAPS, found::add), state);
            for (int second = 0; second < 86_400; second += 10) {
                history.add(new Ping(
                        16 + random.nextGaussian() * 5e-5, 45 + random.nextGaussian() * 5e-5, day * 86_400 + second));
            }
            history.advanceTo((day + 1) * 86_400 * SECOND - 1);
            state = history.state();
            assertThat(state).hasSizeLessThan(1000);
        }
        assertThat(found).isEmpty();
    }

    @Example
    void aStateOfAnotherVersionOrFunctionIsRefused() {
        Follower episodes = new EpisodeFinder(50, SECOND, GAPS, episode -> {});
        byte[] ofVisits = new LiveHistory(new VisitFinder((from, to) -> List.of(), GAPS, crossing -> {}), null).state();
        assertThatThrownBy(() -> new LiveHistory(episodes, ofVisits)).hasMessageContaining("another table function");
        assertThatThrownBy(() -> new LiveHistory(episodes, new byte[] {2})).hasMessageContaining("version 2");
    }

    @Property(seed = "4", tries = 100)
    void aSimplerTrackHasTheSameSilences(@ForAll Random random) {
        Pings track = track(history(random, 600));
        Pings simple = new Pings(TimedSimplifier.simplify(track, random.nextDouble(20, 5000)));
        assertThat(simple.size()).isLessThan(track.size());
        assertThat(silences(simple)).isEqualTo(silences(track));
    }

    @Example
    void aSteadyDriveDoesNotBecomeAGap() {
        Pings drive = track(IntStream.rangeClosed(0, 7200)
                .mapToObj(second -> new Ping(second * 1e-4, 0, second))
                .toList());
        Pings simple = new Pings(TimedSimplifier.simplify(drive, 10));
        assertThat(simple.size()).isLessThan(30);
        assertThat(IntStream.range(1, simple.size())).allMatch(i -> simple.time(i) - simple.time(i - 1) <= MAX_GAP);
    }

    private static List<Span> silences(Pings track) {
        long[] steps = IntStream.range(1, track.size())
                .mapToLong(i -> track.time(i) - track.time(i - 1))
                .sorted()
                .toArray();
        double maxGap = Math.max(MAX_GAP, 2.5 * (steps[(steps.length - 1) / 2] + steps[steps.length / 2]));
        return IntStream.range(1, track.size())
                .filter(i -> track.time(i) - track.time(i - 1) > maxGap
                        && metres(Ping.of(track, i - 1), Ping.of(track, i)) > 200)
                .mapToObj(i -> new Span(State.SILENT, track.time(i - 1), track.time(i)))
                .toList();
    }

    /** Gives each step a state. The period must not be longer than a gap. */
    private static List<Span> byDefinition(List<Ping> pings, double metres, long period) {
        int steps = pings.size() - 1;
        State[] states = new State[steps];
        Arrays.setAll(
                states,
                i -> isGap(pings, i) && metres(pings.get(i), pings.get(i + 1)) > Math.max(200, metres)
                        ? State.SILENT
                        : State.MOVING);
        boolean[] startsStop = new boolean[steps];
        for (int first = 0; first < steps; first++) {
            int last = first;
            for (int compared = first; last < steps && states[last] != State.SILENT; last++) {
                Ping next = pings.get(last + 1);
                if (pings.subList(compared, last + 1).stream().anyMatch(ping -> metres(ping, next) > metres)) {
                    if (!isGap(pings, last)) {
                        break;
                    }
                    compared = last + 1;
                }
            }
            if (pings.get(last).time() - pings.get(first).time() >= period) {
                Arrays.fill(states, first, last, State.STOPPED);
                startsStop[first] = true;
                boolean nextStepIsAStop = last < steps
                        && pings.get(last + 1).time() - pings.get(last).time() >= period
                        && metres(pings.get(last), pings.get(last + 1)) <= metres;
                first = nextStepIsAStop ? last - 1 : last;
            }
        }
        List<Span> spans = new ArrayList<>();
        for (int first = 0, step = 1; step <= steps; step++) {
            if (step == steps || states[step] != states[first] || states[step] == State.SILENT || startsStop[step]) {
                spans.add(new Span(
                        states[first], pings.get(first).time(), pings.get(step).time()));
                first = step;
            }
        }
        return spans;
    }

    private static boolean isGap(List<Ping> pings, int step) {
        return pings.get(step + 1).time() - pings.get(step).time() > MAX_GAP;
    }

    /** Drives and waits in turn, with gaps whose ends lie up to 500 m apart: at longitude 180, near a pole, or anywhere. */
    private static List<Ping> history(Random random, int count) {
        double lon = random.nextBoolean() ? 180 : random.nextDouble(-180, 180);
        double lat = random.nextInt(5) == 0 ? 89 : random.nextDouble(-80, 80);
        long time = 1_700_000_000 * SECOND;
        double speed = 0;
        double heading = 0;
        List<Ping> pings = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            speed = random.nextInt(speed == 0 ? 60 : 15) == 0 ? (speed == 0 ? random.nextDouble(20) : 0) : speed;
            heading += random.nextGaussian() * 20;
            boolean isGap = random.nextInt(30) == 0;
            long step = isGap ? random.nextLong(100 * SECOND, 3000 * SECOND) : random.nextLong(1, 20 * SECOND);
            GeodesicData next =
                    Geodesic.WGS84.Direct(lat, lon, heading, isGap ? random.nextDouble(500) : speed * step / SECOND);
            lon = next.lon2;
            lat = next.lat2;
            time += step;
            GeodesicData seen = Geodesic.WGS84.Direct(lat, lon, random.nextDouble(360), random.nextDouble(15));
            pings.add(Ping.at(seen.lon2, seen.lat2, time));
        }
        return pings;
    }

    private static Pings track(List<Ping> pings) {
        Pings.Builder track = new Pings.Builder(pings.size());
        pings.forEach(ping -> track.add(ping.lon(), ping.lat(), ping.seconds()));
        return new Pings(track.toTrack());
    }

    private static double metres(Ping a, Ping b) {
        return Geodesic.WGS84.Inverse(a.lat(), a.lon(), b.lat(), b.lon()).s12;
    }
}
