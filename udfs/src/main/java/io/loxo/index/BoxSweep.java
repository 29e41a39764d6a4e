package io.loxo.index;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds each pair of boxes that meet within one set of boxes, once. The boxes have three axes.
 *
 * <p>Searching a tree for each box would find every pair twice, and would jump about in memory. This is the
 * <em>forward scan</em> of a plane sweep instead: the boxes are sorted by their starts on one axis, and each is compared
 * with those that follow it until one starts beyond its end. That alone would compare a box with all that lie beside
 * it, however far away. So the other two axes are first cut into strips, and each <em>tile</em> where two strips cross
 * is swept by itself (Tsitsigkos, Bouros, Mamoulis and Terrovitis, "Parallel In-Memory Evaluation of Spatial Joins",
 * 2019). A box is put into every tile that it meets, and a pair is reported by the first tile that holds both.
 */
public final class BoxSweep {
    /** Doubles for each box: the least and the greatest value on the first axis, and then on the other two. */
    public static final int BOX = 6;

    private static final int AXES = BOX / 2;
    private static final int SAMPLE_SIZE = 1024;
    private static final int STRIP_BITS = 6;

    /** Strips are merged until all tiles together hold at most this many times the boxes. */
    private static final int MOST_COPIES = 3;

    // Flags that tell whether a box starts within the strips of the tile that is being swept.
    private static final int STARTS_IN_COLUMN = 1;
    private static final int STARTS_IN_ROW = 2;

    private final double[] boxes;
    private final int sweptAxis;
    private final double origin;
    private final Strips columns;
    private final Strips rows;

    /** The boxes of one tile after another. An entry has the box's sort key in its high half and its number in the low. */
    private final long[] entries;

    /** For each tile, where its entries end. */
    private final int[] tileEnds;

    /** The boxes and the flags of the current tile, side by side in the order of the sweep. */
    private final double[] swept;

    private final byte[] flags;
    private int tile = -1;
    private int tileStart;
    private int tileSize;
    private int current;
    private int following;

    /** Box i is the i-th of the first {@code count}. */
    public BoxSweep(double[] boxes, int count) {
        this.boxes = boxes;
        double[][] starts = IntStream.range(0, AXES)
                .mapToObj(axis -> sample(count)
                        .mapToDouble(box -> least(box, axis))
                        .sorted()
                        .toArray())
                .toArray(double[][]::new);
        long[] overlaps = IntStream.range(0, AXES)
                .mapToLong(axis -> overlaps(axis, starts[axis], count))
                .toArray();
        sweptAxis = IntStream.range(0, AXES)
                .boxed()
                .min(Comparator.comparingLong(axis -> overlaps[axis]))
                .orElseThrow();
        double median = count == 0 ? 0 : starts[sweptAxis][starts[sweptAxis].length / 2];
        origin = Double.isFinite(median) ? median : 0;
        columns = new Strips((sweptAxis + 1) % AXES, starts[(sweptAxis + 1) % AXES], count);
        rows = new Strips((sweptAxis + 2) % AXES, starts[(sweptAxis + 2) % AXES], count);
        long copies = copies(count);
        for (; copies > (long) MOST_COPIES * count; copies = copies(count)) {
            (columns.crossings >= rows.crossings ? columns : rows).mergeNeighbours();
        }
        entries = new long[Math.toIntExact(copies)];
        tileEnds = new int[columns.count * rows.count];
        int largest = fillTiles(count);
        swept = new double[largest * BOX];
        flags = new byte[largest];
    }

    /** Moves to the next pair. False after the last. A box is not paired with itself. */
    public boolean next() {
        while (current < tileSize || nextTile()) {
            if (scanForward()) {
                return true;
            }
            following = ++current;
        }
        return false;
    }

    public int one() {
        return (int) entries[tileStart + current];
    }

    public int other() {
        return (int) entries[tileStart + following];
    }

    private boolean scanForward() {
        int at = current * BOX;
        long lastEntry = (long) sortKey(swept[at + 2 * sweptAxis + 1]) << Integer.SIZE | Integer.MAX_VALUE;
        for (int next = following + 1; next < tileSize && entries[tileStart + next] <= lastEntry; next++) {
            if (meet(at, next * BOX) && (flags[current] | flags[next]) == (STARTS_IN_COLUMN | STARTS_IN_ROW)) {
                following = next;
                return true;
            }
        }
        return false;
    }

    /** All six sides are compared, with no branch between them: the outcomes are too random to predict. */
    @SuppressWarnings("ShortCircuitBoolean")
    private boolean meet(int a, int b) {
        return (swept[a] <= swept[b + 1])
                & (swept[b] <= swept[a + 1])
                & (swept[a + 2] <= swept[b + 3])
                & (swept[b + 2] <= swept[a + 3])
                & (swept[a + 4] <= swept[b + 5])
                & (swept[b + 4] <= swept[a + 5]);
    }

