"""DataFrames to and from GeoPandas, as Arrow tables of WKB.

An edge in GeoPandas is straight on the map of its CRS, and an edge of geography is an arc. So long edges gain vertices
both ways, as they do when a file is read or written. Projected shapes stay in their grid, and gain none.
"""

from __future__ import annotations

import math
import warnings
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy
import shapely
from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql.functions import call_function, col, lit

from loxo import functions
from loxo._calls import cast
from loxo._columns import check_columns, main_column, spatial_types
from loxo._edges import follow_grid
from loxo._errors import unwrapping
from loxo._session import require
from loxo._warnings import LoxoWarning, Reporting
from loxo.types import SpatialUDT, TrackUDT, _kind_of, _narrowest, _track_wkb

if TYPE_CHECKING:
    from geopandas import GeoDataFrame, GeoSeries

_LON_LAT = "EPSG:4326"
# Spark's batch size. A piece's Python objects are freed before the next, and no one array passes Arrow's 2 GB.
_PIECE = 10_000
_WORLD_POINT = Path(__file__).with_name("world_point.json")
# A float holds every whole number up to this one.
_LAST_EXACT_FLOAT = 2**53


def to_geopandas(df: DataFrame, geometry: str | None = None, *, densify: float | Literal[False] = 1.0) -> GeoDataFrame:
    """All rows, as a GeoDataFrame. Geography is in EPSG:4326, projected in its grid, and geometry in "World-Point".

    The active column is `geometry`: by default the one of that name, or else the first of a spatial type.
    Geography is cut at longitude 180, and its flat edges follow its arcs to `densify` metres. With False, each shape
    comes exactly as Loxo holds it.
    """
    import geopandas

    _check_densify(densify)
    active = main_column(df, geometry)
    types = spatial_types(df)
    names = _places(len(df.columns))
    columns = [_flat_wkb(col(n), types[i], densify) if i in types else col(n) for i, n in enumerate(names)]
    with Reporting(df.sparkSession), unwrapping():
        arrow = df.toDF(*names).select(*columns).toArrow().rename_columns(names)
    frame = arrow.drop_columns([names[i] for i in types]).to_pandas(ignore_metadata=True)
    for i, name in enumerate(names):
        if i in types:
            shapes = shapely.from_wkb(arrow[i].to_numpy())
            frame[name] = geopandas.GeoSeries(shapes, crs=_crs_of(shapes, types[i], df.columns[i]))
        elif arrow[i].type == "int64" and arrow[i].null_count and frame[name].abs().max() >= _LAST_EXACT_FLOAT:
            frame[name] = _exact_integers(arrow[i])
    return geopandas.GeoDataFrame(frame[names].set_axis(df.columns, axis="columns"), geometry=active)


def from_geopandas(
    spark: SparkSession,
    gdf: GeoDataFrame,
    crs: Any = None,
    tracks: Sequence[str] | str = (),
    *,
    densify: float | Literal[False] = 1.0,
) -> DataFrame:
    """A DataFrame in which each column of shapes has the narrowest type. A named index becomes a column.

    Shapes in a regional grid that has a code are projected, and keep their numbers. Those in "World-Point" are
    geometry, and all others are reprojected to geography. `crs` is for columns with none.
    `tracks` names the columns of lines whose M is a time. Geography's arcs follow the straight edges of the CRS to
    `densify` metres. With False, no vertex is added.
    """
    import pandas
    import pyarrow

    _check_densify(densify)
    require(spark)
    frame = pandas.DataFrame(gdf.reset_index(drop=not any(gdf.index.names)))
    labels = [str(label) for label in frame.columns]
    timed = {tracks} if isinstance(tracks, str) else set(tracks)
    check_columns(sorted(timed), labels)
    names = _places(len(labels))
    arrays, columns = [], []
    for i, (label, name) in enumerate(zip(labels, names, strict=True)):
        values = frame.iloc[:, i]
        if values.dtype.name != "geometry":
            array, column = _plain_array(values, label), col(name)
        elif label in timed:
            array, column = _wkb_array(_tracks(_with_crs(values, label, crs), label), 4), cast(name, "track")
        else:
            array, column = _shapes(spark, _with_crs(values, label, crs), label, name, densify)
        arrays.append(array)
        columns.append(column)
    return spark.createDataFrame(pyarrow.table(arrays, names)).select(*columns).toDF(*labels)


def _check_densify(densify: float) -> None:
    if densify is not False and (densify is True or not 0 < densify < math.inf):
        raise ValueError(f"densify is a number of metres above 0, or False, not {densify}")


def _places(count: int) -> list[str]:
    """Names that need no quotes, and that do not repeat."""
    return [f"c{i}" for i in range(count)]


def _flat_wkb(column: Column, udt: SpatialUDT, densify: float) -> Column:
    if udt._is_projected:
        return cast(column, "binary")
    if densify and udt._is_geography and not isinstance(udt, TrackUDT):
        column = functions.st_toflatmap(column, densify)
    return functions.st_asbinary(column)


def _crs_of(shapes: Any, udt: SpatialUDT, label: str) -> Any:
    """Only its values name the grid of a projected column, so one with no shapes has no CRS."""
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    if not udt._is_projected:
        return _LON_LAT if udt._is_geography else _WORLD_POINT.read_text()
    srids = numpy.unique(shapely.get_srid(shapes[~shapely.is_missing(shapes)]))
    if len(srids) == 0:
        return None
    if len(srids) > 1:
        raise ValueError(
            f"Different grids in the column {label}: one shape has SRID {srids[0]} and another has SRID {srids[1]}, "
            f"and a GeoSeries has one CRS. Bring them into one grid with ST_Transform(g, {srids[0]})"
        )
    # An SRID does not say whose code it is, but no number is a grid of both authorities.
    for authority in ("EPSG", "ESRI"):
        with suppress(CRSError):
            crs = CRS.from_authority(authority, str(srids[0]))
            if crs.is_projected:
                return crs
    raise ValueError(f"The column {label} has SRID {srids[0]}, for which pyproj knows no projected system")


