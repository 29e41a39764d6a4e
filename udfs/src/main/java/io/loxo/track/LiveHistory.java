package io.loxo.track;

import io.loxo.shape.LoxoException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One vehicle in a stream. Its pings come in any order, and wait here until the watermark has passed them. They then go
 * to a {@link Follower} in order, as those of a batch do. Between two micro-batches all of it is kept as bytes.
 */
public final class LiveHistory {
    /** The first byte of a state. A later layout gets another number, and this one must still be read. */
    private static final int VERSION = 1;

    private final Follower follower;
    private final List<Ping> waiting = new ArrayList<>();
    /** The watermark up to which the follower has all the pings. */
    private long passed = Long.MIN_VALUE;

    /**
     * @param follower a new one, whose times rise strictly
     * @param state from {@link #state}, or null for a vehicle that is new
     */
    public LiveHistory(Follower follower, byte @Nullable [] state) {
        this.follower = new DistinctTimes(follower);
        if (state != null) {
            read(new DataInputStream(new ByteArrayInputStream(state)));
        }
    }

    /** False for a ping that is too late, since the watermark had already passed its time. */
    public boolean add(Ping ping) {
        return ping.time() > passed && waiting.add(ping);
    }

    /** Says that no ping at or before this time will come any more. */
    public void advanceTo(long watermark) {
        passed = Math.max(passed, watermark);
        waiting.sort(Comparator.comparingDouble(Ping::seconds));
        int ready = 0;
        while (ready < waiting.size() && waiting.get(ready).time() <= passed) {
            follower.add(waiting.get(ready++));
        }
        waiting.subList(0, ready).clear();
        follower.advanceTo(passed);
    }

    /** After {@link #advanceTo}: the next watermark that can give a finding without a new ping, or {@link Follower#NEVER}. */
    public long deadline() {
        return Math.min(
                follower.deadline(),
                waiting.isEmpty() ? Follower.NEVER : waiting.get(0).time());
    }

    /** After {@link #advanceTo}. */
    public byte[] state() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(VERSION);
            out.writeLong(passed);
            PingList.of(waiting).write(out);
            follower.write(out);
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
        return bytes.toByteArray();
    }

    private void read(DataInputStream in) {
        try {
            int version = in.readUnsignedByte();
            if (version != VERSION) {
                throw unreadable(
                        "has the version " + version + ", which a later Loxo wrote. Run the stream with that Loxo");
            }
            passed = in.readLong();
            waiting.addAll(PingList.read(in).toList());
            follower.read(in);
        } catch (IOException cutShort) {
            throw unreadable("is cut short. Start the stream with a new checkpoint");
        }
    }

    /** Refuses a state that another kind of follower wrote. Each kind starts with a letter of its own. */
    static void checkKind(DataInput in, char kind) throws IOException {
        if (in.readUnsignedByte() != kind) {
            throw unreadable("is that of another table function. Give each query a checkpoint of its own");
        }
    }

    private static LoxoException unreadable(String why) {
        return new LoxoException("Unreadable state", "a vehicle's state in the checkpoint " + why);
    }
}
