"""The sixteen types, for schemas and UDFs. Their values are Shapely shapes.

Stored tables hold the names of these classes. A shape with SRID 4326 is geography, and one with another SRID is
projected. One with none is geometry, unless spark.loxo.coordinates is "degrees".
"""

import struct
import time
import warnings
from typing import Any, ClassVar

import numpy
import shapely
from pyspark.sql import SparkSession
from pyspark.sql.types import BinaryType, DataType, UserDefinedType
from shapely.geometry.base import BaseGeometry

from loxo._warnings import LoxoWarning

_WGS84 = 4326
_LINESTRING_M = 2002
_FIRST_SECOND = -62_135_596_800
_LAST_SECOND = 253_402_300_800


class SpatialUDT(UserDefinedType):
    """The base of the types."""

    _kind: ClassVar[str]
    """Shapely's name of the kind; "Any" for a type that holds them all."""
    _is_geography: ClassVar[bool]
    _is_projected: ClassVar[bool]

    def __init_subclass__(cls) -> None:
        name = cls.__name__.removesuffix("UDT")
        cls._is_geography = "Geog" in name or name == "Track"
        cls._is_projected = name == "Projected"
        cls._kind = "Any" if name.startswith("Any") or cls._is_projected else name.removeprefix("Geog")

    @classmethod
    def sqlType(cls) -> DataType:
        return BinaryType()

    @classmethod
    def module(cls) -> str:
        return "loxo.types"

    @classmethod
    def scalaUDT(cls) -> str:
        return f"io.loxo.types.{cls.__name__}"

    @classmethod
    def typeName(cls) -> str:
        return cls.__name__.removesuffix("UDT").lower()

    def simpleString(self) -> str:
        return self.typeName()

    def serialize(self, obj: BaseGeometry | bytes | bytearray) -> bytes:
        """The stored form: flat little-endian WKB, with shells that run counter-clockwise.

        A projected value also holds its SRID, as the extended WKB of PostGIS does.
        """
        obj = self._shape(obj)
        self._check_srid(obj)
        if not numpy.isfinite(shapely.get_coordinates(obj)).all():
            raise ValueError("A coordinate is NaN or infinite")
        if obj.has_z or obj.has_m:
            _warn_of_lost("heights (Z) or measures (M)", self)
        # Adding 0 turns -0 into 0.
        flat = shapely.orient_polygons(shapely.transform(self._fit(obj), lambda vertices: vertices + 0.0))
        if self._is_projected:
            flat = shapely.set_srid(flat, shapely.get_srid(obj))
        return bytes(shapely.to_wkb(flat, output_dimension=2, byte_order=1, include_srid=self._is_projected))

    def deserialize(self, datum: bytes | bytearray) -> BaseGeometry:
        shape = shapely.from_wkb(bytes(datum))
        return geography(shape) if self._is_geography else shape

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SpatialUDT) and (isinstance(other, type(self)) or isinstance(self, type(other)))

    def __hash__(self) -> int:
        return hash(self.typeName())

    def __reduce__(self) -> tuple[Any, ...]:
        return globals()[type(self).__name__], ()

    def _shape(self, obj: BaseGeometry | bytes | bytearray) -> BaseGeometry:
        """Spark hands some pandas functions the stored bytes, and they may give those back."""
        if isinstance(obj, bytes | bytearray):
            try:
                return shapely.from_wkb(bytes(obj))
            except shapely.errors.GEOSException as malformed:
                raise ValueError(f"A {self.typeName()} was given bytes that are not WKB: {malformed}") from None
        if not isinstance(obj, BaseGeometry):
            raise TypeError(f"A {self.typeName()} needs a Shapely shape or WKB, and was given a {type(obj).__name__}")
        return obj

    def _check_srid(self, shape: BaseGeometry) -> None:
        srid = shapely.get_srid(shape)
        if self._is_projected and srid == _WGS84:
            raise ValueError("A shape with SRID 4326 is in degrees. Declare it as geography, and use st_transform")
        if self._is_projected and srid <= 0:
            raise ValueError("A projected shape needs the SRID of its grid. Set it with loxo.projected(shape, srid)")
        if not self._is_projected and _has_grid(shape):
            raise ValueError(
                f"The shape has SRID {srid}, and does not fit the type {self.typeName()}. "
                "The type for the shapes of a grid is projected, which st_transform converts"
            )
        if srid == _WGS84 and not self._is_geography:
            raise ValueError(f"A shape with SRID 4326 is in degrees, and a {self.typeName()} is in World-Point units")

    def _fit(self, shape: BaseGeometry) -> BaseGeometry:
        kind = _kind_of(shape)
        if self._kind == "Any":
            return shape
        if self._kind not in (kind, "Multi" + kind):
            raise ValueError(f"A {kind} does not fit the type {self.typeName()}")
        if kind != self._kind:
            return getattr(shapely, self._kind)([] if shape.is_empty else [shape])
        if _has_empty_point(shape):
            raise ValueError(f"The type {self.typeName()} cannot hold an empty point")
        return shape


