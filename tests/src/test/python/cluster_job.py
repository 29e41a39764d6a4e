"""What test_cluster.py runs locally and through spark-submit: functions, aggregates, joins and files."""

import json
import os
import signal
import sys
from pathlib import Path

from pyspark.sql import SparkSession
from pyspark.sql.functions import udf

# Half of the points are at one spot, which the partitioned join deals out over several tasks.
POINTS = "SELECT id, IF(id % 2 = 0, ST_Point(50, 50), ST_Point(id % 997, id % 991)) AS p FROM range(0, 20000, 1, 4)"
ZONES = "SELECT id AS zone, ST_Buffer(ST_Point(id % 20 * 50, (id div 20) * 50), 5) AS z FROM range(0, 500, 1, 2)"
JOIN = "SELECT /*+ {}(zones) */ id, zone, p FROM points {} JOIN zones ON {}"
# Spark estimates both sides above its threshold, so the zones go through its cache. Each executor packs some of their
# partitions, and must fetch the others for its index.
CACHED_JOIN = """
    SELECT count(*), sum(hash(p.id, z.id))
    FROM (SELECT id, ST_Point(id % 997, id % 991) AS g FROM range(0, 1400000, 1, 4) WHERE id % 70 = 0) p
    LEFT JOIN (
        SELECT id, ST_Buffer(ST_Point(id % 983, id % 977), 5) AS g FROM range(0, 1400000, 1, 4) WHERE id % 2800 = 0
    ) z ON ST_Intersects(z.g, p.g)
"""


def digest(df):
    return list(df.selectExpr("count(*)", "sum(hash(*))").first())


def answers(spark, folder):
    spark.sql(POINTS).createOrReplaceTempView("points")
    spark.sql(ZONES).createOrReplaceTempView("zones")
    queries = {
        "functions": "SELECT ST_AsText(ST_Centroid(z)), ST_Area(z), ST_Transform(z, 'EPSG:3035'), z::text FROM zones",
        "aggregates": "SELECT ST_MakeLine_Agg(p, id), ST_NPoints(ST_Union_Agg(p)) FROM points GROUP BY id % 7",
    }
    for hint in ("BROADCAST", "MERGE"):
        queries[hint] = JOIN.format(hint, "FULL", "ST_Intersects(z, p)")
        nearest = JOIN.format(hint, "", "ST_KNN(p, z, 2)").replace("zone, p", "ST_Distance(p, z)")
        queries[f"{hint} nearest"] = nearest
    found = {name: digest(spark.sql(sql)) for name, sql in queries.items()}
    cached = spark.sql(CACHED_JOIN)
    found["cached side"] = list(cached.collect()[0])
    plan = cached._jdf.queryExecution().executedPlan().toString()
    assert "(if it fits)" in plan, plan
    assert "did not fit" not in plan, plan
    table = spark.sql("SELECT id, ST_ToGeog(p) AS g FROM points")
    near = "ST_DWithin(g, gpoint '(0 0)', 100)"
    for name in ("geoparquet", "geojson", "csv", "parquet"):
        path = f"{folder}/{name}"
        table.write.format(name).option("hilbert", "g").save(path)
        reader = spark.read.schema(table.schema) if name == "csv" else spark.read
        found[name] = digest(reader.format(name).load(path).toDF("id", "g").where(near))
    found["shapefile"] = digest(spark.read.format("shapefile").load(f"{folder}/../shapefiles"))
    return found


def killer(marker):
    """A UDF that passes its value on. Its first call for a late row kills the executor above it, by its process id."""

    def kill_once(value):
        if value is not None and value % 5000 == 4001:
            try:
                marker.touch(exist_ok=False)
            except FileExistsError:
                return value
            pid = os.getppid()
            while b"CoarseGrainedExecutorBackend" not in Path(f"/proc/{pid}/cmdline").read_bytes():
                pid = int(Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[1])
            marker.write_text(str(pid))
            os.kill(pid, signal.SIGKILL)
            os._exit(1)
        return value

    return udf(kill_once, "long")


def answers_with_faults(spark, folder):
    joined = spark.sql(JOIN.format("MERGE", "FULL", "ST_Intersects(z, p)"))
    found = {"MERGE": digest(joined.withColumn("id", killer(folder / "killed-in-join")("id")))}
    table = spark.sql("SELECT id, ST_ToGeog(p) AS g FROM points")
    table.withColumn("id", killer(folder / "killed-in-write")("id")).write.format("geoparquet").save(f"{folder}/again")
    found["written"] = digest(spark.read.format("geoparquet").load(f"{folder}/again")) == digest(table)
    return found


if __name__ == "__main__":
    out = Path(sys.argv[1])
    session = SparkSession.builder.getOrCreate()
    result = {"plain": answers(session, out)}
    result["executors"] = session.sparkContext._jsc.sc().getExecutorMemoryStatus().size() - 1
    if "faults" in sys.argv:
        result["faults"] = answers_with_faults(session, out)
    (out / "result.json").write_text(json.dumps(result))
