package io.loxo.planar.buffer;

import static io.loxo.index.BoxTree.BOX;

import io.loxo.errors.Interruption;
import io.loxo.index.Span;
import io.loxo.planar.buffer.Piece.Arc;
import io.loxo.planar.buffer.Piece.Segment;
import io.loxo.planar.buffer.Piece.Stop;

/**
 * Finds where the pieces of a raw outline cross, and gives both pieces a stop there.
 *
 * <p>Pieces that follow each other lie together, so a binary tree of boxes over them in that order needs no sorting. The
 * tree is joined with itself. Node n has the children 2n and 2n + 1, and the last half of the nodes are the pieces.
 *
 * <p>An error across two pieces moves their crossing along them by that error over the sine of their angle. A crossing that
 * is within this margin of a piece's end, or of another crossing, is {@linkplain RawOutline#doubt in doubt}.
 */
final class PieceCrossings {
    /** A crossing costs about as much as so many comparisons of boxes. */
    private static final int STEPS_PER_CROSSING = 20;

    /** So many take some 60 MB. */
    private static final int MOST_CROSSINGS = 500_000;

    private final RawOutline outline;
    private final double radius;
    private final double error;
    private final int leaves;
    private final double[] boxes;
    private int crossings;

    private PieceCrossings(RawOutline outline) {
        this.outline = outline;
        radius = outline.radius;
        error = outline.error;
        leaves = outline.pieces.size();
        boxes = new double[2 * leaves * BOX];
        for (int i = 0; i < leaves; i++) {
            outline.pieces.get(i).putBox(boxes, (leaves + i) * BOX);
        }
        for (int at = (leaves - 1) * BOX; at > 0; at -= BOX) {
            boxes[at] = Math.min(boxes[2 * at], boxes[2 * at + BOX]);
            boxes[at + 1] = Math.min(boxes[2 * at + 1], boxes[2 * at + BOX + 1]);
            boxes[at + 2] = Math.max(boxes[2 * at + 2], boxes[2 * at + BOX + 2]);
            boxes[at + 3] = Math.max(boxes[2 * at + 3], boxes[2 * at + BOX + 3]);
        }
    }

    static void addTo(RawOutline outline) {
        PieceCrossings finder = new PieceCrossings(outline);
        for (int node = finder.leaves - 1; node > 0 && !outline.isAbandoned(); node--) {
            Interruption.check();
            finder.join(2 * node, 2 * node + 1);
        }
    }

    private void join(int a, int b) {
        outline.spend(1);
        if (boxes[a * BOX] > boxes[b * BOX + 2] + error
                || boxes[b * BOX] > boxes[a * BOX + 2] + error
                || boxes[a * BOX + 1] > boxes[b * BOX + 3] + error
                || boxes[b * BOX + 1] > boxes[a * BOX + 3] + error
                || outline.isAbandoned()) {
            return;
        }
        int higher = Math.min(a, b);
        int lower = Math.max(a, b);
        if (higher < leaves) {
            join(2 * higher, lower);
            join(2 * higher + 1, lower);
        } else {
            cross(outline.pieces.get(a - leaves), outline.pieces.get(b - leaves));
        }
    }

    /** Pieces that share a vertex of the shape meet at most at their ends, since an inner corner has been trimmed. */
    private void cross(Piece a, Piece b) {
        if (a.sharesVertex(b)) {
            return;
        }
        if (a instanceof Segment segment) {
            if (b instanceof Segment other) {
                crossSegments(segment, other);
            } else {
                crossArc(segment, (Arc) b);
            }
        } else if (b instanceof Segment segment) {
            crossArc(segment, (Arc) a);
        } else {
            crossArcs((Arc) a, (Arc) b);
        }
    }

