package io.loxo.planar.buffer;

import io.loxo.index.BoxTree;
import org.jspecify.annotations.Nullable;

/** A segment or an arc of a {@link RawOutline}. What lies just to its left is within the radius of the shape. */
abstract sealed class Piece {
    /** The start of a piece, or a place where another crosses it. */
    static final class Stop {
        final Piece piece;
        final double x;
        final double y;
        /** The distance from the start of the piece. */
        final double position;
        /** How far off the position may be. */
        final double margin;
        /** Where the piece goes into the area on another's left, the outline turns onto that other, at this stop. */
        final @Nullable Stop turnOff;

        /** The next stop along the piece. */
        @Nullable
        Stop next;

        boolean isTraced;

        Stop(Piece piece, double x, double y, double position, double margin, @Nullable Stop turnOff) {
            this.piece = piece;
            this.x = x;
            this.y = y;
            this.position = position;
            this.margin = margin;
            this.turnOff = turnOff;
        }

        /** The stop from which an outline through this one goes on. Null if it runs into the buffer instead. */
        @Nullable
        Stop successor() {
            return next != null ? next.turnOff : piece.following == null ? null : piece.following.start;
        }
    }

    /** The vertices at the ends of a segment's edge. For an arc, both are its centre. */
    final int firstVertex;

    final int lastVertex;
    final double length;
    final Stop start;

    /** The piece that starts where this one ends, if any does. */
    @Nullable
    Piece following;

    private Piece(int firstVertex, int lastVertex, double x, double y, double length) {
        this.firstVertex = firstVertex;
        this.lastVertex = lastVertex;
        this.length = length;
        this.start = new Stop(this, x, y, 0, 0, null);
    }

    final boolean sharesVertex(Piece other) {
        return firstVertex == other.firstVertex
                || firstVertex == other.lastVertex
                || lastVertex == other.firstVertex
                || lastVertex == other.lastVertex;
    }

    /** Writes the piece's box in the layout of {@link BoxTree#BOX}. */
    abstract void putBox(double[] boxes, int at);

    /** For a point of the piece's line or circle: about how far it is from the nearer end. Negative if it is off the piece. */
    abstract double inset(double x, double y);

    /** The distance from the start to a point of the piece. */
    abstract double position(double x, double y);

    /** The x of the unit vector along the piece, at a point of it. */
    abstract double headingX(double y);

    abstract double headingY(double x);

    /** An edge, moved to its right by the radius. */
    static final class Segment extends Piece {
        final double unitX;
        final double unitY;

        Segment(int firstVertex, int lastVertex, double x, double y, double unitX, double unitY, double length) {
            super(firstVertex, lastVertex, x, y, length);
            this.unitX = unitX;
            this.unitY = unitY;
        }

        /** How far a point is to the left of the segment's line. */
        double side(double x, double y) {
            return unitX * (y - start.y) - unitY * (x - start.x);
        }

        @Override
        void putBox(double[] boxes, int at) {
            double endX = start.x + length * unitX;
            double endY = start.y + length * unitY;
            boxes[at] = Math.min(start.x, endX);
            boxes[at + 1] = Math.min(start.y, endY);
            boxes[at + 2] = Math.max(start.x, endX);
            boxes[at + 3] = Math.max(start.y, endY);
        }

        @Override
        double inset(double x, double y) {
            double position = position(x, y);
            return Math.min(position, length - position);
        }

        @Override
        double position(double x, double y) {
            return unitX * (x - start.x) + unitY * (y - start.y);
        }

        @Override
        double headingX(double y) {
            return unitX;
        }

        @Override
        double headingY(double x) {
            return unitY;
        }
    }

    /** At most half a circle, counter-clockwise about a vertex. */
    static final class Arc extends Piece {
        final double centreX;
        final double centreY;
        private final double radius;

        // The unit vectors from the centre to the two ends.
        private final double fromX;
        private final double fromY;
        private final double toX;
        private final double toY;

        Arc(int vertex, double x, double y, double radius, double fromX, double fromY, double toX, double toY) {
            super(
                    vertex,
                    vertex,
                    x + radius * fromX,
                    y + radius * fromY,
                    radius * Math.atan2(Math.abs(fromX * toY - fromY * toX), fromX * toX + fromY * toY));
            this.centreX = x;
            this.centreY = y;
            this.radius = radius;
            this.fromX = fromX;
            this.fromY = fromY;
            this.toX = toX;
            this.toY = toY;
        }

        @Override
        void putBox(double[] boxes, int at) {
            boxes[at] = centreX + radius * (fromY > 0 && toY < 0 ? -1 : Math.min(fromX, toX));
            boxes[at + 1] = centreY + radius * (fromX < 0 && toX > 0 ? -1 : Math.min(fromY, toY));
            boxes[at + 2] = centreX + radius * (fromY < 0 && toY > 0 ? 1 : Math.max(fromX, toX));
            boxes[at + 3] = centreY + radius * (fromX > 0 && toX < 0 ? 1 : Math.max(fromY, toY));
        }

        @Override
        double inset(double x, double y) {
            double dx = x - centreX;
            double dy = y - centreY;
            return Math.min(fromX * dy - fromY * dx, dx * toY - dy * toX);
        }

        @Override
        double position(double x, double y) {
            double dx = x - centreX;
            double dy = y - centreY;
            return radius * Math.atan2(fromX * dy - fromY * dx, fromX * dx + fromY * dy);
        }

        @Override
        double headingX(double y) {
            return (centreY - y) / radius;
        }

        @Override
        double headingY(double x) {
            return (x - centreX) / radius;
        }
    }
}
