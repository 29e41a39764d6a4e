"""Races Loxo against the Python libraries that do the same work: libraries.py TABLES COMMAND_OF_CONTESTANT..."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from datetime import timedelta
from itertools import combinations
from pathlib import Path

import movingpandas
import numpy
import pandas
from sklearn.cluster import DBSCAN

VANS = 20
TRACKS = f"""SELECT sum(size(ST_Trips(t, 50, tp '5min')) + size(ST_Stops(t, 50, tp '5min')))
    FROM (SELECT ST_Track_Agg(ST_GeogPoint(lon, lat), time) AS t FROM drives WHERE van < {VANS} GROUP BY van)"""
CLUSTERS = """SELECT count(DISTINCT cluster)
    FROM (SELECT ST_ClusterDBSCAN(ST_GeogPoint(lon, lat), 1000, 5) OVER () AS cluster FROM fleet WHERE id % 10 = 0)"""
EARTH_RADIUS = 6_371_009
MEETING_VANS = 120
MEETING_METRES = 50
MEETINGS = f"""WITH vans AS (
        SELECT van, ST_Track_Agg(ST_GeogPoint(lon, lat), time) AS t FROM drives WHERE van < {MEETING_VANS} GROUP BY van)
    SELECT count(*) FROM vans a JOIN vans b ON a.van < b.van AND ST_CPAWithin(a.t, b.t, {MEETING_METRES})"""


def stops_and_trips(tables: Path) -> int:
    pings = pandas.read_parquet(tables / "drives", filters=[("van", "<", VANS)])
    tracks = movingpandas.TrajectoryCollection(pings, "van", t="time", x="lon", y="lat", crs=4326)
    rule = {"max_diameter": 50, "min_duration": timedelta(minutes=5)}
    stops = movingpandas.TrajectoryStopDetector(tracks).get_stop_points(**rule)
    return len(stops) + len(movingpandas.StopSplitter(tracks).split(**rule))


def clusters(tables: Path) -> int:
    """On unit vectors, since scikit-learn's k-d tree is several times as fast as its tree for haversine distances."""
    pings = pandas.read_parquet(tables / "fleet", columns=["id", "lon", "lat"]).query("id % 10 == 0")
    lon, lat = numpy.radians(pings.lon), numpy.radians(pings.lat)
    places = numpy.column_stack([numpy.cos(lat) * numpy.cos(lon), numpy.cos(lat) * numpy.sin(lon), numpy.sin(lat)])
    return int(DBSCAN(1000 / EARTH_RADIUS, min_samples=5, n_jobs=2).fit_predict(places).max()) + 1


def meetings(tables: Path) -> int:
    """A brute force on a flat map, whose places are complex numbers. Each pair is compared at the pings of both."""
    pings = pandas.read_parquet(tables / "drives", filters=[("van", "<", MEETING_VANS)]).sort_values(["van", "time"])
    lon, lat = numpy.radians(pings.lon), numpy.radians(pings.lat)
    pings["place"] = EARTH_RADIUS * (lon * numpy.cos(lat.mean()) + 1j * lat)
    pings["seconds"] = (pings.time - pings.time.min()).dt.total_seconds()
    tracks = [(van.seconds.to_numpy(), van.place.to_numpy()) for _, van in pings.groupby("van")]
    count = 0
    for (times_a, a), (times_b, b) in combinations(tracks, 2):
        times = numpy.sort(numpy.concatenate([times_a, times_b]), kind="stable")
        times = times[(times >= max(times_a[0], times_b[0])) & (times <= min(times_a[-1], times_b[-1]))]
        apart = numpy.interp(times, times_a, a) - numpy.interp(times, times_b, b)
        start, drift = apart[:-1], numpy.diff(apart)
        share = -(start * drift.conj()).real / numpy.maximum(drift.real**2 + drift.imag**2, 1e-30)
        count += bool((numpy.abs(start + share.clip(0, 1) * drift) <= MEETING_METRES).any())
    return count


def main(tables: str, *command: str) -> None:
    races: list[tuple[str, Callable[[Path], int], str]] = [
        ("MovingPandas", stops_and_trips, TRACKS),
        ("scikit-learn", clusters, CLUSTERS),
        ("NumPy", meetings, MEETINGS),
    ]
    print("| Library | Its time | Loxo | Library / Loxo | Its answer | Loxo's |\n|---|--:|--:|--:|--:|--:|")
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as loxo:
        assert loxo.stdin is not None
        assert loxo.stdout is not None
        for name, library, sql in races:
            runs = []
            for _ in range(7):
                print(300, " ".join(sql.split()), file=loxo.stdin, flush=True)
                runs.append([float(field) for field in loxo.stdout.readline().split()])
            own = statistics.median(seconds for seconds, *_ in runs[-3:])
            start = time.perf_counter()
            answer = library(Path(tables))
            theirs = time.perf_counter() - start
            print(f"| {name} | {theirs:.1f} s | {own:.2f} s | {theirs / own:.1f}× | {answer:,} | {runs[-1][1]:,.0f} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