class PointUDT(SpatialUDT):
    pass


class LineStringUDT(SpatialUDT):
    pass


class PolygonUDT(SpatialUDT):
    pass


class MultiPointUDT(SpatialUDT):
    pass


class MultiLineStringUDT(SpatialUDT):
    pass


class MultiPolygonUDT(SpatialUDT):
    pass


class AnyGeometryUDT(SpatialUDT):
    pass


class GeogPointUDT(SpatialUDT):
    pass


class GeogLineStringUDT(SpatialUDT):
    pass


class GeogPolygonUDT(SpatialUDT):
    pass


class GeogMultiPointUDT(SpatialUDT):
    pass


class GeogMultiLineStringUDT(SpatialUDT):
    pass


class GeogMultiPolygonUDT(SpatialUDT):
    pass


class AnyGeographyUDT(SpatialUDT):
    pass


class ProjectedUDT(SpatialUDT):
    """Its values are shapes of any kind, each with the SRID of its grid."""


class TrackUDT(SpatialUDT):
    """Its values are lines with M, in seconds since 1970."""

    def serialize(self, obj: BaseGeometry | bytes | bytearray) -> bytes:
        line = self._shape(obj)
        self._check_srid(line)
        if line.geom_type != "LineString" or not line.has_m or line.is_empty:
            raise ValueError("A track is a LineString with M, in seconds since 1970")
        pings = shapely.get_coordinates(line, include_m=True) + 0.0
        if not (abs(pings[:, 1]) <= 90).all() or not numpy.isfinite(pings).all():
            raise ValueError("A track has a coordinate that is NaN or infinite, or a latitude beyond 90")
        if not ((pings[:, 2] >= _FIRST_SECOND) & (pings[:, 2] < _LAST_SECOND)).all():
            raise ValueError("The M of a track must be seconds since 1970, within the years 1 to 9999")
        if not (numpy.diff(numpy.round(pings[:, 2] * 1e6)) > 0).all():
            raise ValueError("The times of a track must rise. st_track_agg sorts pings, and drops repeated times")
        if line.has_z:
            _warn_of_lost("heights (Z)", self)
        return _track_wkb(pings)


def geography(shape: BaseGeometry) -> BaseGeometry:
    """The shape, marked as longitude and latitude."""
    return shapely.set_srid(shape, _WGS84)


def projected(shape: BaseGeometry, srid: int) -> BaseGeometry:
    """The shape, marked as being in the grid with this EPSG or ESRI code. Nothing is converted."""
    if srid <= 0 or srid == _WGS84:
        raise ValueError(f"{srid} is not the code of a grid. For longitude and latitude, use loxo.geography(shape)")
    return shapely.set_srid(shape, srid)


