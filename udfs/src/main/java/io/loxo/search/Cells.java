package io.loxo.search;

import io.loxo.surface.Surface;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Cuts place, time and groups into cells of about equal work. It is a k-d tree over a weighted sample: each cut goes
 * near the median of the axis that replicates the fewest rows, and the cells cover all space without overlap.
 *
 * <p>A cell is one partition, unless it is a <em>hot spot</em>: too heavy for one, with all its rows at one place. A
 * hot spot gets several partitions. Its heavier input is dealt out among them, and the other is replicated to each.
 */
public final class Cells implements Serializable {
    /** A cut between groups copies no row, seen or unseen, so it wins if it misses its balance by under this share. */
    private static final double GROUPS_ADVANTAGE = 0.02;

    /** A sampled row: one of its vertices, all that it reaches, how much work it stands for, and its side. */
    public record Sample(double x, double y, Envelope box, Scope scope, double weight, boolean indexed)
            implements Serializable {}

    /** The places and times that belong to a cell. Cells that hold the same group share none. */
    public record Region(Envelope box, double from, double to) implements Serializable {
        Region within(Envelope limits) {
            return new Region(box.intersection(limits), from, to);
        }
    }

    private enum Axis {
        GROUP,
        X,
        Y,
        TIME;

        /** A double holds the high bits of a hash exactly. */
        double least(Envelope box, Scope scope) {
            return this == X
                    ? box.getMinX()
                    : this == Y ? box.getMinY() : this == TIME ? scope.from() : (double) (scope.group() >> 11);
        }

        double greatest(Envelope box, Scope scope) {
            return this == X
                    ? box.getMaxX()
                    : this == Y ? box.getMaxY() : this == TIME ? scope.to() : least(box, scope);
        }

        double of(Sample sample) {
            return this == X ? sample.x : this == Y ? sample.y : least(sample.box, sample.scope);
        }

        Region part(Region region, double least, double greatest) {
            Envelope box = region.box;
            return switch (this) {
                case GROUP -> region;
                case X -> region.within(new Envelope(least, greatest, box.getMinY(), box.getMaxY()));
                case Y -> region.within(new Envelope(box.getMinX(), box.getMaxX(), least, greatest));
                case TIME -> new Region(box, Math.max(region.from, least), Math.min(region.to, greatest));
            };
        }
    }

    private sealed interface Node extends Serializable {}

    /** Values below {@code at} go to {@code low}. */
    private record Cut(Axis axis, double at, Node low, Node high) implements Node {}

    private record Hashed() implements Node {}

    private record Leaf(int firstPartition, int partitions, boolean dealsIndexed) implements Node {}

    /** A way to cut some samples before a position. Its cost is the work that it copies, or puts on the wrong side. */
    private record Split(Axis axis, List<Sample> sorted, int position, double cost) {}

    private final List<Region> regions = new ArrayList<>();
    private final EnumSet<Axis> axes = EnumSet.noneOf(Axis.class);
    private final Node root;
    private boolean hasHotSpots;

    public Cells(List<Sample> samples, int wanted) {
        root = cut(samples, everywhere(), weight(samples) / wanted);
    }

    private Cells(int partitions) {
        root = new Hashed();
        regions.addAll(Collections.nCopies(partitions, everywhere()));
    }

    /** Cells for rare groups, each of which goes by its hash alone. */
    public static Cells byHash(int partitions) {
        return new Cells(partitions);
    }

    /** The one partition of all of a group's rows, wherever they are; or -1 if that depends on them. */
    public int partitionOf(long group) {
        return root instanceof Hashed ? (int) (((group >>> 44) * regions.size()) >>> 20) : -1;
    }

    public static Region everywhere() {
        double far = Double.POSITIVE_INFINITY;
        return new Region(new Envelope(-far, far, -far, far), -far, far);
    }

    public int partitions() {
        return regions.size();
    }

    public Region region(int partition) {
        return regions.get(partition);
    }

    /** Whether even a point can go to more than one partition, or to one that depends on its turn. */
    public boolean hasHotSpots() {
        return hasHotSpots;
    }

    /** Whether a row can go to several partitions, given whether its box is more than a point. */
    public boolean mayReplicate(boolean hasExtent) {
        return hasHotSpots
                || axes.contains(Axis.TIME)
                || (hasExtent && (axes.contains(Axis.X) || axes.contains(Axis.Y)));
    }

