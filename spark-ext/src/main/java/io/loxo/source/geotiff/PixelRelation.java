package io.loxo.source.geotiff;

import io.loxo.interop.CaseClasses;
import io.loxo.interop.LazyIterator;
import io.loxo.interop.Scala;
import io.loxo.raster.Raster;
import io.loxo.source.geotiff.BlockRuns.Run;
import io.loxo.surface.SearchRegion;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.FileStatusWithMetadata;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.PrunedScan;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The pixels of a raster as a table. It may leave out those that lie outside any of its regions. */
public final class PixelRelation extends BaseRelation implements PrunedScan {
    private final SQLContext context;
    private final StructType schema;
    private final RasterFiles files;
    private final Raster raster;
    private final List<SearchRegion> regions;

    private PixelRelation(
            SQLContext context, StructType schema, RasterFiles files, Raster raster, List<SearchRegion> regions) {
        this.context = context;
        this.schema = schema;
        this.files = files;
        this.raster = raster;
        this.regions = regions;
    }

    /** Replaces Spark's scan of files in the format geotiff. The files are listed again, since they may have changed. */
    public static LogicalPlan replacing(LogicalPlan scan, HadoopFsRelation relation) {
        Map<String, String> options = Scala.options(relation.options());
        GeoTiffFormat.checkOptions(options);
        if (relation.partitionSchema().nonEmpty()) {
            throw Scala.analysisError("The format geotiff reads its files as one raster, but they lie in partitions by "
                    + String.join(" and ", relation.partitionSchema().fieldNames())
                    + ". Read one partition's folder at a time.");
        }
        relation.location().refresh();
        List<FileStatus> listed = Scala.stream(relation.location().listFiles(Scala.seqOf(), Scala.seqOf()))
                .flatMap(folder -> Scala.stream(folder.files()))
                .map(FileStatusWithMetadata::fileStatus)
                .toList();
        if (listed.isEmpty()) {
            throw Scala.analysisError(
                    "There is no GeoTIFF at " + relation.location().rootPaths().mkString(", ") + ".");
        }
        RasterFiles files = RasterFiles.of(relation.sparkSession(), options, listed);
        Raster raster = files.open();
        Scala.stream(scan.output())
                .forEach(column -> PixelColumns.check(
                        new StructField(column.name(), column.dataType(), true, column.metadata()), raster));
        return CaseClasses.with(
                scan,
                "relation",
                new PixelRelation(relation.sqlContext(), relation.schema(), files, raster, List.of()));
    }

    /** The pixels that a node scans, or null if it scans none. */
    public static @Nullable PixelRelation of(LogicalPlan node) {
        return node instanceof LogicalRelation scan && scan.relation() instanceof PixelRelation pixels ? pixels : null;
    }

    /** The scan of this relation, free to leave out the blocks that are beyond a region. */
    public LogicalPlan bounded(LogicalPlan scan, SearchRegion region) {
        List<SearchRegion> all =
                Stream.concat(regions.stream(), Stream.of(region)).distinct().toList();
        return CaseClasses.with(scan, "relation", new PixelRelation(context, schema, files, raster, all));
    }

    @Override
    public SQLContext sqlContext() {
        return context;
    }

    @Override
    public StructType schema() {
        return schema;
    }

    /** The size of the rows. That of the files can be a thousand times less, and Spark would then broadcast the pixels. */
    @Override
    public long sizeInBytes() {
        double pixels =
                raster.coveredWindows().stream().mapToDouble(BlockRuns::pixels).sum();
        return (long) (pixels * Double.BYTES * (schema.size() + 4));
    }

    @Override
    public boolean needConversion() {
        return false;
    }

    /** Spark takes these for its internal rows, since they need no conversion. */
    @Override
    @SuppressWarnings("unchecked")
    public RDD<Row> buildScan(String[] columns) {
        StructType wanted =
                new StructType(Arrays.stream(columns).map(schema::apply).toArray(StructField[]::new));
        JavaSparkContext spark = JavaSparkContext.fromSparkContext(context.sparkContext());
        List<List<Run>> tasks = new BlockRuns(raster, regions).tasks(spark.defaultParallelism());
        Broadcast<RasterFiles> shared = spark.broadcast(files);
        List<SearchRegion> bounds = regions;
        RDD<?> rows = spark.parallelize(tasks, Math.max(1, tasks.size()))
                .mapPartitions(task -> rows(shared.value().open(), bounds, wanted, task))
                .rdd();
        return (RDD<Row>) rows;
    }

    private static Iterator<InternalRow> rows(
            Raster raster, List<SearchRegion> regions, StructType wanted, Iterator<List<Run>> task) {
        BlockRuns blocks = new BlockRuns(raster, regions);
        Iterator<Run> runs = LazyIterator.flatMap(task, List::iterator);
        return new PixelRows(
                raster, wanted, LazyIterator.flatMap(runs, run -> blocks.of(run).iterator()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PixelRelation relation
                && files.files().equals(relation.files.files())
                && schema.equals(relation.schema)
                && regions.equals(relation.regions);
    }

    @Override
    public int hashCode() {
        return Objects.hash(files.files(), regions);
    }

    @Override
    public String toString() {
        return "geotiff " + raster.name()
                + (regions.isEmpty()
                        ? ""
                        : regions.stream()
                                .map(SearchRegion::toString)
                                .collect(Collectors.joining(" and ", " where geometry meets ", "")));
    }
}
