package io.loxo.search;

import static io.loxo.search.AnswerTable.NEEDS_TESTS;
import static io.loxo.search.AnswerTable.NO_MATCH;
import static io.loxo.search.AnswerTable.UNKNOWN;
import static java.util.Objects.requireNonNull;

import io.loxo.index.BoxTree;
import io.loxo.index.Boxes;
import io.loxo.index.CorridorGrid;
import io.loxo.planar.prepared.Place;
import io.loxo.planar.prepared.PreparedShape;
import io.loxo.shape.Kind;
import io.loxo.surface.Metric;
import io.loxo.wkb.Wkb;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the items that a rule pairs with a probe, by the cheapest of three ways. The {@link FaceTree} or the
 * {@link PointGrid} answers most points outright. Otherwise a few candidates are gathered, from the grid, the tree or the
 * {@link LineCorridors}, and each is tested exactly. If the candidates are many,
 * the tree is walked one at a time, since a semi join wants only the first match.
 *
 * <p>A point is held as two numbers: storing a reference for each row would cost more, in the collector's write
 * barrier, than the search does. All but a point's first look-up runs {@link OutOfLine}.
 */
final class RangeCursor extends Cursor implements IntPredicate {
    /**
     * To learn about a shape costs the grid as much as some exact tests do. So it pays once there have been this many
     * points and this many tests for each entry, or else so many points that it is enough to spare them the tree.
     */
    private static final int TESTS_PER_ENTRY = 16;

    private static final int POINTS_PER_ENTRY = 256;

    /** Behind a {@link FaceTree}, a grid pays only if that leaves a test for every so many matches. */
    private static final int MATCHES_PER_TEST = 16;

    /** Beyond this many candidates the tree is walked. */
    private static final int MOST_GATHERED = Math.max(64, GridBlock.MOST_CANDIDATES);

    private final ShapeIndex index;
    private final Cells.Region region;
    private final Metric metric;
    private final boolean widensProbes;
    private final ObjDoubleConsumer<byte[]> slowStart = this::search;
    private final IntPredicate exactTest = this::holds;
    private long points;
    private long tests;
    private final @Nullable FaceTree faces;
    private @Nullable PointGrid grid;
    private final IntPredicate gathersOnce = this::gatherOnce;
    private long failuresBeforeCorridors;
    private @Nullable CorridorGrid corridors;

    /** What the faces or the grid have said of the probe. */
    private int answer;

    private final int[] found = new int[MOST_GATHERED];
    private BoxTree.@Nullable Walk walk;
    private boolean walking;
    private boolean isSplit;
    private int count;
    private int position;
    /** The one item that the grid has answered with, until it is handed out. */
    private int sureItem = END;

    /** The entry that was handed out last, if its test was deferred. */
    private int untested = END;

    private final Envelope box = new Envelope();
    /** Of a probe across a seam: the piece of its box that is still to be searched, and the one that has been. */
    private @Nullable Envelope laterPiece;

    private @Nullable Envelope earlierPiece;

    /** Null while the probe is the point that the box holds. */
    private @Nullable PreparedShape shape;

    /** The point as a shape, once a test has needed that. */
    private @Nullable PreparedShape point;

    private double metres;

    RangeCursor(ShapeIndex index, Cells.Region region) {
        this.index = index;
        this.region = region;
        this.metric = index.rule.metric();
        this.widensProbes = index.rule.hasDistance() && !index.bringsMetres;
        this.failuresBeforeCorridors = index.hasTriedCorridors() ? 0 : LineCorridors.failuresBeforeBuilding(index);
        this.faces = index.faces;
        this.grid = index.hasGrid() ? index.grid() : null;
    }

    @Override
    public void start(byte @Nullable [] wkb, double distance) {
        reset();
        if (wkb != null) {
            answer = Wkb.isPoint(wkb) ? lookUp(Wkb.x(wkb), Wkb.y(wkb)) : NEEDS_TESTS;
            if (!takeAnswer()) {
                OutOfLine.accept(slowStart, wkb, distance);
            }
        }
    }

    @Override
    public boolean tryStart(double x, double y) {
        reset();
        answer = lookUp(x, y);
        return takeAnswer();
    }

    @Override
    public int next(@Nullable BitSet skipped) {
        int item = sureItem;
        if (item == END) {
            return isSplit ? nextOfPieces(skipped) : nextOfBox(skipped);
        }
        sureItem = END;
        candidates++;
        matches++;
        return item;
    }

