"""Spark standalone, with a master and two executor JVMs on loopback, gives the answers of local mode."""

import json
import subprocess

import cluster_job
import geopandas
import pytest
import shapely
from servers import BIN, HOST, JVM_OPTIONS, flags, free_port, running

import loxo

pytestmark = pytest.mark.slow
KRYO = {
    "spark.serializer": "org.apache.spark.serializer.KryoSerializer",
    "spark.kryo.registrator": "io.loxo.kryo.LoxoKryoRegistrator",
}
SETTINGS = {
    "spark.sql.extensions": "io.loxo.LoxoExtensions",
    "spark.driver.host": HOST,
    "spark.ui.enabled": "false",
    "spark.executor.cores": 1,
    "spark.scheduler.minRegisteredResourcesRatio": 1,
    "spark.cores.max": 2,
    "spark.sql.shuffle.partitions": 6,
    "spark.driver.extraJavaOptions": JVM_OPTIONS,
    "spark.executor.extraJavaOptions": JVM_OPTIONS,
    "spark.shuffle.io.maxRetries": 0,
}
CLASS_PATH = {"spark.driver.extraClassPath": loxo.JAR, "spark.executor.extraClassPath": loxo.JAR}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cluster")
    (folder / "shapefiles").mkdir()
    for name in ("a", "b"):
        shapes = geopandas.GeoDataFrame({"name": [name]}, geometry=[shapely.box(5e5, 5e6, 6e5, 6e6)], crs=32633)
        shapes.to_file(folder / f"shapefiles/{name}.shp")
    return folder


@pytest.fixture(scope="module")
def master(folder):
    (folder / "master.conf").write_text("spark.master.rest.enabled false\n")
    port, worker_port = free_port(), free_port()
    url = f"spark://{HOST}:{port}"

    def daemon(name, own_port, *more):
        main = f"org.apache.spark.deploy.{name.lower()}.{name}"
        return running(
            [BIN / "spark-class", main, "--host", HOST, "--port", own_port, "--webui-port", 0, *more], own_port, folder
        )

    with (
        daemon("Master", port, "--properties-file", "master.conf"),
        daemon("Worker", worker_port, "--cores", 2, "--memory", "2g", "--work-dir", folder / "work", url),
    ):
        yield url


@pytest.fixture(scope="module")
def local(spark, folder):
    return cluster_job.answers(spark, folder / "local")


@pytest.mark.parametrize(
    ("name", "options"),
    [
        pytest.param("java", ["--jars", loxo.JAR], marks=pytest.mark.thorough),
        ("faults", ["--jars", loxo.JAR, *flags(KRYO)]),
        pytest.param("class-path", flags(CLASS_PATH), marks=pytest.mark.thorough),
        pytest.param("class-path-kryo", flags(CLASS_PATH | KRYO), marks=pytest.mark.thorough),
    ],
)
def test_a_cluster_gives_the_local_answers(master, folder, local, name, options):
    out = folder / name
    out.mkdir()
    command = [BIN / "spark-submit", "--master", master, *flags(SETTINGS), *options, cluster_job.__file__, out, name]
    run = subprocess.run(command, cwd=out, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr[-3000:]
    result = json.loads((out / "result.json").read_text())
    assert result["executors"] == 2
    assert result["plain"] == local
    assert all(rows > 0 for rows, _ in local.values())
    if name == "faults":
        assert result["faults"] == {"MERGE": local["MERGE"], "written": True}
        assert len({(out / f"killed-in-{step}").read_text() for step in ("join", "write")}) == 2
