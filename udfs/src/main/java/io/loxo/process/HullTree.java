package io.loxo.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** A run of a path's vertices with its convex hull, and the same for each of its halves. */
final class HullTree {
    private static final int LEAF_VERTICES = 32;

    private final Coordinate[] path;
    private final int from;
    private final int to;
    private final List<HullTree> halves;
    private final Hull hull;

    /** The runs of this class include {@code from}, and end before {@code to}. */
    HullTree(Coordinate[] path, int from, int to) {
        this.path = path;
        this.from = from;
        this.to = to;
        if (to - from <= LEAF_VERTICES) {
            halves = List.of();
            hull = Hull.of(Arrays.stream(path, from, to));
        } else {
            int middle = (from + to) >>> 1;
            halves = List.of(new HullTree(path, from, middle), new HullTree(path, middle, to));
            hull = Hull.of(halves.stream().flatMap(half -> half.hull.corners()));
        }
    }

    /** The first of a run's vertices that is farthest from the segment. */
    int farthest(LineSegment segment, int start, int end) {
        List<HullTree> runs = new ArrayList<>();
        cover(start, end, runs);
        HullTree best = farthestOf(runs, segment, start, end);
        while (!best.halves.isEmpty()) {
            best = farthestOf(best.halves, segment, start, end);
        }
        return scan(path, segment, Math.max(best.from, start), Math.min(best.to, end));
    }

    /** As {@link #farthest}, without a tree. */
    static int scan(Coordinate[] path, LineSegment segment, int start, int end) {
        int farthest = start;
        double greatest = -1;
        for (int i = start; i < end; i++) {
            double distance = segment.distance(path[i]);
            if (distance > greatest) {
                farthest = i;
                greatest = distance;
            }
        }
        return farthest;
    }

    /** Only the first and the last run, which are then leaves, can stick out. */
    private void cover(int start, int end, List<HullTree> runs) {
        if (to <= start || from >= end) {
            return;
        }
        if (halves.isEmpty() || isWithin(start, end)) {
            runs.add(this);
        } else {
            halves.forEach(half -> half.cover(start, end, runs));
        }
    }

    private HullTree farthestOf(List<HullTree> runs, LineSegment segment, int start, int end) {
        HullTree farthest = runs.get(0);
        double greatest = -1;
        for (HullTree run : runs) {
            double distance = run.isWithin(start, end)
                    ? run.hull.reach(segment, greatest)
                    : segment.distance(path[scan(path, segment, Math.max(run.from, start), Math.min(run.to, end))]);
            if (distance > greatest) {
                farthest = run;
                greatest = distance;
            }
        }
        return farthest;
    }

    private boolean isWithin(int start, int end) {
        return from >= start && to <= end;
    }
}
