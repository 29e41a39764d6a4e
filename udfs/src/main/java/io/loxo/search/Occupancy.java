package io.loxo.search;

import io.loxo.surface.Surface;
import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Envelope;

/**
 * A bitmap of the squares of a grid that some boxes occupy. It tells at once that most other boxes meet none of them,
 * and never says so of a box that does. A join uses it as a database uses a Bloom filter, to drop rows before a shuffle.
 *
 * <p>Squares of about one box's width are far too many to have a bit each, if the boxes are parcels all over the world.
 * So eight by eight squares make a <em>tile</em>, which is one word, and a hash of the tile and of the row's group says
 * where that word lies. Tiles that share a word only let more boxes pass. A box that would cover many tiles is marked
 * at a higher <em>level</em>, whose squares are the tiles of the level below.
 *
 * <p>A greater ordinate never gets a lower square, whatever the rounding. Two boxes that share a point therefore share
 * that point's square at every level. Bitmaps of one grid are merged by an OR of their words.
 */
public final class Occupancy {
    private static final int TILE_BITS = 3;
    private static final int TILE_SIDE = 1 << TILE_BITS;
    private static final long FIRST_COLUMN = 0x0101010101010101L;

    /** A box is marked at the lowest level at which it spans at most this many tiles each way. */
    private static final int MOST_TILES = 4;

    /** The squares that one unit of each axis has, and the words that the lowest level has, which are a power of two. */
    public record Grid(double perX, double perY, int fineWords) implements Serializable {
        private static final int MOST_FINE_WORDS = 1 << 21;
        private static final int FEWEST_FINE_WORDS = 1 << 8;

        /** One bit in this many is to be set, which is then the share of empty squares that seem occupied. */
        private static final int SPARSENESS = 8;

        /** Points have no width, so their squares are this share of their extent. */
        private static final double FINEST = 0x1p-20;

        /** A grid whose squares are about one box wide, from samples of the {@code rows} boxes to mark and of those to test. */
        public static Grid of(List<Envelope> marked, double rows, List<Envelope> tested) {
            Envelope extent = new Envelope();
            marked.stream().filter(box -> Double.isFinite(box.getArea())).forEach(extent::expandToInclude);
            double width = side(marked, tested, Envelope::getWidth, extent);
            double height = side(marked, tested, Envelope::getHeight, extent);
            // A box of one square's width meets four squares.
            double bits = SPARSENESS * Math.min(4 * rows, squares(extent, width, height));
            while (bits > (double) MOST_FINE_WORDS * Long.SIZE) {
                width *= 2;
                height *= 2;
                bits = SPARSENESS * Math.min(4 * rows, squares(extent, width, height));
            }
            int words = Math.max(FEWEST_FINE_WORDS, (int) (bits / Long.SIZE));
            return new Grid(1 / width, 1 / height, Integer.highestOneBit(words + words / 2));
        }

        /** The higher levels have words of their own, which stay nearly empty. The last word tells the levels in use. */
        public int words() {
            return fineWords + coarseWords() + 1;
        }

        private int coarseWords() {
            return fineWords / 4;
        }

        private static double side(
                List<Envelope> marked, List<Envelope> tested, ToDoubleFunction<Envelope> size, Envelope extent) {
            double side = Math.max(Math.max(median(marked, size), median(tested, size)), FINEST * extent.maxExtent());
            return Double.isFinite(side) && Double.isFinite(1 / side) ? side : 1;
        }

        private static double median(List<Envelope> boxes, ToDoubleFunction<Envelope> size) {
            return boxes.stream()
                    .mapToDouble(size)
                    .sorted()
                    .skip(boxes.size() / 2)
                    .findFirst()
                    .orElse(0);
        }

        private static double squares(Envelope extent, double width, double height) {
            return (extent.getWidth() / width + 1) * (extent.getHeight() / height + 1);
        }
    }

    private final Surface surface;
    private final Grid grid;
    private final long[] words;

    /** Reads and marks the given words, of which there must be {@link Grid#words}. */
    public Occupancy(Surface surface, Grid grid, long[] words) {
        this.surface = surface;
        this.grid = grid;
        this.words = words;
    }

    public void mark(Envelope box, long group) {
        List<Envelope> pieces = surface.pieces(box);
        for (int i = 0; i < pieces.size(); i++) {
            markPiece(pieces.get(i), group);
        }
    }

