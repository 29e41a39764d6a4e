"""The columns of a DataFrame that a user names."""

from collections.abc import Iterable, Sequence

from pyspark.sql import Column, DataFrame
from pyspark.sql.functions import col

from loxo.types import SpatialUDT


def column_named(name: str) -> Column:
    """The name may hold dots and backticks."""
    return col("`" + name.replace("`", "``") + "`")


def check_columns(wanted: Iterable[str | None], columns: Sequence[str]) -> None:
    for name in wanted:
        if name is not None and name not in columns:
            raise ValueError(f"There is no column {name} among {', '.join(columns)}")


def main_column(df: DataFrame, wanted: str | None) -> str:
    spatial = [df.columns[i] for i in spatial_types(df)]
    if not spatial or (wanted is not None and wanted not in spatial):
        raise ValueError(
            f"There is no column {wanted or 'of shapes'} with a spatial type in {df.schema.simpleString()}"
        )
    return wanted or ("geometry" if "geometry" in spatial else spatial[0])


def spatial_types(df: DataFrame) -> dict[int, SpatialUDT]:
    return {i: field.dataType for i, field in enumerate(df.schema.fields) if isinstance(field.dataType, SpatialUDT)}