    private void crossSegments(Segment a, Segment b) {
        double sin = a.unitX * b.unitY - a.unitY * b.unitX;
        double sideOfB = a.side(b.start.x, b.start.y);
        double sideOfA = b.side(a.start.x, a.start.y);
        if (!isOneSide(sideOfB, sideOfB + sin * b.length) && !isOneSide(sideOfA, sideOfA - sin * a.length)) {
            double along = -sideOfB / sin;
            meet(a, b, b.start.x + along * b.unitX, b.start.y + along * b.unitY);
        }
    }

    private boolean isOneSide(double start, double end) {
        return (start > error && end > error) || (start < -error && end < -error);
    }

    private void crossArc(Segment segment, Arc arc) {
        double side = segment.side(arc.centreX, arc.centreY);
        crossAbout(
                segment,
                arc,
                Math.abs(side),
                arc.centreX + side * segment.unitY,
                arc.centreY - side * segment.unitX,
                segment.unitX,
                segment.unitY);
    }

    /** Equal circles cross on the bisector of their centres. */
    private void crossArcs(Arc a, Arc b) {
        double dx = b.centreX - a.centreX;
        double dy = b.centreY - a.centreY;
        double apart = Span.lengthOf(dx, dy);
        if (apart > 0) {
            crossAbout(a, b, apart / 2, a.centreX + dx / 2, a.centreY + dy / 2, -dy / apart, dx / apart);
        } else {
            checkOverlap(a, b);
            checkOverlap(b, a);
        }
    }

    /**
     * Arcs of one circle, as round a place that a track passes twice, overlap from the start of one of them. If that start is
     * covered, the overlap can only emerge where a third piece crosses both, and those two crossings are then in doubt.
     */
    private void checkOverlap(Arc arc, Arc other) {
        if (other.inset(arc.start.x, arc.start.y) >= -error) {
            outline.doubt(arc.start.x, arc.start.y, error, arc.firstVertex);
        }
    }

    /** The two points where a line crosses a circle, given the line's nearest point to the centre and its distance. */
    private void crossAbout(Piece a, Piece b, double distance, double x, double y, double unitX, double unitY) {
        if (distance < radius - error) {
            double half = Math.sqrt((radius - distance) * (radius + distance));
            meet(a, b, x - half * unitX, y - half * unitY);
            meet(a, b, x + half * unitX, y + half * unitY);
        } else if (distance <= radius + error) {
            // They graze, and stay within the error of each other for about this far.
            double margin = 2 * Math.sqrt(radius * error);
            if (Math.min(a.inset(x, y), b.inset(x, y)) >= -margin) {
                outline.doubt(x, y, margin, a.firstVertex);
            }
        }
    }

    /** The point is on the lines or circles of both pieces. If those coincide it is NaN, which is a doubt too. */
    private void meet(Piece a, Piece b, double x, double y) {
        double sin = a.headingX(y) * b.headingY(x) - a.headingY(x) * b.headingX(y);
        double margin = error / Math.abs(sin);
        double inset = Math.min(a.inset(x, y), b.inset(x, y));
        if (inset > margin) {
            Piece emerging = sin > 0 ? a : b;
            Piece covered = sin > 0 ? b : a;
            Stop turnOff = new Stop(emerging, x, y, emerging.position(x, y), margin, null);
            insert(turnOff);
            insert(new Stop(covered, x, y, covered.position(x, y), margin, turnOff));
            outline.spend(STEPS_PER_CROSSING);
            if (++crossings > MOST_CROSSINGS) {
                outline.abandon();
            }
        } else if (!(inset < -margin)) {
            outline.doubt(x, y, margin, a.firstVertex);
        }
    }

    private void insert(Stop stop) {
        Stop before = stop.piece.start;
        while (before.next != null && before.next.position < stop.position) {
            before = before.next;
            outline.spend(1);
        }
        stop.next = before.next;
        before.next = stop;
        checkOrder(before, stop);
        if (stop.next != null) {
            checkOrder(stop, stop.next);
        }
    }

    private void checkOrder(Stop first, Stop second) {
        double margin = first.margin + second.margin;
        if (second.position - first.position <= margin) {
            outline.doubt(second.x, second.y, margin, second.piece.firstVertex);
        }
    }
}
