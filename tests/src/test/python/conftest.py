"""One SparkSession for all tests: local, or with --connect a client of a Spark Connect server on loopback."""

import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pyspark
import pytest

import loxo

os.environ["PYSPARK_PYTHON"] = sys.executable
os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
SETTINGS = {"spark.ui.enabled": "false", "spark.ui.showConsoleProgress": "false", "spark.sql.shuffle.partitions": "2"}


def pytest_addoption(parser):
    parser.addoption("--connect", action="store_true", help="run through a Spark Connect server")


@pytest.fixture(scope="session")
def spark(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("spark")
    if request.config.getoption("--connect"):
        with connect_server(folder) as address:
            session = loxo.session({"spark.remote": address})
            yield session
            session.stop()
    else:
        session = loxo.session(SETTINGS | {"spark.master": "local[2]", "spark.sql.warehouse.dir": str(folder)})
        session.sparkContext.setLogLevel("OFF")
        yield session
        session.stop()


@contextmanager
def connect_server(folder):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    settings = SETTINGS | {
        "spark.sql.extensions": "io.loxo.LoxoExtensions",
        "spark.connect.grpc.binding.address": "127.0.0.1",
        "spark.connect.grpc.binding.port": port,
    }
    command = [Path(pyspark.__file__).with_name("bin") / "spark-submit", "--master", "local[2]", "--jars", loxo.JAR]
    command += [word for key, value in settings.items() for word in ("--conf", f"{key}={value}")]
    command += ["--class", "org.apache.spark.sql.connect.service.SparkConnectServer", "spark-internal"]
    log = folder / "server.log"
    with log.open("w") as out, subprocess.Popen(command, cwd=folder, stdout=out, stderr=out) as server:
        try:
            while not is_listening(port):
                assert server.poll() is None, log.read_text()
                time.sleep(0.5)
            yield f"sc://127.0.0.1:{port}"
        finally:
            server.terminate()


def is_listening(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0
