package io.loxo.source.geotiff;

import io.loxo.crs.Crs;
import io.loxo.raster.PixelGrid;
import io.loxo.raster.Raster;
import io.loxo.raster.Window;
import io.loxo.surface.SearchRegion;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/** Shares out the blocks of a raster that may hold a wanted pixel. No pixel is given twice, even where files overlap. */
final class BlockRuns {
    /** The driver plans with runs of about this many pixels, since a large mosaic has too many blocks to list. */
    private static final int RUN_PIXELS = 1 << 20;

    private static final int RUN_WIDTH = 1 << 10;
    private static final long MOST_TASK_PIXELS = 1 << 25;

    /** A part of one file, whose blocks start at the corner of that file. */
    record Run(Window file, Window part) implements Serializable {}

    private final Raster raster;
    private final List<SearchRegion> regions;

    /** A wanted pixel has its centre in all of the regions. */
    BlockRuns(Raster raster, List<SearchRegion> regions) {
        this.raster = raster;
        this.regions = regions;
    }

    /** The runs of each task. There are enough tasks for all the cores, unless the raster is small. */
    List<List<Run>> tasks(int cores) {
        List<Run> runs = runs();
        long pixels = runs.stream().mapToLong(run -> pixels(run.part)).sum();
        long share = Math.max(RUN_PIXELS, Math.min(MOST_TASK_PIXELS, pixels / cores));
        List<List<Run>> tasks = new ArrayList<>();
        long filled = share;
        for (Run run : runs) {
            if (filled >= share) {
                tasks.add(new ArrayList<>());
                filled = 0;
            }
            tasks.get(tasks.size() - 1).add(run);
            filled += pixels(run.part);
        }
        return tasks;
    }

    List<Window> of(Run run) {
        return wantedTiles(run, raster.blockWidth(), raster.blockHeight());
    }

    static long pixels(Window window) {
        return (long) window.width() * window.height();
    }

    private List<Run> runs() {
        int width = raster.blockWidth() * Math.max(1, RUN_WIDTH / raster.blockWidth());
        int height = raster.blockHeight() * Math.max(1, RUN_PIXELS / width / raster.blockHeight());
        List<Window> files =
                raster.coveredWindows().stream().filter(this::isWanted).toList();
        List<Run> runs = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            Window file = files.get(i);
            for (Window part : without(file, files.subList(0, i))) {
                wantedTiles(new Run(file, part), width, height).forEach(tile -> runs.add(new Run(file, tile)));
            }
        }
        return runs;
    }

    private List<Window> wantedTiles(Run run, int width, int height) {
        Window part = run.part;
        List<Window> tiles = new ArrayList<>();
        for (int row = part.row(); row < part.endRow(); ) {
            int rows = Math.min(part.endRow() - row, height - (row - run.file.row()) % height);
            for (int column = part.column(); column < part.endColumn(); ) {
                int columns = Math.min(part.endColumn() - column, width - (column - run.file.column()) % width);
                tiles.add(new Window(column, row, columns, rows));
                column += columns;
            }
            row += rows;
        }
        return tiles.stream().filter(this::isWanted).toList();
    }

    private static List<Window> without(Window whole, List<Window> others) {
        List<Window> parts = List.of(whole);
        for (Window other : others) {
            if (!whole.intersection(other).isEmpty()) {
                parts = parts.stream().flatMap(part -> around(part, other)).toList();
            }
        }
        return parts;
    }

    /** What lies above, below, left and right of another window. */
    private static Stream<Window> around(Window part, Window other) {
        Window hole = part.intersection(other);
        if (hole.isEmpty()) {
            return Stream.of(part);
        }
        return Stream.of(
                        new Window(part.column(), part.row(), part.width(), hole.row() - part.row()),
                        new Window(part.column(), hole.endRow(), part.width(), part.endRow() - hole.endRow()),
                        new Window(part.column(), hole.row(), hole.column() - part.column(), hole.height()),
                        new Window(hole.endColumn(), hole.row(), part.endColumn() - hole.endColumn(), hole.height()))
                .filter(side -> !side.isEmpty());
    }

    private boolean isWanted(Window window) {
        if (regions.isEmpty()) {
            return true;
        }
        PixelGrid grid = raster.grid();
        Envelope box = new Envelope();
        for (int column : new int[] {window.column(), window.endColumn()}) {
            for (int row : new int[] {window.row(), window.endRow()}) {
                box.expandToInclude(grid.x(column, row), grid.y(column, row));
            }
        }
        return regions.stream().allMatch(region -> mayMeet(region, box, grid.system()));
    }

    /** The rows have longitudes from -180 to 180, whatever the file has. */
    private static boolean mayMeet(SearchRegion region, Envelope box, Crs system) {
        if (!system.equals(Crs.LON_LAT)) {
            return region.mayMeet(box, system);
        }
        return IntStream.rangeClosed(-1, 1)
                .mapToObj(turns -> new Envelope(
                                box.getMinX() + 360 * turns, box.getMaxX() + 360 * turns, box.getMinY(), box.getMaxY())
                        .intersection(new Envelope(-180, 180, -90, 90)))
                .anyMatch(piece -> !piece.isNull() && region.meets(piece));
    }
}