    /** Gives the partitions of the cells that a row meets. {@code turn} counts the rows, to deal out a hot spot. */
    public void assign(Surface surface, Envelope box, Scope scope, boolean indexed, long turn, IntConsumer partitions) {
        List<Envelope> pieces = surface.pieces(box);
        if (pieces.size() == 1) {
            assign(root, box, scope, indexed, turn, partitions);
            return;
        }
        BitSet met = new BitSet();
        pieces.forEach(piece -> assign(root, piece, scope, indexed, turn, met::set));
        met.stream().forEach(partitions);
    }

    private static void assign(
            Node top, Envelope box, Scope scope, boolean indexed, long turn, IntConsumer partitions) {
        Node node = top;
        while (node instanceof Cut cut) {
            boolean isLow = cut.axis.least(box, scope) < cut.at;
            boolean isHigh = cut.axis.greatest(box, scope) >= cut.at;
            if (isLow && isHigh) {
                assign(cut.low, box, scope, indexed, turn, partitions);
            }
            node = isHigh ? cut.high : cut.low;
        }
        Leaf leaf = (Leaf) node;
        if (leaf.partitions == 1) {
            partitions.accept(leaf.firstPartition);
        } else if (leaf.dealsIndexed == indexed) {
            partitions.accept(leaf.firstPartition + (int) (turn % leaf.partitions));
        } else {
            IntStream.range(leaf.firstPartition, leaf.firstPartition + leaf.partitions)
                    .forEach(partitions);
        }
    }

    private Node cut(List<Sample> samples, Region region, double share) {
        double weight = weight(samples);
        int shares = samples.isEmpty() ? 1 : (int) Math.max(1, Math.round(weight / share));
        Envelope spread = new Envelope();
        samples.forEach(sample -> spread.expandToInclude(sample.x, sample.y));
        Split best = shares == 1
                ? null
                : Stream.of(Axis.GROUP, spread.getWidth() >= spread.getHeight() ? Axis.X : Axis.Y, Axis.TIME)
                        .flatMap(axis ->
                                Stream.ofNullable(split(samples, axis, weight * Math.floor(shares / 2.0) / shares)))
                        .min(Comparator.comparingDouble(
                                split -> split.cost - (split.axis == Axis.GROUP ? GROUPS_ADVANTAGE * weight : 0)))
                        .orElse(null);
        if (best == null) {
            return leaf(samples, region, shares);
        }
        axes.add(best.axis);
        double at = best.axis.of(best.sorted.get(best.position));
        return new Cut(
                best.axis,
                at,
                cut(
                        best.sorted.subList(0, best.position),
                        best.axis.part(region, Double.NEGATIVE_INFINITY, Math.nextDown(at)),
                        share),
                cut(
                        best.sorted.subList(best.position, samples.size()),
                        best.axis.part(region, at, Double.POSITIVE_INFINITY),
                        share));
    }

    private Leaf leaf(List<Sample> samples, Region region, int partitions) {
        boolean indexedIsHeavier =
                2 * weight(samples.stream().filter(Sample::indexed).toList()) > weight(samples);
        Leaf leaf = new Leaf(regions.size(), partitions, indexedIsHeavier);
        regions.addAll(Collections.nCopies(partitions, region));
        hasHotSpots |= partitions > 1;
        return leaf;
    }

    /** Of the places between two different values, the one with about this weight before it. Null if all are equal. */
    private static @Nullable Split split(List<Sample> samples, Axis axis, double wanted) {
        double first = axis.of(samples.get(0));
        if (samples.stream().allMatch(sample -> axis.of(sample) == first)) {
            return null;
        }
        List<Sample> sorted =
                samples.stream().sorted(Comparator.comparingDouble(axis::of)).toList();
        int best = 0;
        double bestMiss = Double.POSITIVE_INFINITY;
        double before = 0;
        for (int i = 1; i < sorted.size(); i++) {
            before += sorted.get(i - 1).weight;
            if (axis.of(sorted.get(i - 1)) < axis.of(sorted.get(i)) && Math.abs(before - wanted) < bestMiss) {
                best = i;
                bestMiss = Math.abs(before - wanted);
            }
        }
        double at = axis.of(sorted.get(best));
        double copied = weight(sorted.stream()
                .filter(sample ->
                        axis.least(sample.box, sample.scope) < at && axis.greatest(sample.box, sample.scope) >= at)
                .toList());
        return best == 0 ? null : new Split(axis, sorted, best, bestMiss + copied);
    }

    private static double weight(List<Sample> samples) {
        return samples.stream().mapToDouble(Sample::weight).sum();
    }
}