def _warn_of_lost(ordinates: str, udt: SpatialUDT) -> None:
    """The line and the text are the same for every shape, so Python shows the warning once."""
    warnings.warn(
        f"The {ordinates} of a shape are left out, since the type {udt.typeName()} has none", LoxoWarning, stacklevel=2
    )


def _track_wkb(pings: Any) -> bytes:
    """Shapely cannot build a line with M from numbers. Each ping is a row of longitude, latitude and time."""
    return struct.pack("<BII", 1, _LINESTRING_M, len(pings)) + bytes(pings.astype("<f8").tobytes())


def _has_grid(shape: BaseGeometry) -> bool:
    """Only the JVM knows the codes. It refuses one that names no grid when a function is given the shape."""
    return shapely.get_srid(shape) not in (0, _WGS84)


def _means_geography(shape: BaseGeometry) -> bool:
    """For a shape that has no declared type."""
    return shapely.get_srid(shape) == _WGS84 or _DegreesMode.is_on()


class _DegreesMode:
    """PySpark asks several times for each value, and each answer costs a call to the JVM or the server.

    So an answer is kept, but for less time than it takes to change the setting and start on other values.
    """

    _KEPT_SECONDS = 0.001
    _kept = (0.0, False)

    @classmethod
    def is_on(cls) -> bool:
        until, answer = cls._kept
        if time.perf_counter() > until:
            active = SparkSession.getActiveSession()
            answer = active is not None and _setting(active, "coordinates", "world-point") == "degrees"
            cls._kept = (time.perf_counter() + cls._KEPT_SECONDS, answer)
        return answer


def _setting(spark: SparkSession, name: str, default: str) -> str:
    return str(spark.conf.get(f"spark.loxo.{name}", default)).strip().lower()


def _kind_of(shape: BaseGeometry) -> str:
    return "LineString" if shape.geom_type == "LinearRing" else str(shape.geom_type)


def _has_empty_point(shape: BaseGeometry) -> bool:
    return shape.geom_type.endswith("Point") and bool(shapely.is_empty(shapely.get_parts(shape)).any())


def _narrowest(kinds: set[str], is_geography: bool) -> str:
    """The name of the type that holds these kinds."""
    singles = {kind.removeprefix("Multi") for kind in kinds}
    if len(singles) != 1 or "GeometryCollection" in singles:
        return "anygeography" if is_geography else "anygeometry"
    return ("geog" if is_geography else "") + max(kinds, key=len).lower()


def _inferred(any_type: type[SpatialUDT]) -> SpatialUDT:
    """PySpark infers a column's type from a value's __UDT__, and also wants that to be of any declared type.

    So it is the family's any type, and passes for all sixteen. What fits is checked when a value is serialized.
    """
    others = [udt for udt in SpatialUDT.__subclasses__() if udt is not any_type]
    # It would otherwise inherit the track's own way to serialize.
    members = {"__module__": __name__, "serialize": any_type.serialize}
    inferred: SpatialUDT = type(any_type.__name__, (any_type, *others), members)()
    return inferred


def _refuse_as_literal(shape: BaseGeometry) -> None:
    """Py4J asks for this of a value that it cannot convert, and would otherwise end in an AttributeError."""
    raise TypeError(
        "Spark has no literal for a Shapely shape. Pass shape.wkb, and read it with ST_GeogFromWKB or ST_GeomFromWKB. "
        "The functions of loxo.functions take the shape itself."
    )


BaseGeometry._get_object_id = _refuse_as_literal
_INFERRED = {False: _inferred(AnyGeometryUDT), True: _inferred(AnyGeographyUDT)}
_INFERRED_PROJECTED = _inferred(ProjectedUDT)
BaseGeometry.__UDT__ = property(
    lambda shape: _INFERRED_PROJECTED if _has_grid(shape) else _INFERRED[_means_geography(shape)]
)
