"""Any number of points as one picture. Spark counts them by pixel, so only the counts reach the notebook."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy
from pyspark.sql import DataFrame
from pyspark.sql import functions as sql

from loxo import functions
from loxo._colors import Coloring, Scale, color_by
from loxo._columns import check_columns, column_named, main_column
from loxo._edges import LAST_LATITUDE
from loxo._errors import unwrapping
from loxo._warnings import Reporting
from loxo.types import TrackUDT

if TYPE_CHECKING:
    import folium

# About 100 m, so that a single point still has a picture around it.
_LEAST_SPAN = 0.001
_MOST_BINS = 1000
_OPACITY = 220


def heatmap(
    df: DataFrame,
    weight: str | None = None,
    *,
    geometry: str | None = None,
    bins: int = 400,
    bounds: Sequence[float] | None = None,
    cmap: str | Sequence[str] = "magma_r",
    scheme: str | Sequence[float] | None = None,
    k: int = 7,
    tiles: str | None = "OpenStreetMap",
    on: folium.Map | None = None,
) -> folium.Map:
    """A map of the number of points in each square, or of the sum of the column `weight`.

    The longer side has `bins` squares. `bounds` is west, south, east and north, and by default leaves out only far
    strays. A track counts at each ping, and another shape at its centroid. The other arguments are `explore`'s.
    """
    import folium

    from loxo._page import add_panel, empty_map

    if not 1 <= bins <= _MOST_BINS:
        raise ValueError(f"bins is from 1 to {_MOST_BINS}, not {bins}")
    check_columns([weight], df.columns)
    scale = Scale(cmap, scheme or ("quantiles" if weight else "log"), k)
    points = _points(df, main_column(df, geometry), weight)
    with Reporting(df.sparkSession), unwrapping():
        west, south, east, north = _checked(bounds) if bounds is not None else _bounds(points)
        top, height = _northing(north), _northing(north) - _northing(south)
        side = max(east - west, height) / bins
        squares = _squares(points, (west, south, east, north), side)
    shape = (math.floor(height / side) + 1, math.floor((east - west) / side) + 1)
    inside = squares[squares["square"] >= 0]
    left_out = squares["points"].sum() - inside["points"].sum()

    page = on if on is not None else empty_map(tiles)
    notes = [f"Rows outside the picture, or with no shape: {left_out:,}."] if left_out else []
    coloring = color_by(inside["total"], scale)
    if inside.empty:
        notes.append("There is nothing to draw.")
    else:
        corners = [[_latitude(top - shape[0] * side), west], [north, west + shape[1] * side]]
        folium.raster_layers.ImageOverlay(_picture(shape, inside["square"], coloring), corners).add_to(page)
        if on is None:
            page.fit_bounds(corners, max_zoom=17)
    metres = side * 111_320 * math.cos(math.radians((south + north) / 2))
    add_panel(page, f"{weight or 'Points'} in a square of {metres:,.{0 if metres >= 10 else 1}f} m", coloring, notes)
    return page


def _points(df: DataFrame, name: str, weight: str | None) -> DataFrame:
    udt: Any = df.schema[name].dataType
    shape = column_named(name)
    amount = (column_named(weight).cast("double") if weight else sql.lit(1)).alias("amount")
    if isinstance(udt, TrackUDT):
        places = df.select(sql.inline(functions.st_pings(shape)), amount).select(sql.col("point").alias("p"), "amount")
    else:
        point = shape if udt.simpleString() in ("point", "geogpoint") else functions.st_centroid(shape)
        places = df.select((point if udt._is_geography else functions.st_togeog(point)).alias("p"), amount)
    return places.select(functions.st_x("p").alias("lon"), functions.st_y("p").alias("lat"), "amount")


def _bounds(points: DataFrame) -> tuple[float, float, float, float]:
    """One bad fix at 0, 0 would shrink a city to a pixel. So the box ends where points lie far beyond the rest."""
    strip = sql.floor("lon").alias("x"), sql.floor("lat").alias("y")
    ends = [end(axis).alias(f"{end.__name__}_{axis}") for end in (sql.min, sql.max) for axis in ("lon", "lat")]
    degrees: Any = points.groupBy(*strip).agg(sql.count("lon").alias("points"), *ends).where("points > 0").toPandas()
    if degrees.empty:
        return -180, -LAST_LATITUDE, 180, LAST_LATITUDE
    # Points on both sides of longitude 180 are nearer when counted from 0 to 360.
    turned = degrees["x"] < 0
    if numpy.ptp(degrees["x"] + 360 * turned) < min(numpy.ptp(degrees["x"]), 180):
        degrees = degrees.assign(**{name: degrees[name] + 360 * turned for name in ("x", "min_lon", "max_lon")})
    for axis in ("x", "y"):
        shares = degrees.groupby(axis)["points"].sum().cumsum() / degrees["points"].sum()
        low, high = shares.index[shares > 0.001][0], shares.index[shares >= 0.999][0]
        degrees = degrees[degrees[axis].between(2 * low - high - 1, 2 * high - low + 1)]
    west, east = degrees["min_lon"].min(), degrees["max_lon"].max()
    south, north = degrees["min_lat"].min(), degrees["max_lat"].max()
    pad = _LEAST_SPAN / 2 if max(east - west, north - south) < _LEAST_SPAN else 0
    return _on_web_map(west - pad, south - pad, east + pad, north + pad)


def _checked(bounds: Sequence[float]) -> tuple[float, float, float, float]:
    if len(bounds) != 4 or not -90 <= bounds[1] < bounds[3] <= 90 or max(abs(bounds[0]), abs(bounds[2])) > 180:
        raise ValueError(f"bounds is west, south, east and north in degrees, not {list(bounds)}")
    west, south, east, north = bounds
    return _on_web_map(west, south, east + 360 if east <= west else east, north)


def _on_web_map(west: float, south: float, east: float, north: float) -> tuple[float, float, float, float]:
    south = min(max(south, -LAST_LATITUDE), LAST_LATITUDE - _LEAST_SPAN)
    north = max(min(north, LAST_LATITUDE), _LEAST_SPAN - LAST_LATITUDE)
    return float(west), float(south), float(east), float(north)


def _squares(points: DataFrame, bounds: tuple[float, float, float, float], side: float) -> Any:
    """The squares that hold points, numbered by rows from the north-west. All that lies outside is square -1."""
    west, south, east, north = bounds
    lon = sql.when(sql.col("lon") < west, sql.col("lon") + 360).otherwise(sql.col("lon"))
    northing = sql.degrees(sql.atanh(sql.sin(sql.radians("lat"))))
    last_row = math.floor((_northing(north) - _northing(south)) / side)
    row = sql.least(sql.greatest(sql.floor((_northing(north) - northing) / side), sql.lit(0)), sql.lit(last_row))
    square = row * (math.floor((east - west) / side) + 1) + sql.floor((lon - west) / side)
    is_inside = (lon <= east) & sql.col("lat").between(south, north)
    grouped = points.groupBy(sql.when(is_inside, square).otherwise(-1).alias("square"))
    return grouped.agg(sql.count("*").alias("points"), sql.sum("amount").alias("total")).toPandas()


def _picture(shape: tuple[int, int], squares: Any, coloring: Coloring) -> Any:
    pixels = numpy.zeros((shape[0] * shape[1], 4), dtype=numpy.uint8)
    colors = bytes.fromhex("".join(f"{color[1:]}{_OPACITY:02x}" for color in coloring.rows))
    pixels[squares.to_numpy()] = numpy.frombuffer(colors, dtype=numpy.uint8).reshape(-1, 4)
    return pixels.reshape(*shape, 4)


def _northing(latitude: float) -> float:
    """Mercator's y, in the unit of a degree of longitude, so that the picture lies true on a web map."""
    return math.degrees(math.atanh(math.sin(math.radians(latitude))))


def _latitude(northing: float) -> float:
    return math.degrees(math.asin(math.tanh(math.radians(northing))))
