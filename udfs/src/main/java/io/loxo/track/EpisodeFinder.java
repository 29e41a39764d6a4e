package io.loxo.track;

import io.loxo.track.Episode.State;
import io.loxo.wkb.Pings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a vehicle's pings into trips, stops and silences, which follow each other with no hole.
 *
 * <p>A stop is, from the earliest ping on, a longest run that lasts the period and in which no two pings are too far apart.
 * While the vehicle moves, the latest pings that are all near each other form the <em>halt</em>. Once a halt has lasted
 * the period it is a stop, and the trip before it is reported. The stop then needs only its first ping and its footprint.
 *
 * <p>A gap that is not silent counts as standing, even if its ends are farther apart than the pings of a stop may be. The
 * halt or the stop then goes on, and later pings are compared only with those after the gap.
 */
public final class EpisodeFinder implements Follower {
    private static final char KIND = 'E';

    private final Reach reach;
    private final long period;
    private final Gaps gaps;
    private final Consumer<Episode> found;

    /** All the pings of the open trip, or just the first one of the open stop. */
    private PingList pings = new PingList();

    private @Nullable Ping last;

    /** On a trip: the number of the halt's first ping. */
    private int halt;
    /** On a trip: the pings of the halt that a new ping must be near. */
    private final PingTree window;

    /** Null unless the vehicle has stopped. */
    private @Nullable Footprint stop;

    public EpisodeFinder(double metres, long period, Gaps gaps, Consumer<Episode> found) {
        this.reach = new Reach(metres);
        this.period = period;
        this.gaps = gaps.allowing(metres);
        this.found = found;
        this.window = new PingTree(reach);
    }

    @Override
    public void add(Ping ping) {
        Spot spot = Spot.of(ping);
        Ping before = last;
        if (before == null) {
            startTrip(null, spot);
        } else if (gaps.isSilent(before, ping)) {
            end();
            found.accept(new Episode(State.SILENT, before, ping, before.metresTo(ping), null));
            startTrip(null, spot);
        } else if (stop == null) {
            goOn(spot, gaps.isGap(before, ping));
        } else if (!stop.isFarFrom(spot)) {
            stop.add(spot);
        } else if (gaps.isGap(before, ping)) {
            stop = new Footprint(reach);
            stop.add(spot);
        } else if (ping.time() - before.time() >= period && !reach.isFar(Spot.of(before), spot)) {
            // A tracker that reports seldom has drifted out of one stop, by a step that is a stop in itself.
            end();
            startTrip(null, Spot.of(before));
            goOn(spot, /* hasStood= */ false);
        } else {
            end();
            startTrip(before, spot);
        }
        last = ping;
    }

    /**
     * After a long enough wait the next step is a silence or a stop. The trip ends at its last ping in both cases only if
     * that ping is all of the halt. Otherwise a stop would start earlier than a silence, and only the next ping can tell.
     */
    @Override
    public long deadline() {
        if (last == null || stop != null || halt == 0 || halt < pings.size() - 1) {
            return NEVER;
        }
        long wait = Math.max(period, gaps.maxGap());
        return last.time() > NEVER - wait ? NEVER : last.time() + wait;
    }

    @Override
    public void advanceTo(long time) {
        Ping only = last;
        if (only != null && time >= deadline()) {
            end();
            add(only);
        }
    }

    @Override
    public void end() {
        if (last != null && stop != null) {
            found.accept(new Episode(State.STOPPED, pings.get(0), last, 0, null));
        } else {
            reportTrip(pings.size() - 1);
        }
        pings.clear();
        stop = null;
        last = null;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeByte(KIND);
        PingList.writeOptional(out, last);
        pings.write(out);
        out.writeBoolean(stop != null);
        if (stop != null) {
            PingList.of(stop.corners()).write(out);
        } else {
            out.writeInt(halt);
            out.writeInt(window.first());
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        LiveHistory.checkKind(in, KIND);
        last = PingList.readOptional(in);
        pings = PingList.read(in);
        if (in.readBoolean()) {
            stop = footprint(PingList.read(in), 0);
            return;
        }
        halt = in.readInt();
        window.restartAt(in.readInt());
        for (int ping = window.first(); ping < pings.size(); ping++) {
            window.add(Spot.of(pings.get(ping)));
        }
    }

    /** A trip that follows a stop starts at the stop's last ping, which is no part of its halt. */
    private void startTrip(@Nullable Ping endOfStop, Spot spot) {
        if (endOfStop != null) {
            pings.add(endOfStop);
        }
        halt = pings.size();
        window.restartAt(halt);
        pings.add(spot.ping());
        window.add(spot);
    }

    private void goOn(Spot spot, boolean hasStood) {
        int far = window.lastFar(spot);
        if (far != PingTree.NONE && hasStood) {
            window.restartAt(pings.size());
        } else if (far != PingTree.NONE) {
            halt = far + 1;
            window.dropBefore(halt);
        }
        pings.add(spot.ping());
        window.add(spot);
        Ping arrival = pings.get(halt);
        if (spot.ping().time() - arrival.time() >= period) {
            reportTrip(halt);
            stop = footprint(pings, window.first());
            pings.clear();
            pings.add(arrival);
        }
    }

    private Footprint footprint(PingList of, int first) {
        Footprint footprint = new Footprint(reach);
        for (int ping = first; ping < of.size(); ping++) {
            footprint.add(Spot.of(of.get(ping)));
        }
        return footprint;
    }

    private void reportTrip(int lastPing) {
        if (lastPing < 1) {
            return;
        }
        Pings.Builder track = new Pings.Builder(lastPing + 1);
        double metres = 0;
        for (int i = 0; i <= lastPing; i++) {
            Ping ping = pings.get(i);
            track.add(ping.lon(), ping.lat(), ping.seconds());
            metres += i == 0 ? 0 : pings.get(i - 1).metresTo(ping);
        }
        found.accept(new Episode(State.MOVING, pings.get(0), pings.get(lastPing), metres, track.toTrack()));
    }
}
