package io.loxo.track;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes pings whose times may repeat, and passes one of each time on. That is the one which makes the shortest way from the
 * ping that was passed on before it to a ping of the next time, so a stray fix loses to the true one.
 */
public final class DistinctTimes implements Follower {
    /** Only so many pings of the next time are tried. Times that were cut to the day would otherwise take quadratic work. */
    private static final int MOST_NEIGHBOURS = 16;

    private static final Comparator<Ping> BY_PLACE =
            Comparator.comparingDouble(Ping::lon).thenComparingDouble(Ping::lat);

    private final Follower next;
    private @Nullable Ping previous;
    /** The differing pings of one time, which wait for all those of the next time. */
    private List<Ping> undecided = List.of();

    private final List<Ping> latest = new ArrayList<>();

    public DistinctTimes(Follower next) {
        this.next = next;
    }

    /** Times must not fall. The order of the pings of one time does not matter. */
    @Override
    public void add(Ping ping) {
        if (!latest.isEmpty()) {
            Ping last = latest.get(latest.size() - 1);
            if (last.equals(ping)) {
                return;
            }
            if (last.time() != ping.time()) {
                closeLatest();
            }
        }
        latest.add(ping);
    }

    @Override
    public long deadline() {
        return undecided.isEmpty() ? next.deadline() : NEVER;
    }

    @Override
    public void advanceTo(long time) {
        closeLatest();
        if (undecided.isEmpty()) {
            next.advanceTo(time);
        }
    }

    @Override
    public void end() {
        closeLatest();
        decide(List.of());
        next.end();
    }

    /** This follows {@link #advanceTo}, so no time is half read. */
    @Override
    public void write(DataOutput out) throws IOException {
        PingList.writeOptional(out, previous);
        PingList.of(undecided).write(out);
        next.write(out);
    }

    @Override
    public void read(DataInput in) throws IOException {
        previous = PingList.readOptional(in);
        undecided = PingList.read(in).toList();
        next.read(in);
    }

    private void closeLatest() {
        if (latest.isEmpty()) {
            return;
        }
        List<Ping> distinct = latest.size() == 1
                ? latest
                : latest.stream().distinct().sorted(BY_PLACE).toList();
        decide(distinct);
        if (distinct.size() == 1) {
            pass(distinct.get(0));
        } else {
            undecided = distinct;
        }
        latest.clear();
    }

    private void decide(List<Ping> following) {
        if (undecided.isEmpty()) {
            return;
        }
        Ping best = undecided.get(0);
        double shortest = Double.POSITIVE_INFINITY;
        for (Ping candidate : undecided) {
            double way = (previous == null ? 0 : previous.metresTo(candidate)) + toNearest(candidate, following);
            if (way < shortest) {
                shortest = way;
                best = candidate;
            }
        }
        undecided = List.of();
        pass(best);
    }

    private static double toNearest(Ping from, List<Ping> others) {
        double nearest = others.isEmpty() ? 0 : Double.POSITIVE_INFINITY;
        for (int i = 0; i < others.size(); i += 1 + (others.size() - 1) / MOST_NEIGHBOURS) {
            nearest = Math.min(nearest, from.metresTo(others.get(i)));
        }
        return nearest;
    }

    private void pass(Ping ping) {
        previous = ping;
        next.add(ping);
    }
}
