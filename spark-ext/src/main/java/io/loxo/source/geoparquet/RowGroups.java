package io.loxo.source.geoparquet;

import io.loxo.crs.Crs;
import io.loxo.crs.Grid;
import io.loxo.interop.CaseClasses;
import io.loxo.shape.Family;
import io.loxo.shape.Kind;
import io.loxo.surface.SearchRegion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.locationtech.jts.geom.Envelope;

/** Picks the row groups in which a shape may meet a region, by the statistics of its covering or of its x and y. */
final class RowGroups {
    private static final double FAR = Double.POSITIVE_INFINITY;

    private RowGroups() {}

    /** The runs of groups that pass, each as a piece of the file. Spark reads a group whose middle is in the piece. */
    static List<PartitionedFile> select(
            PartitionedFile file, List<BlockMetaData> groups, java.util.function.Predicate<BlockMetaData> passes) {
        List<BlockMetaData> ordered = groups.stream()
                .sorted(Comparator.comparingLong(BlockMetaData::getStartingPos))
                .toList();
        List<PartitionedFile> pieces = new ArrayList<>();
        long end = file.start() + file.length();
        long from = file.start();
        boolean open = false;
        for (BlockMetaData group : ordered) {
            if (passes.test(group) != open) {
                long here = Math.min(end, Math.max(file.start(), group.getStartingPos()));
                if (open) {
                    pieces.add(piece(file, from, here));
                }
                from = here;
                open = !open;
            }
        }
        if (open) {
            pieces.add(piece(file, from, end));
        }
        return pieces;
    }

    /** Whether a group may hold a shape that passes the bound, given the system of the column's numbers. */
    static boolean mayMeet(BlockMetaData group, GeoColumn column, Crs crs, GeoParquetFormat.Bound bound) {
        SearchRegion region = bound.region();
        if (Grid.isProjected(crs)) {
            return bound.family() == Family.GEOMETRY || region.mayMeet(box(group, column, Family.PROJECTED), crs);
        }
        if (!crs.isLoxos() || crs.family() != bound.family()) {
            return true;
        }
        Envelope box = box(group, column, crs.family());
        boolean hasEdges =
                column.kinds().isEmpty() || column.kinds().stream().anyMatch(kind -> kind.single() != Kind.POINT);
        if (!hasEdges || !region.isForArcs()) {
            return region.meets(box);
        }
        return crs.family() == Family.GEOMETRY || region.meetsEdgesWithin(box);
    }

    /** A box around all the shapes of a column in one group: everything, where the statistics do not say. */
    static Envelope box(BlockMetaData group, GeoColumn column, Family family) {
        Envelope own = column.covering().isEmpty() ? ParquetTypes.box(group, column.name()) : null;
        if (own != null) {
            return own;
        }
        List<Envelope> sides = IntStream.range(0, GeoColumn.SIDES.size())
                .mapToObj(side -> range(group, column, side))
                .toList();
        Envelope west = sides.get(0);
        Envelope east = sides.get(2);
        // A box across longitude 180 has its xmin east of its xmax, and its vertices outside of both.
        // The statistics prove that there is one if a limit of xmin is east of the same limit of xmax.
        boolean mayWrap = family == Family.GEOGRAPHY
                && column.nativeKind() == null
                && !column.kinds().equals(Set.of(Kind.POINT))
                && (west.getMinX() > east.getMinX()
                        || west.getMaxX() > east.getMaxX()
                        || west.getMaxX() - east.getMinX() > (column.mayCross180() ? 0 : 180));
        return new Envelope(
                mayWrap ? -FAR : below(Math.min(west.getMinX(), east.getMinX())),
                mayWrap ? FAR : -below(-Math.max(west.getMaxX(), east.getMaxX())),
                below(sides.get(1).getMinX()),
                -below(-sides.get(3).getMaxX()));
    }

    /** Writers round boxes to floats, and not always outward. */
    private static double below(double value) {
        return Math.nextDown((float) value);
    }

    /** The least and greatest value of one side, as the x of an envelope. */
    private static Envelope range(BlockMetaData group, GeoColumn column, int side) {
        for (ColumnChunkMetaData chunk : group.getColumns()) {
            List<String> path = List.of(chunk.getPath().toArray());
            boolean isSide = column.nativeKind() != null
                    ? path.get(0).equals(column.name())
                            && path.get(path.size() - 1).equals(side % 2 == 0 ? "x" : "y")
                    : !column.covering().isEmpty()
                            && path.equals(column.covering().get(side));
            if (isSide
                    && chunk.getStatistics() != null
                    && chunk.getStatistics().hasNonNullValue()
                    && chunk.getStatistics().genericGetMin() instanceof Number min
                    && chunk.getStatistics().genericGetMax() instanceof Number max
                    && min.doubleValue() <= max.doubleValue()) {
                return new Envelope(min.doubleValue(), max.doubleValue(), 0, 0);
            }
        }
        return new Envelope(-FAR, FAR, 0, 0);
    }

    private static PartitionedFile piece(PartitionedFile file, long from, long to) {
        return CaseClasses.with(CaseClasses.with(file, "start", from), "length", to - from);
    }
}
