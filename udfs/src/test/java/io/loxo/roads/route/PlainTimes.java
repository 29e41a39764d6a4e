package io.loxo.roads.route;

import io.loxo.roads.Road;
import java.util.Arrays;
import java.util.List;

/** Travel times from a place on a road, by Bellman and Ford's method over every pair of directed roads. It reads only the rows. */
final class PlainTimes {
    private final List<Road> roads;
    private final int origin;
    private final double originShare;
    private final double[] seconds;

    /** When each road can first be entered at its start, and at its end. */
    private final double[][] entered;

    PlainTimes(List<Road> roads, int origin, double originShare) {
        this.roads = roads;
        this.origin = origin;
        this.originShare = originShare;
        seconds = roads.stream().mapToDouble(Road::seconds).toArray();
        entered = new double[roads.size()][2];
        Arrays.stream(entered).forEach(ends -> Arrays.fill(ends, Double.POSITIVE_INFINITY));
        Road first = roads.get(origin);
        boolean changed = leave(first, first.to(), (1 - originShare) * seconds[origin]);
        changed |= !first.oneway() && leave(first, first.from(), originShare * seconds[origin]);
        while (changed) {
            changed = false;
            for (int i = 0; i < roads.size(); i++) {
                changed |= leave(roads.get(i), roads.get(i).to(), entered[i][0] + seconds[i]);
                changed |= leave(roads.get(i), roads.get(i).from(), entered[i][1] + seconds[i]);
            }
        }
    }

    double secondsTo(int road, double share) {
        double least =
                Math.min(entered[road][0] + share * seconds[road], entered[road][1] + (1 - share) * seconds[road]);
        boolean isDirect =
                road == origin && (share >= originShare || !roads.get(road).oneway());
        return isDirect ? Math.min(least, Math.abs(share - originShare) * seconds[road]) : least;
    }

    private boolean leave(Road road, long node, double time) {
        boolean changed = false;
        for (int i = 0; i < roads.size(); i++) {
            Road next = roads.get(i);
            for (int end = 0; end < (next.oneway() ? 1 : 2); end++) {
                if ((end == 0 ? next.from() : next.to()) == node
                        && time < entered[i][end]
                        && !road.bans().contains(next.id())) {
                    entered[i][end] = time;
                    changed = true;
                }
            }
        }
        return changed;
    }
}