    @Override
    public boolean passesTest() {
        int entry = untested;
        untested = END;
        return entry == END || countMatch(OutOfLine.test(exactTest, entry));
    }

    private void reset() {
        sureItem = END;
        untested = END;
        count = 0;
        position = 0;
        walking = false;
        isSplit = false;
    }

    private int lookUp(double x, double y) {
        if (!metric.isOwnBox(x, y)) {
            return NEEDS_TESTS;
        }
        return faces != null ? faces.answer(x, y) : grid != null ? grid.answer(x, y) : NEEDS_TESTS;
    }

    /** Fills in an unknown answer. What the faces leave to the tests, the grid may still know. */
    private void learn(double x, double y) {
        if (faces != null) {
            answer = answer == UNKNOWN ? faces.learn(x, y) : answer;
            answer = answer == NEEDS_TESTS && grid != null ? grid.answer(x, y) : answer;
        }
        if (answer == UNKNOWN) {
            answer = requireNonNull(grid).learn(x, y);
        }
    }

    /** Whether the answer settles the search. */
    private boolean takeAnswer() {
        if (!PointGrid.isSure(answer)) {
            return answer == NO_MATCH;
        }
        if (isInPeriod(PointGrid.entry(answer))) {
            sureItem = index.items[PointGrid.entry(answer)];
        }
        return true;
    }

    private int nextOfBox(@Nullable BitSet skipped) {
        return position < count ? nextThatHolds(skipped) : walking ? nextOfWalk(requireNonNull(walk), skipped) : END;
    }

    private int nextOfPieces(@Nullable BitSet skipped) {
        int item = nextOfBox(skipped);
        if (item != END || laterPiece == null) {
            return item;
        }
        earlierPiece = box.copy();
        box.init(laterPiece);
        laterPiece = null;
        count = 0;
        position = 0;
        searchTree();
        return nextOfBox(skipped);
    }

    private boolean isPlainPoint(byte[] wkb) {
        return Wkb.isPoint(wkb) && metric.isOwnBox(Wkb.x(wkb), Wkb.y(wkb));
    }

    private int nextThatHolds(@Nullable BitSet skipped) {
        while (position < count) {
            int candidate = found[position++];
            int entry = PointGrid.entry(candidate);
            if ((PointGrid.isSure(candidate) ? isInPeriod(entry) : belongsToCell(entry))
                    && (skipped == null || !skipped.get(index.items[entry]))) {
                if (isHandedOut(candidate)) {
                    return index.items[entry];
                }
            }
        }
        return END;
    }

    /** A skipped item stays skipped, so it is retired from the walk and later searches do not meet it. */
    private int nextOfWalk(BoxTree.Walk rest, @Nullable BitSet skipped) {
        for (int entry = rest.next(); entry != BoxTree.Walk.END; entry = rest.next()) {
            if (skipped != null && skipped.get(index.items[entry])) {
                rest.retire();
            } else if (belongsToCell(entry) && isHandedOut(entry)) {
                return index.items[entry];
            }
        }
        return END;
    }

    /** The test of a point is so cheap that it is never deferred. */
    private boolean isHandedOut(int candidate) {
        candidates++;
        if (defersTests && shape != null) {
            untested = candidate;
            return true;
        }
        return countMatch(PointGrid.isSure(candidate) || OutOfLine.test(exactTest, candidate));
    }

    private boolean countMatch(boolean isMatch) {
        matches += isMatch ? 1 : 0;
        return isMatch;
    }

    /** Collects a candidate from the tree, and ends the search when there are too many. */
    @Override
    public boolean test(int entry) {
        found[count++] = entry;
        return count == found.length;
    }

    private void search(byte[] wkb, double distance) {
        if (isPlainPoint(wkb)) {
            learn(Wkb.x(wkb), Wkb.y(wkb));
        }
        metres = distance;
        if (takeAnswer() || index.size() == 0) {
            return;
        }
        double x = !widensProbes && isPlainPoint(wkb) ? Wkb.x(wkb) : Double.NaN;
        if (Double.isNaN(x)) {
            startShape(wkb);
            return;
        }
        double y = Wkb.y(wkb);
        box.init(x, x, y, y);
        shape = null;
        point = null;
        if (searchCorridors(x, y)) {
            return;
        }
        int[] ofSquare = grid == null ? null : grid.candidates(x, y);
        if (ofSquare == null) {
            searchTree();
        } else {
            count = ofSquare.length;
            System.arraycopy(ofSquare, 0, found, 0, count);
        }
        points += faces == null || faces.isBuilt() ? 1 : 0;
        if (grid == null && corridors == null && !index.isList && wouldGridPay()) {
            grid = index.grid();
        }
    }

