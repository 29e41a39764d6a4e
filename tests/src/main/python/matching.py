"""Races Loxo's map matching against Valhalla's and OSRM's: matching.py FOLDER EXTRACT.osm.pbf COMMAND_OF_MATCHING...

Each engine builds its own graph of the extract and matches the same drives on one thread, whose CPU time counts.
"""

import json
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy
import osrm
import valhalla
from drives import NOISE_METRES, Roads
from valhalla.midgard.utils import decode_polyline

DRIVES = 100
PERIODS = (1, 5, 30, 60)
SEED = 1
# The peers are timed twice, and the better run counts.
RUNS = 2
TARGET_RATIO = 2
TARGET_PERIODS = (5, 30)
# Valhalla's defaults, and the best settings that were found for it at short and at long periods.
DENSE = {"sigma_z": NOISE_METRES, "beta": 10, "interpolation_distance": 40}
SPARSE = {
    **DENSE,
    "max_route_distance_factor": 20,
    "max_route_time_factor": 50,
    "breakage_distance": 5000,
    "search_radius": 100,
}
VALHALLA_SETTINGS = {"Valhalla": {}, "Valhalla, set for dense pings": DENSE, "Valhalla, set for sparse pings": SPARSE}

# The lines matched for each track, and the seconds that all took.
Result = tuple[list[list[numpy.ndarray]], float]
Engine = Callable[[list[numpy.ndarray]], Result]


def timed(call: Callable[[Any], Any], requests: list[Any]) -> tuple[list[Any], float]:
    """A track that an engine refuses has the answer None."""
    least = float("inf")
    for _ in range(RUNS):
        answers = []
        start = time.thread_time()
        for request in requests:
            try:
                answers.append(call(request))
            except RuntimeError:
                answers.append(None)
        least = min(least, time.thread_time() - start)
    return answers, least


def loxo(folder: Path, command: list[str]) -> Engine:
    def match(tracks: list[numpy.ndarray]) -> Result:
        (folder / "tracks.txt").write_text("".join(" ".join(map(str, track.flat)) + "\n" for track in tracks))
        seconds = float(subprocess.check_output([*command, "match", folder]))
        lines: list[list[numpy.ndarray]] = [[] for _ in tracks]
        for row in (folder / "matches.txt").read_text().splitlines():
            track, edge, *numbers = row.split()
            if edge != "null":
                lines[int(track)].append(numpy.array(numbers, float).reshape(-1, 2))
        return lines, seconds

    return match


def valhalla_tiles(folder: Path, extract: Path) -> Path:
    tiles = folder / "valhalla"
    shutil.rmtree(tiles, ignore_errors=True)
    tiles.mkdir()
    config = folder / "valhalla.json"
    config.write_text(json.dumps(valhalla.get_config("", tiles)))
    builder = Path(valhalla.__file__).parent / "bin" / "valhalla_build_tiles"
    subprocess.run([builder, "-c", config, extract], check=True, capture_output=True)
    return tiles


def valhalla_on(tiles: Path, settings: dict[str, int]) -> Engine:
    config = valhalla.get_config("", tiles)
    # The parts of a configuration are shared with the next one, so they are replaced and not changed.
    config["meili"] = config["meili"] | {mode: config["meili"][mode] | settings for mode in ("default", "auto")}
    actor = valhalla.Actor(config)

    def lines(answer: str | None) -> list[numpy.ndarray]:
        best = json.loads(answer or "{}")
        parts = []
        # Where a match breaks, the later parts come as alternate paths.
        for path in [best, *best.get("alternate_paths", [])]:
            shape = numpy.array(decode_polyline(path["shape"], 6, "lnglat")) if "shape" in path else None
            parts += [shape[edge["begin_shape_index"] : edge["end_shape_index"] + 1] for edge in path.get("edges", [])]
        return parts

    def match(tracks: list[numpy.ndarray]) -> Result:
        wanted = ["shape", "edge.way_id", "edge.begin_shape_index", "edge.end_shape_index"]
        request = {
            "costing": "auto",
            "shape_match": "map_snap",
            "filters": {"action": "include", "attributes": wanted},
        }
        shapes = [[{"lon": lon, "lat": lat, "time": at} for lon, lat, at in track.tolist()] for track in tracks]
        answers, seconds = timed(actor.trace_attributes, [json.dumps({**request, "shape": shape}) for shape in shapes])
        return [lines(answer) for answer in answers], seconds

    return match


def osrm_on(folder: Path, extract: Path) -> Engine:
    graph = folder / "osrm" / "roads.osrm"
    graph.parent.mkdir(exist_ok=True)
    copy = shutil.copyfile(extract, graph.with_name("roads.osm.pbf"))
    profile = Path(osrm.__file__).parent / "share" / "profiles" / "car.lua"
    for step in (["extract", "-p", profile, copy], ["contract", graph]):
        subprocess.run([sys.executable, "-m", "osrm", *step], check=True, capture_output=True)
    engine = osrm.OSRM(storage_config=str(graph), algorithm="CH", use_shared_memory=False)

    def lines(answer: Any) -> list[numpy.ndarray]:
        parts = [] if answer is None else answer["matchings"]
        return [numpy.array(decode_polyline(part["geometry"], 6, "lnglat")) for part in parts]

    def match(tracks: list[numpy.ndarray]) -> Result:
        requests = [
            osrm.MatchParameters(
                coordinates=[(lon, lat) for lon, lat, _ in track.tolist()],
                timestamps=track[:, 2].astype(int).tolist(),
                radiuses=[float(NOISE_METRES)] * len(track),
                gaps="ignore",
                overview="full",
                geometries="polyline6",
                generate_hints=False,
            )
            for track in tracks
        ]
        answers, seconds = timed(engine.Match, requests)
        return [lines(answer) for answer in answers], seconds

    return match


def main(folder: Path, extract: Path, command: list[str]) -> bool:
    subprocess.run([*command, "edges", folder, extract], check=True)
    roads = Roads(folder / "edges.tsv")
    random = numpy.random.default_rng(SEED)
    drives = roads.drives(DRIVES, random)
    tiles = valhalla_tiles(folder, extract)
    engines = {
        "Loxo": loxo(folder, command),
        **{name: valhalla_on(tiles, settings) for name, settings in VALHALLA_SETTINGS.items()},
        "OSRM": osrm_on(folder, extract),
    }
    print("| A ping each | Engine | Length matched wrongly | Tracks without a match | Pings a second |")
    print("|--:|---|--:|--:|--:|")
    is_met = True
    for period in PERIODS:
        tracks = [roads.pings(drive, period, random) for drive in drives]
        errors, speeds = [], []
        for name, engine in engines.items():
            matches, seconds = engine(tracks)
            scores = map(roads.score, drives, (track[-1, 2] for track in tracks), matches)
            wrong, true = numpy.sum(list(scores), axis=0)
            errors.append(wrong / true)
            speeds.append(sum(map(len, tracks)) / seconds)
            failed = sum(not lines for lines in matches)
            print(f"| {period} s | {name} | {errors[-1]:.2%} | {failed} | {speeds[-1]:,.0f} |", flush=True)
        is_met &= errors[0] <= min(errors[1:])
        is_met &= period not in TARGET_PERIODS or speeds[0] >= TARGET_RATIO * max(speeds[1:])
    return is_met


if __name__ == "__main__":
    sys.exit(not main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3:]))
