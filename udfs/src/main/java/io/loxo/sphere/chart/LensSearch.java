package io.loxo.sphere.chart;

import io.loxo.sphere.Arcs;
import io.loxo.wkb.PathCursor;
import io.loxo.wkb.Vertices;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Searches polygons for a vertex in the {@link Lens} of one of their own edges. If there is none, their rings lie to each
 * other on the globe as they do in flat degrees, which is then known without a chart.
 *
 * <p>A flat edge and its arc both give one latitude for each longitude between the same two ends, and an edge along a
 * meridian does not bend at all. Two lines meet at most once, and so do two arcs. So two edges cross just if their order
 * from south to north differs at the two ends of the longitudes that they share, and at each of those ends one of them has
 * a vertex. Every crossing, and every ring's place in another, thus follows from which vertices are north of which edges.
 * That changes only for a vertex in a lens.
 *
 * <p>The rings are cut into runs of 64 edges, so that a set of a run's vertices is the bits of one long. A run has a
 * range-encoded bitmap index: for each column and each row of a grid over its box, the set of the vertices that come before
 * it. The vertices in an edge's box then follow from a few operations on bits, and mostly there are none. A plane sweep
 * finds the runs whose boxes meet.
 *
 * <p>Boxes and grids are in fixed point, since whole numbers are compared several times faster. The rounding keeps the order
 * of two numbers or makes them equal, so no vertex in an edge's box is missed.
 */
final class LensSearch {
    /** A unit of the fixed point is 5 cm, and a whole turn each way fits an int. */
    private static final int UNITS_PER_DEGREE = 1 << 21;

    /** A sum with this has no digits after the point, so its low bits are the other term, rounded. */
    private static final double ROUNDER = 0x1.8p52;

    /** A shape that needs more tests than this for each vertex is quicker to check in another way. */
    private static final int MOST_TESTS = 256;

    private static final Comparator<Run> FROM_THE_WEST = (one, other) -> Integer.compare(one.west, other.west);

    private final Lens lens = new Lens();
    private final List<Run> runs = new ArrayList<>(1);
    private long testsLeft;

    private LensSearch() {}

    /** True only if no vertex of these polygons lies in a lens. False also where that is not quickly seen. */
    static boolean findsNoVertex(byte[] polygons) {
        LensSearch search = new LensSearch();
        for (PathCursor ring = new PathCursor(polygons); ring.next(); ) {
            if (!search.add(ring.keep())) {
                return false;
            }
        }
        return search.sweep();
    }

    /** False if the flat map may not show the ring rightly. */
    private boolean add(Vertices ring) {
        int west = Integer.MAX_VALUE;
        int east = Integer.MIN_VALUE;
        for (int from = 0; from < ring.size() - 1; from += Long.SIZE) {
            Run run = new Run(ring, from, Math.min(Long.SIZE, ring.size() - 1 - from));
            if (!run.measure()) {
                return false;
            }
            run.index();
            runs.add(run);
            west = Math.min(west, run.west);
            east = Math.max(east, run.east);
        }
        testsLeft += (long) MOST_TESTS * ring.size();
        // Less than half a turn wide, a ring has the same inside on the globe as on the map.
        return isNarrower(west, east, 180);
    }

