"""Starting a session, in a Python of its own."""

import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from servers import BIN, flags

import loxo

pytestmark = pytest.mark.slow
SCRIPT = """
import pytest
from pyspark.sql import SparkSession
import loxo

builder = lambda: SparkSession.builder.master("local[1]").config("spark.ui.enabled", False)
plain = builder().config("spark.driver.bindAddress", "127.0.0.1").getOrCreate()
for use in (loxo.session, lambda: loxo.functions.st_point(1, 2)):
    with pytest.raises(RuntimeError, match="started without Loxo.*--jars .*loxo.jar"):
        use()
plain.stop()

spark = loxo.session(builder().config("spark.sql.extensions", "org.example.Theirs"), {"spark.x": 7})
print(*map(spark.conf.get, ["spark.master", "spark.x", "spark.sql.extensions", "spark.jars"]), sep="\\n")
print(spark.range(1).selectExpr("ST_Point(id, 2)").first()[0])
assert loxo.session() is spark
"""


def test_a_session_without_loxo_says_so_and_settings_are_kept(tmp_path):
    zipfile.ZipFile(tmp_path / "theirs.jar", "w").close()
    (tmp_path / "spark-defaults.conf").write_text(f"spark.jars {tmp_path}/theirs.jar\n")
    environment = {key: value for key, value in os.environ.items() if not key.startswith("SPARK_CONNECT")}
    environment["SPARK_CONF_DIR"] = str(tmp_path)
    run = subprocess.run([sys.executable, "-c", SCRIPT], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    master, setting, extensions, jars, point = run.stdout.splitlines()
    assert (master, setting, point) == ("local[1]", "7", "POINT (0 2)")
    assert extensions == "org.example.Theirs,io.loxo.LoxoExtensions"
    assert [jar.rsplit("/", 1)[1] for jar in jars.split(",")] == ["theirs.jar", "loxo.jar"]


def test_a_session_starts_quietly(tmp_path):
    script = "import loxo; loxo.session().sql('SELECT sign(1)').collect()"
    environment = {key: value for key, value in os.environ.items() if not key.startswith("SPARK_CONNECT")}
    run = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    assert "replaced a previously registered function" not in run.stderr + run.stdout


def test_the_scala_lines_of_the_docs_run_in_spark_shell(tmp_path):
    root = Path(__file__).parents[4]
    pages = "".join(page.read_text() for page in [root / "README.md", *sorted(root.glob("docs/*.md"))])
    lines = "\n".join(re.findall(r"(?s)```scala\n(.*?)```", pages))
    lines += 'depots.select(udf((p: Point) => p.getCentroid).apply($"g").as("same")).printSchema()\n'
    settings = {"spark.sql.extensions": "io.loxo.LoxoExtensions", "spark.ui.enabled": "false"}
    command = [BIN / "spark-shell", "--master", "local[1]", "--jars", loxo.JAR, *flags(settings)]
    environment = {key: value for key, value in os.environ.items() if not key.startswith("SPARK_CONNECT")}
    run = subprocess.run(command, input=lines, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert not re.search(r"error:|Exception", run.stdout + run.stderr)
    assert re.search(r"\| *15\.98\|.*\| *POLYGON", run.stdout), run.stdout
    assert "same: geogpoint" in run.stdout
