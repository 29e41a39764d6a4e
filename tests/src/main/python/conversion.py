"""Races a million polygons to GeoPandas and back. The one argument is the folder of the benchmark's tables."""

import statistics
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partialmethod
from multiprocessing import get_context
from pathlib import Path
from typing import Any

ROUNDS = 3
POLYGONS = "SELECT id, ST_GeomFromWKB(units) AS geometry FROM parquet.`{}/lots` WHERE id < 1000000"
SETTINGS = {
    "spark.master": "local[2]",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.driver.memory": "6g",
    "spark.driver.maxResultSize": "0",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.log.level": "OFF",
}

Seconds = tuple[float, float, float]


def with_loxo(tables: Path) -> Seconds:
    import loxo

    spark = loxo.session(SETTINGS)
    return race(spark, tables, loxo.to_geopandas, loxo.from_geopandas)


def with_sedona(tables: Path) -> Seconds:
    import geopandas
    from pyspark.sql.pandas import serializers
    from sedona.spark import SedonaContext
    from sedona.spark.geoarrow import create_spatial_dataframe, dataframe_to_arrow

    # Sedona 1.9.1 leaves out an argument that PySpark 4.1 added.
    serializer = serializers.ArrowStreamPandasSerializer
    serializer.__init__ = partialmethod(serializer.__init__, int_to_decimal_coercion_enabled=False)
    jar = str(next(tables.parent.glob("sedona-*.jar")))
    spark = SedonaContext.create(SedonaContext.builder().config(map=SETTINGS | {"spark.jars": jar}).getOrCreate())
    return race(
        spark, tables, lambda df: geopandas.GeoDataFrame.from_arrow(dataframe_to_arrow(df)), create_spatial_dataframe
    )


def race(spark: Any, tables: Path, out: Callable[[Any], Any], back: Callable[[Any, Any], Any]) -> Seconds:
    """The median seconds to GeoPandas, from it up to a sum over all shapes, and of the bare WKB through Arrow."""
    rounds = []
    for _ in range(1 + ROUNDS):
        start = time.perf_counter()
        frame = out(spark.sql(POLYGONS.format(tables)))
        there = time.perf_counter()
        vertices = back(spark, frame).selectExpr("sum(ST_NPoints(geometry))").first()[0]
        returned = time.perf_counter()
        spark.sql(POLYGONS.replace("ST_GeomFromWKB", "").format(tables)).toArrow()
        rounds.append((there - start, returned - there, time.perf_counter() - returned))
        if vertices != 9_000_000:
            raise RuntimeError(f"A million closed octagons came back with {vertices} vertices")
        del frame
    out_seconds, back_seconds, bare_seconds = map(statistics.median, zip(*rounds[1:], strict=True))
    return out_seconds, back_seconds, bare_seconds


def in_own_process(engine: Callable[[Path], Seconds], tables: Path) -> Seconds:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(engine, tables).result()


if __name__ == "__main__":
    theirs, ours = (in_own_process(engine, Path(sys.argv[1])) for engine in (with_sedona, with_loxo))
    print("| A million polygons | Sedona | Loxo | Bare WKB to Arrow | Sedona / Loxo |\n|---|--:|--:|--:|--:|")
    for i, way in enumerate(["to GeoPandas", "from GeoPandas"]):
        print(f"| {way} | {theirs[i]:.2f} s | {ours[i]:.2f} s | {ours[2]:.2f} s | {theirs[i] / ours[i]:.1f}× |")
    sys.exit(ours[0] > theirs[0] or ours[1] > theirs[1])
