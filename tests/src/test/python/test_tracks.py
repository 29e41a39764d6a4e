"""Tracks in Python, and against MovingPandas on seeded drives."""

from datetime import datetime, timedelta, timezone

import geopandas
import movingpandas
import numpy
import pandas
import pytest
import shapely
from pyspark.sql.types import StructType

import loxo
from loxo import functions
from loxo.types import TrackUDT

SCHEMA = StructType().add("t", TrackUDT())
START = datetime(2026, 3, 1)
# MovingPandas interpolates through every step, and no step of the drives lasts so long.
NO_GAPS = timedelta(hours=1)
LINE = shapely.from_wkt("LINESTRING M (0 0 0, 1 0 100.5)")
ZONE = shapely.Point(16, 45.8).buffer(0.01).difference(shapely.Point(16.002, 45.8).buffer(0.003))


@pytest.fixture(scope="module")
def drives(spark):
    """Each van's track, beside its trajectory."""
    random = numpy.random.default_rng(1)
    pings = pandas.concat(
        pandas.DataFrame(
            {
                "van": van,
                "lon": 16 + numpy.cumsum(random.normal(0, 0.002, 80)),
                "lat": 45.8 + numpy.cumsum(random.normal(0, 0.002, 80)),
                "second": numpy.cumsum(random.choice([10, 30, 55, 700], 80, p=[0.4, 0.3, 0.2, 0.1])),
            }
        )
        for van in range(6)
    )
    pings["second"] += int(START.replace(tzinfo=timezone.utc).timestamp())
    table = spark.createDataFrame(pings.sample(frac=1, random_state=2))
    table = table.selectExpr("van", "ST_GeogPoint(lon, lat) AS point", "timestamp_seconds(second) AS time")
    tracks = table.groupBy("van").agg(functions.st_track_agg("point", "time").alias("t")).orderBy("van")
    pings["time"] = pandas.to_datetime(pings.second, unit="s")
    theirs = movingpandas.TrajectoryCollection(pings.reset_index(), "van", t="time", x="lon", y="lat", crs=4326)
    return tracks.localCheckpoint(), theirs.trajectories


def seconds(time):
    return pandas.Timestamp(time).timestamp()


def periods(tracks):
    return [shapely.get_coordinates(track, include_m=True)[[0, -1], 2] for track in tracks]


def test_lengths_speeds_and_positions_agree(drives):
    tracks, theirs = drives
    time = START + timedelta(seconds=1234.5)
    found = tracks.select(
        functions.st_length("t"),
        functions.st_pings("t")["speed"],
        functions.st_pointat("t", time.replace(tzinfo=timezone.utc), NO_GAPS),
    )
    for (length, speeds, point), trajectory in zip(found.collect(), theirs, strict=True):
        assert length == pytest.approx(trajectory.get_length(), rel=1e-8)
        assert speeds[1:] == pytest.approx(list(trajectory.copy().add_speed().df.speed[1:]), rel=1e-5)
        # MovingPandas moves along a straight line in degrees, which is millimetres off the arc.
        assert point.distance(trajectory.get_position_at(time, method="interpolated")) < 5e-7


def test_gaps_agree(drives):
    tracks, theirs = drives
    gap = timedelta(minutes=5)
    for (parts,), trajectory in zip(tracks.select(functions.st_splitbygap("t", gap)).collect(), theirs, strict=True):
        split = movingpandas.ObservationGapSplitter(trajectory).split(gap=gap)
        assert len(parts) > 2
        assert [list(ends) for ends in periods(parts)] == [
            [seconds(part.get_start_time()), seconds(part.get_end_time())] for part in split
        ]


def test_visits_agree(drives):
    tracks, theirs = drives
    found = tracks.select(functions.st_visits("t", loxo.geography(ZONE), NO_GAPS)).collect()
    assert sum(len(visits) for (visits,) in found) > 20
    for (visits,), trajectory in zip(found, theirs, strict=True):
        clipped = sorted(
            [seconds(part.get_start_time()), seconds(part.get_end_time())] for part in trajectory.clip(ZONE)
        )
        assert numpy.array(periods(visits)) == pytest.approx(numpy.array(clipped), abs=0.2, rel=0)


def test_a_track_is_a_line_with_m(spark):
    table = spark.createDataFrame([(LINE,), (None,)], SCHEMA)
    assert [row.t and row.t.wkt for row in table.collect()] == [LINE.wkt, None]
    assert spark.range(1).select(functions.st_duration(LINE)).first()[0] == timedelta(seconds=100.5)

    frame = loxo.to_geopandas(table)
    assert frame.crs == "EPSG:4326"
    back = loxo.from_geopandas(spark, frame, tracks="t")
    assert back.schema.simpleString() == "struct<t:track>"
    assert back.first().t.wkt == LINE.wkt


@pytest.mark.parametrize(
    ("wkt", "fault"),
    [
        ("LINESTRING (0 0, 1 1)", "LineString with M"),
        ("LINESTRING M (0 0 5, 1 1 5)", "must rise"),
        ("LINESTRING M (0 0 1.7e12, 1 1 1.8e12)", "seconds since 1970"),
        ("LINESTRING M (0 100 0, 1 1 5)", "beyond 90"),
    ],
)
def test_what_is_no_track_is_refused(wkt, fault):
    with pytest.raises(ValueError, match=fault):
        TrackUDT().serialize(shapely.from_wkt(wkt))


def test_geopandas_reads_the_tracks_of_geoparquet(spark, tmp_path):
    spark.createDataFrame([(LINE,)], SCHEMA).coalesce(1).write.format("geoparquet").save(str(tmp_path / "t"))
    assert geopandas.read_parquet(next(tmp_path.glob("t/*.parquet"))).t[0].wkt == LINE.wkt