    private boolean sweep() {
        runs.sort(FROM_THE_WEST);
        for (int i = 0; i < runs.size(); i++) {
            Run run = runs.get(i);
            // A shape that is a whole turn wide may meet itself round the back of the globe.
            if (!isNarrower(runs.get(0).west, run.east, 360) || !areClear(run, run, true)) {
                return false;
            }
            for (int j = i + 1; j < runs.size() && runs.get(j).west <= run.east; j++) {
                Run other = runs.get(j);
                if (--testsLeft < 0
                        || (run.sharesLatitudesWith(other)
                                && !(areClear(run, other, false) && areClear(other, run, false)))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Whether the lenses of one run hold no vertex of another. */
    private boolean areClear(Run ofEdges, Run ofVertices, boolean isSameRun) {
        int[] x = ofEdges.x;
        int[] y = ofEdges.y;
        for (int end = 1; end < x.length; end++) {
            // The two ends of an edge lie in its box, but not in its lens.
            long ownEnd = isSameRun ? 1L << (end - 1) : 0;
            long near = ~(ownEnd | ownEnd >>> 1)
                    & ofVertices.within(
                            Math.min(x[end - 1], x[end]),
                            Math.min(y[end - 1], y[end]) - ofEdges.bulge,
                            Math.max(x[end - 1], x[end]),
                            Math.max(y[end - 1], y[end]) + ofEdges.bulge);
            if (near != 0 && !isClear(ofEdges.ring, ofEdges.from + end, ofVertices, near)) {
                return false;
            }
        }
        testsLeft -= x.length;
        return testsLeft >= 0;
    }

    /** Whether the lens of the edge that ends at a ring's vertex holds none of a set of a run's vertices. */
    private boolean isClear(Vertices ring, int end, Run run, long vertices) {
        lens.set(ring.x(end - 1), ring.y(end - 1), ring.x(end), ring.y(end));
        testsLeft -= Long.bitCount(vertices);
        for (long left = vertices; left != 0; left &= left - 1) {
            int vertex = run.from + 1 + Long.numberOfTrailingZeros(left);
            if (lens.mayHold(run.ring.x(vertex), run.ring.y(vertex))) {
                return false;
            }
        }
        return true;
    }

    /** Allows for the rounding of both sides. */
    private static boolean isNarrower(int west, int east, int degrees) {
        return (long) east - west < degrees * UNITS_PER_DEGREE - 1;
    }

    private static int toUnits(double degrees) {
        return (int) Double.doubleToRawLongBits(degrees * UNITS_PER_DEGREE + ROUNDER);
    }

    /** Up to 64 edges in a row. In a set, bit i stands for the vertex at which edge i ends. */
    private static final class Run {
        /** The number of columns, and of rows. */
        private static final int STRIPES = 32;

        final Vertices ring;
        final int from;
        final int[] x;
        final int[] y;

        int west = Integer.MAX_VALUE;
        int east = Integer.MIN_VALUE;
        int south = Integer.MAX_VALUE;
        int north = Integer.MIN_VALUE;

        /** No arc passes the latitudes of its ends by more units than this. */
        int bulge;

        private final long[] westOfColumn = new long[STRIPES + 1];
        private final long[] southOfRow = new long[STRIPES + 1];

        /** Stripes for each unit, times 2^32. */
        private long columnScale;

        private long rowScale;

        Run(Vertices ring, int from, int edges) {
            this.ring = ring;
            this.from = from;
            this.x = new int[edges + 1];
            this.y = new int[edges + 1];
        }

        /** Reads the vertices and their box. False if the fixed point or the bound of {@link Lens} does not hold for them. */
        boolean measure() {
            int widest = 0;
            int before = toUnits(ring.x(from));
            for (int i = 0; i < x.length; i++) {
                double lon = ring.x(from + i);
                double lat = ring.y(from + i);
                if (!(Math.abs(lon) <= 360 && Math.abs(lat) < 90)) {
                    return false;
                }
                x[i] = toUnits(lon);
                y[i] = toUnits(lat);
                widest = Math.max(widest, Math.abs(x[i] - before));
                before = x[i];
                west = Math.min(west, x[i]);
                east = Math.max(east, x[i]);
                south = Math.min(south, y[i]);
                north = Math.max(north, y[i]);
            }
            double width = (widest + 1.0) / UNITS_PER_DEGREE;
            bulge = toUnits(Arcs.mostBulge(width)) + 2;
            return width <= Lens.WIDEST_EDGE;
        }

        void index() {
            columnScale = (long) (STRIPES * 0x1p32 / (east - west + 2));
            rowScale = (long) (STRIPES * 0x1p32 / (north - south + 2));
            for (int end = 1; end < x.length; end++) {
                westOfColumn[column(x[end]) + 1] |= 1L << (end - 1);
                southOfRow[row(y[end]) + 1] |= 1L << (end - 1);
            }
            long westward = 0;
            long southward = 0;
            for (int stripe = 1; stripe <= STRIPES; stripe++) {
                westward |= westOfColumn[stripe];
                southward |= southOfRow[stripe];
                westOfColumn[stripe] = westward;
                southOfRow[stripe] = southward;
            }
        }

        /** A set that has all the vertices in a box, and those that share a column and a row with it. */
        long within(int minX, int minY, int maxX, int maxY) {
            if (maxX < west || minX > east || maxY < south || minY > north) {
                return 0;
            }
            return westOfColumn[column(Math.min(maxX, east)) + 1]
                    & ~westOfColumn[column(Math.max(minX, west))]
                    & southOfRow[row(Math.min(maxY, north)) + 1]
                    & ~southOfRow[row(Math.max(minY, south))];
        }

        private int column(int units) {
            return (int) (((units - west) * columnScale) >> Integer.SIZE);
        }

        private int row(int units) {
            return (int) (((units - south) * rowScale) >> Integer.SIZE);
        }

        boolean sharesLatitudesWith(Run other) {
            int bulges = bulge + other.bulge;
            return south <= other.north + bulges && other.south <= north + bulges;
        }
    }
}
