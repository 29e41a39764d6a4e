package io.loxo.search;

import static java.util.Objects.requireNonNull;

import io.loxo.shape.LoxoException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The index of a join with equality keys. A group is the rows with one hash of those keys. A large group has a {@link
 * ShapeIndex} of its own. A tree for each small group would cost more than it saves, so those share one index, in which
 * each is a short list.
 *
 * <p>Spark's hash join fails on a bad shape only if its row has a partner, and this join must do the same. So such a
 * shape is offered as a match of every row of its group, and the caller asks {@link Cursor#badShape} once the rest of
 * the condition has held.
 */
public final class GroupedIndex implements JoinIndex {
    private static final int MOST_LISTED = 16;

    /** Collects the items. */
    public static final class Builder implements JoinIndex.Builder {
        private final Supplier<ShapeIndex.Builder> newIndex;
        private final GroupTable groups = new GroupTable();
        private final List<byte @Nullable []> shapes = new ArrayList<>();
        private final IntStream.Builder numbers = IntStream.builder();

        /** For each item its metres, and the ends of its period. */
        private final DoubleStream.Builder values = DoubleStream.builder();

        public Builder(Supplier<ShapeIndex.Builder> newIndex) {
            this.newIndex = newIndex;
        }

        @Override
        public void add(byte @Nullable [] wkb, double metres, Scope scope) {
            shapes.add(wkb);
            numbers.add(wkb == null ? GroupTable.NONE : groups.add(scope.group()));
            values.add(metres).add(scope.from()).add(scope.to());
        }

        @Override
        public GroupedIndex build() {
            return new GroupedIndex(this);
        }
    }

    private final GroupTable groups;

    /** The items in the order of their groups, and where each group starts among them. */
    private final int[] members;

    private final int[] firstMember;

    /** Where each group starts among the entries of the shared index. That is also its tag in the table. */
    private final int[] firstListed;

    private final ShapeIndex listed;
    private final Map<Integer, Map<Integer, byte[]>> badShapes = new HashMap<>();

    /** Null for a group that is listed. */
    private final @Nullable ShapeIndex[] own;

    private final boolean hasOwn;

    private GroupedIndex(Builder built) {
        groups = built.groups;
        int[] numbers = built.numbers.build().toArray();
        double[] values = built.values.build().toArray();
        firstMember = new int[groups.size() + 2];
        members = sortByGroup(numbers, firstMember);
        firstListed = new int[groups.size() + 1];
        own = new ShapeIndex[groups.size()];
        ShapeIndex.Builder shared = built.newIndex.get();
        for (int group = 0; group < groups.size(); group++) {
            int size = firstMember[group + 1] - firstMember[group];
            ShapeIndex.Builder index = size > MOST_LISTED ? built.newIndex.get() : shared;
            for (int at = firstMember[group]; at < firstMember[group + 1]; at++) {
                int item = members[at];
                byte[] wkb = requireNonNull(built.shapes.get(item));
                try {
                    index.add(item, wkb, values[3 * item], values[3 * item + 1], values[3 * item + 2]);
                } catch (LoxoException bad) {
                    if (shared.isNearest()) {
                        throw bad;
                    }
                    badShapes.computeIfAbsent(group, key -> new HashMap<>()).put(item, wkb);
                }
            }
            own[group] = size > MOST_LISTED ? index.build((double) size / numbers.length) : null;
            firstListed[group + 1] = shared.entries();
        }
        groups.setTags(firstListed);
        listed = shared.buildList();
        hasOwn = Arrays.stream(own).anyMatch(Objects::nonNull);
    }

    @Override
    public Cursor cursor(Cells.Region region) {
        return new GroupCursor(region);
    }

    /** A counting sort, which also fills in where each group starts. */
    private static int[] sortByGroup(int[] numbers, int[] starts) {
        Arrays.stream(numbers).filter(group -> group != GroupTable.NONE).forEach(group -> starts[group + 2]++);
        Arrays.setAll(starts, i -> i == 0 ? 0 : starts[i] + starts[i - 1]);
        int[] sorted = new int[starts[starts.length - 1]];
        for (int item = 0; item < numbers.length; item++) {
            if (numbers[item] != GroupTable.NONE) {
                sorted[starts[numbers[item] + 1]++] = item;
            }
        }
        return sorted;
    }

    /** Hands each search on to the cursor of its group. */
    final class GroupCursor extends Cursor {
        private final Cells.Region region;
        private final Cursor ofListed;

        /** By group, for those that have their own index and have been searched. */
        private final @Nullable Cursor[] ofOwn;

        private int group = GroupTable.NONE;
        private boolean isSearching;
        private @Nullable Iterator<Integer> offered;
        private byte @Nullable [] badProbe;
        private byte @Nullable [] badShape;

        /** Java has no instruction to prefetch, and the compiler drops a read whose value goes nowhere. */
        @SuppressWarnings("UnusedVariable")
        private double prefetched;

        GroupCursor(Cells.Region region) {
            this.region = region;
            this.ofListed = listed.cursor(region);
            this.ofOwn = new Cursor[hasOwn ? own.length : 0];
        }

        @Override
        public boolean select(long wanted, double earliest, double latest) {
            long found = groups.lookUp(wanted);
            group = GroupTable.number(found);
            if (group != GroupTable.NONE) {
                // The group's end and its first entry are fetched together, so that the waits for memory overlap.
                firstEntry = GroupTable.tag(found);
                endEntry = firstListed[group + 1];
                prefetched = firstEntry < listed.size() ? listed.prefetch(firstEntry) : 0;
            }
            return super.select(wanted, earliest, latest) && group != GroupTable.NONE;
        }

        @Override
        public void start(byte @Nullable [] wkb, double metres) {
            isSearching = wkb != null && group != GroupTable.NONE;
            if (offered != null) {
                offered = null;
                badProbe = null;
                badShape = null;
            }
            if (!isSearching) {
                return;
            }
            Cursor cursor = current();
            cursor.select(0, from, to);
            cursor.firstEntry = firstEntry;
            cursor.endEntry = endEntry;
            cursor.defersTests = defersTests;
            if (among != null) {
                cursor.among = among;
            }
            try {
                cursor.start(wkb, metres);
                if (!badShapes.isEmpty()) {
                    offered = badShapes.getOrDefault(group, Map.of()).keySet().iterator();
                }
            } catch (LoxoException bad) {
                if (cursor instanceof NearestCursor) {
                    throw bad;
                }
                badProbe = wkb;
                offered = Arrays.stream(members, firstMember[group], firstMember[group + 1])
                        .iterator();
                isSearching = false;
            }
        }

        @Override
        public int next(@Nullable BitSet skipped) {
            if (isSearching) {
                Cursor cursor = current();
                int item = cursor.next(skipped);
                takeCounts(cursor);
                if (item != END) {
                    return item;
                }
                isSearching = false;
            }
            if (offered == null || !offered.hasNext()) {
                return END;
            }
            int item = offered.next();
            badShape = badProbe != null
                    ? badProbe
                    : requireNonNull(badShapes.get(group)).get(item);
            return item;
        }

        @Override
        public boolean passesTest() {
            if (!isSearching) {
                return true;
            }
            Cursor cursor = current();
            boolean passes = cursor.passesTest();
            takeCounts(cursor);
            return passes;
        }

        @Override
        public byte @Nullable [] badShape() {
            return badShape;
        }

        @Override
        public double distance() {
            return current().distance();
        }

        private void takeCounts(Cursor cursor) {
            candidates += cursor.candidates;
            matches += cursor.matches;
            cursor.candidates = 0;
            cursor.matches = 0;
        }

        private Cursor current() {
            ShapeIndex index = ofOwn.length == 0 ? null : own[group];
            if (index == null) {
                return ofListed;
            }
            Cursor cursor = ofOwn[group];
            if (cursor == null) {
                cursor = index.cursor(region);
                ofOwn[group] = cursor;
            }
            return cursor;
        }
    }
}
