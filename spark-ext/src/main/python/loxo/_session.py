"""Starts a session with Loxo, and tells when one lacks it."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from weakref import WeakSet

from pyspark.sql import SparkSession

from loxo import JAR
from loxo._warnings import watch_actions

EXTENSION = "io.loxo.LoxoExtensions"
_LOCAL_DEFAULTS = {
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.sql.shuffle.partitions": str(4 * (os.cpu_count() or 1)),
}
_checked: WeakSet[SparkSession] = WeakSet()


def session(
    builder: SparkSession.Builder | Mapping[str, Any] | None = None, conf: Mapping[str, Any] | None = None
) -> SparkSession:
    """A SparkSession with Loxo: the running one, or else a new one, which is local unless a master is set.

    Give a builder, a mapping of settings, or both. Other jars and extensions are kept, wherever they are set.
    """
    if builder is None or isinstance(builder, Mapping):
        builder = SparkSession.builder.config(map=dict(builder or {}))
    builder = builder.config(map=dict(conf or {}))
    options = builder._options
    active = SparkSession.getActiveSession()
    if active is not None and not options:
        return require(active)
    if active is None and "spark.remote" not in options and "SPARK_REMOTE" not in os.environ:
        builder = builder.config(map=_prepare_jvm(options))
        with _quiet_registry():
            return require(builder.getOrCreate())
    return require(builder.getOrCreate())


def require(spark: SparkSession) -> SparkSession:
    """The session, which reports Loxo's warnings from now on, or an error that says how to add Loxo to it."""
    if spark not in _checked:
        if not spark.catalog.functionExists("loxo_cast"):
            raise RuntimeError(
                "This Spark session was started without Loxo. Stop it with spark.stop(), then call loxo.session(). "
                "A cluster or a Spark Connect server must be started with "
                f"--jars {JAR} --conf spark.sql.extensions={EXTENSION}"
            )
        watch_actions(spark)
        _checked.add(spark)
    return spark


def _prepare_jvm(options: Mapping[str, Any]) -> dict[str, Any]:
    """Puts the jar on the driver's class path, and gives the settings to add.

    Only a running JVM knows what spark-defaults.conf and spark-submit have set, so it is started first.
    """
    from pyspark import SparkConf, SparkContext

    given = [(key, str(value)) for key, value in options.items() if value is not None]
    SparkContext._ensure_initialized(conf=SparkConf().setAll(given))
    settings = dict(SparkConf().getAll()) | dict(given)
    jvm: Any = SparkContext._jvm
    loader = jvm.Thread.currentThread().getContextClassLoader()
    jar = Path(JAR).as_uri()
    added = {"spark.sql.extensions": _append(settings.get("spark.sql.extensions", ""), EXTENSION)}
    if loader.getResource(EXTENSION.replace(".", "/") + ".class") is None:
        loader.addURL(jvm.java.net.URL(jar))
    if "loxo.jar" not in settings.get("spark.jars", ""):
        added["spark.jars"] = _append(settings.get("spark.jars", ""), jar)
    if settings.get("spark.master", "local").startswith("local"):
        added |= {key: value for key, value in _LOCAL_DEFAULTS.items() if key not in settings}
    return added


@contextmanager
def _quiet_registry() -> Iterator[None]:
    """Spark warns of each function that replaces one of its own. Loxo's do, and pass Spark's calls on to it."""
    from pyspark import SparkContext

    jvm: Any = SparkContext._jvm
    log4j = jvm.org.apache.logging.log4j
    logger = log4j.LogManager.getLogger("org.apache.spark.sql.catalyst.analysis.SimpleFunctionRegistry")
    level = logger.getLevel()
    log4j.core.config.Configurator.setLevel(logger.getName(), log4j.Level.ERROR)
    try:
        yield
    finally:
        log4j.core.config.Configurator.setLevel(logger.getName(), level)


def _append(listed: str, item: str) -> str:
    items = [entry.strip() for entry in listed.split(",") if entry.strip()]
    return ",".join(items if item in items else [*items, item])
