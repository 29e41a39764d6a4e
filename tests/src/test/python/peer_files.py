"""What the tests of file formats share."""

import geopandas

from loxo.types import AnyGeographyUDT

FORMATS = {"shp": "shapefile", "gpkg": "geopackage", "fgb": "flatgeobuf", "parquet": "geoparquet"}


def save(frame, path):
    (frame.to_parquet if path.suffix == ".parquet" else frame.to_file)(path)


def load(path):
    return (geopandas.read_parquet if path.suffix == ".parquet" else geopandas.read_file)(path)


def as_geography(rows):
    """The rows of a file in a grid, with their shapes cast to geography."""
    return rows.withColumn("geometry", rows.geometry.cast(AnyGeographyUDT()))
