"""A DataFrame on an interactive map, drawn by Folium."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy
import shapely
from pyspark.sql import DataFrame
from pyspark.sql.functions import monotonically_increasing_id, rand
from pyspark.sql.types import LongType, NumericType, StringType

from loxo import functions
from loxo._colors import CATEGORIES, Coloring, Scale, color_by
from loxo._columns import check_columns, column_named, main_column
from loxo._geopandas import to_geopandas
from loxo._page import add_panel, as_html, empty_map
from loxo.types import GeogPointUDT, SpatialUDT, _setting

if TYPE_CHECKING:
    import folium

_HEXAGON = "_loxo_hexagon"
_DRAW = "_loxo_draw"
_ORDER = "_loxo_order"


def explore(
    df: DataFrame,
    color: str | None = None,
    *,
    tooltip: Sequence[str] | str | None = None,
    geometry: str | None = None,
    limit: int = 10_000,
    tiles: str | None = "OpenStreetMap",
    on: folium.Map | None = None,
    cmap: str | Sequence[str] | None = None,
    scheme: str | Sequence[float] = "quantiles",
    k: int = 5,
    size: str | None = None,
    seed: int = 0,
) -> folium.Map:
    """A map of the rows, or of a sample of `limit` of them. A notebook shows it, and its `save` writes a page.

    `color` names the column to colour by, `size` one for the size of points and the width of lines, and `tooltip`
    those to show: by default, all that are not shapes. `geometry` names a column of shapes, tracks or H3 cells.
    `cmap` is a ramp's name or a list of colours. `scheme` makes `k` classes by quantiles, equal_interval or log;
    it may also be continuous, or a list of breaks. `tiles` is the base map, or None. `on` is a map to draw over.
    """
    import folium

    scale = Scale(cmap, scheme, k)
    shown = [tooltip] if isinstance(tooltip, str) else tooltip
    check_columns([*(shown or []), color or None, size or None], df.columns)
    if size and not isinstance(df.schema[size].dataType, NumericType):
        raise ValueError(f"size needs a column of numbers, and {size} is {df.schema[size].dataType.simpleString()}")
    frame = _sample(df, geometry, limit + 1, seed)
    notes = [f"A random sample of {limit:,} rows is shown."] if len(frame) > limit else []
    if _holds_degrees_as_units(frame) and _setting(df.sparkSession, "degreesCheck", "warn") != "off":
        notes.append("This geometry seems to hold degrees. Make it geography, with ST_GeogPoint or ::geography.")
    frame = frame.iloc[:limit].to_crs("EPSG:4326")
    drawable = ~(frame.geometry.is_empty | frame.geometry.isna())
    if not drawable.all():
        notes.append(f"Rows with no shape: {(~drawable).sum():,}.")
    frame = frame[drawable]

    page = on if on is not None else empty_map(tiles)
    layers = sum(isinstance(child, folium.GeoJson) for child in page._children.values())
    plain = Coloring([CATEGORIES[layers % len(CATEGORIES)]] * len(frame), [])
    coloring = color_by(frame[color], scale) if color else plain
    if frame.empty:
        notes.append("There is nothing to draw.")
    else:
        table = frame.select_dtypes(exclude="geometry") if shown is None else frame[list(shown)]
        sizes = _shares(frame[size]) if size else [None] * len(frame)
        _layer(frame.geometry, coloring.rows, sizes, table).add_to(page)
        west, south, east, north = map(float, frame.total_bounds)
        if layers == 0:
            page.fit_bounds([[south, west], [north, east]], max_zoom=16)
    if size:
        notes.append(f"Size: {as_html(size)}.")
    if color or notes:
        add_panel(page, color, coloring, notes)
    return page


def _sample(df: DataFrame, geometry: str | None, rows: int, seed: int) -> Any:
    """A GeoDataFrame of all rows in their order, or if there are `rows` or more, of that many at random."""
    cells = _cell_column(df, geometry)
    if cells:
        is_text = isinstance(df.schema[cells].dataType, StringType)
        cell = functions.h3_stringtoh3(column_named(cells)) if is_text else column_named(cells)
        df = df.withColumn(_HEXAGON, functions.h3_boundary(cell)).withColumn(cells, functions.h3_h3tostring(cell))
    shapes = _HEXAGON if cells else main_column(df, geometry)
    drawn = df.withColumns({_ORDER: monotonically_increasing_id(), _DRAW: rand(seed)}).orderBy(_DRAW).limit(rows)
    frame = to_geopandas(_for_flat_map(drawn.drop(_DRAW), shapes), shapes)
    return (frame.sort_values(_ORDER) if len(frame) < rows else frame).drop(columns=_ORDER)


def _cell_column(df: DataFrame, geometry: str | None) -> str | None:
    """The column of H3 cells to draw: the one named, or with no shapes at hand, the first that starts with a cell."""
    names = [field.name for field in df.schema if isinstance(field.dataType, LongType | StringType)]
    if geometry is not None:
        return geometry if geometry in names else None
    if any(isinstance(field.dataType, SpatialUDT) for field in df.schema):
        return None
    numbers = [name for name in names if isinstance(df.schema[name].dataType, LongType)]
    if not numbers:
        return None
    first = df.select([functions.h3_isvalid(column_named(name)) for name in numbers]).head(100)
    return next((name for i, name in enumerate(numbers) if not first or any(row[i] for row in first)), None)


def _for_flat_map(df: DataFrame, name: str) -> DataFrame:
    """Leaflet would draw an edge across longitude 180 the long way round."""
    udt = df.schema[name].dataType
    if not isinstance(udt, SpatialUDT) or not udt._is_geography or isinstance(udt, GeogPointUDT):
        return df
    return df.withColumn(name, functions.st_splitatantimeridian(column_named(name)))


def _holds_degrees_as_units(frame: Any) -> bool:
    farthest = abs(frame.total_bounds)
    return bool(frame.crs.name == "World-Point" and farthest.any() and (farthest <= [180, 90, 180, 90]).all())


def _shares(values: Any) -> list[Any]:
    """Each value as a share of the greatest. What is missing or below 0 counts as 0."""
    numbers = numpy.nan_to_num(values.astype(float).to_numpy(), posinf=0).clip(min=0)
    return list(numpy.round(numbers / (numbers.max() or 1), 3).tolist())


def _layer(shapes: Any, colors: list[str], sizes: list[Any], table: Any) -> folium.GeoJson:
    import folium

    rows = table.astype(object).where(table.notna(), None).to_numpy()
    texts = shapely.to_geojson(shapes.values)
    features = [
        {
            "type": "Feature",
            "id": i,
            "geometry": json.loads(geometry),
            "properties": {"color": color, "size": size, "tooltip": _tooltip(table.columns, row)},
        }
        for i, (geometry, color, size, row) in enumerate(zip(texts, colors, sizes, rows, strict=True))
    ]
    return folium.GeoJson(
        {"type": "FeatureCollection", "features": features},
        style_function=_style,
        marker=folium.CircleMarker(radius=4, fill=True),
        tooltip=folium.GeoJsonTooltip(["tooltip"], labels=False) if len(table.columns) else None,
    )


def _style(feature: dict[str, Any]) -> dict[str, Any]:
    kind = feature["geometry"]["type"]
    color, size = feature["properties"]["color"], feature["properties"]["size"]
    style = {"color": color, "fillColor": color, "weight": 2.5 if "Line" in kind else 1, "fillOpacity": 0.45}
    if kind.endswith("Point"):
        # The eye compares the areas of circles.
        return style | {"fillOpacity": 0.8} | ({} if size is None else {"radius": max(1.5, 20 * size**0.5)})
    return style | ({} if size is None else {"weight": max(0.5, 10 * size)})


def _tooltip(names: Any, row: Any) -> str:
    return "<br>".join(f"<b>{as_html(name)}</b> {as_html(value)}" for name, value in zip(names, row, strict=True))
