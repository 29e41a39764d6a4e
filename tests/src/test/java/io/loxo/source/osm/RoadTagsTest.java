package io.loxo.source.osm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.loxo.files.osm.Element;
import io.loxo.files.osm.roads.Profile;
import io.loxo.files.osm.roads.Restriction;
import io.loxo.files.osm.roads.Speeds;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a row has three answers, they are for a car, a bike and someone on foot. */
class RoadTagsTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            highway=residential, BOTH BOTH BOTH
            highway=construction foot=yes, NONE NONE NONE
            highway=primary oneway=yes, FORWARD FORWARD BOTH
            highway=primary oneway=-1, BACKWARD BACKWARD BOTH
            highway=primary oneway=reversible, NONE NONE BOTH
            highway=primary junction=roundabout, FORWARD FORWARD BOTH
            highway=motorway access=yes, FORWARD NONE NONE
            highway=motorway oneway=no bicycle=yes, BOTH BOTH NONE
            highway=trunk motorroad=yes, BOTH NONE NONE
            highway=road oneway=yes oneway:bicycle=no, FORWARD BOTH BOTH
            highway=road oneway=yes cycleway:left=opposite_lane, FORWARD BOTH BOTH
            highway=road oneway:bicycle=yes oneway:foot=-1, BOTH FORWARD BACKWARD
            highway=road motor_vehicle:forward=no, BACKWARD BOTH BOTH
            highway=road access=private foot=yes, NONE NONE BOTH
            highway=road vehicle=no motorcar=destination, BOTH NONE BOTH
            highway=track motor_vehicle=agricultural;forestry, NONE BOTH BOTH
            highway=footway access=yes, NONE NONE BOTH
            highway=cycleway foot=no, NONE BOTH NONE
            highway=service area=yes, NONE NONE BOTH
            """)
    void directions(String way, String expected) {
        assertThat(forEach(profile -> profile.direction(tags(way)))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            barrier=gate, false false false
            barrier=gate access=private foot=yes, true true false
            barrier=gate locked=yes, true true true
            barrier=bollard access=yes, true false false
            barrier=bollard motor_vehicle=yes, false false false
            barrier=stile, true true false
            barrier=fence, true true true
            highway=crossing bicycle=no, false false false
            """)
    void barriers(String node, String expected) {
        assertThat(forEach(profile -> profile.isStoppedBy(tags(node)))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            type=restriction restriction=no_left_turn, true true false
            type=restriction restriction=no_left_turn except=psv;~bicycle, true false false
            type=restriction restriction=only_straight_on except=motorcar, false true false
            type=restriction restriction:bicycle=no_u_turn, false true false
            type=restriction:motorcar restriction=no_u_turn, true false false
            type=restriction restriction=no_left_turn time=7:00-9:00, false false false
            type=restriction:hgv restriction=no_u_turn, false false false
            type=restriction restriction=no_right_turn_on_red, false false false
            type=restriction restriction:conditional=no_u_turn~@~Su, false false false
            """)
    void restrictions(String tags, String expected) {
        Element.Relation relation = (Element.Relation)
                PbfFiles.parse("r1 w1@from,n1@via,w2@to " + tags).get(0);
        assertThat(forEach(profile -> Restriction.of(profile, relation.tags(), relation.members()) != null))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            CAR, maxspeed=80, 80
            CAR, maxspeed=80~km/h, 80
            CAR, maxspeed=30~mph, 48.28032
            CAR, maxspeed=10~knots, 18.52
            CAR, maxspeed=90;70, 70
            CAR, maxspeed=none, 130
            CAR, maxspeed=RO:urban, 50
            CAR, maxspeed=DE:zone:20, 20
            CAR, maxspeed=GB:nsl_single, 96.56064
            CAR, maxspeed=0, 65
            CAR, maxspeed=signals, 65
            CAR, maxspeed=90 maxspeed:backward=70, 70
            CAR, maxspeed=90 maxspeed:backward=70 oneway=yes, 90
            BIKE, maxspeed=90, 15
            BIKE, maxspeed=10, 10
            BIKE, bicycle=dismount, 5
            FOOT, maxspeed=90, 5
            """)
    void speeds(Profile profile, String way, double kmh) {
        assertThat(Speeds.of(profile, tags("highway=primary " + way))).isCloseTo(kmh, within(1e-9));
    }

    private static String forEach(Function<Profile, Object> answer) {
        return Arrays.stream(Profile.values()).map(answer).map(Object::toString).collect(Collectors.joining(" "));
    }

    private static Map<String, String> tags(String tags) {
        return PbfFiles.parse("w1 1 " + tags).get(0).tags();
    }
}
