package io.loxo.files.xml;

import static io.loxo.files.xml.TrackTimes.NONE;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Random;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class TrackTimesTest {
    @Test
    void aMissingOrStrayTimeFollowsFromTheDistance() {
        assertThat(mended(0, NONE, 60)).containsExactly(0, 30, 60);
        assertThat(mended(0, 9999, 60, 90)).containsExactly(0, 30, 60, 90);
        assertThat(mended(100, -9999, 160, 190)).containsExactly(100, 130, 160, 190);
        assertThat(mended(0, 30, 9999, 90)).containsExactly(0, 30, 60, 90);
        assertThat(TrackTimes.mend(new long[] {0, NONE, 400}, end -> end == 1 ? 3 : 1))
                .containsExactly(0, 300, 400);
    }

    @Test
    void aRepeatedTimeStaysWithinItsSecond() {
        assertThat(mended(0, 1, 1, 3600)).containsExactly(0, 1, 1.5, 3600);
    }

    @Test
    void aTrackLastsAsLongAsItsRecording() {
        assertThat(mended(NONE, 0, 60, 120, NONE)).containsExactly(0, 30, 60, 90, 120);
    }

    @Test
    void timesThatSayNothingMakeNoTrack() {
        assertThat(mended(5, 5, 5)).isNull();
        assertThat(mended(NONE, 5, NONE)).isNull();
        assertThat(mended(NONE, NONE)).isNull();
        assertThat(mended(9, 8, 6, 7, 5, 4)).isNull();
    }

    @Test
    void anyFewFaultsLeaveRisingTimesThatAreTrueToTheSecond() {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            long[] recorded = new long[40];
            for (int i = 1; i < recorded.length; i++) {
                recorded[i] = recorded[i - 1] + 1_000_000L * random.nextInt(3);
            }
            long[] spoiled = recorded.clone();
            for (int at = 2 + random.nextInt(5); at < 37; at += 3 + random.nextInt(9)) {
                spoiled[at] = random.nextBoolean() ? NONE : (random.nextBoolean() ? 1 : -1) * 1_000_000_000_000L;
            }
            long[] times = requireNonNull(TrackTimes.mend(spoiled, end -> end % 3));
            assertThat(times).isSorted().doesNotHaveDuplicates();
            for (int i = 0; i < times.length; i++) {
                if (spoiled[i] == recorded[i]) {
                    assertThat(times[i] - recorded[i]).isBetween(-40L, 999_999L);
                }
            }
        }
    }

    @Test
    void timesAreReadAsDevicesWriteThem() {
        for (String text : new String[] {
            "2025-03-09T07:00:00Z",
            "2025-03-09 07:00:00",
            "2025-03-09T08:00+0100",
            "2025-3-9T09:00:00+02",
            "2025/03/09 07:00:00 UTC",
            "2025-03-09t07:00:00.0000001z",
            "2025-03-09T08:00:00+01:00[Europe/Zagreb]"
        }) {
            assertThat(XmlValues.time(text)).as(text).isEqualTo(Instant.parse("2025-03-09T07:00:00Z"));
        }
        assertThat(XmlValues.time("2025-03")).isEqualTo(Instant.parse("2025-03-01T00:00:00Z"));
        assertThat(XmlValues.time("2025-02-30")).isNull();
        assertThat(XmlValues.time("0000-00-00T00:00:00Z")).isNull();
    }

    /** In seconds, along steps of one length. */
    private static double @Nullable [] mended(long... seconds) {
        long[] micros = LongStream.of(seconds)
                .map(time -> time == NONE ? NONE : time * 1_000_000)
                .toArray();
        long[] times = TrackTimes.mend(micros, end -> 1);
        return times == null
                ? null
                : LongStream.of(times).mapToDouble(time -> (double) time / 1e6).toArray();
    }
}
