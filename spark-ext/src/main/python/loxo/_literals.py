"""Values as constants of SQL. Parameter markers would not do, since Delta's parser drops them on Spark 4.1."""

from datetime import timedelta
from decimal import Decimal


def text_literal(text: str) -> str:
    """In hex the text stays text, whatever its quotes and the session's settings for escapes and variables."""
    return f"CAST(X'{text.encode().hex()}' AS STRING)"


def number_literal(number: float) -> str:
    return f"CAST('{float(number)!r}' AS DOUBLE)"


def period_literal(period: timedelta | str) -> str:
    if isinstance(period, str):
        return f"loxo_cast({text_literal(period)}, 'timeperiod')"
    if not isinstance(period, timedelta):
        raise TypeError(f'A period is a timedelta, or text such as "1h 30min", and not {period!r}')
    seconds = Decimal(period // timedelta(microseconds=1)).scaleb(-6)
    return f"loxo_cast(INTERVAL '{seconds:f}' SECOND, 'timeperiod')"
