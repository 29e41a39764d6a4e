package io.loxo.search;

import static java.util.Objects.requireNonNull;

import io.loxo.index.BoxSweep;
import io.loxo.planar.prepared.PreparedShape;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Joins a set of items with itself: call {@link #next} until it gives false.
 *
 * <p>An index that is probed with its own items boxes each shape twice, and finds each pair from both ends. Here a
 * {@link BoxSweep} finds each pair of boxes once, and the pair is then tried both ways round. A symmetric relation is
 * tested only for the first of the two. Each item is also paired with itself, as SQL demands.
 *
 * <p>If the join has a window, an item has one period as the rule's first argument and another as its second.
 */
public final class SelfJoin {
    /** Distances are not among these, since their last digit may depend on the order of the arguments. */
    private static final Set<Relation> SYMMETRIC =
            EnumSet.of(Relation.INTERSECTS, Relation.OVERLAPS, Relation.TOUCHES, Relation.EQUALS);

    /** Doubles for each entry: the ends of its period as the first argument, and then as the second. */
    private static final int PERIODS = 4;

    private static final Scope NEVER = new Scope(0, Double.NaN, Double.NaN);

    /** The items to be joined, which are numbered from 0. */
    public interface Items {
        int count();

        /** Null for an item that matches nothing. */
        byte @Nullable [] shape(int item);

        /** The item's period as the rule's first or second argument. Null if it cannot be that argument. */
        @Nullable
        Scope period(int item, boolean isFirst);

        /** Whether a pair is worth its exact test. */
        boolean counts(int first, int second);
    }

    private final PairRule rule;
    private final double metres;
    private final Items items;
    private final Cells.Region region;
    private final boolean isSymmetric;
    private final @Nullable PreparedShape[] prepared;
    private final BoxSweep sweep;

    /** An entry is a box in the sweep. An item has several if it lies across a seam, or if its two periods are apart. */
    private int entries;

    private int[] itemOf;
    private double[] boxes;
    private double[] periods;

    /** For the entry of a box's second piece across a seam: the first piece. */
    private final Map<Integer, Envelope> earlierPieces = new HashMap<>();

    private int pairedWithThemselves;
    private int first;
    private int second;
    private boolean mustTurnRound;
    private boolean isTested;
    private boolean holds;
    private long candidates;
    private long matches;

    /** Only the pairs whose {@link ReferencePoint} lies in the region are reported. All items have the same metres. */
    public SelfJoin(PairRule rule, double metres, Items items, Cells.Region region) {
        this.rule = rule;
        this.metres = metres;
        this.items = items;
        this.region = region;
        isSymmetric = rule instanceof PairRule.Related related && SYMMETRIC.contains(related.relation());
        prepared = new PreparedShape[items.count()];
        itemOf = new int[items.count()];
        boxes = new double[items.count() * BoxSweep.BOX];
        periods = new double[items.count() * PERIODS];
        for (int item = 0; item < items.count(); item++) {
            add(item);
        }
        sweep = new BoxSweep(boxes, entries);
    }

    /** Moves to the next pair that the rule holds for. False after the last. */
    public boolean next() {
        while (turnRound() || nextPairOfBoxes()) {
            if (isInPeriod() && passes()) {
                matches++;
                return true;
            }
        }
        return false;
    }

    /** The item that is the rule's first argument in the current pair. */
    public int first() {
        return itemOf[first];
    }

    public int second() {
        return itemOf[second];
    }

    /** An item's shape, which is the same array each time. */
    public byte[] shape(int item) {
        return prepared(item).wkb();
    }

    /** How many pairs the boxes and the periods have let through so far. */
    public long candidates() {
        return candidates;
    }

    public long matches() {
        return matches;
    }

    private void add(int item) {
        byte[] shape = items.shape(item);
        Envelope box = shape == null ? null : rule.box(shape);
        if (box == null) {
            return;
        }
        List<Envelope> pieces = rule.surface().pieces(rule.hasDistance() ? reach(box) : box);
        Scope asFirst = items.period(item, true);
        Scope asSecond = items.period(item, false);
        if (asFirst != null && asSecond != null && asFirst.from() <= asSecond.to() && asSecond.from() <= asFirst.to()) {
            add(item, pieces, asFirst.span(asSecond), asFirst, asSecond);
            return;
        }
        if (asFirst != null) {
            add(item, pieces, asFirst, asFirst, NEVER);
        }
        if (asSecond != null) {
            add(item, pieces, asSecond, NEVER, asSecond);
        }
    }

    /**
     * Two boxes that are both widened would meet at twice the distance, so a box grows only to the north and the east.
     * That is enough: if two shapes are near, each one's widened box meets the other's own box, and so each of these
     * half-widened boxes ends after the other starts. A box that is widened across a seam must stay whole.
     */
    private Envelope reach(Envelope box) {
        Envelope widened = box.copy();
        rule.widen(widened, metres);
        if (widened.covers(box) && rule.surface().pieces(widened).size() == 1) {
            widened.init(box.getMinX(), widened.getMaxX(), box.getMinY(), widened.getMaxY());
        }
        return widened;
    }

    private void add(int item, List<Envelope> pieces, Scope span, Scope asFirst, Scope asSecond) {
        for (int piece = 0; piece < pieces.size(); piece++) {
            if (entries == itemOf.length) {
                int capacity = entries + entries / 4 + 1;
                itemOf = Arrays.copyOf(itemOf, capacity);
                boxes = Arrays.copyOf(boxes, capacity * BoxSweep.BOX);
                periods = Arrays.copyOf(periods, capacity * PERIODS);
            }
            if (piece > 0) {
                earlierPieces.put(entries, pieces.get(0));
            }
            Envelope box = pieces.get(piece);
            put(boxes, entries * BoxSweep.BOX, box.getMinX(), box.getMaxX());
            put(boxes, entries * BoxSweep.BOX + 2, box.getMinY(), box.getMaxY());
            put(boxes, entries * BoxSweep.BOX + 4, span.from(), span.to());
            put(periods, entries * PERIODS, asFirst.from(), asFirst.to());
            put(periods, entries * PERIODS + 2, asSecond.from(), asSecond.to());
            itemOf[entries++] = item;
        }
    }

    private static void put(double[] values, int at, double least, double greatest) {
        values[at] = least;
        values[at + 1] = greatest;
    }

    private boolean turnRound() {
        if (!mustTurnRound) {
            return false;
        }
        int former = first;
        first = second;
        second = former;
        mustTurnRound = false;
        isTested &= isSymmetric;
        return true;
    }

    private boolean nextPairOfBoxes() {
        do {
            if (pairedWithThemselves < entries) {
                first = pairedWithThemselves++;
                second = first;
            } else if (sweep.next()) {
                first = sweep.one();
                second = sweep.other();
            } else {
                return false;
            }
        } while (!isInCell() || (!earlierPieces.isEmpty() && (metEarlier(first, second) || metEarlier(second, first))));
        mustTurnRound = first != second;
        isTested = false;
        return true;
    }

    private boolean isInCell() {
        int a = first * BoxSweep.BOX;
        int b = second * BoxSweep.BOX;
        return region.box().covers(Math.max(boxes[a], boxes[b]), Math.max(boxes[a + 2], boxes[b + 2]));
    }

    /**
     * Two boxes may meet in several pairs of pieces, of which only one counts. If both lie across the seam, that is the
     * pair of their first pieces, which meet on it. Otherwise it is the first piece that meets the whole box.
     */
    private boolean metEarlier(int entry, int other) {
        Envelope earlier = earlierPieces.get(entry);
        int at = other * BoxSweep.BOX;
        return earlier != null
                && (earlierPieces.containsKey(other)
                        || (earlier.getMinX() <= boxes[at + 1] && boxes[at] <= earlier.getMaxX()));
    }

    private boolean isInPeriod() {
        int a = first * PERIODS;
        int b = second * PERIODS + 2;
        return ReferencePoint.isInCellPeriod(region, periods[a], periods[a + 1], periods[b], periods[b + 1]);
    }

    private boolean passes() {
        candidates++;
        if (!items.counts(first(), second())) {
            return false;
        }
        if (!isTested) {
            isTested = true;
            holds = rule.test(prepared(first()), prepared(second()), metres);
        }
        return holds;
    }

    private PreparedShape prepared(int item) {
        PreparedShape shape = prepared[item];
        if (shape == null) {
            shape = new PreparedShape(requireNonNull(items.shape(item)));
            prepared[item] = shape;
        }
        return shape;
    }
}
