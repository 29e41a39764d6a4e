package io.loxo.source.shapefile;

import io.loxo.files.FeatureReader;
import io.loxo.files.shapefile.Shapefile;
import io.loxo.files.shapefile.ShapefileWriter;
import io.loxo.interop.Scala;
import io.loxo.source.Columns;
import io.loxo.source.FeatureFormat;
import io.loxo.source.FormatNames;
import io.loxo.source.LayerOutput;
import io.loxo.source.ReadOptions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The format "shapefile". Spark lists a folder's every file, and only each .shp and .zip is opened. */
public final class ShapefileFormat extends FeatureFormat {

    @Override
    public String shortName() {
        return FormatNames.registered("shapefile");
    }

    @Override
    protected StructType schema(SparkSession session, Map<String, String> given, List<FileStatus> files) {
        StructType schema = super.schema(session, given, files);
        if (schema == null) {
            throw Scala.analysisError(
                    "There is no Shapefile to read: no .zip, and no .shp that has bytes and the name of the option layer, if that is given.");
        }
        return schema;
    }

    @Override
    protected LayerOutput.Format output() {
        return new LayerOutput.Format(".shp", ShapefileWriter::new);
    }

    @Override
    protected boolean reads(Path file, ReadOptions options) {
        return ShapefileLayers.isZip(file) || ShapefileLayers.isLayer(file.getName(), options);
    }

    @Override
    protected Columns survey(Path file, Configuration hadoop, ReadOptions options) throws IOException {
        Columns columns = Columns.NONE;
        try (ShapefileLayers layers = new ShapefileLayers(file, hadoop, options)) {
            for (Shapefile layer = layers.nextLayer(); layer != null; layer = layers.nextLayer()) {
                columns = columns.merge(Columns.of(layer.survey()));
            }
        }
        return columns;
    }

    @Override
    protected FeatureReader open(Path file, long start, long end, Configuration hadoop, ReadOptions options)
            throws IOException {
        return new ShapefileLayers(file, hadoop, options);
    }
}
