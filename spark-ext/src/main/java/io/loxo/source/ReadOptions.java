package io.loxo.source;

import io.loxo.crs.Crs;
import io.loxo.files.CommonGrid;
import io.loxo.files.Reading;
import io.loxo.files.shapefile.CodePages;
import io.loxo.settings.FileOption;
import io.loxo.settings.ViewFormat;
import io.loxo.shape.SpatialType;
import io.loxo.sphere.flat.FlatEdges;
import io.loxo.surface.SearchRegion;
import io.loxo.types.SpatialTypes;
import io.loxo.types.SpatialUDT;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The options that all of Loxo's readers take. */
public record ReadOptions(
        Map<String, String> options, String corruptColumn, boolean ignoreCorruptFiles, Reading.KeptGrids keptGrids)
        implements Serializable {
    /** What to do with a broken record. These are Spark's modes, but here the default is to fail. */
    public enum Mode {
        FAILFAST,
        PERMISSIVE,
        DROPMALFORMED
    }

    /** Refuses a bad value now, before any task starts. */
    public static ReadOptions of(SparkSession session, Map<String, String> options) {
        SQLConf conf = session.sessionState().conf();
        ReadOptions read = new ReadOptions(
                options,
                options.getOrDefault(FileOption.CORRUPT_COLUMN.key(), conf.columnNameOfCorruptRecord()),
                FileOption.IGNORE_CORRUPT_FILES.isOn(options, conf.ignoreCorruptFiles()),
                Reading.KeptGrids.NONE);
        read.mode();
        read.crs();
        read.densify();
        read.charset();
        return read;
    }

    /** For finding a schema, on the driver. A view from before the type projected still gets geography. */
    public ReadOptions forInference() {
        return keeping(ViewFormat.isEarlier() ? Reading.KeptGrids.NONE : Reading.KeptGrids.REGIONAL);
    }

    /** Whether a column whose shapes have this in common gets the type projected. */
    public boolean keeps(CommonGrid grid) {
        return keptGrids != Reading.KeptGrids.NONE && grid.exists();
    }

    /** For reading rows of this schema, whose main column says whether shapes stay in their grid. */
    ReadOptions forRowsOf(StructType schema) {
        return keeping(ShapeRows.isProjected(schema) ? Reading.KeptGrids.ALL : Reading.KeptGrids.NONE);
    }

    private ReadOptions keeping(Reading.KeptGrids grids) {
        return new ReadOptions(options, corruptColumn, ignoreCorruptFiles, grids);
    }

    public Mode mode() {
        String mode = options.getOrDefault(FileOption.MODE.key(), Mode.FAILFAST.name());
        return Arrays.stream(Mode.values())
                .filter(known -> known.name().equalsIgnoreCase(mode))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "The option mode is '" + mode + "', and must be one of " + List.of(Mode.values())));
    }

    public @Nullable Crs crs() {
        String crs = get(FileOption.CRS);
        return crs == null ? null : Crs.of(crs);
    }

    /** The metres to which arcs must follow the file's straight edges; NaN if they need not. */
    public double densify() {
        return densify(options);
    }

    /** For a format that does not say that its edges are straight, such as GPX or WKT in a table. */
    public double densifyIfAsked() {
        return get(FileOption.DENSIFY) == null ? Double.NaN : densify();
    }

    /** The writers take this option too. */
    public static double densify(Map<String, String> options) {
        String given = options.getOrDefault(FileOption.DENSIFY.key(), "true");
        if (given.matches("(?i)true|on")) {
            return FlatEdges.DEFAULT_METRES;
        }
        double metres = NumberUtils.toDouble(given, Double.NaN);
        if (!given.matches("(?i)false|off") && !(metres > 0 && Double.isFinite(metres))) {
            throw new IllegalArgumentException(
                    "The option densify is '" + given + "', and must be a positive number of metres, or false");
        }
        return metres;
    }

    /** The type of a column that needs no more than this one. */
    public SpatialUDT<?> columnType(SpatialType narrowest) {
        return SpatialTypes.of(
                FileOption.ANY_TYPE.isOn(options, false) && narrowest != SpatialType.TRACK
                        ? narrowest.any()
                        : narrowest);
    }

    /** {@code region} is where the wanted shapes are, or null. */
    public Reading reading(@Nullable SearchRegion region) {
        return new Reading(crs(), densify(), region, keptGrids);
    }

    /** For a format whose edges are taken for arcs. */
    public Reading readingArcs() {
        return new Reading(crs(), densifyIfAsked(), null, keptGrids);
    }

    @Nullable
    public Charset charset() {
        String encoding = get(FileOption.ENCODING);
        return encoding == null ? null : CodePages.named(encoding);
    }

    @Nullable
    public String get(FileOption option) {
        return options.get(option.key());
    }
}
