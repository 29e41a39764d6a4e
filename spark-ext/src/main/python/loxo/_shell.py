"""The loxo command. The shell is in the jar: this finds Java and Spark for it."""

import os
import shutil
import sys
from importlib.util import find_spec
from pathlib import Path

from loxo import JAR


def main() -> None:
    java_home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(java_home, "bin")) if java_home else None)
    if java is None:
        sys.exit("Error: Loxo needs Java, version 17 or later, and java was not found.")
    # In the C locale Java would garble any letter beyond ASCII in an argument or a file name.
    if os.environ.get("LC_ALL") in ("C", "POSIX"):
        os.environ["LC_ALL"] = "C.UTF-8"
    options = [
        f"@{Path(JAR).with_name('jvm.options')}",
        "-XX:+UseParallelGC",
        "-Dfile.encoding=UTF-8",
        f"-Dloxo.terminal={str(sys.stdin.isatty()).lower()}",
        *os.environ.get("LOXO_JAVA_OPTS", "").split(),
    ]
    class_path = os.pathsep.join([JAR, str(_spark_home() / "jars" / "*")])
    os.execv(java, [java, *options, "-cp", class_path, "io.loxo.shell.Shell", *sys.argv[1:]])


def _spark_home() -> Path:
    pyspark = find_spec("pyspark")
    homes = [os.environ.get("SPARK_HOME"), *((pyspark and pyspark.submodule_search_locations) or [])]
    for home in homes:
        if home and Path(home, "jars").is_dir():
            return Path(home)
    sys.exit("Error: Loxo needs Spark 4. Set SPARK_HOME, install PySpark, or install Loxo with its extra [notebook].")
