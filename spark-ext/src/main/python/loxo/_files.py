"""Files in and out, in the format that their extension says."""

from __future__ import annotations

import os
import re

from pyspark.sql import DataFrame, SparkSession

from loxo._session import require

_FORMATS = {
    "geoparquet": ["parquet", "geoparquet"],
    "geojson": ["geojson", "json", "geojsonl", "geojsons", "ndjson"],
    "geopackage": ["gpkg"],
    "flatgeobuf": ["fgb"],
    "shapefile": ["shp", "zip"],
    "geocsv": ["csv", "tsv", "txt"],
    "gpx": ["gpx"],
    "kml": ["kml", "kmz"],
}
_BY_EXTENSION = {extension: name for name, extensions in _FORMATS.items() for extension in extensions}


def read(spark: SparkSession, path: str | os.PathLike[str], **options: str | float | bool) -> DataFrame:
    """The features of a file, or of a pattern such as "rides/*.gpx". The options are the format's."""
    text = os.fspath(path)
    extension = re.sub(r"\.(gz|bz2)$", "", text.rstrip("/").lower()).rpartition(".")[2]
    if extension not in _BY_EXTENSION:
        known = ", ".join(sorted(_BY_EXTENSION))
        raise ValueError(f"{text} ends in none of {known}. For a folder, use spark.read.format(...).load(path)")
    return require(spark).read.format(_BY_EXTENSION[extension]).options(**options).load(text)


def write(df: DataFrame, path: str | os.PathLike[str], mode: str = "error", **options: str | float | bool) -> None:
    """Writes one file of exactly this name. With mode="overwrite", an old one stays until the new one is whole."""
    require(df.sparkSession)
    df.write.format("onefile").mode(mode).options(**options).save(os.fspath(path))
