"""Draws docs/benchmark.svg from the first table of docs/benchmark.md."""

import math
import re
from pathlib import Path

DOCS = Path(__file__).parents[4] / "docs"
ROW = re.compile(r"^\| ([\w-]+) (?:\|[^|]+){3}\| (over )?([\d.]+)× \| ([\d.]+)×", re.MULTILINE)
LEFT, TOP, STEP, PER_DECADE = 120, 44, 20, 250


def x(ratio: float) -> float:
    return round(LEFT + PER_DECADE * math.log10(ratio), 1)


def chart(page: str) -> str:
    rows = ROW.findall(page.split("\n## ")[1])
    bottom = TOP + STEP * len(rows)
    marks = [f'<text x="{LEFT}" y="16">Times as fast as Sedona. The black mark is the target.</text>']
    for ratio in (1, 2, 5, 10, 20, 50, 100):
        marks.append(f'<path d="M{x(ratio)} {TOP}V{bottom}" stroke="#ddd"/>')
        marks.append(f'<text x="{x(ratio)}" y="{TOP - 6}" text-anchor="middle">{ratio}×</text>')
    for i, (name, over, ratio, target) in enumerate(rows):
        middle = TOP + STEP * i + STEP // 2
        marks.append(f'<text x="{LEFT - 8}" y="{middle + 4}" text-anchor="end">{name}</text>')
        marks.append(f'<path d="M{LEFT} {middle}H{x(float(ratio))}" stroke="#56b4e9" stroke-width="13"/>')
        marks.append(f'<path d="M{x(float(target))} {middle - 8}v16" stroke="#000" stroke-width="2"/>')
        marks.append(f'<text x="{x(max(float(ratio), float(target))) + 6}" y="{middle + 4}">{over}{ratio}</text>')
    size = f'width="760" height="{bottom + 8}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    return "\n".join([head, f'<rect {size} fill="#fff"/>', *marks, "</svg>\n"])


if __name__ == "__main__":
    (DOCS / "benchmark.svg").write_text(chart((DOCS / "benchmark.md").read_text("utf-8")), "utf-8")
