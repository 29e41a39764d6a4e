"""The table functions on the pings of many vehicles, for batches and streams."""

from datetime import timedelta

from pyspark.sql import Column, DataFrame
from pyspark.sql.functions import col

from loxo._literals import number_literal, period_literal
from loxo._session import require


def track_episodes(
    pings: DataFrame,
    metres: float,
    period: timedelta | str,
    max_gap: timedelta | str | None = None,
    *,
    id: Column | str = "id",
    time: Column | str = "time",
    point: Column | str = "point",
) -> DataFrame:
    """When each vehicle was moving, stopped or silent: id, state, start_time, end_time, metres, point and track.

    A vehicle is stopped while it stays within `metres` for at least `period`. A step that lasts longer than `max_gap`,
    which is 10 minutes by default, is a gap. A period is a timedelta, or text such as "1h 30min".
    A stream needs a watermark on its time, and gives each episode once it has ended.
    """
    return _query(
        "loxo_track_episodes(TABLE({pings}), " + f"{number_literal(metres)}, {period_literal(period)}",
        max_gap,
        pings=_select(pings, id=id, time=time, point=point),
    )


def track_visits(
    pings: DataFrame,
    zones: DataFrame,
    max_gap: timedelta | str | None = None,
    *,
    id: Column | str = "id",
    time: Column | str = "time",
    point: Column | str = "point",
    zone_id: Column | str = "id",
    geometry: Column | str = "geometry",
) -> DataFrame:
    """When each vehicle entered and left each zone: id, zone_id, event ("enter" or "exit"), time and point.

    `zone_id` and `geometry` are columns of the zones. A step that lasts longer than `max_gap`, which is 10 minutes by
    default, is a gap. The pings may be a stream with a watermark on its time.
    """
    return _query(
        "loxo_track_visits(TABLE({pings}), TABLE({zones})",
        max_gap,
        pings=_select(pings, id=id, time=time, point=point),
        zones=_select(zones, id=zone_id, geometry=geometry),
    )


def _select(table: DataFrame, **columns: Column | str) -> DataFrame:
    if not isinstance(table, DataFrame):
        raise TypeError(f"A Spark DataFrame is needed, and not a {type(table).__name__}. See loxo.from_geopandas.")
    for name, column in columns.items():
        if isinstance(column, (list, tuple)):
            raise TypeError(
                f"The {name} must be one column. To combine several, pass pyspark.sql.functions.struct(...)."
            )
    return table.select(*((col(c) if isinstance(c, str) else c).alias(name) for name, c in columns.items()))


def _query(call: str, max_gap: timedelta | str | None, **tables: DataFrame) -> DataFrame:
    """`call` lacks its last argument and bracket. PySpark binds the tables, and leaves no view."""
    if max_gap is not None:
        call += f", {period_literal(max_gap)}"
    return require(tables["pings"].sparkSession).sql(f"SELECT * FROM {call})", None, **tables)