    /** False if there are no corridors, or too many hold the point. They take the grid's place once they pay. */
    private boolean searchCorridors(double x, double y) {
        if (tests - matches > failuresBeforeCorridors) {
            failuresBeforeCorridors = Long.MAX_VALUE;
            corridors = index.corridors();
            grid = corridors == null ? grid : null;
        }
        if (corridors != null && corridors.visitAll(x, y, gathersOnce)) {
            return true;
        }
        count = 0;
        return false;
    }

    private boolean gatherOnce(int candidate) {
        for (int i = 0; i < count; i++) {
            if (PointGrid.entry(found[i]) == PointGrid.entry(candidate)) {
                // A sure candidate is negative, and so takes the place of one that needs a test.
                found[i] = Math.min(found[i], candidate);
                return false;
            }
        }
        return test(candidate);
    }

    private boolean wouldGridPay() {
        if (faces != null && tests * MATCHES_PER_TEST < matches) {
            return false;
        }
        long entries = index.size();
        return Math.min(points, tests) > TESTS_PER_ENTRY * entries || points > POINTS_PER_ENTRY * entries;
    }

    private void startShape(byte[] wkb) {
        Envelope own = index.rule.box(wkb);
        if (own != null) {
            box.init(own);
            if (widensProbes) {
                index.rule.widen(box, metres);
            }
            List<Envelope> pieces = index.surface.pieces(box);
            isSplit = pieces.size() > 1;
            if (isSplit) {
                box.init(pieces.get(0));
                laterPiece = pieces.get(1);
                earlierPiece = null;
            }
            shape = new PreparedShape(wkb);
            searchTree();
        }
    }

    private void searchTree() {
        if (index.isList) {
            for (int entry = firstEntry; entry < endEntry; entry++) {
                found[count++] = entry;
            }
            return;
        }
        SearchFilter filter = index.filter;
        boolean searches = filter == null || !filter.rulesOut(box);
        walking = searches && (index.periods != null || index.anyCandidate(box, this));
        if (walking) {
            count = 0;
            walk = walk == null ? index.tree().walk() : walk;
            walk.start(box, from, to);
        } else if (filter != null && searches && count == 0) {
            filter.countEmptySearch();
        }
    }

    /** Whether the pair's boxes and periods meet, and this cell is the one that reports it. */
    private boolean belongsToCell(int entry) {
        Boxes boxes = index.boxes;
        return ReferencePoint.isInCell(
                        region, box, boxes.minX(entry), boxes.minY(entry), boxes.maxX(entry), boxes.maxY(entry))
                && isInPeriod(entry)
                && !((isSplit || index.hasSplitItems) && metEarlier(entry));
    }

    private boolean isInPeriod(int entry) {
        double[] periods = index.periods;
        return periods == null
                || ReferencePoint.isInCellPeriod(region, from, to, periods[2 * entry], periods[2 * entry + 1]);
    }

    /** Two boxes across a seam may meet in several pairs of pieces, of which only the first counts. */
    private boolean metEarlier(int entry) {
        int otherPiece = index.otherPiece(entry);
        return (otherPiece < entry && box.intersects(index.box(otherPiece)))
                || (isSplit
                        && earlierPiece != null
                        && (earlierPiece.intersects(index.box(entry))
                                || earlierPiece.intersects(index.box(otherPiece))));
    }

    private boolean holds(int entry) {
        tests++;
        double distance = index.metres(entry, metres);
        if (shape != null && among != null && !among.test(index.items[entry])) {
            return false;
        }
        PreparedShape other = index.shape(entry);
        if (shape == null && index.holdsInside && Wkb.kind(other.wkb()).single() == Kind.POLYGON) {
            Place place = index.surface.locate(other, box.getMinX(), box.getMinY());
            if (place != Place.BOUNDARY) {
                return place == Place.INSIDE;
            }
        }
        PreparedShape probe = shape == null ? point() : shape;
        return index.isFirst ? index.rule.test(other, probe, distance) : index.rule.test(probe, other, distance);
    }

    private PreparedShape point() {
        if (point == null) {
            point = new PreparedShape(Wkb.point(box.getMinX(), box.getMinY()));
        }
        return point;
    }
}
