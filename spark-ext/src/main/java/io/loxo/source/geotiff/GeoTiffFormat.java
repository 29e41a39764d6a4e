package io.loxo.source.geotiff;

import io.loxo.interop.FileRows;
import io.loxo.interop.Scala;
import io.loxo.settings.FileOption;
import io.loxo.source.Faults;
import io.loxo.source.ReadOnlyFormat;
import io.loxo.source.ReadOptions;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Finds the columns of a raster. A {@link PixelRelation} reads its rows. */
public final class GeoTiffFormat extends ReadOnlyFormat {
    public GeoTiffFormat() {
        super("geotiff");
    }

    @Override
    protected @Nullable StructType schema(SparkSession session, Map<String, String> options, List<FileStatus> files) {
        checkOptions(options);
        return files.isEmpty()
                ? null
                : PixelColumns.of(
                        Faults.whileInferring(RasterFiles.of(session, options, files)::open),
                        ReadOptions.of(session, options).forInference());
    }

    /** To pass over this option in silence would put the pixels in another place than the user meant. */
    static void checkOptions(Map<String, String> options) {
        if (options.containsKey(FileOption.CRS.key())) {
            throw Scala.analysisError("The format geotiff does not take the option crs. Set the system in the file,"
                    + " as gdal_edit -a_srs does.");
        }
    }

    @Override
    protected boolean splits(Path file) {
        return false;
    }

    @Override
    protected FileRows.Opener opener(
            SparkSession session,
            StructType all,
            StructType required,
            Map<String, String> options,
            Configuration hadoop) {
        throw Scala.analysisError("Reading geotiff needs a session with spark.sql.extensions=io.loxo.LoxoExtensions.");
    }
}
