"""track_episodes and track_visits on DataFrames, and sensor series."""

from datetime import timedelta

import numpy
import pytest
from pyspark.errors import AnalysisException
from pyspark.sql.functions import col, expr, lit, timestamp_seconds, unix_seconds

import loxo
from loxo import functions

pytestmark = pytest.mark.version_sensitive

# Along the equator: two minutes of driving, ten parked, one more of driving, and a silent hour.
DRIVE = [(0.0, 60), (0.01, 120), (0.02, 180), (0.02, 480), (0.02, 780), (0.03, 840), (1.0, 4440), (1.01, 4500)]
EPISODES = [("moving", 60, 180), ("stopped", 180, 780), ("moving", 780, 840), ("silent", 840, 4440)]
LAST_EPISODE = ("moving", 4440, 4500)
VISITS = [("van", "yard", "enter", 90), ("van", "yard", "exit", 150)]
# A name that would break a query into which it was pasted.
VAN = "van's {id} :metres"
NAMES = {"id": f"`{VAN}`", "time": "seen", "point": "place"}


@pytest.fixture
def pings(spark):
    rows = spark.createDataFrame(DRIVE[::-1], "lon double, second long")
    place = functions.st_geogpoint("lon", lit(0)).alias("place")
    return rows.select(lit("van").alias(VAN), timestamp_seconds("second").alias("seen"), place, lit(7).alias("id"))


@pytest.fixture
def zones(spark):
    return spark.sql("SELECT 'yard' AS name, ST_MakeEnvelope(0.005, -1, 0.015, 1, 4326) AS outline")


def episodes(found):
    rows = found.select("state", unix_seconds("start_time"), unix_seconds("end_time")).collect()
    return sorted(map(tuple, rows), key=lambda row: row[1])


def visits(found):
    return sorted(map(tuple, found.select("id", "zone_id", "event", expr("round(double(time))")).collect()))


def views(spark):
    return {table.name for table in spark.catalog.listTables() if table.isTemporary}


def test_a_batch_takes_any_columns_and_leaves_no_view(spark, pings, zones):
    before = views(spark)
    found = loxo.track_episodes(pings, 50, timedelta(minutes=5), **NAMES | {"point": functions.st_togeom("place")})
    crossed = loxo.track_visits(pings, zones, **NAMES, zone_id="name", geometry=col("outline"))
    assert views(spark) == before
    assert found.columns == ["id", "state", "start_time", "end_time", "metres", "point", "track"]
    assert episodes(found) == [*EPISODES, LAST_EPISODE]
    assert visits(crossed) == VISITS


def test_the_default_names_and_periods_as_text(pings, zones):
    named = pings.select(col(NAMES["id"]).alias("id"), col("seen").alias("time"), col("place").alias("point"))
    assert episodes(loxo.track_episodes(named, numpy.int64(50), "5min", "2h")) == [*EPISODES[:2], ("moving", 780, 4500)]
    # Every step is now a gap, and no ping lies in the zone.
    assert visits(loxo.track_visits(named, zones.toDF("id", "geometry"), timedelta(seconds=30))) == []


def test_bad_arguments_are_named(pings):
    with pytest.raises(Exception, match=r"5min'\), 1"):
        loxo.track_episodes(pings, 50, "5min'), 1", **NAMES).collect()
    with pytest.raises(AnalysisException, match="period of track_episodes must be a constant period that is positive"):
        loxo.track_episodes(pings, 50, timedelta(0), **NAMES).collect()
    with pytest.raises(TypeError, match="not a list"):
        loxo.track_visits(pings, [], **NAMES)


def test_a_stream_gives_the_closed_rows(spark, pings, zones, tmp_path):
    # Another van moves the watermark beyond the drive.
    later = pings.limit(1).withColumns(
        {VAN: lit("other"), "seen": timestamp_seconds(lit(4600)), "place": functions.st_geogpoint(9, 0)}
    )
    pings.union(later).write.parquet(str(tmp_path / "pings"))
    stream = spark.readStream.schema(pings.schema).parquet(str(tmp_path / "pings")).withWatermark("seen", "1 minute")
    for name, found in {
        "live_episodes": loxo.track_episodes(stream, 50, "5min", **NAMES),
        "live_visits": loxo.track_visits(stream, zones, **NAMES, zone_id="name", geometry="outline"),
    }.items():
        found.writeStream.format("memory").queryName(name).trigger(availableNow=True).start().awaitTermination()
    assert episodes(spark.table("live_episodes")) == EPISODES
    assert visits(spark.table("live_visits")) == VISITS


def test_a_series_agrees_with_numpy(spark):
    random = numpy.random.default_rng(1)
    times, values = numpy.cumsum(random.integers(1, 60, 200)), random.normal(50, 20, 200)
    readings = random.permutation(200)
    series = spark.createDataFrame(
        [(int(times[i]), float(values[i])) for i in readings], "second long, fuel double"
    ).agg(functions.st_series_agg("fuel", timestamp_seconds("second")).alias("series"))
    periods = [sorted(random.choice(range(times[0], times[-1]), 2, replace=False).tolist()) for _ in range(50)]
    start, end = timestamp_seconds("a"), timestamp_seconds("b")
    found = series.crossJoin(spark.createDataFrame(periods, "a long, b long")).select(
        "a", "b", functions.st_valueat("series", start), functions.st_meanvalue("series", start, end)
    )
    rows = found.collect()
    assert len(rows) == len(periods)
    for a, b, value, mean in rows:
        each_second = numpy.interp(numpy.arange(a, b + 1), times, values)
        assert value == pytest.approx(each_second[0])
        assert mean == pytest.approx(numpy.mean(each_second[1:] + each_second[:-1]) / 2)
