"""Turns the warnings that Loxo keeps on the driver into Python's own.

Spark has no channel by which a query can warn its client, and PySpark has no hook that runs after an action. So the
actions of PySpark's classes are wrapped, once the package has been handed a session. After each action the wrapper
reads the number of the latest warning from a setting. It runs a query only if there are new ones to fetch.
"""

import functools
import inspect
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from contextvars import ContextVar
from types import FrameType
from typing import Any

from pyspark.sql import SparkSession
from pyspark.traceback_utils import SCCallSiteSync

from loxo._errors import explain

_LATEST = "spark.loxo.lastWarning"
# This is kept in the session, since several Python objects may stand for one session, as they do in foreachBatch.
_SHOWN = "spark.loxo.lastWarningShown"
_ROW_ACTIONS = ["collect", "first", "head", "take", "tail", "show", "toPandas", "toArrow", "toLocalIterator"]
_OTHER_ACTIONS = ["count", "isEmpty", "foreach", "foreachPartition", "checkpoint", "localCheckpoint"]
_STATISTICS = ["approxQuantile", "corr", "cov"]
_WRITES = ["save", "saveAsTable", "insertInto", "csv", "jdbc", "json", "orc", "parquet", "text", "xml"]
_TABLE_WRITES = ["create", "replace", "createOrReplace", "append", "overwrite", "overwritePartitions"]

_wrapped: set[type] = set()
_fetching = threading.Lock()
_is_in_action = ContextVar("is_in_action", default=False)


class LoxoWarning(UserWarning):
    """Something that the user should know of a call that succeeded, such as heights or fields that it left out."""


class Reporting:
    """Warns of what the queries in its block have reported, at the line that called the block's function.

    Actions call each other, and only the outermost block reports. After an error the warnings wait for the
    next block, and the error is made to show Loxo's explanation.
    """

    def __init__(self, spark: SparkSession) -> None:
        self._spark = spark

    def __enter__(self) -> None:
        self._is_outermost = not _is_in_action.get()
        _is_in_action.set(True)

    def __exit__(self, _type: object, failure: BaseException | None, _traceback: object) -> None:
        if not self._is_outermost:
            return
        try:
            if failure is not None:
                explain(failure)
            texts = _new_warnings(self._spark) if failure is None else []
        finally:
            _is_in_action.set(False)
        for text in texts:
            warnings.warn(text, LoxoWarning, stacklevel=3)


def _new_warnings(spark: SparkSession) -> list[str]:
    latest = spark.conf.get(_LATEST, None)
    if latest is None:
        return []
    with _fetching:
        shown = spark.conf.get(_SHOWN, None)
        if shown == latest:
            return []
        by_number = spark.sql("SELECT loxo_warnings()").collect()[0][0]
        newest = max(by_number, default=int(latest))
        spark.conf.set(_SHOWN, str(newest))
    # A stream's session starts with a copy of the settings, and numbers its own warnings from 1.
    passed = int(shown) if shown is not None and int(shown) <= newest else 0
    return [by_number[number] for number in sorted(by_number) if number > passed]


def watch_actions(spark: SparkSession) -> None:
    """Makes the actions of this kind of session, classic or Connect, report Loxo's warnings."""
    if type(spark) in _wrapped:
        return
    _wrapped.add(type(spark))
    df = spark.range(0)
    _wrap(type(df), [*_ROW_ACTIONS, *_OTHER_ACTIONS, *_STATISTICS], lambda df: df.sparkSession)
    _wrap(type(df.write), _WRITES, lambda writer: writer._spark)
    _wrap(type(df.writeTo("any")), _TABLE_WRITES, lambda writer: writer._spark)
    # A command, such as INSERT, runs as soon as it is given.
    _wrap(type(spark), ["sql"], lambda spark: spark)


def _wrap(owner: type, names: list[str], session_of: Callable[[Any], SparkSession]) -> None:
    for name in names:
        setattr(owner, name, _reporting(getattr(owner, name), session_of))


def _reporting(action: Callable[..., Any], session_of: Callable[[Any], SparkSession]) -> Callable[..., Any]:
    @functools.wraps(action)
    def reporting(self: Any, *args: Any, **kwargs: Any) -> Any:
        spark = session_of(self)
        with Reporting(spark), _job_name(self, action.__name__, sys._getframe(1)):
            result = action(self, *args, **kwargs)
        return _reporting_at_end(result, spark) if inspect.isgenerator(result) else result

    return reporting


def _reporting_at_end(rows: Iterator[Any], spark: SparkSession) -> Iterator[Any]:
    """The query of toLocalIterator runs while its rows are taken."""
    try:
        yield from rows
    except Exception as failure:
        if not _is_in_action.get():
            explain(failure)
        raise
    with Reporting(spark):
        pass


def _job_name(owner: Any, action: str, caller: FrameType) -> AbstractContextManager[None]:
    """Classic PySpark names a job after the line that called it, which would always be the wrapper's line."""
    context = vars(owner).get("_sc")
    if context is None or action not in _ROW_ACTIONS:
        return nullcontext()
    naming: Any = SCCallSiteSync(context)
    naming._call_site = f"{action} at {caller.f_code.co_filename}:{caller.f_lineno}"
    return naming  # type: ignore[no-any-return]
