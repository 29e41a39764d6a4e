"""Files in and out, in the format that their extension says."""

from __future__ import annotations

import os
import re

from pyspark.sql import DataFrame, SparkSession

from loxo._literals import text_literal
from loxo._session import require
from loxo._warnings import Reporting

# A format is named by its class, since another jar, such as Sedona's, may claim its short name.
_FORMATS = {
    "io.loxo.source.geoparquet.GeoParquetFormat": ["parquet", "geoparquet"],
    "io.loxo.source.geojson.GeoJsonFormat": ["geojson", "json", "geojsonl", "geojsons", "ndjson"],
    "io.loxo.source.geopackage.GeoPackageFormat": ["gpkg"],
    "io.loxo.source.flatgeobuf.FlatGeobufFormat": ["fgb"],
    "io.loxo.source.shapefile.ShapefileFormat": ["shp", "zip"],
    "io.loxo.source.geocsv.GeoCsvFormat": ["csv", "tsv", "txt"],
    "io.loxo.source.gpx.GpxFormat": ["gpx"],
    "io.loxo.source.kml.KmlFormat": ["kml", "kmz"],
    "io.loxo.source.geotiff.GeoTiffFormat": ["tif", "tiff"],
    "io.loxo.source.pmtiles.PmTilesFormat": ["pmtiles"],
}
_BY_EXTENSION = {extension: name for name, extensions in _FORMATS.items() for extension in extensions}


def read(spark: SparkSession, path: str | os.PathLike[str], **options: str | float | bool) -> DataFrame:
    """The features of a file, or of a pattern such as "rides/*.gpx", or the pixels of a GeoTIFF.

    The options are the format's.
    """
    text = os.fspath(path)
    extension = re.sub(r"\.(gz|bz2)$", "", text.rstrip("/").lower()).rpartition(".")[2]
    if extension == "pbf":
        if options:
            raise ValueError(f"An OpenStreetMap file is read without options, but got {', '.join(options)}")
        with Reporting(require(spark)):
            return spark.sql(f"SELECT * FROM loxo_osm_features({text_literal(text)})")
    if extension not in _BY_EXTENSION:
        known = ", ".join(sorted([*_BY_EXTENSION, "pbf"]))
        raise ValueError(f"{text} ends in none of {known}. For a folder, use spark.read.format(...).load(path)")
    with Reporting(require(spark)):
        return spark.read.format(_BY_EXTENSION[extension]).options(**options).load(text)


def write(df: DataFrame, path: str | os.PathLike[str], mode: str = "error", **options: str | float | bool) -> None:
    """Writes one file of exactly this name. With mode="overwrite", an old one stays until the new one is whole.

    In a GeoPackage the mode applies to one layer, which the option layer names, and "append" adds rows to it.
    """
    with Reporting(require(df.sparkSession)):
        df.write.format("onefile").mode(mode).options(**options).save(os.fspath(path))