def _exact_integers(array: Any) -> Any:
    """Beside a NULL, pandas would make floats of long ids and H3 cells, and so lose their last digits."""
    import pandas

    return pandas.Int64Dtype().__from_arrow__(array)


def _plain_array(values: Any, label: str) -> Any:
    import pyarrow

    array = pyarrow.array(values, from_pandas=True)
    if pyarrow.types.is_dictionary(array.type):
        array = array.cast(array.type.value_type)
    is_time = pyarrow.types.is_timestamp(array.type)
    if not (is_time or pyarrow.types.is_duration(array.type)) or array.type.unit != "ns":
        return array
    micros = array.cast(pyarrow.timestamp("us", array.type.tz) if is_time else pyarrow.duration("us"), safe=False)
    if not micros.cast(array.type).equals(array):
        _warn_of(label, "nanoseconds, since Spark's times end at microseconds")
    return micros


def _with_crs(values: Any, label: str, crs: Any) -> GeoSeries:
    import geopandas

    series = geopandas.GeoSeries(values)
    if series.crs is not None:
        return series
    if crs is None:
        raise ValueError(f"The column {label} has no CRS. Say what its coordinates are, such as crs='EPSG:4326'")
    return series.set_crs(_WORLD_POINT.read_text() if crs == "World-Point" else crs)


def _shapes(spark: SparkSession, series: GeoSeries, label: str, name: str, densify: float) -> tuple[Any, Column]:
    """The WKB of a column in the system of its family, and the expression that makes shapes of it."""
    shapes = series.to_numpy()
    if shapely.has_z(shapes).any():
        _warn_of(label, "the heights (Z), since Loxo's shapes are two-dimensional")
    if shapely.has_m(shapes).any():
        _warn_of(label, "the measures (M). If they are the times of tracks, name the column in tracks=")
    is_geography = series.crs.name != "World-Point"
    srid = _regional_grid(spark, series.crs) if is_geography else None
    if srid is not None:
        return _wkb_array(shapes, 2), functions.st_setsrid(cast(name, "anygeometry"), srid)
    column = cast(name, _narrowest(_kinds(shapes), is_geography))
    if not is_geography:
        return _wkb_array(shapes, 2), column
    if densify and series.crs.is_projected:
        shapes = follow_grid(shapes, series.crs, densify)
    elif densify:
        column = functions.st_fromflatmap(column, densify)
    return _wkb_array(_in_degrees(shapes, series.crs), 2), column


def _regional_grid(spark: SparkSession, crs: Any) -> int | None:
    """The SRID with which a file in this system is read as projected. The JVM answers, so the rule is the readers'."""
    if not crs.is_projected:
        return None
    srid: int | None = (
        spark.range(1, numPartitions=1).select(call_function("loxo_grid", lit(crs.to_wkt()))).collect()[0][0]
    )
    return srid


def _tracks(series: GeoSeries, label: str) -> Any:
    lines = series.to_numpy()
    if shapely.has_z(lines).any():
        _warn_of(label, "the heights (Z), since Loxo's tracks have none")
    if _is_lon_lat(series.crs):
        return lines
    # GeoPandas drops M when it reprojects. What is no line with M is left for the cast to refuse.
    moved = _in_degrees(lines, series.crs)
    for i in numpy.flatnonzero(shapely.has_m(lines) & (shapely.get_type_id(lines) == shapely.GeometryType.LINESTRING)):
        pings = shapely.get_coordinates(lines[i], include_m=True)
        pings[:, :2] = shapely.get_coordinates(moved[i])
        moved[i] = shapely.from_wkb(_track_wkb(pings))
    return moved


def _in_degrees(shapes: Any, crs: Any) -> Any:
    import geopandas

    return shapes if _is_lon_lat(crs) else geopandas.GeoSeries(shapes, crs=crs).to_crs(_LON_LAT).to_numpy().copy()


def _is_lon_lat(crs: Any) -> bool:
    return bool(crs.equals(_LON_LAT, ignore_axis_order=True))


def _kinds(shapes: Any) -> set[str]:
    """The kinds of the shapes; or none if there is an empty point, which only the type for any kind can hold."""
    codes = shapely.get_type_id(shapes)
    points = shapes[(codes == shapely.GeometryType.POINT) | (codes == shapely.GeometryType.MULTIPOINT)]
    if (shapely.get_num_coordinates(points) < shapely.get_num_geometries(points)).any():
        return set()
    _, firsts = numpy.unique(codes, return_index=True)
    return {_kind_of(shape) for shape in shapes[firsts] if shape is not None}


def _wkb_array(shapes: Any, dimensions: int) -> Any:
    import pyarrow

    starts = range(0, len(shapes), _PIECE)
    pieces = (shapely.to_wkb(shapes[at : at + _PIECE], output_dimension=dimensions) for at in starts)
    return pyarrow.chunked_array(pieces, pyarrow.binary())


def _warn_of(label: str, omission: str) -> None:
    """The warning points at the line that called from_geopandas, which is three calls up."""
    warnings.warn(f"Left out of the column {label}: {omission}", LoxoWarning, stacklevel=4)