    private boolean nextTile() {
        current = 0;
        following = 0;
        do {
            tileStart += tileSize;
            tileSize = 0;
            if (tile + 1 == tileEnds.length) {
                return false;
            }
            tileSize = tileEnds[++tile] - tileStart;
        } while (tileSize < 2);
        Arrays.sort(entries, tileStart, tileStart + tileSize);
        int column = tile % columns.count;
        int row = tile / columns.count;
        for (int i = 0; i < tileSize; i++) {
            int box = (int) entries[tileStart + i];
            System.arraycopy(boxes, box * BOX, swept, i * BOX, BOX);
            flags[i] = (byte) ((columns.first[box] == column ? STARTS_IN_COLUMN : 0)
                    | (rows.first[box] == row ? STARTS_IN_ROW : 0));
        }
        return true;
    }

    /** A counting sort of the boxes into their tiles. It returns the size of the largest tile. */
    private int fillTiles(int count) {
        for (int box = 0; box < count; box++) {
            for (int row = rows.first[box]; row <= rows.last[box]; row++) {
                for (int column = columns.first[box]; column <= columns.last[box]; column++) {
                    tileEnds[row * columns.count + column]++;
                }
            }
        }
        int largest = 0;
        for (int each = 0, start = 0; each < tileEnds.length; each++) {
            int size = tileEnds[each];
            largest = Math.max(largest, size);
            tileEnds[each] = start;
            start += size;
        }
        for (int box = 0; box < count; box++) {
            long entry = (long) sortKey(least(box, sweptAxis)) << Integer.SIZE | box;
            for (int row = rows.first[box]; row <= rows.last[box]; row++) {
                for (int column = columns.first[box]; column <= columns.last[box]; column++) {
                    entries[tileEnds[row * columns.count + column]++] = entry;
                }
            }
        }
        return largest;
    }

    /**
     * The bits of a float, in an order that integers share. Rounding never gives a greater value a lower key, so a scan
     * may compare a few boxes too many but misses none. Measuring from the median keeps the digits of a timestamp.
     */
    private int sortKey(double value) {
        int bits = Float.floatToIntBits((float) (value - origin) + 0f);
        return bits ^ (bits >> 31 >>> 1);
    }

    private long copies(int count) {
        long copies = 0;
        for (int box = 0; box < count; box++) {
            copies += (columns.last[box] - columns.first[box] + 1L) * (rows.last[box] - rows.first[box] + 1);
        }
        return copies;
    }

    /** How many sampled boxes start within other sampled boxes, which is what a sweep along this axis would cost. */
    private long overlaps(int axis, double[] starts, int count) {
        return sample(count)
                .mapToLong(box -> {
                    double start = least(box, axis);
                    int before = start == Double.NEGATIVE_INFINITY ? 0 : rank(starts, Math.nextDown(start));
                    return (long) rank(starts, greatest(box, axis)) - before;
                })
                .sum();
    }

    private static IntStream sample(int count) {
        int size = Math.min(count, SAMPLE_SIZE);
        return IntStream.range(0, size).map(i -> (int) ((long) i * count / size));
    }

    /** How many of the sorted values are at most this one. */
    private static int rank(double[] sorted, double value) {
        int rank = 0;
        for (int step = Integer.highestOneBit(sorted.length); step > 0; step >>= 1) {
            rank += rank + step <= sorted.length && sorted[rank + step - 1] <= value ? step : 0;
        }
        return rank;
    }

    private double least(int box, int axis) {
        return boxes[box * BOX + 2 * axis];
    }

    private double greatest(int box, int axis) {
        return boxes[box * BOX + 2 * axis + 1];
    }

    /** One axis, cut at quantiles of the boxes' starts so that a dense city gets narrow strips. */
    private final class Strips {
        /** For each box, the first and the last strip that it meets. */
        final byte[] first;

        final byte[] last;
        int count;

        /** How often a box crosses a border between two strips. */
        long crossings;

        Strips(int axis, double[] starts, int boxCount) {
            // A few boxes are not worth many tiles.
            int wanted = Math.min(1 << STRIP_BITS, (int) Math.sqrt(boxCount) / 2);
            double[] borders = IntStream.range(1, wanted)
                    .mapToDouble(i -> starts[i * starts.length / wanted])
                    .filter(border -> border > starts[0])
                    .distinct()
                    .toArray();
            count = borders.length + 1;
            first = new byte[boxCount];
            last = new byte[boxCount];
            for (int box = 0; box < boxCount; box++) {
                int strip = rank(borders, least(box, axis));
                first[box] = (byte) strip;
                while (strip < borders.length && borders[strip] <= greatest(box, axis)) {
                    strip++;
                    crossings++;
                }
                last[box] = (byte) strip;
            }
            while (crossings > boxCount / 2) {
                mergeNeighbours();
            }
        }

        void mergeNeighbours() {
            count = (count + 1) / 2;
            crossings = 0;
            for (int box = 0; box < first.length; box++) {
                first[box] = (byte) (first[box] / 2);
                last[box] = (byte) (last[box] / 2);
                crossings += last[box] - first[box];
            }
        }
    }
}
