"""Adds vertices to long edges, so that an arc on the globe and a straight line on a flat map are the same place.

Spark does this for maps in plain degrees. Here it is done for the two kinds of map that only Python knows: the web
map of a page, and the projected systems of pyproj. An edge is halved until its two courses lie close together.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy
import shapely

# The latitude at which a web map ends.
LAST_LATITUDE = 85.0511287798

_RADIUS = 6_378_137
# In metres. Toward the rounding of a double, the number of vertices would grow without bound.
_FINEST = 0.01
# In metres. A longer edge is always halved, since a few samples say little of its course.
_LONGEST = 3_000_000
# In metres. No map bends a straight line more tightly than this, so a short edge needs no test.
_TIGHTEST_BEND = 1000
# An edge that still strays after so many rounds runs over a break in its map.
_MOST_ROUNDS = 40


@dataclass(frozen=True)
class _FlatMap:
    """Each function takes arrays with one row for each edge."""

    metres_per_unit: float
    straight: Callable[[Any, Any, float], Any]
    """The longitudes and latitudes at a fraction of the straight lines from the starts to the ends."""
    middle: Callable[[Any, Any], Any]
    """The vertices to add between the starts and the ends."""
    is_left_alone: Callable[[Any, Any], Any]


def follow_arcs(shapes: Any, metres: float, most_vertices: int) -> tuple[Any, float]:
    """Geography whose straight lines on a web map follow its arcs, and how many metres they may still stray.

    The shapes must have been cut at longitude 180. At most `most_vertices` are added, where they help most.
    """

    def straight(starts: Any, ends: Any, fraction: float) -> Any:
        first, last = (numpy.radians(p[:, 1].clip(-LAST_LATITUDE, LAST_LATITUDE)) for p in (starts, ends))
        northing = numpy.arcsinh(numpy.tan(first)) * (1 - fraction) + numpy.arcsinh(numpy.tan(last)) * fraction
        longitude = starts[:, 0] * (1 - fraction) + ends[:, 0] * fraction
        return numpy.column_stack([longitude, numpy.degrees(numpy.arctan(numpy.sinh(northing)))])

    def middle(starts: Any, ends: Any) -> Any:
        x, y, z = (_vectors(starts) + _vectors(ends)).T
        longitude = numpy.degrees(numpy.arctan2(y, x))
        # On the meridian 180, this picks the side of the map that the edge is on.
        longitude += 360 * numpy.round(((starts[:, 0] + ends[:, 0]) / 2 - longitude) / 360)
        return numpy.column_stack([longitude, numpy.degrees(numpy.arctan2(z, numpy.hypot(x, y)))]).round(7)

    def is_rim(starts: Any, ends: Any) -> Any:
        is_off_map = (abs(starts[:, 1]) >= LAST_LATITUDE) & (abs(ends[:, 1]) >= LAST_LATITUDE)
        return (is_off_map & (starts[:, 1] * ends[:, 1] > 0)) | (abs(ends[:, 0] - starts[:, 0]) > 359)

    return _halve(shapes, _FlatMap(math.radians(_RADIUS), straight, middle, is_rim), metres, most_vertices)


def follow_grid(shapes: Any, crs: Any, metres: float) -> Any:
    """Shapes in a projected system, with the vertices that their arcs need to follow the grid's straight edges.

    As in the readers, a line of two points stays as it is, and so does an edge that jumps across longitude 180.
    """
    from pyproj import Transformer

    to_degrees = Transformer.from_crs(crs, "EPSG:4326", always_xy=True).transform

    def straight(starts: Any, ends: Any, fraction: float) -> Any:
        return numpy.column_stack(to_degrees(*(starts * (1 - fraction) + ends * fraction).T))

    def jumps(starts: Any, ends: Any) -> Any:
        first, middle, last = (straight(starts, ends, fraction)[:, 0] for fraction in (0, 0.5, 1))
        span = abs(last - first)
        return (span > 180 + 1e-6) & (span < 360 - 1e-6) & ((middle - first) * (last - middle) > 0)

    grid = _FlatMap(crs.axis_info[0].unit_conversion_factor, straight, lambda starts, ends: (starts + ends) / 2, jumps)
    chosen = (shapely.get_num_coordinates(shapes) > 2) & (shapely.get_dimensions(shapes) > 0)
    followed = shapes.copy()
    followed[chosen], _ = _halve(shapes[chosen], grid, metres, math.inf)
    return followed


def _halve(shapes: Any, flat: _FlatMap, metres: float, most_vertices: float) -> tuple[Any, float]:
    metres = max(metres, _FINEST)
    chosen = _straying_shapes(shapes, flat, metres)
    paths = [shapely.get_coordinates(path) for shape in shapes[chosen] for path in _paths(shape)]
    if not paths:
        return shapes, 0
    points = numpy.concatenate(paths)
    lasts = numpy.cumsum([len(path) for path in paths]) - 1
    # How far the edge that starts at each vertex strays.
    strays = numpy.append(_strays(flat, points[:-1], points[1:], metres), 0)
    strays[lasts] = 0
    most_points = len(points) + most_vertices
    # The worst edges go first. Halving an edge leaves a quarter of its stray, and so the bar falls as fast.
    bar = strays.max()
    for _ in range(_MOST_ROUNDS):
        bar = max(bar / 4, metres)
        cut = numpy.flatnonzero(strays > bar)
        if strays.max() <= metres or len(points) + len(cut) > most_points:
            break
        middles = flat.middle(points[cut], points[cut + 1])
        strays[cut] = _strays(flat, points[cut], middles, metres)
        strays = numpy.insert(strays, cut + 1, _strays(flat, middles, points[cut + 1], metres))
        points = numpy.insert(points, cut + 1, middles, axis=0)
        lasts += numpy.searchsorted(cut, lasts)
    new_paths = iter(numpy.split(points, lasts[:-1] + 1))
    halved = shapes.copy()
    for i in chosen:
        halved[i] = _with_paths(shapes[i], new_paths)
    return halved, float(strays.max())


def _straying_shapes(shapes: Any, flat: _FlatMap, metres: float) -> Any:
    """The positions of the shapes to look into. The step from one ring to the next passes for an edge here."""
    points, owners = shapely.get_coordinates(shapes, return_index=True)
    edges = numpy.flatnonzero(owners[:-1] == owners[1:])
    return numpy.unique(owners[edges][_strays(flat, points[edges], points[edges + 1], metres) > metres])


def _strays(flat: _FlatMap, starts: Any, ends: Any, metres: float) -> Any:
    """The metres between each edge's straight line and its arc, or 0 where that is surely less than `metres`."""
    strays = numpy.zeros(len(starts))
    is_long = numpy.hypot(*(ends - starts).T) * flat.metres_per_unit > math.sqrt(8 * _TIGHTEST_BEND * metres)
    starts, ends = starts[is_long], ends[is_long]
    # Neighbours share an edge in opposite directions, and must round alike to cut it alike.
    is_backward = ((starts[:, 0] > ends[:, 0]) | ((starts[:, 0] == ends[:, 0]) & (starts[:, 1] > ends[:, 1])))[:, None]
    starts, ends = numpy.where(is_backward, ends, starts), numpy.where(is_backward, starts, ends)
    # pyproj gives infinity for a place outside the system, and such an edge is not cut.
    with numpy.errstate(invalid="ignore"):
        # An edge across the equator bends both ways, so its quarters are tried as well as its middle.
        samples = numpy.stack([_vectors(flat.straight(starts, ends, quarters / 4)) for quarters in range(5)])
        normals = numpy.cross(samples[0], samples[-1] - samples[0])
        normals /= numpy.linalg.norm(normals, axis=1, keepdims=True)
        # The greatest gap may lie between two samples, hence the margin.
        gaps = 1.1 * _RADIUS * abs(((samples - samples[0]) * normals).sum(axis=2)).max(axis=0)
        lengths = _RADIUS * numpy.linalg.norm(numpy.diff(samples, axis=0), axis=2).sum(axis=0)
        found = numpy.nan_to_num(numpy.where(lengths > _LONGEST, lengths, gaps))
        strays[is_long] = numpy.where(flat.is_left_alone(starts, ends), 0, found)
    return strays


def _vectors(degrees: Any) -> Any:
    longitude, latitude = numpy.radians(degrees).T
    across = numpy.cos(latitude)
    return numpy.column_stack([across * numpy.cos(longitude), across * numpy.sin(longitude), numpy.sin(latitude)])


def _paths(shape: Any) -> Iterator[Any]:
    """The lines and rings of a shape, in the order in which `_with_paths` takes them."""
    if shape.is_empty:
        return
    if isinstance(shape, shapely.LineString):
        yield shape
    elif isinstance(shape, shapely.Polygon):
        yield from shapely.get_rings(shape)
    elif not isinstance(shape, shapely.Point):
        for part in shape.geoms:
            yield from _paths(part)


def _with_paths(shape: Any, paths: Iterator[Any]) -> Any:
    if shape.is_empty or isinstance(shape, shapely.Point):
        return shape
    if isinstance(shape, shapely.LineString):
        return shapely.LineString(next(paths))
    if isinstance(shape, shapely.Polygon):
        return shapely.Polygon(next(paths), [next(paths) for _ in shape.interiors])
    parts = [_with_paths(part, paths) for part in shape.geoms]
    return type(shape)([part for part in parts if not part.is_empty])
