"""Starting a session, in a Python of its own."""

import os
import subprocess
import sys
import zipfile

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
