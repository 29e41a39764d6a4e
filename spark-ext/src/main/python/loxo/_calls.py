"""Calls Loxo's functions by name, which works over Spark Connect too."""

import re
from collections.abc import Sequence
from datetime import date, timedelta
from typing import TypeAlias

import shapely
from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as spark_functions
from shapely.geometry.base import BaseGeometry

from loxo._session import require
from loxo.types import TrackUDT, _has_empty_point, _has_grid, _kind_of, _means_geography, _narrowest

TextArgument: TypeAlias = Column | str
NumberArgument: TypeAlias = Column | str | float
ShapeArgument: TypeAlias = Column | str | BaseGeometry
NetworkArgument: TypeAlias = DataFrame | str
Argument: TypeAlias = NumberArgument | BaseGeometry | bytes | date | timedelta | Sequence[ShapeArgument] | None

_COLUMN_NAME = re.compile(r"[^\W\d][\w. ]*|`.*`")


def call(function: str, required: int, strings: str, *arguments: Argument | DataFrame) -> Column:
    """`strings` says what a str means at each position: "c" a column, "t" text, "?" a column if it looks like one.

    "k" is as "c", where a Shapely line is a track. An optional argument that is None is left out.
    """
    active = SparkSession.getActiveSession()
    if active is not None:
        require(active)
    given = list(arguments)
    while required < len(given) <= len(strings) and given[-1] is None:
        given.pop()
    columns = map(_column, given, strings.ljust(len(given), "c"))
    return spark_functions.call_function(function, *columns)


def cast(wkb: Argument, type_name: str) -> Column:
    return call("loxo_cast", 2, "ct", wkb, type_name)


def _column(argument: Argument | DataFrame, meaning: str) -> Column:
    if isinstance(argument, DataFrame):
        # Loxo takes a subquery in the place of a network as the network's rows.
        return argument.scalar()
    if isinstance(argument, Column):
        return argument
    if isinstance(argument, str) and (meaning in "ck" or (meaning == "?" and _COLUMN_NAME.fullmatch(argument))):
        return spark_functions.col(argument)
    if isinstance(argument, BaseGeometry) and meaning == "k":
        return cast(TrackUDT().serialize(argument), "track")
    if isinstance(argument, BaseGeometry) and _has_grid(argument):
        return cast(shapely.to_wkb(argument, include_srid=True), "projected")
    if isinstance(argument, BaseGeometry):
        kinds = set() if _has_empty_point(argument) else {_kind_of(argument)}
        return cast(shapely.to_wkb(argument), _narrowest(kinds, _means_geography(argument)))
    if isinstance(argument, list | tuple):
        return spark_functions.array(*(_column(item, "c") for item in argument))
    return spark_functions.lit(argument)
