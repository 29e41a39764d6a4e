"""Spatial SQL for Apache Spark, with strict types and every measure in metres."""

from importlib.util import find_spec
from pathlib import Path

JAR = str(Path(__file__).with_name("loxo.jar"))
"""The path of the jar that Spark must load."""

# The loxo command, and asking for JAR, work without PySpark.
if find_spec("pyspark") is not None:
    from loxo import functions, types
    from loxo._files import read, write
    from loxo._geopandas import from_geopandas, to_geopandas
    from loxo._heatmap import heatmap
    from loxo._history import track_episodes, track_visits
    from loxo._map import explore
    from loxo._session import session
    from loxo._warnings import LoxoWarning
    from loxo.types import geography, projected
else:

    def __getattr__(name: str) -> object:
        if name in __all__:
            raise ImportError(f"loxo.{name} needs PySpark 4. Install it, or install Loxo with its extra [notebook].")
        raise AttributeError(f"module 'loxo' has no attribute '{name}'")


__all__ = [
    "JAR",
    "LoxoWarning",
    "explore",
    "from_geopandas",
    "functions",
    "geography",
    "heatmap",
    "projected",
    "read",
    "session",
    "to_geopandas",
    "track_episodes",
    "track_visits",
    "types",
    "write",
]