    /** False only if no box of this group that was marked meets this one. */
    public boolean mayMeet(Envelope box, long group) {
        List<Envelope> pieces = surface.pieces(box);
        for (int i = 0; i < pieces.size(); i++) {
            if (mayMeetPiece(pieces.get(i), group)) {
                return true;
            }
        }
        return false;
    }

    /** A piece is a box that crosses no seam. */
    void markPiece(Envelope piece, long group) {
        Squares squares = squaresOf(piece);
        int level = 0;
        while (squares.at(level).spansManyTiles()) {
            level++;
        }
        words[words.length - 1] |= 1L << level;
        mark(squares.at(level), level, group);
    }

    boolean mayMeetPiece(Envelope piece, long group) {
        Squares squares = squaresOf(piece);
        for (long levels = words[words.length - 1]; levels != 0; levels &= levels - 1) {
            int level = Long.numberOfTrailingZeros(levels);
            if (mayMeet(squares.at(level), level, group)) {
                return true;
            }
        }
        return false;
    }

    private void mark(Squares squares, int level, long group) {
        for (long y = squares.south >> TILE_BITS; y <= squares.north >> TILE_BITS; y++) {
            for (long x = squares.west >> TILE_BITS; x <= squares.east >> TILE_BITS; x++) {
                words[wordOf(x, y, level, group)] |= squares.bitsIn(x, y);
            }
        }
    }

    /** A box that spans many tiles passes unseen, since it would nearly always meet some bit. */
    private boolean mayMeet(Squares squares, int level, long group) {
        if (squares.spansManyTiles()) {
            return true;
        }
        for (long y = squares.south >> TILE_BITS; y <= squares.north >> TILE_BITS; y++) {
            for (long x = squares.west >> TILE_BITS; x <= squares.east >> TILE_BITS; x++) {
                if ((words[wordOf(x, y, level, group)] & squares.bitsIn(x, y)) != 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Multiplicative hashing, by odd constants whose bits look random. Four by two tiles share a hash and lie side by
     * side, so that the lookups within one town need few lines of the processor's cache.
     */
    private int wordOf(long x, long y, int level, long group) {
        long hash =
                (x >> 2) * 0x9E3779B97F4A7C15L + (y >> 1) * 0xC2B2AE3D27D4EB4FL + level * 0x165667B19E3779F9L + group;
        int mixed = (int) (((hash ^ (hash >>> Integer.SIZE)) * 0xD6E8FEB86659FD93L) >>> Integer.SIZE);
        mixed ^= (int) ((x & 3) + 4 * (y & 1));
        return level == 0 ? mixed & (grid.fineWords - 1) : grid.fineWords + (mixed & (grid.coarseWords() - 1));
    }

    /** The cast takes an infinite ordinate to the last square. */
    private Squares squaresOf(Envelope box) {
        return new Squares(
                (long) Math.floor(box.getMinX() * grid.perX),
                (long) Math.floor(box.getMaxX() * grid.perX),
                (long) Math.floor(box.getMinY() * grid.perY),
                (long) Math.floor(box.getMaxY() * grid.perY));
    }

    /** The first and the last column and row of a rectangle of squares. */
    private record Squares(long west, long east, long south, long north) {
        Squares at(int level) {
            int shift = level * TILE_BITS;
            return new Squares(west >> shift, east >> shift, south >> shift, north >> shift);
        }

        boolean spansManyTiles() {
            return (east >> TILE_BITS) - (west >> TILE_BITS) >= MOST_TILES
                    || (north >> TILE_BITS) - (south >> TILE_BITS) >= MOST_TILES;
        }

        /** A word has a byte for each row of its tile, so the rectangle is one row's bits times a bit for each row. */
        long bitsIn(long tileX, long tileY) {
            int left = (int) Math.max(0, west - tileX * TILE_SIDE);
            int right = (int) Math.min(TILE_SIDE - 1, east - tileX * TILE_SIDE);
            int bottom = (int) Math.max(0, south - tileY * TILE_SIDE);
            int top = (int) Math.min(TILE_SIDE - 1, north - tileY * TILE_SIDE);
            long oneRow = (2L << right) - (1L << left);
            long eachRow = FIRST_COLUMN >>> (TILE_SIDE * (TILE_SIDE - 1 - top + bottom)) << (TILE_SIDE * bottom);
            return oneRow * eachRow;
        }
    }
}
