"""DataFrames to and from GeoPandas, as Arrow tables of WKB."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy
import shapely
from pyspark.sql import DataFrame, SparkSession

from loxo import functions
from loxo._calls import cast
from loxo._columns import check_columns, main_column, spatial_types
from loxo._session import require
from loxo.types import _kind_of, _narrowest

if TYPE_CHECKING:
    from geopandas import GeoDataFrame, GeoSeries

_LON_LAT = "EPSG:4326"
# Spark's batch size. A piece's Python objects are freed before the next, and no one array passes Arrow's 2 GB.
_PIECE = 10_000
_WORLD_POINT = Path(__file__).with_name("world_point.json")


def to_geopandas(df: DataFrame, geometry: str | None = None) -> GeoDataFrame:
    """All rows, as a GeoDataFrame. Geography is in EPSG:4326, and geometry in the CRS "World-Point".

    The active column is `geometry`: by default the one of that name, or else the first of a spatial type.
    """
    import geopandas

    active = main_column(df, geometry)
    types = spatial_types(df)
    names = _places(len(df.columns))
    table = df.toDF(*names).select(*(functions.st_asbinary(n) if i in types else n for i, n in enumerate(names)))
    arrow = table.toArrow().rename_columns(names)
    frame = arrow.drop_columns([names[i] for i in types]).to_pandas(ignore_metadata=True)
    for i, udt in types.items():
        crs = _LON_LAT if udt._is_geography else _WORLD_POINT.read_text()
        frame[names[i]] = geopandas.GeoSeries(shapely.from_wkb(arrow[i].to_numpy()), crs=crs)
    return geopandas.GeoDataFrame(frame[names].set_axis(df.columns, axis="columns"), geometry=active)


def from_geopandas(
    spark: SparkSession, gdf: GeoDataFrame, crs: Any = None, tracks: Sequence[str] | str = ()
) -> DataFrame:
    """A DataFrame in which each column of shapes has the narrowest type. A named index becomes a column.

    Shapes in "World-Point" are geometry, and all others are reprojected to geography. `crs` is for columns with none.
    `tracks` names the columns of lines whose M is a time.
    """
    import pandas
    import pyarrow

    frame = pandas.DataFrame(gdf.reset_index(drop=not any(gdf.index.names)))
    labels = [str(label) for label in frame.columns]
    timed = {tracks} if isinstance(tracks, str) else set(tracks)
    check_columns(sorted(timed), labels)
    arrays = []
    types = {}
    for i, label in enumerate(labels):
        values = frame.iloc[:, i]
        if values.dtype.name == "geometry":
            shapes, types[i] = _shapes(values, label, crs)
            if label in timed:
                types[i] = "track"
            dimensions = 4 if label in timed else 2
            pieces = (
                shapely.to_wkb(shapes[at : at + _PIECE], output_dimension=dimensions)
                for at in range(0, len(shapes), _PIECE)
            )
            arrays.append(pyarrow.chunked_array(pieces, pyarrow.binary()))
        else:
            array = pyarrow.array(values, from_pandas=True)
            arrays.append(array.dictionary_decode() if pyarrow.types.is_dictionary(array.type) else array)
    names = _places(len(labels))
    table = require(spark).createDataFrame(pyarrow.table(arrays, names))
    return table.select(*(cast(n, types[i]) if i in types else n for i, n in enumerate(names))).toDF(*labels)


def _places(count: int) -> list[str]:
    """Names that need no quotes, and that do not repeat."""
    return [f"c{i}" for i in range(count)]


def _shapes(values: Any, label: str, crs: Any) -> tuple[Any, str]:
    """The shapes in one of Loxo's two systems, and the name of their type."""
    import geopandas

    series: GeoSeries = geopandas.GeoSeries(values)
    if series.crs is None:
        if crs is None:
            raise ValueError(f"The column {label} has no CRS. Say what its coordinates are, such as crs='EPSG:4326'")
        series = series.set_crs(_WORLD_POINT.read_text() if crs == "World-Point" else crs)
    is_geography = series.crs.name != "World-Point"
    if is_geography and not series.crs.equals(_LON_LAT, ignore_axis_order=True):
        series = series.to_crs(_LON_LAT)
    shapes = series.to_numpy()
    codes = shapely.get_type_id(shapes)
    _, firsts = numpy.unique(codes, return_index=True)
    kinds = {_kind_of(shape) for shape in shapes[firsts] if shape is not None}
    points = shapes[(codes == shapely.GeometryType.POINT) | (codes == shapely.GeometryType.MULTIPOINT)]
    if (shapely.get_num_coordinates(points) < shapely.get_num_geometries(points)).any():
        kinds = set()
    return shapes, _narrowest(kinds, is_geography)
