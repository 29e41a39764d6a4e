"""Colours for the values of a column, and their legend."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy

# Okabe and Ito's palette, which colour-blind readers can tell apart.
CATEGORIES = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#f0e442", "#000000"]
# Steps of viridis, from light to dark.
_STEPS = ["#fde725", "#5ec962", "#21918c", "#3b528b", "#440154"]
_OTHER = "#999999"


@dataclass(frozen=True)
class Coloring:
    rows: list[str]
    legend: list[tuple[str, str]]
    """Each label with its colour."""


def color_by(values: Any) -> Coloring:
    """From a pandas Series: numbers by fifths, and anything else by its commonest values."""
    from pandas.api.types import infer_dtype

    is_number = infer_dtype(values) in ("integer", "floating", "decimal", "mixed-integer-float")
    return _by_quantile(values.astype(float).to_numpy()) if is_number else _by_category(values)


def _by_quantile(numbers: Any) -> Coloring:
    known = numpy.isfinite(numbers)
    fractions = numpy.arange(1, len(_STEPS) + 1) / len(_STEPS)
    tops: Any = numpy.unique(numpy.quantile(numbers[known], fractions, method="inverted_cdf")) if known.any() else []
    colors = [_STEPS[round(step)] for step in numpy.linspace(0, len(_STEPS) - 1, len(tops))]
    classes = numpy.searchsorted(tops, numbers)
    legend = [(_span(numbers[known & (classes == i)]), color) for i, color in enumerate(colors)]
    rows = [colors[i] if is_known else _OTHER for i, is_known in zip(classes, known, strict=True)]
    return Coloring(rows, legend + ([] if known.all() else [("no number", _OTHER)]))


def _by_category(values: Any) -> Coloring:
    labels = [None if missing else str(value) for value, missing in zip(values, values.isna(), strict=True)]
    common = Counter(label for label in labels if label is not None).most_common(len(CATEGORIES))
    colors = dict(zip(sorted(label for label, _ in common), CATEGORIES, strict=False))
    rows = [_OTHER if label is None else colors.get(label, _OTHER) for label in labels]
    return Coloring(rows, [*colors.items(), *([("other or none", _OTHER)] if _OTHER in rows else [])])


def _span(numbers: Any) -> str:
    least, most = (f"{end:,.0f}" if abs(end) >= 1000 else f"{end:.4g}" for end in (numbers.min(), numbers.max()))
    return least if least == most else f"{least} to {most}"
