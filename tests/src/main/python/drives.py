"""Seeded drives over a road network, with the true way of each, and the score of a matched way against it."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import KDTree

METRES_PER_DEGREE = 111_195
NOISE_METRES = 8
OUTLIER_SHARE = 0.01
OUTLIER_METRES = (50, 300)
DRIVE_SECONDS = (300, 900)
HALT_SHARE = 0.05
HALT_SECONDS = (5, 60)
# Engines disagree on who may use the lesser roads, and that is no fault of a matcher.
LESSER_ROADS = {"service", "track", "living_street", "road", "path", "ferry"}
# Valhalla and OSRM round their coordinates to a millionth of a degree.
ROUNDING_METRES = 0.2


@dataclass
class Arc:
    edge: int
    tail: int
    head: int
    line: numpy.ndarray
    metres_a_second: float
    no_turn_to: list[str]


@dataclass
class Drive:
    """The vertices passed, as longitudes and latitudes, and the seconds at each. A halt repeats its vertex."""

    line: numpy.ndarray
    seconds: numpy.ndarray


class Roads:
    def __init__(self, edges: Path) -> None:
        """Reads the file that io.loxo.bench.Matching writes."""
        self.arcs: list[Arc] = []
        lines = []
        for row in edges.read_text().splitlines():
            edge, start, end, oneway, kmh, kind, banned, wkt = row.split("\t")
            line = numpy.array([pair.split() for pair in wkt[wkt.index("(") + 1 : -1].split(",")], float)
            lines.append(line)
            if kind not in LESSER_ROADS:
                self.arcs.append(Arc(int(edge), int(start), int(end), line, float(kmh) / 3.6, banned.split()))
                if oneway == "false":
                    self.arcs.append(Arc(int(edge), int(end), int(start), line[::-1], float(kmh) / 3.6, banned.split()))
        vertices = numpy.unique(numpy.concatenate(lines), axis=0)
        self.scale = METRES_PER_DEGREE * numpy.array([numpy.cos(numpy.radians(vertices[:, 1].mean())), 1])
        self.vertices = KDTree(vertices * self.scale)

    def steps(self, line: numpy.ndarray) -> numpy.ndarray:
        return numpy.hypot(*(numpy.diff(line, axis=0) * self.scale).T)

    def drives(self, count: int, random: numpy.random.Generator) -> list[Drive]:
        """Each driver takes the way that seems quickest to them, and misjudges each edge's time by some 30%."""
        leaving: dict[int, list[int]] = {}
        for number, arc in enumerate(self.arcs):
            leaving.setdefault(arc.tail, []).append(number)
        turns = numpy.array(
            [
                (number, onward)
                for number, arc in enumerate(self.arcs)
                for onward in leaving.get(arc.head, [])
                if self.arcs[onward].edge != arc.edge and str(self.arcs[onward].edge) not in arc.no_turn_to
            ],
            numpy.int32,
        )
        seconds = numpy.array([self.steps(arc.line).sum() / arc.metres_a_second for arc in self.arcs])
        drives: list[Drive] = []
        while len(drives) < count:
            seeming = seconds * random.lognormal(0, 0.3, len(seconds))
            graph = csr_array((seeming[turns[:, 1]], (turns[:, 0], turns[:, 1])), shape=(len(seconds),) * 2)
            times, before = dijkstra(
                graph, indices=random.integers(len(seconds)), return_predecessors=True, limit=DRIVE_SECONDS[1]
            )
            goals = numpy.flatnonzero((times > DRIVE_SECONDS[0]) & numpy.isfinite(times))
            if len(goals):
                way = [random.choice(goals)]
                while before[way[-1]] >= 0:
                    way.append(before[way[-1]])
                drives.append(self.drive([self.arcs[number] for number in reversed(way)], random))
        return drives

    def drive(self, way: list[Arc], random: numpy.random.Generator) -> Drive:
        parts, durations = [way[0].line[:1]], [[0.0]]
        for arc in way:
            if random.random() < HALT_SHARE:
                parts.append(arc.line[:1])
                durations.append([random.uniform(*HALT_SECONDS)])
            parts.append(arc.line[1:])
            durations.append(self.steps(arc.line) / (arc.metres_a_second * random.uniform(0.6, 1)))
        return Drive(numpy.concatenate(parts), numpy.cumsum(numpy.concatenate(durations)))

    def pings(self, drive: Drive, period: int, random: numpy.random.Generator) -> numpy.ndarray:
        """Rows of longitude, latitude and seconds."""
        times = numpy.arange(0, drive.seconds[-1], period)
        places = numpy.column_stack([numpy.interp(times, drive.seconds, axis) for axis in drive.line.T])
        errors = random.normal(0, NOISE_METRES, places.shape)
        for outlier in numpy.flatnonzero(random.random(len(times)) < OUTLIER_SHARE):
            angle = random.uniform(0, 2 * numpy.pi)
            errors[outlier] = random.uniform(*OUTLIER_METRES) * numpy.array([numpy.cos(angle), numpy.sin(angle)])
        return numpy.column_stack([places + errors / self.scale, times])

    def segments(self, lines: Iterable[numpy.ndarray]) -> Counter[tuple[int, int]]:
        """The directed steps between the network's vertices. They are the same for every engine, unlike its edges."""
        found: Counter[tuple[int, int]] = Counter()
        for line in lines:
            metres, vertices = self.vertices.query(line * self.scale, distance_upper_bound=ROUNDING_METRES)
            found.update((a, b) for a, b in pairwise(vertices[numpy.isfinite(metres)].tolist()) if a != b)
        return found

    def length(self, segments: Counter[tuple[int, int]]) -> float:
        ends = self.vertices.data[numpy.array(list(segments.elements()), int).reshape(-1, 2)]
        return float(numpy.hypot(*(ends[:, 0] - ends[:, 1]).T).sum())

    def score(self, drive: Drive, last_ping: float, matched: Iterable[numpy.ndarray]) -> tuple[float, float]:
        """Newson and Krumm's measure: the metres wrongly added or left out, and the true metres."""
        true = self.segments([drive.line[drive.seconds <= last_ping]])
        found = self.segments(matched)
        return self.length(true - found) + self.length(found - true), self.length(true)
