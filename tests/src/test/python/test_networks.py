"""A road network as a name or as a DataFrame. The streets run along the equator, and each is 1,113 m long."""

from datetime import timedelta

import pytest
from pyspark.errors import AnalysisException
from pyspark.sql.functions import col, expr, transform

from loxo import functions

pytestmark = pytest.mark.version_sensitive


@pytest.fixture
def roads(spark):
    line = "ST_MakeLine(ST_GeogPoint(id / 100, 0), ST_GeogPoint((id + 1) / 100, 0)) AS geometry"
    return spark.range(0, 3, 1, 1).selectExpr("id", line, "36 AS speed")


@pytest.fixture
def trips(spark):
    return spark.sql(
        "SELECT geogpoint '(0 0)' AS a, geogpoint '(0.03 0)' AS b, track '(0.005 0 0, 0.015 0 100, 0.025 0 200)' AS t"
    )


def test_a_network_is_a_name_or_a_dataframe(roads, trips):
    roads.createOrReplaceTempView("`a {street}'s`")
    by_name = functions.st_route("a", "b", "`a {street}'s`")
    faster = functions.st_route("a", "b", roads.withColumn("speed", col("speed") * 2))
    edges = transform(functions.st_mapmatch("t", roads, 5), lambda entry: entry.edge_id)
    times = functions.st_traveltimes("a", expr("array(NULL, a)"), network=roads)

    row = trips.select(by_name.duration, faster.duration, edges, times).first()

    assert [row[0].seconds, row[1].seconds, row[2], row[3]] == [333, 166, [0, 1, 2], [None, timedelta(0)]]


def test_a_dataframe_that_is_no_network_is_refused(roads, trips):
    with pytest.raises(AnalysisException, match="needs a column named speed"):
        trips.withColumn("route", functions.st_route("a", "b", roads.drop("speed"))).collect()
