package io.loxo.functions;

import static io.loxo.functions.TrackFunctions.DRIVE;
import static io.loxo.functions.TrackFunctions.gaps;
import static io.loxo.functions.TrackFunctions.positive;
import static io.loxo.functions.TrackFunctions.usualMaxGap;

import io.loxo.declare.SqlFunction;
import io.loxo.errors.Arguments;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.sphere.prepared.GlobeShape;
import io.loxo.track.Episode;
import io.loxo.track.Stops;
import io.loxo.track.Visits;
import io.loxo.wkb.Pings;
import org.jspecify.annotations.Nullable;

/** Functions that cut a track into what the vehicle did. */
public final class EpisodeFunctions {
    private static final String EPISODES = "array<struct<state: text, start_time: timestamp, end_time: timestamp,"
            + " metres: float64, point: geogpoint, track: track>>";
    private static final String STOPS = "array<struct<start_time: timestamp, end_time: timestamp, point: geogpoint>>";

    /** One element of ST_Episodes. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Fields(
            String state, long startTime, long endTime, double metres, byte[] point, byte @Nullable [] track) {
        public static Fields of(Episode episode) {
            return new Fields(
                    episode.state().text(),
                    episode.start().time(),
                    episode.end().time(),
                    episode.metres(),
                    episode.start().point(),
                    episode.track());
        }
    }

    private EpisodeFunctions() {}

    @SqlFunction(
            signatures = "ST_Episodes(t: track, metres: float64, period: timeperiod) -> " + EPISODES,
            description =
                    "The whole track as episodes that follow each other with no hole. The state is `stopped` as for ST_Stops,"
                            + " `silent` in a [silent gap](time.md#gaps), and otherwise `moving`. Each has the point where it starts, and only"
                            + " a moving one has a track. A stop has 0 metres, and a silence the distance between its ends.",
            examples = "ST_Episodes(" + DRIVE + ", 50, tp '5min')[1].state --> stopped")
    public static Fields[] episodes(byte[] track, double metres, long period) {
        return episodes(track, metres, period, usualMaxGap(track));
    }

    @SqlFunction(
            signatures =
                    "ST_Episodes(t: track, metres: float64, period: timeperiod, max_gap: timeperiod) -> " + EPISODES)
    public static Fields[] episodes(byte[] track, double metres, long period, long maxGap) {
        return Stops.episodes(
                        new Pings(track),
                        Arguments.notNegative("metres", metres),
                        positive("period", period),
                        gaps(maxGap))
                .stream()
                .map(Fields::of)
                .toArray(Fields[]::new);
    }

    @SqlFunction(
            signatures = "ST_Stops(t: track, metres: float64, period: timeperiod) -> " + STOPS,
            description =
                    "From the earliest ping on, each longest run that lasts the period, and in which no two pings are more than"
                            + " `metres` apart. A run goes on through a [gap](time.md#gaps) that is not silent. The point is the mean of its pings.",
            examples = "ST_Stops(" + DRIVE + ", 50, tp '5min')[0].point --> POINT(0.01 0)")
    public static Stops.Stop[] stops(byte[] track, double metres, long period) {
        return stops(track, metres, period, usualMaxGap(track));
    }

    @SqlFunction(
            signatures = "ST_Stops(t: track, metres: float64, period: timeperiod, max_gap: timeperiod) -> " + STOPS)
    public static Stops.Stop[] stops(byte[] track, double metres, long period, long maxGap) {
        return Stops.of(
                new Pings(track), Arguments.notNegative("metres", metres), positive("period", period), gaps(maxGap));
    }

    @SqlFunction(
            signatures = "ST_Trips(t: track, metres: float64, period: timeperiod) -> array<track>",
            description =
                    "The parts before, between and after the stops that ST_Stops finds and the [silent gaps](time.md#gaps)."
                            + " Each shares its ends with those.",
            examples = "ST_Trips(" + DRIVE + ", 50, tp '5min')[1] --> LINESTRING M(0.01 0 660,0.02 0 720)")
    public static byte[][] trips(byte[] track, double metres, long period) {
        return trips(track, metres, period, usualMaxGap(track));
    }

    @SqlFunction(
            signatures = "ST_Trips(t: track, metres: float64, period: timeperiod, max_gap: timeperiod) -> array<track>")
    public static byte[][] trips(byte[] track, double metres, long period, long maxGap) {
        return Stops.trips(
                new Pings(track), Arguments.notNegative("metres", metres), positive("period", period), gaps(maxGap));
    }

    @SqlFunction(
            signatures = "ST_Visits(t: track, zone: geog[multi]polygon) -> array<track>",
            description =
                    "The parts in a zone or on its boundary, each from its interpolated entry to its exit. It also finds a visit"
                            + " between two pings. A [silent gap](time.md#gaps) ends a visit.",
            examples = "ST_Visits(" + DRIVE
                    + ", ST_MakeEnvelope(0.002, -1, 0.004, 1, 4326))[0] --> LINESTRING M(0.002 0 12,0.004 0 24)")
    public static byte[][] visits(byte[] track, PreparedShape zone) {
        return visits(track, zone, usualMaxGap(track));
    }

    @SqlFunction(signatures = "ST_Visits(t: track, zone: geog[multi]polygon, max_gap: timeperiod) -> array<track>")
    public static byte[][] visits(byte[] track, PreparedShape zone, long maxGap) {
        return Visits.of(new Pings(track), GlobeShape.of(zone), gaps(maxGap));
    }
}
