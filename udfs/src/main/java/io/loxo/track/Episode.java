package io.loxo.track;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A period in which a vehicle does one thing.
 *
 * @param metres the length of a trip, 0 for a stop, and the distance between the ends of a silence
 * @param track of a moving episode alone
 */
public record Episode(
        State state,
        Ping start,
        Ping end,
        double metres,
        @SuppressWarnings("ArrayRecordComponent") byte @Nullable [] track) {
    public enum State {
        MOVING,
        STOPPED,
        SILENT;

        /** The word that SQL shows. */
        public String text() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
