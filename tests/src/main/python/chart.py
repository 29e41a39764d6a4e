"""Draws docs/benchmark.svg from the tables under "Figures" in docs/benchmark.md."""

import math
import re
from pathlib import Path

DOCS = Path(__file__).parents[4] / "docs"
ROW = re.compile(r"^\| ([a-z-]+) \|([^|]+)\|([^|]+)\|([^|]+)\| ([\d.]+) s \|", re.MULTILINE)
PEERS = {"Sedona": "#0072b2", "DuckDB": "#e69f00", "SedonaDB": "#009e73"}
LEFT, LEVEL, TOP, STEP, PER_DECADE = 150, 330, 62, 17, 190


def x(ratio: float) -> float:
    return round(LEVEL + PER_DECADE * math.log10(min(max(ratio, 0.12), 150)), 1)


def chart(page: str) -> str:
    rows = ROW.findall(page.split("\n## ")[1])
    bottom = TOP + STEP * len(rows)
    marks = [
        f'<text x="{LEFT}" y="16">A peer\'s time over Loxo\'s. Left of 1× it is faster. A ring was given up.</text>'
    ]
    for i, (peer, color) in enumerate(PEERS.items()):
        marks.append(f'<text x="{LEFT + 90 * i}" y="34" fill="{color}">● {peer}</text>')
    for ratio in (0.2, 0.5, 1, 2, 5, 10, 20, 50, 100):
        marks.append(f'<path d="M{x(ratio)} {TOP}V{bottom}" stroke="{"#000" if ratio == 1 else "#ddd"}"/>')
        marks.append(f'<text x="{x(ratio)}" y="{TOP - 6}" text-anchor="middle">{ratio}×</text>')
    for i, (name, *times, loxo) in enumerate(rows):
        middle = TOP + STEP * i + STEP // 2
        marks.append(f'<text x="{LEFT - 8}" y="{middle + 4}" text-anchor="end">{name}</text>')
        marks.append(f'<path d="M{LEFT} {middle}H750" stroke="#f0f0f0"/>')
        for time, color in zip(times, PEERS.values(), strict=True):
            if seconds := re.search(r"[\d.]+", time):
                place = f'cx="{x(float(seconds[0]) / float(loxo))}" cy="{middle}"'
                marks.append(f'<circle {place} r="4" stroke="{color}" fill="{"none" if "over" in time else color}"/>')
    size = f'width="760" height="{bottom + 8}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    return "\n".join([head, f'<rect {size} fill="#fff"/>', *marks, "</svg>\n"])


if __name__ == "__main__":
    (DOCS / "benchmark.svg").write_text(chart((DOCS / "benchmark.md").read_text("utf-8")), "utf-8")
