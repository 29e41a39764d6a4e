"""What a query leaves out is a warning in Python, by the time that its action returns."""

import json
import warnings

import pytest

import loxo

pytestmark = pytest.mark.version_sensitive
ACTIONS = {
    "collect": lambda df, folder: df.collect(),
    "first": lambda df, folder: df.first(),
    "show": lambda df, folder: df.show(),
    "count": lambda df, folder: df.where("ST_X(geometry) > 0").count(),
    "toPandas": lambda df, folder: df.toPandas(),
    "toLocalIterator": lambda df, folder: list(df.toLocalIterator()),
    "save": lambda df, folder: df.write.format("geoparquet").save(str(folder / "lake")),
    "write": lambda df, folder: loxo.write(df, folder / "flat.geojson"),
    "to_geopandas": lambda df, folder: loxo.to_geopandas(df),
    "explore": lambda df, folder: loxo.explore(df),
}


@pytest.fixture
def peak(spark, tmp_path):
    """A file with a height. Reading it warns."""
    point = {"type": "Point", "coordinates": [13.84, 46.38, 2864]}
    (tmp_path / "peak.geojson").write_text(json.dumps({"type": "Feature", "properties": {}, "geometry": point}))
    return tmp_path / "peak.geojson"


def told_by(action):
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always")
        action()
    return [warning for warning in told if warning.category is loxo.LoxoWarning]


@pytest.mark.parametrize("action", ACTIONS)
def test_an_action_warns_once_at_the_users_line(spark, peak, action):
    (warning,) = told_by(lambda: ACTIONS[action](loxo.read(spark, peak), peak.parent))
    assert "peak.geojson" in str(warning.message)
    assert warning.filename == __file__
    assert told_by(spark.range(1).collect) == []


def test_a_command_warns_as_it_runs(spark, peak):
    command = f"INSERT OVERWRITE DIRECTORY '{peak.parent}/out' USING parquet SELECT * FROM geojson.`{peak}`"
    (warning,) = told_by(lambda: spark.sql(command))
    assert "peak.geojson" in str(warning.message)


def test_a_warning_can_be_made_an_error(spark, peak):
    with warnings.catch_warnings():
        warnings.simplefilter("error", loxo.LoxoWarning)
        with pytest.raises(loxo.LoxoWarning, match=r"peak\.geojson"):
            loxo.read(spark, peak).collect()
        assert spark.range(3).count() == 3


def test_a_job_is_still_named_after_the_users_line(spark, request):
    if request.config.getoption("--connect"):
        pytest.skip("A Spark Connect server names its jobs itself")
    context = spark.sparkContext
    context.setJobGroup("named", "")
    try:
        spark.range(3).collect()
    finally:
        context.setLocalProperty("spark.jobGroup.id", None)
    context._jsc.sc().listenerBus().waitUntilEmpty()
    tracker = context.statusTracker()
    (job,) = tracker.getJobIdsForGroup("named")
    assert tracker.getStageInfo(tracker.getJobInfo(job).stageIds[0]).name.startswith(f"collect at {__file__}:")
