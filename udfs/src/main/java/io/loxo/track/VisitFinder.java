package io.loxo.track;

import io.loxo.planar.prepared.Place;
import io.loxo.sphere.Vector;
import io.loxo.sphere.prepared.ArcCrossings;
import io.loxo.wkb.Wkb;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Finds when a vehicle enters and leaves zones, whose boundaries count as inside. Each step is cut where it crosses the edge
 * of a zone, and the middle of each piece is located. So a visit between two pings is found, and a mere touch is none.
 * A visit also ends where a silent gap starts, and where the pings end.
 */
public final class VisitFinder implements Follower {
    private static final char KIND = 'V';

    /** An entry into a zone, or an exit from it. */
    public record Crossing(
            ByteBuffer zone,
            boolean isEntry,
            long time,
            @SuppressWarnings("ArrayRecordComponent") byte[] point) {}

    private final Zones zones;
    private final Gaps gaps;
    private final Consumer<Crossing> found;

    private @Nullable Ping last;
    /** The ids of the zones that the vehicle was in just before its last ping. */
    private Set<ByteBuffer> inside = Set.of();

    public VisitFinder(Zones zones, Gaps gaps, Consumer<Crossing> found) {
        this.zones = zones;
        this.gaps = gaps;
        this.found = found;
    }

    @Override
    public void add(Ping ping) {
        if (last != null && gaps.isSilent(last, ping)) {
            end();
        } else if (last != null) {
            step(last, ping);
        }
        last = ping;
    }

    @Override
    public void end() {
        if (last != null) {
            moveInto(Set.of(), last.time(), new Coordinate(last.lon(), last.lat()));
        }
        last = null;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeByte(KIND);
        PingList.writeOptional(out, last);
        out.writeInt(inside.size());
        for (ByteBuffer zone : inside) {
            byte[] id = new byte[zone.remaining()];
            zone.duplicate().get(id);
            out.writeInt(id.length);
            out.write(id);
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        LiveHistory.checkKind(in, KIND);
        last = PingList.readOptional(in);
        Set<ByteBuffer> ids = new HashSet<>();
        for (int left = in.readInt(); left > 0; left--) {
            byte[] id = new byte[in.readInt()];
            in.readFully(id);
            ids.add(ByteBuffer.wrap(id));
        }
        inside = ids;
    }

    private void step(Ping from, Ping to) {
        List<Zones.Part> near = zones.near(from, to);
        if (near.isEmpty() && inside.isEmpty()) {
            return;
        }
        double[] crossings = crossings(from, to, near);
        long start = from.time();
        long duration = to.time() - start;
        long done = 0;
        for (int i = 0; i <= crossings.length; i++) {
            long next = i == crossings.length ? duration : Math.round(crossings[i] * (double) duration);
            if (next > done) {
                Set<ByteBuffer> now = zonesAt(from.towards(to, (double) (done + next) / 2 / (double) duration), near);
                if (!now.equals(inside)) {
                    moveInto(now, start + done, from.placeAt(start + done, to));
                }
                done = next;
            }
        }
    }

    /** The shares of a step at which it meets an edge, in rising order. */
    private static double[] crossings(Ping from, Ping to, List<Zones.Part> near) {
        Vector start = Vector.of(from.lon(), from.lat());
        Vector end = Vector.of(to.lon(), to.lat());
        double[] all = ArrayUtils.EMPTY_DOUBLE_ARRAY;
        for (Zones.Part part : near) {
            double[] shares = ArcCrossings.of(start, end, part.shape().tree());
            all = shares.length == 0 ? all : ArrayUtils.addAll(all, shares);
        }
        Arrays.sort(all);
        return all;
    }

    private static Set<ByteBuffer> zonesAt(Coordinate place, List<Zones.Part> near) {
        Set<ByteBuffer> ids = Set.of();
        for (Zones.Part part : near) {
            if (part.shape().locate(place.x, place.y) != Place.OUTSIDE) {
                ids = ids.isEmpty() ? new HashSet<>() : ids;
                ids.add(part.id());
            }
        }
        return ids;
    }

    /** Exits come before entries, as a vehicle leaves one zone for its neighbour. */
    private void moveInto(Set<ByteBuffer> now, long time, Coordinate place) {
        byte[] point = Wkb.point(place.x, place.y);
        without(inside, now).forEach(zone -> found.accept(new Crossing(zone, false, time, point)));
        without(now, inside).forEach(zone -> found.accept(new Crossing(zone, true, time, point)));
        inside = now;
    }

    private static List<ByteBuffer> without(Set<ByteBuffer> ids, Set<ByteBuffer> others) {
        List<ByteBuffer> rest = new ArrayList<>(ids);
        rest.removeAll(others);
        rest.sort(null);
        return rest;
    }
}
