package io.loxo.track;

import io.loxo.wkb.Pings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Follows one vehicle ping by ping, and reports each finding as soon as no later ping can change it. The functions on
 * tracks, the batch and the stream all feed the same followers, so they agree. One that keeps nothing needs only {@link #add}.
 */
@FunctionalInterface
public interface Follower {
    /** The deadline of a follower that only a ping can move on. */
    long NEVER = Long.MAX_VALUE;

    /** Takes the next ping. Times rise strictly, unless the follower says otherwise. */
    void add(Ping ping);

    /** The time at which something becomes certain if no ping has come by then. */
    default long deadline() {
        return NEVER;
    }

    /** Says that all the pings up to this time have been added. */
    default void advanceTo(long time) {}

    /** Says that no ping follows, so what is still open is reported. */
    default void end() {}

    /** Checkpoints hold these bytes, under the version of {@link LiveHistory}. */
    default void write(DataOutput out) throws IOException {}

    /** Makes a new follower go on where the one that wrote these bytes was. */
    default void read(DataInput in) throws IOException {}

    default void follow(Pings track) {
        for (int ping = 0; ping < track.size(); ping++) {
            add(Ping.of(track, ping));
        }
        end();
    }
}
