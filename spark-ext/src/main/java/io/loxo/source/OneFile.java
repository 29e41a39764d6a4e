package io.loxo.source;

import static java.util.Objects.requireNonNull;

import io.loxo.interop.Scala;
import io.loxo.settings.FileOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.catalyst.plans.logical.Sort;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CreatableRelationProvider;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;

/** The format "onefile": writes one file of the given name, in the format that its extension says. It runs on the driver, also for Spark Connect. */
public final class OneFile implements CreatableRelationProvider, DataSourceRegister {
    private static final Map<String, String> FORMATS = Map.of(
            "parquet",
            "geoparquet",
            "geoparquet",
            "geoparquet",
            "geojson",
            "geojson",
            "json",
            "geojson",
            "geojsonl",
            "geojson",
            "gpkg",
            "geopackage",
            "fgb",
            "flatgeobuf",
            "shp",
            "shapefile",
            "csv",
            "csv");
    /** The files beside an old one that would be taken for the new one's. */
    private static final Map<String, List<String>> OUTDATED =
            Map.of("shp", List.of("qix", "sbn", "sbx"), "gpkg", List.of("gpkg-wal", "gpkg-shm"));

    @Override
    public String shortName() {
        return "onefile";
    }

    @Override
    public BaseRelation createRelation(
            SQLContext context,
            SaveMode mode,
            scala.collection.immutable.Map<String, String> given,
            Dataset<Row> rows) {
        Map<String, String> options = Scala.options(given);
        Path target = new Path(requireNonNull(options.remove("path"), "onefile needs a path"));
        try {
            FileSystem system =
                    target.getFileSystem(context.sparkSession().sessionState().newHadoopConfWithOptions(given));
            boolean exists = system.exists(target);
            if (mode == SaveMode.Append
                    || (exists
                            && (mode == SaveMode.ErrorIfExists
                                    || system.getFileStatus(target).isDirectory()))) {
                throw Scala.analysisError(
                        mode == SaveMode.Append
                                ? "One file cannot be appended to."
                                : target + " exists already. The mode overwrite replaces a file, but no folder.");
            }
            if (!exists || mode == SaveMode.Overwrite) {
                write(rows, target, system, options);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return new BaseRelation() {
            @Override
            public SQLContext sqlContext() {
                return context;
            }

            @Override
            public StructType schema() {
                return rows.schema();
            }
        };
    }

    /** Spark writes a hidden folder beside the file, so an old file stays until the new one is whole. */
    private static void write(Dataset<Row> rows, Path target, FileSystem system, Map<String, String> options)
            throws IOException {
        String name = target.getName();
        String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        String format = FORMATS.get(extension);
        if (format == null || !name.contains(".")) {
            throw Scala.analysisError("The extension of " + name + " names no format that Loxo writes. Those are "
                    + new TreeSet<>(FORMATS.keySet()) + ".");
        }
        String stem = name.substring(0, name.length() - extension.length());
        if (format.equals("csv") && options.containsKey(FileOption.CRS.key())) {
            throw Scala.analysisError(
                    "A CSV file cannot name its system, so it takes no option crs. Write the numbers of ST_Transform as columns.");
        }
        Map.of(
                        FileOption.LAYER.key(),
                        stem.substring(0, stem.length() - 1),
                        FileOption.LINES.key(),
                        String.valueOf(extension.equals("geojsonl")),
                        "header",
                        "true",
                        "escape",
                        "\"")
                .forEach(options::putIfAbsent);
        Path folder = new Path(target.getParent(), ".loxo-" + UUID.randomUUID());
        // With no shuffle the whole query would run in one task, and with one a sort would be lost.
        Dataset<Row> single = rows.queryExecution().optimizedPlan().exists(Sort.class::isInstance)
                ? rows.coalesce(1)
                : rows.repartition(1);
        try {
            single.write()
                    .format(format)
                    .options(options)
                    .option("maxRecordsPerFile", 0)
                    .save(folder.toString());
            List<Path> parts = Arrays.stream(system.listStatus(folder))
                    .map(FileStatus::getPath)
                    .filter(part -> part.getName().startsWith("part-"))
                    .toList();
            for (String outdated : OUTDATED.getOrDefault(extension, List.of())) {
                system.delete(new Path(target.getParent(), stem + outdated), false);
            }
            for (Path part : parts) {
                String own = part.getName().substring(part.getName().lastIndexOf('.') + 1);
                Path file =
                        parts.size() == 1 || own.equals(extension) ? target : new Path(target.getParent(), stem + own);
                system.delete(file, false);
                // Hadoop's checksum stays behind, since it would be wrong as soon as another program saved the file.
                if (!(system instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : system)
                        .rename(part, file)) {
                    throw new IOException("Cannot move " + part + " to " + file);
                }
            }
        } finally {
            system.delete(folder, true);
        }
    }
}
