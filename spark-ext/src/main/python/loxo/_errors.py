"""Keeps the error of a query readable when its rows are collected through Arrow."""

from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def unwrapping() -> Iterator[None]:
    """Raises the error that `collect` would raise.

    Classic Spark collects Arrow in another thread, and wraps what fails there in a SparkException that has no error
    class. PySpark unwraps only Spark's own errors, so the advice in Loxo's would come after a page of stack trace.
    """
    try:
        yield
    except Exception as error:
        wrapper = getattr(error, "java_exception", None)
        if wrapper is None or wrapper.getClass().getName() != "org.apache.spark.SparkException":
            raise
        if wrapper.getCondition() is not None or wrapper.getCause() is None:
            raise
        raise type(error)(error.args[0], wrapper.getCause()) from None
