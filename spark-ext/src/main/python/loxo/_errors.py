"""Keeps the error of a query readable, where Spark wraps it in errors of its own."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

_LOXO_EXCEPTION = "io.loxo.shape.LoxoException"
_CAUSE_IN_TRACE = re.compile(rf"^Caused by: {re.escape(_LOXO_EXCEPTION)}: (.*)", re.MULTILINE)


def explain(error: Any) -> None:
    """Puts Loxo's explanation above the JVM's stack trace, and from Python 3.11 on also below it, as a note.

    Spark wraps what fails in a reader or a writer in an error that only names the file. The error stays the same
    object, so a program that catches it by its type or its error class still does.
    """
    explanation = None
    if hasattr(error, "java_exception"):
        # If the JVM has gone, the error that the user has to see is still the first one.
        with suppress(Exception):
            explanation = _message_of_cause(error.java_exception)
        if explanation is not None:
            error.errmsg = f"{explanation}\n\n{error.errmsg}"
    elif hasattr(error, "_message") and hasattr(error, "getStackTrace"):
        # Spark Connect gives its client the causes only as the text of a stack trace.
        cause = _CAUSE_IN_TRACE.search(error.getStackTrace() or "")
        if cause is not None and cause[1] not in error._message:
            explanation = cause[1]
            error._message = f"{error._message}\n{explanation}"
    if explanation is not None and sys.version_info >= (3, 11):
        error.add_note(explanation)


def _message_of_cause(cause: Any) -> str | None:
    """The outermost of Loxo's errors says the most, since it adds the file and the record to those inside it."""
    while cause is not None:
        java_class = cause.getClass()
        while java_class is not None:
            if java_class.getName() == _LOXO_EXCEPTION:
                return str(cause.getMessage())
            java_class = java_class.getSuperclass()
        cause = cause.getCause()
    return None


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
