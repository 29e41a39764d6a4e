package io.loxo.functions;

import io.loxo.declare.NeedsSpeeds;
import io.loxo.declare.ShapesWithNulls;
import io.loxo.declare.SqlFunction;
import io.loxo.roads.Network;
import io.loxo.roads.match.MapMatch;
import io.loxo.roads.route.Isochrones;
import io.loxo.roads.route.Routes;
import io.loxo.wkb.Pings;
import org.jspecify.annotations.Nullable;

/** Functions on a road network. */
public final class RoadFunctions {
    private static final double USUAL_ACCURACY = 10;

    private static final String ENTRIES = "array<struct<edge_id: int64, forward: bool, start_time: timestamp,"
            + " end_time: timestamp, metres: float64, track: track>>";

    /** The examples' network is one street along the equator. */
    private static final String ON_A_STREET =
            "(WITH roads AS (SELECT 7 AS id, geoglinestring '(0 0, 0.01 0)' AS geometry," + " 36 AS speed) SELECT ";

    private static final String BESIDE_IT = "track '(0.001 0.0001 0, 0.005 -0.0001 40, 0.009 0.0001 80)'";

    private RoadFunctions() {}

    @SqlFunction(
            signatures = "ST_MapMatch(t: track, network: network) -> " + ENTRIES,
            description =
                    "An entry for each edge that a track travelled, in order. The first and the last count only the"
                            + " part travelled. A stretch off the roads has a NULL edge_id, and a [silent gap](time.md#gaps) has"
                            + " no entry. The accuracy is the pings' typical error, 10 m by default.",
            examples = ON_A_STREET + "ST_MapMatch(" + BESIDE_IT + ", 'roads')[0].edge_id) --> 7")
    public static MapMatch.Entry[] mapMatch(byte[] track, Network network) {
        return mapMatch(track, network, USUAL_ACCURACY);
    }

    @SqlFunction(signatures = "ST_MapMatch(t: track, network: network, accuracy: float64) -> " + ENTRIES)
    public static MapMatch.Entry[] mapMatch(byte[] track, Network network, double accuracy) {
        return MapMatch.match(network, new Pings(track), accuracy);
    }

    @SqlFunction(
            signatures = "ST_SnapToRoads(t: track, network: network) -> track",
            description = "The way that ST_MapMatch finds, as one track. NULL if that has no entry.",
            examples = ON_A_STREET + "round(ST_Length(ST_SnapToRoads(" + BESIDE_IT + ", 'roads')))) --> 891.0")
    public static byte @Nullable [] snapToRoads(byte[] track, Network network) {
        return snapToRoads(track, network, USUAL_ACCURACY);
    }

    @SqlFunction(signatures = "ST_SnapToRoads(t: track, network: network, accuracy: float64) -> track")
    public static byte @Nullable [] snapToRoads(byte[] track, Network network, double accuracy) {
        return MapMatch.snap(network, new Pings(track), accuracy);
    }

    @SqlFunction(
            signatures = "ST_Route(a: geogpoint, b: geogpoint, network: network)"
                    + " -> struct<duration: timeperiod, metres: float64, line: geoglinestring, edge_ids: array<int64>>",
            description =
                    "The quickest way between two places, each of which is joined to its nearest road. NULL if there"
                            + " is none, or if a place is over 5 km from every road.",
            examples = ON_A_STREET
                    + "round(ST_Route(geogpoint '(0 0)', geogpoint '(0.005 0)', 'roads').metres)) --> 557.0")
    @NeedsSpeeds
    public static Routes.@Nullable Route route(byte[] a, byte[] b, Network network) {
        return Routes.quickest(network, a, b);
    }

    @SqlFunction(
            signatures =
                    "ST_TravelTimes(a: geogpoint, points: array<geogpoint>, network: network) -> array<timeperiod>",
            description = "The durations of the quickest ways from one place to many, by one search. An element is NULL"
                    + " where its point is NULL or has no route.",
            examples = ON_A_STREET + "ST_TravelTimes(geogpoint '(0 0)', array(NULL, geogpoint '(0.005 0)'), 'roads')[1]"
                    + " BETWEEN tp '55s' AND tp '56s') --> true")
    @NeedsSpeeds
    public static @Nullable Long[] travelTimes(byte[] a, ShapesWithNulls points, Network network) {
        return Routes.travelTimes(network, a, points.shapes());
    }

    @SqlFunction(
            signatures = "ST_Isochrone(a: geogpoint, period: timeperiod, network: network) -> geogmultipolygon",
            description =
                    "The area that can be reached from a place within a period, as a valid multipolygon that follows"
                            + " the roads. NULL if the place is over 5 km from every road.",
            examples = ON_A_STREET + "ST_Intersects(ST_Isochrone(geogpoint '(0 0)', tp '1min', 'roads'),"
                    + " geogpoint '(0.005 0)')) --> true")
    @NeedsSpeeds
    public static byte @Nullable [] isochrone(byte[] a, long period, Network network) {
        return Isochrones.of(network, a, period);
    }
}
